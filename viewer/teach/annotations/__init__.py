"""Drawing annotations: from formulas to shapes in the world, and from those to marks over a picture and beside it."""
