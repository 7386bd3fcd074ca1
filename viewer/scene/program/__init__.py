"""A user's own shaders as a part of a scene: their text, and what of the scene each input gets."""
