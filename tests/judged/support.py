"""Runs Tenon, and the tools of other people that judge what it writes."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
BUILD = TARGET / "checked"
TENON = BUILD / "tenon"
CORPUS = Path(os.environ.get("TENON_CORPUS", ROOT.parent / "shared" / "data")).resolve()
TOOLS = Path(os.environ.get("TENON_TOOLS", CORPUS.parent / "tools"))
BOATHOUSE = ROOT / "examples" / "boathouse.ifc"
FIXTURES = ROOT / "compiler" / "tests" / "fixtures"
IFC_SCHEMAS = {"ifc2x3": "IFC2X3_TC1", "ifc4": "IFC4_ADD2_TC1", "ifc4x3": "IFC4X3_ADD2"}

REAL_MODELS = sorted(
    path for kind in ("buildings", "infrastructure", "networks") for path in CORPUS.glob(f"ifc/{kind}/*")
)

# Of all real models, only these lose something in a conversion.
LOSSY = {
    "Heizung-Elektro_080729.Ifc": "its site is no place on earth",
    "Office_A_20110811.ifc": "four of its properties have two values",
    "3-20-DELFSHAVEN.city.json": "it has textures",
    "52397519_bldg_6697_op.gml": "it has textures",
    "geoRES_testdata.zip": "it has textures",
}

# Has `validate` pass a file without the rules of its schema.
STRUCTURE_ONLY = "--allow=rules-not-run"

# The arguments that name two large UML models.
REAL_UML = {
    "CityGML": [CORPUS / "uml/CityGML_3.0.xml", "--shapechange", CORPUS / "uml/CityGML_3.0.shapechange.xml"],
    "IMAER": [CORPUS / "uml/imaer/IMAER.xmi"],
}

# Where a test takes a seeded sample to save minutes, this makes it take all.
IS_EXHAUSTIVE = bool(os.environ.get("TENON_EXHAUSTIVE"))

# Each of these takes as long as all the others of its kind.
SLOWEST = {"Office_Building_Architectural_IFC_export.ifczip", "Schependomlaan_Tekla_LINDEN-Kozijnen.ifczip"}

needs_corpus = pytest.mark.skipif(not CORPUS.is_dir(), reason="no real data at TENON_CORPUS")


def run(*command, status=0, stream="stdout", input=None):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, input=input)
    assert status is None or done.returncode == status, (done.stdout + done.stderr)[-3000:]
    return getattr(done, stream)


def tenon(*arguments, status=0):
    return run(TENON, *arguments, status=status)


def sample(models):
    """The models without the slowest, unless the run is exhaustive."""
    return [model for model in models if IS_EXHAUSTIVE or model.name not in SLOWEST]


def known_losses(model):
    """The options that accept the losses of a real model, if it is known to have any."""
    return ["--allow=losses"] if Path(model).name in LOSSY else []


def tool(name, *arguments, status=0):
    if not (TOOLS / name).is_file():
        pytest.skip(f"no {name} at TENON_TOOLS")
    return run(sys.executable, TOOLS / name, *arguments, status=status)


def official_schema(model):
    return CORPUS / "express" / "ifc" / f"{IFC_SCHEMAS[model]}.exp"


def entry(folder, target):
    """The entry file of a target, which has the name of the one XMI file."""
    (xmi,) = (folder / "xmi").iterdir()
    return next((folder / target).glob(f"{xmi.stem}.*"))


def contents(folder):
    """Each file below a folder, but for the ledger of what Tenon wrote there."""
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != ".tenon.json")
    return {path.relative_to(folder): path.read_bytes() for path in files}
