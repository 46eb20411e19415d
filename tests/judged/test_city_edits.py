"""Edits to a city model in the database come back as valid CityGML, and touch nothing else."""

import json

import psycopg
import pytest
from lxml import etree
from support import needs_corpus, tenon
from test_city_features import tile_features
from test_city_to_city import STREET, TARGETS, assert_valid, convert

pytestmark = needs_corpus

HEIGHT = """<con:height><con:Height><con:highReference>{}</con:highReference><con:lowReference>lowestGroundPoint</con:lowReference>
<con:status>measured</con:status><con:value uom="{}">{}</con:value></con:Height></con:height>"""
HOUSE = f"""<CityModel xmlns="http://www.opengis.net/citygml/3.0" xmlns:gml="http://www.opengis.net/gml/3.2"
xmlns:bldg="http://www.opengis.net/citygml/building/3.0" xmlns:con="http://www.opengis.net/citygml/construction/3.0">
<cityObjectMember><bldg:Building gml:id="house"><lod2MultiSurface><gml:MultiSurface srsName="EPSG:25832" srsDimension="3">
<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing>
<gml:posList>566000 5932000 3 566010 5932000 3 566010 5932010 3 566000 5932000 3</gml:posList>
</gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></lod2MultiSurface>
<con:dateOfConstruction>1950-06-07</con:dateOfConstruction>
{HEIGHT.format("topOfConstruction", "[ft_i]", 30)}{HEIGHT.format("generalEave", "m", 6)}
<bldg:function>1000</bldg:function><bldg:buildingRoom><bldg:BuildingRoom gml:id="hall"/></bldg:buildingRoom>
</bldg:Building></cityObjectMember></CityModel>"""


@pytest.fixture
def house(tmp_path):
    (tmp_path / "house.gml").write_text(HOUSE)
    return tmp_path / "house.gml"


@pytest.fixture
def edited(database, house, tmp_path):
    database.tenon("import", house, "--name=house")

    def after(statement):
        database.sql(statement)
        database.tenon("export", "house", "-o", tmp_path / "out.gml", *TARGETS["3.0"], "--deny=losses")
        assert_valid(tmp_path / "out.gml")
        return etree.parse(tmp_path / "out.gml")

    return after


def texts(document, path):
    return [element.text for element in document.iterfind(path)]


def test_the_measured_height_is_the_first_of_several(database, edited):
    assert database.scalar("SELECT measured_height::float FROM citygml.building") == 9.144
    heights = ".//{*}Height/{*}value"
    assert texts(edited("UPDATE citygml.building SET measured_height = '12.192'"), heights) == ["40.0", "6.0"]
    document = edited("UPDATE citygml.building SET measured_height = NULL")
    assert (texts(document, heights), texts(document, ".//{*}highReference")) == (["6.0"], ["generalEave"])


def test_values_go_to_the_attributes_of_citygml(edited):
    document = edited("UPDATE citygml.building SET function = '1; 2; 3', usage = '4; 5'")
    assert texts(document, ".//{*}Building/{*}function") == ["1", "2", "3"]
    assert texts(document, ".//{*}Building/{*}usage") == ["4", "5"]
    room = edited("UPDATE citygml.room SET class = 'c', usage = 'u'").find(".//{*}BuildingRoom")
    assert (room.findtext("{*}class"), room.findtext("{*}usage")) == ("c", "u")


@pytest.mark.parametrize(
    "change, kept",
    [
        ("properties = properties #- '{CityGML,height.status}'", "generalEave"),
        ("""properties = jsonb_set(properties, '{CityGML,height.status}', '"guess; guess"')""", "guess"),
        ("year_of_construction = 'c. 1900'", "c. 1900"),
    ],
)
def test_what_the_schema_refuses_becomes_a_generic_attribute(change, kept, edited):
    document = edited(f"UPDATE citygml.building SET {change}")
    assert kept in texts(document, ".//{*}StringAttribute/{*}value")


def test_the_level_of_a_relief_is_not_changed(database):
    database.tenon("import", STREET, "--name=street")
    with pytest.raises(psycopg.Error, match="that of its geometry"):
        database.sql("UPDATE citygml.relief SET properties = jsonb_set(properties, '{CityGML,lod}', '9')")


def test_a_unit_in_brackets_is_valid_in_citygml_2_and_comes_back(house, tmp_path):
    older = convert(house, "2.0", tmp_path, name="older")
    assert_valid(older)
    attributes = json.loads(convert(older, "json", tmp_path).read_text())["CityObjects"]["house"][
        "attributes"
    ]
    assert [height["value"] for height in attributes["height"]] == [
        {"value": 30, "uom": "[ft_i]"},
        {"value": 6, "uom": "m"},
    ]


def test_tiles_know_the_attributes_of_a_building_by_their_own_names(house, tmp_path):
    tenon("convert", house, "-o", tmp_path / "tiles", "--to=3dtiles", "--properties=function")
    assert [feature["function"] for feature in tile_features(tmp_path / "tiles")[0]] == ["1000"]
