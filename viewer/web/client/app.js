// One step at a time: its state, and all that shows it.
import { addon } from "./addon.js";
import { AddressBar, addressOf, readAddress } from "./address.js";
import { FormulaError } from "./annotations/values.js";
import { RenderLoop } from "./draw/render_loop.js";
import { explainPixel } from "./explain/pixel.js";
import { Figures } from "./figures.js";
import { Refusal } from "./scene/checks.js";
import { cameraChanges, edited } from "./scene/edits.js";
import { State } from "./state.js";
import { Cards } from "./ui/cards.js";
import { buildControls, ownerOf } from "./ui/controls.js";
import { byId } from "./ui/elements.js";
import { listenToKeys } from "./ui/keys.js";
import { magnify } from "./ui/lens.js";
import { clearNotice, hint, warn } from "./ui/notices.js";
import { Panes } from "./ui/panes.js";
import { listenToPointer } from "./ui/pointer.js";
import { save } from "./ui/saving.js";
import { signMoreBelow } from "./ui/scrolling.js";
import { sayWhyStill, showStill } from "./ui/still.js";
import { showButtons, showEquation, showWords } from "./ui/words.js";

const ROUGH_DEVICE =
  "This device's graphics driver keeps only about three digits in parts of the shaders. " +
  "Highlights, shadows, traced rays and explained numbers may be wrong here.";

export class App {
  constructor(page) {
    Object.assign(this, { page, live: null, figures: {}, magnifiedAt: null });
    Object.assign(this, {
      panes: new Panes(this),
      cards: new Cards(this),
      programs: addon.Programs && new addon.Programs(this),
    });
    signMoreBelow(byId("panel"), "More below ↓");
    byId("picture").addEventListener("webglcontextlost", (event) => {
      event.preventDefault(); // or it is never given back
      this.stopDrawing(
        new Error("the browser has taken WebGL away. It may come back by itself; if not, reload the page"),
      );
    });
    byId("picture").addEventListener("webglcontextrestored", () => this.startDrawing());
    byId("bring-panel").addEventListener("click", () => this.togglePanel());
    this.address = new AddressBar((hash) => this.followAddress(hash));
    this.address.catchUp();
    this.startDrawing();
    listenToKeys(this);
    listenToPointer(this);
    const resized = () => {
      this.panes.forgetSizes();
      this.changed();
    };
    new ResizeObserver(resized).observe(byId("stage"));
    addEventListener("resize", resized);
  }

  // A still picture is of the step as it begins, so then nothing may show the reader's changes.
  get state() {
    return this.live ? this.own : this.start;
  }

  hides(what) {
    return this.isAsking && this.state.step.hidden.includes(what);
  }

  // The number of the picture that has an explained point, if any has.
  get explainedPane() {
    const number = Math.min(this.state.value("page.pane") ?? 0, this.state.panes.length - 1);
    return this.state.value("page.point") && !this.hides(number + 1) ? number : null;
  }

  followAddress(hash) {
    const { number, state, isPicture, faults } = readAddress(this.page, hash);
    this.isPicture = document.documentElement.classList.toggle("is-picture", isPicture);
    this.open(number, state);
    if (faults.length) warn(["Some of the address could not be used.", ...faults]);
  }

  open(number, state) {
    const step = this.page.steps[number];
    if (number !== this.number) {
      this.isAsking = Boolean(step.words?.answer.length || step.hidden.length);
      byId("panel").scrollTop = byId("figures").scrollTop = 0;
    }
    Object.assign(this, { number, start: new State(this.page, step), figures: {} });
    this.own = state ?? this.start;
    clearNotice();
    this.build();
  }

  build() {
    document.body.classList.toggle("is-live", Boolean(this.live));
    this.programs?.build();
    this.updateControls = buildControls(this);
    showStill(this);
    showWords(this);
    showButtons(this);
    this.changed();
  }

  startDrawing() {
    const events = {
      layOut: () => this.layOut(),
      drawn: () => this.drawn(),
      finished: () => this.finished(),
      failed: (error) => this.failed(error),
    };
    try {
      this.loop = new RenderLoop(byId("picture"), this.page, events);
      if (!this.loop.pipeline.gpu.hasExactStructs()) byId("device").textContent = ROUGH_DEVICE;
      this.live = new Figures(this.loop);
      this.build();
    } catch (error) {
      this.stopDrawing(error);
    }
  }

  stopDrawing(error) {
    this.loop?.stop(error);
    Object.assign(this, { loop: null, live: null, cause: error });
    this.setSaving(false);
    sayWhyStill(error.message);
    this.build();
  }

  // Other settings may still be drawn, so the controls stay.
  failed(error) {
    this.setSaving(false);
    byId("still").hidden = this.state.moved.size > 0;
    document.body.classList.add("has-failed");
    byId("trouble").textContent = byId("still").hidden ? `This cannot be drawn, because ${error.message}.` : "";
    if (!byId("still").hidden) sayWhyStill(error.message);
  }

