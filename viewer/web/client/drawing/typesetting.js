// Formulas such as k_s (V·R)^n, with italic symbols, subscripts and superscripts. `Backticks` keep letters upright.
import { recent } from "../caches.js";
import { total } from "../vectors.js";

export const SMALLEST = 14; // pixels, for any text
const [SCRIPT_SIZE, EM] = [0.68, 0.8]; // as shares of the type, and of a line
const RUN =
  /([_^])(?:\{([^}]*)\}|([\p{L}\p{N}_]+))|((?<![\p{L}\p{Nl}\p{No}_'’])[A-Za-z](?![\p{L}\p{N}]))|`([^`]*)`|(.)/gu;

const knownRuns = recent(1000);

// Each has a text and a face, and perhaps a shift. Only the style "formula" is read as markup.
export function runsOf(text, style = "formula") {
  if (style !== "formula") return [{ text, face: style === "bold" ? "bold" : "regular" }];
  return knownRuns(text, () => readMarkup(text));
}

function readMarkup(text) {
  const runs = [];
  for (const [, mark, braced, script, symbol, upright, other] of text.matchAll(RUN)) {
    const [plain, last] = [upright ?? other, runs.at(-1)];
    const face = symbol || /^\p{L}$/u.test(script ?? "") ? "italic" : "regular";
    if (mark) runs.push({ text: braced ?? script, face, shift: mark === "_" ? "sub" : "sup" });
    else if (plain !== undefined && last?.face === "regular" && !last.shift) last.text += plain;
    else runs.push({ text: symbol ?? plain, face });
  }
  return runs;
}

// A screen reader would run 0.923 and its power 20 together.
export const SPOKEN = { sub: [" sub ", " "], sup: [" to the power ", ", "] };
export const spoken = (text, style) =>
  runsOf(text, style)
    .map((run) => SPOKEN[run.shift]?.join(run.text) ?? run.text)
    .join("");

// `size` is the height of the line.
export const fontSize = (size, shift) => Math.max(EM * size * (shift ? SCRIPT_SIZE : 1), SMALLEST);

const widths = recent(2000);
let ruler;

export function measure(text, size, style = "formula") {
  ruler ??= {
    context: document.createElement("canvas").getContext("2d"),
    family: getComputedStyle(document.body).fontFamily,
  };
  const widthOf = ({ text: own, face, shift }) =>
    fontSize(size, shift) *
    widths(`${face} ${own}`, () => {
      ruler.context.font = `${face === "regular" ? "" : face} 100px ${ruler.family}`;
      return ruler.context.measureText(own).width / 100;
    });
  return total(runsOf(text, style).map(widthOf));
}
