"""Running a user's own program: drawing with it, and stepping through it."""
