"""A property keeps its unit in every output, and one length is one number in a database."""

import csv
import json
import sqlite3

import ifcopenshell
import ifcopenshell.util.element as element
import pytest
from lxml import etree
from support import ROOT, tenon

PLACES = ROOT / "tests" / "fixtures" / "places"
IN_MILLIMETRES = PLACES / "height-mm.ifc"

# More for the wall of that file: each kind of property, units of their own, and a type.
MORE = """#30=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);
#31=IFCPROPERTYSINGLEVALUE('Gap',$,IFCPOSITIVELENGTHMEASURE(20.),#30);
#32=IFCPROPERTYLISTVALUE('List',$,(IFCLENGTHMEASURE(100.),IFCLENGTHMEASURE(2400.)),$);
#33=IFCPROPERTYBOUNDEDVALUE('Range',$,IFCLENGTHMEASURE(900.),IFCLENGTHMEASURE(100.),$,$);
#34=IFCPROPERTYTABLEVALUE('Curve',$,(IFCLENGTHMEASURE(1.)),(IFCLENGTHMEASURE(3.)),$,#30,$,$);
#35=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);
#36=IFCPROPERTYSINGLEVALUE('Warmth',$,IFCTHERMODYNAMICTEMPERATUREMEASURE(294.15),#35);
#37=IFCPROPERTYSINGLEVALUE('Count',$,IFCINTEGER(7),$);
#38=IFCPROPERTYSET('0000000000000000000038',$,'More',$,(#31,#32,#33,#34,#36,#37));
#39=IFCRELDEFINESBYPROPERTIES('0000000000000000000039',$,$,$,(#18),#38);
#40=IFCQUANTITYLENGTH('Width',$,$,240.,$);
#41=IFCELEMENTQUANTITY('0000000000000000000041',$,'Qto',$,$,(#40));
#42=IFCRELDEFINESBYPROPERTIES('0000000000000000000042',$,$,$,(#18),#41);
#43=IFCPROPERTYSINGLEVALUE('Cover',$,IFCLENGTHMEASURE(30.),$);
#44=IFCPROPERTYSET('0000000000000000000044',$,'OfType',$,(#43));
#45=IFCWALLTYPE('0000000000000000000045',$,'T',$,$,(#44),$,$,$,.SOLIDWALL.);
#46=IFCRELDEFINESBYTYPE('0000000000000000000046',$,$,$,(#18),#45);
"""


@pytest.fixture
def rich(tmp_path):
    path = tmp_path / "rich.ifc"
    path.write_text(IN_MILLIMETRES.read_text().replace("ENDSEC;\nEND-", f"{MORE}ENDSEC;\nEND-"))
    return path


@pytest.mark.parametrize("version", ["2.0", "3.0"])
def test_a_length_is_a_measure_in_citygml_and_the_same_length_back_in_ifc(version, tmp_path):
    tenon(
        "convert", IN_MILLIMETRES, "-o", tmp_path / "city.gml", "--to=citygml", "--citygml-version", version
    )
    measures = etree.parse(tmp_path / "city.gml").xpath("//*[local-name() = 'value'][@uom = 'mm']")
    assert [float(measure.text) for measure in measures] == [10000]
    tenon("convert", tmp_path / "city.gml", "-o", tmp_path / "back.ifc")
    back = ifcopenshell.open(tmp_path / "back.ifc")
    (height,) = (one.NominalValue for one in back.by_type("IfcPropertySingleValue") if one.Name == "Height")
    assert (height.is_a(), height.wrappedValue) == ("IfcLengthMeasure", 10)


def test_a_length_has_its_unit_in_cityjson(tmp_path):
    tenon("convert", IN_MILLIMETRES, "-o", tmp_path / "city.json")
    (building,) = json.loads((tmp_path / "city.json").read_text())["CityObjects"].values()
    assert building["attributes"]["Survey"] == {"Height": {"value": 10000, "uom": "mm"}, "Note": "x"}


def test_each_measure_of_a_layer_has_a_field_for_its_unit(rich, tmp_path):
    tenon("convert", rich, "-o", tmp_path / "layers.gpkg")
    cursor = sqlite3.connect(tmp_path / "layers.gpkg").execute("SELECT * FROM IfcWall")
    row = dict(zip([name for name, *_ in cursor.description], cursor.fetchone(), strict=True))
    units = {name.removesuffix(".unit"): unit for name, unit in row.items() if name.endswith(".unit")}
    of_project = [
        "Survey.Height",
        "More.List",
        "More.Range.min",
        "More.Range.max",
        "More.Curve.defined",
        "Qto.Width",
        "OfType.Cover",
    ]
    assert units == dict.fromkeys(of_project, "mm") | {
        "More.Gap": "cm",
        "More.Curve.defining": "cm",
        "More.Warmth": "K",
    }
    assert row["Survey.Height"] == 10000


