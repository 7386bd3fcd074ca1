"""Assignments, and what students hand in."""
