"""A user's own shaders, wherever they are kept."""
