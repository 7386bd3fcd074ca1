// What annotations come to once their formulas are worked out: shapes in the world, and lines for the board.

// Its `ends` are "plain", "head" or "bars".
export const path = (points, ink, style, ends = "plain") => ({ kind: "path", points, ink, style, ends });

// One that `isSolid` covers all that lies between its points.
export const patch = (points, ink, opacity) => ({ kind: "patch", points, ink, opacity });

// One with a `handle` can be dragged.
export const dotAt = (point, ink, handle = null) => ({ kind: "dot", point, ink, handle });

// It goes from its point in the direction `way`, or square to that.
export const tag = (point, text, ink, way, isSideways) => ({ kind: "tag", point, text, ink, way, isSideways });

// Its `key` is a "swatch", or a "solid" or "dashed" line. With a `depth`, it is a branch of a tree.
export const note = (text, ink = "text", key = null, depth = null) => ({ kind: "note", text, ink, key, depth });
