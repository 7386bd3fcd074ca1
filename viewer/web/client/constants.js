// The exporter puts what viewer/web/constants.py lists in place of this, and the files of glsl/ under `glsl`.
export const SHARED = {};
