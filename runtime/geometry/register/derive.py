"""Derives systems.tsv and shifts.tsv from the EPSG dataset that pyproj carries. See README.md."""

import re
import sqlite3
import warnings
from collections.abc import Iterable, Iterator
from math import degrees, radians
from pathlib import Path
from typing import Any

import numpy as np
from pyproj import CRS, datadir
from pyproj._crs import AreaOfUse, CoordinateOperation
from pyproj.exceptions import CRSError
from pyproj.transformer import Transformer, TransformerGroup

WGS84 = 4326
# PROJ adds 900913, which was never in the register.
HIGHEST_CODE = 32767
DATABASE = sqlite3.connect(f"file:{datadir.get_data_dir()}/proj.db?mode=ro", uri=True)
ELLIPSOIDS = {"WGS84": "WGS84", "NAD83": "GRS80", "NAD27": "clrk66"}
# Tenon applies units, axes, prime meridians and datum shifts itself.
NOT_OF_THE_PROJECTION = {
    "units",
    "to_meter",
    "axis",
    "pm",
    "towgs84",
    "nadgrids",
    "no_defs",
    "type",
    "wktext",
}
# The steps of a pipeline that move nothing on the ground.
NEUTRAL_STEPS = {"axisswap", "unitconvert", "push", "pop", "cart", "noop", "longlat"}

Row = list[object]


def number(value: float, digits: int = 15) -> str:
    return f"{value + 0.0:.{digits}g}"


def box(area: AreaOfUse | None) -> str:
    return " ".join(number(side) for side in area.bounds) if area else ""


def code_of(crs: CRS) -> int:
    code = crs.to_json_dict().get("id", {}).get("code") or crs.to_epsg()
    assert code is not None, f"{crs.name} has no EPSG code"
    return int(code)


def axes(crs: CRS) -> str:
    first, second = crs.axis_info[:2]
    # At a pole both axes point north, or both south.
    if first.direction == second.direction:
        return "ne" if first.name.lower().startswith("north") else "en"
    return first.direction[0] + second.direction[0]


def projection(crs: CRS) -> str:
    try:
        words = (crs.to_proj4() or "").split()
    except CRSError:
        # PROJ lacks the method. The other facts still hold.
        return ""
    kept = []
    for word in words:
        key, _, value = word[1:].partition("=")
        if key == "datum":
            kept.append(f"+ellps={ELLIPSOIDS[value]}")
        elif key not in NOT_OF_THE_PROJECTION:
            kept.append(word)
    return " ".join(kept)


def facts(crs: CRS, base: int | None) -> Row:
    """The kind, the axes, the unit, the base and the definition."""
    axis = crs.axis_info[0]
    unit = axis.unit_conversion_factor
    if crs.is_compound:
        horizontal, vertical = crs.sub_crs_list
        return ["compound", "", "", code_of(horizontal), code_of(vertical)]
    if crs.is_vertical:
        return ["vertical", "", number(-unit if axis.direction == "down" else unit), base, ""]
    if crs.is_projected:
        return ["projected", axes(crs), number(unit), base, projection(crs)]
    assert crs.prime_meridian is not None and crs.ellipsoid is not None
    meridian = degrees(crs.prime_meridian.longitude * float(crs.prime_meridian.unit_conversion_factor))
    shape = f"+a={number(crs.ellipsoid.semi_major_metre)} +b={number(crs.ellipsoid.semi_minor_metre)}"
    kind = "geographic" if len(crs.axis_info) == 2 else "geographic3d"
    return [kind, axes(crs), number(degrees(unit), 12), base, f"{number(meridian, 12)} {shape}"]


def bases() -> dict[int, int | None]:
    """Of each system, the two-dimensional geographic one on its datum, or the datum of its heights."""

    def select(columns: str, table: str, rest: str = "") -> list[tuple[Any, ...]]:
        return DATABASE.execute(f"SELECT {columns} FROM {table} WHERE auth_name = 'EPSG' {rest}").fetchall()

    order = "AND type LIKE 'geographic%' ORDER BY type, deprecated, name LIKE '%lon-lat%', code <> 4326, code"
    of_datum: dict[int, int] = {}
    base: dict[int, int | None] = {}
    for code, datum in select("code, datum_code", "geodetic_crs", order):
        base[int(code)] = of_datum.setdefault(datum, int(code))
    for code, geographic in select("code, geodetic_crs_code", "projected_crs"):
        base[int(code)] = base[int(geographic)]
    for code, datum in select("code, datum_code", "vertical_crs"):
        base[int(code)] = int(datum)
    for (code,) in select("code", "compound_crs"):
        base[int(code)] = None
    return base


