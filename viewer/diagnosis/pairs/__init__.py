"""Diagnosing someone's own vertex and fragment shader: feeding them, probing them, and fitting the equation."""
