"""Every setting of a scene, with its type, range, default and help. None means "not given"."""

from typing import Annotated, Literal

from msgspec import Meta

from viewer.scene.settings.annotation_schema import Annotation
from viewer.scene.settings.conventions import Conventions
from viewer.scene.settings.declare import Color, Coordinate, Side, Table, Vector, about
from viewer.scene.settings.light_kinds import LIGHT_KINDS, LightKind, LightKindName
from viewer.scene.settings.methods import METHODS, Method, MethodName
from viewer.scene.settings.program_schema import Program
from viewer.scene.settings.specular_models import SPECULAR_MODELS, SpecularModel, SpecularName
from viewer.support import limits

FORMAT = 1

# The four named modes: where the equation is evaluated, and which specular term it uses.
MODES = {
    "flat": {"shading.interpolation": "flat", "shading.specular": "phong"},
    "gouraud": {"shading.interpolation": "gouraud", "shading.specular": "phong"},
    "phong": {"shading.interpolation": "phong", "shading.specular": "phong"},
    "blinn-phong": {"shading.interpolation": "phong", "shading.specular": "blinn"},
}

PATTERNS = ("checker", "brick", "orange-peel", "glaze")
NO_MAP = "none"
SKIES = ("studio", "day", "sunset")

Coefficient = Annotated[float, Meta(ge=0, le=1e60)]  # a2 grows with the inverse square of a model's size

Length = Annotated[float, Meta(ge=0, le=100 * limits.COORDINATE)]
Share = Annotated[float, Meta(ge=0, le=1)]
Row = tuple[Coordinate, Coordinate, Coordinate, Coordinate]
Roughness = Annotated[float, Meta(ge=0.001, le=10)]

# The formatter would spread each declaration over five lines.
# fmt: off

Shown = Literal[
    "everything", "emission", "ambient", "diffuse", "specular", "direct", "bounced",
    "normals", "n-dot-l", "attenuation", "spot", "visibility",
]
Channel = Literal[
    "rgb", "red", "green", "blue", "y", "i", "q", "cyan", "magenta", "yellow", "black", "hue", "saturation", "value",
    "i-color", "q-color",
]


class Camera(Table, frozen=True):
    position: Annotated[Vector, about(
        "Where the eye is. Unset, the camera frames the objects.", "vector")] | None = None
    target: Annotated[Vector, about(
        "The point it looks at. Unset, the objects' centre.", "vector")] | None = None
    up: Annotated[Vector, about(
        "The direction that is up in the picture.", "vector")] = (0, 1, 0)
    projection: Annotated[Literal["perspective", "orthographic"], about(
        "Whether lines of sight meet at the eye or are parallel.")] = "perspective"
    fov: Annotated[float, about(
        "The vertical field of view, in degrees.", label="Field of view", slider=(5, 120), ge=0.01, le=179)] = 40
    height: Annotated[float, about(
        "What an orthographic camera sees from top to bottom. Unset, it follows fov.", gt=0, le=1e18)] | None = None
    near: Annotated[float, about(
        "Nothing nearer than this, along the line of sight, is drawn. Unset, all is.", gt=0, le=1e18)] | None = None


class World(Table, frozen=True):
    ambient: Annotated[Color, about(
        "I_a, the light that arrives from everywhere.", "color", "Ambient I_a")] = (0.2, 0.2, 0.2)
    background: Annotated[Color | Literal["transparent", "environment"], about(
        "What lies behind the objects.", "backdrop")] = (0.055, 0.063, 0.086)
    ground: Annotated[bool, about(
        "Put a floor under the objects, to catch their shadows.")] = False
    environment: Annotated[str, about(
        "A sky that lights the objects, in place of I_a.", "sky")] = NO_MAP
    environment_rotation: Annotated[float, about(
        "Turns the sky about +Y, in degrees.", None, "Turn the sky", (-180, 180), ge=-1e6, le=1e6)] = 0
    environment_intensity: Annotated[float, about(
        "Multiplies the sky's light.", None, "Sky's intensity", (0, 4), ge=0, le=1e6)] = 1


