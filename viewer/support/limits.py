"""The largest inputs accepted. Each is checked before memory is set aside for it."""

MODEL_BYTES = 4 * 2**30
SCENE_BYTES = 16 * 2**20
MATERIAL_LIBRARY_BYTES = 64 * 2**20
IMAGE_BYTES = 2**30
TRIANGLES = 30_000_000
DETAIL = 1024
PICTURE_SIDE = 16_384
TEXTURE_SIDE = 16_384
SAMPLES = 64
AREA_SAMPLES = 32
BOUNCES = 30  # so that every ray of a pixel can have a 32-bit number
OBJECTS = 10_000
LIGHTS = 16
ANNOTATIONS = 256
COORDINATE = 1e15
PAGE_TRIANGLES = 1_000_000
PAGE_BYTES = 100 * 10**6
