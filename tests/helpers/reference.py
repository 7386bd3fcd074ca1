"""The lighting equation in float64, by casting rays. It follows the manual and shares no code with the renderer.

It takes settings and polygons from a scene whose camera and lights are given, and whose meshes have normals.
"""

from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace


def dot(a, b):
    return (a * b).sum(axis=-1, keepdims=True)


def unit(v):
    v = np.asarray(v, float)
    return v / np.maximum(np.sqrt(dot(v, v)), 1e-300)


def transform(placed):
    """For column vectors."""
    if placed.matrix:
        return np.array(placed.matrix)[:3, :3]
    (cx, cy, cz), (sx, sy, sz) = np.cos(np.radians(placed.rotation)), np.sin(np.radians(placed.rotation))
    about_x = np.array([[1, 0, 0], [0, cx, -sx], [0, sx, cx]])
    about_y = np.array([[cy, 0, sy], [0, 1, 0], [-sy, 0, cy]])
    about_z = np.array([[cz, -sz, 0], [sz, cz, 0], [0, 0, 1]])
    return about_z @ about_y @ about_x @ np.diag(placed.scale)


def place_of(placed):
    return np.array(placed.matrix)[:3, 3] if placed.matrix else np.array(placed.position)


@dataclass
class Body:
    placed: object
    points: np.ndarray  # triangles × 3 corners × xyz
    normals: np.ndarray
    centres: np.ndarray  # of each triangle's polygon
    fronts: np.ndarray  # that polygon's own normal
    exact: bool = False


def body_of(placed, model, unit_normals=True):
    matrix = transform(placed)
    points = model.positions[model.corners] @ matrix.T + place_of(placed)
    normals = unit(model.normals.values[model.normals.rows]) @ np.linalg.inv(matrix)
    normals = unit(normals) if unit_normals else normals
    triangles, centres, fronts, start = [], [], [], 0
    for size in model.sizes:
        ring = points[start : start + size] - points[start]
        newell = np.cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0) * np.sign(np.linalg.det(matrix))
        for corner in range(1, size - 1):
            triangles.append([start, start + corner, start + corner + 1])
            centres.append(points[start] + ring.mean(axis=0))
            fronts.append(unit(newell))
        start += size
    return Body(placed, points[triangles], normals[triangles], np.array(centres), np.array(fronts))


def crossings(body, origins, directions):
    """Rays × triangles: the distance to each (infinite for a miss), and the corners' weights there."""
    if body.exact:
        return sphere_crossings(body.placed, origins, directions)
    a, b, c = np.moveaxis(body.points, 1, 0)
    across = np.cross(directions[:, None], c - a)
    offset = origins[:, None] - a
    up = np.cross(offset, b - a)
    with np.errstate(all="ignore"):
        scale = 1 / dot(across, b - a)
        u, v, t = dot(offset, across) * scale, dot(directions[:, None], up) * scale, dot(up, c - a) * scale
        inside = (u >= -1e-12) & (v >= -1e-12) & (u + v <= 1 + 1e-12) & (t > 1e-7)
        return np.where(inside, t, np.inf)[..., 0], np.concatenate([1 - u - v, u, v], axis=-1)


def sphere_crossings(placed, origins, directions):
    """Its two sides stand for two triangles, and the point on the unit sphere for the weights."""
    inverse = np.linalg.inv(transform(placed))
    o, d = (origins - place_of(placed)) @ inverse.T, directions @ inverse.T
    with np.errstate(invalid="ignore"):
        t = (-dot(o, d) + [-1, 1] * np.sqrt(dot(o, d) ** 2 - dot(d, d) * (dot(o, o) - 1))) / dot(d, d)
    return np.where(t > 1e-7, t, np.inf), o[:, None] + t[..., None] * d[:, None]


def cells(light):
    if light.kind != "area":
        return [light]
    direction = unit(light.direction)
    first = unit(np.cross(direction, (0, 1, 0) if direction[0] or direction[2] else (0, 0, 1)))
    steps = (np.arange(light.samples) + 0.5) / light.samples - 0.5
    places = [s * light.size[0] * first + t * light.size[1] * np.cross(direction, first) for s in steps for t in steps]
    return [replace(light, position=light.position + at, intensity=light.intensity / len(places)) for at in places]


