#!/usr/bin/env python3
"""Derives the tables of this folder. It takes the folder that has the XSDs of CityGML in `2.0/` and `3.0/`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

XS = "{http://www.w3.org/2001/XMLSchema}"
# These modules have no city objects, or none that Tenon writes.
SKIPPED = {"appearance", "texturedsurface", "dynamizer", "versioning", "pointcloud", "codelistmetadata"}


def module_of(namespace: str) -> str | None:
    parts = namespace.removeprefix("http://www.opengis.net/citygml/").split("/")
    return None if "citygml" not in namespace else parts[0] if len(parts) == 2 else "core"


class Schema:
    """One XSD, with the prefixes that it binds."""

    def __init__(self, path: Path) -> None:
        self.root = ElementTree.parse(path).getroot()
        # Annotations bind prefixes anew, so the first binding counts.
        bindings = [pair for _, pair in ElementTree.iterparse(path, ["start-ns"])]
        self.namespaces = {str(pair[0]): str(pair[1]) for pair in reversed(bindings)}
        self.module = module_of(self.root.get("targetNamespace", ""))

    def name(self, qualified: str) -> str:
        """Gives `module:Name` for a name of CityGML, `gml:Name` for one of GML, and else the bare name."""
        prefix, _, local = qualified.rpartition(":")
        namespace = self.namespaces.get(prefix, "")
        module = module_of(namespace) or ("gml" if "opengis.net/gml" in namespace else None)
        return f"{module}:{local}" if module else local


class Version:
    def __init__(self, folder: Path) -> None:
        self.schemas = [schema for schema in map(Schema, sorted(folder.glob("*.xsd"))) if schema.module]
        self.types: dict[str, tuple[Schema, Element]] = {}
        self.elements: dict[str, tuple[str, bool]] = {}
        for schema in self.schemas:
            for node in schema.root.findall(XS + "complexType") + schema.root.findall(XS + "simpleType"):
                self.types[f"{schema.module}:{node.get('name')}"] = (schema, node)
            for node in schema.root.findall(XS + "element"):
                of_type = schema.name(node.get("type", ""))
                self.elements[f"{schema.module}:{node.get('name')}"] = (
                    of_type,
                    node.get("abstract") == "true",
                )

    def held_by(self, schema: Schema, node: Element) -> str | None:
        """Gives the class that a property type holds."""
        for inner in node.iter(XS + "element"):
            if reference := inner.get("ref"):
                name = schema.name(reference)
                return self.elements.get(name, (name, False))[0].removesuffix("Type")
        return None

    def type_of(self, schema: Schema, node: Element) -> str:
        name = schema.name(node.get("type", ""))
        owner, declared = self.types.get(name, (schema, node))
        if literals := [literal.get("value", "") for literal in declared.iter(XS + "enumeration")]:
            return "|".join(literals)
        if declared.tag == XS + "simpleType":
            return "integer" if "nteger" in name else "string"
        return self.held_by(owner, declared) or name.removesuffix("Type").removesuffix("Property")

    def rows(self) -> Iterator[str]:
        concrete = {of_type for of_type, is_abstract in self.elements.values() if not is_abstract}
        for name, (schema, node) in self.types.items():
            if node.tag != XS + "complexType" or schema.module in SKIPPED or not is_class(name):
                continue
            extension = node.find(f"{XS}complexContent/{XS}extension")
            content = node if extension is None else extension
            base = schema.name(content.get("base", "")).removesuffix("Type")
            yield f"{name.removesuffix('Type')}\t{base}\t{'concrete' if name in concrete else 'abstract'}"
            for group in content.findall(XS + "sequence") + content.findall(XS + "choice"):
                for member in group.findall(XS + "element"):
                    if not member.get("name", "adeOf").startswith("adeOf"):
                        least = "0" if group.tag == XS + "choice" else member.get("minOccurs", "1")
                        most = member.get("maxOccurs", "1").replace("unbounded", "*")
                        yield f"\t{member.get('name')}\t{self.type_of(schema, member)}\t{least}..{most}"


def is_class(name: str) -> bool:
    return not name.endswith("PropertyType") and ":ADEOf" not in name


def main() -> None:
    for number in ("2.0", "3.0"):
        rows = Version(Path(sys.argv[1]) / number).rows()
        (Path(__file__).parent / f"{number}.tsv").write_text("".join(f"{row}\n" for row in rows))


if __name__ == "__main__":
    main()
