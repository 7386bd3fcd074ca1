"""What stands under the picture: the equation, or in its place an explanation or a plot."""

HEIGHT = 14.5  # in lines of text
