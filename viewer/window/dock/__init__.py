"""What stands under the picture: the equation, a caption, an explanation or a plot."""
