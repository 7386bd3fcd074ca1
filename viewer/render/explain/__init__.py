"""One pixel's equation with its numbers, as the shaders work them out."""
