"""Ontologies, read by rdflib and set beside the published ifcOWL."""

import collections
import re

import pytest
import rdflib
from rdflib import OWL, RDF, RDFS, SKOS, XSD, BNode, Literal, URIRef
from support import CORPUS, FIXTURES, REAL_UML, ROOT, needs_corpus, official_schema, tenon

GEO = rdflib.Namespace("http://www.opengis.net/ont/geosparql#")
CARDINALITIES = [OWL.qualifiedCardinality, OWL.minQualifiedCardinality, OWL.maxQualifiedCardinality]


def ontology(folder, *arguments):
    tenon("compile", *arguments, "-o", folder, "--emit=owl")
    graph = rdflib.Graph()
    for path in (folder / "owl").iterdir():
        graph.parse(path)
    return graph


def local(term):
    return re.split("[#/]", term)[-1]


def undeclared(graph):
    names = {term for triple in graph for term in triple if isinstance(term, URIRef)}
    built_in = tuple(map(str, (RDF, RDFS, OWL, XSD)))
    return {name for name in names - set(graph.subjects(RDF.type)) if not str(name).startswith(built_in)}


def named_triples(graph):
    return {
        (local(subject), local(predicate), local(value))
        for predicate in (RDF.type, RDFS.subClassOf, RDFS.domain, RDFS.range)
        for subject, value in graph.subject_objects(predicate)
        if isinstance(subject, URIRef) and isinstance(value, URIRef)
    }


def cardinalities(graph):
    found = collections.defaultdict(set)
    for subject, node in graph.subject_objects(RDFS.subClassOf):
        for kind in CARDINALITIES if isinstance(node, BNode) else []:
            for count in graph.objects(node, kind):
                found[local(subject), local(graph.value(node, OWL.onProperty))].add((local(kind), int(count)))
    return found


@needs_corpus
def test_ifc4_agrees_with_the_published_ontology(tmp_path):
    ours = ontology(tmp_path, official_schema("ifc4"))
    published = rdflib.Graph().parse(CORPUS / "owl" / "IFC4_ADD2.ttl")
    wanted, found = named_triples(published), named_triples(ours)
    # The published one has a header of its own, and a type that the corrigendum dropped.
    lacking = {name for name, _, sort in wanted - found if sort not in ("Ontology", "AnnotationProperty")}
    assert len(wanted) > 11_000 and lacking == {"IfcStrippedOptional"}
    theirs, mine = cardinalities(published), cardinalities(ours)
    names = {subject for subject, _, _ in wanted} & {subject for subject, _, _ in found}
    shared = [key for key in {*theirs, *mine} if set(key) <= names]
    differing = {key: (theirs[key], mine[key]) for key in shared if theirs[key] != mine[key]}
    assert len(shared) > 1400 and not differing


@needs_corpus
@pytest.mark.parametrize("name", ["IFC4X3", *REAL_UML])
def test_a_real_ontology_declares_every_name(name, tmp_path):
    allowed = ["--allow=losses"] if name == "CityGML" else []
    graph = ontology(tmp_path, *REAL_UML.get(name, [official_schema("ifc4x3")]), *allowed)
    assert len(graph) > 3000 and not undeclared(graph)
    sorts = [set(graph.subjects(RDF.type, sort)) for sort in (OWL.ObjectProperty, OWL.DatatypeProperty)]
    assert not sorts[0] & sorts[1]


def test_express_follows_ifcowl(tmp_path):
    graph = ontology(tmp_path, ROOT / "models" / "park.exp")
    assert not undeclared(graph)
    assert named_triples(graph) >= {
        ("Tree", "subClassOf", "Feature"),
        ("Gardener", "subClassOf", "Keeper"),
        ("Metres", "subClassOf", "REAL"),
        ("NEEDLE", "type", "Foliage"),
        ("corners_Path", "range", "REAL_List_List"),
        ("height_Tree", "type", "FunctionalProperty"),
    }
    assert cardinalities(graph)["Tree", "crownWidth_Tree"] == {("maxQualifiedCardinality", 1)}
    assert ("Path", "Tree") in {tuple(map(local, pair)) for pair in graph.subject_objects(OWL.disjointWith)}
    assert Literal("A length in metres.") in graph.objects(None, SKOS.definition)


def test_a_drawn_model_has_geosparql_and_skos(tmp_path):
    graph = ontology(tmp_path, FIXTURES / "harbour.xml", "--allow=losses")
    assert not undeclared(graph)
    assert (None, RDFS.subClassOf, GEO.Feature) in graph
    assert (None, RDFS.subPropertyOf, GEO.hasGeometry) in graph
    assert (None, RDFS.subClassOf, SKOS.Concept) in graph


def test_a_remark_stays_text(tmp_path):
    remark = 'a "quote" . <b> \\n """ # é'
    (tmp_path / "s.exp").write_text(f"SCHEMA s;\n-- {remark}\nENTITY e; END_ENTITY; END_SCHEMA;")
    assert Literal(remark) in ontology(tmp_path, tmp_path / "s.exp").objects(None, SKOS.definition)


def test_two_things_never_share_a_name(tmp_path):
    (tmp_path / "s.exp").write_text(
        """SCHEMA s; TYPE len = REAL; END_TYPE; TYPE len_List = INTEGER; END_TYPE;
        TYPE kind = ENUMERATION OF (tree); END_TYPE; ENTITY TREE; l : LIST OF len; END_ENTITY;
        ENTITY a_b; c : INTEGER; END_ENTITY; ENTITY b; c_a : STRING; END_ENTITY; END_SCHEMA;"""
    )
    graph = ontology(tmp_path, tmp_path / "s.exp")
    assert len(set(graph.subjects(RDFS.domain))) == 3 and (
        "l_TREE",
        "range",
        "len_List",
    ) not in named_triples(graph)
    assert not set(graph.subjects(RDF.type, OWL.Class)) & set(graph.subjects(RDF.type, OWL.NamedIndividual))
