"""Figures for slides. They are drawn with matplotlib, which is slow to import, so import these only when needed."""
