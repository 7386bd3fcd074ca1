"""The default rig, the kinds of light, and moving them."""
