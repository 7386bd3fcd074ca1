// The magnifier.
import { SHARED } from "../constants.js";
import { clamp, times } from "../vectors.js";
import { byId } from "./elements.js";

const { ACROSS } = SHARED.magnifying;
const STEP = 16; // of its own pixels, for one of the picture's

// `place` is in shares of the stage. With none, it is the middle of the first picture.
export function magnify(panes, place) {
  const [lens, picture] = [byId("lens"), byId("picture")];
  const [x, y] = place ? [place[0] * picture.width, place[1] * picture.height] : times(panes[0].box.slice(2), 0.5);
  const pane = panes.findLast(({ box }) => box[0] <= x && box[1] <= y) ?? panes[0];
  const cell = pane.scene.display.uniforms.ranks.length;
  const within = (at, k) => clamp(at - pane.box[k] - ACROSS / 2, 0, pane.box[k + 2] - ACROSS);
  const corner = [x, y].map((at, k) => pane.box[k] + cell * Math.floor(within(at, k) / cell));
  lens.width = lens.height = STEP * ACROSS;
  const paint = Object.assign(lens.getContext("2d"), { imageSmoothingEnabled: false, fillStyle: "#6482be" });
  if (pane.cover.hidden) paint.drawImage(picture, ...corner, ACROSS, ACROSS, 0, 0, lens.width, lens.height);
  for (let at = 0; at <= lens.width; at += STEP * cell) {
    paint.fillRect(at - 1, 0, 1, lens.height);
    paint.fillRect(0, at - 1, lens.width, 1);
  }
}
