"""Diagrams and formulas as plain marks, which the window and figures both know how to draw."""
