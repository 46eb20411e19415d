"""Rules as OCL and Schematron, judged by Saxon and by ShapeChange's own Schematron."""

import copy
import functools
import json
import random
import re
import shutil

import pytest
from lxml import etree
from schematron import Schematron
from support import CORPUS, IFC_SCHEMAS, ROOT, needs_corpus, official_schema, tenon

RULES = ROOT / "tests" / "fixtures" / "rules"
SCH = "{http://purl.oclc.org/dsdl/schematron}"


def findings(*arguments):
    return json.loads(tenon(*arguments, "--format=json", status=None))["findings"]


def broken(document, *options):
    codes = {"where-rule", "not-unique", "erratum"}
    return {
        (f"i{f['instance']}", f["rule"])
        for f in findings("validate", document, *options)
        if f["code"] in codes
    }


class Compiled:
    """The rules of an EXPRESS schema in both targets, with its structure-only model beside the OCL."""

    def __init__(self, schema, folder):
        tenon("compile", schema, "-o", folder / "rules", "--emit", "ocl,schematron", "--allow=losses")
        tenon("compile", schema, "-o", folder, "--emit", "xmi", "--structure-only")
        (self.model,), (ocl,), (sch,) = map(folder.glob, ["xmi/*", "rules/ocl/*", "rules/schematron/*"])
        shutil.copy(ocl, self.model.with_suffix(".ocl"))
        self.schema, self.schematron = schema, Schematron(sch)
        self.not_in_ocl = set(re.findall(r"^-- (\S+): ", ocl.read_text(), re.M))
        tree = etree.parse(sch)
        self.not_in_schematron = {p.text.split(":")[0] for p in tree.iter(f"{SCH}p")}
        self.stated = {one.text.split(":")[0] for one in tree.iter(f"{SCH}assert")}

    def judge(self, file, gml):
        tenon("convert", file, "-o", gml, "--schema", self.schema)
        wanted = broken(gml, "--schema", self.schema)
        for found, lacking in [
            (self.schematron.failures(gml), self.not_in_schematron),
            (broken(gml, "--schema", self.model), self.not_in_ocl),
        ]:
            assert found <= wanted, file.name
            assert {pair for pair in wanted - found if pair[1] not in lacking} == set(), file.name
        return wanted


def test_each_kind_of_rule_finds_the_same_in_each_language(tmp_path):
    compiled = Compiled(RULES / "orchard.exp", tmp_path)
    assert compiled.not_in_ocl == compiled.not_in_schematron == {"row.counted"}
    assert compiled.judge(RULES / "orchard.stp", tmp_path / "a.gml") == {
        ("i2", "tree.in_one_row"),
        ("i3", "tree.one_tag"),
        ("i3", "tree.named"),
        ("i3", "tree.latest_is_big"),
        ("i3", "tree.grafted_pear"),
        ("i3", "girth.positive"),
        ("i4", "tree.short_variety"),
        ("i4", "girth.positive"),
        ("i5", "girth.positive"),
        ("i5", "tree.latest_is_big"),
        ("i5", "tree.grafted_pear"),
        ("i7", "row.alike"),
        ("i7", "row.even"),
    }


def test_equal_values_of_two_types_are_two_members():
    assert broken(RULES / "equal-values-in-set.stp", "--schema", RULES / "equal-values-in-set.exp") == set()


INVARIANTS = {
    "girths->forAll(g | g > 0) and girths->sum() < 5": {3, 4},
    "variety <> null implies variety.toUpperCase().matches('^CO.{1}$')": {4},
    "variety = 'Cox'": {1, 3, 4, 5},
    "variety.size() > 3": {2},
    "let own = tag in Tree.allInstances()->one(tag = own)": {1, 3},
    "rows.trees->asSet()->excluding(self)->size() < 2": {2},
    "if bears = Fruit::apple then girths->isEmpty() else girths->first() > girths->last() endif": {1, 4},
    "latest.oclIsKindOf(Tree) implies latest.oclAsType(Tree).bears = bears": {4},
    "latest.girth->notEmpty() xor Set{'a', 'c'}->includes(tag)": {3},
    "rows->forAll(trees->isUnique(tag))": {2, 4},
    "girths->size().mod(2) = 0 and (-7).div(2) = -3 and tag.concat('x').substring(2, 2) = 'x'": {4},
    "girths->collect(g | g * 2)->select(g | g > 3)->size() = 0": {1, 3},
    "girths->asBag() <> Bag{2, 1}": {1},
    "girths->union(girths)->asBag()->intersection(Bag{1, 1, 1, 5})->size() <> 2": {1},
}


