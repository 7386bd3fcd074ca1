"""A small lesson for pages, whose texts would do harm if they were taken for HTML."""

HOSTILE = '</script><img src=x onerror="document.title=1"> <!-- $data ${x} &amp;'
LESSON = f"""
[lesson]
title = '{HOSTILE}'
equation = '{HOSTILE}'
[[lesson.steps]]
text = '{HOSTILE}'
try = "Drag P. At 3?"
answer = "Nine."
controls = ["lights.0.intensity"]
markers = false
annotations = [
  {{ slider = "x", range = [0, 4], whole = true, value = 1, text = "<b>Along" }},
  {{ point = "[x / 4 - 0.5, 0, 1]", drags = "x", text = "</svg>" }},
  {{ note = "{{x ^ 2:0}} squares at {{lights.0.position.1:0}}" }},
]
[[lesson.steps]]
text = "Two."
compare = "objects.0.material.shininess=2,200"
hide = [2]
[camera]
position = [0, 0, 5]
[output]
size = [200, 150]
samples = 1
"""
