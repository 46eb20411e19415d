"""What a city model says, as lxml and json read it, in a form that can be compared between encodings."""

import json
from collections import Counter, defaultdict
from dataclasses import dataclass, field

import numpy as np
from lxml import etree

HREF = "{http://www.w3.org/1999/xlink}href"
FACES = {"Polygon", "PolygonPatch", "Triangle", "Rectangle"}
NO_OBJECTS = {"Address", "Appearance", "ImplicitGeometry", "CityModel", "CityObjectRelation", "Role"}


@dataclass
class Facts:
    # The class of each object and semantic surface, by its id.
    classes: dict = field(default_factory=dict)
    # The values of the attributes of each, by its id.
    values: dict = field(default_factory=lambda: defaultdict(set))
    # The rings of each polygon by level, and by the class of the surface that has it.
    levels: dict = field(default_factory=lambda: defaultdict(list))
    surfaces: dict = field(default_factory=lambda: defaultdict(list))
    textured: int = 0
    coloured: int = 0

    def areas(self, of, is_north_first=False):
        return {key: area(faces, is_north_first) for key, faces in of.items() if faces}


def area(faces, is_north_first):
    """A polygon that comes twice counts once. Degrees are taken as metres at their latitude."""
    total, seen = 0, set()
    for rings in faces:
        rings = [np.array(ring)[:, [1, 0, 2] if is_north_first else [0, 1, 2]] for ring in rings]
        is_geographic = 120 < rings[0][0][0] < 150 and 30 < rings[0][0][1] < 46
        rings = [ring * (90_000, 111_000, 1) if is_geographic else ring for ring in rings]
        key = frozenset(map(tuple, (rings[0] + 0.000123).round(3)))
        if key not in seen:
            seen.add(key)
            sizes = [np.linalg.norm(np.cross(r - r[0], np.roll(r, -1, 0) - r[0]).sum(0)) / 2 for r in rings]
            total += sizes[0] - sum(sizes[1:])
    return total


def plain(value):
    try:
        return round(float(value), 9) if not isinstance(value, bool) else str(value).lower()
    except ValueError:
        return str(value).strip().removesuffix("T00:00:00")


def local(node):
    return node.tag.rpartition("}")[2]


def gml_id(node):
    return next((value for name, value in node.attrib.items() if name.endswith("}id")), None)


def is_gml(node):
    return node.tag.startswith("{http://www.opengis.net/gml")


def of_gml(path):
    root = etree.parse(
        str(path), etree.XMLParser(remove_comments=True, remove_pis=True, huge_tree=True)
    ).getroot()
    by_id = {gml_id(node): node for node in root.iter() if gml_id(node)}
    facts = Facts()

    def points(node):
        words = " ".join(part.text for part in node.iter() if local(part) in ("pos", "posList")).split()
        return np.array(words, float).reshape(-1, 3)

    def faces(node):
        if node.get(HREF) and not len(node):
            return faces(by_id[node.get(HREF)[1:]]) if node.get(HREF)[1:] in by_id else []
        if local(node) in FACES:
            return [[points(side) for side in node if local(side) in ("exterior", "interior")]]
        if local(node) == "ImplicitGeometry":
            parts = {local(part)[:9]: part for part in node}
            matrix = np.array(parts["transform"].text.split(), float).reshape(4, 4)
            anchor = points(parts["reference"])[0]
            return [
                [ring @ matrix[:3, :3].T + matrix[:3, 3] + anchor for ring in face]
                for face in faces(parts["relativeG"])
            ]
        return [face for child in node for face in faces(child)]

    def is_object(node):
        has_shape = any(local(child).startswith("lod") for child in node)
        return (
            local(node)[0].isupper()
            and not is_gml(node)
            and local(node) not in NO_OBJECTS
            and (gml_id(node) or has_shape)
        )

    def walk(node, owner, kind):
        name = local(node)
        if name in ("appearance", "appearanceMember", "extent") or (name == "boundedBy" and is_gml(node)):
            return
        if is_object(node):
            owner, kind = gml_id(node), name
            if owner:
                facts.classes[owner] = name
        if (name[:3] == "lod" and name[3:4].isdigit() and not (node.text or "").strip()) or name == "tin":
            level = (
                name[3]
                if name != "tin"
                else next(one.text for one in node.getparent() if local(one) == "lod")
            )
            found = faces(node)
            facts.levels[int(level)] += found
            facts.surfaces[kind] += found
        elif len(node) and not is_gml(node):
            for child in node:
                walk(child, owner, kind)
        elif (
            (node.text or "").strip()
            and name != "lod"
            and not (name == "name" and not is_gml(node) and "generics" in node.tag)
        ):
            facts.values[owner].add(plain(node.text))

    for child in root:
        for member in child if is_gml(child) and local(child).startswith("feature") else [child]:
            walk(member, None, None)
    facts.textured = sum(local(node) == "TexCoordList" for node in root.iter())
    facts.coloured = sum(local(node) == "X3DMaterial" for node in root.iter())
    return facts


