"""What annotations say: their formulas, the functions in them, and their texts. `teach/annotations/` draws them."""
