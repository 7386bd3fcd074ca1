"""Wavefront OBJ and MTL. Lines are handled in bulk with NumPy; only rare statements are read one by one."""
