"""What opens under the picture, in place of the equation: an explanation or a plot."""

HEIGHT = 14.5  # in lines of text
