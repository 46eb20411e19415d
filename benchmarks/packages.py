"""The benchmark of a cable delivery as a GeoPackage, beside GDAL's GMLAS driver."""

import functools
import os
import shutil
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

from inputs import CORPUS, PYTHON, TENON
from measure import Command, Job, compare

IMKL = CORPUS / "deliveries" / "imkl"
SCHEMA = IMKL / "xsd" / "imkl-wibon.xsd"
CATALOG = CORPUS / "xsd" / "catalog.xml"
TOOLS = Path(os.environ.get("TENON_TOOLS", CORPUS.parent / "tools"))


def with_local_imports(folder: Path) -> Path:
    """GMLAS reads no catalogue, so it gets copies of the schemas that name one another by their paths."""
    shutil.copytree(CATALOG.parent, folder)
    entry = Path(shutil.copy(SCHEMA, folder))
    rules = [rule.attrib for rule in ElementTree.parse(CATALOG).getroot()]
    starts = {
        rule.get("uriStartString") or rule["systemIdStartString"]: rule["rewritePrefix"]
        for rule in rules
        if "rewritePrefix" in rule
    }
    for path in folder.rglob("*.xsd"):
        text = path.read_bytes()
        for start, local in sorted(starts.items(), reverse=True):
            text = text.replace(f'Location="{start}'.encode(), f'Location="{folder}/{local}'.encode())
        path.chmod(0o644)
        path.write_bytes(text)
    return entry


def table_count(package: Path) -> int:
    with closing(sqlite3.connect(package)) as connection:
        return len(connection.execute("SELECT table_name FROM gpkg_contents").fetchall())


def packages(scratch: Path) -> None:
    documents = {"3 MB": max((IMKL / "documents").iterdir(), key=lambda path: path.stat().st_size)}
    for name, count in [("30 MB", 10), ("300 MB", 100)]:
        documents[name] = scratch / f"{count}.gml"
        subprocess.run(
            [PYTHON, TOOLS / "big-gml", documents["3 MB"], str(count), documents[name]], check=True
        )
    model: Command = ["--schema", SCHEMA, "--catalog", CATALOG]
    theirs = scratch / "theirs.gpkg"
    jobs = []
    for size, peer in [("3 MB", "GMLAS, 3 MB"), ("30 MB", "GMLAS, 30 MB"), ("300 MB", "30 MB to GeoPackage")]:
        command: Command = [TENON, "convert", documents[size], *model, "-o", scratch / f"{size}.gpkg"]
        jobs.append(Job(f"{size} to GeoPackage", command, peer))
    for name, source, target in [
        ("30 MB back to GML", scratch / "30 MB.gpkg", "back.gml"),
        ("30 MB to JSON-FG", documents["30 MB"], "ours.jsonfg"),
    ]:
        jobs.append(Job(name, [TENON, "convert", source, *model, "-o", scratch / target], "GMLAS, 30 MB"))
    if shutil.which("ogr2ogr"):
        options = ["-oo", f"XSD={with_local_imports(scratch / 'xsd')}", "-oo", "REMOVE_UNUSED_LAYERS=YES"]
        # Without this, GDAL stops at the first nil value.
        options.append("-forceNullable")
        clear = functools.partial(theirs.unlink, missing_ok=True)
        for size in ("30 MB", "3 MB"):
            jobs.append(
                Job(
                    f"GMLAS, {size}", ["ogr2ogr", theirs, f"GMLAS:{documents[size]}", *options], prepare=clear
                )
            )
    compare(jobs, rounds=3)
    if theirs.exists():
        print(f"3 MB give {table_count(scratch / '3 MB.gpkg')} tables, and {table_count(theirs)} by GMLAS\n")
