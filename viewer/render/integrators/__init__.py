"""The ways of drawing. Each is an Integrator, put together from the passes in the folders beside this one."""
