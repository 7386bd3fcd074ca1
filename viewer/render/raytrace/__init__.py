"""Ray tracing: the scene as tables for shaders/raytrace, and the draws that work through a picture."""
