"""What every layer uses: errors, limits, arrays, colours, progress. It knows nothing of scenes."""
