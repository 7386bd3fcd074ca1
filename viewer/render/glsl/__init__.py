"""A user's own GLSL: translated from its dialect, its inputs named, and run in our context."""
