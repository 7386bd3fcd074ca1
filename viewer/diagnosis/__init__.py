"""Saying why someone else's picture or shader differs from ours, by drawing each possible cause."""
