"""The properties that SQL reads from the tables, against those that the scene gives to GML."""

import json
import math
import re
from collections import defaultdict
from xml.etree import ElementTree

import ifcopenshell
import psycopg
import pytest
from support import REAL_MODELS, ROOT, known_losses, tenon

KINDS = ROOT / "tests" / "fixtures" / "properties.ifc"
TABLE = ROOT / "tests" / "fixtures" / "table-property.ifc"
FIXED_FIELDS = {"geometry", "class", "globalId", "name", "storey", "material", "text"}
FIXED_FIELDS |= {
    "predefinedType",
    "objectType",
    "facility",
    "facilityPart",
    "length",
    "startStation",
    "station",
}
# The database has predefined sets in its IFC tables alone.
ONLY_IN_GML = re.compile(r"Ifc\w+Properties\d?\..*")
UNIT_FIELD = re.compile(r"(.*)\.unit(_\d+)?")
# The size of each unit in that of the database, where it is another.
SIZES = {
    "mm": 1e-3,
    "cm": 1e-2,
    "dm": 0.1,
    "[ft_i]": 0.3048,
    "[in_i]": 0.0254,
    "g": 1e-3,
    "rad": math.degrees(1),
}
SIZES |= {"[sft_i]": 0.3048**2, "[cft_i]": 0.3048**3, "h": 3600, "min": 60, "d": 86400, "a": 31556926}

WALL = {
    "Set": {
        "Plain": "a",
        "Layer": {"Thickness": 0.2},
        "Curve": {"defining": [1.0, 2.0], "defined": [3.0, 4.0]},
        "Setpoint": {"min": None, "max": None, "setPoint": 21.0},
        "Tested": {"enumeration": "U"},
        "Finish": "Oak",
    },
    "Qto": {"Bricks": 412.5, "Length": 4.0},
}

# More for the wall of properties.ifc: two types, namesakes, references without a name, a circle, and a complex quantity.
ODD = """#70=IFCPROPERTYSINGLEVALUE('Twice',$,IFCLABEL('later'),$);
#71=IFCPROPERTYSINGLEVALUE('Twice',$,IFCLABEL('earlier'),$);
#72=IFCPROPERTYSET('0000000000000000000072',$,'Namesakes',$,(#71,#70));
#73=IFCMATERIAL('',$,$);
#74=IFCPERSON($,'Doe',$,$,$,$,$,$);
#75=IFCPROPERTYREFERENCEVALUE('Empty',$,$,#73);
#76=IFCPROPERTYREFERENCEVALUE('Nameless',$,$,#74);
#77=IFCPROPERTYREFERENCEVALUE('Unset',$,$,$);
#78=IFCCOMPLEXPROPERTY('Outer',$,'u',(#79,#70));
#79=IFCCOMPLEXPROPERTY('Inner',$,'u',(#78,#50));
#80=IFCPROPERTYSET('0000000000000000000080',$,'Odd',$,(#75,#76,#77,#78,#71,#70));
#81=IFCPHYSICALCOMPLEXQUANTITY('Leaf',$,(#62,#63),'layer',$,$);
#82=IFCELEMENTQUANTITY('0000000000000000000082',$,'Layers',$,$,(#81));
#83=IFCRELDEFINESBYPROPERTIES('0000000000000000000083',$,$,$,(#14),IFCPROPERTYSETDEFINITIONSET((#80,#82)));
#84=IFCRELDEFINESBYPROPERTIES('0000000000000000000084',$,$,$,(#14),#72);
#85=IFCPROPERTYSINGLEVALUE('Plain',$,IFCLABEL('of the type'),$);
#86=IFCPROPERTYSET('0000000000000000000086',$,'Set',$,(#85,#51));
#87=IFCPROPERTYSET('0000000000000000000087',$,'Second',$,(#85));
#88=IFCWALLTYPE('0000000000000000000088',$,'A',$,$,(#86),$,$,$,.SOLIDWALL.);
#89=IFCWALLTYPE('0000000000000000000089',$,'B',$,$,(#87),$,$,$,.SOLIDWALL.);
#90=IFCRELDEFINESBYTYPE('0000000000000000000090',$,$,$,(#14),#88);
#91=IFCRELDEFINESBYTYPE('0000000000000000000091',$,$,$,(#14),#89);
"""


