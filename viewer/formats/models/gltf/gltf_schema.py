"""The parts of a glTF 2.0 document that are read, with the specification's defaults."""

import re
from typing import Annotated, Any, Literal, TypeVar

import msgspec
from msgspec import Meta

from viewer.support.errors import InputError

Index = Annotated[int, Meta(ge=0, lt=2**40)]
Number = Annotated[float, Meta(ge=-1e30, le=1e30)]
Pair = tuple[Number, Number]
Triple = tuple[Number, Number, Number]
Four = tuple[Number, Number, Number, Number]
Kind = TypeVar("Kind")


class FlawError(InputError):
    """What is wrong with a document. The reader adds the file's name."""


def converted(data: Any, kind: type[Kind], where: str = "") -> Kind:
    try:
        return msgspec.convert(data, kind, strict=False)  # exporters write whole numbers as 1.0, too
    except msgspec.ValidationError as error:
        cause, _, place = str(error).partition(" - at `$")
        place = f"{where}{place.rstrip('`')}".lstrip(".") or "its JSON"
        lacking = re.search("missing required field `(.*)`", cause)
        raise FlawError(
            f"{place} has no {lacking[1]}" if lacking else f"{place} is not what glTF allows there"
        ) from None


def item(items: list[Kind], number: int, noun: str) -> Kind:
    if number >= len(items):
        raise FlawError(f"it refers to {noun} {number}, but has {len(items)}")
    return items[number]


class _Property(msgspec.Struct, rename="camel", kw_only=True):
    name: Any = None
    extensions: dict[str, Any] = {}

    def extension(self, name: str, kind: type[Kind]) -> Kind | None:
        return converted(self.extensions[name], kind, name) if name in self.extensions else None


class Buffer(_Property):
    uri: str | None = None


class BufferView(_Property):
    buffer: Index
    byte_length: Index
    byte_offset: Index = 0
    byte_stride: Index = 0


class MeshoptView(BufferView, kw_only=True):
    count: Index
    mode: str
    filter: str = "NONE"


class SparsePart(_Property):
    buffer_view: Index
    byte_offset: Index = 0
    component_type: Literal[5121, 5123, 5125] = 5125


class Sparse(_Property):
    count: Index
    indices: SparsePart
    values: SparsePart


class Accessor(_Property):
    component_type: Literal[5120, 5121, 5122, 5123, 5124, 5125, 5126]
    count: Index
    type: Literal["SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4"]
    buffer_view: Index | None = None
    byte_offset: Index = 0
    normalized: bool = False
    sparse: Sparse | None = None


class Primitive(_Property):
    attributes: dict[str, Index]
    indices: Index | None = None
    material: Index | None = None
    mode: Literal[0, 1, 2, 3, 4, 5, 6] = 4
    targets: list[dict[str, Index]] = []


class AttributeTable(_Property):
    """Of a node's instances, or of a primitive that Draco has compressed."""

    attributes: dict[str, Index]
    buffer_view: Index = 0


class GltfMesh(_Property):
    primitives: list[Primitive] = []
    weights: list[Number] = []


class Skin(_Property):
    joints: list[Index]
    inverse_bind_matrices: Index | None = None


class Node(_Property):
    children: list[Index] = []
    mesh: Index | None = None
    skin: Index | None = None
    weights: list[Number] | None = None
    matrix: Annotated[list[Number], Meta(min_length=16, max_length=16)] | None = None
    translation: Triple = (0, 0, 0)
    rotation: Four = (0, 0, 0, 1)
    scale: Triple = (1, 1, 1)


class Visibility(_Property):
    visible: bool = True


class GltfScene(_Property):
    nodes: list[Index] = []


class GltfImage(_Property):
    uri: str | None = None
    buffer_view: Index | None = None


class Sampler(_Property):
    mag_filter: int | None = None
    wrap_s: int = 10497
    wrap_t: int = 10497


class Texture(_Property):
    source: Index | None = None
    sampler: Index | None = None


class TextureTransform(_Property):
    offset: Pair = (0, 0)
    rotation: Number = 0
    scale: Pair = (1, 1)
    tex_coord: Index | None = None


class TextureInfo(_Property):
    index: Index
    tex_coord: Index = 0
    scale: Number = 1  # of a normal map
    strength: Number = 1  # of an occlusion map


class MetallicRoughness(_Property):
    base_color_factor: Four = (1, 1, 1, 1)
    base_color_texture: TextureInfo | None = None
    metallic_factor: Number = 1
    roughness_factor: Number = 1
    metallic_roughness_texture: TextureInfo | None = None


class SpecularGlossiness(_Property):
    diffuse_factor: Four = (1, 1, 1, 1)
    diffuse_texture: TextureInfo | None = None
    specular_factor: Triple = (1, 1, 1)
    glossiness_factor: Number = 1
    specular_glossiness_texture: TextureInfo | None = None


class Factors(_Property):
    """Of the material extensions that have a single number."""

    emissive_strength: Number = 1
    ior: Number = 1.5
    transmission_factor: Number = 0


class GltfMaterial(_Property):
    pbr_metallic_roughness: MetallicRoughness = msgspec.field(default_factory=MetallicRoughness)
    normal_texture: TextureInfo | None = None
    occlusion_texture: TextureInfo | None = None
    emissive_texture: TextureInfo | None = None
    emissive_factor: Triple = (0, 0, 0)
    alpha_mode: Literal["OPAQUE", "MASK", "BLEND"] = "OPAQUE"
    alpha_cutoff: Number = 0.5
    double_sided: bool = False


class Root(_Property):
    extensions_used: list[str] = []
    extensions_required: list[str] = []
    scene: Index = 0
    scenes: list[GltfScene] = []
    nodes: list[Node] = []
    meshes: list[GltfMesh] = []
    skins: list[Skin] = []
    accessors: list[Accessor] = []
    buffer_views: list[BufferView] = []
    buffers: list[Buffer] = []
    materials: list[GltfMaterial] = []
    textures: list[Texture] = []
    samplers: list[Sampler] = []
    images: list[GltfImage] = []
    animations: list[Any] = []
    cameras: list[Any] = []
