"""The lighting equation in float64, by casting rays. It follows the manual and shares no code with the renderer.

It takes settings and polygons from a scene whose camera and lights are given, and whose meshes have normals.
"""

from dataclasses import dataclass

import numpy as np


def dot(a, b):
    return (a * b).sum(axis=-1, keepdims=True)


def unit(v):
    v = np.asarray(v, float)
    return v / np.maximum(np.sqrt(dot(v, v)), 1e-300)


def transform(placed):
    """For column vectors."""
    (cx, cy, cz), (sx, sy, sz) = np.cos(np.radians(placed.rotation)), np.sin(np.radians(placed.rotation))
    about_x = np.array([[1, 0, 0], [0, cx, -sx], [0, sx, cx]])
    about_y = np.array([[cy, 0, sy], [0, 1, 0], [-sy, 0, cy]])
    about_z = np.array([[cz, -sz, 0], [sz, cz, 0], [0, 0, 1]])
    return about_z @ about_y @ about_x @ np.diag(placed.scale)


@dataclass
class Body:
    placed: object
    points: np.ndarray  # triangles × 3 corners × xyz
    normals: np.ndarray
    centres: np.ndarray  # of each triangle's polygon
    fronts: np.ndarray  # that polygon's own normal


def body_of(placed, model):
    matrix = transform(placed)
    points = model.positions[model.corners] @ matrix.T + placed.position
    normals = unit(model.normals.values[model.normals.rows] @ np.linalg.inv(matrix))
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
    a, b, c = np.moveaxis(body.points, 1, 0)
    across = np.cross(directions[:, None], c - a)
    offset = origins[:, None] - a
    up = np.cross(offset, b - a)
    with np.errstate(all="ignore"):
        scale = 1 / dot(across, b - a)
        u, v, t = dot(offset, across) * scale, dot(directions[:, None], up) * scale, dot(up, c - a) * scale
        inside = (u >= -1e-12) & (v >= -1e-12) & (u + v <= 1 + 1e-12) & (t > 1e-7)
        return np.where(inside, t, np.inf)[..., 0], np.concatenate([1 - u - v, u, v], axis=-1)


class Reference:
    def __init__(self, scene):
        self.settings = scene.settings
        self.bodies = [body_of(placed, mesh.model) for placed, mesh in scene.placed_meshes()]
        camera = self.settings.camera
        self.eye = np.array(camera.position, float)
        self.forward = unit(np.subtract(camera.target, self.eye))
        self.parallel = camera.projection == "orthographic"

    def picture(self):
        width, height = self.settings.output.size
        camera = self.settings.camera
        right = unit(np.cross(self.forward, camera.up))
        x, y = np.meshgrid(np.arange(width) + 0.5 - width / 2, height / 2 - np.arange(height) - 0.5)
        across = (x.reshape(-1, 1) * right + y.reshape(-1, 1) * np.cross(right, self.forward)) / height
        if self.parallel:
            origins, directions = self.eye + across * camera.height, self.forward + 0 * across
        else:
            origins, directions = (
                self.eye + 0 * across,
                unit(self.forward + across * 2 * np.tan(np.radians(camera.fov / 2))),
            )
        return self.trace(origins, directions).reshape(height, width, 3)

    def trace(self, origins, directions):
        result = np.tile(np.array(self.settings.world.background, float), (len(origins), 1))
        nearest = np.full(len(origins), np.inf)
        for body in self.bodies:
            distances, weights = crossings(body, origins, directions)
            rays = np.flatnonzero(distances.min(axis=1) < nearest)
            triangles = distances[rays].argmin(axis=1)
            nearest[rays] = distances[rays, triangles]
            result[rays] = self.shade(body, triangles, weights[rays, triangles][..., None], directions[rays])
        return result

    def shade(self, body, triangles, weights, directions):
        shading, material = self.settings.shading, body.placed.material
        points, normals, fronts = body.points[triangles], body.normals[triangles], body.fronts[triangles]
        side = -np.sign(dot(fronts, directions))
        P = (weights * points).sum(axis=1)
        if not shading.perspective_correct and not self.parallel:
            weights = weights * dot(points - self.eye, self.forward)
            weights = weights / weights.sum(axis=1, keepdims=True)
        if shading.interpolation == "flat":
            return self.equation(material, body.centres[triangles], side * fronts)
        if shading.interpolation == "gouraud":
            return sum(weights[:, i] * self.equation(material, points[:, i], side * normals[:, i]) for i in range(3))
        return self.equation(material, P, side * unit((weights * normals).sum(axis=1)))

    def equation(self, material, P, N):
        terms = self.settings.terms
        V = -self.forward if self.parallel else unit(self.eye - P)
        total = np.zeros_like(P) + terms.emission * np.array(material.emission or 0)
        total += terms.ambient * np.multiply(material.ambient or material.diffuse, self.settings.world.ambient)
        for light in (light for light in self.settings.lights if light.enabled):
            L, arriving = self.incident(light, P)
            diffuse = np.array(material.diffuse) * np.maximum(dot(N, L), 0)
            total += arriving * (terms.diffuse * diffuse + terms.specular * self.specular(material, N, L, V))
        return total

    def incident(self, light, P):
        terms, arriving = self.settings.terms, np.array(light.color) * light.intensity
        if light.kind == "directional":
            return -unit(light.direction), arriving
        L, d = unit(light.position - P), np.sqrt(dot(light.position - P, light.position - P))
        if terms.attenuation:
            arriving = arriving / np.polyval(light.attenuation[::-1], d)
        if terms.spot and light.kind == "spot":
            phi = np.arccos(dot(unit(light.direction), -L).clip(-1, 1))
            arriving = arriving * np.where(np.degrees(phi) <= light.cutoff, np.abs(np.cos(phi)) ** light.exponent, 0)
        return L, arriving

    def specular(self, material, N, L, V):
        phong = self.settings.shading.specular == "phong"
        cosine = dot(V, 2 * dot(N, L) * N - L) if phong else dot(N, unit(L + V))
        return np.where(dot(N, L) > 0, np.array(material.specular) * np.maximum(cosine, 0) ** material.shininess, 0)


def share_wrong(renderer, scene, tolerance=1 / 255):
    """The share of pixels that differ. A pixel centre almost on an edge may rightly fall on either side."""
    expected = Reference(scene).picture()
    error = np.abs(renderer.intensities(scene)[..., :3] - expected) / np.maximum(expected, 1)
    return (~(error.max(axis=-1) <= tolerance)).mean()
