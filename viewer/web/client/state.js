// Where the controls of one step stand, and what the tables say for that.

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

export class State {
  constructor(page, step, onChange) {
    Object.assign(this, { page, step, onChange });
    this.isAsking = Boolean(step.words?.answer.length || step.hidden.length);
    this.isMagnified = step.magnified;
    this.magnifiedAt = [0.5, 0.5];
    this.moved = new Map();
    this.orbit = null;
    this.isAtLight = false;
  }

  value(key) {
    return this.moved.has(key) ? this.moved.get(key) : this.step.controls[key].start;
  }

  notch(key) {
    return this.step.controls[key].values.findIndex((value) => same(value, this.value(key)));
  }

  // A notched control goes to the notch that is nearest.
  set(changes) {
    for (const [key, wanted] of Object.entries(changes)) {
      const control = this.step.controls[key];
      if (!control) continue;
      const gap = (value) => Math.abs(value - wanted);
      const isNotched = typeof wanted === "number" && control.values.length;
      const value = isNotched ? control.values.reduce((a, b) => (gap(b) < gap(a) ? b : a)) : wanted;
      if (same(value, control.start)) this.moved.delete(key);
      else this.moved.set(key, value);
      const lower = control.lowers;
      if (lower && this.step.controls[lower.key] && this.value(lower.key) === lower.from)
        this.moved.set(lower.key, lower.to);
    }
    this.onChange();
  }

  look(changes) {
    Object.assign(this, changes);
    this.onChange();
  }

  reset() {
    this.look({ moved: new Map(), orbit: null, isAtLight: false });
  }

  // With `notches` in place of the controls' own. Undefined where they make no valid scene.
  entry(table, notches = {}) {
    const count = (key) => this.step.controls[key].values.length;
    const index = table.keys.reduce((sum, key) => sum * count(key) + (notches[key] ?? this.notch(key)), 0);
    return this.page.pool[table.entries[index]];
  }

  // All that one picture is drawn from.
  sceneOf(pane) {
    const groups = Object.entries(pane.tables).map(([name, table]) => {
      return [name, this.entry(table) ?? this.page.pool[table.entries.find((entry) => entry !== null)]];
    });
    const scene = structuredClone(Object.fromEntries(groups));
    // k_d also sets a k_a that follows it, unless that has been moved itself.
    const reach = ([key]) => pane.targets[key]?.length ?? 0;
    for (const [key, value] of [...this.moved].sort((a, b) => reach(b) - reach(a))) {
      for (const path of pane.targets[key] ?? []) {
        path.slice(0, -1).reduce((holder, name) => holder[name], scene)[path.at(-1)] = value;
      }
    }
    if (this.isAtLight) scene.lighting.camera = pane.from_light;
    const toRenderSpace = (point) => point.map((x, k) => (x - pane.centre[k]) / pane.scale);
    return { ...scene, scale: pane.scale, centre: pane.centre, middle: pane.middle, toRenderSpace };
  }

  // Whether the figures are no longer those of the pictures.
  get isStale() {
    const figures = this.step.figures;
    return Boolean(figures && (figures.stale.some((key) => this.moved.has(key)) || !this.entry(figures)));
  }

  hides(what) {
    return this.isAsking && this.step.hidden.includes(what);
  }
}
