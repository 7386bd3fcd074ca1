// The board beside the picture: formulas with their numbers, keys to colours, and trees.
import { cssInk } from "../drawing/marks.js";
import { measure } from "../drawing/typesetting.js";
import { most, range, total } from "../vectors.js";
import { element, spokenOnly, typeset } from "./elements.js";

const FRACTION = /\[([^[\]]*?) \/\/ ([^[\]]*?)\]/;
const KEY = 1.8; // its width, in ems, as are all lengths here

const widthOf = (text, style) => measure(text, 25, style) / 20;

// A line that begins with = goes under the = of the line before.
export function boardOf(notes) {
  let hanging = 0;
  const rows = notes.map((note, number) => {
    const style = note.depth === null ? "formula" : "plain";
    const pieces = style === "plain" ? [note.text] : note.text.split(FRACTION);
    const [own, continues] = [KEY * (Boolean(note.key) + (note.depth ?? 0)), note.text.startsWith("=")];
    if (!continues) hanging = own + (pieces[0].includes("=") ? widthOf(pieces[0].split("=")[0], style) : 1);
    const widths = pieces.map(
      (piece, k) =>
        [widthOf(piece, style), most([piece, pieces[k + 1] ?? ""].map((each) => widthOf(each))) + 0.6, 0][k % 3],
    );
    const text = pieces.map((piece, k) =>
      k % 3 ? k % 3 === 1 && fraction(piece, pieces[k + 1]) : typeset(piece, style),
    );
    const look = `color:${cssInk(note.key ? "text" : note.ink)};--hang:${continues ? hanging : 0}em`;
    const line = element(
      "p",
      { class: note.text || note.depth !== null ? null : "gap", style: look },
      keysOf(notes, number),
      element("span", {}, text),
    );
    return { line, width: (continues ? hanging : own) + total(widths) };
  });
  // In whole ems, so that a number which gains a digit does not shake the whole board.
  const across = Math.ceil(1.02 * most(rows.map((row) => row.width)));
  return element(
    "div",
    { class: "lines", style: `--across:${across}` },
    rows.map((row) => row.line),
  );
}

const fraction = (above, below) =>
  element(
    "span",
    { class: "fraction" },
    element("span", {}, spokenOnly(" the fraction "), typeset(above)),
    element("span", {}, spokenOnly(" over "), typeset(below), spokenOnly(", ")),
  );

// In a tree, a trunk runs down past a line if a later branch leaves it.
function keysOf(notes, number) {
  const { key, ink, depth } = notes[number];
  if (!key) return [];
  const goesOn = (level) => notes.slice(number + 1).find((other) => !(other.depth > level))?.depth === level;
  const trunks = range(depth ?? 0).map((k) => {
    const [isOwn, continues] = [k + 1 === depth, goesOn(k + 1)];
    return element("i", { class: `trunk ${continues ? "whole" : isOwn ? "half" : ""}` }, element("i"));
  });
  return [trunks, element("i", { class: `key ${key}${depth ? " branch" : ""}`, style: `--ink:${cssInk(ink)}` })];
}
