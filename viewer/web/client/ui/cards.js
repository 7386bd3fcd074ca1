// What stands beside the pictures: the explanation, the board, the plot and the magnifier.
import { SHARED } from "../constants.js";
import { paint } from "../drawing/painting.js";
import { sideView } from "../explain/diagram.js";
import { equationsOf, remarksOf } from "../explain/worked_example.js";
import { clamp, degrees } from "../vectors.js";
import { boardOf } from "./board.js";
import { captionOf, drawChart, wordsOf } from "./chart.js";
import { byId, element, fillIfChanged } from "./elements.js";
import { signMoreBelow } from "./scrolling.js";
import { buildChoosers, equationOf } from "./working.js";

const [LARGEST, SMALLEST] = [1.3, 15]; // the type, in rems and in pixels
const [EMS_ACROSS, EMS_DOWN] = [21, 32]; // that the box and the window have room for, at least
const cover = () => element("div", { class: "cover" }, "?");
const sizeOf = (svg) => [svg.clientWidth, svg.clientHeight];

export class Cards {
  constructor(app) {
    Object.assign(this, { app, showChoosers: buildChoosers(app) });
    signMoreBelow(byId("figures"), "More ↓");
    // Dragging across the plot of a lobe moves its light.
    const drag = (event) => {
      if (!this.plot?.polar || !event.buttons) return;
      const { x, y } = byId("chart").getBoundingClientRect();
      const angle = Math.atan2(x + this.origin[0] - event.clientX, y + this.origin[1] - event.clientY);
      byId("chart").setPointerCapture(event.pointerId);
      app.edit({ "page.incidence": Math.round(clamp(degrees(angle), 0, 89)) });
    };
    for (const kind of ["pointerdown", "pointermove"]) byId("chart").addEventListener(kind, drag);
  }

  // Which there are. This settles the pictures' size, so it comes first.
  arrange(isLive) {
    const { state, explainedPane } = this.app;
    const [isPinned, isExercise] = [explainedPane !== null, Boolean(state.step.trials)];
    const programs = isPinned ? state.entry(state.panes[explainedPane].programs) : {};
    this.refusal = programs.unexplained;
    const shown = {
      exercise: isExercise,
      steps: Boolean(programs.own),
      explanation: isPinned && !programs.own,
      board: state.step.script?.drawn.some(({ kind }) => kind === "note" || kind === "rays"),
      plot: state.value("page.plot"),
      lens: state.value("page.magnify"),
    };
    for (const [name, isShown] of Object.entries(shown)) byId(name).hidden = !(isShown && isLive);
    byId("figures").hidden = !isLive || !Object.values(shown).some(Boolean);
    document.body.classList.toggle("has-figures", !byId("figures").hidden);
    document.body.classList.toggle("is-stacked", !byId("figures").hidden && state.panes.length > 1 && !isExercise);
    document.body.classList.toggle("is-exercise", isExercise && isLive);
  }

  show({ focus, notes, plot }) {
    if (byId("figures").hidden) return;
    if (!byId("explanation").hidden) this.showWorking(focus);
    fillIfChanged(byId("board"), this.app.hides("board") ? null : notes, (own) => (own ? boardOf(own) : cover()));
    this.showCaption(plot);
    this.fit();
    if (focus?.point)
      paint(byId("side"), [sideView(focus, this.rooms.side, this.size, !this.app.state.step.words)], false);
    this.drawPlot();
  }

  showWorking(focus) {
    const equations = focus && equationsOf(focus);
    fillIfChanged(byId("working"), equations, (own) => own?.map(equationOf));
    byId("remarks").textContent = focus ? remarksOf(focus) : this.refusal || SHARED.pixel.OUT_OF_SIGHT;
    byId("side").toggleAttribute("hidden", !focus?.point);
    this.showChoosers(focus);
  }

  // While a picture is being begun, the last plot of it stays.
  showCaption(plot) {
    if (plot === null) return;
    this.plot = this.app.hides("plot") || typeof plot === "string" ? null : plot;
    const words = this.app.hides("plot") ? null : this.plot ? wordsOf(plot) : (plot ?? "");
    fillIfChanged(byId("caption"), words, (own) => (own === null ? cover() : own.verdicts ? captionOf(own) : own));
    byId("chart").toggleAttribute("hidden", !this.plot);
    byId("plot").classList.toggle("has-verdicts", this.plot?.verdicts.length > 0);
    byId("chart").classList.toggle("is-dragged", Boolean(this.plot?.polar));
  }

  drawPlot() {
    if (this.plot) this.origin = drawChart(byId("chart"), this.plot, this.rooms.chart, Math.max(0.9 * this.size, 17.5));
  }

  // As large as fits. Trying sizes is slow, so it is done only when more than the digits has changed.
  fit() {
    const box = byId("figures");
    if (this.app.state.step.trials) return; // an editor's type must hold still
    const shape = [innerWidth, innerHeight, document.body.className, box.textContent.replace(/[\d−]/g, "")].join();
    const cards = [...box.querySelectorAll("[hidden]")].map((card) => card.id).join();
    if (shape + cards === this.fitted) return;
    this.fitted = shape + cards;
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    let size = clamp(Math.min(box.clientWidth / EMS_ACROSS, innerHeight / EMS_DOWN), SMALLEST, LARGEST * rem);
    for (; ; size = Math.max(0.88 * size, SMALLEST)) {
      box.style.fontSize = `${size}px`;
      if (size === SMALLEST || box.scrollHeight <= box.clientHeight) break;
    }
    this.size = 1.2 * size;
    this.rooms = { side: sizeOf(byId("side")), chart: sizeOf(byId("chart")) };
  }
}
