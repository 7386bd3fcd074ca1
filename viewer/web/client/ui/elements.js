// Making elements. Text only ever goes in as text nodes.

export const byId = (id) => document.getElementById(id);

// "onclick" and its like are listeners. An attribute that is null or false is left out.
function filled(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (value !== null && value !== undefined && value !== false)
      made.setAttribute(name, value === true ? "" : value);
  }
  made.append(...children.flat(Infinity).filter(Boolean));
  return made;
}

export const element = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export function graphic(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export const typeset = (runs) => runs.map(([text, style]) => element("span", { class: style }, text));

export function keyedButton(label, shortcut, attributes) {
  const key = shortcut && element("kbd", { "aria-hidden": "true" }, shortcut);
  return element(
    "button",
    { type: "button", "aria-keyshortcuts": shortcut?.replace(" ", ""), ...attributes },
    label,
    key,
  );
}
