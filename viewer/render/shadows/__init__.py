"""Shadows for rasterised pictures: where each light must look, and the depth maps of what it sees."""