def test_a_graph_has_numbers_with_their_units(rich, tmp_path):
    tenon("convert", rich, "-o", tmp_path / "graph", "--to=graph")

    def nodes(entity):
        with open(tmp_path / "graph" / f"nodes-{entity}.csv") as file:
            return {row["Name:string"]: row for row in csv.DictReader(file)}

    values = {
        name: (row["NominalValue_number:double"], row["NominalValue_unit:string"])
        for name, row in nodes("IfcPropertySingleValue").items()
    }
    assert values == {
        "Height": ("10000.0", "mm"),
        "Note": ("", ""),
        "Gap": ("20.0", "cm"),
        "Warmth": ("294.15", "K"),
        "Count": ("7", ""),
        "Cover": ("30.0", "mm"),
    }
    width = nodes("IfcQuantityLength")["Width"]
    assert (width["LengthValue:double"], width["LengthValue_unit:string"]) == ("240.0", "mm")


def test_one_length_is_one_number_in_all_models_and_an_edit_goes_back_in_the_unit_of_each(database, tmp_path):
    for unit in ("mm", "m"):
        database.tenon("import", PLACES / f"height-{unit}.ifc", "--name", unit)
    tall = (
        """SELECT model FROM citygml.building WHERE properties @> '{"Survey": {"Height": 10}}' ORDER BY 1"""
    )
    assert database.sql(tall) == [("m",), ("mm",)]
    database.sql("UPDATE citygml.building SET properties = jsonb_set(properties, '{Survey,Height}', '12.3')")
    assert database.sql("SELECT properties #>> '{Survey,Height}' FROM citygml.building") == [("12.3",)] * 2
    for unit, expected in (("mm", 12300), ("m", 12.3)):
        database.tenon("export", unit, "-o", tmp_path / "out.ifc")
        file = ifcopenshell.open(tmp_path / "out.ifc")
        assert element.get_pset(file.by_type("IfcBuilding")[0], "Survey", "Height") == expected


def test_each_kind_of_property_is_converted_in_the_database_and_back(rich, database, tmp_path):
    database.tenon("import", rich, "--name=rich")
    assert database.scalar("SELECT properties FROM citygml.surface") == {
        "Survey": {"Height": 10, "Note": "x"},
        "More": {
            "Gap": 0.2,
            "List": [0.1, 2.4],
            "Range": {"min": 0.1, "max": 0.9},
            "Curve": {"defining": [0.01], "defined": [0.003]},
            "Warmth": 21,
            "Count": 7,
        },
        "Qto": {"Width": 0.24},
        "OfType": {"Cover": 0.03},
    }
    changes = json.dumps({"More": {"Gap": 1, "Warmth": 18.5, "Count": 8}, "OfType": {"Cover": 0.045}})
    database.sql("UPDATE citygml.surface SET properties = tenon.merged(properties, %s::jsonb)", changes)
    database.tenon("export", "rich", "-o", tmp_path / "out.ifc")
    file = ifcopenshell.open(tmp_path / "out.ifc")
    sets = element.get_psets(file.by_type("IfcWall")[0])
    assert [sets["More"][name] for name in ("Gap", "Warmth", "Count")] == [100, 291.65, 8]
    covers = [one.NominalValue for one in file.by_type("IfcPropertySingleValue") if one.Name == "Cover"]
    assert [(cover.is_a(), cover.wrappedValue) for cover in covers] == [
        ("IfcLengthMeasure", 30),
        ("IfcLengthMeasure", 45),
    ]


def test_heights_are_in_metres_in_the_database_whatever_their_system(database):
    for unit in ("metre", "feet"):
        database.tenon("import", PLACES / f"feet-plan-{unit}-heights.ifc", "--name", unit)
    spans = database.sql(
        "SELECT min(ST_ZMin(geometry)), max(ST_ZMax(geometry)) FROM tenon.feature GROUP BY model"
    )
    assert spans == [pytest.approx((30, 40), abs=1e-3)] * 2
    assert database.sql("SELECT srid, heights FROM tenon.model ORDER BY model_id") == [
        (2263, "EPSG:5703"),
        (2263, "EPSG:6360"),
    ]
