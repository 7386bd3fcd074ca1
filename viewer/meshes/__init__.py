"""Geometry: read from files or built in, and made ready to draw. No OpenGL here."""
