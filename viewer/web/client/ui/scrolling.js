// Phones hide their scroll bars, so a box that has more below says so.
import { element } from "./elements.js";

export function signMoreBelow(box, text) {
  const onclick = () => box.scrollBy({ top: 0.7 * box.clientHeight, behavior: "smooth" });
  const sign = element("button", { type: "button", tabindex: -1, "aria-hidden": "true", onclick }, text);
  const holder = element("div", { class: "more unsaved" }, sign);
  const update = () => (sign.hidden = box.scrollHeight - box.scrollTop - box.clientHeight < 20);
  box.append(holder);
  box.addEventListener("scroll", update);
  const watcher = new ResizeObserver(update);
  for (const each of [box, ...box.children]) watcher.observe(each);
}
