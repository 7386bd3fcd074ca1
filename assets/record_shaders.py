"""Adds today's shaders to released-shaders.txt. Run it after changing one, and never remove a released line."""

from viewer.formats.shader_folder import RELEASED, released_fingerprints, todays_fingerprints

RELEASED.write_text("\n".join(sorted({*released_fingerprints(), *todays_fingerprints()})) + "\n", newline="\n")
