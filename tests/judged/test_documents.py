"""GML to GML gives the same document by any model, and `--crs` moves its positions as pyproj does."""

import random

import numpy as np
import pytest
from documents import (
    DELIVERIES,
    DOCUMENTS,
    GML,
    IMAER,
    INSPIRE,
    assert_same,
    fixtures,
    imaer_collection,
    judge,
)
from lxml import etree
from pyproj import Transformer
from random_models import Model
from support import CORPUS, needs_corpus, tenon


def assert_comes_back(document, folder, *model):
    summary = tenon("convert", document, "--schema", *model, "-o", folder / "again.gml")
    assert "lost:" not in summary and "guessed:" not in summary, summary
    assert_same(document, folder / "again.gml")


@pytest.mark.parametrize(("document", "model"), list(fixtures()))
def test_each_fixture_comes_back(document, model, tmp_path):
    assert_comes_back(document, tmp_path, *model[1:])


@pytest.mark.parametrize("seed", range(40))
def test_data_of_a_random_model_comes_back(seed, tmp_path):
    model = Model(random.Random(seed))
    xmi, document = tmp_path / "chance.xmi", tmp_path / "chance.gml"
    xmi.write_text(model.xmi())
    schema = judge(xmi, tmp_path, INSPIRE)
    for _ in range(4):
        document.write_bytes(model.document())
        schema.assertValid(etree.parse(document))
        assert "0 errors, 0 warnings" in tenon("validate", document, "--schema", xmi, INSPIRE)
        assert_comes_back(document, tmp_path, xmi, INSPIRE)


@needs_corpus
def test_imaer_comes_back_as_published_and_in_a_collection(tmp_path):
    documents = sorted(IMAER.glob("documents/*.gml"))
    assert len(documents) == 78
    for document in documents:
        assert_comes_back(document, tmp_path, IMAER / "IMAER.xmi")
        (tmp_path / "collection.gml").write_bytes(etree.tostring(imaer_collection(document)))
        assert_comes_back(tmp_path / "collection.gml", tmp_path, IMAER / "IMAER.xmi")


@needs_corpus
def test_city_models_come_back_by_the_model_of_citygml(tmp_path):
    documents = sorted(DELIVERIES.glob("citygml3/documents/*"))
    assert len(documents) == 6
    for document in documents:
        assert_comes_back(document, tmp_path, CORPUS / "uml" / "CityGML_3.0.xml")


def positions(path):
    lists = etree.parse(path).iter(GML + "pos", GML + "posList")
    return np.array([float(word) for one in lists for word in one.text.split()]).reshape(-1, 2)


@pytest.mark.parametrize(
    ("crs", "tolerance"), [("EPSG:4258", 1e-9), ("EPSG:25833", 1e-4), ("EPSG:3035", 1e-3)]
)
def test_crs_moves_each_position_and_nothing_else(crs, tolerance, tmp_path):
    source, moved, back = DOCUMENTS / "harbour.gml", tmp_path / "moved.gml", tmp_path / "back.gml"
    model = ["--schema", DOCUMENTS / "harbour.xmi", INSPIRE]
    assert f"in {crs}, from EPSG:25832" in tenon("convert", source, *model, "--crs", crs, "-o", moved)
    expected = np.column_stack(Transformer.from_crs("EPSG:25832", crs).transform(*positions(source).T))
    assert np.abs(positions(moved) - expected).max() < tolerance
    tenon("convert", moved, *model, "--crs", "EPSG:25832", "-o", back)
    assert np.abs(positions(back) - positions(source)).max() < 1e-3
    tree = etree.parse(back)
    tree.find(f".//{GML}posList").text = etree.parse(source).findtext(f".//{GML}posList")
    tree.write(back)
    assert_same(source, back)


HERE = "565000 5930000"
UTM = 'srsName="EPSG:25832"'


def moved_to_degrees(root_attributes, content, folder, status=0):
    """Gives the summary, and the output, of a mast with more content."""
    mast = (DOCUMENTS / "mast.gml").read_text().replace("<m:height", content + "<m:height")
    namespaces = f'xmlns:gml="{GML[1:-1]}" xmlns:x="urn:example:other"'
    root = f"<x:Collection {namespaces} {root_attributes}>{mast}</x:Collection>"
    (folder / "in.gml").write_text(root)
    options = ["--schema", DOCUMENTS / "mast.xmi", "--crs=EPSG:4258", "-o", folder / "out.gml"]
    return tenon("convert", folder / "in.gml", *options, status=status), etree.parse(folder / "out.gml")


@pytest.mark.parametrize(
    ("root_attributes", "content"),
    [
        (UTM, f"<gml:Point><gml:pos>{HERE}</gml:pos></gml:Point>"),
        ("", f"<x:at {UTM}>{HERE}</x:at>"),
        (
            "",
            f"<gml:LineString {UTM}><gml:coordinates>565000, 5930000, 5 565100, 5930010, 5</gml:coordinates></gml:LineString>",
        ),
        ("", f"<gml:LineString {UTM}><gml:posList>{HERE} 5 565100 5930010 5</gml:posList></gml:LineString>"),
        (
            UTM,
            f'<gml:MultiPoint><gml:pos>{HERE}</gml:pos><gml:pos srsName="EPSG:25833">{HERE}</gml:pos></gml:MultiPoint>',
        ),
    ],
)
def test_a_position_is_found_in_each_spelling(root_attributes, content, tmp_path):
    _, tree = moved_to_degrees(root_attributes, content, tmp_path)
    first = next(tree.iter(GML + "pos", GML + "posList", GML + "coordinates", "{*}at"))
    expected = Transformer.from_crs("EPSG:25832", "EPSG:4258").transform(565000, 5930000)
    assert [float(word) for word in first.text.replace(",", " ").split()[:2]] == pytest.approx(
        expected, abs=1e-9
    )


def test_a_box_across_the_meridian_of_180_degrees_stays_in_its_system(tmp_path):
    corners = (
        "<gml:lowerCorner>1900000 3880000</gml:lowerCorner><gml:upperCorner>2240000 4110000</gml:upperCorner>"
    )
    summary, tree = moved_to_degrees(
        "", f'<gml:Envelope srsName="EPSG:3460">{corners}</gml:Envelope>', tmp_path, 3
    )
    assert "lost: 1 reprojection" in summary
    assert tree.find(f".//{GML}Envelope").get("srsName") == "EPSG:3460"
