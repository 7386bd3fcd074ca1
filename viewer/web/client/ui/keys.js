// The keys, and the help that lists them.
import { orbited, zoomed } from "../scene/navigation.js";
import { explainMiddle } from "./clicking.js";
import { changesFor, controlsOf, whyIdle } from "./controls.js";
import { byId, element, fill, keyedButton } from "./elements.js";

const MOUSE = [
  ["Click", "Explain that pixel"],
  ["Drag", "Orbit"],
  ["Wheel, pinch", "Zoom"],
  ["Right drag", "Pan (Shift, or two fingers)"],
  ["Drag a light", "Move it"],
  ["Drag a ring", "Move a diagram's point"],
  ["Arrows, + −", "Orbit and zoom"],
  ["Tab", "Panel, after a click on the picture"],
];

// Each is a key, what it is called, and what it does.
function bindingsOf(app) {
  const { state } = app;
  const toggle = (key) => () => app.edit({ [key]: !app.state.value(key) });
  const own = controlsOf(state.step).flatMap((control) =>
    (whyIdle(state, control) ? [] : control.shortcuts).map((shortcut, k) => [
      shortcut,
      control.names[k] ?? control.label,
      () => app.edit(changesFor(app.state, control, k)),
    ]),
  );
  const ofLessons = [
    ["Page Down", "The answer, then the next step", () => (app.isAsking ? app.showAnswer() : app.turn(1))],
    ["Page Up", "Back", () => app.turn(-1)],
    ["Space", "Show the answer", () => app.showAnswer()],
  ];
  const live = [
    ...new Map(own.map((binding) => [binding[0], binding])).values(),
    ...(state.settings.lights.length ? [["V", "From the light", toggle("page.from_light")]] : []),
    ["X", "Explain a point", () => explainMiddle(app)],
    ["Z", "Magnifier", toggle("page.magnify")],
    ["R", "Reset view", () => app.resetView()],
    ["P", "Save picture", () => app.savePicture()],
  ];
  return [...(app.live ? live : []), ...(state.step.words ? ofLessons : []), ["H", "Help", () => showHelp(app)]];
}

export const actionFor = (app, key) => bindingsOf(app).find(([each]) => each === key);

function showHelp(app) {
  const help = byId("help");
  if (help.open) return help.close();
  const rowOf = ([key, does]) => element("div", {}, element("dt", {}, key), element("dd", {}, does));
  const close = keyedButton("Close", null, { onclick: () => help.close() });
  fill(help, element("dl", {}, [...(app.live ? MOUSE : []), ...bindingsOf(app)].map(rowOf)), close);
  return help.showModal();
}

// Digits go by their place, since some layouts need Shift for them.
function nameOf({ code, key, shiftKey }) {
  if (/^Digit\d$/.test(code)) return code.at(-1);
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : /^\p{L}$/u.test(key) && code.replace("Key", "");
  return letter
    ? `${shiftKey ? "Shift+" : ""}${letter}`
    : ({ " ": "Space", PageDown: "Page Down", PageUp: "Page Up" }[key] ?? key);
}

const orbit = (around, over) => (camera) => orbited(camera, around, over);
const zoom = (factor) => (camera, radius) => zoomed(camera, radius, factor);
const MOVES = {
  ...{ ArrowLeft: orbit(-5, 0), ArrowRight: orbit(5, 0), ArrowUp: orbit(0, 5), ArrowDown: orbit(0, -5) },
  ...{ "+": zoom(0.9), "=": zoom(0.9), "-": zoom(1 / 0.9) },
};

// Whether the focused element has its own use for this key.
function isTaken(app, name, target) {
  if (target.matches("textarea")) return true;
  if (name === "Space") return byId("help").open || (!app.isAsking && target.matches("button, input, select, summary"));
  return target.matches("input[type=number]") && /^[\dE]$/.test(name);
}

export function listenToKeys(app) {
  // Tab is how a keyboard gets about, so it is taken only from someone who came to the picture by pointer.
  let tabIsOurs = false;
  byId("stage").addEventListener("pointerdown", () => (tabIsOurs = true));
  byId("stage").addEventListener("blur", () => (tabIsOurs = false));

  document.addEventListener("keydown", (event) => {
    const [name, { target }] = [nameOf(event), event];
    if (event.ctrlKey || event.metaKey || event.altKey || isTaken(app, name, target)) return;
    if (name === "Escape") tabIsOurs = false;
    const move = target.matches("#stage, body") && MOVES[name];
    const panel = name === "Tab" && tabIsOurs && !event.shiftKey && (() => app.togglePanel());
    const run = move ? () => app.moveCamera(move) : panel || (!event.repeat && actionFor(app, name)?.[2]);
    if (!run) return;
    event.preventDefault();
    run();
  });
}
