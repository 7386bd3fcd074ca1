// A step in which the reader edits the fragment shader until it draws the target. The last that worked is drawn.
import { SHARED } from "../constants.js";
import { RenderTargets } from "../draw/targets.js";
import { State } from "../state.js";
import { byId, element, fill } from "../ui/elements.js";
import { ShaderError } from "./drawing.js";
import { Editor } from "./editor.js";

const { SIZE, LEVELS, STRAYS, WORDS } = SHARED.exercise;
const [KEY, PAUSE] = ["program.fragment", 300];

// A sandboxed frame has no storage. The address still holds the last text that worked.
function withStorage(use) {
  try {
    return use(window.localStorage);
  } catch {
    return null;
  }
}

// The commonest slips, in words that say what to do.
function explained({ line, cause }) {
  const [, word, rest] = cause.match(/^'(.*?)' : (.*)/) ?? [null, "", cause];
  if (/\bint\b/.test(rest) && /float/.test(rest))
    return { line, cause: "a browser never turns an int into a float: write 2.0, not 2" };
  if (rest.startsWith("no matching overloaded"))
    return { line, cause: `${word} cannot take these. A browser needs 0.0, not 0` };
  if (rest.startsWith("undeclared")) return { line, cause: `${word} is not declared` };
  if (rest.startsWith("syntax error"))
    return { line, cause: `${word || "the end"} is not expected here. Is a ; or a bracket missing before it?` };
  return { line, cause: word ? `${word}: ${rest}` : rest };
}

function strayIn(text) {
  const lines = text.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => comment.replace(/./g, " ")).split("\n");
  const line = lines.findIndex((each) => /[^\t\r -~]/.test(each)) + 1;
  const [stray] = lines[line - 1]?.match(/[^\t\r -~]/u) ?? [];
  if (!stray) return null;
  const what = /\s/.test(stray)
    ? "a no-break space"
    : /[‐-―−]/.test(stray)
      ? `a dash, ${stray}, that is not a plain -`
      : stray;
  return { line, cause: `there is ${what} here, perhaps pasted from a slide. Type it again` };
}

export class Exercise {
  // `app.state` may hold a text from the address, which has not been tried yet.
  constructor(app) {
    const [start, asked] = [app.start.value(KEY), app.own.value(KEY)];
    Object.assign(this, {
      app,
      start,
      faults: [],
      name: `shadeview ${JSON.stringify([location.pathname, app.number, start])}`,
    });
    const stored = withStorage((storage) => JSON.parse(storage.getItem(this.name)));
    const isStored = typeof stored?.typed === "string" && [start, stored.drawn].includes(asked);
    const moved = [...app.own.moved].filter(([key]) => key.startsWith("program.inputs."));
    app.own = app.own.with({ [KEY]: start });
    this.editor = new Editor(isStored ? stored.typed : asked, () => this.typed());
    this.verdict = element("p", { id: "verdict", role: "status" });
    fill(byId("exercise"), this.editor.box, this.verdict);
    if (isStored && typeof stored.drawn === "string") this.tryOut(stored.drawn);
    this.tryOut(this.editor.area.value);
    if (moved.length) app.set(app.own.with(Object.fromEntries(moved)));
  }

  close() {
    clearTimeout(this.timer);
  }

  startAgain() {
    this.editor.area.value = this.start;
    this.tryOut(this.start);
  }

  store() {
    const kept = { typed: this.editor.area.value, drawn: this.app.own.value(KEY) };
    withStorage((storage) =>
      kept.typed === this.start ? storage.removeItem(this.name) : storage.setItem(this.name, JSON.stringify(kept)),
    );
  }

  typed() {
    clearTimeout(this.timer);
    this.store();
    Object.assign(this.verdict, { className: "", textContent: "…" });
    this.timer = setTimeout(() => this.tryOut(this.editor.area.value), PAUSE);
  }

  tryOut(text) {
    const { app } = this;
    this.timer = this.judged = null;
    this.faults = [strayIn(text)].filter(Boolean);
    try {
      const state = app.own.with({ [KEY]: text, ...this.newInitialisers(text) });
      if (!this.faults.length && app.live) this.pixelsOf(state, 0);
      if (!this.faults.length && state.value(KEY) !== app.own.value(KEY)) app.set(state);
    } catch (error) {
      this.faults =
        error instanceof ShaderError ? error.faults.slice(0, 1).map(explained) : [{ line: 0, cause: error.message }];
    }
    const last = text.trimEnd().split("\n").length;
    this.faults = this.faults.map(({ line, cause }) => ({ line: Math.min(line, last), cause }));
    this.editor.show(this.faults.map(({ line }) => line));
    this.store();
    this.judge();
  }

  // A uniform that has a slider goes to the number that has just been typed after its =.
  newInitialisers(text) {
    const numbersIn = (each) =>
      [...each.matchAll(/^[ \t]*uniform\s+\w+\s+(\w+)\s*=\s*(-?[\d.]+)\s*;/gm)].map(([, name, number]) => [
        `program.inputs.${name}`,
        Number(number),
      ]);
    const before = new Map(numbersIn(this.app.own.value(KEY)));
    return Object.fromEntries(
      numbersIn(text).filter(([key, number]) => this.app.own.has(key) && number !== before.get(key)),
    );
  }

  pixelsOf(state, pane) {
    const { pipeline } = this.app.loop;
    const [{ gl }, targets, pixels] = [
      pipeline.gpu,
      new RenderTargets(pipeline.gpu, SIZE),
      new Uint8Array(4 * SIZE[0] * SIZE[1]),
    ];
    try {
      Array.from(pipeline.draw(state.sceneOf(state.panes[pane]), targets, { isSketch: true }));
      gl.readPixels(0, 0, ...SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      return pixels;
    } finally {
      targets.release();
    }
  }

  agree(changes) {
    const { page, step, moved, kept } = this.app.state;
    const state = new State(page, step, new Map([...moved, ...Object.entries(changes)]), kept);
    const [yours, wanted] = [0, 1].map((pane) => this.pixelsOf(state, pane));
    let strays = 0;
    for (let at = 0; at < yours.length; at += 4)
      strays += [0, 1, 2].some((k) => Math.abs(yours[at + k] - wanted[at + k]) > LEVELS);
    return strays <= STRAYS * SIZE[0] * SIZE[1];
  }

  // Once the pictures are final.
  judge() {
    const { state, live } = this.app;
    if (this.timer || this.judged === state || !live) return;
    this.judged = state;
    const [fault] = this.faults;
    if (fault) {
      const place = fault.line ? `Line ${fault.line}: ` : "";
      const textContent = `${place}${fault.cause}. The picture is from the last shader that worked.`;
      Object.assign(this.verdict, { className: "is-fault", textContent: textContent.replace("?.", "?") });
      return;
    }
    let outcome = "differs";
    try {
      if (this.agree({})) outcome = "only here";
      if (outcome !== "differs" && state.step.trials.every((changes) => this.agree(changes))) outcome = "matches";
    } catch (error) {
      if (!(error instanceof ShaderError)) throw error; // a loop may be endless only with other numbers
    }
    Object.assign(this.verdict, { className: outcome === "matches" ? "is-match" : "", textContent: WORDS[outcome] });
  }
}
