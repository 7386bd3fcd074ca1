// The panel's controls. Each is made once, and adds a function to `updates` that brings it up to date.
import { SHARED } from "../constants.js";
import { cssInk } from "../drawing/marks.js";
import { rgbOf } from "../scene/checks.js";
import { splitKey } from "../scene/keys.js";
import { same } from "../vectors.js";
import { byId, element, fill, keyedButton, typeset } from "./elements.js";
import { slider } from "./slider.js";

const MODES = Object.values(SHARED.modes);

export const controlsOf = (step) => step.sections.flatMap((section) => section.controls);

// The materials that the panel has a list of, and the one that it shows.
export const ownersIn = (step) => step.sections.find(({ owners }) => owners.length)?.owners ?? [];
export const ownerOf = (state) => ownersIn(state.step)[state.value("page.material")];

const placeOf = (state, key) => state.variable(key).values.findIndex((value) => same(value, state.value(key)));

// What a control's k-th button or key changes.
export function changesFor(state, { key, widget, on }, k) {
  if (widget === "modes") return MODES[k];
  const { values } = state.variable(key);
  return { [key]: values[placeOf(state, key) === on ? 0 : on] };
}

// Why a control would do nothing, if it would.
export function whyIdle(state, { key, widget }) {
  const keys = widget === "modes" ? Object.keys(MODES[0]) : [key];
  const isOwn = ({ pinned }, each) => pinned.includes(each) || pinned.includes(splitKey(each)[0]);
  if (state.panes.every((pane) => keys.every((each) => isOwn(pane, each))))
    return "Each picture has its own value for this.";
  const ignored = SHARED.no_effect.IGNORED_BY_PATHS[key.replace(/^objects\.\d+\./, "")];
  const hasPaths = (pane) => state.entry(pane.programs).paths;
  if (key === "shading.paths" && !state.panes.some(hasPaths)) return "It is for path tracing.";
  return ignored && state.panes.every(hasPaths) ? ignored : "";
}

// Gives one function for them all.
export function buildControls(app) {
  const updates = [];
  const sections = app.state.step.sections.map(({ title, controls, owners, is_folded: isFolded }) => {
    const rows = owners.length > 1 ? [ownerList(owners, app, updates)] : [];
    controls.forEach((control, k) => {
      const keyOf = () => (owners.length ? `${ownerOf(app.state).key}.${control.key.split(".").at(-1)}` : control.key);
      const previous = controls[k - 1];
      const isContinued = Boolean(control.part) && splitKey(previous?.key ?? "")[0] === splitKey(control.key)[0];
      const made = [WIDGETS[control.widget]({ ...control, isContinued }, keyOf, app, updates)].flat();
      updates.push(() => made.forEach((each) => present(each, control, keyOf(), app.state)));
      const isButton = ["modes", "button"].includes(control.widget);
      if (isButton && control.widget === previous?.widget) rows.at(-1).append(...made);
      else rows.push(isButton ? element("div", { class: "buttons" }, made) : made);
    });
    if (!isFolded) return element("section", { "aria-label": title || null }, title && element("h2", {}, title), rows);
    return element("details", {}, element("summary", {}, title), element("div", {}, rows));
  });
  fill(byId("controls"), sections);
  return () => updates.forEach((update) => update());
}

function present(made, control, key, state) {
  const why = whyIdle(state, control);
  made.dataset.key = key;
  made.title = why || control.help;
  made.hidden = control.plots.length > 0 && !control.plots.includes(state.value("page.plot"));
  for (const input of made.matches("button") ? [made] : made.querySelectorAll("input, select"))
    input.disabled = Boolean(why);
}

function row({ label, part, isContinued }, ...inputs) {
  const name = element("span", { class: "name", "aria-hidden": "true" }, !isContinued && typeset(label));
  const component = part && element("span", { class: "part", "aria-hidden": "true" }, part);
  return element("div", { class: part ? "row of-parts" : "row" }, name, component, inputs);
}

// `choose` is given the number of the name that has been chosen.
export function list(label, names, choose) {
  const onchange = ({ target }) => choose(target.selectedIndex);
  return element(
    "select",
    { "aria-label": label, onchange },
    names.map((name) => element("option", {}, name)),
  );
}

function ownerList(owners, app, updates) {
  const made = list(
    "Whose material",
    owners.map(({ name }) => name),
    (k) => app.edit({ "page.material": k }),
  );
  updates.push(() => (made.selectedIndex = app.state.value("page.material")));
  return element("div", { class: "row", "data-key": "page.material" }, made);
}

function pressable(control, k, app, updates, isOn) {
  const style = control.key.startsWith("terms.") ? `--ink:var(--${control.key.slice(6)}, var(--accent))` : null;
  const onclick = () => app.edit(changesFor(app.state, control, k));
  const button = keyedButton(control.names[k] ?? control.label, control.shortcuts[k], { onclick, style });
  updates.push(() => button.setAttribute("aria-pressed", !whyIdle(app.state, control) && isOn(app.state)));
  return button;
}

function swatch({ label }, keyOf, app, updates) {
  const oninput = ({ target }) => app.edit({ [keyOf()]: rgbOf(target.value).map((x) => Number(x.toFixed(3))) });
  const input = element("input", { type: "color", "aria-label": `${label}, as a colour`, oninput });
  updates.push(() => Array.isArray(app.state.value(keyOf())) && (input.value = cssInk(app.state.value(keyOf()))));
  return input;
}

const WIDGETS = {
  modes: (control, _, app, updates) =>
    MODES.map((mode, k) =>
      pressable(control, k, app, updates, (state) => Object.keys(mode).every((key) => state.value(key) === mode[key])),
    ),
  button: (control, _, app, updates) =>
    pressable(control, 0, app, updates, (state) => placeOf(state, control.key) === control.on),
  switch(control, _, app, updates) {
    const box = element("input", { type: "checkbox", onchange: () => app.edit(changesFor(app.state, control)) });
    updates.push(() => (box.checked = app.state.value(control.key)));
    return element("label", { class: "row" }, box, control.label);
  },
  choice(control, _, app, updates) {
    const { key, label, names } = control;
    const { values } = app.state.variable(key);
    const made = list(label, names.slice(0, values.length), (k) => app.edit({ [key]: values[k] }));
    updates.push(() => {
      const sizes = key === "display.cell" && SHARED.dither.CELL_SIZES[app.state.settings.display.dither];
      values.forEach((value, k) => (made.options[k].disabled = Boolean(sizes) && !sizes.includes(value)));
      made.selectedIndex = placeOf(app.state, key);
    });
    return row(control, made);
  },
  slider: (control, ...rest) => row(control, slider(control, ...rest)),
  color: (control, ...rest) => row(control, swatch(control, ...rest), slider(control, ...rest)),
};
