"""Each construct of XML Schema is read, or is a loss by name. libxml2 judges the documents, by the schema and by Tenon's copy."""

import pytest
from documents import assert_same
from lxml import etree
from support import TENON, run, tenon
from test_document_verdicts import errors_by_file

HEAD = (
    '<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t" '
    'elementFormDefault="qualified">'
)
A, B = '<element name="a" type="int"/>', '<element name="b" type="date"/>'


def root(content, further="", attributes=""):
    return f'<element name="Root"><complexType{attributes}>{content}</complexType></element>{further}'


def sequence(content, further=""):
    return root(f"<sequence>{content}</sequence>", further)


def simple(derivation):
    return sequence('<element name="a" type="t:V"/>', f'<simpleType name="V">{derivation}</simpleType>')


def facet(base, name, value, good, bad):
    restriction = f'<restriction base="{base}"><{name} value="{value}"/></restriction>'
    return simple(restriction), f"<a>{good}</a>", f"<a>{bad}</a>"


BASE = (
    '<complexType name="Base"><sequence><element name="a" type="int" minOccurs="0"/></sequence></complexType>'
)
MORE = (
    '<complexType name="More"><complexContent><extension base="t:Base">'
    f"<sequence>{B}</sequence></extension></complexContent></complexType>"
)
DATE = "<b>2020-01-01</b>"
# Each construct with a schema, and the content of a valid and of an invalid document.
READ = {
    "sequence": (sequence(A + B), f"<a>1</a>{DATE}", f"{DATE}<a>1</a>"),
    "choice": (root(f"<choice>{A}{B}</choice>"), DATE, f"<a>1</a>{DATE}"),
    "repeated choice": (root(f'<choice maxOccurs="3">{A}{B}</choice>'), f"{DATE}<a>1</a>{DATE}", DATE * 4),
    "all": (root(f"<all>{A}{B}</all>"), f"{DATE}<a>1</a>", DATE),
    "group": (
        sequence('<group ref="t:G"/>', f'<group name="G"><sequence>{A}</sequence></group>'),
        "<a>1</a>",
        "",
    ),
    "any": (sequence('<any namespace="##other" processContents="lax"/>'), '<x xmlns="urn:x">1</x>', "<x/>"),
    "mixed": (root(f"<sequence>{A}</sequence>", attributes=' mixed="true"'), "one <a>1</a> more", "none"),
    "form": (sequence('<element name="a" type="int" form="unqualified"/>'), '<a xmlns="">1</a>', "<a>1</a>"),
    "nillable": (sequence('<element name="a" type="int" nillable="true"/>'), '<a xsi:nil="true"/>', "<a/>"),
    "default": (sequence('<element name="a" type="int" default="1"/>'), "<a/>", "<a>x</a>"),
    "fixed": (sequence('<element name="a" type="int" fixed="1"/>'), "<a>1</a>", "<a>2</a>"),
    "substitutionGroup": (
        sequence(
            '<element ref="t:head"/>',
            '<element name="head" type="int" abstract="true"/><element name="a" substitutionGroup="t:head"/>',
        ),
        "<a>1</a>",
        "<a>x</a>",
    ),
    "extension": (
        sequence('<element name="c" type="t:More"/>', BASE + MORE),
        f"<c><a>1</a>{DATE}</c>",
        "<c/>",
    ),
    "xsi:type": (
        sequence('<element name="c" type="t:Base"/>', BASE + MORE),
        f'<c xsi:type="More">{DATE}</c>',
        f"<c>{DATE}</c>",
    ),
    "block": (
        sequence('<element name="c" type="t:Base" block="extension"/>', BASE + MORE),
        "<c/>",
        f'<c xsi:type="More">{DATE}</c>',
    ),
    "restriction": (
        root(
            f'<complexContent><restriction base="t:Base"><sequence>{A}</sequence></restriction></complexContent>',
            BASE,
        ),
        "<a>1</a>",
        "",
    ),
    "simpleContent": (
        sequence(
            '<element name="a"><complexType><simpleContent><extension base="int">'
            '<attribute name="n" type="int" use="required"/></extension></simpleContent></complexType></element>'
        ),
        '<a n="2">1</a>',
        "<a>1</a>",
    ),
    "attributeGroup": (
        sequence(
            '<element name="a"><complexType><attributeGroup ref="t:G"/></complexType></element>',
            '<attribute name="n" type="int"/><attributeGroup name="G"><attribute ref="t:n"/></attributeGroup>',
        ),
        '<a xmlns:t="urn:t" t:n="2"/>',
        '<a n="2"/>',
    ),
    "anyAttribute": (
        sequence(
            '<element name="a"><complexType><anyAttribute namespace="##local" processContents="skip"/></complexType></element>'
        ),
        '<a n="2"/>',
        '<a xmlns:x="urn:x" x:n="2"/>',
    ),
    "notation": (sequence(A, '<notation name="png" public="image/png"/>'), "<a>1</a>", ""),
    "list": (simple('<list itemType="int"/>'), "<a>1 2</a>", "<a>1 x</a>"),
    "union": (simple('<union memberTypes="int date"/>'), "<a>2020-01-01</a>", "<a>x</a>"),
    "enumeration": facet("string", "enumeration", "oak", "oak", "elm"),
    "pattern": facet("string", "pattern", "[a-c]+", "abc", "abd"),
    "length": facet("hexBinary", "length", 2, "00FF", "FF"),
    "minLength": facet("string", "minLength", 2, "ab", "a"),
    "maxLength": facet("string", "maxLength", 2, "ab", "abc"),
    "minInclusive": facet("date", "minInclusive", "2020-01-01", "2020-01-01", "2019-12-31"),
    "maxInclusive": facet("double", "maxInclusive", 1, "1.0", "1.1"),
    "minExclusive": facet("int", "minExclusive", 1, "2", "1"),
    "maxExclusive": facet("decimal", "maxExclusive", 1, "0.9", "1"),
    "totalDigits": facet("decimal", "totalDigits", 2, "1.5", "10.5"),
    "fractionDigits": facet("decimal", "fractionDigits", 1, "1.5", "1.55"),
    "whiteSpace": (
        simple(
            '<restriction base="string"><whiteSpace value="collapse"/><maxLength value="3"/></restriction>'
        ),
        "<a>a   b</a>",
        "<a>ab  c</a>",
    ),
}
KEY = '<selector xpath="t:a"/><field xpath="."/>'
LOST = {
    **{
        tag: f'<element name="Root" type="int"><{tag} name="k">{KEY}</{tag}></element>'
        for tag in ["key", "keyref", "unique"]
    },
    **{tag: f'<{tag} schemaLocation="part.xsd"/>' + sequence(A) for tag in ["redefine", "override"]},
    "import": "<import/>" + sequence(A),
    "assert": root(f'<sequence>{A}</sequence><assert test="true()"/>'),
    "assertion": simple('<restriction base="int"><assertion test="true()"/></restriction>'),
    "explicitTimezone": simple('<restriction base="date"><explicitTimezone value="required"/></restriction>'),
    "alternative": '<element name="Root" type="int"><alternative type="short"/></element>',
    "openContent": root(f"<openContent><any/></openContent><sequence>{A}</sequence>"),
    "defaultOpenContent": "<defaultOpenContent><any/></defaultOpenContent>" + sequence(A),
    "notNamespace": sequence('<any notNamespace="urn:x"/>'),
}