class Shading(Table, frozen=True):
    interpolation: Annotated[Literal["flat", "gouraud", "phong"], about(
        "Evaluate the equation once a polygon, at each vertex, or at each pixel.", label="Evaluate")] = "phong"
    specular: Annotated[SpecularName, about(
        "Which specular term to use.", label="Highlight")] = "phong"
    perspective_correct: Annotated[bool, about(
        "Interpolate in 3D. Off, on the screen, as scan-line formulas do.", label="Interpolate in 3D")] = True
    energy_conserving: Annotated[bool, about(
        "Scale the Phong or Blinn highlight so that it reflects no more light than arrives.")] = False
    method: Annotated[MethodName, about(
        "Draw the polygons one by one, follow rays from the eye, or follow light as it bounces.")] = "raster"
    bounces: Annotated[int, about(
        "How often a ray or a path may be reflected or refracted.", slider=(0, 12), ge=0, le=limits.BOUNCES)] = 5
    paths: Annotated[int, about(
        "How many paths a pixel is the mean of, under path tracing.", slider=(1, 1024), ge=1, le=limits.PATHS)] = 256
    show: Annotated[Shown, about(
        "The whole equation, or one part of it alone.")] = "everything"
    show_light: Annotated[int, about(
        "The light whose N·L, attenuation, spot factor or visibility is shown.", ge=0, lt=limits.LIGHTS)] = 0


class Terms(Table, frozen=True):
    emission: Annotated[bool, about("k_e, the surface's own glow. Off, 0.")] = True
    ambient: Annotated[bool, about("k_a I_a. Off, 0.")] = True
    diffuse: Annotated[bool, about("Lambert's term. Off, 0.")] = True
    specular: Annotated[bool, about("The highlight. Off, 0.")] = True
    attenuation: Annotated[bool, about("Fading with distance. Off, f_att is 1.")] = True
    spot: Annotated[bool, about("Spotlights' cones. Off, they shine as point lights.")] = True
    shadows: Annotated[bool, about("Objects block light. Off, visibility is 1.")] = False
    fresnel: Annotated[bool, about("W rises to 1 at grazing incidence. Off, it is k_s.")] = False


class Display(Table, frozen=True):
    encoding: Annotated[Literal["linear", "srgb", "gamma"], about(
        "Show intensities as they are, as textbooks do, or encode them: as sRGB, or as I^(1/gamma).")] = "linear"
    gamma: Annotated[float, about(
        "That of the gamma encoding.", slider=(1, 3), ge=0.1, le=10)] = 2.2
    channel: Annotated[Channel, about(
        "Show the colours, or one component of a colour model.")] = "rgb"
    levels: Annotated[int, about(
        "How many intensities each channel of a pixel can have.", ge=2, le=256)] = 256
    dither: Annotated[Literal["none", "random", "ordered", "halftone"], about(
        "How intensities between two levels are shown.")] = "none"
    cell: Annotated[int, about(
        "The side of a cell: 2, 4 or 8 for ordered dither, and 2, 3 or 4 for a halftone.", ge=2, le=8)] = 2
    shuffle: Annotated[bool, about(
        "Turn each halftone cell at random, to break up the regular texture.", label="Shuffle the patterns")] = False
    seed: Annotated[int, about(
        "Picks the noise for random dither, shuffling and paths.", slider=(0, 99), ge=-(2**31), le=2**31 - 1)] = 0
    exposure: Annotated[float, about(
        "Multiplies I by 2 to this power, as a camera's stops do.", slider=(-5, 5), ge=-40, le=40)] = 0
    tone_map: Annotated[Literal["none", "reinhard", "filmic"], about(
        "Squeezes bright intensities into 0..1, where they would be clipped.")] = "none"


class Overlays(Table, frozen=True):
    wireframe: Annotated[bool, about("Draw the polygons' edges.")] = False
    triangles: Annotated[bool, about("The wireframe shows the triangles that polygons are cut into.")] = False
    normals: Annotated[bool, about("Draw the normals that the lighting uses.")] = False
    clipping: Annotated[bool, about("Stripe the pixels whose intensity is above 1.", label="Mark clipping")] = False


class Output(Table, frozen=True):
    size: Annotated[tuple[Side, Side], about(
        "The size of a saved picture, in pixels.", "size")] = (1280, 720)
    samples: Annotated[int, about(
        "Samples in each pixel, for anti-aliasing. 1 is none.", slider=(1, 16), ge=1, le=limits.SAMPLES)] = 4