def with_more(instances, folder):
    path = folder / "more.ifc"
    path.write_text(KINDS.read_text().replace("ENDSEC;\nEND-", f"{instances}ENDSEC;\nEND-"))
    return path


def stored(database, model):
    """The properties of each product, by its id."""
    database.tenon("import", model, "--name=model", "--defer-geometry", *known_losses(model))
    return dict(database.sql("SELECT instance_id, properties FROM tenon.feature"))


def written(model, folder, status=0):
    """The fields of each product that has geometry, by its id."""
    tenon(
        "convert",
        model,
        "-o",
        folder / "products.gml",
        "--products-only",
        *known_losses(model),
        status=status,
    )
    products = {}
    for feature in ElementTree.parse(folder / "products.gml").iterfind("{*}featureMember/*"):
        fields = {field.tag.split("}")[1]: field.text or "" for field in feature}
        id = int(feature.get("{http://www.opengis.net/gml/3.2}id").removeprefix("i"))
        products[id] = {
            name: text
            for name, text in fields.items()
            if name not in FIXED_FIELDS and not ONLY_IN_GML.fullmatch(name)
        }
    return products


def is_unknown(value):
    return value is None or value == {"enumeration": "U"}


def flattened(name, value):
    if isinstance(value, dict) and not is_unknown(value):
        for key, member in value.items():
            yield from flattened(f"{name}.{key}", member)
    elif not is_unknown(value):
        yield name, value


def converted(number, unit):
    if unit == "K":
        return number - 273.15
    for factor in unit.split("."):
        name, power = re.fullmatch(r"(.*?)(-?\d*)", factor).groups()
        number *= SIZES.get(name, 1) ** int(power or 1)
    return number


def is_written_as(value, text, unit):
    if isinstance(value, list):
        members = [member for member in value if not is_unknown(member)]
        if all(isinstance(member, str) for member in members):
            return text == "; ".join(members)
        words = text.split("; ")
        return len(words) == len(members) and all(map(is_written_as, members, words, [unit] * len(words)))
    if isinstance(value, bool):
        return text == json.dumps(value)
    if isinstance(value, str):
        return text == value
    expected = converted(float(text), unit)
    # A converted number has 15 digits.
    return value == (expected if expected == float(text) else pytest.approx(expected, rel=1e-13, abs=1e-12))


def stem(name):
    """What a name keeps as that of an XML element, without the number that tells like names apart."""
    return re.sub(r"(_\d*)+$", "", re.sub(r"[^A-Za-z0-9.-]", "_", name).lstrip("_"))


def assert_same(in_sql, in_gml):
    assert in_gml
    for id, fields in in_gml.items():
        texts, units = defaultdict(list), defaultdict(list)
        for name, text in fields.items():
            if of_unit := UNIT_FIELD.fullmatch(name):
                units[stem(of_unit[1])].append(text)
            else:
                texts[stem(name)].append(text)
        for set_name, members in in_sql[id].items():
            for name, value in flattened(set_name, members):
                # Names that differ only in letters beyond ASCII share a stem, and not always a unit.
                own = units[stem(name)] + [""] * (len(units[stem(name)]) < len(texts[stem(name)]))
                alike = [
                    text
                    for text in texts[stem(name)]
                    if any(is_written_as(value, text, unit) for unit in own)
                ]
                assert alike, f"#{id} has {name} = {value!r} in SQL, and {texts[stem(name)]} {own} in GML"
                texts[stem(name)].remove(alike[0])
        assert {name: rest for name, rest in texts.items() if rest} == {}, f"#{id} lacks these in SQL"


@pytest.mark.parametrize("model", [KINDS, TABLE, *REAL_MODELS], ids=lambda path: path.name)
def test_sql_and_gml_have_the_same_properties(model, database, tmp_path):
    assert_same(stored(database, model), written(model, tmp_path))


def test_every_kind_has_its_value(database, tmp_path):
    assert stored(database, KINDS) == {14: WALL}
    assert written(KINDS, tmp_path)[14] == {
        "Qto.Bricks": "412.5",
        "Qto.Length": "4.0",
        "Qto.Length.unit": "m",
        "Set.Curve.defined": "3.0; 4.0",
        "Set.Curve.defining": "1.0; 2.0",
        "Set.Finish": "Oak",
        "Set.Layer.Thickness": "0.2",
        "Set.Layer.Thickness.unit": "m",
        "Set.Plain": "a",
        "Set.Setpoint.setPoint": "21.0",
    }


