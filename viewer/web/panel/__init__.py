"""What a page lets its reader change: the keys and their values, the controls for them, and where those stand."""
