// A lesson's words and buttons, and the equation under the pictures.
import { changesFor, controlsOf } from "./controls.js";
import { byId, element, fill, fillIfChanged, keyedButton, typeset } from "./elements.js";
import { actionFor } from "./keys.js";

const SMALLEST = 16; // pixels, for the equation. If it is still too wide, it wraps

function actionButton(app, key, attributes) {
  const action = actionFor(app, key);
  return action && keyedButton(action[1], key, { onclick: () => actionFor(app, key)?.[2](), ...attributes });
}

export function showWords(app) {
  const { words } = app.state.step;
  if (!words)
    return fill(byId("words"), app.live && element("p", { class: "tip" }, "Click the picture to explain a pixel."));
  const paragraphs = (kind, lead) =>
    words[kind].map((pieces, k) =>
      element(
        "p",
        { class: kind, tabindex: kind === "answer" && -1 },
        !k && lead,
        pieces.map((piece) => typeset(...piece)),
      ),
    );
  const answer = app.isAsking ? actionButton(app, "Space", { id: "answer" }) : paragraphs("answer", "Answer: ");
  const asked = ["V", "Z"].filter((key) => words.task.flat().some(([text]) => text.includes(`Press ${key}`)));
  return fill(
    byId("words"),
    paragraphs("text"),
    paragraphs("task", "Try: "),
    asked.map((key) => actionButton(app, key)),
    answer,
  );
}

export function showButtons(app) {
  const { page, number } = app;
  const [focused, isLast] = [document.activeElement.id, number + 1 === page.steps.length];
  const again = app.live && keyedButton("Start again", null, { id: "again", onclick: () => app.startAgain() });
  fill(byId("actions"), actionButton(app, "R"), again, actionButton(app, "P", { id: "save" }), actionButton(app, "H"));
  if (app.state.step.words) {
    const index = page.links && [element("a", { href: page.links.index }, "Lessons"), "  ·  "];
    const step = element("span", {}, `Step ${number + 1} of ${page.steps.length}`);
    fill(byId("place"), index, page.chapter && [page.chapter, "  ·  "], step);
    const [hasBack, hasNext] = [number || page.links?.previous, !isLast || page.links?.next];
    const button = (id, label, key, isThere, by) =>
      keyedButton(label, key, { id, disabled: !isThere, onclick: () => app.turn(by) });
    fill(
      byId("turning"),
      button("back", "Back", "Page Up", hasBack, -1),
      button("next", isLast && hasNext ? "Next lesson" : "Next", "Page Down", hasNext, 1),
    );
  }
  if (["back", "next"].includes(focused)) byId(byId(focused).disabled ? "stage" : focused).focus();
}

// Each term is a button in its own colour.
export function showEquation(app) {
  const [{ state }, strip] = [app, byId("equation")];
  const { pieces, heading } = state.entry(state.step.equation);

  function pieceOf([formula, term]) {
    const [key, text] = [`terms.${term}`, element("span", {}, typeset(formula))];
    const control = app.live && controlsOf(state.step).find((each) => each.key === key);
    if (!control) return element("span", { style: term && `color:var(--${term})` }, text);
    const onclick = () => app.edit(changesFor(app.state, control));
    const attributes = { type: "button", style: `--ink:var(--${term})`, "data-term": key, onclick };
    return element("button", attributes, text, element("small", {}, `${control.shortcuts[0]}  ${term}`));
  }

  const named = state.panes.length === 1 && heading;
  let isNew = false;
  fillIfChanged(
    strip,
    [pieces, named, Boolean(app.live), app.number, innerWidth, innerHeight, document.body.className],
    () => {
      isNew = true;
      return [
        named && element("p", {}, element("b", {}, named[0]), named[1]),
        element("div", { id: "formula" }, pieces.map(pieceOf)),
      ];
    },
  );
  if (isNew) fitFormula(strip);
  for (const button of strip.querySelectorAll("button"))
    button.setAttribute("aria-pressed", state.value(button.dataset.term));
}

// Its smallest text does not shrink with the rest, so sizes are tried in turn.
function fitFormula(strip) {
  const formula = byId("formula");
  let size = Math.max(Math.min(parseFloat(getComputedStyle(formula).fontSize), innerHeight / 22), SMALLEST);
  for (; size > SMALLEST; size = Math.max(0.94 * size, SMALLEST)) {
    formula.style.cssText = `font-size:${size}px;width:max-content;max-width:none`;
    if (formula.offsetWidth < 0.96 * strip.clientWidth) break;
  }
  formula.style.cssText = `font-size:${size}px`;
}
