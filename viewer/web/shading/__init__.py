"""The shaders that a page carries: ours and a user's own, each as a browser needs it."""
