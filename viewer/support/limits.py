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
PATHS = 65_536
SKY_PIXELS = 8192 * 4096
OBJECTS = 10_000
LIGHTS = 16
ANNOTATIONS = 256
COORDINATE = 1e15
PAGE_TRIANGLES = 1_000_000
PAGE_BYTES = 100 * 10**6
SHADER_BYTES = 4 * 2**20  # a file that holds a user's shaders, or that they include
SHADER_TOKENS = 200_000  # words and signs, with the macros written out
SHADER_NAME = 1024  # letters
SHADER_NUMBERS = 4096  # in one array or struct
SHADER_OPERATIONS = 100_000  # with every call written out, as drivers do
SHADER_TURNS = 30_000  # of all the loops, at one pixel or vertex. Mesa's software driver gives up silently at 65,535
SAMPLERS = 15  # of one program: OpenGL promises 16 texture units, and one is ours
