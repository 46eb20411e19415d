"""Roads, bridges and the landscape of IFC as city objects, judged by the official schemas and by arithmetic."""

import json
from collections import Counter

import ifcopenshell
import pytest
from city_facts import facts_of
from lxml import etree
from support import CORPUS, needs_corpus, run, tenon
from test_city_to_city import PLACES, STREET, TARGETS, assert_valid, convert, usual

ROAD = PLACES / "road-and-bridge.ifc"

# More for that file: a wider course under the asphalt, a kerb, a sign, a tree, a pond, a water tank and a terrain.
BOXES = [
    ("IFCCOURSE", "Base", "$", (0, 0, -0.4), (50, 8, 0.4), 16),
    ("IFCKERB", "Kerb", "$", (0, 3.6, 0), (50, 0.2, 0.45), 16),
    ("IFCSIGN", "Stop", "$", (0, 6, 0), (0.1, 0.6, 2), 16),
    ("IFCGEOGRAPHICELEMENT", "Lime", ".VEGETATION.", (0, 20, 0), (3, 3, 9), 11),
    ("IFCGEOGRAPHICELEMENT", "Mill pond", "$", (0, 40, -1), (10, 10, 1), 11),
    ("IFCBUILDINGELEMENTPROXY", "Water tank", "$", (20, 20, 0), (2, 2, 2), 11),
    ("IFCGEOGRAPHICELEMENT", "Field", ".TERRAIN.", (0, -40, -1), (30, 20, 1), 11),
]


def with_boxes(folder):
    lines = []
    for n, (entity, name, kind, place, (x, y, z), holder) in zip(range(100, 900, 10), BOXES, strict=False):
        lines += [
            f"#{n}=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{x:f},{y:f});#{n + 1}=IFCCARTESIANPOINT({tuple(map(float, place))});",
            f"#{n + 2}=IFCAXIS2PLACEMENT3D(#{n + 1},$,$);#{n + 3}=IFCEXTRUDEDAREASOLID(#{n},#{n + 2},#21,{z:f});",
            f"#{n + 4}=IFCSHAPEREPRESENTATION(#4,'Body','SweptSolid',(#{n + 3}));#{n + 5}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{n + 4}));",
            f"#{n + 6}={entity}('{n:022}',$,'{name}',$,$,#10,#{n + 5},$,{kind});",
            f"#{n + 7}=IFCRELCONTAINEDINSPATIALSTRUCTURE('{n + 7:022}',$,$,$,(#{n + 6}),#{holder});",
        ]
    path = folder / "more.ifc"
    path.write_text(ROAD.read_text().replace("ENDSEC;\nEND-", "\n".join(lines) + "\nENDSEC;\nEND-"))
    return path


def classes_by_name(path, names):
    facts = facts_of(path)
    return {
        name: usual(facts.classes[id])
        for id, values in facts.values.items()
        for name in names & values
        if id in facts.classes
    }


@pytest.mark.parametrize("target", TARGETS)
def test_a_road_is_its_surface_and_a_bridge_has_its_deck(target, tmp_path):
    facts = facts_of(convert(ROAD, target, tmp_path))
    classes = Counter(map(usual, facts.classes.values()))
    assert (classes["Road"], classes["Bridge"], classes["BridgeConstructionElement"]) == (1, 1, 1)
    assert facts.areas(facts.surfaces)["TrafficArea"] == pytest.approx(350)
    assert facts.areas(facts.levels) == {3: pytest.approx(350 + 2 * 108 + 2 * (12 + 9) * 0.8)}
    coarse = facts_of(convert(ROAD, target, tmp_path, "--lod=1,2"))
    assert coarse.areas(coarse.levels) == pytest.approx({1: 350 + 108, 2: 350 + 108})


@needs_corpus
@pytest.mark.parametrize("target", TARGETS)
def test_each_thing_outdoors_has_its_class(target, tmp_path):
    source = with_boxes(tmp_path)
    assert_valid(convert(source, target, tmp_path, "--lod=0,1,2,4"))
    output = convert(source, target, tmp_path)
    assert_valid(output)
    assert classes_by_name(output, {name for _, name, *_ in BOXES}) == {
        "Kerb": "AuxiliaryTrafficArea",
        "Stop": "CityFurniture",
        "Lime": "SolitaryVegetationObject",
        "Mill pond": "WaterBody",
        "Water tank": "GenericCityObject",
        "Field": "TINRelief",
    }
    facts = facts_of(output)
    areas = facts.areas(facts.surfaces)
    assert (areas["TrafficArea"], areas["AuxiliaryTrafficArea"]) == pytest.approx((350, 10))
    assert classes_by_name(convert(source, target, tmp_path, "--lod=4"), {"Base"}) == {
        "Base": "GenericCityObject"
    }


@pytest.mark.parametrize("schema", ["ifc4", "ifc4x3"])
def test_a_street_keeps_its_classes_by_way_of_ifc(schema, tmp_path):
    tenon("convert", STREET, "-o", tmp_path / "street.ifc", "--schema", schema)
    back = facts_of(convert(tmp_path / "street.ifc", "2.0", tmp_path)).classes
    before = {id: name for id, name in facts_of(STREET).classes.items() if name != "ReliefFeature"}
    assert {id: back.get(id) for id in before} == before


@needs_corpus
def test_a_real_road_has_the_surface_that_is_seen_of_it_from_above(tmp_path):
    source = CORPUS / "ifc" / "roads-and-terrain" / "RumbleStrip-INDOT.ifc"
    output = convert(source, "json", tmp_path)
    assert_valid(output)
    # IfcOpenShell does not know the release candidate that the header names.
    file = ifcopenshell.file.from_string(source.read_text().replace("IFC4X3_RC3", "IFC4X3_ADD2"))
    (road,) = json.loads(output.read_text())["CityObjects"].values()
    assert (road["type"], road["attributes"]["GlobalId"]) == ("Road", file.by_type("IfcRoad")[0].GlobalId)
    tenon("convert", source, "-o", tmp_path / "layers.gpkg")
    covered = run(
        "ogrinfo", "-ro", tmp_path / "layers.gpkg", "-sql", "SELECT ST_Area(footprint) AS size FROM IfcRoad"
    )
    facts = facts_of(output)
    assert facts.areas(facts.levels)[3] == pytest.approx(float(covered.rpartition("=")[2]), rel=0.1)


@needs_corpus
def test_water_keeps_its_shape_in_citygml_2(tmp_path):
    pond = convert(with_boxes(tmp_path), "2.0", tmp_path)
    assert len(etree.parse(pond).findall(".//{*}WaterBody/{*}lod3Solid//{*}Polygon")) == 6
    surface = {"type": "MultiSurface", "lod": "2", "boundaries": [[[0, 1, 2]], [[0, 2, 3]]]}
    city = {
        "type": "CityJSON",
        "version": "2.0",
        "transform": {"scale": [1, 1, 1], "translate": [0, 0, 0]},
        "vertices": [[0, 0, 0], [4, 0, 0], [4, 5, 0], [0, 5, 0]],
        "CityObjects": {"lake": {"type": "WaterBody", "geometry": [surface]}},
    }
    (tmp_path / "lake.json").write_text(json.dumps(city))
    lake = convert(tmp_path / "lake.json", "2.0", tmp_path, name="lake")
    assert_valid(lake)
    facts = facts_of(lake)
    assert facts.areas(facts.surfaces) == {"WaterSurface": pytest.approx(20)}
