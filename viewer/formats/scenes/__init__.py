"""Scenes and lessons as TOML, and inside a saved PNG."""
