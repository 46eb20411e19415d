"""The benchmarks of CityGML, the graph, the database and networks."""

import itertools
import json
import multiprocessing
import re
import statistics
import subprocess
import time
import zipfile
from pathlib import Path

import cluster
from inputs import CORPUS, HOUSE, INSTITUTE, PYTHON, ROOT, TENON, copies
from measure import Command, Job, compare


def den_haag(single: Path, tenfold: Path) -> None:
    text = zipfile.ZipFile(CORPUS / "citygml" / "DenHaag_01.zip").read("DenHaag/DenHaag_01.xml").decode()
    members = re.search(r"<(\w+:)?cityObjectMember.*cityObjectMember>", text, re.S)
    assert members
    renamed = (re.sub(r'(gml:id="|href="#)', rf"\1c{copy}", members[0]) for copy in range(10))
    single.write_text(text)
    with tenfold.open("w") as out:
        out.writelines(itertools.chain([text[: members.start()]], renamed, [text[members.end() :]]))


def citygml(scratch: Path) -> None:
    single = scratch / "single.xml"
    tenfold = scratch / "tenfold.xml"
    # In another process, as the peak memory of this one would show in that of each job.
    with multiprocessing.Pool(1) as pool:
        pool.apply(den_haag, (single, tenfold))
    parser = "lxml parses Den Haag"
    opener = "IfcOpenShell opens the Institute"
    jobs = [
        Job(
            "the Institute to CityGML LoD3",
            [TENON, "convert", INSTITUTE, "-o", scratch / "i.gml", "--to=citygml"],
            opener,
        ),
        Job(
            "the same at LoD 0, 1, 2 and 3",
            [TENON, "convert", INSTITUTE, "-o", scratch / "all.gml", "--to=citygml", "--lod=0,1,2,3"],
            opener,
        ),
        Job(
            "the Institute to a graph",
            [TENON, "convert", INSTITUTE, "-o", scratch / "graph", "--to=graph"],
            opener,
        ),
        Job("Den Haag to IFC", [TENON, "convert", single, "-o", scratch / "single.ifc"], parser),
        Job(
            "ten times Den Haag",
            [TENON, "convert", tenfold, "-o", scratch / "tenfold.ifc"],
            "Den Haag to IFC",
        ),
    ]
    peers = [
        Job(opener, [PYTHON, "-c", f"import ifcopenshell; ifcopenshell.open({str(INSTITUTE)!r})"]),
        Job(parser, [PYTHON, "-c", f"from lxml import etree; etree.parse({str(single)!r})"]),
    ]
    compare(jobs + (peers if PYTHON.exists() else []), rounds=3)


def latency(url: str, query: str) -> float:
    """The median milliseconds of a query with the transfer of its rows, in one open session."""
    script = "\\timing on\n\\o /dev/null\n" + f"{query};\n" * 15
    done = subprocess.run(
        ["psql", url, "-qvON_ERROR_STOP=1"], input=script, text=True, capture_output=True, check=True
    )
    return statistics.median(map(float, re.findall(r"Time: ([\d.]+)", done.stdout)))


def database(scratch: Path) -> None:
    big = copies(HOUSE, 68, scratch)
    with cluster.started() as server:
        url = server.url("postgres")
        tenon: Command = [TENON, "db", "--url", url]

        def run(*words: str | Path) -> str:
            return subprocess.run([*tenon, *words], check=True, text=True, capture_output=True).stdout

        def remove() -> None:
            subprocess.run([*tenon, "remove", "big"], capture_output=True)

        run("init")
        load: Command = ["import", big, "--name=big", "--defer-geometry"]
        print(run(*load))
        peer = "IfcOpenShell opens the same"
        jobs = [
            Job("import 3 million instances", [*tenon, *load], peer, remove),
            Job("export them", [*tenon, "export", "big", "-o", scratch / "out.ifc"], peer),
            Job(peer, [PYTHON, "-c", f"import ifcopenshell; ifcopenshell.open({str(big)!r})"]),
        ]
        compare(jobs if PYTHON.exists() else jobs[:-1], rounds=1)
        run("import", INSTITUTE, "--name=institute")
        of_institute = "model = 'institute'"
        first = subprocess.check_output(
            ["psql", url, "-Atc", f"SELECT min(global_id) FROM citygml.room WHERE {of_institute}"], text=True
        )
        roles = "'wall', 'slab', 'roof', 'door', 'window', 'room'"
        objects = f"FROM tenon.feature WHERE {of_institute} AND role IN ({roles}) LIMIT 500"
        queries = {
            "one room with its properties and geometry": f"SELECT * FROM citygml.room WHERE global_id = '{first.strip()}'",
            "500 objects with their attributes and geometry": f"SELECT global_id, class, name, storey, geometry {objects}",
            "the same with all their properties": f"SELECT * {objects}",
            "an empty query": "SELECT",
        }
        print("| query | time |\n|---|---|")
        for name, query in queries.items():
            print(f"| {name} | {latency(url, query):.2f} ms |")
        print(flush=True)


