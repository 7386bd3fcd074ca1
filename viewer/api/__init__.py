"""The classes and functions that `viewer` makes public, put together from the layers below."""
