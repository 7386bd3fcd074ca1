"""Framing the objects, moving the camera, and mapping between the world and the screen."""
