"""A user's own GLSL, with no OpenGL: read into one tree, and written out again for each use."""
