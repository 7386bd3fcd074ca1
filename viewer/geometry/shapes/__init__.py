"""The built-in meshes, made from formulas."""
