// A text area with clear ink, over the same text in colours with its lines numbered and its errors marked.
import { element, fill } from "../ui/elements.js";

const INKS = [
  [/^\/\//, "attenuation"],
  [/^([iub]?vec\d|mat\d|float|int|bool|void|in|out|uniform|const|if|else|for|while|return|discard|#\w+)$/, "ambient"],
  [/^\.?\d/, "diffuse"],
];

function colored(line) {
  return line.split(/(\/\/.*|#?\b[A-Za-z_]\w*|\b\d+\.?\d*|\.\d+)/).map((word) => {
    const ink = INKS.find(([pattern]) => pattern.test(word))?.[1];
    return ink ? element("span", { style: `color:var(--${ink})` }, word) : word;
  });
}

export class Editor {
  constructor(text, onChange) {
    const plainly = { spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off" };
    this.area = element("textarea", { "aria-label": "The fragment shader", maxlength: 20000, ...plainly }, text);
    this.lines = element("div", { class: "lines-of-code", "aria-hidden": "true" });
    this.box = element("div", { class: "editor" }, this.lines, this.area);
    this.area.addEventListener("input", () => {
      this.show([]);
      onChange();
    });
    this.area.addEventListener(
      "keydown",
      (event) => event.key === "Enter" && !event.isComposing && this.newLine(event),
    );
    this.show([]);
  }

  // Indented as the last. Only execCommand keeps it in the browser's own undo.
  newLine(event) {
    const [indent] = this.area.value.slice(0, this.area.selectionStart).split("\n").at(-1).match(/^ */);
    if (document.execCommand("insertText", false, `\n${indent}`)) event.preventDefault();
  }

  // With the numbers of the lines that are at fault.
  show(faulty) {
    const lineOf = (line, k) =>
      element("div", { class: faulty.includes(k + 1) && "is-faulty" }, line ? colored(line) : " ");
    fill(this.lines, this.area.value.split("\n").map(lineOf));
  }
}
