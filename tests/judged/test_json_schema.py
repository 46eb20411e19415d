"""JSON Schemas, judged by jsonschema and set beside those that OGC's rules publish."""

import copy
import functools
import json

import jsonschema
import pytest
import referencing
from referencing.jsonschema import DRAFT202012
from support import CORPUS, FIXTURES, REAL_UML, ROOT, needs_corpus, official_schema, tenon

RULES = CORPUS / "json" / "uml2json"
LINK = {"href": "#other"}


def schemas(folder, *arguments):
    tenon("compile", *arguments, "-o", folder, "--emit=json-schema")
    return [json.loads(path.read_text()) for path in sorted((folder / "json-schema").iterdir())]


@functools.cache
def outside(address):
    """Gives the published copy of a schema of GeoJSON, of JSON-FG, or of the shared definitions of the rules."""
    folder, name = address.rsplit("/", 1)
    copies = {
        "https://geojson.org/schema": ROOT / "node_modules" / "geojson-schema",
        "https://schemas.opengis.net/json-fg": CORPUS / "json" / "json-fg",
        "https://register.geostandaarden.nl/jsonschema/uml2json/0.1": RULES / "schemas",
    }
    return referencing.Resource.from_contents(json.loads((copies[folder] / name).read_text()), DRAFT202012)


def registry(documents):
    resources = [(one["$id"], DRAFT202012.create_resource(one)) for one in documents]
    return referencing.Registry(retrieve=outside).with_resources(resources)


def accepts(documents, name, value):
    (home,) = [one for one in documents if name in one["$defs"]]
    schema = {"$ref": f"{home['$id']}#/$defs/{name}"}
    return jsonschema.Draft202012Validator(schema, registry=registry(documents)).is_valid(value)


def references(value):
    if isinstance(value, dict) and isinstance(value.get("$ref"), str):
        yield value["$ref"]
    for inner in value.values() if isinstance(value, dict) else value if isinstance(value, list) else []:
        yield from references(inner)


def essence(value):
    """Without order and annotations."""
    if isinstance(value, dict):
        return {key: essence(one) for key, one in value.items() if key not in ("$comment", "description")}
    return (
        sorted(map(essence, value), key=lambda one: json.dumps(one, sort_keys=True))
        if isinstance(value, list)
        else value
    )


@needs_corpus
@pytest.mark.parametrize("encoding", ["plain", "geojson", "json-fg"])
def test_the_example_model_gives_the_published_schema(encoding, tmp_path):
    model = [RULES / "UML" / "uml_examples.qea", "--package=Example schema"]
    (ours,) = schemas(tmp_path, *model, "--json-encoding", encoding)
    published = RULES / "code" / f"example_schema_{encoding.replace('-', '')}.json"
    # The rules were written for a draft of JSON-FG, which had other addresses and no arcs.
    text = (
        published.read_text()
        .replace("//beta.schemas", "//schemas")
        .replace("geometry-objects", "geometry-object")
    )
    for definition in ours["$defs"].values():
        for part in definition.get("allOf", []):
            del part.get("properties", {}).get("place", {}).get("oneOf", [])[2:]
    assert essence(ours) == essence(json.loads(text))


def changed(value, changes):
    return {key: one for key, one in {**copy.deepcopy(value), **changes}.items() if one is not ...}


# For each model: a class, a good object, and changes that each make it bad. `...` takes a member away.
SAMPLES = {
    "IFC4X3": [
        (
            "IfcWall",
            {"globalId": "0" * 22, "name": "W", "predefinedType": "SHEAR", "objectPlacement": LINK},
            [
                {"globalId": ...},
                {"globalId": "0"},
                {"name": 3},
                {"predefinedType": "X"},
                {"objectPlacement": 3},
            ],
        ),
        (
            "IfcCartesianPointList3D",
            {"coordList": [[0, 1, 2.5]]},
            [{"coordList": one} for one in ([], [[0, 1]], [0, 1, 2])],
        ),
        (
            "IfcCircle",
            {"position": {"ifcAxis2Placement2D": LINK}, "radius": 1},
            [{"radius": 0}, {"position": {}}, {"position": {"x": LINK}}],
        ),
    ],
    "CityGML": [
        (
            "Building",
            {
                "featureID": "b",
                "storeysAboveGround": 2,
                "function": ["1000"],
                "dateOfConstruction": "1999-01-02",
            },
            [
                {"featureID": ...},
                {"storeysAboveGround": 2.5},
                {"function": "1000"},
                {"dateOfConstruction": "1999"},
                {"relativeToTerrain": "x"},
            ],
        ),
    ],
    "IMAER": [
        ("Emission", {"substance": "NH3", "value": 1.5}, [{"value": ...}, {"value": "1.5"}, {"substance": 3}])
    ],
}


