"""From keys and the pointer to changes of state."""
