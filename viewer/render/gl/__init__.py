"""OpenGL's own objects: the context, buffers, textures, programs and render targets."""
