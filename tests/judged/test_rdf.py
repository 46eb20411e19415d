"""Data as Turtle, read by rdflib and judged by pySHACL with the shapes that Tenon writes."""

import random

import ifcopenshell
import pyshacl
import pytest
import shapely
from documents import DOCUMENTS, HARBOUR, INSPIRE, PUBLISHED, delivery
from lxml import etree
from random_models import Model
from rdflib import RDF, XSD, Graph, Literal, Namespace
from rdflib.namespace import GEO
from support import BOATHOUSE, needs_corpus, tenon

HAR = Namespace("https://example.org/harbour#")
QUDT = Namespace("http://qudt.org/schema/qudt/")
IFC = Namespace("https://standards.buildingsmart.org/IFC/DEV/IFC4/ADD2_TC1/OWL#")
EXPRESS = Namespace("https://w3id.org/express#")
LIST = Namespace("https://w3id.org/list#")
DATA = Namespace("https://example.org/data#")


def emitted(model, target, folder):
    tenon(
        "compile",
        *[word for word in model if word != "--schema"],
        "--emit",
        target,
        "-o",
        folder,
        "--allow=losses",
    )
    graph = Graph()
    for path in folder.glob(f"{target}/*.ttl"):
        graph.parse(path)
    return graph


def data_of(document, model, folder, *options):
    tenon("convert", document, *model, "-o", folder / "data.ttl", *options)
    return Graph().parse(folder / "data.ttl", publicID=str(DATA).rstrip("#"))


def report(data, shapes):
    """Gives what pySHACL finds, which is nothing for data that conforms."""
    conforms, _, text = pyshacl.validate(data, shacl_graph=shapes)
    return "" if conforms else text[:3000]


def test_the_harbour_has_its_values_in_the_terms_of_the_ontology(tmp_path):
    data, quay = data_of(DOCUMENTS / "harbour.gml", HARBOUR, tmp_path), DATA["quay.17"]
    ontology = emitted(HARBOUR, "owl", tmp_path)
    own = {term for triple in data for term in triple if term.startswith(HAR)}
    assert own > {HAR.Quay} and own <= set(ontology.subjects())
    depth = data.value(quay, HAR["Quay.depth"])
    assert data.value(depth, QUDT.numericValue).toPython() == 30
    assert str(data.value(data.value(depth, QUDT.hasUnit), QUDT.symbol)) == "[ft_i]"
    system, text = data.value(data.value(quay, GEO.hasGeometry), GEO.asWKT).split(" ", 1)
    assert system == "<http://www.opengis.net/def/crs/EPSG/0/25832>"
    assert shapely.from_wkt(text) == shapely.LineString([(565000, 5930000), (565100, 5930010)])


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("Quay.geometry", None),
        ("Quay.depth", Literal(3)),
        ("Quay.built", Literal("soon")),
        ("Quay.geometry", DATA.nowhere),
    ],
)
def test_the_shapes_pass_the_harbour_and_refuse_bad_data(name, value, tmp_path):
    data, shapes = data_of(DOCUMENTS / "harbour.gml", HARBOUR, tmp_path), emitted(HARBOUR, "shacl", tmp_path)
    assert not report(data, shapes)
    data.remove((DATA["quay.17"], HAR[name], None))
    if value is not None:
        data.add((DATA["quay.17"], HAR[name], value))
    assert report(data, shapes)


@pytest.mark.parametrize("seed", range(15))
def test_data_of_a_random_model_conforms(seed, tmp_path):
    model = Model(random.Random(seed))
    (tmp_path / "chance.xmi").write_text(model.xmi())
    document = model.document()
    (tmp_path / "chance.gml").write_bytes(document)
    options = ["--schema", tmp_path / "chance.xmi", INSPIRE]
    # A link in RDF has no title.
    allowed = ["--allow=losses"] if etree.fromstring(document).xpath("//@*[local-name() = 'title']") else []
    data = data_of(tmp_path / "chance.gml", options, tmp_path, *allowed)
    assert not report(data, emitted(options, "shacl", tmp_path))


@needs_corpus
def test_the_shapes_find_the_one_link_of_a_real_delivery_that_leads_to_the_wrong_class(tmp_path):
    model, (document,) = delivery("imgolf")
    found = report(data_of(document, model, tmp_path), emitted(model, "shacl", tmp_path))
    assert "Results (1)" in found and "imgolf:Hole not in list" in found


@needs_corpus
@pytest.mark.parametrize("name", [name for name in PUBLISHED if name != "imgolf"])
def test_real_deliveries_conform(name, tmp_path):
    model, documents = delivery(name)
    shapes = emitted(model, "shacl", tmp_path)
    for document in sorted(documents, key=lambda path: path.stat().st_size)[
        : max(1, len(documents) // 2) : 3
    ][:4]:
        # These two have XML that their models have no property for.
        options = ["--allow=losses"] if name in ("citygml3", "iwxxm") else []
        assert not report(data_of(document, model, tmp_path, *options), shapes), document.name


@needs_corpus
def test_an_attribute_that_the_ontology_has_no_place_for_is_lost(tmp_path):
    text = (DOCUMENTS / "farm.gml").read_text()
    (tmp_path / "titled.gml").write_text(
        text.replace(' xlink:href="#', ' xlink:title="Old" xlink:href="#', 1)
    )
    farm = ["--schema", DOCUMENTS / "farm.xsd"]
    assert "`xlink:title`" in tenon(
        "convert", tmp_path / "titled.gml", *farm, "-o", tmp_path / "a.ttl", status=3
    )


def test_ifc_is_ifcowl_with_the_values_that_ifcopenshell_reads(tmp_path):
    data, model = data_of(BOATHOUSE, [], tmp_path), ifcopenshell.open(BOATHOUSE)
    for instance in model:
        assert data.value(DATA[f"i{instance.id()}"], RDF.type) == IFC[instance.is_a()]
    for root in model.by_type("IfcRoot"):
        assert (
            str(data.value(data.value(DATA[f"i{root.id()}"], IFC.globalId_IfcRoot), EXPRESS.hasString))
            == root.GlobalId
        )
    for point in model.by_type("IfcCartesianPoint"):
        first = data.value(DATA[f"i{point.id()}"], IFC.coordinates_IfcCartesianPoint)
        members = [
            data.value(node, LIST.hasContents) for node in data.transitive_objects(first, LIST.hasNext)
        ]
        assert (
            tuple(data.value(member, EXPRESS.hasDouble).toPython() for member in members) == point.Coordinates
        )
    shapes = emitted(["ifc4"], "shacl", tmp_path)
    assert not report(data, shapes)
    wall = DATA[f"i{model.by_type('IfcWall')[0].id()}"]
    data.set(
        (data.value(wall, IFC.globalId_IfcRoot), EXPRESS.hasString, Literal("short", datatype=XSD.string))
    )
    assert "globalId_IfcRoot" in report(data, shapes)
