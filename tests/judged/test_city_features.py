"""A city object is one feature of its own class in layers, tiles and the database, which gives it back with its edits."""

import json
import sqlite3
import struct
from collections import Counter

import numpy as np
import psycopg
import pytest
from city_facts import count_classes, facts_of
from lxml import etree
from support import BOATHOUSE, CORPUS, needs_corpus, tenon
from test_city_to_city import PLACES, STREET, TARGETS, assert_valid, convert
from test_tiles import check

CADASTRE = PLACES / "cadastre-round-trip.gml"
SHAPED = {"TrafficArea": 1, "WaterBody": 1, "Bridge": 1, "SolitaryVegetationObject": 2, "TINRelief": 1}


def tile_features(folder):
    """Each feature of a tileset as its properties, and the colours of all."""
    features, colours = [], set()
    for path in folder.glob("*.glb"):
        data = path.read_bytes()
        (length,) = struct.unpack_from("<I", data, 12)
        gltf, binary = json.loads(data[20 : 20 + length]), data[28 + length :]
        views = [binary[view.get("byteOffset", 0) :][: view["byteLength"]] for view in gltf["bufferViews"]]
        metadata = gltf["extensions"]["EXT_structural_metadata"]
        declared, columns = metadata["schema"]["classes"]["product"]["properties"], {}
        for name, column in metadata["propertyTables"][0]["properties"].items():
            values = views[column["values"]]
            if declared[name]["type"] == "STRING":
                ends = np.frombuffer(views[column["stringOffsets"]], "u4")
                values = [values[start:end].decode() for start, end in zip(ends, ends[1:], strict=False)]
            else:
                values = np.frombuffer(values, declared[name]["componentType"].lower()).tolist()
            columns[name] = [None if value == declared[name].get("noData") else value for value in values]
        features += [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        colours |= {
            tuple(material["pbrMetallicRoughness"]["baseColorFactor"]) for material in gltf["materials"]
        }
    return features, colours


def layers_of(source, folder):
    tenon("convert", source, "-o", folder / "view.gml", "--products-only")
    return [member[0] for member in etree.parse(folder / "view.gml").iterfind("{*}featureMember")]


def test_each_object_is_one_feature_of_its_class_in_the_layers(tmp_path):
    assert Counter(etree.QName(feature).localname for feature in layers_of(STREET, tmp_path)) == SHAPED
    faces = {
        one.findtext("{*}class"): len(one.findall(".//{*}Polygon")) for one in layers_of(CADASTRE, tmp_path)
    }
    # Only the roof has an attribute of its own.
    assert faces == {"Building": 6, "RoofSurface": 1, "Road": 1}
    tenon("convert", STREET, "-o", tmp_path / "street.gpkg")
    trees = 'SELECT "CityGML.height", "CityGML.height.unit" FROM SolitaryVegetationObject ORDER BY 1'
    assert sqlite3.connect(tmp_path / "street.gpkg").execute(trees).fetchall() == [(8, "m"), (12, "m")]


def test_tiles_have_a_colour_for_each_class_and_the_properties_that_are_named(tmp_path):
    tenon("convert", STREET, "-o", tmp_path, "--to=3dtiles", "--properties=species,CityGML.height")
    check(json.loads((tmp_path / "tileset.json").read_text()), tmp_path)
    features, colours = tile_features(tmp_path)
    assert Counter(feature["class"] for feature in features) == SHAPED and len(colours) == len(SHAPED)
    carried = {feature["name"]: (feature["species"], feature["CityGML_height"]) for feature in features}
    assert carried == {"T1": ("Tilia", 8), "T2": ("Tilia", 12)} | dict.fromkeys(
        ["R1-lane", "W1", "B1", "D1-tin"], (None, None)
    )


def test_a_building_is_one_feature_whose_roof_has_another_colour_than_its_walls(tmp_path):
    tenon("convert", CADASTRE, "-o", tmp_path, "--to=3dtiles", "--type=Building")
    features, colours = tile_features(tmp_path)
    assert [feature["class"] for feature in features] == ["Building"] and len(colours) == 3


def test_the_tiles_of_ifc_carry_properties_too(tmp_path):
    tenon("convert", BOATHOUSE, "-o", tmp_path, "--to=3dtiles", "--properties=Survey.Height")
    heights = {one["name"]: one["Survey_Height"] for one in tile_features(tmp_path)[0]}
    assert heights["Kitchen"] == 3 and heights["East wall"] is None


@needs_corpus
def test_delft_has_its_570_objects_everywhere(database, tmp_path):
    source = CORPUS / "cities" / "delft.json"
    expected = count_classes(source)
    assert Counter(feature.findtext("{*}class") for feature in layers_of(source, tmp_path)) == expected
    tenon("convert", source, "-o", tmp_path / "tiles", "--to=3dtiles")
    assert Counter(feature["class"] for feature in tile_features(tmp_path / "tiles")[0]) == expected
    database.tenon("import", source, "--name=delft")
    assert dict(database.sql("SELECT class, count(*) FROM tenon.feature GROUP BY 1")) == expected
    for view, name in [
        ("building", "Building"),
        ("road", "Road"),
        ("water", "WaterBody"),
        ("vegetation", "PlantCover"),
    ]:
        assert database.scalar(f"SELECT count(*) FROM citygml.{view} WHERE area > 0") == expected[name]


def test_the_views_have_the_landscape_of_a_city_and_the_roads_of_ifc(database):
    database.tenon("import", STREET, "--name=street")
    database.tenon("import", PLACES / "road-and-bridge.ifc", "--name=ifc")
    shown = {
        view: database.sql(f"SELECT type, name FROM citygml.{view} WHERE geometry IS NOT NULL ORDER BY fid")
        for view in ("road", "traffic_area", "bridge", "water", "vegetation", "relief")
    }
    assert shown == {
        "road": [("Road", "R1"), ("Road", "Scheme")],
        "traffic_area": [
            ("TrafficArea", "R1-lane"),
            ("TrafficArea", "Carriageway"),
            ("TrafficArea", "Asphalt"),
        ],
        "bridge": [("Bridge", "B1"), ("Bridge", "Brook bridge")],
        "water": [("WaterBody", "W1")],
        "vegetation": [("SolitaryVegetationObject", "T1"), ("SolitaryVegetationObject", "T2")],
        "relief": [("TINRelief", "D1-tin")],
    }


def test_a_building_has_the_lod2_of_its_model_or_of_the_conversion(database, tmp_path):
    database.tenon("import", CADASTRE, "--name=city")
    database.tenon(
        "import", PLACES / "height-m.ifc", "--name=ifc", "--crs=EPSG:25832", "--origin=461000,5430000,100"
    )
    faces = (
        "SELECT model, ST_NumGeometries(lod2_solid), lod3_surface IS NULL FROM citygml.building ORDER BY 1"
    )
    assert database.sql(faces) == [("city", 6, True), ("ifc", 6, False)]
    types = database.sql("SELECT type, count(*) FROM citygml.surface WHERE model = 'city' GROUP BY 1")
    assert dict(types) == {"GroundSurface": 1, "RoofSurface": 1, "WallSurface": 4}
    assert database.sql("SELECT class FROM tenon.feature WHERE model = 'city' ORDER BY 1") == [
        ("Building",),
        ("Road",),
    ]


def test_the_database_gives_back_what_went_in(database, tmp_path):
    database.tenon("import", CADASTRE, "--name=cad", "--deny=losses")
    database.tenon("export", "cad", "-o", tmp_path / "out.gml", *TARGETS["2.0"], "--deny=losses")
    before, after = facts_of(CADASTRE), facts_of(tmp_path / "out.gml")
    assert (after.classes, after.values) == (before.classes, before.values)
    assert after.areas(after.levels) == before.areas(before.levels)
    assert (
        etree.parse(tmp_path / "out.gml").findtext(".//{*}externalReference/{*}externalObject/{*}name")
        == "4711"
    )
    assert "of IFC4" in database.tenon("export", "cad", "-o", tmp_path / "out.ifc")
    database.tenon("remove", "cad")
    assert database.scalar("SELECT count(*) FROM tenon.city_content") == 0


@needs_corpus
@pytest.mark.parametrize("encoding", TARGETS)
def test_edits_come_back_in_each_encoding_and_outlast_a_refresh(encoding, database, tmp_path):
    database.tenon(
        "import", convert(CADASTRE, encoding, tmp_path, name="in"), "--name=cad", "--defer-geometry"
    )
    database.sql(
        "UPDATE citygml.building SET name = 'Mill <1>', description = 'Old', year_of_construction = '1931', function = '1000'"
    )
    database.sql(
        """UPDATE citygml.building SET measured_height = '7.5', properties = tenon.merged(properties, '{"Lease": {"Rent": 5.5}}')"""
    )
    database.sql(
        """UPDATE citygml.building SET properties = jsonb_set(properties, '{CityGML,creationDate}', '"2022-02-02"')"""
    )
    solar = "'{CityGML generic attributes,solarYield}'"
    assert database.sql(
        f"UPDATE citygml.surface SET properties = jsonb_set(properties, {solar}, '950') WHERE properties #> {solar} = '930' RETURNING 1"
    )
    database.sql("UPDATE citygml.road SET name = 'Quay'")
    database.sql("UPDATE citygml.building SET function = NULL")
    shown = "SELECT fid, name, description, year_of_construction, function, measured_height, properties -> 'Lease' FROM citygml.building"
    edited = database.sql(shown)
    assert edited[0][1:] == ("Mill <1>", "Old", "1931", None, "7.5", {"Rent": 5.5})
    database.tenon("refresh")
    assert database.sql(shown) == edited and database.scalar("SELECT area FROM citygml.road") == 240
    output = tmp_path / "out.gml"
    database.tenon("export", "cad", "-o", output, *TARGETS["2.0"])
    assert_valid(output)
    document = etree.parse(output)
    building = document.find(".//{*}Building")
    names = ["name", "description", "yearOfConstruction", "function", "measuredHeight", "creationDate"]
    assert [building.findtext("{*}" + name) for name in names] == [
        "Mill <1>",
        "Old",
        "1931",
        None,
        "7.5",
        "2022-02-02",
    ]
    assert building.findtext("{*}genericAttributeSet[@name='Lease']/{*}doubleAttribute/{*}value") == "5.5"
    assert document.findtext(".//{*}doubleAttribute[@name='solarYield']/{*}value") == "950.0"
    assert document.findtext(".//{*}Road/{*}name") == "Quay"


def test_a_measure_is_in_metres_in_the_views_and_an_edit_goes_back_in_its_own_unit(database, tmp_path):
    (tmp_path / "in.gml").write_text(STREET.read_text().replace('uom="m">8<', 'uom="cm">800<'))
    database.tenon("import", tmp_path / "in.gml", "--name=street")
    heights = "SELECT properties #> '{CityGML,height}' FROM citygml.vegetation ORDER BY name"
    assert database.sql(heights) == [(8,), (12,)]
    database.sql(
        "UPDATE citygml.vegetation SET properties = jsonb_set(properties #- '{CityGML,species}', '{CityGML,height}', '9')"
    )
    with pytest.raises(psycopg.Error, match="cannot be changed"):
        database.sql("""UPDATE citygml.water SET properties = '{"CityGML": {"gml:id": "T1"}}'""")
    database.tenon("export", "street", "-o", tmp_path / "out.gml", *TARGETS["2.0"], "--id=T1,T2")
    document = etree.parse(tmp_path / "out.gml")
    assert [(one.text, one.get("uom")) for one in document.iter("{*}height")] == [
        ("900.0", "cm"),
        ("9.0", "m"),
    ]
    assert document.find(".//{*}species") is None and document.find(".//{*}Road") is None


def test_with_a_schema_a_city_is_stored_in_the_tables_of_ifc(database):
    database.tenon("import", CADASTRE, "--name=cad", "--schema=ifc4")
    assert database.scalar("SELECT count(*) FROM ifc4.ifc_wall") == 4
