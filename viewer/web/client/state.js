// How one step now stands: the keys that have been changed, and the scenes that come of them.
import { recent } from "./caches.js";
import { Refusal, checkTogether, checked, shortened } from "./scene/checks.js";
import { splitKey, valueAt, withChanges } from "./scene/keys.js";
import { numbersOf } from "./scene/materials.js";
import { sceneOf } from "./scene/scene.js";
import { same } from "./vectors.js";

const STANDS_IN = { specular: "color", inner_cutoff: "cutoff" }; // for a light's setting that is unset

// It is never changed: `with` gives another.
export class State {
  constructor(page, step, moved = new Map(), kept = recent(64)) {
    Object.assign(this, { page, step, moved, kept });
    this.changes = [...moved].filter(([key]) => !key.startsWith("page."));
    this.unchanged = this.entry(step.settings);
    this.settings = withChanges(this.unchanged, this.changes);
    this.scenes = new Map();
  }

  has(key) {
    return Object.hasOwn(this.step.variables, splitKey(key)[0]);
  }

  variable(key) {
    return this.page.pool[this.step.variables[splitKey(key)[0]]];
  }

  // Where the settings leave it open, the one that is in effect.
  value(key) {
    const [whole, part] = splitKey(key);
    if (part !== null) return this.value(whole)?.[part];
    if (this.moved.has(key) && this.moved.get(key) !== null) return this.moved.get(key);
    if (Object.hasOwn(this.step.starts, key)) return this.moved.has(key) ? null : this.step.starts[key];
    const [steps, given] = [key.split("."), valueAt(this.settings, key)];
    if (steps[0] === "objects" && steps.includes("material")) return given ?? this.ofMaterial(steps);
    if (steps[0] === "lights") return given ?? this.settings.lights[steps[1]][STANDS_IN[steps[2]]];
    return given;
  }

  ofMaterial(steps) {
    const { materials } = this.entry(this.step.panes[0].bodies).objects[steps[1]];
    const own = materials.find(({ parts }) => steps[2] === "parts" && parts.includes(Number(steps[3])));
    return numbersOf(this.settings.objects[steps[1]], own ?? materials[0], this.settings)[steps.at(-1)];
  }

  // Throws a Refusal for a key that the page does not have, and for a bad value.
  with(changes) {
    const moved = new Map(this.moved);
    for (const [key, given] of Object.entries(changes)) {
      if (!this.has(key)) throw new Refusal(`This page has no control for “${shortened(key)}”.`);
      const [whole, part] = splitKey(key);
      const before = moved.get(whole) ?? this.value(whole);
      if (part !== null && before?.[part] === undefined) throw new Refusal(`${whole} has no part ${part}.`);
      const wanted = part === null ? given : Object.assign([...before], { [part]: given });
      moved.set(whole, checked(whole, this.variable(whole), wanted));
    }
    const unchanged = new State(this.page, this.step, moved, this.kept).unchanged;
    for (const [key, value] of moved) {
      if (same(value, (Object.hasOwn(this.step.starts, key) ? this.step.starts[key] : valueAt(unchanged, key)) ?? null))
        moved.delete(key);
    }
    const next = new State(this.page, this.step, moved, this.kept);
    next.check();
    return next;
  }

  without(isDropped) {
    return new State(this.page, this.step, new Map([...this.moved].filter(([key]) => !isDropped(key))), this.kept);
  }

  check() {
    checkTogether(this.settings, this.changes);
    for (const table of this.panes.flatMap(({ bodies, programs, display }) => [bodies, programs, display])) {
      if (this.numberIn(table) !== null) continue;
      const listed = table.keys.map((key) => `${key} = ${JSON.stringify(this.value(key))}`);
      throw new Refusal(`These do not go together: ${listed.join(", ")}.`);
    }
  }

  // The last key changes fastest.
  numberIn({ keys, entries }) {
    const place = keys.reduce((sum, key) => {
      const [{ values }, value] = [this.variable(key), this.value(key)];
      return (
        sum * values.length +
        Math.max(
          values.findIndex((each) => same(each, value)),
          0,
        )
      );
    }, 0);
    return entries[place];
  }

  entry(table) {
    return this.page.pool[this.numberIn(table)];
  }

  get panes() {
    return this.moved.get("page.compare") ? this.step.compared : this.step.panes;
  }

  sceneOf(pane = this.panes[0]) {
    if (!this.scenes.has(pane)) this.scenes.set(pane, sceneOf(this, pane));
    return this.scenes.get(pane);
  }
}
