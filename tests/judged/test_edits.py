"""Edits of what features share, made in JSON or with GDAL. libxml2 judges the GML that comes of them."""

import copy
import json

import numpy as np
import pytest
import rdflib
from documents import DOCUMENTS, HARBOUR, judge
from lxml import etree
from support import needs_corpus, tenon
from test_geopackage import edit

pytestmark = needs_corpus

FARM = ["--schema", DOCUMENTS / "farm.xsd"]
NAMESPACES = {
    "f": "urn:farm",
    "gml": "http://www.opengis.net/gml/3.2",
    "xlink": "http://www.w3.org/1999/xlink",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
}
YARD = [500000, 5500000, 500100, 5500000, 500100, 5500100, 500000, 5500000]


def converted(tmp_path, suffix, *options):
    tenon("convert", DOCUMENTS / "farm.gml", *FARM, *options, "-o", tmp_path / f"farm.{suffix}")
    return tmp_path / f"farm.{suffix}"


def back(path, status=0):
    """Gives a function that asks the GML of a file, which must be valid."""
    tenon("convert", path, *FARM, "-o", path.with_name("back.gml"), status=status)
    tree = etree.parse(path.with_name("back.gml"))
    judge(FARM[1], path.parent).assertValid(tree)
    return lambda query: tree.xpath(query, namespaces=NAMESPACES)


def edited(tmp_path, change, status=0):
    """`change` gets the features of JSON-FG by their ids."""
    path = converted(tmp_path, "jsonfg")
    data = json.loads(path.read_text())
    features = {feature["id"]: feature for feature in data["features"]}
    change(features)
    path.write_text(json.dumps({**data, "features": list(features.values())}))
    return back(path, status)


def numbers(texts):
    return [float(word) for text in texts for word in text.split()]


def test_an_unedited_link_to_a_geometry_stays_a_link(tmp_path):
    ask = edited(tmp_path, lambda features: None)
    assert ask("//f:Farm[@gml:id='f2']/f:yard/@xlink:href") == ["#g1"]


def test_an_edit_of_a_geometry_leaves_those_that_linked_to_it_as_they_were_shown(tmp_path):
    def move(features):
        features["f1"]["properties"]["yard"]["coordinates"][0][1][0] += 50

    ask = edited(tmp_path, move)
    assert numbers(ask("//f:Farm[@gml:id='f1']/f:yard//gml:posList/text()"))[2] == 500150
    assert numbers(ask("//f:Farm[@gml:id='f2']/f:yard//gml:posList/text()")) == YARD


def test_a_geometry_outlives_the_feature_that_it_was_stated_in(tmp_path):
    ask = edited(tmp_path, lambda features: features.pop("f1"))
    assert numbers(ask("//f:Farm[@gml:id='f2']/f:yard//gml:posList/text()")) == YARD


def test_the_geometries_of_a_copied_feature_get_ids_of_their_own(tmp_path):
    ask = edited(tmp_path, lambda features: features.update(copy=copy.deepcopy(features["b2"])))
    ids = ask("//@gml:id")
    assert len(ask("//f:Barn")) == 3 and len(ids) == len(set(ids))


def test_an_edit_in_wgs_84_widens_the_box_of_the_collection(tmp_path):
    ask = edited(tmp_path, lambda features: features["b2"]["geometry"].update(coordinates=[9, 50]))
    # The central meridian of the zone is at 9 degrees, and 50 degrees are 5,538,630.7 m along it.
    assert numbers(ask("/*/gml:boundedBy//gml:upperCorner/text()")) == pytest.approx(
        [500200, 5538630.7], abs=1
    )


def test_a_nil_that_json_does_not_show_outlives_an_edit_of_its_list(tmp_path):
    ask = edited(tmp_path, lambda features: features["f1"]["properties"].update(note=["first", "changed"]))
    assert [note.text for note in ask("//f:note")] == ["first", None, "changed"]


@pytest.mark.parametrize(
    "change",
    [
        lambda features: features["b2"].update(geometry=None),
        lambda features: features["f1"].update(place=features["f1"]["properties"]["yard"]),
        lambda features: features["f1"]["properties"]["area"].update(accuracy=2),
        lambda features: features["f1"]["properties"]["barn"][0].update(title="The old one"),
    ],
)
def test_an_edit_that_cannot_count_is_a_loss(change, tmp_path):
    edited(tmp_path, change, status=3)


def test_edits_of_a_place_and_of_its_copy_that_disagree_are_a_loss(tmp_path):
    def move(features):
        features["b2"]["place"]["coordinates"][0] += 50
        features["b2"]["geometry"]["coordinates"][1] += 0.001

    ask = edited(tmp_path, move, status=3)
    assert numbers(ask("//f:Barn[@gml:id='b2']//gml:pos/text()")) == [500250, 5500200]


def test_a_copy_that_is_rounded_to_six_decimals_is_no_edit(tmp_path):
    def rewrite(features):
        for id in ("f1", "f2", "b2"):
            geometry = features[id]["geometry"]
            geometry["coordinates"] = np.round(geometry["coordinates"], 6).tolist()
        features["b2"]["place"]["coordinates"][0] += 50

    ask = edited(tmp_path, rewrite)
    assert numbers(ask("//f:Farm[@gml:id='f1']/f:yard//gml:posList/text()")) == YARD
    assert ask("//f:Farm[@gml:id='f2']/f:yard/@xlink:href") == ["#g1"]


def test_a_solid_stays_one_when_a_corner_moves(tmp_path):
    package = converted(tmp_path, "gpkg")
    edit(
        package,
        """
layer = source.GetLayer("Silo")
silo = layer.GetNextFeature()
silo.SetGeometry(ogr.CreateGeometryFromWkt(silo.geometry().ExportToIsoWkt().replace(" 7", " 9")))
layer.SetFeature(silo)
""",
    )
    assert max(numbers(back(package)("//f:Silo//gml:Solid//gml:posList/text()"))[2::3]) == 9


def test_a_new_link_leaves_a_member_of_the_collection_where_it_is(tmp_path):
    package = converted(tmp_path, "gpkg")
    edit(package, """source.ExecuteSQL("UPDATE Farm SET barn = 'b2' WHERE gml_id = 'f2'")""")
    ask = back(package)
    assert ask("//f:Farm[@gml:id='f2']/f:barn/@xlink:href") == ["#b2"]
    assert ask("/*/gml:featureMember/f:Barn/@gml:id") == ["b2"]


def test_a_type_is_taken_wherever_its_features_stand(tmp_path):
    ask = back(converted(tmp_path, "gpkg", "--type", "Barn"))
    assert ask("/*/*/*/@gml:id") == ["b1", "b2"]


def test_a_decimal_has_all_its_digits_in_rdf(tmp_path):
    graph = rdflib.Graph().parse(converted(tmp_path, "ttl"))
    assert any(str(value).startswith("12345678901234567890.12") for value in graph.objects())


@pytest.mark.parametrize("suffix", ["gpkg", "geojson", "ttl"])
def test_features_that_the_model_lacks_are_a_loss(suffix, tmp_path):
    tenon("convert", DOCUMENTS / "farm.gml", *HARBOUR, "-o", tmp_path / f"farm.{suffix}", status=3)
