// The still picture that stands in for a live one.
import { byId } from "./elements.js";

export function sayWhyStill(cause) {
  byId("still").hidden = false;
  byId("trouble").textContent = `This is a still picture, because ${cause}.`;
}

export function showStill({ page, state, isAsking }) {
  const jpeg = page.blob(state.step.stills.at(isAsking ? 0 : -1));
  URL.revokeObjectURL(byId("still").src);
  byId("still").src = URL.createObjectURL(new Blob([jpeg], { type: "image/jpeg" }));
}
