"""Formats other than OBJ. trimesh, which is slow to import, is loaded only when one is opened."""
