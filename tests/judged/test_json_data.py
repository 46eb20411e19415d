"""Data as JSON, judged by jsonschema with the published schemas of GeoJSON and JSON-FG, and by GDAL and pyproj."""

import json
import random

import jsonschema
import numpy as np
import pytest
from documents import DOCUMENTS, GML, HARBOUR, INSPIRE, PUBLISHED, delivery
from lxml import etree
from pyproj import Transformer
from random_models import Model
from support import BOATHOUSE, TENON, needs_corpus, run, tenon
from test_json_schema import registry

pytestmark = needs_corpus

# Each format with the encoding of its JSON Schema, and the published schema of a whole file.
FORMATS = {
    "json": ("plain", None),
    "json-fg": ("json-fg", "https://schemas.opengis.net/json-fg/jsonfg-root-object.json"),
    "geojson": ("geojson", "https://geojson.org/schema/FeatureCollection.json"),
}


class Judge:
    """Holds files against the JSON Schema that Tenon writes for a model."""

    def __init__(self, model, to, folder):
        self.model, self.to, self.folder = model, to, folder
        encoding, self.whole = FORMATS[to]
        inputs = [word for word in model if word != "--schema"]
        tenon(
            "compile",
            *inputs,
            "--emit=json-schema",
            "--json-encoding",
            encoding,
            "-o",
            folder,
            "--allow=losses",
        )
        self.schemas = [json.loads(path.read_text()) for path in sorted(folder.glob("json-schema/*.json"))]
        self.registry = registry(self.schemas).crawl()

    def errors(self, address, value):
        validator = jsonschema.Draft202012Validator({"$ref": address}, registry=self.registry)
        errors = [error for error in validator.iter_errors(value) if not self.is_excused(error)]
        found = (jsonschema.exceptions.best_match([error]) for error in errors)
        return [f"{address} {error.json_path}: {error.message[-200:]}" for error in found]

    def is_excused(self, error):
        return False

    def errors_of(self, one):
        name = one.get("featureType") or one.get("entityType") or one["properties"]["entityType"]
        # A class of an imported schema has its prefix before a name that is taken.
        homes = [
            (schema["$id"], key)
            for schema in self.schemas
            for key in {name, name.split("_", 1)[-1]}
            if key in schema["$defs"]
        ]
        return min((self.errors(f"{home}#/$defs/{key}", one) for home, key in homes), key=len)

    def check(self, document, most=40):
        """Converts a document, and judges the first objects of each class."""
        tenon(
            "convert",
            document,
            *self.model,
            "--to",
            self.to,
            "-o",
            self.folder / "data.json",
            "--allow=losses",
        )
        data = json.loads((self.folder / "data.json").read_text())
        objects = data.get("features", []) + data.get("objects", []) + data["tenon"].get("objects", [])
        sample = random.Random(1).sample(objects, min(most, len(objects)))
        errors = [error for one in sample for error in self.errors_of(one)]
        if self.whole:
            errors += self.errors(
                self.whole, {**data, "features": [one for one in data["features"] if one in sample]}
            )
        assert not errors, (document.name, errors[:5])
        return data


class JudgeOfChance(Judge):
    """A random document repeats the values of a set, and has numbers that JSON has no form for."""

    def is_excused(self, error):
        alternatives = {}
        for inner in error.context:
            alternatives.setdefault(inner.relative_schema_path[0], []).append(inner)
        return (
            error.validator == "uniqueItems"
            or error.instance in ("INF", "NaN", "123456789012345678901234567890")
            or any(all(map(self.is_excused, errors)) for errors in alternatives.values())
        )


@pytest.mark.parametrize("to", FORMATS)
def test_the_harbour_is_valid_and_bad_data_is_not(to, tmp_path):
    judge = Judge(HARBOUR, to, tmp_path)
    data = judge.check(DOCUMENTS / "harbour.gml")
    (quay,) = data.get("features") or data["objects"]
    properties = quay.get("properties", quay)
    assert properties["depth"] == {"value": 30, "uom": "[ft_i]"} and properties["built"] is None
    assert properties["operator"] == {"href": "https://example.org/id/operator/3"}
    quay["place" if to == "json-fg" else "geometry"] = {"type": "Point", "coordinates": [1, 2]}
    assert judge.errors_of(quay)


@pytest.mark.parametrize("seed", range(15))
def test_data_of_a_random_model_is_valid(seed, tmp_path):
    model = Model(random.Random(seed))
    (tmp_path / "chance.xmi").write_text(model.xmi())
    (tmp_path / "chance.gml").write_bytes(model.document())
    # Some of its geometry is on no map, and so has no place in GeoJSON.
    for to in ("json", "json-fg"):
        JudgeOfChance(["--schema", tmp_path / "chance.xmi", INSPIRE], to, tmp_path / to).check(
            tmp_path / "chance.gml"
        )


