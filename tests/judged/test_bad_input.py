"""Input past each limit, and outputs that cannot be finished."""

import json
import os
import resource
import signal
import subprocess
import time
import zipfile

import pytest
from support import BOATHOUSE, TENON, contents

MEMORY = 2 << 30
STEP = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;{}ENDSEC;END-ISO-10303-21;"
CITY = '<CityModel xmlns="http://www.opengis.net/citygml/2.0" xmlns:g="http://www.opengis.net/gml" xmlns:x="http://www.w3.org/1999/xlink">{}</CityModel>'
LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
CHECK = ["check"]
CONVERT = ["convert", "-o", "out.ifc"]


def text(content):
    return lambda path: path.write_text(content)


def sparse(start, size):
    def write(path):
        path.write_text(start)
        os.truncate(path, size)

    return write


def zipped(start):
    def write(path):
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr("model", start + " " * (64 << 20))

    return write


def repeating(property):
    ring = "<g:exterior><g:posList>0 0 0 1 0 0 1 1 0</g:posList></g:exterior>"
    template = f'<lod1Geometry><g:MultiSurface g:id="t">{f"<g:Polygon>{ring}</g:Polygon>" * 4000}</g:MultiSurface></lod1Geometry>'
    return text(
        CITY.format(
            "".join(
                f"<cityObjectMember><Tree>{content}</Tree></cityObjectMember>"
                for content in [template, *[property] * 4000]
            )
        )
    )


def rule(function):
    def write(path):
        path.with_name("s.exp").write_text(
            f"SCHEMA s; ENTITY e; WHERE f(1); END_ENTITY; FUNCTION f(n : INTEGER) : BOOLEAN; {function} END_FUNCTION; END_SCHEMA;"
        )
        path.write_text(STEP.format("#1=E();"))

    return write


def with_ocl(write):
    def both(path):
        path.write_text("SCHEMA s; ENTITY e; END_ENTITY; END_SCHEMA;")
        write(path.with_name("s.ocl"))

    return both


def including_itself(path):
    xinclude = 'xmlns:xi="http://www.w3.org/2001/XInclude"'
    for number in range(20):
        content = f'<ShapeChangeConfiguration {xinclude}><xi:include href="in{number + 1}"/></ShapeChangeConfiguration>'
        path.with_name(f"in{number or ''}").write_text(content)


def templates(path):
    template = {"type": "MultiSurface", "lod": "1", "boundaries": [[[0, 1, 2]]] * 4000}
    instance = {
        "type": "GeometryInstance",
        "template": 0,
        "boundaries": [0],
        "transformationMatrix": [1, 0, 0, 0, 0] * 3 + [1],
    }
    city = {
        "type": "CityJSON",
        "CityObjects": {f"o{n}": {"type": "PlantCover", "geometry": [instance]} for n in range(4000)},
        "vertices": [[0, 0, 0]],
        "geometry-templates": {
            "templates": [template],
            "vertices-templates": [[0, 0, 0], [1, 0, 0], [0, 1, 0]],
        },
    }
    path.write_text(json.dumps(city))


def configuration(content):
    target = '<TargetXmlSchema class="de.interactive_instruments.ShapeChange.Target.XmlSchema.XmlSchema">'
    return text(
        f"<ShapeChangeConfiguration><input/><targets>{target}{content}</TargetXmlSchema></targets></ShapeChangeConfiguration>"
    )


def patterns(path):
    specifications = "".join(
        f"""<specification name="s{n}" ifcVersion="IFC4"><applicability><entity><name>
        <xs:restriction base="xs:string"><xs:pattern value="\\w{{50}}{n}"/></xs:restriction>
        </name></entity></applicability></specification>"""
        for n in range(2000)
    )
    root = IDS.replace(">", ' xmlns:xs="http://www.w3.org/2001/XMLSchema">')
    path.write_text(
        f"{root}<info><title>t</title></info><specifications>{specifications}</specifications></ids>"
    )