def test_ocl_beside_a_model_is_run_and_becomes_schematron(tmp_path):
    tenon("compile", RULES / "orchard.exp", "-o", tmp_path, "--emit", "xmi", "--structure-only")
    model = tmp_path / "xmi" / "orchard.xmi"
    clauses = [f"inv own{number}: {text}" for number, text in enumerate(INVARIANTS)]
    model.with_suffix(".ocl").write_text("\n".join(["context Tree", *clauses]))
    tenon("check", model, "--strict", "--deny", "losses")
    tenon("compile", model, "-o", tmp_path / "out", "--emit", "schematron")
    tenon("convert", RULES / "orchard.stp", "-o", tmp_path / "a.gml", "--schema", model)
    wanted = {(f"i{id}", f"Tree.own{number}") for number, ids in enumerate(INVARIANTS.values()) for id in ids}
    schematron = Schematron(tmp_path / "out" / "schematron" / "orchard.sch")
    for found in [broken(tmp_path / "a.gml", "--schema", model), schematron.failures(tmp_path / "a.gml")]:
        assert {pair for pair in found if ".own" in pair[1]} == wanted


@pytest.mark.parametrize(
    ("clause", "code", "column"),
    [
        ("inv a: tag > 3", "bad-ocl", 12),
        ("inv a: self.tga = 'a'", "bad-ocl", 13),
        ("inv a: girths->size()", "bad-ocl", 8),
        ("inv a: bears = Fruit::plum", "bad-ocl", 16),
        ("inv a: tag = = 1", "bad-ocl", 14),
        ("inv a: tag.reverse() = 'a'", "not-ocl", 12),
        ("inv a: Set{Bag{1, 2}, Bag{2, 1}}->size() = 1", "not-ocl", 8),
        ("def: two : Integer = 2", "not-ocl", 1),
        ("inv a: " + "(" * 5000 + "true" + ")" * 5000, "not-ocl", 8),
    ],
    ids=range(9),
)
def test_a_mistake_in_ocl_is_located_and_hides_no_other_invariant(clause, code, column, tmp_path):
    shutil.copy(RULES / "orchard.exp", tmp_path)
    (tmp_path / "orchard.ocl").write_text(f"context Tree\n{clause}\ninv b: tag <> 'd'\n")
    (finding,) = [f for f in findings("check", tmp_path / "orchard.exp") if f["file"].endswith(".ocl")]
    assert (finding["code"], finding["line"], finding["column"], finding["loss"]) == (code, 2, column, "lost")
    assert ("i5", "Tree.b") in broken(RULES / "orchard.stp", "--schema", tmp_path / "orchard.exp")


def test_validating_tells_of_a_guessed_code_page_in_ocl(tmp_path):
    schema = shutil.copy(RULES / "orchard.exp", tmp_path)
    (tmp_path / "orchard.ocl").write_text("context Tree\ninv a: tag <> 'Äpfel'\n", encoding="cp1252")
    found = findings("validate", RULES / "orchard.stp", "--schema", schema)
    (guess,) = (finding for finding in found if finding["code"] == "encoding")
    assert (guess["severity"], guess["loss"]) == ("warning", "guessed")
    assert "orchard.ocl:2" in guess["message"]


# How many of how many WHERE rules both languages state.
STATED_RULES = {"ifc2x3": (335, 363), "ifc4": (632, 677), "ifc4x3": (724, 777)}


@needs_corpus
@pytest.mark.parametrize("model", IFC_SCHEMAS)
def test_the_rules_of_ifc_find_the_same_in_each_language(model, tmp_path):
    compiled = Compiled(official_schema(model), tmp_path)
    files = [*CORPUS.glob("ifc/verdicts/rules/*.ifc"), CORPUS / "ifc/buildings/AC20-FZK-Haus.ifc"]
    named = re.compile(rf"FILE_SCHEMA\s*\(\s*\(\s*'{model}(_\w+)?'", re.I)
    for file in sorted(files):
        if named.search(file.read_text(errors="replace")):
            compiled.judge(file, tmp_path / "a.gml")
    declarations = re.findall(r"^(?:ENTITY|TYPE) (\w+)(.*?)^END_", compiled.schema.read_text(), re.M | re.S)
    rules = {
        f"{name}.{label}"
        for name, body in declarations
        for label in re.findall(r"^\s+(\w+) : ", body.partition(" WHERE\n")[2], re.M)
    }
    in_both = (rules & compiled.stated) - compiled.not_in_ocl - compiled.not_in_schematron
    assert (len(in_both), len(rules)) == STATED_RULES[model]


