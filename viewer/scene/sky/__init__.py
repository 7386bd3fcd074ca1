"""The sky around a scene."""
