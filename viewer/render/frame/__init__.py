"""What the passes are given: instances, the view, the samples, and lights and materials as uniforms."""
