"""From a Scene to pixels, with OpenGL. No window here."""
