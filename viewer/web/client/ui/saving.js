// Saving what is on the screen as a PNG. The page's own elements are painted, so it cannot hold what they keep back.
import { least, most } from "../vectors.js";
import { element } from "./elements.js";

// The boxes are painted as they lie, with this many pixels for each of the screen's.
export async function save(boxes, ratio, title) {
  const rects = boxes.map((box) => box.getBoundingClientRect());
  const [left, top] = ["left", "top"].map((side) => least(rects.map((rect) => rect[side])));
  const [right, bottom] = ["right", "bottom"].map((side) => most(rects.map((rect) => rect[side])));
  const canvas = element("canvas", {
    width: Math.round(ratio * (right - left)),
    height: Math.round(ratio * (bottom - top)),
  });
  const context = canvas.getContext("2d");
  context.setTransform(ratio, 0, 0, ratio, -ratio * left, -ratio * top);
  context.fillStyle = getComputedStyle(document.body).backgroundColor;
  context.fillRect(left, top, right - left, bottom - top);
  for (const box of boxes) paintElement(context, box);
  const href = URL.createObjectURL(await new Promise((done) => canvas.toBlob(done)));
  const name = title.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "picture";
  element("a", { href, download: `${name}.png` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function paintElement(context, node) {
  const style = getComputedStyle(node);
  if (style.display === "none" || node.matches(".spoken, .unsaved")) return;
  const { x, y, width, height } = node.getBoundingClientRect();
  context.save();
  context.globalAlpha *= Number(style.opacity);
  if (node.matches("path")) paintPath(context, node, style);
  else if (!node.matches("svg *")) paintBox(context, style, [x, y, width, height]);
  if (node.matches("canvas")) {
    context.imageSmoothingEnabled = style.imageRendering !== "pixelated";
    const fit = style.objectFit === "contain" ? Math.min(width / node.width, height / node.height) : 0;
    const [across, down] = fit ? [fit * node.width, fit * node.height] : [width, height];
    context.drawImage(node, x + (width - across) / 2, y + (height - down) / 2, across, down);
  }
  if (style.overflowY !== "visible" && !node.matches("svg *")) {
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
  }
  for (const child of node.childNodes) {
    if (child.nodeName === "#text") paintText(context, child, style);
    else paintElement(context, child);
  }
  context.restore();
}

function paintBox(context, style, [x, y, width, height]) {
  context.fillStyle = style.backgroundColor;
  context.fillRect(x, y, width, height);
  const sides = { Top: [0, 0, 1, 0], Bottom: [0, 1, 1, 1], Left: [0, 0, 0, 1], Right: [1, 0, 1, 1] };
  for (const [side, [a, b, c, d]] of Object.entries(sides)) {
    const wide = parseFloat(style[`border${side}Width`]);
    if (!wide) continue;
    const at = (across, down) => [
      x + wide / 2 + across * Math.max(width - wide, 0),
      y + wide / 2 + down * Math.max(height - wide, 0),
    ];
    Object.assign(context, { strokeStyle: style[`border${side}Color`], lineWidth: wide });
    context.setLineDash(style[`border${side}Style`] === "dashed" ? [2 * wide, wide] : []);
    context.stroke(new Path2D(`M${at(a, b)} ${at(c, d)}`));
  }
  context.setLineDash([]);
}

function paintPath(context, node, style) {
  const [{ x, y }, path] = [node.ownerSVGElement.getBoundingClientRect(), new Path2D(node.getAttribute("d"))];
  context.translate(x, y);
  context.setLineDash(node.getAttribute("stroke-dasharray")?.split(" ").map(Number) ?? []);
  Object.assign(context, {
    fillStyle: style.fill,
    strokeStyle: style.stroke,
    lineWidth: parseFloat(style.strokeWidth),
  });
  Object.assign(context, { lineCap: "round", lineJoin: "round" });
  context[style.fill === "none" ? "stroke" : "fill"](path);
}

// Word by word, each where the browser has put it.
function paintText(context, node, style) {
  const [range, isSvg] = [document.createRange(), Boolean(node.parentElement.closest("svg"))];
  context.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  Object.assign(context, { fillStyle: isSvg ? style.fill : style.color, textAlign: "center", lineJoin: "round" });
  for (const { 0: word, index } of node.data.matchAll(/\S+/g)) {
    range.setStart(node, index);
    range.setEnd(node, index + word.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    const { fontBoundingBoxAscent: ascent = 0.8 * height, fontBoundingBoxDescent: descent = 0.2 * height } =
      context.measureText(word);
    const place = [x + width / 2, y + (height + ascent - descent) / 2];
    if (isSvg && style.stroke !== "none") {
      Object.assign(context, { strokeStyle: style.stroke, lineWidth: parseFloat(style.strokeWidth) });
      context.strokeText(word, ...place);
    }
    context.fillText(word, ...place);
  }
}
