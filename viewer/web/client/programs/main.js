// What a page does besides when a user's own shaders draw it: steps at a pixel, exercises, and the running of time.
import { addon } from "../addon.js";
import { SHARED } from "../constants.js";
import { circle, stroke } from "../drawing/marks.js";
import { tidy } from "../scene/edits.js";
import { Viewport } from "../scene/viewport.js";
import { byId, element, fillIfChanged } from "../ui/elements.js";
import { hint } from "../ui/notices.js";
import { distance } from "../vectors.js";
import { drawOwn } from "./drawing.js";
import { Exercise } from "./exercise.js";
import { listingOf, written } from "./listing.js";
import { asJson, stepsAt } from "./stepping.js";

class Programs {
  constructor(app) {
    Object.assign(this, { app, exercise: null, open: new Set(), last: null });
  }

  // For a step that has just been opened, or has just come alive.
  build() {
    this.exercise?.close();
    this.exercise = this.app.state.step.trials && this.app.live ? new Exercise(this.app) : null;
  }

  // At the canvas's own pixel under a place in a pane. The steps of an exercise's target would give it away.
  stepsIn(pane, place) {
    const { scene, box, viewport } = this.exercise ? this.app.panes.all[0] : pane;
    const pixel = place.map((x, k) => Math.floor((x * box[2 + k]) / viewport.size[k]));
    return stepsAt(
      this.app.loop.pipeline,
      scene,
      new Viewport(scene.camera, box.slice(2), scene.settings.output.size),
      pixel,
    );
  }

  pin(pane, places) {
    const found = places.reduce((first, place) => first ?? this.stepsIn(pane, place), null);
    if (!found) return hint("No triangle covers that pixel, so the fragment shader does not run there.");
    const size = 100 * pane.viewport.pixelSize(pane.viewport.depth(found.point));
    return this.app.edit({
      "page.point": tidy(found.point, size),
      "page.pane": this.exercise ? 0 : this.app.panes.all.indexOf(pane),
    });
  }

  // Lists the pinned point's steps, and gives its marks on the picture.
  show(pane) {
    const [{ scene, viewport, typeSize: size }, point] = [pane, this.app.state.value("page.point")];
    const [place, name] = [viewport.toScreen(point), JSON.stringify([scene.names.picture, pane.box, point])];
    if (name !== this.last?.name) {
      const found = viewport.depth(point) > 0 && viewport.contains(place) ? this.stepsIn(pane, place) : null;
      const isSeen =
        found &&
        distance(found.point, point) < SHARED.pixel_steps.SAME_PLACE * viewport.pixelSize(viewport.depth(point));
      this.last = { name, found: isSeen ? found : null, remarks: isSeen ? this.remarksOn(scene, found, pane) : [] };
    }
    const { found, remarks } = this.last;
    const lines = this.exercise ? null : scene.programs.own.lines;
    fillIfChanged(byId("steps"), name, () =>
      found ? listingOf(found, lines, remarks, this.open) : element("p", {}, SHARED.pixel.OUT_OF_SIGHT),
    );
    const corners =
      found?.vertices.every((each) => viewport.depth(each.point) > 0) &&
      found.vertices.map((each) => viewport.toScreen(each.point));
    return corners
      ? [stroke([...corners, corners[0]], "text", size / 12), circle(place, 0.3 * size, "text", size / 8)]
      : [];
  }

  remarksOn(scene, { pixel }, { box }) {
    const { show } = scene.settings.program;
    if (!this.exercise) return show ? [`The picture shows ${show}, and not this colour.`] : [];
    const target = this.app.panes.all[1].scene;
    const wanted = stepsAt(
      this.app.loop.pipeline,
      target,
      new Viewport(target.camera, box.slice(2), target.settings.output.size),
      pixel,
    );
    return wanted?.given ? [`The target has ${written(wanted.given.slice(0, 3))} here.`] : [];
  }

  explain(scene, pixel, drawn) {
    const found = stepsAt(this.app.loop.pipeline, scene, new Viewport(scene.camera, scene.settings.output.size), pixel);
    return asJson(found, pixel, drawn.slice(0, 3), scene.programs.own.is_typed);
  }

  // Once a picture is on the screen.
  drawn() {
    const [{ app }, before] = [this, this.clock];
    this.clock = app.state.has("page.play") && app.state.value("page.play") ? performance.now() : null;
    if (!this.clock) return;
    const time = app.state.value("program.time") + Math.min((this.clock - (before ?? this.clock - 16)) / 1000, 0.25);
    app.edit({ "program.time": Number((time + 0.001).toFixed(3)) });
  }
}

Object.assign(addon, { drawOwn, Programs });
