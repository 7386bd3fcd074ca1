"""What the tree says of a shader's lighting, and the small changes that might put it right."""
