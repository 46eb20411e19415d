"""Small UML models made by chance, and documents that are valid by them under INSPIRE's rules."""

from dataclasses import dataclass, field
from itertools import count

from documents import GML
from lxml import etree

NAMESPACE = "urn:example:chance"
OWN = f"{{{NAMESPACE}}}"
XLINK = "{http://www.w3.org/1999/xlink}"
XSI = "{http://www.w3.org/2001/XMLSchema-instance}"
WORDS = ["oak", "", "a & b < c", "Grün 樹", "007", "]]>", 'it\'s "so"', "two\nlines"]
TEXTS = {
    "CharacterString": WORDS,
    "Integer": ["0", "-12", "+7", "0042", "123456789012345678901234567890"],
    "Real": ["1.5", "-0.0", "1e300", "INF", "NaN", "0.10000000000000002", "3"],
    "Boolean": ["true", "false", "0", "1"],
    "Date": ["2020-02-29", "1999-12-31Z"],
    "DateTime": ["2020-02-29T23:59:59.5+01:00"],
    "Length": ["30", "0.5"],
    "Shade": ["light", "dark"],
}
GEOMETRIES = {
    "GM_Point": "<Point srsName='EPSG:25832'><pos>565000.25 5930000</pos></Point>",
    "GM_Curve": "<Curve><segments><Arc><posList>0 0 1 1 2 0</posList></Arc>"
    "<LineStringSegment><pos>2 0</pos><pos>3 0</pos></LineStringSegment></segments></Curve>",
    "GM_Surface": "<Polygon srsDimension='3'><name>Deck</name><exterior><LinearRing>"
    "<posList>0 0 1 1 0 1 1 1 1 0 0 1</posList></LinearRing></exterior></Polygon>",
}
BOUNDS = [(1, 1), (0, 1), (0, "*"), (1, "*")]


@dataclass
class Property:
    name: str
    type: str
    lower: int
    upper: int | str
    is_voidable: bool


@dataclass
class Class:
    name: str
    stereotype: str
    base: "Class | None" = None
    properties: list = field(default_factory=list)

    def lineage(self):
        return [*(self.base.lineage() if self.base else []), self]


