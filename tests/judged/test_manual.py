"""The manual shows what the program does."""

import os
import re
import shutil
import sqlite3
import subprocess
from contextlib import closing

import psycopg
import pytest
from support import BOATHOUSE, ROOT, TENON, tenon

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
CONFIGURATION = """<ShapeChangeConfiguration>
  <input><parameter name="inputFile" value="garden.xmi"/></input>
  <targets><TargetXmlSchema class="XmlSchema" mode="enabled"/></targets>
</ShapeChangeConfiguration>"""

RULE = "RULE HasWalls FOR (IfcWall); WHERE Some : SIZEOF(IfcWall) > 0; END_RULE;"


def blocks(page, languages):
    return re.findall(rf"^```({languages})\n(.*?)^```", page.read_text(), re.S | re.M)


def as_pattern(shown):
    """A line `…` stands for any lines."""
    return "".join("(?:.*\n)*?" if line == "…" else re.escape(line) + "\n" for line in shown.splitlines())


@pytest.fixture
def folder(tmp_path):
    """The files of the repository that the pages name, and some that stand for a user's own."""
    for name in [
        "models",
        "generated/schemas",
        "examples",
        "tests/fixtures/rules",
        "compiler/tests/ill-typed",
    ]:
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "tenon.toml", tmp_path)
    tenon("convert", BOATHOUSE, "-o", tmp_path / "house.ifczip")
    shutil.copy(ROOT / "fuzz" / "seeds" / "step" / "forms.stp", tmp_path / "park.stp")
    shutil.copy(ROOT / "tests" / "fixtures" / "documents" / "geometry.xmi", tmp_path / "garden.xmi")
    shutil.copy(ROOT / "tests" / "fixtures" / "documents" / "geometry.gml", tmp_path / "trees.gml")
    (tmp_path / "config.xml").write_text(CONFIGURATION)
    with closing(sqlite3.connect(tmp_path / "project.qea")) as project:
        project.executescript((ROOT / "compiler" / "tests" / "fixtures" / "garden.sql").read_text())
    # The official schema is not ours to hold, and the structure with one rule serves as well.
    tenon("compile", "ifc4", "-o", tmp_path / "built", "--emit=express")
    structure = (tmp_path / "built" / "express" / "ifc4.exp").read_text()
    (tmp_path / "schemas").mkdir()
    (tmp_path / "schemas" / "ifc4.exp").write_text(
        structure[structure.index("SCHEMA ") :].replace("END_SCHEMA;", f"{RULE}\nEND_SCHEMA;")
    )
    return tmp_path


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "sh|console")], ids=lambda path: path.name
)
def test_the_commands_run_and_print_what_is_shown(page, folder, database, monkeypatch):
    monkeypatch.setenv("PATH", str(TENON.parent), prepend=os.pathsep)
    monkeypatch.setenv("DATABASE_URL", database.url)
    if page.name == "networks.md":
        database.tenon("import", BOATHOUSE, "--name=house")
    for language, text in blocks(page, "sh|sql|console"):
        if language == "sql":
            with psycopg.connect(database.url) as connection:
                assert all(connection.execute(statement).rowcount > 0 for statement in text.splitlines())
            continue
        if language == "console":
            for command, shown in re.findall(r"^\$ (tenon (?!view).*)\n((?:(?!\$ ).*\n)*)", text, re.M):
                printed = subprocess.getoutput(f"cd {folder} && {command}")
                assert re.fullmatch(as_pattern(shown), printed + "\n"), (command, printed)
            continue
        script = text.replace("cargo run --no-default-features --", "tenon").replace("tests/run\n", "")
        done = subprocess.run(["bash", "-ec", script], cwd=folder, capture_output=True, text=True)
        assert done.returncode == 0, (script, done.stderr)


def test_the_before_and_after_is_what_the_compiler_writes(tmp_path):
    (_, source), *shown = blocks(ROOT / "docs" / "compiling.md", "express|xml|rust")
    (tmp_path / "in.exp").write_text(source)
    tenon("compile", tmp_path / "in.exp", "-o", tmp_path / "out")
    written = "".join(path.read_text() for path in (tmp_path / "out").glob("*/*"))
    pieces = [piece.strip() for _, text in shown for line in text.splitlines() for piece in line.split("…")]
    assert len(shown) == 3 and not [piece for piece in pieces if piece not in written]


def test_each_link_leads_to_a_file():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text())]
    assert links and not [(page.name, link) for page, link in links if not (page.parent / link).exists()]


def test_each_code_is_listed_with_its_meaning():
    sources = "".join(
        path.read_text()
        for pattern in ["base", "runtime/*"]
        for path in ROOT.glob(f"{pattern}/src/**/codes.rs")
    )
    declared = re.findall(r'= "([\w-]+)", "(\w+)", "(.*)";', sources)
    listed = re.findall(
        r"^\| `([\w-]+)` \| (\w+) \| (.*) \|$", (ROOT / "docs" / "diagnostics.md").read_text(), re.M
    )
    assert declared and sorted(declared) == sorted(listed)
