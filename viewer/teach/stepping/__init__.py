"""A user's program at one pixel, step by step: in text, as a listing, and as arrows on the surface."""
