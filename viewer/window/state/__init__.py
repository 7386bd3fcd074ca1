"""All that the window remembers, and the ways it changes. Nothing here draws a widget."""
