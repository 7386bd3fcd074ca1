// The panel's controls. Each is made once, and gives a function that brings it up to date.
import { clamp, range, times } from "../vectors.js";
import { byId, element, keyedButton, typeset } from "./elements.js";

const STEPS = 200;
const shortNumber = (number) => String(Number(number.toPrecision(3)));

export function flip(state, key) {
  const { values } = state.step.controls[key];
  state.set({ [key]: values[(state.notch(key) + 1) % values.length] });
}

// Gives one function for them all.
export function buildControls(state) {
  const updates = [];
  const sections = state.step.sections.map(({ title, keys, is_folded: isFolded }) => {
    const rows = [];
    let previous = null;
    for (const control of keys.map((key) => state.step.controls[key])) {
      const made = WIDGETS[control.widget](
        control,
        state,
        updates,
        Boolean(control.part) && previous?.help === control.help,
      );
      const isButton = ["modes", "button"].includes(control.widget);
      if (isButton && control.widget === previous?.widget) rows.at(-1).append(...made);
      else rows.push(isButton ? element("div", { class: "buttons" }, made) : made);
      previous = control;
    }
    if (!isFolded) return element("section", { "aria-label": title || null }, title && element("h2", {}, title), rows);
    return element("details", {}, element("summary", {}, title), element("div", {}, rows));
  });
  byId("controls").replaceChildren(...sections);
  return () => updates.forEach((update) => update());
}

function row(control, isContinued, ...inputs) {
  const name = element("span", { "aria-hidden": "true" }, isContinued ? [] : typeset(control.label));
  const part = control.part && element("span", { class: "part", "aria-hidden": "true" }, control.part);
  return element("div", { class: "row", title: control.help || null, "data-key": control.key }, name, part, inputs);
}

function pressable(control, state, updates, [name, shortcut], onclick, isOn) {
  const style = control.key.startsWith("terms.") ? `--ink:var(--${control.key.slice(6)}, var(--accent))` : null;
  const button = keyedButton(name, shortcut, { onclick, style, title: control.help || null, "data-key": control.key });
  updates.push(() => button.setAttribute("aria-pressed", isOn()));
  return button;
}

// From a slider's position to its value, and back.
function scaleOf(control, state) {
  const { values, key, is_whole: isWhole } = control;
  if (values.length) return { last: values.length - 1, value: (k) => values[k], position: () => state.notch(key) };
  const isColor = control.widget === "color";
  const [low, high] = isColor ? [0, Math.max(...control.start, 1)] : control.span;
  const [to, from] = low > 0 && high / low >= 100 ? [Math.log, Math.exp] : [Number, Number];
  const last = isWhole && to === Number ? Math.min(high - low, 1000) : STEPS;
  const number = (k) => from(to(low) + ((to(high) - to(low)) * k) / last);
  const size = () => (isColor ? Math.max(...state.value(key)) : state.value(key));
  let hue = [1, 1, 1]; // a colour that has been taken down to black has none of its own
  return {
    last,
    position: () => clamp((last * (to(Math.max(size(), low)) - to(low))) / (to(high) - to(low)), 0, last),
    value(k) {
      if (!isColor) return isWhole ? Math.round(number(k)) : number(k);
      if (size()) hue = times(state.value(key), 1 / size());
      return times(hue, number(k));
    },
  };
}

function slider(control, state, updates) {
  const [{ key, name }, scale] = [control, scaleOf(control, state)];
  const oninput = (event) => state.set({ [key]: scale.value(Number(event.target.value)) });
  const bar = element("input", { type: "range", min: 0, max: scale.last, "aria-label": name, oninput });
  const onchange = ({ target }) => {
    const typed = clamp(control.is_whole ? Math.round(target.valueAsNumber) : target.valueAsNumber, ...control.limits);
    state.set(Number.isFinite(typed) ? { [key]: typed } : {});
  };
  const isTyped = control.widget === "slider" && !control.values.length;
  const shown = isTyped
    ? element("input", { type: "number", step: "any", "aria-label": `${name}, as a number`, onchange })
    : element("output", { "aria-hidden": "true" });
  updates.push(() => {
    shown.value = shortNumber(Math.max(...[state.value(key)].flat()));
    bar.setAttribute("aria-valuetext", shown.value);
    // Several positions may round to one whole number, and the arrow keys must get past them.
    if (scale.value(Number(bar.value)) !== state.value(key) || bar !== document.activeElement)
      bar.value = scale.position();
  });
  return [bar, shown];
}

function swatch(control, state, updates) {
  const { key, name } = control;
  const oninput = ({ target }) =>
    state.set({ [key]: range(3).map((k) => parseInt(target.value.substr(1 + 2 * k, 2), 16) / 255) });
  const input = element("input", {
    type: "color",
    "aria-label": `${name}, as a colour`,
    disabled: control.values.length > 0,
    oninput,
  });
  const digits = (channel) =>
    Math.round(255 * clamp(channel, 0, 1))
      .toString(16)
      .padStart(2, "0");
  updates.push(() => (input.value = `#${state.value(key).map(digits).join("")}`));
  return input;
}

const WIDGETS = {
  modes: (control, state, updates) =>
    control.names.map((name, k) => {
      const choose = () => state.set({ [control.key]: control.values[k] });
      return pressable(
        control,
        state,
        updates,
        [name, control.shortcuts[k]],
        choose,
        () => state.notch(control.key) === k,
      );
    }),
  button(control, state, updates) {
    const { key, name, shortcuts } = control;
    return [
      pressable(
        control,
        state,
        updates,
        [name, shortcuts[0]],
        () => flip(state, key),
        () => state.notch(key) === 1,
      ),
    ];
  },
  switch(control, state, updates) {
    const box = element("input", { type: "checkbox", onchange: () => flip(state, control.key) });
    updates.push(() => (box.checked = state.value(control.key)));
    return element("label", { class: "row", title: control.help, "data-key": control.key }, box, control.name);
  },
  choice(control, state, updates) {
    const onchange = ({ target }) => state.set({ [control.key]: control.values[target.selectedIndex] });
    const list = element(
      "select",
      { "aria-label": control.name, onchange },
      control.names.map((name) => element("option", {}, name)),
    );
    updates.push(() => (list.selectedIndex = state.notch(control.key)));
    return row(control, false, list);
  },
  slider: (control, state, updates, isContinued) => row(control, isContinued, slider(control, state, updates)),
  color: (control, state, updates) =>
    row(control, false, swatch(control, state, updates), slider(control, state, updates)),
};
