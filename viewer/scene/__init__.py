"""What to draw: the settings, their dotted keys, and the files they live in. No OpenGL here."""
