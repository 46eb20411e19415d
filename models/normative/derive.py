#!/usr/bin/env python3
"""Derives the tables of this folder. It takes the folder that has buildingSMART's pset_definitions.csv by version."""

import ast
import csv
import itertools
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyproj import CRS, database
from pyproj.enums import PJType

HERE = Path(__file__).parent
OWNERS = {"TYPEDRIVENONLY": "type", "OCCURRENCEDRIVEN": "occurrence", "PERFORMANCEDRIVEN": "occurrence"}
KINDS = {
    "projected": [PJType.PROJECTED_CRS],
    "compound": [PJType.COMPOUND_CRS],
    "vertical": [PJType.VERTICAL_CRS],
    "geodetic": [PJType.GEOGRAPHIC_2D_CRS, PJType.GEOGRAPHIC_3D_CRS, PJType.GEOCENTRIC_CRS],
    "other": [PJType.ENGINEERING_CRS],
    "geodetic-datum": [PJType.GEODETIC_REFERENCE_FRAME, PJType.DATUM_ENSEMBLE],
    "vertical-datum": [PJType.VERTICAL_REFERENCE_FRAME],
}


def entities(row: dict[str, str]) -> list[str]:
    names = [name.strip() for name in ast.literal_eval(row["applicable_entities"]) if name]
    if predefined := re.findall(r"PredefinedType=\s*(\w+)", row["applicable_type_value"]):
        return [f"{name}/{value.upper()}" for name in names for value in dict.fromkeys(predefined)]
    return [name.replace(" ", "") for name in names]


def member(definition: dict[str, Any]) -> list[str]:
    kind = definition.get("property_type")
    data_type = definition.get("data_type")
    columns = [definition["property_name"], kind if isinstance(kind, str) else ""]
    if isinstance(data_type, dict) and kind == "IfcPropertySingleValue":
        name = str(data_type.get("instance")).strip()
        columns += [name] if name.startswith("Ifc") else []
    elif isinstance(data_type, dict) and kind == "IfcPropertyEnumeratedValue":
        columns += [" ".join(str(value).split()) for value in data_type.get("values") or []]
    return columns


def set_lines(path: Path) -> Iterator[str]:
    for row in csv.DictReader(path.open(encoding="utf-8-sig")):
        owner = OWNERS.get(row.get("template_type", "").partition("_")[2], "any")
        yield "\t".join([row["Name"].strip(), owner, *entities(row)])
        # In a few rows, the name of a type lacks its quotes.
        for definition in ast.literal_eval(
            re.sub(r"(: |\[)(Ifc\w+)'?", r"\1'\2'", row["property_definitions"])
        ):
            yield "\t" + "\t".join(member(definition))


def ranges(codes: set[int]) -> Iterator[str]:
    for _, run in itertools.groupby(enumerate(sorted(codes)), lambda pair: pair[1] - pair[0]):
        first, *rest = (code for _, code in run)
        yield f"{first}-{rest[-1]}" if rest else str(first)


def code_lines() -> Iterator[str]:
    groups = defaultdict(set)
    for kind, types in KINDS.items():
        for code in (code for one in types for code in database.get_codes("EPSG", one, "datum" in kind)):
            unit = ""
            if kind in ("projected", "compound") and (system := CRS.from_epsg(code)).is_projected:
                unit = repr(system.axis_info[0].unit_conversion_factor)
            groups[kind, unit].add(int(code))
    withdrawn = set(database.get_codes("EPSG", PJType.CRS, True)) - set(
        database.get_codes("EPSG", PJType.CRS)
    )
    groups["withdrawn", ""] = set(map(int, withdrawn))
    for (kind, unit), codes in sorted(groups.items()):
        yield "\t".join([kind, unit, " ".join(ranges(codes))])


def write(name: str, lines: Iterator[str]) -> None:
    (HERE / name).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


if __name__ == "__main__":
    csv.field_size_limit(1 << 24)
    for version in ("IFC2X3", "IFC4", "IFC4X3"):
        tables = sorted(Path(sys.argv[1], version).glob("*_definitions.csv"))
        write(f"{version.lower()}.tsv", (line for table in tables for line in set_lines(table)))
    write("epsg.tsv", code_lines())
