// What stands beside the pictures: the board, a plot or an explanation, made at export; and the magnifier.
import { clamp } from "../vectors.js";
import { byId, element } from "./elements.js";
import { drawingPicture } from "./marks.js";

const INCIDENCE = "page.incidence";

export function showFigures(state) {
  const { figures, line, panes } = state.step;
  const entry = figures && (state.entry(figures) ?? state.page.pool[figures.entries.find((each) => each !== null)]);
  const drawings = Object.entries(entry?.drawings ?? {}).map(([name, drawing]) => {
    const picture = drawingPicture(drawing, name);
    picture.classList.toggle("is-dragged", name === "plot" && INCIDENCE in state.step.controls);
    return state.hides(name) ? element("div", { class: "cover" }, "?") : picture;
  });
  const isStale = state.isStale || Boolean(line && state.orbit);
  const note =
    isStale && element("p", { role: "status" }, "The figure was not made for these settings. Reset brings it back.");
  const lens =
    state.isMagnified &&
    (byId("lens") ?? element("canvas", { id: "lens", role: "img", "aria-label": "The pixels, magnified" }));
  const shown = [...drawings, lens, note].filter(Boolean);
  byId("figures").replaceChildren(...shown);
  byId("figures").hidden = !shown.length;
  byId("figures").classList.toggle("is-stale", isStale);
  document.querySelector("main").classList.toggle("is-stacked", shown.length > 0 && panes.length > 1);
}

// Dragging across the plot of a lobe moves its light.
export function listenToFigures(currentState) {
  const drag = (event) => {
    const [state, plot] = [currentState(), document.querySelector("#figures .is-dragged")];
    if (!plot || !event.buttons) return;
    const { x, y, width, height } = plot.getBoundingClientRect();
    const angle = Math.atan2(Math.abs(x + width / 2 - event.clientX), y + 0.8 * height - event.clientY);
    byId("figures").setPointerCapture(event.pointerId);
    state.set({ [INCIDENCE]: (180 * angle) / Math.PI });
  };
  for (const kind of ["pointerdown", "pointermove"]) byId("figures").addEventListener(kind, drag);
}

export function magnify(state, panes) {
  const [lens, across] = [byId("lens"), state.page.layouts.magnified];
  if (!lens) return;
  const [x, y] = state.magnifiedAt.map((share, k) => share * byId("picture")[k ? "height" : "width"]);
  const pane = panes.all.findLast(({ box }) => box[0] <= x && box[1] <= y) ?? panes.all[0];
  const [cell, step] = [pane.scene.display.cell, 16];
  const corner = [x, y].map(
    (at, k) =>
      pane.box[k] + cell * Math.floor(clamp(at - pane.box[k] - across / 2, 0, pane.box[k + 2] - across) / cell),
  );
  lens.width = lens.height = step * across;
  const paint = Object.assign(lens.getContext("2d"), { imageSmoothingEnabled: false, fillStyle: "#6482be" });
  paint.drawImage(byId("picture"), ...corner, across, across, 0, 0, lens.width, lens.height);
  for (let at = 0; at <= lens.width; at += step * cell) {
    paint.fillRect(at - 1, 0, 1, lens.height);
    paint.fillRect(0, at - 1, lens.width, 1);
  }
}