def leaves(value):
    if isinstance(value, dict):
        others = [member for name, member in value.items() if name not in ("uom", "+tenon")]
        value = [] if "boundaries" in value else others
    if isinstance(value, list):
        return [leaf for member in value for leaf in leaves(member)]
    return [] if value is None or value == "" else [plain(value)]


def of_json(path):
    text = path.read_text()
    records = (
        [json.loads(line) for line in text.splitlines()] if path.suffix == ".jsonl" else [json.loads(text)]
    )
    transform = records[0].get("transform", {"scale": [1] * 3, "translate": [0] * 3})
    templates = records[0].get("geometry-templates", {})
    facts = Facts()

    def add(geometry, vertices):
        depth = {
            "Solid": 1,
            "MultiSolid": 2,
            "CompositeSolid": 2,
            "MultiSurface": 0,
            "CompositeSurface": 0,
        }.get(geometry["type"])
        semantics = geometry.get("semantics", {})
        for surface in semantics.get("surfaces", []):
            if "id" in surface:
                facts.classes[surface["id"]] = surface["type"]
                facts.values[surface["id"]].update(
                    leaves(
                        {k: v for k, v in surface.items() if k not in ("type", "id", "parent", "children")}
                    )
                )
        if depth is None:
            return

        def flat(values):
            for _ in range(depth):
                values = [inner for outer in values for inner in outer]
            return values

        faces = [[vertices[ring] for ring in face] for face in flat(geometry["boundaries"])]
        facts.levels[int(float(geometry["lod"]))] += faces
        for face, index in zip(faces, flat(semantics.get("values") or []), strict=False):
            if index is not None:
                facts.surfaces[semantics["surfaces"][index]["type"]].append(face)
        if "appearance" not in records[-1]:
            return
        for theme in geometry.get("texture", {}).values():
            pairs = zip(flat(geometry["boundaries"]), flat(theme["values"]), strict=True)
            facts.textured += sum(len(set(face[0])) > 2 and rings[0][0] is not None for face, rings in pairs)
        facts.coloured += len(geometry.get("material", {}))

    for record in records:
        vertices = (
            np.array(record["vertices"], float).reshape(-1, 3) * transform["scale"] + transform["translate"]
        )
        for name, one in record["CityObjects"].items():
            facts.classes[name] = one["type"]
            facts.values[name].update(leaves([one.get("attributes"), one.get("address")]))
            for geometry in one.get("geometry", []):
                if geometry["type"] == "GeometryInstance":
                    matrix = np.reshape(geometry["transformationMatrix"], (4, 4))
                    placed = np.array(templates["vertices-templates"]) @ matrix[:3, :3].T + matrix[:3, 3]
                    add(
                        templates["templates"][geometry["template"]],
                        placed + vertices[geometry["boundaries"][0]],
                    )
                else:
                    add(geometry, vertices)
    return facts


def facts_of(path):
    return of_json(path) if path.suffix.startswith(".json") else of_gml(path)


def count_classes(path):
    return Counter(facts_of(path).classes.values())
