"""Shadows for rasterised pictures: where each light must look, and the shadow maps of what it sees."""
