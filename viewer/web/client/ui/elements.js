// Making elements. Text only ever goes in as text nodes.

import { SPOKEN, runsOf } from "../drawing/typesetting.js";

export const byId = (id) => document.getElementById(id);

// "onclick" and its like are listeners. An attribute that is null or false is left out.
function filled(made, attributes, children) {
  for (const name in attributes) {
    const value = attributes[name];
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (value !== null && value !== undefined && value !== false)
      made.setAttribute(name, value === true ? "" : value);
  }
  append(made, children);
  return made;
}

// They may stand in lists within lists. One that is false is left out.
function append(parent, children) {
  for (const child of children) {
    if (Array.isArray(child)) append(parent, child);
    else if (child) parent.append(child);
  }
}

export const element = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export function graphic(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

// For a screen reader alone.
export const spokenOnly = (text) => element("span", { class: "spoken" }, text);

export function typeset(text, style = "formula") {
  return runsOf(text, style).map(({ text: own, face, shift }) => {
    if (!shift) return face === "regular" ? own : element("span", { class: face }, own);
    return [spokenOnly(SPOKEN[shift][0]), element(shift, { class: face }, own), spokenOnly(SPOKEN[shift][1])];
  });
}

export function fill(parent, ...children) {
  parent.replaceChildren();
  append(parent, children);
}

// Text is laid out and read aloud again only if it has changed.
const lastShown = new WeakMap();
export function fillIfChanged(parent, data, make) {
  const text = JSON.stringify(data);
  if (lastShown.get(parent) !== text) fill(parent, make(data));
  lastShown.set(parent, text);
}

const KEY_CAPS = { "Page Up": "PgUp", "Page Down": "PgDn" };

export function keyedButton(label, shortcut, attributes) {
  const key = shortcut && element("kbd", { "aria-hidden": "true" }, KEY_CAPS[shortcut] ?? shortcut);
  return element(
    "button",
    { type: "button", "aria-keyshortcuts": shortcut?.replace(" ", ""), ...attributes },
    label,
    key,
  );
}
