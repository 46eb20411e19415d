"""Where the program and the data are, and larger models made from those."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
TENON = TARGET / "release" / "tenon"
PYTHON = ROOT / "target" / "venv" / "bin" / "python"
CORPUS = Path(os.environ.get("TENON_CORPUS", ROOT.parent / "shared" / "data"))
TOOLS = Path(os.environ.get("TENON_TOOLS", CORPUS.parent / "tools"))
HOUSE = CORPUS / "ifc" / "buildings" / "AC20-FZK-Haus.ifc"
INSTITUTE = HOUSE.with_name("AC20-Institute-Var-2.ifczip")
IFC4X3 = CORPUS / "express" / "ifc" / "IFC4X3_ADD2.exp"


def copies(source: Path, count: int, scratch: Path) -> Path:
    path = scratch / f"{count}-{source.name}"
    subprocess.run([sys.executable, TOOLS / "big-ifc", source, str(count), path], check=True)
    return path
