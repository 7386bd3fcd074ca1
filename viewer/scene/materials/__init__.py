"""The material that a polygon ends up with, from its file, the scene and the defaults."""
