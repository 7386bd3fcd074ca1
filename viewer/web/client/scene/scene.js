// All that one picture is drawn from. Render space is the world moved to the origin and scaled to radius 1.
import { add, minus, times } from "../vectors.js";
import { instancesOf } from "./instances.js";
import { splitKey, valueAt, withChanges } from "./keys.js";
import { cameraAt } from "./light_moves.js";
import { extentOf, groundUnder, placing } from "./placement.js";
import { asShown, withoutPaths } from "./shown.js";

const INPUTS = "program.inputs.";

// Each name in it is equal for scenes in which that much is alike, so that what was worked out can be kept.
export function sceneOf(state, pane) {
  const own = state.entry(pane.settings);
  const changes = state.changes.filter(([key]) => !pane.pinned.includes(key));
  const pinnedParts = pane.pinned.filter((key) => splitKey(key)[1] !== null).map((key) => [key, valueAt(own, key)]);
  const changed = withChanges(own, [...changes, ...pinnedParts]);
  const nameOf = (tables, pattern) =>
    JSON.stringify([tables.map((table) => state.numberIn(table)), changes.filter(([key]) => pattern.test(key))]);

  const bodies = state.entry(pane.bodies);
  const placement = nameOf([pane.settings, pane.bodies], /^objects\.\d+\.(position|rotation|scale)/);
  const extent = state.kept(`extent ${placement}`, () =>
    extentOf(
      state.page,
      bodies.objects.map((body, k) => placing(changed.objects[k], body)),
    ),
  );
  const isAtLight = state.value("page.from_light") && changed.lights.length > 0;
  const given = isAtLight ? { ...changed, camera: cameraAt(extent, changed.lights[0]) } : changed;
  const [settings, centre, scale] = [asShown(given), bodies.centre ?? extent.centre, extent.radius];
  const common = {
    ...{ given, settings, camera: given.camera, extent, centre, scale, display: state.entry(pane.display) },
    inputs: Object.fromEntries(
      changes.filter(([key]) => key.startsWith(INPUTS)).map(([key, value]) => [key.slice(INPUTS.length), value]),
    ),
    toRenderSpace: (point) => times(minus(point, centre), 1 / scale),
    toWorld: (point) => add(times(point, scale), centre),
  };

  const tables = [pane.settings, pane.bodies, pane.programs];
  const surfaces = nameOf(tables, /^(objects|terms|conventions|world\.(ground|environment$)|shading\.(show|specular))/);
  const drawnBy = (programs, isTraced, shown = settings) => ({
    ...common,
    ...state.kept(`instances ${shown.shading.method} ${isTraced} ${shown === settings} ${surfaces}`, () => {
      const objects = bodies.objects.map((body, k) => placing(settings.objects[k], body));
      const ground = settings.world.ground ? [groundUnder(extent, bodies.ground)] : [];
      return instancesOf({ ...common, programs, settings: shown }, objects, ground);
    }),
    ...{ programs, isTraced, settings: shown },
    showsSky: Boolean(programs.sky) && shown.world.background === "environment",
  });
  const programs = state.entry(pane.programs);
  const shading = JSON.stringify([nameOf(tables, /^(?!camera|annotations)/), settings.lights]);
  return {
    ...drawnBy(programs, programs.tracer !== null),
    withoutPaths: () => drawnBy(programs.paths.without, true, withoutPaths(settings)),
    traced: () => drawnBy(programs.traced ?? programs, true),
    names: { shading, picture: JSON.stringify([shading, given.camera, state.numberIn(pane.display)]) },
  };
}
