#!/usr/bin/env python3
"""Runs the named benchmarks, or all of them, beside the peers that are installed."""

import functools
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import viewer
from cities import cities
from documents import documents
from inputs import CORPUS, HOUSE, IFC4X3, INSTITUTE, PYTHON, ROOT, TENON, copies
from measure import Command, Job, compare
from packages import packages
from roads import roads

import runtime


def compiler(scratch: Path) -> None:
    def emit(name: str, schema: Path, targets: str, peer: str) -> Job:
        out = scratch / "out"
        command: list[str | Path] = [TENON, "compile", schema, "-o", out, "--emit", targets]
        return Job(name, command, peer, lambda: shutil.rmtree(out, ignore_errors=True))

    three = "IFC4X3 to XMI, XSD and EXPRESS"
    jobs = [
        Job("check IFC4X3", [TENON, "check", IFC4X3], "esprc --check"),
        emit(three, IFC4X3, "xmi,xsd,express", "esprc --check"),
        emit("IFC4X3 to those and Rust", IFC4X3, "xmi,xsd,express,rust", "esprc --check"),
        emit("IFC4X3 to OWL", IFC4X3, "owl", "esprc --check"),
        emit("IFC4X3 to JSON Schema", IFC4X3, "json-schema", "esprc --check"),
        emit("IFC4X3 to HTML", IFC4X3, "html", "esprc --check"),
    ]
    for name, file in [("AP203", "ap203"), ("AP214", "AP214E3_2010"), ("AP242", "242_n8324_mim_lf")]:
        schema = CORPUS / "express" / "step" / f"{file}.exp"
        size = f"{name}, {schema.stat().st_size / IFC4X3.stat().st_size:.1f} times the text"
        jobs.append(Job(f"check {size}", [TENON, "check", schema], "check IFC4X3"))
        jobs.append(emit(f"the same three for {size}", schema, "xmi,xsd,express", three))
    if esprc := shutil.which("esprc"):
        jobs.append(Job("esprc --check", [esprc, "--check", IFC4X3]))
    compare(jobs, rounds=21)


def published_schemas(scratch: Path) -> None:
    out = scratch / "out"
    aixm = CORPUS / "deliveries" / "iwxxm" / "xsd"
    catalog = CORPUS / "xsd" / "catalog.xml"
    os.environ["XML_CATALOG_FILES"] = str(catalog)
    aaa = CORPUS / "uml" / "aaa"
    peer = "xmllint compiles IWXXM with AIXM"
    models: dict[str, Command] = {
        "IWXXM's XSD with AIXM": [aixm, "--catalog", catalog],
        "AAA, from zipped SCXML": [aaa / "AAA-6.0.1.xml.zip", "--shapechange", aaa / "NAS-6.0.1.xml"],
    }
    clear = functools.partial(shutil.rmtree, out, ignore_errors=True)
    jobs = [
        Job(name, [TENON, "compile", *model, "-o", out, "--allow=losses"], peer, clear)
        for name, model in models.items()
    ]
    if shutil.which("xmllint"):
        document = min((aixm.parent / "documents").iterdir())
        jobs.append(Job(peer, ["xmllint", "--nonet", "--noout", "--schema", aixm / "iwxxm.xsd", document]))
    compare(jobs, rounds=5)


def load(scratch: Path) -> None:
    target = ROOT / "target" / "load-benchmark"
    build: Command = ["cargo", "build", "--release", "--quiet", "--target-dir", target]
    subprocess.run(build, cwd=ROOT / "benchmarks" / "load", check=True)
    loader = target / "release" / "load-benchmark"
    big = copies(HOUSE, 36, scratch)
    huge = copies(HOUSE, 360, scratch)
    small = CORPUS / "ifc" / "syntax" / "pass_1.ifc"
    jobs = [
        Job("load 100 MB", [loader, "tenon", big], "ifc-lite-core"),
        Job("ifc-lite-core", [loader, "ifc-lite", big]),
        Job("load 1 GB", [loader, "tenon", huge], "load 100 MB"),
        Job("convert 100 MB", [TENON, "convert", big, "-o", scratch / "out.ifc"], "ifc-lite-core"),
        Job("convert 2 KB", [TENON, "convert", small, "-o", scratch / "small.ifc"]),
    ]
    compare(jobs, rounds=5)


def validate(scratch: Path) -> None:
    big = copies(HOUSE, 36, scratch)
    huge = copies(HOUSE, 360, scratch)
    jobs = []
    peers = []
    for name, model in [("FZK-Haus", HOUSE), ("the Institute", INSTITUTE)]:
        peer = f"IfcOpenShell on {name}"
        command: Command = [TENON, "validate", model, "--schemas", IFC4X3.parent]
        jobs.append(Job(f"validate {name}, all rules", command, peer, statuses=(1,)))
        peers.append(
            Job(peer, [PYTHON, "-m", "ifcopenshell.validate", "--rules", model], statuses=(0, 1, 255))
        )
    plain = "validate 100 MB, no rules"
    ruled = "validate 100 MB, all rules"
    jobs += [
        Job(plain, [TENON, "validate", big], "ifcopenshell.open", statuses=(1,)),
        Job(ruled, [TENON, "validate", big, "--schemas", IFC4X3.parent], "ifcopenshell.open", statuses=(1,)),
        Job(
            "validate 1 GB, all rules",
            [TENON, "validate", huge, "--schemas", IFC4X3.parent],
            ruled,
            statuses=(1,),
        ),
    ]
    peers.append(
        Job("ifcopenshell.open", [PYTHON, "-c", f"import ifcopenshell; ifcopenshell.open({str(big)!r})"])
    )
    compare(jobs + (peers if PYTHON.exists() else []), rounds=3)


