// A pixel's steps as a list: each line that ran, in turn, with what it gave. As in viewer/teach/stepping/wording.py.
import { fixed } from "../numbers.js";
import { element } from "../ui/elements.js";

export function written(value, type) {
  if (Array.isArray(value)) {
    // Beside a vector's largest component, a far smaller one is what float32 left of a 0.
    const isFloat = !type || type.base === "float";
    const noise = isFloat ? 1e-6 * Math.max(0, ...value.filter(Number.isFinite).map(Math.abs)) : 0;
    return `(${value.map((each) => written(Math.abs(each) < noise ? 0 : each, type)).join(", ")})`;
  }
  if (typeof value !== "number" || !Number.isFinite(value) || (type && type.base !== "float")) return String(value);
  return !value || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6) ? fixed(value, 3) : value.toExponential(2);
}

function said({ kind, text, name, value, type }) {
  const number = value === null ? "" : written(value, type);
  const words = {
    call: `${text}( ) is called`,
    return: [text, "returns", name, number].filter(Boolean).join(" "),
    test: text === "loop" ? `the loop ${value ? "goes on" : "ends"}` : `${text}: ${number}`,
    discard: "discard",
    undefined: `undefined: ${text}`,
  };
  return words[kind] ?? `${name} = ${number}`;
}

// `lines` has the text of each file's lines, unless an editor shows those.
function rowsOf(steps, lines) {
  return steps.map((step, k) => {
    const isNewLine = step.line !== steps[k - 1]?.line || step.file !== steps[k - 1]?.file;
    const code = isNewLine && step.kind !== "input" && lines?.[step.file]?.[step.line];
    const number = element("span", { class: "number" }, isNewLine && String(step.line));
    const value = element("span", { class: step.kind === "undefined" ? "value is-undefined" : "value" }, said(step));
    return element(
      "li",
      { style: `--depth:${step.depth}` },
      number,
      element("span", {}, code && element("code", {}, code), value),
    );
  });
}

// `open` has the numbers of the vertices whose steps are unfolded. It is kept up to date.
export function listingOf({ pixel, steps, vertices, given, isComplete }, lines, remarks, open) {
  const vertex = ({ weight, steps: own }, k) => {
    const ontoggle = ({ target }) => open[target.open ? "add" : "delete"](k);
    const summary = element("summary", {}, `Vertex ${k + 1}, with weight ${written(weight)}`);
    return element("details", { open: open.has(k), ontoggle }, summary, element("ol", {}, rowsOf(own, lines)));
  };
  const result = given ? `is given ${written(given.slice(0, 3))}` : "is discarded";
  const more = isComplete ? [] : ["There were too many steps to keep, so the later ones are left out."];
  return [
    element("p", { class: "bold" }, `Pixel ${pixel} ${result}`),
    [...remarks, ...more].map((remark) => element("p", { class: "remark" }, remark)),
    element("ol", {}, rowsOf(steps, lines)),
    vertices.map(vertex),
  ];
}