def test_lists_ranges_and_tables_of_ifc4(database):
    assert stored(database, TABLE)[20]["Set"] == {
        "Höhe (m)": 2.5,
        "Flag": {"enumeration": "U"},
        "Status": ["NEW"],
        "Range": {"min": 1.0, "max": 9.0},
        "List": ["a", "b"],
        "Cx": {"Inner": "in"},
        "Tab": {"defining": [1.0], "defined": [2.0]},
        "A B": "space",
        "A_B": "under",
    }


def test_types_namesakes_references_and_circles(database, tmp_path):
    model = with_more(ODD, tmp_path)
    properties = stored(database, model)
    assert properties[14] == {
        "Set": WALL["Set"] | {"Thickness": 0.2},
        "Second": {"Plain": "of the type"},
        "Qto": WALL["Qto"],
        "Layers": {"Leaf": WALL["Qto"]},
        "Namesakes": {"Twice": "later"},
        "Odd": {
            "Empty": "#73",
            "Nameless": "#74",
            "Unset": None,
            "Outer": {"Inner": {"Plain": "a"}, "Twice": "later"},
            "Twice": "later",
        },
    }
    assert_same(properties, written(model, tmp_path, status=3))


def test_complex_properties_go_eight_levels_deep(database, tmp_path):
    chain = "".join(f"#{id}=IFCCOMPLEXPROPERTY('In',$,'u',(#50,#{id + 1}));\n" for id in range(100, 110))
    chain += """#110=IFCCOMPLEXPROPERTY('In',$,'u',(#50));
#111=IFCPROPERTYSET('0000000000000000000111',$,'Deep',$,(#100));
#112=IFCRELDEFINESBYPROPERTIES('0000000000000000000112',$,$,$,(#14),#111);
"""
    model = with_more(chain, tmp_path)
    properties = stored(database, model)
    assert dict(flattened("", properties[14]["Deep"])) == {".In" * n + ".Plain": "a" for n in range(1, 9)}
    assert_same(properties, written(model, tmp_path, status=3))


def change(database, path, value):
    update = "UPDATE tenon.feature SET properties = jsonb_set(properties, %s, %s) WHERE instance_id = 14"
    database.sql(update, path, json.dumps(value))


def test_an_edit_keeps_the_other_kinds_and_cannot_flatten_them(database, tmp_path):
    stored(database, KINDS)
    change(database, ["Set", "Plain"], "b")
    for path in [["Layer"], ["Layer", "Thickness"], ["Curve"], ["Setpoint", "setPoint"], ["Finish"]]:
        with pytest.raises(psycopg.Error, match="is no single value"):
            change(database, ["Set", *path], 1)
        with pytest.raises(psycopg.Error, match="is no single value"):
            database.sql("UPDATE tenon.feature SET properties = properties #- %s", ["Set", *path])
    with pytest.raises(psycopg.Error, match="holds quantities"):
        change(database, ["Qto", "Bricks"], 1)
    assert database.scalar("SELECT properties FROM tenon.feature") == WALL | {
        "Set": WALL["Set"] | {"Plain": "b"}
    }
    database.tenon("export", "model", "-o", tmp_path / "out.ifc")
    before, after = (ifcopenshell.open(path).by_id(60) for path in [KINDS, tmp_path / "out.ifc"])
    assert list(map(str, after.HasProperties[1:])) == list(map(str, before.HasProperties[1:]))


def test_an_edit_changes_the_member_that_shows_and_no_other(database, tmp_path):
    before = stored(database, with_more(ODD, tmp_path))[14]
    shown = "SELECT properties FROM tenon.feature"
    # Both are also members of a complex property, which must keep them as they are.
    change(database, ["Namesakes", "Twice"], "new")
    change(database, ["Set", "Plain"], "b")
    before["Set"]["Plain"] = "b"
    assert database.scalar(shown) == before | {"Namesakes": {"Twice": "new"}}
    database.sql("UPDATE tenon.feature SET properties = properties #- '{Namesakes,Twice}'")
    del before["Namesakes"]
    assert database.scalar(shown) == before
