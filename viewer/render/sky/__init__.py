"""A sky on the GPU: its image, its blurred copies, and the chances of aiming at each part."""
