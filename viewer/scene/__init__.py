"""What to draw, as immutable values. It reaches files only through the Loader that it is given."""