IFCTESTER = """
import sys, ifcopenshell, ifctester.ids
ifctester.ids.open(sys.argv[2]).validate(ifcopenshell.open(sys.argv[1]))
"""


def requirements(scratch: Path) -> None:
    ids = ROOT / "examples" / "handover.ids"
    plain = scratch / "institute.ifc"
    subprocess.run([TENON, "convert", INSTITUTE, "-o", plain], check=True, capture_output=True)
    everything: Command = ["--ids", ids, "--normative", "--schemas", IFC4X3.parent]
    whole = "with all rules and --normative"
    jobs = [
        Job(
            "the Institute against ten specifications",
            [TENON, "validate", plain, "--ids", ids],
            "IfcTester",
            statuses=(1,),
        ),
        Job(whole, [TENON, "validate", plain, *everything], statuses=(1,)),
        Job(
            "ten Institutes, the same",
            [TENON, "validate", copies(plain, 10, scratch), *everything],
            whole,
            statuses=(1,),
        ),
        Job("IfcTester", [PYTHON, "-c", IFCTESTER, plain, ids]),
    ]
    compare(jobs, rounds=5)


def gml(scratch: Path) -> None:
    single = scratch / "single.gml"
    tenfold = scratch / "tenfold.gml"
    plain = scratch / "institute.ifc"
    subprocess.run([TENON, "convert", INSTITUTE, "-o", plain], check=True, capture_output=True)
    peer = "IfcOpenShell meshes the Institute"
    there = "the Institute to GML"
    mesh = f"import ifcopenshell.geom as g, ifcopenshell as i; f = i.open({str(plain)!r})"
    jobs = [
        Job(there, [TENON, "convert", plain, "-o", single], peer),
        Job(
            "its products only",
            [TENON, "convert", plain, "-o", scratch / "view.gml", "--products-only"],
            peer,
        ),
        Job("back to IFC", [TENON, "convert", single, "-o", scratch / "back.ifc"], there),
        Job("ten Institutes to GML", [TENON, "convert", copies(plain, 10, scratch), "-o", tenfold], there),
        Job("those back to IFC", [TENON, "convert", tenfold, "-o", scratch / "back.ifc"], "back to IFC"),
    ]
    if PYTHON.exists():
        jobs.append(
            Job(peer, [PYTHON, "-c", f"{mesh}; sum(1 for _ in g.iterate(g.settings(), f, num_threads=2))"])
        )
    compare(jobs, rounds=3)


def types(scratch: Path) -> None:
    """Rustc on one IFC version, with its dependencies built."""
    jobs = []
    for profile in ("dev", "release"):
        options: Command = ["--quiet", "--manifest-path", ROOT / "Cargo.toml", "--target-dir", scratch]
        options = [*options, "--package", "tenon-ifc", "--profile", profile]
        build: Command = ["cargo", "build", *options, "--no-default-features", "--features", "ifc4x3"]
        subprocess.run(build, check=True)
        clean = functools.partial(subprocess.run, ["cargo", "clean", *options], check=True)
        jobs.append(Job(f"build the IFC4X3 types, {profile}", build, prepare=clean))
    compare(jobs, rounds=1)


BENCHMARKS: dict[str, Callable[[Path], None]] = {
    "compile": compiler,
    "schemas": published_schemas,
    "load": load,
    "validate": validate,
    "ids": requirements,
    "gml": gml,
    "documents": documents,
    "packages": packages,
    "citygml": runtime.citygml,
    "tiles": viewer.tiles,
    "roads": roads,
    "cities": cities,
    "database": runtime.database,
    "models": runtime.many_models,
    "network": runtime.network,
    "types": types,
}


def main() -> None:
    names = sys.argv[1:] or list(BENCHMARKS)
    if not set(names) <= set(BENCHMARKS):
        sys.exit(f"{__doc__}\nThe benchmarks: {', '.join(BENCHMARKS)}")
    if not CORPUS.is_dir():
        sys.exit("the benchmarks need real data: set TENON_CORPUS")
    os.environ.pop("TENON_SCHEMAS", None)
    # Rules that the user has fetched would run in the jobs that are timed without them.
    os.environ["TENON_CACHE"] = os.devnull
    subprocess.run(["cargo", "build", "--release", "--locked", "--quiet"], cwd=ROOT, check=True)
    for name in names:
        with tempfile.TemporaryDirectory() as scratch:
            BENCHMARKS[name](Path(scratch))


if __name__ == "__main__":
    main()
