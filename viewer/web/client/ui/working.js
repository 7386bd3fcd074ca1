// The explanation's card: a worked example, and lists for which ray, vertex and light it is about.
import { cssInk } from "../drawing/marks.js";
import { eyeChanges } from "../explain/pixel.js";
import { range } from "../vectors.js";
import { list } from "./controls.js";
import { byId, element, fill, fillIfChanged, spokenOnly, typeset } from "./elements.js";

const CHANNELS = ["red", "green", "blue"];

// Each run begins at one of these signs. The equation's name keeps its own = beside it.
function splitAt(cells, signs) {
  const starts = range(cells.length).filter((k) => !k || (k > 1 && signs.includes(cells[k].numbers[0])));
  return starts.map((start, k) => cells.slice(start, starts[k + 1]));
}

// Each cell has its symbol over its number. A line breaks between terms, and only if it must between factors.
export function equationOf(cells) {
  const termOf = (term) =>
    element(
      "span",
      {},
      splitAt(term, ["×"]).map((factor) => element("span", {}, factor.map(cellOf))),
    );
  return element("p", { class: "sum" }, splitAt(cells, ["+", "="]).map(termOf));
}

function cellOf({ symbol, numbers, ink, swatch }) {
  const isSign = ink === "quiet";
  const channel = (text, k) => element("span", { class: CHANNELS[k] }, spokenOnly(` ${CHANNELS[k]} `), text);
  const value =
    numbers.length > 1
      ? element("span", { class: "channels" }, numbers.map(channel))
      : element("span", {}, typeset(numbers[0]));
  const color = swatch && element("i", { class: "key swatch", style: `--ink:${cssInk(swatch)}` });
  return element(
    "span",
    { class: "cell", style: `color:${cssInk(ink)}` },
    element("span", { class: "symbol", "aria-hidden": isSign && "true" }, typeset(symbol)),
    element("span", { class: "number" }, symbol && !isSign && numbers[0] && spokenOnly(", which is "), value, color),
  );
}

// Gives a function that brings them up to date for a focus, which may be null.
export function buildChoosers(app) {
  const holders = { ray: element("span"), vertex: element("span"), light: element("span") };
  const hold = element("input", {
    type: "checkbox",
    onchange() {
      const { state, figures } = app;
      const here = hold.checked &&
        figures.focus && { ...eyeChanges(figures.focus.scene.camera), "page.point": figures.focus.rays[0].end };
      app.edit({ ...here, "page.hold_eye": !state.value("page.hold_eye") });
    },
  });
  const onclick = () => {
    app.edit({ "page.point": null, "page.hold_eye": false });
    byId("stage").focus();
  };
  const title = "V stays with this eye while you orbit, so that you can see the vectors from the side.";
  const label = element("label", { title, "data-key": "page.hold_eye" }, hold, "Hold the eye");
  fill(byId("choosers"), Object.values(holders), label, element("button", { type: "button", onclick }, "Close"));

  // Each choice is a name and its value.
  const show = (name, choices, chosen) => {
    fillIfChanged(holders[name], choices, () => {
      const choose = (k) => app.edit({ [`page.${name}`]: choices[k][1] });
      return (
        choices.length > 1 &&
        list(
          `Which ${name}`,
          choices.map(([text]) => text),
          choose,
        )
      );
    });
    if (choices.length > 1) holders[name].firstChild.selectedIndex = chosen;
  };

  return (focus) => {
    const [rays, sites, lights] = [focus?.rays, focus?.ray.surface?.sites, focus?.point?.lights].map(
      (each) => each ?? [],
    );
    const nameOf = ({ kind, surface }, k) => `ray ${k + 1}, ${kind}: ${surface?.name ?? "background"}`;
    show(
      "ray",
      rays.map((ray, k) => [nameOf(ray, k), k]),
      rays.indexOf(focus?.ray),
    );
    show(
      "vertex",
      sites.map((_, k) => [`vertex ${k + 1}`, k]),
      sites.indexOf(focus?.point),
    );
    show(
      "light",
      lights.map(({ number }) => [`light ${number}`, number]),
      lights.indexOf(focus?.light),
    );
    hold.checked = app.state.value("page.hold_eye");
    label.hidden = !focus && !hold.checked;
  };
}