CONFIGURED = ["check", "--shapechange"]
WITH_IDS = ["validate", BOATHOUSE, "--ids"]
IDS = '<ids xmlns="http://standards.buildingsmart.org/IDS">'
IMPLICIT = '<lod1ImplicitRepresentation><ImplicitGeometry><relativeGMLGeometry x:href="#t"/><referencePoint><g:pos>0 0 0</g:pos></referencePoint></ImplicitGeometry></lod1ImplicitRepresentation>'
VALIDATE = ["validate", "--schema=s.exp", "--deny=not-evaluated"]
PAST_LIMITS = {
    "model file": (CHECK, sparse("SCHEMA s;", 257 << 20), "at most 256 MiB"),
    "EXPRESS nesting": (CHECK, text(f"SCHEMA s; CONSTANT c : REAL := {'(' * 99_999}"), "[limit]"),
    "supertypes": (
        CHECK,
        text(
            "SCHEMA s; ENTITY e0; END_ENTITY;"
            + "".join(f"ENTITY e{n + 1} SUBTYPE OF (e{n}); END_ENTITY;" for n in range(5000))
            + "END_SCHEMA;"
        ),
        "[limit]",
    ),
    "XMI nesting": (CHECK, text("<a>" * 99_999 + "</a>" * 99_999), "[limit]"),
    "XMI entities": (CHECK, text(f'<!DOCTYPE a [<!ENTITY e0 "x">{LAUGHS}]><a>&e10;</a>'), "error["),
    "project file": (CHECK, sparse("SQLite format 3\0", (2 << 30) + 1), "[limit]"),
    "OCL size": ([*CHECK, "s.ocl"], with_ocl(sparse("context E", 257 << 20)), "at most 256 MiB"),
    "OCL nesting": (
        [*CHECK, "--deny=losses", "s.ocl"],
        with_ocl(text("context E inv: " + "(" * 99_999)),
        "levels deep",
    ),
    "configuration size": (CONFIGURED, sparse("<ShapeChangeConfiguration>", 9 << 20), "[limit]"),
    "configuration nesting": (CONFIGURED, text("<a>" * 99_999 + "</a>" * 99_999), "[limit]"),
    "includes": (CONFIGURED, including_itself, "16 deep"),
    "encoding rules": (
        CONFIGURED,
        configuration("".join(f'<EncodingRule name="r{n + 1}" extends="r{n}"/>' for n in range(20_000))),
        "at most 256 encoding rules",
    ),
    "map entries": (
        CONFIGURED,
        configuration("".join(f'<XsdMapEntry type="T{n}" xmlType="t{n}"/>' for n in range(20_000))),
        "at most 5000 map entries",
    ),
    "IDS patterns": (WITH_IDS, patterns, "patterns of an IDS may take at most 64 MiB"),
    "IDS size": (WITH_IDS, sparse(IDS, 65 << 20), "at most 64 MiB"),
    "IDS nesting": (WITH_IDS, text(IDS + "<a>" * 99_999), "levels deep"),
    "CityJSON size": (CONVERT, sparse('{"type":"CityJSON"', (1 << 30) + 1), "[limit]"),
    "CityJSON nesting": (
        CONVERT,
        text(
            '{"type":"CityJSON","CityObjects":{},"vertices":[],"metadata":{"a":'
            + "[" * 99_999
            + "]" * 99_999
            + "}}"
        ),
        "128 levels deep",
    ),
    "CityJSON templates": (CONVERT, templates, "[limit]"),
    "value nesting": (CONVERT, text(STEP.format("#1=A(" + "(" * 99_999)), "[limit]"),
    "instance size": (CONVERT, sparse(STEP.split("{")[0] + "#1=A('", 600 << 20), "[limit]"),
    "instance id": (CONVERT, text(STEP.format(f"#{1 << 48}=A();")), "[limit]"),
    "zipped IFC": (CONVERT, zipped("ISO-10303-21;"), "[limit]"),
    "zipped CityGML": (CONVERT, zipped(CITY), "[limit]"),
    "GML nesting": (CONVERT, text('<IfcWall xmlns="urn:x:ifc4">' + "<a>" * 99_999), "[limit]"),
    "CityGML nesting": (CONVERT, text(CITY.format("<cityObjectMember>" * 99_999)), "[limit]"),
    "CityGML entities": (
        CONVERT,
        text(f'<!DOCTYPE a [<!ENTITY e0 "x">{LAUGHS}]>' + CITY.format("&e10;")),
        "not defined by XML",
    ),
    "links": (CONVERT, repeating('<lod1Geometry x:href="#t"/>'), "[limit]"),
    "implicit geometry": (CONVERT, repeating(IMPLICIT), "[limit]"),
    "steps": (VALIDATE, rule("REPEAT WHILE TRUE; ; END_REPEAT; RETURN (TRUE);"), "not-evaluated"),
    "recursion": (VALIDATE, rule("RETURN (f(n + 1));"), "not-evaluated"),
    "a growing text": (
        VALIDATE,
        rule("LOCAL t : STRING := 'x'; END_LOCAL; REPEAT WHILE TRUE; t := t + t; END_REPEAT; RETURN (TRUE);"),
        "not-evaluated",
    ),
}


def limited(folder, arguments, kind, most):
    def limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(kind, (most, most))

    environment = {**os.environ, "RAYON_NUM_THREADS": "2"}
    return subprocess.run(
        [TENON, *arguments], cwd=folder, env=environment, preexec_fn=limit, capture_output=True, text=True
    )