@pytest.mark.parametrize("to", FORMATS)
@pytest.mark.parametrize("name", PUBLISHED)
def test_real_deliveries_are_valid(name, to, tmp_path):
    model, documents = delivery(name)
    judge = Judge(model, to, tmp_path)
    for document in documents[:: 1 + len(documents) // 20]:
        judge.check(document)


def converted(tmp_path, suffix):
    tenon("convert", DOCUMENTS / "harbour.gml", *HARBOUR, "-o", tmp_path / f"harbour.{suffix}")
    return json.loads((tmp_path / f"harbour.{suffix}").read_text())


def back(data, tmp_path, status=0):
    (tmp_path / "edited.json").write_text(json.dumps(data, indent=2))
    summary = tenon("convert", tmp_path / "edited.json", *HARBOUR, "-o", tmp_path / "back.gml", status=status)
    return summary, etree.parse(tmp_path / "back.gml")


def numbers(tree):
    return [float(word) for word in tree.findtext(f".//{GML}posList").split()]


def test_the_place_is_in_the_system_of_the_data_and_the_geometry_in_wgs_84(tmp_path):
    data, simple = converted(tmp_path, "jsonfg"), converted(tmp_path, "geojson")
    assert data["coordRefSys"] == "http://www.opengis.net/def/crs/EPSG/0/25832"
    place = np.array(data["features"][0]["place"]["coordinates"])
    assert place.tolist() == [[565000, 5930000], [565100, 5930010]]
    degrees = np.column_stack(Transformer.from_crs(25832, 4326, always_xy=True).transform(*place.T))
    for one in (data, simple):
        assert np.abs(np.array(one["features"][0]["geometry"]["coordinates"]) - degrees).max() < 1e-8
    assert "Feature Count: 1" in run("ogrinfo", "-so", "-al", tmp_path / "harbour.geojson")


def test_an_edit_of_the_place_or_of_the_geometry_reaches_the_gml(tmp_path):
    data = converted(tmp_path, "jsonfg")
    data["features"][0]["place"]["coordinates"][1] = [565200, 5930020]
    assert numbers(back(data, tmp_path)[1]) == [565000, 5930000, 565200, 5930020]
    for suffix in ("jsonfg", "geojson"):
        data = converted(tmp_path, suffix)
        data["features"][0]["geometry"]["coordinates"][1] = [10, 53.5]
        expected = Transformer.from_crs(4326, 25832, always_xy=True).transform(10, 53.5)
        assert numbers(back(data, tmp_path)[1]) == pytest.approx([565000, 5930000, *expected], abs=1e-3)


def test_json_of_another_program_is_read_and_a_strange_member_is_a_loss(tmp_path):
    data = converted(tmp_path, "jsonfg")
    del data["tenon"], data["features"][0]["tenon"], data["features"][0]["properties"]["identifier"]
    assert numbers(back(data, tmp_path)[1]) == [565000, 5930000, 565100, 5930010]
    assert "0 errors" in tenon("validate", tmp_path / "edited.json", *HARBOUR)
    data["features"][0]["properties"]["colour"] = "red"
    assert "`colour`" in back(data, tmp_path, status=3)[0]
    assert "bad-record" in run(
        TENON, "validate", tmp_path / "edited.json", *HARBOUR, "--format=json", status=1
    )


def test_json_that_breaks_off_is_an_error_on_its_line(tmp_path):
    (tmp_path / "cut.json").write_text(json.dumps(converted(tmp_path, "jsonfg"), indent=1)[:400])
    message = run(
        TENON, "convert", tmp_path / "cut.json", *HARBOUR, "-o", tmp_path / "x.gml", status=1, stream="stderr"
    )
    assert f"cut.json:{len((tmp_path / 'cut.json').read_text().splitlines())}" in message


@pytest.mark.parametrize("to", ["json-fg", "geojson"])
def test_the_products_of_ifc_are_valid(to, tmp_path):
    tenon("convert", BOATHOUSE, "--to", to, "-o", tmp_path / "house.json")
    data = json.loads((tmp_path / "house.json").read_text())
    jsonschema.Draft202012Validator({"$ref": FORMATS[to][1]}, registry=registry([])).validate(data)
    assert all(feature["geometry"] and feature["properties"]["globalId"] for feature in data["features"])
