"""From a Scene to pixels, with OpenGL. It opens no file and no window."""
