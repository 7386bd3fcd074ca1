"""An explained pixel for people to read: as a worked example, as a diagram, and as plain text."""
