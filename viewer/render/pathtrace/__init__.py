"""The path tracer's pass, and its list of lamps."""
