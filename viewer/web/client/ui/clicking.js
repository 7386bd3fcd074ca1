// Choosing the point that is explained.
import { focusOf } from "../explain/focus.js";
import { eyeChanges } from "../explain/pixel.js";
import { RayWalk } from "../explain/ray_tree.js";
import { tidy } from "../scene/edits.js";
import { Viewport } from "../scene/viewport.js";
import { meanOf, times } from "../vectors.js";
import { ownersIn } from "./controls.js";
import { hint } from "./notices.js";

const MOST_TRIED = 8; // objects, whose middles may be looked at

// At the first of these places in a pane that has an object.
export function explainAt(app, pane, places) {
  const number = app.panes.all.indexOf(pane);
  if (!app.live || app.hides(number + 1)) return;
  try {
    const { own, unexplained } = pane.scene.programs;
    if (own || unexplained) {
      if (own) app.programs.pin(pane, places);
      else hint(unexplained);
      return;
    }
    const rays = firstSurface(app.loop.pipeline, pane, places);
    if (rays) app.edit({ ...pinChanges(pane, rays), ...materialChange(app.state, pane, rays), "page.pane": number });
    else hint("That is the background. Click an object to see how it gets its colour.");
  } catch (error) {
    hint(`This point cannot be explained, because ${error.message}.`);
  }
}

// For someone with no pointer.
export function explainMiddle(app) {
  const [pane] = app.panes.all;
  if (!pane) return;
  const middleOf = ({ box }) => pane.viewport.toScreen(pane.scene.toWorld(meanOf(box)));
  const places = [times(pane.viewport.size, 0.5), ...pane.scene.instances.slice(0, MOST_TRIED).map(middleOf)];
  explainAt(
    app,
    pane,
    places.filter((place) => pane.viewport.contains(place)),
  );
}

// The ray goes through the centre of the canvas's own pixel.
function firstSurface(pipeline, { scene, viewport, box }, places) {
  const size = box.slice(2);
  const walk = new RayWalk(pipeline, scene, new Viewport(scene.camera, size, scene.settings.output.size));
  const pixelAt = (place) => place.map((x, k) => Math.floor((x * size[k]) / viewport.size[k]));
  return places.map((place) => walk.fromPixel(...pixelAt(place), 1)).find(([first]) => first.surface);
}

// The arrows stay with the light that is now the brightest, even as it dims.
function pinChanges({ scene, viewport }, rays) {
  const [{ end, surface }] = rays;
  return {
    ...{ "page.point": tidy(end, 100 * viewport.pixelSize(viewport.depth(end))), ...eyeChanges(scene.camera) },
    ...{ "page.hold_eye": false, "page.ray": 0, "page.vertex": null },
    "page.light": surface.sites[0].lights.length > 1 ? focusOf(scene, rays).light.number : null,
  };
}

// A model's materials have names such as Material_16, so the panel turns to the one that was clicked.
function materialChange(state, { scene }, [{ surface }]) {
  const isIt = ({ object, material }) =>
    object === surface.object && scene.instances[object].materials[material].name === surface.name;
  const number = ownersIn(state.step).findIndex(isIt);
  return number < 0 ? {} : { "page.material": number };
}
