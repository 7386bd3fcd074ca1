"""What a shader's inputs are for, and the values that they are given."""
