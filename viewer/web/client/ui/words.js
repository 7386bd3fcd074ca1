// A lesson's words, and the equation under the pictures.
import { flip } from "./controls.js";
import { byId, element, keyedButton, typeset } from "./elements.js";

export function showWords(state, showAnswer) {
  const { words } = state.step;
  const paragraphs = (kind, lead) =>
    (words?.[kind] ?? []).map((runs, k) => element("p", { class: kind }, !k && lead, typeset(runs)));
  const answer = state.isAsking
    ? [keyedButton("Show the answer", "Space", { onclick: showAnswer, id: "answer" })]
    : paragraphs("answer", "Answer: ");
  byId("words").replaceChildren(...paragraphs("text"), ...paragraphs("task", "Try: "), ...answer);
}

// Each term is a button in its own colour. Gives a function that brings it up to date.
export function buildEquation(state) {
  let [shown, width, buttons] = [null, 0, []];

  function piece([runs, term]) {
    const [key, text] = [`terms.${term}`, element("span", {}, typeset(runs))];
    const control = state.step.controls[key];
    if (!control) return element("span", { style: term && `color:var(--${term})` }, text);
    const attributes = {
      type: "button",
      style: `--ink:var(--${term})`,
      "aria-label": `${control.name} term`,
      onclick: () => flip(state, key),
    };
    buttons.push([key, element("button", attributes, text, element("small", {}, `${control.shortcuts[0]}  ${term}`))]);
    return buttons.at(-1)[1];
  }

  return () => {
    const [entry, strip] = [state.entry(state.step.equation), byId("equation")];
    if (entry !== shown) {
      buttons = [];
      const heading = entry.heading && element("p", {}, element("b", {}, entry.heading[0]), entry.heading[1]);
      strip.replaceChildren(heading ?? "", element("div", { id: "formula" }, entry.pieces.map(piece)));
    }
    if (entry !== shown || width !== strip.clientWidth) fitFormula(strip);
    [shown, width] = [entry, strip.clientWidth];
    for (const [key, button] of buttons) button.setAttribute("aria-pressed", state.value(key));
  };
}

function fitFormula(strip) {
  const formula = byId("formula");
  formula.style.fontSize = "";
  const size = Math.min(parseFloat(getComputedStyle(formula).fontSize), innerHeight / 18);
  formula.style.fontSize = `${size}px`;
  formula.style.fontSize = `${size * Math.min((0.96 * strip.clientWidth) / formula.scrollWidth, 1)}px`;
}
