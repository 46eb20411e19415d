"""From one city model to another, judged by the official schemas, lxml, cjio and pyproj."""

import json
import re
import sys
import zipfile
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import jsonschema
import numpy as np
import pyproj
import pytest
from city_facts import count_classes, facts_of
from lxml import etree
from support import BOATHOUSE, CORPUS, IS_EXHAUSTIVE, ROOT, contents, needs_corpus, run, tenon, tool

PLACES = ROOT / "tests" / "fixtures" / "places"
STREET = PLACES / "street-water-trees.gml"
TARGETS = {
    "2.0": ["--to=citygml", "--citygml-version=2.0"],
    "3.0": ["--to=citygml"],
    "json": ["--to=cityjson"],
}

REAL = sorted(
    str(path.relative_to(CORPUS))
    for pattern in ("cities/*", "citygml/*", "citygml/v?/*", "json/cityjson/*")
    for path in CORPUS.glob(pattern)
    if path.is_file() and "schema" not in path.name
)
# These have megabytes, of the same kinds of things as the others.
LARGE = (
    "DenHaag",
    "kawasaki",
    "TUM_Munich",
    "DELFSHAVEN",
    "geoRES",
    "LOD3-EPSG",
    "lod2_buildings_v3",
    "delft.json",
    "52397519",
)

# The standards give these other names to a class, or have no class nearer than these.
OTHER_NAMES = [
    {"Room", "BuildingRoom"},
    {"Door", "DoorSurface"},
    {"Window", "WindowSurface"},
    {"Storey", "BuildingStorey"},
    {"BuildingInstallation", "IntBuildingInstallation"},
    {"GenericCityObject", "GenericOccupiedSpace"},
    {"Square", "TransportSquare"},
    {"Marking", "TransportationMarking"},
    {"ClosureSurface", "WaterClosureSurface"},
    {"BridgeConstructionElement", "BridgeConstructiveElement"},
]


def usual(name):
    return next((min(names) for names in OTHER_NAMES if name in names), name)


def convert(source, target, folder, *options, name="out"):
    output = folder / (f"{name}.city.json" if target == "json" else f"{name}-{target}.gml")
    tenon("convert", source, "-o", output, *TARGETS[target], *options)
    return output


def encoding_of(path):
    return (
        "json"
        if path.suffix.startswith(".json")
        else "3.0"
        if b"citygml/3.0" in path.read_bytes()[:9000]
        else "2.0"
    )


