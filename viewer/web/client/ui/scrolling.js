// Phones hide their scroll bars, so a box that has more below says so.
import { element } from "./elements.js";

// Gives a function that brings the sign up to date.
export function signMoreBelow(box, text) {
  const onclick = () => box.scrollBy({ top: 0.7 * box.clientHeight, behavior: "smooth" });
  const sign = element("button", { type: "button", tabindex: -1, "aria-hidden": "true", onclick }, text);
  const holder = element("div", { class: "more unsaved" }, sign);
  const update = () => (sign.hidden = box.scrollHeight - box.scrollTop - box.clientHeight < 20);
  box.append(holder);
  for (const kind of ["scroll", "toggle"]) box.addEventListener(kind, update, true);
  return update;
}
