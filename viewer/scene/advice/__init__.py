"""What is worth saying about a scene: warnings, hints, and why a switch has no effect."""
