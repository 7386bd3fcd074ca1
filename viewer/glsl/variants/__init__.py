"""The tree written out as GLSL again: as it is, to draw with, to show a variable, to step through, for a browser."""