@needs_corpus
@pytest.mark.parametrize("name", SAMPLES)
def test_a_real_schema_is_sound_and_tells_good_from_bad(name, tmp_path):
    allowed = ["--allow=losses"] if name == "CityGML" else []
    documents = schemas(tmp_path, *REAL_UML.get(name, [official_schema("ifc4x3")]), *allowed)
    known = registry(documents).crawl()
    for document in documents:
        jsonschema.Draft202012Validator.check_schema(document)
        for address in set(references(document)):
            known.resolver(document["$id"]).lookup(address)
    for kind, good, faults in SAMPLES[name]:
        assert accepts(documents, kind, good)
        assert not [fault for fault in faults if accepts(documents, kind, changed(good, fault))]


def test_what_cannot_be_stated_is_in_the_account(tmp_path):
    told = tenon("compile", ROOT / "models" / "park.exp", "-o", tmp_path, "--emit=json-schema,owl")
    assert "JSON Schema rules" in told and "OWL derived attribute" in told


def test_a_type_is_mapped_by_data_and_a_job_has_the_options(tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "web-types.toml").write_text(
        '[json]\nCharacterString = { type = "string", minLength = 7 }'
    )
    (tmp_path / "tenon.toml").write_text(
        f"[[compile]]\nmodel = '{FIXTURES / 'harbour.xml'}'\noutput = 'out'\nemit = ['json-schema']\n"
        "data = 'mine'\njson-encoding = 'geojson'"
    )
    tenon("build", "--config", tmp_path / "tenon.toml", status=3)
    written = "".join(path.read_text() for path in (tmp_path / "out" / "json-schema").iterdir())
    assert '"minLength": 7' in written and "geojson.org/schema/Feature.json" in written


REDECLARED = """SCHEMA s;
TYPE len = REAL; END_TYPE; TYPE word = STRING; END_TYPE; TYPE size = SELECT (len, word); END_TYPE;
ENTITY base; z : size; v : NUMBER; END_ENTITY;
ENTITY narrow SUBTYPE OF (base); SELF\\base.z : len; SELF\\base.v RENAMED whole : INTEGER; END_ENTITY;
END_SCHEMA;"""


def test_a_redeclared_attribute_is_the_inherited_member(tmp_path):
    (tmp_path / "s.exp").write_text(REDECLARED)
    documents = schemas(tmp_path, tmp_path / "s.exp", "--allow=losses")
    assert accepts(documents, "Narrow", {"z": {"len": 1.5}, "v": 1})
    assert not accepts(documents, "Narrow", {"z": {"len": 1.5}, "v": 1.5})


@needs_corpus
def test_the_tags_of_a_basic_type_restrict_it(tmp_path):
    documents = schemas(tmp_path, RULES / "UML" / "uml_examples.qea", "--package=Basic Types")
    assert [accepts(documents, "Number0to360", value) for value in (-5, 0, 360, 999)] == [
        False,
        True,
        True,
        False,
    ]


@pytest.mark.parametrize(
    "entry",
    ['[json]\nDate = { type = "strng" }', '[owl]\nDate = "xsd:date"', '[ontologies]\nPark = "urn:park"'],
)
def test_a_wrong_mapping_is_refused(entry, tmp_path):
    (tmp_path / "web-types.toml").write_text(entry)
    tenon("compile", ROOT / "models/park.exp", "-o", tmp_path, "--emit=owl", "--data", tmp_path, status=2)
