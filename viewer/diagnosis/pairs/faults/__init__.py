"""What is wrong with a pair of shaders, term by term and line by line."""