  // `changes` may be a function that works them out. What the scene cannot take is refused with a message.
  edit(changes) {
    if (!this.live) return;
    try {
      this.set(edited(this.state, typeof changes === "function" ? changes() : changes));
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof FormulaError)) throw error;
      hint(error.message);
      this.changed();
    }
  }

  set(state) {
    this.own = state;
    this.address.replace(addressOf(this));
    this.changed();
  }

  // `move` is given the camera and the objects' radius.
  moveCamera(move) {
    const [{ state }, { camera: seen, extent }] = [this, this.state.sceneOf()];
    if (state.panes.every(({ pinned }) => pinned.includes("camera.position"))) {
      hint("Each of these pictures has its own point of view, which stays put.");
      return;
    }
    const camera = state.value("page.from_light") ? seen : state.settings.camera;
    this.edit(cameraChanges(camera, move(camera, extent.radius)));
  }

  resetView() {
    this.set(this.state.without((key) => key.startsWith("camera.") || key === "page.from_light"));
  }

  startAgain() {
    clearNotice();
    this.set(this.start);
    this.programs?.exercise?.startAgain();
  }

  // What `shadeview explain --json` prints, for one of the pictures.
  explain(x, y, picture = 0) {
    this.address.catchUp();
    if (!this.live) throw new Error(`nothing can be explained, because ${this.cause.message}`);
    if (!this.state.panes[picture]) throw new RangeError(`there is no picture ${picture}`);
    return explainPixel(this.loop, this.state.sceneOf(this.state.panes[picture]), x, y, this.programs);
  }

  turn(by) {
    const [number, { steps, links }] = [this.number + by, this.page];
    if (steps[number]) {
      this.open(number);
      this.address.push(addressOf(this));
    } else if (links?.[by > 0 ? "next" : "previous"]) {
      this.address.flush();
      location.href = links[by > 0 ? "next" : "previous"];
    }
  }

  showAnswer() {
    if (!this.isAsking) return;
    this.isAsking = false;
    showStill(this);
    showWords(this);
    (document.querySelector("#words .answer") ?? byId("stage")).focus();
    this.changed();
  }

  togglePanel() {
    byId("panel").hidden = document.body.classList.toggle("has-no-panel");
    byId("bring-panel").hidden = !byId("panel").hidden;
    this.changed();
  }

  aimMagnifier(place) {
    this.magnifiedAt = place;
    if (!byId("lens").hidden) magnify(this.panes.all, place);
  }

  // Once the picture is final.
  savePicture() {
    this.setSaving(true);
    this.changed();
  }

  setSaving(isSaving) {
    this.isSaving = isSaving;
    if (byId("save")) byId("save").firstChild.data = isSaving ? "Saving…" : "Save picture";
    byId("saving").hidden = !isSaving;
  }

  // However many things change, the controls are brought up to date once in the next frame.
  changed() {
    document.documentElement.dataset.drawn = "false";
    if (this.isChanged) return;
    this.isChanged = true;
    requestAnimationFrame(() => {
      this.isChanged = false;
      this.updateControls();
      this.cards.arrange(Boolean(this.live));
      showEquation(this);
      if (!this.live) this.panes.update(Infinity);
      this.loop?.wake(); // it may have finished earlier in this frame
    });
    this.loop?.refresh();
  }

  // The figures are worked out as their pictures are begun, so that the two move together.
  layOut() {
    const { state, panes, live, explainedPane } = this;
    this.cards.arrange(true);
    const size = panes.update(this.loop.pipeline.gpu.largest);
    if (!this.isPicture) {
      const diagrams = panes.all.map(({ scene }) => live.diagram(state, scene));
      const focus = explainedPane === null ? null : live.focus(state, panes.all[explainedPane]);
      const name = state.value("page.plot");
      const plot = name === "line" ? null : name ? live.plot(state, panes.all, ownerOf(state)) : undefined;
      this.figures = { diagrams, focus, plot, notes: diagrams[0].notes };
      panes.all.forEach((pane, k) => {
        const steps = k === explainedPane && pane.scene.programs.own ? this.programs.show(pane) : [];
        panes.drawOver(pane, diagrams[k], k === explainedPane ? focus : null, steps);
      });
      this.cards.show(this.figures);
      for (const problem of diagrams[0].problems.slice(0, 1)) hint(problem);
    }
    return [panes.all.map(({ scene, box }) => ({ scene, box })), size];
  }

  drawn() {
    byId("still").hidden = true;
    byId("trouble").replaceChildren();
    document.body.classList.remove("has-failed");
    this.programs?.drawn();
    this.panes.countPaths(this.loop);
    if (this.isPicture || !this.figures.diagrams || this.panes.plans !== this.state.panes) return;
    this.aimMagnifier(this.magnifiedAt);
    if (this.state.value("page.plot") !== "line") return;
    this.figures.plot = this.live.plot(this.state, this.panes.all);
    this.cards.show(this.figures);
  }

  async finished() {
    if (document.body.matches(".has-failed")) return;
    this.programs?.exercise?.judge();
    document.documentElement.dataset.drawn = String(!this.isChanged);
    if (!this.isSaving || this.isEncoding) return;
    const boxes = [byId("stage"), byId("figures")].filter((box) => box.offsetWidth);
    this.isEncoding = true;
    try {
      await save(boxes, this.isPicture ? 1 : Math.min(devicePixelRatio, 2), this.page.title);
    } finally {
      this.isEncoding = false;
      this.setSaving(false);
    }
  }
}
