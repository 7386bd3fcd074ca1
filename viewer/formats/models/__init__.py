"""A reader for each kind of model. trimesh, which is slow to import, is loaded only by those that use it."""