@needs_corpus
def test_each_finding_on_the_ifc_schemas_is_a_known_erratum():
    for model in IFC_SCHEMAS:
        for finding in findings("check", official_schema(model)):
            assert finding["category"] != "types" or "known erratum" in str(finding.get("notes")), finding


@needs_corpus
def test_the_styles_of_a_step_file_break_no_rule():
    schema = CORPUS / "express/step/AP214E3_2010.exp"
    rules = {rule for _, rule in broken(CORPUS / "step/io1-cm-214.stp", "--schema", schema)}
    assert not any("text_style_with_box" in rule.lower() for rule in rules)


def variants(document):
    """The document, and seeded changes of one of its texts or objects."""
    chance = random.Random(document.name)
    original = etree.parse(document)
    yield original
    texts = sorted({e.text for e in original.iter("{*}*") if e.text and e.text.strip()})
    for _ in range(12):
        tree = copy.deepcopy(original)
        leaves = [e for e in tree.iter("{*}*") if e.text in texts]
        for leaf in chance.sample(leaves, min(2, len(leaves))):
            if leaf.text in ("0", "1"):
                leaf.text = str(1 - int(leaf.text))
            elif leaf.text in ("true", "false"):
                leaf.text = str(leaf.text == "false").lower()
            elif re.fullmatch(r"-?\d+", leaf.text):
                leaf.text = str(int(leaf.text) + chance.choice([-40, -2, -1, 1, 2]))
            elif not re.fullmatch(r"-?[\d.]+", leaf.text):
                leaf.text = chance.choice([text for text in texts if text[0].isalpha()] + ["other words"])
        yield tree


@pytest.mark.parametrize(
    "folder", sorted(CORPUS.glob("shapechange/sch/*/test_instance_documents")), ids=lambda f: f.parent.name
)
def test_shapechange_s_schematron_and_ours_agree(folder, tmp_path):
    (project,), (configuration,) = folder.parent.glob("*.qea"), folder.parent.glob("*.xml")
    tenon(
        "compile",
        project,
        "--shapechange",
        configuration,
        "-o",
        tmp_path,
        "--emit",
        "schematron",
        "--allow=losses",
    )
    (ours,) = tmp_path.glob("schematron/*")
    assert [p.text for p in etree.parse(ours).iter(f"{SCH}p")] == []
    ours, reference = Schematron(ours), functools.cache(Schematron)
    failed = 0
    for document in sorted(folder.iterdir()):
        number = "".join(re.findall(r"\d+", document.name))
        (theirs,) = folder.parent.glob(f"reference/**/test{number}_SchematronSchema.sch")
        for tree in variants(document):
            tree.write(tmp_path / "a.xml")
            wanted = reference(theirs).failures(tmp_path / "a.xml")
            found = {(id, rule.split(".")[-1]) for id, rule in ours.failures(tmp_path / "a.xml")}
            assert found == wanted, document.name
            failed += len(wanted)
    assert failed > 0


@pytest.mark.parametrize(
    "text",
    [
        "contxt Tree inv a: true",
        "context Bush inv a: true",
        "context Tree def: a = 1",
        "context Tree inv a: Each tree shall have a tag.",
    ],
)
def test_ocl_that_is_not_read_fails_a_strict_validation(text, tmp_path):
    shutil.copy(RULES / "equal-values-in-set.exp", tmp_path / "a.exp")
    (tmp_path / "a.ocl").write_text(text.replace("Tree", "box"))
    found = findings(
        "validate", RULES / "equal-values-in-set.stp", "--schema", tmp_path / "a.exp", "--strict"
    )
    assert ("not-evaluated", "error") in [(finding["code"], finding["severity"]) for finding in found]


def test_invariants_of_one_name_are_numbered_in_a_document_whose_extension_has_capitals(tmp_path):
    shutil.copy(RULES / "orchard.exp", tmp_path)
    (tmp_path / "orchard.OCL").write_text("context Tree\n" + "inv: tag <> 'd'\n" * 3)
    found = broken(RULES / "orchard.stp", "--schema", tmp_path / "orchard.exp")
    assert {rule for _, rule in found if "inv" in rule} == {"Tree.inv", "Tree.inv2", "Tree.inv3"}
