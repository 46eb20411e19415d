"""Where the files of a release are, and what it is for one of them to open whole."""

import lzma
import re

import ifcopenshell
from support import ROOT

RELEASES = ROOT / "tests" / "released"


def text(path):
    return lzma.decompress(path.read_bytes()).decode() if path.suffix == ".xz" else path.read_text()


def statements(path):
    """The header and the instances of a file that has one on each line, as text."""
    return sorted(re.findall(r"^(?:#|FILE_).*", path.read_text(), re.M))


def instances(path):
    """The header and the instances of an IFC file, as IfcOpenShell reads them."""
    file = ifcopenshell.open(path)
    header = [file.header.file_description, file.header.file_name, file.header.file_schema]
    return list(map(str, header)), {instance.id(): str(instance) for instance in file}


def missing(released, current, path="$"):
    """What `current` lacks of `released`, or has otherwise. It may have more keys, and a value for a null."""
    if released is None:
        return []
    if isinstance(released, dict) and isinstance(current, dict):
        faults = [f"{path}.{key} is gone" for key in released if key not in current]
        for key in released.keys() & current.keys():
            faults += missing(released[key], current[key], f"{path}.{key}")
        return faults
    return [] if released == current else [f"{path} was {released!r}, and is {current!r}"]


VIEWS = [
    "tenon.feature",
    *(f"citygml.{name}" for name in ["building", "storey", "room", "surface", "opening"]),
]
TRACES = ["upstream('house', 'Sink')", "downstream('house', 'Sink valve')", "shutoff('house', 'Ring A')"]


def answers(database):
    """The rows of each view, with geometry as its system and bounds, and those of the network's functions."""
    bounds = ", ".join(
        f"round(ST_{axis}{end}(geometry)::numeric, 3)" for end in ["Min", "Max"] for axis in "XYZ"
    )
    row = f"to_jsonb(shown) || jsonb_build_object('geometry', jsonb_build_array(ST_SRID(geometry), {bounds}))"
    rows = {view: database.scalar(f"SELECT jsonb_object_agg(fid, {row}) FROM {view} shown") for view in VIEWS}
    for trace in TRACES:
        query = (
            f"SELECT jsonb_object_agg(ifc_instance, to_jsonb(answer) - 'geometry') FROM nibu.{trace} answer"
        )
        rows[trace] = database.scalar(query)
    return rows
