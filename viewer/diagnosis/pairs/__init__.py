"""Diagnosing someone's own vertex and fragment shader: binding their inputs, probing them, and fitting the equation."""
