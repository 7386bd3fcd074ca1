"""Showing why: explanations, comparisons, plots, figures and animations. No window here."""