def systems() -> Iterator[Row]:
    query = "SELECT code, alt_name FROM alias_name WHERE source = 'ESRI' AND table_name LIKE '%_crs'"
    aliases = {int(code): alias for code, alias in DATABASE.execute(query + " AND auth_name = 'EPSG'")}
    for code, base in sorted(bases().items()):
        if code > HIGHEST_CODE:
            continue
        crs = CRS.from_epsg(code)
        # A withdrawn system has no names here, so that its successor is found by them.
        names = ["", ""] if crs.is_deprecated else [crs.name, aliases.get(code, "")]
        yield [code, *facts(crs, base), box(crs.area_of_use), *names]


def helmert(pipeline: str) -> np.ndarray | None:
    """The seven parameters of `+towgs84` that do what a pipeline does. None if it takes more, as a grid does."""
    total = np.zeros(7)
    for step in pipeline.replace("proj=pipeline", "").split("step"):
        values = dict(re.findall(r"(\w+)=(\S+)", step))
        # A turn of seconds is no prime meridian, but a correction to the longitudes of a datum.
        if re.fullmatch(r"-?0\.0\d+", values.get("pm", "")):
            total[5] += float(values["pm"]) * (3600 if "inv" in step.split() else -3600)
        if values.get("proj", "noop") in NEUTRAL_STEPS:
            continue
        if values["proj"] not in ("helmert", "molobadekas"):
            return None
        terms = np.array([float(values.get(key, 0)) for key in ("x", "y", "z", "rx", "ry", "rz", "s")])
        if values.get("convention") == "coordinate_frame":
            terms[3:6] *= -1
        pivot = np.array([float(values.get(key, 0)) for key in ("px", "py", "pz")])
        terms[:3] -= np.cross(terms[3:6] * radians(1 / 3600), pivot) + terms[6] * 1e-6 * pivot
        total += -terms if "inv" in step.split() else terms
    return total


def shift(
    source: int, target: int, operation: Transformer | CoordinateOperation, pipeline: str
) -> Iterator[Row]:
    terms = helmert(" ".join(word.removeprefix("+") for word in pipeline.split()))
    if terms is not None and operation.area_of_use and operation.accuracy >= 0:
        parameters = ",".join(number(term, 9) for term in terms)
        yield [source, target, number(operation.accuracy), box(operation.area_of_use), parameters]


def shifts() -> Iterator[Row]:
    base = bases()
    geographic = {
        int(code) for (code,) in DATABASE.execute("SELECT code FROM geodetic_crs WHERE auth_name = 'EPSG'")
    }
    datums = {code for code in geographic if base.get(code) == code} - {WGS84}
    for datum in sorted(datums):
        for transformer in TransformerGroup(datum, WGS84).transformers:
            yield from shift(datum, WGS84, transformer, transformer.definition)
    query = """SELECT code, source_crs_code, target_crs_code FROM helmert_transformation_table
        WHERE auth_name = 'EPSG' AND NOT deprecated AND rate_tx IS NULL ORDER BY code"""
    for code, source, target in DATABASE.execute(query):
        if int(source) in datums and int(target) in datums:
            operation = CoordinateOperation.from_epsg(code)
            if pipeline := operation.to_proj4():
                yield from shift(source, target, operation, pipeline)


def with_detours(rows: list[Row]) -> list[Row]:
    """Adds a way to WGS 84 for each datum that has only one to a datum that stands for it, as ETRS89 does."""
    direct = [row for row in rows if row[1] == WGS84]
    sources = {row[0] for row in direct}
    equals = {row[0]: float(str(row[2])) for row in direct if row[4] == "0,0,0,0,0,0,0"}
    detours = [
        [source, WGS84, number(float(str(accuracy)) + equals[target]), area, parameters]
        for source, target, accuracy, area, parameters in rows
        if source not in sources and target in equals
    ]
    return rows + detours


def write(name: str, rows: Iterable[Row]) -> None:
    text = "".join("\t".join(map(str, row)) + "\n" for row in rows)
    Path(__file__).with_name(name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    # pyproj warns of each grid that is not installed, and of each PROJ string.
    warnings.simplefilter("ignore")
    write("systems.tsv", systems())
    write("shifts.tsv", with_detours(list(shifts())))