class Light(Table, frozen=True):
    kind: Annotated[LightKindName, about(
        "The kind of source.")] = "point"
    enabled: Annotated[bool, about(
        "Whether it shines.")] = True
    position: Annotated[Vector, about(
        "Where it is. A directional light ignores this.", "vector")] = (2, 3, 4)
    direction: Annotated[Vector, about(
        "The way the light travels. A point light ignores this.", "vector")] = (0, -1, 0)
    color: Annotated[Color, about(
        "I_l is color × intensity.", "color", "Colour")] = (1, 1, 1)
    intensity: Annotated[float, about(
        "I_l is color × intensity.", slider=(0, 4), ge=0, le=1e60)] = 1
    attenuation: Annotated[tuple[Coefficient, Coefficient, Coefficient], about(
        "a0, a1 and a2 in f_att = 1 / (a0 + a1 d + a2 d²).", label="Falloff")] = (1, 0, 0)
    cutoff: Annotated[float, about(
        "Half the angle of a spot's cone, in degrees.", slider=(1, 90), gt=0, le=90)] = 30
    exponent: Annotated[float, about(
        "How fast a spot dims away from its axis.", slider=(0, 128), ge=0, le=1e6)] = 0
    size: Annotated[tuple[Length, Length], about(
        "An area light's two sides.")] = (1, 1)
    samples: Annotated[int, about(
        "An area light is this many point lights along each side.", slider=(1, 8), ge=1, le=limits.AREA_SAMPLES)] = 4
    inner_cutoff: Annotated[float, about(
        "A spot fades out from this angle to its cutoff. Unset, its edge is hard.", ge=0, le=90)] | None = None
    ambient: Annotated[Color, about(
        "Times intensity, f_att, f_spot and k_a, it is added with no shadow.", "color", "Own ambient")] = (0, 0, 0)
    specular: Annotated[Color, about(
        "The colour that its highlight has in place of `color`.", "color", "Own specular")] | None = None


class MaterialOverride(Table, frozen=True):
    ambient: Annotated[Color, about(
        "k_a. Unset, it follows diffuse.", "color", "Ambient k_a")] | None = None
    diffuse: Annotated[Color, about(
        "k_d, the colour of the paint.", "color", "Diffuse k_d")] | None = None
    specular: Annotated[Color, about(
        "k_s, the colour of the highlight.", "color", "Specular k_s")] | None = None
    shininess: Annotated[float, about(
        "n. The larger, the tighter the highlight.", None, "Shininess n", (1, 500), ge=0, le=1e6)] | None = None
    emission: Annotated[Color, about(
        "k_e, a glow. Only under path tracing does it light anything else.", "color", "Emission k_e")] | None = None
    transparency: Annotated[float, about(
        "r, the share of what lies behind that shows through.", ge=0, le=1)] | None = None
    translucency: Annotated[float, about(
        "The share of diffuse light that comes through from the other side.", ge=0, le=1)] | None = None
    # With a Share as the number, msgspec 0.23 crashes in the garbage collector. So validate.py checks its range.
    reflectivity: Annotated[float | tuple[Share, Share, Share], about(
        "The share of the mirrored ray that is added, under ray tracing.", "share")] | None = None
    ior: Annotated[float, about(
        "The index of refraction, under ray tracing.", None, "Refraction", (1, 2.5), ge=0.1, le=10)] | None = None
    roughness: Annotated[tuple[Roughness, Roughness], about(
        "Ward's α_t and α_b: the highlight's width around the grain and along it.")] | None = None
    grain: Annotated[Vector, about(
        "Ward's axis, in the object's own space. The brushing runs around it.", "vector")] | None = None
    texture: Annotated[str, about(
        "Multiplies k_a and k_d.", "map")] | None = None
    specular_texture: Annotated[str, about(
        "Multiplies the highlight.", "map", "Gloss map")] | None = None
    emission_texture: Annotated[str, about(
        "Multiplies k_e.", "map", "Glow map")] | None = None
    alpha_texture: Annotated[str, about(
        "Cuts the surface away where it is 0: an image's alpha, or else its luminance.", "map", "Alpha map",
    )] | None = None
    bump: Annotated[str, about(
        "Tilts the normal. An image may hold heights or normals.", "map")] | None = None
    texture_scale: Annotated[float, about(
        "How many times the textures and bumps repeat.", None, "Repeats", (0.1, 20), gt=0, le=1e4)] | None = None
    bump_strength: Annotated[float, about(
        "Multiplies the bumps' slopes.", None, "Bump depth", (0, 4), ge=-1e3, le=1e3)] | None = None
    two_sided: Annotated[bool, about(
        "Off, the eye, mirrors and lights pass through a polygon's rear.", label="Two-sided")] | None = None


class Part(Table, frozen=True):
    name: Annotated[str, about("The name of one of the mesh's own materials.")] = ""
    material: Annotated[MaterialOverride, about(
        "Overrides for the polygons of that material alone.")] = MaterialOverride()


