// One step at a time: its state, and all that shows it.
import { RenderLoop } from "./draw/render_loop.js";
import { State } from "./state.js";
import { buildControls } from "./ui/controls.js";
import { byId, element, keyedButton } from "./ui/elements.js";
import { listenToFigures, magnify, showFigures } from "./ui/figures.js";
import { actionFor, listenToKeys } from "./ui/keys.js";
import { Panes } from "./ui/panes.js";
import { listenToPointer, orbitBy } from "./ui/pointer.js";
import { download } from "./ui/saving.js";
import { buildEquation, showWords } from "./ui/words.js";
import { clamp } from "./vectors.js";

export function sayWhyStill(cause) {
  byId("still").hidden = false;
  byId("trouble").textContent = `This is a still picture, because ${cause}.`;
}

export class App {
  constructor(page) {
    this.page = page;
    byId("picture").addEventListener("webglcontextlost", (event) => {
      event.preventDefault(); // or it is never given back
      this.fail(new Error("the browser has taken WebGL away. It may come back by itself; if not, reload the page"));
    });
    byId("picture").addEventListener("webglcontextrestored", () => this.startDrawing());
    byId("bring-panel").addEventListener("click", () => this.togglePanel());
    addEventListener("hashchange", () => this.followAddress());
    this.followAddress();
    this.startDrawing();
    listenToKeys(this);
    listenToPointer(() => this);
    listenToFigures(() => this.state);
    new ResizeObserver(() => this.changed()).observe(byId("stage"));
    addEventListener("resize", () => this.changed());
  }

  // #picture is the picture alone, and #step=2 a lesson's second step.
  followAddress() {
    const words = new URLSearchParams(location.hash.slice(1));
    const number = Math.floor(Number(words.get("step"))) - 1;
    this.isPicture = document.documentElement.classList.toggle("is-picture", words.has("picture"));
    this.open(number >= 0 ? clamp(number, 0, this.page.steps.length - 1) : this.page.first_step);
  }

  startDrawing() {
    const drawn = () => {
      byId("still").hidden = true;
      byId("trouble").replaceChildren();
      magnify(this.state, this.panes);
    };
    const finished = () => (document.documentElement.dataset.drawn = String(!this.isChanged));
    try {
      this.loop = new RenderLoop(byId("picture"), this.page, { drawn, finished, failed: (error) => this.fail(error) });
      this.changed();
    } catch (error) {
      this.fail(error);
    }
  }

  // Unless WebGL itself is gone, other settings may still be drawn.
  fail(error) {
    if (!this.loop || this.loop.gl.isContextLost()) {
      this.loop?.stop();
      this.loop = null;
    }
    sayWhyStill(error.message);
    this.layOut();
  }

  open(number) {
    const { page } = this;
    this.number = number;
    this.state = new State(page, page.steps[number], () => this.changed());
    this.panes = new Panes(this.state);
    this.updates = [buildControls(this.state), buildEquation(this.state), () => showFigures(this.state)];
    URL.revokeObjectURL(byId("still").src);
    byId("still").src = URL.createObjectURL(new Blob([page.blob(this.state.step.still)], { type: "image/jpeg" }));
    const [width, height] = this.state.sceneOf(this.state.step.panes[0]).lighting.size;
    Object.assign(
      byId("stage").style,
      this.isPicture
        ? { width: `${width * this.panes.all.length}px`, height: `${height}px` }
        : { width: "", height: "" },
    );
    showWords(this.state, () => this.showAnswer());
    this.showButtons();
    byId("panel").scrollTop = 0;
    this.changed();
  }

  showButtons() {
    const { page, number } = this;
    const [focused, isLast] = [document.activeElement.id, number + 1 === page.steps.length];
    const action = (key, label) =>
      actionFor(this, key) &&
      keyedButton(label ?? actionFor(this, key)[1], key, { onclick: () => actionFor(this, key)[2]() });
    const asked = ["V", "Z"].filter((key) =>
      this.state.step.words?.task.flat().some(([text]) => text.includes(`Press ${key}`)),
    );
    byId("words").append(...asked.map((key) => action(key)).filter(Boolean));
    byId("actions").replaceChildren(action("R"), action("P", "Save picture"), action("H"));
    if (!this.state.step.words) return;
    const place = [page.chapter, `Step ${number + 1} of ${page.steps.length}`].filter(Boolean).join("  ·  ");
    byId("place").replaceChildren(
      ...(page.links ? [element("a", { href: page.links.index }, "Lessons"), "  ·  "] : []),
      place,
    );
    const hasNext = !isLast || page.links?.next;
    byId("turning").replaceChildren(
      keyedButton("Back", "Page Up", { id: "back", disabled: !number, onclick: () => this.turn(-1) }),
      keyedButton(isLast && hasNext ? "Next lesson" : "Next", "Page Down", {
        id: "next",
        disabled: !hasNext,
        onclick: () => this.turn(1),
      }),
    );
    if (["back", "next"].includes(focused)) byId(byId(focused).disabled ? "stage" : focused).focus();
  }

  turn(by) {
    const [number, { steps, links }] = [this.number + by, this.page];
    if (number === steps.length && links?.next) location.href = links.next;
    if (!steps[number]) return;
    this.open(number);
    try {
      history.replaceState(null, "", `#step=${number + 1}`);
    } catch {
      // A sandboxed frame may have no address to change.
    }
  }

  showAnswer() {
    this.state.look({ isAsking: false });
    showWords(this.state);
    this.showButtons();
  }

  togglePanel() {
    byId("panel").hidden = document.body.classList.toggle("has-no-panel");
    byId("bring-panel").hidden = !byId("panel").hidden;
  }

  orbit(move) {
    orbitBy(this.state, this.panes.all[0].camera, move);
  }

  aimMagnifier(place) {
    this.state.magnifiedAt = place;
    magnify(this.state, this.panes);
  }

  async savePicture() {
    const { loop, state, panes } = this;
    if (!loop || this.isSaving) return;
    const images = [];
    this.isSaving = true;
    for (const { scene } of panes.all) images.push(await loop.pixelsOf(scene, state.orbit));
    this.isSaving = false;
    download(images, this.page.title);
  }

  // However many things change, the page is laid out once in the next frame.
  changed() {
    document.documentElement.dataset.drawn = "false";
    if (this.isChanged) return;
    this.isChanged = true;
    requestAnimationFrame(() => {
      this.isChanged = false;
      const [pictures, size] = this.layOut();
      this.loop?.show(pictures, this.state.orbit, size);
    });
  }

  layOut() {
    for (const update of this.updates) update();
    return this.panes.update();
  }
}
