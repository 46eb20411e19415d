"""The data of any model is the same document after GeoPackage, JSON and PostGIS, as same-gml judges it."""

import random

import pytest
from documents import INSPIRE, PUBLISHED, assert_same, delivery, fixtures
from random_models import Model
from support import BOATHOUSE, ROOT, needs_corpus, tenon, tool

FILES = ["gpkg", "jsonfg", "json"]


def assert_whole(document, again, *summaries):
    assert "lost:" not in "".join(summaries), (document, summaries)
    assert_same(document, again, "--any-member-order")


def assert_comes_back_from_file(document, model, suffix, folder):
    between, again = folder / f"between.{suffix}", folder / "again.gml"
    there = tenon("convert", document, *model, "-o", between)
    assert_whole(document, again, there, tenon("convert", between, *model, "-o", again))


def assert_comes_back_from_database(document, model, database, folder):
    there = database.tenon("import", document, *model, "--name=delivery", "--replace")
    again = folder / "again.gml"
    assert_whole(document, again, there, database.tenon("export", "delivery", "-o", again))


@pytest.mark.parametrize(("document", "model"), list(fixtures()))
def test_each_fixture_comes_back(document, model, database, tmp_path):
    for suffix in FILES:
        assert_comes_back_from_file(document, model, suffix, tmp_path)
    assert_comes_back_from_database(document, model, database, tmp_path)


@pytest.mark.parametrize("seed", range(40))
def test_data_of_a_random_model_comes_back(seed, database, tmp_path):
    model = Model(random.Random(seed))
    xmi, document = tmp_path / "chance.xmi", tmp_path / "chance.gml"
    xmi.write_text(model.xmi())
    options = ["--schema", xmi, INSPIRE]
    for _ in range(2):
        document.write_bytes(model.document())
        for suffix in FILES:
            assert_comes_back_from_file(document, options, suffix, tmp_path)
        assert_comes_back_from_database(document, options, database, tmp_path)


@needs_corpus
@pytest.mark.parametrize("suffix", FILES)
@pytest.mark.parametrize("name", PUBLISHED)
def test_each_real_delivery_comes_back_from_a_file(name, suffix, tmp_path):
    model, documents = delivery(name)
    for document in documents:
        assert_comes_back_from_file(document, model, suffix, tmp_path)


@needs_corpus
@pytest.mark.parametrize("name", PUBLISHED)
def test_each_real_delivery_comes_back_from_the_database(name, database, tmp_path):
    model, documents = delivery(name)
    for document in documents:
        assert_comes_back_from_database(document, model, database, tmp_path)


def test_ifc_comes_back_from_plain_json(tmp_path):
    tenon("convert", BOATHOUSE, "--to=json", "-o", tmp_path / "all.json")
    tenon("convert", tmp_path / "all.json", "-o", tmp_path / "again.ifc")
    tool("same-ifc", BOATHOUSE, tmp_path / "again.ifc")


@pytest.mark.parametrize("suffix", FILES)
def test_data_of_a_schema_in_express_comes_back(suffix, tmp_path):
    model = ["--schema", ROOT / "models" / "park.exp"]
    source, between = ROOT / "tests/released/0.1.0/sources/park.stp", tmp_path / f"between.{suffix}"
    tenon("convert", source, *model, "-o", tmp_path / "direct.stp")
    tenon("convert", source, *model, "-o", between)
    tenon("convert", between, *model, "-o", tmp_path / "again.stp")
    direct, again = (
        sorted((tmp_path / name).read_text().splitlines()) for name in ("direct.stp", "again.stp")
    )
    assert again == direct
