"""Other courses' own scene files."""
