"""Cities of many small buildings."""

import functools
import json
import math
import shutil
import subprocess
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import cluster
from inputs import TENON
from measure import Clock, Command, Job, compare

FACES = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]
CORNERS = [(x, y, z) for z in (0, 9) for x, y in ((0, 0), (10, 0), (10, 8), (0, 8))]


def boxes(count: int, scratch: Path) -> Path:
    """Writes a city of this many blocks in rows."""
    side = math.isqrt(count)
    objects = {}
    for number in range(count):
        shell = [[[8 * number + corner for corner in face]] for face in FACES]
        solid = {"type": "Solid", "lod": "1", "boundaries": [shell]}
        objects[f"b{number}"] = {"type": "Building", "attributes": {"measuredHeight": 9}, "geometry": [solid]}
    city = {
        "type": "CityJSON",
        "version": "2.0",
        "transform": {"scale": [1, 1, 1], "translate": [460_000, 5_430_000, 100]},
        "metadata": {"referenceSystem": "https://www.opengis.net/def/crs/EPSG/0/25832"},
        "CityObjects": objects,
        "vertices": [
            (20 * (n % side) + x, 20 * (n // side) + y, z) for n in range(count) for x, y, z in CORNERS
        ],
    }
    path = scratch / f"boxes-{count}.city.json"
    path.write_text(json.dumps(city))
    return path


def cities(scratch: Path) -> None:
    out = scratch / "out"

    def clear() -> None:
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir()

    job = functools.partial(Job, prepare=clear)
    # A job's peak is at least this process's size, so the inputs are made in another.
    with ProcessPoolExecutor(1) as maker:
        few, many = maker.map(boxes, [10_000, 100_000], [scratch] * 2)
    jobs = []
    for target, option in [("3D Tiles", "--to=3dtiles"), ("CityGML", "--to=citygml")]:
        first = f"10,000 buildings to {target}"
        jobs.append(job(first, [TENON, "convert", few, "-o", out / "city", option]))
        jobs.append(job(f"100,000 to {target}", [TENON, "convert", many, "-o", out / "city", option], first))
    compare(jobs, rounds=3, clock=Clock.PROCESSOR)
    with cluster.started() as server:
        tenon: Command = [TENON, "db", "--url", server.url("postgres")]

        def remove() -> None:
            subprocess.run([*tenon, "remove", "city"], capture_output=True)
            subprocess.run(["psql", server.url("postgres"), "-qc", "VACUUM"], check=True)

        subprocess.run([*tenon, "init"], check=True, capture_output=True)
        first = "10,000 buildings into the database"
        imports = [
            Job(first, [*tenon, "import", few, "--name=city"], prepare=remove),
            Job("100,000 into the database", [*tenon, "import", many, "--name=city"], first, remove),
        ]
        compare(imports, rounds=1)
