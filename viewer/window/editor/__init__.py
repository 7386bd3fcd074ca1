"""The editor for a user's own shaders, with their values at a pixel. It is imported when it is first needed."""
