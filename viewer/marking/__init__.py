"""Marking a class: each submission is drawn beside the solution, in a process of its own."""