def written(path, text):
    path.write_text(text)
    return path


def without_gml(path):
    """The schema uses nothing of GML, and libxml2 would ask a server for that."""
    schema = etree.parse(path)
    etree.strip_elements(schema, "{*}import")
    return etree.XMLSchema(schema)


@pytest.mark.parametrize("name", READ)
def test_a_construct_is_read(name, tmp_path):
    definitions, *contents = READ[name]
    schema = written(tmp_path / "t.xsd", f"{HEAD}{definitions}</schema>")
    start = '<Root xmlns="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">'
    documents = [
        written(tmp_path / f"{n}.gml", f"{start}{content}</Root>") for n, content in enumerate(contents)
    ]
    tenon("compile", schema, "-o", tmp_path / "out", "--emit=xmi,xsd,express,rust,html,sql")
    for judge in [etree.XMLSchema(etree.parse(schema)), without_gml(tmp_path / "out" / "xsd" / "t.xsd")]:
        assert [judge.validate(etree.parse(path)) for path in documents] == [True, False]
    for model in [schema, tmp_path / "out" / "xmi"]:
        assert [not errors for errors in errors_by_file(model, documents).values()] == [True, False]
    tenon("convert", documents[0], "--schema", schema, "-o", tmp_path / "again.gml")
    assert_same(documents[0], tmp_path / "again.gml")


@pytest.mark.parametrize("name", LOST)
def test_a_construct_is_lost_by_name(name, tmp_path):
    written(tmp_path / "part.xsd", f"{HEAD}</schema>")
    schema = written(tmp_path / "t.xsd", f"{HEAD}{LOST[name]}</schema>")
    account = run(TENON, "compile", schema, "-o", tmp_path / "out", status=3, stream="stderr")
    assert f"`{name}`" in account