@pytest.mark.parametrize("name", PAST_LIMITS)
def test_input_past_a_limit_is_refused_under_a_memory_cap(name, tmp_path):
    arguments, write, message = PAST_LIMITS[name]
    write(tmp_path / "in")
    done = limited(tmp_path, [*arguments, "in"], resource.RLIMIT_DATA, MEMORY)
    assert (done.returncode, message in done.stderr + done.stdout) == (1, True), done.stderr[:1000]
    assert not (tmp_path / "out.ifc").exists()


def test_nesting_up_to_the_limit_fits_a_small_stack(tmp_path):
    """Windows gives the main thread one megabyte."""
    for opening, closing in [
        ("<part><Building>", "</Building></part>"),
        ("<lod1Geometry><g:X>", "</g:X></lod1Geometry>"),
        ("<a><b>", "</b></a>"),
    ]:
        (tmp_path / "in").write_text(
            CITY.format(
                f"<cityObjectMember><Building>{opening * 253}{closing * 253}</Building></cityObjectMember>"
            )
        )
        assert limited(tmp_path, [*CONVERT, "in"], resource.RLIMIT_STACK, 1 << 20).returncode == 0


def test_a_name_in_a_model_stays_in_the_output_folder(tmp_path):
    evil = "../../../out side\\..\\..\\C:x"
    (tmp_path / "a" / "b" / "c").mkdir(parents=True)
    (
        tmp_path / "a" / "b" / "c" / "m.xmi"
    ).write_text(f"""<xmi:XMI xmlns:xmi="http://www.omg.org/spec/XMI/20131001" xmlns:uml="u" xmlns:p="p">
        <uml:Package xmi:id="r" name="{evil}"><packagedElement xmi:type="uml:Package" xmi:id="p" name="/{evil}">
        <packagedElement xmi:type="uml:Class" xmi:id="c" name="{evil}"/></packagedElement></uml:Package>
        <p:ApplicationSchema base_Package="p" xsdDocument="{evil}.xsd" targetNamespace="{evil}"/></xmi:XMI>""")
    arguments = [
        "compile",
        "m.xmi",
        "-o",
        "out",
        "--emit=xmi,xsd,express,rust,html,sql",
        "--express-per-package",
    ]
    subprocess.run([TENON, *arguments], cwd=tmp_path / "a" / "b" / "c", check=True, capture_output=True)
    written = [str(path) for path in contents(tmp_path) if path.name != "m.xmi"]
    assert len(written) > 6 and all(
        path.startswith("a/b/c/out/") and not set(path) & set("\\:") for path in written
    )


WRITERS = [
    ["compile", "ifc4", "-o", "old"],
    ["convert", BOATHOUSE, "-o", "old/xmi/ifc4.xmi", "--to=gml"],
    ["convert", BOATHOUSE, "-o", "new/graph", "--to=graph"],
    ["convert", BOATHOUSE, "-o", "new/city.gml", "--to=citygml", "--citygml-version=2", "--lod=4"],
    ["network", BOATHOUSE, "export", "-o", "new/network.gml"],
]


@pytest.mark.parametrize("arguments", WRITERS, ids=lambda words: f"{words[0]} {words[-1]}")
def test_a_full_disk_leaves_what_was_there(arguments, tmp_path):
    (tmp_path / "old" / "xmi").mkdir(parents=True)
    (tmp_path / "old" / "xmi" / "ifc4.xmi").write_text("old")
    before = sorted(tmp_path.rglob("*")), contents(tmp_path)
    done = limited(tmp_path, arguments, resource.RLIMIT_FSIZE, 9000)
    assert (done.returncode, "cannot write" in done.stderr) == (2, True)
    assert (sorted(tmp_path.rglob("*")), contents(tmp_path)) == before


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM])
def test_an_interruption_leaves_nothing(sent, tmp_path):
    # Nothing reads the pipe, so the run waits there with its nodes staged.
    os.mkfifo(tmp_path / "edges.csv")
    run = subprocess.Popen([TENON, "convert", BOATHOUSE, "-o", tmp_path, "--to=graph"])
    while len(list(tmp_path.iterdir())) < 2:
        assert run.poll() is None
        time.sleep(0.01)
    run.send_signal(sent)
    assert (run.wait(), [path.name for path in tmp_path.iterdir()]) == (130, ["edges.csv"])


@pytest.mark.parametrize(
    "arguments",
    [["diff", "ifc2x3", "ifc4"], ["network", BOATHOUSE, "export"], ["completions", "bash"]],
    ids=lambda words: words[0],
)
def test_a_closed_pipe_is_no_failure(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([TENON, *arguments], stdout=writing, stderr=subprocess.PIPE)
    unhindered = subprocess.run([TENON, *arguments], capture_output=True)
    assert (done.returncode, done.stderr) == (0, unhindered.stderr)
