"""The classic mistakes, which a scene can make on purpose: what each is, when it shows, and how it is made."""
