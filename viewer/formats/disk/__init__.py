"""Bytes and text on disk, whatever their format: finding, reading, and writing whole or not at all."""
