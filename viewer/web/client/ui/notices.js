// Messages over the picture.
import { byId, element, fill } from "./elements.js";

const SECONDS = 5;
let timer;

export function clearNotice() {
  clearTimeout(timer);
  fill(byId("notice"));
}

// It goes by itself.
export function hint(text) {
  if (byId("notice").textContent !== text) fill(byId("notice"), element("p", {}, text));
  clearTimeout(timer);
  timer = setTimeout(clearNotice, 1000 * SECONDS);
}

// It stays until it is closed.
export function warn(lines) {
  clearNotice();
  const close = element("button", { type: "button", onclick: clearNotice }, "Close");
  fill(
    byId("notice"),
    lines.map((line) => element("p", {}, line)),
    close,
  );
}
