"""Every reader and writer of files. Nothing here draws."""
