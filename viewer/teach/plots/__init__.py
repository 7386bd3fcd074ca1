"""The equation measured over angles and distances."""
