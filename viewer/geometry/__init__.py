"""Polygons and all that follows from them: normals, UVs, triangles, vertex arrays. It opens no file."""
