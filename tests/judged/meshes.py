"""Polygons of GML and meshes of IfcOpenShell as arrays, and rays cast at them by Embree."""

import fcntl
import os
import pickle
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import shapely
from embreex import mesh_construction, rtcore_scene
from lxml import etree


def parse(path):
    return etree.parse(path, etree.XMLParser(huge_tree=True))


def numbers(element):
    lists = element.iter("{*}posList", "{*}pos")
    return np.array(" ".join(positions.text for positions in lists).split(), float).reshape(-1, 3)


def polygons(element):
    """Each as its rings, with the first point repeated."""
    kinds = element.iter("{*}Polygon", "{*}PolygonPatch", "{*}Triangle")
    return [[numbers(ring) for ring in polygon.iter("{*}LinearRing")] for polygon in kinds]


def area_vector(ring):
    ring = ring - ring[0]
    return np.cross(ring[:-1], ring[1:]).sum(0) / 2


def area(rings):
    outline, *holes = (np.linalg.norm(area_vector(ring)) for ring in rings)
    return outline - sum(holes)


def flattened(rings):
    """The polygon in its plane, with the origin and the axes of that."""
    normal = area_vector(rings[0]) / np.linalg.norm(area_vector(rings[0]))
    right = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    right /= np.linalg.norm(right)
    axes = np.array([right, np.cross(normal, right), normal])
    outline, *holes = ((ring - rings[0][0]) @ axes[:2].T for ring in rings)
    return shapely.Polygon(outline, holes), rings[0][0], axes


def triangles(all_polygons):
    corners = []
    for flat, origin, axes in map(flattened, all_polygons):
        parts = shapely.orient_polygons(shapely.constrained_delaunay_triangles(flat))
        corners.append(shapely.get_coordinates(parts).reshape(-1, 4, 2)[:, :3] @ axes[:2] + origin)
    return np.vstack(corners)


def normals(corners):
    """Each as long as its triangle is large."""
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


def mesh(file, products=None):
    """The triangles of each product, by its id."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shapes = ifcopenshell.geom.iterate(settings, file, num_threads=2, include=products)
    return {
        shape.id: np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]
        for shape in shapes
        if shape.geometry.faces
    }


def mesh_once(model, products=None):
    """The same for a file of the corpus, which is meshed once for all tests and processes of a run."""
    with (Path(os.environ["TENON_MESHES"]) / model.name).open("a+b") as kept:
        fcntl.flock(kept, fcntl.LOCK_EX)
        kept.seek(0)
        content = kept.read()
        if not content:
            content = pickle.dumps(mesh(ifcopenshell.open(model)))
            kept.write(content)
    shapes = pickle.loads(content)
    if products is None:
        return shapes
    return {product.id(): shapes[product.id()] for product in products if product.id() in shapes}


def cast(corners, origins, directions):
    """How far each ray goes, and the triangle that it hits, or -1."""
    scene = rtcore_scene.EmbreeScene()
    centre = corners.mean((0, 1))
    mesh_construction.TriangleMesh(scene, (corners - centre).astype("f4"))
    hits = scene.run((origins - centre).astype("f4"), directions.astype("f4"), output=1)
    return np.where(hits["primID"] < 0, np.inf, hits["tfar"]), hits["primID"]


def directions(count, random):
    vectors = random.normal(size=(count, 3))
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