def many_models(scratch: Path) -> None:
    """Look-ups among 3 and then 30 copies of the Institute, of which only the first has geometry."""
    with cluster.started("fsync=off") as server:
        url = server.url("postgres")
        tenon: Command = [TENON, "db", "--url", url]
        subprocess.run([*tenon, "init"], check=True, stdout=subprocess.DEVNULL)
        value = """'{"Pset_SpaceCommon": {"HandicapAccessible": false}}'"""
        queries = {
            "by name": "SELECT fid FROM tenon.feature WHERE name = '001'",
            "by a property, with @>": f"SELECT fid FROM tenon.feature WHERE properties @> {value}",
            "by a property, with ->>": "SELECT fid FROM tenon.feature WHERE properties -> 'BaseQuantities' ->> 'Height' = '2.7'",
            "the rooms of one model": "SELECT * FROM citygml.room WHERE model = 'm0'",
        }
        print(f"| models | {' | '.join(queries)} |\n{'|---' * (len(queries) + 1)}|")
        for number in range(30):
            options = ["--defer-geometry"] if number else []
            subprocess.run(
                [*tenon, "import", INSTITUTE, f"--name=m{number}", *options],
                check=True,
                stdout=subprocess.DEVNULL,
            )
            if number + 1 in (3, 30):
                print(
                    f"| {number + 1} | {' | '.join(f'{latency(url, query):.1f} ms' for query in queries.values())} |"
                )
        print(flush=True)


def pipe_tree(path: Path, count: int) -> None:
    """Each pipe feeds two others."""
    with path.open("w") as out:
        out.write("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n")
        for number in range(1, count + 1):
            pipe, inlet, outlet, nest, link = range(5 * number, 5 * number + 5)
            out.write(f"#{pipe}=IFCPIPESEGMENT('{pipe:022}',$,'Pipe {number}',$,$,$,$,$,$);\n")
            for port, flow in [(inlet, "SINK"), (outlet, "SOURCE")]:
                out.write(f"#{port}=IFCDISTRIBUTIONPORT('{port:022}',$,$,$,$,$,$,.{flow}.,$,$);\n")
            out.write(f"#{nest}=IFCRELNESTS('{nest:022}',$,$,$,#{pipe},(#{inlet},#{outlet}));\n")
            if feed := number // 2:
                out.write(f"#{link}=IFCRELCONNECTSPORTS('{link:022}',$,$,$,#{5 * feed + 2},#{inlet},$);\n")
        out.write("ENDSEC;END-ISO-10303-21;\n")


def network(scratch: Path) -> None:
    largest = max(CORPUS.glob("ifc/networks/*"), key=lambda path: path.stat().st_size)
    summary = json.loads(subprocess.check_output([TENON, "network", largest, "summary", "--format=json"]))
    source = f"#{summary['sources'][0]['id']}"
    peer = "IfcOpenShell opens it"
    # Its site is at no place on earth, which a shut-off counts as a lost georeference.
    jobs = [
        Job(
            f"{question} in {largest.name}",
            [TENON, "network", largest, question, source],
            peer,
            statuses=(0, 3),
        )
        for question in ["downstream", "shutoff"]
    ]
    opener = Job(peer, [PYTHON, "-c", f"import ifcopenshell; ifcopenshell.open({str(largest)!r})"])
    if PYTHON.exists():
        jobs.append(opener)
    compare(jobs, rounds=5)
    pipe_tree(scratch / "tree.ifc", 100_001)
    subprocess.run(["cargo", "build", "--release", "--quiet", "--example=trace"], cwd=ROOT, check=True)
    trace: Command = [TENON.parent / "examples" / "trace", scratch / "tree.ifc", "#5"]
    runs = [subprocess.check_output(trace, text=True).splitlines() for _ in range(5)]
    print(f"{runs[0][1]} {statistics.median(float(lines[0]) for lines in runs) * 1000:.0f} ms once loaded\n")
    pipe_tree(scratch / "pipes.ifc", 5_001)
    with cluster.started() as server:
        tenon: Command = [TENON, "db", "--url", server.url("postgres")]
        subprocess.run([*tenon, "init"], check=True, capture_output=True)
        for name in ["first", "second", "third"]:
            command: Command = [*tenon, "import", scratch / "pipes.ifc", "--name", name]
            started = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True)
            print(f"import 5,000 pipes as the {name} model: {time.perf_counter() - started:.2f} s")
