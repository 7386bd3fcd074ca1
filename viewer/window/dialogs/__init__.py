"""What floats over the window for a while: messages, help, and choosing a file."""
