// The keys, and the help that lists them.
import { flip } from "./controls.js";
import { byId, element, keyedButton } from "./elements.js";

const MOUSE = [
  ["Drag", "Orbit"],
  ["Wheel, pinch", "Zoom"],
  ["Right drag", "Pan (Shift, or two fingers)"],
  ["Drag a light", "Move it"],
  ["Drag a ring", "Move a diagram's point"],
];

// Each is a key, what it is called, and what it does.
function bindingsOf(app) {
  const { state } = app;
  const own = Object.values(state.step.controls).flatMap(({ key, shortcuts, names, name, values, widget }) => {
    return shortcuts.map((shortcut, k) => {
      return widget === "modes"
        ? [shortcut, names[k], () => state.set({ [key]: values[k] })]
        : [shortcut, name, () => flip(state, key)];
    });
  });
  const ofLessons = [
    ["Page Down", "Next", () => app.turn(1)],
    ["Page Up", "Back", () => app.turn(-1)],
    ["Space", "Show the answer", () => app.showAnswer()],
  ];
  const fromLight = ["V", "From the light", () => state.look({ isAtLight: !state.isAtLight, orbit: null })];
  return [
    ...own,
    ...(state.step.words ? ofLessons : []),
    ...(state.step.panes.every((pane) => pane.from_light) ? [fromLight] : []),
    ["Z", "Magnifier", () => state.look({ isMagnified: !state.isMagnified })],
    ["R", "Reset", () => state.reset()],
    ["P", "Save the picture", () => app.savePicture()],
    ["H", "Help", () => showHelp(app)],
  ];
}

export const actionFor = (app, key) => bindingsOf(app).find(([each]) => each === key);

export function showHelp(app) {
  const help = byId("help");
  if (help.open) return help.close();
  const more = [["Arrows, + −", "Orbit and zoom"], ["Tab", "Panel, after a click on the picture"], ...MOUSE];
  const rows = [...bindingsOf(app), ...more].map(([key, does]) =>
    element("div", {}, element("dt", {}, key), element("dd", {}, does)),
  );
  help.replaceChildren(element("dl", {}, rows), keyedButton("Close", null, { onclick: () => help.close() }));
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

const MOVES = {
  ...{ ArrowLeft: { around: -5 }, ArrowRight: { around: 5 }, ArrowUp: { over: 5 }, ArrowDown: { over: -5 } },
  ...{ "+": { zoom: 0.9 }, "=": { zoom: 0.9 }, "-": { zoom: 1 / 0.9 } },
};

export function listenToKeys(app) {
  // Tab is how a keyboard gets about, so it is taken only from someone who came to the picture by pointer.
  let tabIsOurs = false;
  byId("stage").addEventListener("pointerdown", () => (tabIsOurs = true));
  byId("stage").addEventListener("blur", () => (tabIsOurs = false));

  document.addEventListener("keydown", (event) => {
    const [name, { target }] = [nameOf(event), event];
    const isTyping = target.matches("select, input[type=number]") && !name.startsWith("Page");
    if (
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      isTyping ||
      (name === "Space" && target.matches("button, input, summary"))
    )
      return;
    if (name === "Escape") tabIsOurs = false;
    const move = target.matches("#stage, body") && MOVES[name];
    const panel = name === "Tab" && tabIsOurs && !event.shiftKey && (() => app.togglePanel());
    const run = move ? () => app.orbit(move) : panel || (!event.repeat && actionFor(app, name)?.[2]);
    if (!run) return;
    event.preventDefault();
    run();
  });
}
