"""The panel's Shading section, with the conventions and mistakes that fold out of it."""