class Reference:
    def __init__(self, scene):
        self.settings, self.conventions = scene.settings, scene.settings.conventions
        unit_normals = self.conventions.unit_vertex_normals or self.settings.shading.interpolation != "phong"
        self.bodies = [body_of(placed, mesh.model, unit_normals) for placed, mesh in scene.placed_meshes()]
        camera = self.settings.camera
        self.eye = np.array(camera.position, float)
        self.forward = unit(np.subtract(camera.target, self.eye))
        self.parallel = camera.projection == "orthographic"

    def picture(self):
        width, height = self.settings.output.size
        camera = self.settings.camera
        right = unit(np.cross(self.forward, camera.up))
        x, y = np.meshgrid(np.arange(width) + 0.5 - width / 2, height / 2 - np.arange(height) - 0.5)
        x, y = x + self.conventions.pixel_offset[0], y - self.conventions.pixel_offset[1]
        across = (x.reshape(-1, 1) * right + y.reshape(-1, 1) * np.cross(right, self.forward)) / height
        if self.parallel:
            origins, directions = self.eye + across * camera.height, self.forward + 0 * across
        else:
            origins, directions = (
                self.eye + 0 * across,
                unit(self.forward + across * 2 * np.tan(np.radians(camera.fov / 2))),
            )
        origins = origins + directions * (camera.near or 0) / dot(directions, self.forward)
        return self.trace(origins, directions).reshape(height, width, 3)

    def trace(self, origins, directions):
        """Through transparent surfaces in a straight line."""
        result = np.tile(np.array(self.settings.world.background, float), (len(origins), 1))
        for body, rays, triangles, weights, distances in self.nearest(origins, directions):
            along, r = directions[rays], body.placed.material.transparency or 0
            result[rays] = (1 - r) * self.shade(body, triangles, weights, along)
            if r:
                result[rays] += r * self.trace(origins[rays] + distances * along, along)
        return result

    def nearest(self, origins, directions):
        """For each body that is hit first: by which rays, on which triangles, where in them and how far away."""
        found = [crossings(body, origins, directions) for body in self.bodies]
        closest = np.array([distances.min(axis=1) for distances, _ in found])
        for number, (body, (distances, weights)) in enumerate(zip(self.bodies, found, strict=True)):
            rays = np.flatnonzero((closest.argmin(axis=0) == number) & np.isfinite(closest[number]))
            triangles = distances[rays].argmin(axis=1)
            if len(rays):
                yield body, rays, triangles, weights[rays, triangles][..., None], closest[number, rays, None]

    def shade(self, body, triangles, weights, directions):
        shading = self.settings.shading
        points, normals, fronts = body.points[triangles], body.normals[triangles], body.fronts[triangles]
        side = -np.sign(dot(fronts, directions))
        P = (weights * points).sum(axis=1)
        if not shading.perspective_correct and not self.parallel:
            weights = weights * dot(points - self.eye, self.forward)
            weights = weights / weights.sum(axis=1, keepdims=True)
            P = (weights * points).sum(axis=1) if self.conventions.position_on_screen else P
        if shading.interpolation == "flat":
            return self.equation(body, body.centres[triangles], side * fronts)
        if shading.interpolation == "gouraud":
            at_vertices = np.stack([self.equation(body, points[:, i], side * normals[:, i]) for i in range(3)], axis=1)
            return (weights * (at_vertices.clip(0, 1) if self.conventions.clamp_vertices else at_vertices)).sum(axis=1)
        return self.equation(body, P, side * unit((weights * normals).sum(axis=1)))

    def equation(self, body, P, N, V=None):
        terms, material = self.settings.terms, body.placed.material
        if V is None:
            V = -self.forward if self.parallel or self.conventions.distant_viewer else unit(self.eye - P)
        total = np.zeros_like(P) + terms.emission * np.array(material.emission or 0)
        k_a = terms.ambient * np.array(material.ambient or material.diffuse)
        total += k_a * self.settings.world.ambient
        for light in (cell for whole in self.settings.lights if whole.enabled for cell in cells(whole)):
            L, arriving = self.incident(light, P)
            cosines = np.maximum(dot(N, L), 0) + (material.translucency or 0) * np.maximum(-dot(N, L), 0)
            diffuse = terms.diffuse * np.multiply(light.color, material.diffuse) * cosines
            specular = terms.specular * np.array(light.specular or light.color) * self.specular(body, N, L, V)
            total += arriving * (k_a * light.ambient + self.visibility(light, P, L) * (diffuse + specular))
        return total

    def visibility(self, light, P, L):
        through = np.ones((len(P), 1))
        reach = np.inf if light.kind == "directional" else np.sqrt(dot(light.position - P, light.position - P))
        for body in self.bodies if self.settings.terms.shadows else ():
            crossed = (crossings(body, P, L + 0 * P)[0] < reach).sum(axis=1, keepdims=True)
            r = (body.placed.material.transparency or 0) * (self.conventions.glass_shadows == "partial")
            through *= self.passing(r) ** (crossed * body.placed.casts_shadow)
        return through

    def passing(self, r):
        return float(r >= 0.5)

    def incident(self, light, P):
        terms, arriving = self.settings.terms, light.intensity
        if light.kind == "directional":
            return -unit(light.direction), arriving
        L, d = unit(light.position - P), np.sqrt(dot(light.position - P, light.position - P))
        if terms.attenuation:
            arriving = arriving / np.polyval(light.attenuation[::-1], d)
        if terms.spot and light.kind == "spot":
            phi = np.arccos(dot(unit(light.direction), -L).clip(-1, 1))
            arriving = arriving * np.where(np.degrees(phi) <= light.cutoff, np.abs(np.cos(phi)) ** light.exponent, 0)
            if light.inner_cutoff is not None:
                inner, outer = np.cos(np.radians([light.inner_cutoff, light.cutoff]))
                arriving = arriving * ((np.cos(phi) - outer) / (inner - outer)).clip(0, 1)
        return L, arriving

    def specular(self, body, N, L, V):
        shading, material = self.settings.shading, body.placed.material
        n, NL, H = material.shininess, dot(N, L), unit(L + V)
        W = material.specular + self.settings.terms.fresnel * (1 - np.array(material.specular)) * (1 - NL) ** 5
        if shading.specular == "ggx":
            alpha2, k_s = 2 / (n + 2), np.array(material.specular)
            D = alpha2 / (np.pi * (dot(N, H) ** 2 * (alpha2 - 1) + 1) ** 2)
            g_in, g_out = (c + np.sqrt(alpha2 + (1 - alpha2) * c**2) for c in (NL, dot(N, V)))
            W, lobe = k_s + (1 - k_s) * (1 - dot(V, H)) ** 5, np.pi * NL * D / (g_in * g_out)
        elif shading.specular == "ward":
            T = unit(np.cross(transform(body.placed) @ material.grain, N))
            (a, b), NV = material.roughness, dot(N, V)
            with np.errstate(all="ignore"):
                spread = ((dot(H, T) / a) ** 2 + (dot(H, np.cross(N, T)) / b) ** 2) / dot(H, N) ** 2
                lobe = np.where(NV > 0, np.sqrt(NL / NV) * np.exp(-spread) / (4 * a * b), 0)
        elif shading.specular == "phong":
            lobe = np.maximum(dot(V, 2 * NL * N - L), 0) ** n * (NL * (n + 2) / 2 if shading.energy_conserving else 1)
        else:
            factor = NL * (n + 2) * (n + 4) / (8 * (2 ** (-n / 2) + n))
            lobe = np.maximum(dot(N, H), 0) ** n * (factor if shading.energy_conserving else 1)
        behind = self.conventions.highlight_behind and shading.specular in ("phong", "blinn")
        return np.where((NL > 0) | behind, W * lobe, 0)


