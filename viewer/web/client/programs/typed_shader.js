// An exercise's fragment shader as the reader has typed it, made ready for the browser. Every line keeps its number.
// It guards the loops, and to step through it, notes each plain assignment. It cannot tell what is undefined.
import { SHARED } from "../constants.js";
import { range } from "../vectors.js";

const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|^[ \t]*#.*|[A-Za-z_]\w*|[\d.]+\w*|\+\+|--|[-+*/<>=!]=|\S/gm;
const BASES = { "": "float", i: "int", u: "uint", b: "bool" };
const ASSIGNING = /^([-+*/]?=|\+\+|--)$/;

function typeNamed(name) {
  const [, prefix, rows] = name.match(/^([iub]?)vec([234])$/) ?? [];
  if (rows) return { base: BASES[prefix], rows: Number(rows), columns: 1 };
  return Object.values(BASES).includes(name) ? { base: name, rows: 1, columns: 1 } : null;
}

class Rewriting {
  constructor(text, file) {
    Object.assign(this, { text, file, sites: [], insertions: [], types: new Map(), inputs: [], output: null });
    this.tokens = [...text.matchAll(TOKEN)].filter(([word]) => !/^\s*(\/\/|\/\*|#)/.test(word));
  }

  word(at) {
    return this.tokens[at]?.[0] ?? "";
  }

  lineOf(at) {
    return this.text.slice(0, this.tokens[at].index).split("\n").length;
  }

  // The next of these signs that is not inside brackets.
  next(at, signs) {
    for (let depth = 0; at < this.tokens.length && (depth || !signs.includes(this.word(at))); at++)
      depth += "([".includes(this.word(at)) - ")]".includes(this.word(at));
    return at;
  }

  insert(before, text) {
    if (before < this.tokens.length) this.insertions.push([this.tokens[before].index, text]);
  }

  site(kind, line, parts = [], text = "") {
    return this.sites.push({ kind, stage: "fragment", line, file: this.file, text, parts });
  }

  note(kind, line, name, text = "") {
    const type = this.types.get(name);
    const site = this.site(kind, line, [[name, type]], text);
    const asBits = type.base === "float" ? "floatBitsToUint" : "uint";
    const bits = range(6).map((k) => (k < type.rows ? `${asBits}(${name}${type.rows > 1 ? `[${k}]` : ""})` : "0u"));
    return range(Math.ceil(type.rows / 3))
      .map((k) => `sv_put(${site}, ${bits.slice(3 * k, 3 * k + 3).join(", ")})`)
      .join(", ");
  }

  guard(at) {
    const first = this.word(at) === "for" ? this.next(at + 2, [";"]) + 1 : at + 2;
    const last = this.next(first, [";", ")"]);
    this.insert(first, `sv_turn(${this.site("endless", this.lineOf(at))})${first < last ? " && (" : ""}`);
    if (first < last) this.insert(last, ")");
  }

  // Gives the names that are given a value.
  declare(at, depth) {
    const [given, end] = [[], this.next(at, [";", ")"])];
    for (
      let name = at + 1;
      name < end && /^[a-z_]/i.test(this.word(name));
      name = this.next(name, [",", ";", ")"]) + 1
    ) {
      if (typeNamed(this.word(name)) || /^(in|out|inout|const|\w+p)$/.test(this.word(name))) break;
      if ("([".includes(this.word(name + 1))) this.types.delete(this.word(name));
      else this.types.set(this.word(name), typeNamed(this.word(at)));
      if (!depth && this.word(at - 1) === "in" && this.word(end) === ";") this.inputs.push(name);
      if (!depth && this.word(at - 1) === "out" && this.word(end) === ";") this.output ??= this.word(name);
      if (this.word(name + 1) === "=") given.push(this.word(name));
    }
    return given;
  }

  read(isTraced) {
    let [depth, brackets] = [0, 0];
    this.tokens.forEach(([word], at) => {
      [depth, brackets] = [depth + (word === "{") - (word === "}"), brackets + (word === "(") - (word === ")")];
      const [end, line] = [this.next(at, [";"]), () => this.lineOf(at)];
      const isNoted = isTraced && depth > 0 && !brackets;
      if (["for", "while"].includes(word) && this.word(at + 1) === "(") this.guard(at);
      if (word === "discard" && isTraced) {
        this.insert(
          at,
          `{ sv_put(${this.site("discard", line())}, 0u, 0u, 0u); sv_is_over = true; if (sv_wanted == -2) `,
        );
        this.insert(end + 1, "}");
      } else if (typeNamed(word) && /^[a-z_]/i.test(this.word(at + 1))) {
        const given = this.declare(at, depth);
        if (isNoted && given.length)
          this.insert(end, `; ${given.map((name) => this.note("value", line(), name)).join(", ")}`);
      } else if (isNoted && this.types.has(word) && /^([;{})]|else|do)$/.test(this.word(at - 1))) {
        const sign = this.word(at + (this.word(at + 1) === "." ? 3 : 1));
        if (ASSIGNING.test(sign)) this.insert(end, `, ${this.note("value", line(), word)}`);
      }
    });
  }

  rewritten(fed) {
    const ordered = this.insertions.map((each, k) => [...each, k]).sort((a, b) => b[0] - a[0] || b[2] - a[2]);
    const text = ordered.reduce((so, [at, added]) => so.slice(0, at) + added + so.slice(at), this.text);
    // A browser takes no #version but its own, and no initialiser for a uniform. One not fed becomes a variable.
    const plain = (whole, type, name) =>
      fed.includes(name) ? `uniform ${type} ${name}` : whole.replace("uniform", "");
    return text.replace(/^[ \t]*#[ \t]*version.*/m, "").replace(/^[ \t]*uniform +(\w+) +(\w+) *=[^;\n]*/gm, plain);
  }
}

// Gives its source, and the sites that it reports.
export function typedShader(text, use, { file, feeds }) {
  const [isTraced, rewriting] = [use !== "draw", new Rewriting(text, file)];
  rewriting.read(isTraced);
  const output = rewriting.output ?? "sv_none";
  const inputs = rewriting.inputs.map((at) => [rewriting.lineOf(at), rewriting.word(at)]);
  const color = `vec3(${output}${rewriting.types.get(output)?.rows === 2 ? ", 0.0" : ""})`;
  const first = isTraced ? inputs.map(([line, name]) => `${rewriting.note("input", line, name)};`).join(" ") : "";
  const last = isTraced
    ? `${rewriting.output ? rewriting.note("return", 0, output, "main") : ""}; ` +
      "sv_pixel = sv_wanted < 0 ? uvec4(sv_label, 0, sv_count, sv_endless) : sv_word;"
    : `sv_pixel = vec4(mix(${color}, vec3(0.0), isnan(${color})), sv_endless > 0 ? -float(sv_endless) : 1.0);`;
  const source = [
    SHARED.printer.BROWSER_HEADER + (isTraced ? SHARED.tracing.RECORD : ""),
    `out ${isTraced ? "uvec4" : "vec4"} sv_pixel; vec4 sv_none = vec4(0.0); int sv_turns = 0, sv_endless = 0;`,
    `bool sv_turn(int site) { if (++sv_turns <= ${SHARED.limits.SHADER_TURNS}) return true;`,
    "if (sv_endless == 0) sv_endless = site; return false; }",
    "#define main sv_main\n#line 1",
    rewriting
      .rewritten(feeds.map(({ name }) => name))
      .replace(new RegExp(`(layout *\\(.*\\) *)?\\bout( +\\w+ +${output} *;)`), "$2"),
    `#undef main\nvoid main() { ${first} sv_main(); ${last} }`,
  ];
  return { source: source.join("\n"), sites: rewriting.sites };
}