class Model:
    def __init__(self, chance):
        self.chance = chance
        self.classes = {}
        numbers = count()
        kinds = [chance.choice(["DataType", "Union"]) for _ in range(chance.randrange(4))]
        kinds += ["FeatureType"] * chance.randint(1, 3)
        names = [f"{kind}{index}" for index, kind in enumerate(kinds)]
        for name, kind in zip(names, kinds, strict=True):
            bases = [other for other in self.classes.values() if other.stereotype == kind != "Union"]
            new = Class(name, kind, chance.choice([None, *bases]))
            values = [other for other in self.classes if not other.startswith("Feature")]
            types = [*TEXTS, *GEOMETRIES, "Kind", *values * 3, *[names[-1]] * 2]
            for _ in range(chance.randint(2, 5)):
                is_member = kind == "Union"
                lower, upper = (1, 1) if is_member else chance.choice(BOUNDS)
                is_voidable = not is_member and chance.random() < 0.3
                new.properties.append(
                    Property(f"p{next(numbers)}", chance.choice(types), lower, upper, is_voidable)
                )
            self.classes[name] = new

    def xmi(self):
        classes, stereotypes = [], []
        for name, one in self.classes.items():
            parts = [f'<generalization general="{one.base.name}"/>'] if one.base else []
            for own in one.properties:
                parts.append(
                    f'<ownedAttribute xmi:id="{own.name}" name="{own.name}" type="{own.type}">'
                    f'<lowerValue xmi:type="uml:LiteralInteger" value="{own.lower}"/>'
                    f'<upperValue xmi:type="uml:LiteralUnlimitedNatural" value="{own.upper}"/></ownedAttribute>'
                )
                stereotypes += [f'<p:voidable base_Property="{own.name}"/>'] * own.is_voidable
            head = f'<packagedElement xmi:type="uml:Class" xmi:id="{name}" name="{name}">'
            classes.append(f"{head}{''.join(parts)}</packagedElement>")
            stereotypes.append(f'<p:{one.stereotype} base_Class="{name}"/>')
        return f"""<xmi:XMI xmi:version="2.1" xmlns:xmi="http://schema.omg.org/spec/XMI/2.1"
            xmlns:uml="http://schema.omg.org/spec/UML/2.1" xmlns:p="urn:example:profile"><uml:Model name="Model">
            <packagedElement xmi:type="uml:Package" xmi:id="schema" name="Chance">{"".join(classes)}
            <packagedElement xmi:type="uml:Enumeration" xmi:id="Shade" name="Shade">
            <ownedLiteral xmi:id="light" name="light"/><ownedLiteral xmi:id="dark" name="dark"/></packagedElement>
            <packagedElement xmi:type="uml:Class" xmi:id="Kind" name="Kind"/></packagedElement></uml:Model>
            <p:ApplicationSchema base_Package="schema" targetNamespace="{NAMESPACE}"><xmlns>c</xmlns></p:ApplicationSchema>
            <p:CodeList base_Class="Kind" asDictionary="true"/>{"".join(stereotypes)}</xmi:XMI>"""

    def document(self):
        self.ids = count()
        root = etree.Element(GML + "FeatureCollection", {GML + "id": "all"})
        features = [one for one in self.classes.values() if one.stereotype == "FeatureType"]
        # The first is of the class that links lead to.
        for one in [features[-1], *self.chance.choices(features, k=4)]:
            self.add_object(etree.SubElement(root, GML + "featureMember"), one, 0)
        return etree.tostring(root, encoding=self.chance.choice(["UTF-8", "UTF-16"]), xml_declaration=True)

    def add_object(self, parent, one, depth):
        element = etree.SubElement(parent, OWN + one.name)
        if one.stereotype == "FeatureType":
            number = next(self.ids)
            element.set(GML + "id", self.chance.choice([f"i{number}", f"f.{number}"]) if number else "first")
            if self.chance.random() < 0.5:
                etree.SubElement(element, GML + "identifier", codeSpace="urn:example").text = "x/1"
            for word in self.chance.choices(WORDS, k=self.chance.randrange(3)):
                etree.SubElement(element, GML + "name").text = word
        properties = [own for base in one.lineage() for own in base.properties]
        for own in [self.chance.choice(properties)] if one.stereotype == "Union" else properties:
            most = own.lower if depth > 2 else 1 if own.upper == 1 else 3
            for _ in range(self.chance.randint(own.lower, most)):
                self.fill(etree.SubElement(element, OWN + own.name), own, depth)

    def fill(self, element, own, depth):
        choice = self.chance.choice
        if own.type == "Length":
            element.set("uom", choice(["m", "[ft_i]", "unknown"]))
        if own.is_voidable and self.chance.random() < 0.4:
            element.set(XSI + "nil", "true")
            element.attrib.update(choice([{}, {"nilReason": "withheld"}]))
        elif own.type in TEXTS:
            element.text = choice(TEXTS[own.type])
        elif own.type in GEOMETRIES:
            element.append(etree.fromstring(f"<a xmlns='{GML[1:-1]}'>{GEOMETRIES[own.type]}</a>")[0])
            element[0].set(GML + "id", f"g{next(self.ids)}")
        elif own.type == "Kind":
            element.attrib.update(
                {XLINK + "href": "https://example.org/kinds/oak", XLINK + "title": choice(WORDS)}
            )
        elif own.type.startswith("Feature") and (depth > 0 or self.chance.random() < 0.7):
            element.set(XLINK + "href", choice(["#first", "other.gml#first", "https://example.org/id/3"]))
        else:
            self.add_object(element, self.classes[own.type], depth + 1)
