"""A railway track with 908 sleepers of 4,000 faces each, and a plate with a chain of holes."""

import functools
import math
import shutil
from pathlib import Path

from inputs import CORPUS, PYTHON, TENON
from measure import Clock, Job, compare

PLATE = """ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
#1=IFCPROJECT('0000000000000000000001',$,'Holes',$,$,$,$,(#5),#2);#2=IFCUNITASSIGNMENT((#3));#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#7,$);#6=IFCCARTESIANPOINT((0.,0.,0.));#7=IFCAXIS2PLACEMENT3D(#6,$,$);
#8=IFCLOCALPLACEMENT($,#7);#9=IFCPLATE('0000000000000000000002',$,'Plate',$,$,#8,#10,$,$);#10=IFCPRODUCTDEFINITIONSHAPE($,$,(#11));
"""

MESH_WITH_PEER = """
import sys, ifcopenshell, ifcopenshell.geom as geom
file = ifcopenshell.open(sys.argv[1])
geom.create_shape(geom.settings(), file.by_type("IfcPlate")[0])
"""


def plate(holes: int, scratch: Path) -> Path:
    """Each hole is a boolean difference on the one before."""
    side = math.ceil(math.sqrt(holes))
    lines = [f"#20=IFCBLOCK(#7,{side}.,{side}.,0.1);"]
    for hole in range(holes):
        result = 24 + 4 * hole
        lines += [
            f"#{result - 3}=IFCCARTESIANPOINT(({hole % side}.35,{hole // side}.35,-1.));",
            f"#{result - 2}=IFCAXIS2PLACEMENT3D(#{result - 3},$,$);",
            f"#{result - 1}=IFCBLOCK(#{result - 2},0.3,0.3,2.);",
            f"#{result}=IFCBOOLEANRESULT(.DIFFERENCE.,#{result - 4},#{result - 1});",
        ]
    lines.append(f"#11=IFCSHAPEREPRESENTATION(#5,'Body','CSG',(#{20 + 4 * holes}));")
    path = scratch / f"{holes}.ifc"
    path.write_text(PLATE + "\n".join(lines) + "\nENDSEC;END-ISO-10303-21;\n")
    return path


def roads(scratch: Path) -> None:
    [track] = (CORPUS / "ifc" / "roads-and-terrain").glob("10_*.zip")
    out = scratch / "out"

    def clear() -> None:
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir()

    job = functools.partial(Job, prepare=clear)
    tiles, peer = "the track to 3D Tiles", "IfcOpenShell, 200 holes"
    plates = {holes: plate(holes, scratch) for holes in (200, 2_000, 20_000)}
    jobs = [
        job(tiles, [TENON, "convert", track, "-o", out / "tiles", "--to=3dtiles"]),
        job("the track to GeoJSON", [TENON, "convert", track, "-o", out / "a.geojson"], tiles),
        job("the track to a GeoPackage", [TENON, "convert", track, "-o", out / "a.gpkg"], tiles),
        job("its products as GML", [TENON, "convert", track, "-o", out / "a.gml", "--products-only"], tiles),
    ]
    for (holes, path), other in zip(plates.items(), [peer, "200 holes", "2,000 holes"], strict=True):
        jobs.append(job(f"{holes:,} holes", [TENON, "convert", path, "-o", out / "plate.gml"], other))
    if PYTHON.exists():
        jobs.append(job(peer, [PYTHON, "-c", MESH_WITH_PEER, plates[200]]))
    compare(jobs, rounds=3, clock=Clock.PROCESSOR)
