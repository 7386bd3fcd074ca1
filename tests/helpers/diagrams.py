"""Working annotations out, and reading their numbers back."""

import re

from viewer.scene.annotations.calculator import slider_key
from viewer.scene.annotations.script import script_of
from viewer.teach.annotations.construction import diagram_of
from viewer.teach.annotations.shader_answers import ShaderAnswers
from viewer.teach.annotations.shapes import Tag


def slid(scene, **sliders):
    numbers = script_of(scene.settings.annotations).sliders
    return scene.replace({slider_key(scene, numbers[name]): value for name, value in sliders.items()})


def diagram(pipeline, scene):
    made = diagram_of(scene, ShaderAnswers(pipeline, scene))
    assert made.problems == []
    return made


def texts(made):
    return [note.text for note in made.notes if note.text] + [tag.text for tag in made.shapes if isinstance(tag, Tag)]


def numbers_in(text):
    return [float(number) for number in re.findall(r"(?<![\w_^])-?\d+\.?\d*", text.replace("−", "-"))]