class TracedReference(Reference):
    """Whitted's recursion, shaded at each pixel."""

    def __init__(self, scene):
        super().__init__(scene)
        for body in self.bodies:
            body.exact = body.placed.exact and body.placed.mesh == "sphere"

    def trace(self, origins, directions, bounces=0):
        if bounces > self.settings.shading.bounces:
            return 0 * origins
        result = np.tile(np.array(self.settings.world.background, float), (len(origins), 1))
        for body, rays, triangles, weights, distances in self.nearest(origins, directions):
            material, D = body.placed.material, directions[rays]
            P = origins[rays] + distances * D
            if body.exact:
                N = front = unit(weights[..., 0] @ np.linalg.inv(transform(body.placed)))
            else:
                N, front = unit((weights * body.normals[triangles]).sum(axis=1)), body.fronts[triangles]
            side, r = -np.sign(dot(front, D)), material.transparency or 0
            mirrored, along = D - 2 * dot(D, N) * N, (D - dot(D, N) * N) * (material.ior or 1) ** -side
            rest = 1 - dot(along, along)
            bent = np.where(rest < 0, mirrored, along + np.sign(dot(D, N)) * N * np.sqrt(np.abs(rest)))
            mirror, through = np.array(material.reflectivity or 0), r
            if self.conventions.glass == "fresnel" and r and mirror.any():
                ior = material.ior or 1
                cosine = np.minimum(
                    np.abs(dot(D, N)), np.sqrt(np.abs(rest))
                )  # the wider angle is in the thinner medium
                head_on = ((ior - 1) / (ior + 1)) ** 2
                F = np.where(rest < 0, 1, head_on + (1 - head_on) * (1 - cosine) ** 5)
                mirror, through = mirror * F, r * (1 - F)
            result[rays] = (1 - r * (self.conventions.glass == "blend")) * self.equation(body, P, side * N, -D)
            if mirror.any():
                result[rays] += mirror * self.trace(P, mirrored, bounces + 1)
            if r:
                result[rays] += through * self.trace(P, bent, bounces + 1)
        return result

    def passing(self, r):
        return r


def share_wrong(renderer, scene, tolerance=1 / 255):
    """The share of pixels that differ. A pixel centre almost on an edge may rightly fall on either side."""
    expected = (TracedReference if scene.settings.shading.method == "raytrace" else Reference)(scene).picture()
    error = np.abs(renderer.intensities(scene)[..., :3] - expected) / np.maximum(expected, 1)
    return (~(error.max(axis=-1) <= tolerance)).mean()
