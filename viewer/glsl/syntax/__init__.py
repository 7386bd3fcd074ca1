"""From text to a tree in which every name is resolved and every expression has its type."""
