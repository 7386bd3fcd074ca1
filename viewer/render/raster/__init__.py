"""The passes that draw triangles and lines."""