class Object(Table, frozen=True):
    mesh: Annotated[str, about(
        "A built-in mesh's name, or a file.", min_length=1, pattern=r"^[^\x00]*$")] = "sphere"
    detail: Annotated[int, about(
        "How finely a built-in mesh is divided.", slider=(1, 128), ge=1, le=limits.DETAIL)] | None = None
    crease: Annotated[float, about(
        "Computed normals stay sharp at edges sharper than this, in degrees.", ge=0, le=180)] = 60
    weighted_normals: Annotated[bool, about(
        "In a computed normal, each polygon counts by its area and its angle. It keeps a CAD part's faces flat.",
    )] = False
    up: Annotated[Literal["y", "z"], about(
        "The mesh's own up axis. With z it is stood upright first.", label="Up axis")] = "y"
    mend_materials: Annotated[bool, about(
        "Correct exporters' habits, such as Ka 1 1 1. Off, use the file's values as they are.")] = True
    drop_specks: Annotated[bool, about(
        "Leave out a file's stray polygons that lie far from the rest.", label="Leave out far specks")] = False
    scale: Annotated[Vector, about(
        "Applied first. A negative number mirrors.", "scale")] = (1, 1, 1)
    rotation: Annotated[Vector, about(
        "Degrees about X, then Y, then Z.", "vector")] = (0, 0, 0)
    position: Annotated[Vector, about(
        "Applied last.", "vector")] = (0, 0, 0)
    matrix: Annotated[tuple[Row, Row, Row, Row], about(
        "For column vectors. It takes the place of scale, rotation and position.", "matrix")] | None = None
    exact: Annotated[bool, about(
        "The ray tracer meets the built-in sphere as a true sphere.", label="True sphere")] = False
    slice: Annotated[tuple[Share, Share, Share], about(
        "How much of a colour solid is kept along each of its model's axes.")] = (1, 1, 1)
    mark: Annotated[Color, about(
        "A colour to point out in a colour solid.", "color", "Marked colour")] | None = None
    casts_shadow: Annotated[bool, about(
        "Off, light passes through it, as through the glass of a lamp.", label="Casts a shadow")] = True
    material: Annotated[MaterialOverride, about(
        "A key given here overrides the mesh's own materials.")] = MaterialOverride()
    parts: Annotated[tuple[Part, ...], about(
        "Overrides for single materials of the mesh.", max_length=4096)] = ()


class Settings(Table, frozen=True):
    format: Annotated[int, about("The version of the file format.", ge=1, le=FORMAT)] = FORMAT
    mistakes: Annotated[tuple[str, ...], about("Classic mistakes to make on purpose.", "mistakes")] = ()
    camera: Annotated[Camera, about("The point of view.")] = Camera()
    world: Annotated[World, about("What surrounds the objects.")] = World()
    shading: Annotated[Shading, about("Where and how the equation is evaluated.")] = Shading()
    terms: Annotated[Terms, about("A switch for each part of the equation.")] = Terms()
    conventions: Annotated[Conventions, about("The small ways in which courses differ.")] = Conventions()
    display: Annotated[Display, about("From intensity to pixel.")] = Display()
    overlays: Annotated[Overlays, about("Drawn over the surfaces, in saved pictures too.")] = Overlays()
    program: Annotated[Program, about("Your own shaders, in place of the built-in ones.")] = Program()
    output: Annotated[Output, about("The saved picture.")] = Output()
    lights: Annotated[tuple[Light, ...], about(
        "Unset, a rig fitted to the objects, unless there is a sky. `lights = []` is none.",
        max_length=limits.LIGHTS)] | None = None
    objects: Annotated[tuple[Object, ...], about(
        "Unset, one sphere. `objects = []` is none.", max_length=limits.OBJECTS)] = (Object(),)
    annotations: Annotated[tuple[Annotation, ...], about(
        "Labels, arrows and guides, for the window and figures.", max_length=limits.ANNOTATIONS)] = ()


def mode_of(shading: Shading) -> str | None:
    chosen = {"shading.interpolation": shading.interpolation, "shading.specular": shading.specular}
    return next((mode for mode, changes in MODES.items() if changes == chosen), None)


def method_of(shading: Shading) -> Method:
    return METHODS[shading.method]


def specular_model_of(shading: Shading) -> SpecularModel:
    return SPECULAR_MODELS[shading.specular]


def kind_of(light: Light) -> LightKind:
    return LIGHT_KINDS[light.kind]


def fades(light: Light) -> bool:
    return kind_of(light).has_position and light.attenuation != (1, 0, 0)


def shows_sky(world: World) -> bool:
    """With no environment, a background of "environment" is the plain colour I_a."""
    return world.background == "environment" and world.environment != NO_MAP