def assert_valid(path):
    if path.suffix == ".gml":
        tool("check-gml", "citygml", path)
        return
    schema = json.loads((CORPUS / "json/cityjson/cityjson.min.schema.json").read_text())
    document = json.loads(path.read_text())
    # The schema takes a second for a thousand faces, so it judges two objects of each type.
    by_type = {}
    for name, one in sorted(document["CityObjects"].items(), key=lambda pair: len(str(pair[1]))):
        by_type.setdefault(one["type"], []).append((name, one))
    few = dict(
        pair for alike in by_type.values() for pair in {0: alike[0], 1: alike[len(alike) // 2]}.values()
    )
    appearance = {name: values[:50] for name, values in document.get("appearance", {}).items()}
    jsonschema.validate(
        {**document, "CityObjects": few, "vertices": document["vertices"][:50], "appearance": appearance},
        schema,
    )


def is_north_first(path):
    return path.suffix == ".gml" and re.search(rb'srsName="[^"]*(6697|6668)"', path.read_bytes()) is not None


def total_area(path, facts):
    """The interiors of LoD3 in 3.0 are LoD4 in 2.0, so those two count as one."""
    levels = {**facts.levels, 3: facts.levels[3] + facts.levels[4], 4: []}
    return sum(facts.areas(levels, is_north_first(path)).values())


def documents(source, folder):
    if source.suffix != ".zip":
        return [source]
    zipfile.ZipFile(source).extractall(folder)
    files = (path for path in sorted(folder.rglob("*")) if path.suffix in (".gml", ".xml", ".json"))
    return [path for path in files if "codelists" not in path.parts and "__MACOSX" not in path.parts]


def assert_keeps(source, output, before, is_back):
    after = facts_of(output)
    # An id that XML does not allow starts with an underscore there, and has one for each illegal character.
    ids = {
        name: next(
            (
                one
                for one in (name, re.sub(r"[^\w.-]", "_", name), "_" + re.sub(r"[^\w.-]", "_", name))
                if one in after.classes
            ),
            None,
        )
        for name in before.classes
    }
    assert {before.classes[name] for name, kept in ids.items() if not kept} <= (
        set() if is_back else {"ReliefFeature"}
    )
    for name, kept in ids.items():
        if kept:
            written = after.classes[kept].lstrip("+")
            assert (
                usual(written) == usual(before.classes[name])
                or (not is_back and f"{before.classes[name]}".encode() in output.read_bytes())
                or "generic" in written.lower()
            ), name
            years = {
                float(value[:4]) for value in after.values[kept] if re.fullmatch(r"\d{4}-01-01", str(value))
            }
            dates = {f"{value:04.0f}-01-01" for value in after.values[kept] if isinstance(value, float)}
            missing = before.values[name] - after.values[kept] - years - dates
            assert missing <= {"highestRoofEdge", "lowestGroundPoint", "measured"}, name
    expected = before.areas(before.levels, is_north_first(source))
    found = after.areas(after.levels, is_north_first(output))
    return after, expected, found


@needs_corpus
@pytest.mark.parametrize(
    "name", [name for name in REAL if IS_EXHAUSTIVE or not any(word in name for word in LARGE)]
)
def test_a_real_city_keeps_its_objects_attributes_and_surfaces_through_each_other_encoding(name, tmp_path):
    for source in documents(CORPUS / name, tmp_path / "in"):
        before, own = facts_of(source), encoding_of(source)
        for target in TARGETS.keys() - {own}:
            there = convert(source, target, tmp_path)
            back = convert(there, own, tmp_path, name="back")
            for output in (there, back):
                assert_valid(output)
                after, expected, found = assert_keeps(source, output, before, is_back=output == back)
                # Links and projections put a texture on more faces than have coordinates of their own.
                assert after.textured >= before.textured and bool(after.coloured) == bool(before.coloured)
                # CityGML has no room for two refinements of one level.
                if "multi_lod" not in name:
                    assert total_area(output, after) == pytest.approx(total_area(source, before), rel=1e-4), (
                        output
                    )
            assert (
                found[max(found)] == pytest.approx(expected[max(expected)], rel=1e-4)
                if expected
                else not found
            )
            if "multi_lod" not in name:
                assert found == pytest.approx(expected, rel=1e-4), target
                surfaces = [
                    {
                        usual(kind): size
                        for kind, size in one.areas(one.surfaces, is_north_first(path)).items()
                        if kind.endswith(("Surface", "Area"))
                    }
                    for one, path in ((before, source), (after, back))
                ]
                assert surfaces[1] == pytest.approx(surfaces[0], rel=1e-4), target


@needs_corpus
@pytest.mark.parametrize(
    "name", [name for name in REAL if IS_EXHAUSTIVE or not any(word in name for word in LARGE)]
)
def test_a_real_city_comes_out_of_the_database_as_it_does_of_its_file(name, database, tmp_path):
    source = CORPUS / name
    own = encoding_of(documents(source, tmp_path / "in")[0])
    direct = convert(source, own, tmp_path / "direct")
    database.tenon("import", source, "--name=city")
    stored = tmp_path / "stored" / direct.name
    database.tenon("export", "city", "-o", stored, *TARGETS[own])
    assert contents(stored.parent) == contents(direct.parent)
    if source.suffix != ".zip":
        before = facts_of(source)
        _, expected, found = assert_keeps(source, stored, before, is_back=True)
        assert found == pytest.approx(expected, rel=1e-4)


@needs_corpus
def test_delft_keeps_its_570_objects_and_cjio_reads_them(tmp_path):
    there = convert(CORPUS / "cities/delft.json", "3.0", tmp_path)
    back = convert(there, "json", tmp_path)
    assert (
        count_classes(back) == count_classes(CORPUS / "cities/delft.json")
        and count_classes(back).total() == 570
    )
    assert "LandUse (81)" in run(Path(sys.executable).with_name("cjio"), back, "info")


@needs_corpus
def test_an_extension_stays_as_it_is_within_its_version(tmp_path):
    source = CORPUS / "cities/52385721_fld_6697_l1_op.gml"
    output = convert(source, "2.0", tmp_path)
    of_extension = [
        [
            (node.tag, node.text.strip(), dict(node.attrib))
            for node in etree.parse(path).iter("{*}*")
            if "/iur/" in node.tag and not len(node)
        ]
        for path in (source, output)
    ]
    assert of_extension[0] and of_extension[0] == of_extension[1]


@pytest.mark.parametrize("name", ["out.city.json", "out.city.jsonl"])
def test_a_street_without_a_building_converts(name, tmp_path):
    tenon("convert", STREET, "-o", tmp_path / name)
    classes = count_classes(tmp_path / name)
    expected = {"Road": 1, "WaterBody": 1, "Bridge": 1, "SolitaryVegetationObject": 2, "TINRelief": 1}
    assert {
        kind: count for kind, count in classes.items() if not kind.endswith(("Area", "Surface"))
    } == expected
    assert facts_of(convert(tmp_path / name, "2.0", tmp_path)).classes == facts_of(STREET).classes


@pytest.mark.parametrize("target", ["2.0", "3.0"])
def test_each_kind_of_value_and_the_type_of_an_extension_come_back_from_citygml(target, tmp_path):
    city = json.loads((PLACES / "zone32.city.json").read_text())
    attributes = {
        "text": 'a "b" <c> & \n d', "true": True, "one": [1], "none": [], "rows": [[1, 2], [3]], "empty": {},
        "set": {"flag": False, "width": {"value": 2.5, "uom": "ft"}}, "address": "Flat #3", "several": ["a", "b"],
    }  # fmt: skip
    next(iter(city["CityObjects"].values())).update(
        type="Building", attributes={"yearOfConstruction": 1985, "measuredHeight": 7.5, "function": "1000"}
    )
    city["CityObjects"]["1 wall"] = {"type": "+Noise", "attributes": attributes}
    (tmp_path / "in.json").write_text(json.dumps(city))
    back = json.loads(convert(convert(tmp_path / "in.json", target, tmp_path), "json", tmp_path).read_text())
    for name, stated in city["CityObjects"].items():
        found = back["CityObjects"][name]
        assert (found["type"], found["attributes"]) == (stated["type"], stated["attributes"])


LANE = """<CityModel xmlns="http://www.opengis.net/citygml/3.0" xmlns:gml="http://www.opengis.net/gml/3.2"
xmlns:t="http://www.opengis.net/citygml/transportation/3.0" xmlns:xlink="http://www.w3.org/1999/xlink">
<cityObjectMember><t:Road gml:id="road"><t:trafficSpace><t:TrafficSpace gml:id="lane"><t:granularity>lane</t:granularity>
<t:successor xlink:href="#lane"/></t:TrafficSpace></t:trafficSpace></t:Road></cityObjectMember></CityModel>"""


@pytest.mark.parametrize("between", ["2.0", "json"])
def test_a_lane_is_a_lane_again_after_an_encoding_that_has_none(between, tmp_path):
    (tmp_path / "lane.gml").write_text(LANE)
    back = etree.parse(convert(convert(tmp_path / "lane.gml", between, tmp_path), "3.0", tmp_path))
    lane = back.find(".//{*}Road/{*}trafficSpace/{*}TrafficSpace")
    assert [(etree.QName(one).localname, one.text, *one.attrib.values()) for one in lane] == [
        ("granularity", "lane"),
        ("successor", None, "#lane"),
    ]


def test_filters_choose_objects_and_levels(tmp_path):
    assert count_classes(convert(STREET, "json", tmp_path, "--type=waterbody")) == {"WaterBody": 1}
    assert set(facts_of(convert(STREET, "3.0", tmp_path, "--id=R1")).classes) == {"R1", "R1-lane"}
    assert set(
        facts_of(convert(STREET, "2.0", tmp_path, "--bbox=460001,5430021,460005,5430029")).classes
    ) == {"W1"}
    assert [
        level
        for level, faces in facts_of(convert(STREET, "2.0", tmp_path, "--lod=1")).levels.items()
        if faces
    ] == [1]


def test_one_building_from_a_file_for_each_level_has_both_levels(tmp_path):
    for level in "12":
        tenon("convert", BOATHOUSE, "-o", tmp_path / "city" / f"{level}.json", "--lod", level)
    facts = facts_of(convert(tmp_path / "city", "2.0", tmp_path))
    assert list(facts.classes.values()).count("Building") == 1 and facts.levels[1] and facts.levels[2]


@pytest.mark.parametrize("target", TARGETS)
def test_a_template_turns_with_the_map(target, tmp_path):
    output = convert(PLACES / "template-turn.city.json", target, tmp_path, "--crs=EPSG:25833")
    corners = np.unique(np.vstack([face[0] for face in facts_of(output).levels[1]]).round(1), axis=0)
    move = pyproj.Transformer.from_crs(25832, 25833).transform
    expected = [(*move(710000 + x, 5430000 + y), z) for x in (0, 20) for y in (0, 20) for z in (0, 20)]
    assert np.allclose(corners, np.unique(np.round(expected, 1), axis=0), atol=0.11)


def textured(folder, image):
    city = json.loads((PLACES / "zone32.city.json").read_text())
    (geometry,) = next(iter(city["CityObjects"].values()))["geometry"]
    geometry["texture"] = {"summer": {"values": [[[[0, 0, 1, 2, 3]]] + [[[None]]] * 5]}}
    city["appearance"] = {
        "textures": [{"type": "PNG", "image": image}],
        "vertices-texture": [[0, 0], [1, 0], [1, 1], [0, 1]],
    }
    (folder / "in" / "images").mkdir(parents=True)
    (folder / "in" / "city.json").write_text(json.dumps(city))
    return folder / "in" / "city.json"


@pytest.mark.parametrize("is_zipped", [False, True])
def test_texture_images_go_along(is_zipped, tmp_path):
    source = textured(tmp_path, "images/red brick.png")
    (source.parent / "images" / "red brick.png").write_bytes(b"brick")
    if is_zipped:
        with zipfile.ZipFile(tmp_path / "city.zip", "w") as archive:
            for path in (source, source.parent / "images" / "red brick.png"):
                archive.write(path, path.relative_to(tmp_path))
    output = convert(tmp_path / "city.zip" if is_zipped else source, "3.0", tmp_path / "out")
    assert (output.parent / etree.parse(output).findtext(".//{*}imageURI")).read_bytes() == b"brick"
    assert (
        etree.parse(output).findtext(".//{*}textureCoordinates") == "0.0 0.0 1.0 0.0 1.0 1.0 0.0 1.0 0.0 0.0"
    )


@pytest.mark.parametrize("image", ["../private.png", "images/notes.txt"])
def test_no_other_file_than_an_image_of_the_input_is_copied(image, tmp_path):
    source = textured(tmp_path, image)
    (source.parent / image).write_bytes(b"private")
    assert "lost: 1 texture image" in tenon(
        "convert", source, "-o", tmp_path / "out" / "a.city.json", status=3
    )
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["a.city.json"]


def sizes_in_ifc(tmp_path, *arguments):
    tenon("convert", *arguments, "-o", tmp_path / "out.ifc")
    model, settings = ifcopenshell.open(tmp_path / "out.ifc"), ifcopenshell.geom.settings()
    products = [product for product in model.by_type("IfcProduct") if product.Representation]
    shapes = {product.Name: ifcopenshell.geom.create_shape(settings, product) for product in products}
    return model, {name: np.reshape(shape.geometry.verts, (-1, 3)) for name, shape in shapes.items()}


@pytest.mark.parametrize("name", ["template-feet.city.json", "implicit-feet.gml"])
def test_a_template_has_the_unit_of_its_file(name, tmp_path):
    _, points = sizes_in_ifc(tmp_path, PLACES / name)
    assert [np.ptp(points[name][:, 0]) for name in ("plain", "copy")] == pytest.approx([3.048] * 2, abs=1e-3)


def test_the_scale_of_web_mercator_is_taken_out(tmp_path):
    (points,) = sizes_in_ifc(tmp_path, PLACES / "mercator.city.json")[1].values()
    foot = points[points[:, 2] == points[:, 2].min()]
    assert np.sort(np.linalg.norm(foot - foot[0], axis=1))[1:3] == pytest.approx([10.05] * 2, abs=0.03)


def test_files_of_two_zones_are_put_in_one(tmp_path):
    one, other = sizes_in_ifc(tmp_path, PLACES / "zone32.city.json", PLACES / "zone33.city.json")[1].values()
    assert np.linalg.norm(one.mean(0) - other.mean(0)) == pytest.approx(970, abs=15)


def test_the_name_of_a_datum_stands_for_its_one_grid(tmp_path):
    model, _ = sizes_in_ifc(tmp_path, PLACES / "datum-as-name.gml")
    assert model.by_type("IfcProjectedCRS")[0].Name == "EPSG:27700"


def test_roads_and_bridges_are_facilities_in_ifc_4_3(tmp_path):
    tenon("convert", STREET, "-o", tmp_path / "out.ifc", "--schema=ifc4x3")
    model = ifcopenshell.open(tmp_path / "out.ifc")
    assert [len(model.by_type(entity)) for entity in ("IfcRoad", "IfcRoadPart", "IfcBridge")] == [1, 1, 1]
    assert "No validation issues" in run(sys.executable, "-m", "ifcopenshell.validate", tmp_path / "out.ifc")


def test_a_centre_line_and_a_lamp_reach_the_gis(tmp_path):
    tenon("convert", PLACES / "road-centre-line.gml", "-o", tmp_path / "view.gml", "--products-only")
    view = etree.parse(tmp_path / "view.gml")
    line = np.array(view.findtext(".//{*}LineString/{*}posList").split(), float).reshape(-1, 3)
    assert np.linalg.norm(np.diff(line, axis=0), axis=1).sum() == pytest.approx(50)
    assert len(view.findall(".//{*}Point")) == 1
