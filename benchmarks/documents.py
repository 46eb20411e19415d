"""The benchmarks of GML by a UML model."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from inputs import CORPUS, TENON
from measure import Command, Job, compare

IMAER = CORPUS / "uml" / "imaer"


def delivery(path: Path, megabytes: int) -> Path:
    """Repeats the features of all IMAER's documents in one collection, with new ids."""
    texts = [document.read_text() for document in sorted(IMAER.glob("documents/*.gml"))]
    members = [re.findall(r"<imaer:featureMember>(.*?)</imaer:featureMember>", text, re.S) for text in texts]
    prefixes = " ".join(sorted({found for text in texts for found in re.findall(r'xmlns:\w+="[^"]+"', text)}))
    with path.open("w") as out:
        out.write(f'<gml:FeatureCollection {prefixes} gml:id="all">\n')
        number = 0
        while out.tell() < megabytes * 1e6:
            for member in members[number % len(members)]:
                renamed = re.sub(r'(gml:id="|href="#)', rf"\1c{number}.", member)
                out.write(f"<gml:featureMember>{renamed}</gml:featureMember>\n")
            number += 1
        out.write("</gml:FeatureCollection>\n")
    return path


def documents(scratch: Path) -> None:
    small, large = delivery(scratch / "10.gml", 10), delivery(scratch / "100.gml", 100)
    model: Command = ["--schema", IMAER / "IMAER.xmi", "--shapechange", IMAER / "shapechange.xml"]
    subprocess.run(
        [TENON, "compile", *model[1:], "--emit=xsd", "-o", scratch], check=True, capture_output=True
    )
    os.environ["XML_CATALOG_FILES"] = str(CORPUS / "xsd" / "catalog.xml")
    peer = "xmllint --stream --schema"
    xmllint: Command = [
        "xmllint",
        "--nonet",
        "--noout",
        "--stream",
        "--schema",
        scratch / "xsd" / "IMAER.xsd",
        large,
    ]
    out: Command = ["-o", scratch / "out.gml"]
    jobs = [
        Job("validate 100 MB", [TENON, "validate", large, *model], peer),
        Job("validate 10 MB", [TENON, "validate", small, *model], "validate 100 MB"),
        Job("100 MB to GML", [TENON, "convert", large, *model, *out], peer),
        Job("10 MB to GML", [TENON, "convert", small, *model, *out], "100 MB to GML"),
        Job(
            "100 MB with --crs",
            [TENON, "convert", large, *model, *out, "--crs=EPSG:25832"],
            peer,
            statuses=(0, 3),
        ),
    ]
    compare(jobs + ([Job(peer, xmllint)] if shutil.which("xmllint") else []), rounds=3)
