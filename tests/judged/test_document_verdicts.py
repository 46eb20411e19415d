"""GML of UML models: Tenon's verdict is that of libxml2 on Tenon's XSD."""

import copy
import json
import random

import pytest
from documents import DOCUMENTS, GML, IMAER, imaer_collection, judge
from lxml import etree
from support import needs_corpus, tenon

NIL = "{http://www.w3.org/2001/XMLSchema-instance}nil"
HREF = "{http://www.w3.org/1999/xlink}href"
TEXTS = [
    *["", " ", "x", "a b", "a:b", "0", "-1", "+7", " 12 ", "1.5", "1,5", ".5", "1e3", "INF", "inf", "NaN"],
    *["true", "True", "good", " good", "1 2", "1 x", "%zz", "#pear", "pear", "2021-02-29", "2020-02-29Z"],
    *["2020-1-1", "12020-01-01", "2020-01-01T24:00:00", "2020-01-01T10:61:00", "2020-01-01T10:00:00+15:00"],
]
BEYOND_THE_XSD = "--allow=bad-geometry,unknown-code"
ATTRIBUTES = ["uom", "codeSpace", "nilReason", "srsDimension", "owns", "colour", GML + "id", HREF, NIL]


def mutate(root, chance):
    elements = list(root.iter(etree.Element))
    element = chance.choice(elements[1:])
    other = chance.choice(elements[1:])
    name = etree.QName(element)
    match chance.randrange(12):
        case 0:
            element.getparent().remove(element)
        case 1:
            element.addnext(copy.deepcopy(element))
        case 2:
            element.getparent().insert(chance.randrange(len(element.getparent())), element)
        case 3:
            element.tag = other.tag
        case 4:
            element.tag = etree.QName(chance.choice([etree.QName(other).namespace, "urn:no"]), name.localname)
        case 5:
            element.tag = etree.QName(name.namespace, chance.choice(["Plant", "unheardOf", "AbstractCurve"]))
        case 6:
            element.set(chance.choice(ATTRIBUTES), chance.choice(TEXTS))
        case 7 if element.attrib:
            del element.attrib[chance.choice(element.keys())]
        case 8 if element.attrib:
            element.set(chance.choice(element.keys()), chance.choice(TEXTS))
        case 9:
            element[:] = []
            element.text = None
            element.set(chance.choice([NIL, HREF]), "true")
        case 10:
            element[:] = [copy.deepcopy(other)]
        case _:
            chance.choice([leaf for leaf in elements if len(leaf) == 0]).text = chance.choice(TEXTS)


def errors_by_file(model, paths, *options):
    report = json.loads(tenon("validate", *paths, "--schema", model, *options, "--format=json", status=None))
    assert len(report["summary"]["files"]) == len(paths)
    errors = {str(path): [] for path in paths}
    for finding in report["findings"]:
        if finding["severity"] == "error":
            errors[finding["file"]].append(finding["message"])
    return errors


def faults_of_mutants(schema, roots, count, folder):
    """Writes seeded mutants of some documents, and gives what libxml2 says of each by its path."""
    faults = {}
    for seed in range(count):
        chance = random.Random(seed)
        root = copy.deepcopy(chance.choice(roots))
        mutate(root, chance)
        path = folder / f"{seed}.gml"
        path.write_bytes(etree.tostring(root))
        schema.validate(etree.parse(path))
        faults[str(path)] = [error.message for error in schema.error_log]
    return faults


def assert_same_verdicts(model, roots, count, folder):
    faults = faults_of_mutants(judge(model, folder), roots, count, folder)
    errors = errors_by_file(model, list(faults), BEYOND_THE_XSD)
    differences = [
        (path, faults[path], errors[path]) for path in faults if bool(faults[path]) != bool(errors[path])
    ]
    assert not differences, "\n".join(map(str, differences))
    assert count / 20 < sum(not fault for fault in faults.values()) < count / 2


def assert_valid_after_convert(model, documents, folder):
    schema = judge(model, folder)
    for document in documents:
        tenon("convert", document, "--schema", model, "-o", folder / "again.gml")
        schema.assertValid(etree.parse(folder / "again.gml"))


def test_mutants_get_the_verdict_of_libxml2(tmp_path):
    root = etree.parse(DOCUMENTS / "orchard.gml").getroot()
    assert_same_verdicts(DOCUMENTS / "orchard.xmi", [root], 2000, tmp_path)


@pytest.mark.parametrize(
    "name", ["orchard", "values", "geometry", "voidable", "as-attribute", "code-list-reference"]
)
def test_converted_gml_is_valid(name, tmp_path):
    assert_valid_after_convert(DOCUMENTS / f"{name}.xmi", [DOCUMENTS / f"{name}.gml"], tmp_path)


@needs_corpus
def test_imaer_is_valid_as_published_and_in_a_collection(tmp_path):
    documents = sorted(IMAER.glob("documents/*.gml"))
    assert len(documents) == 78
    for path in list(documents):
        documents.append(tmp_path / path.name)
        documents[-1].write_bytes(etree.tostring(imaer_collection(path)))
    errors = errors_by_file(IMAER / "IMAER.xmi", documents, "--shapechange", IMAER / "shapechange.xml")
    assert not any(errors.values())
    assert_valid_after_convert(IMAER / "IMAER.xmi", documents[78::13], tmp_path)


@needs_corpus
def test_mutants_of_imaer_get_the_verdict_of_libxml2(tmp_path):
    small = [path for path in sorted(IMAER.glob("documents/*.gml")) if path.stat().st_size < 20_000]
    roots = [root for root in map(imaer_collection, small) if len(root)]
    assert_same_verdicts(IMAER / "IMAER.xmi", roots, 600, tmp_path)
