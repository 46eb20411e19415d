"""`tenon fetch`, against a server of the test's own."""

import functools
import http.server
import json
import shutil
import threading

import pytest
from support import BOATHOUSE, IFC_SCHEMAS, ROOT, TENON, contents, needs_corpus, official_schema, run, tenon

FLAT = ROOT / "tests" / "fixtures" / "defaults" / "flat-extrusion.ifc"
PUBLISHED_NAMES = {"ifc2x3": "IFC2X3_TC1.exp", "ifc4": "IFC4.exp", "ifc4x3": "IFC4X3_ADD2.exp"}


@pytest.fixture
def site(tmp_path, monkeypatch):
    """Serves `site.folder` at `site.address`, and notes in `site.asked` what was asked for."""
    monkeypatch.setenv("TENON_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("TENON_SCHEMAS", raising=False)

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_request(self, *_):
            server.asked.append(self.path)

    handler = functools.partial(Handler, directory=tmp_path / "site")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        server.folder, server.asked = tmp_path / "site", []
        server.address = f"http://127.0.0.1:{server.server_port}/"
        server.folder.mkdir()
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@needs_corpus
def test_the_rules_are_fetched_once_and_then_found(site):
    for model, name in PUBLISHED_NAMES.items():
        shutil.copy(official_schema(model), site.folder / name)
    assert "tenon fetch ifc4" in tenon("validate", FLAT, status=3)
    for _ in range(2):
        tenon("fetch", *IFC_SCHEMAS, "--from", site.address)
    for options in [[], ["--schema=ifc4"]]:
        report = json.loads(tenon("validate", FLAT, "--format=json", *options, status=1))
        assert report["summary"]["rules_checked"] and report["summary"]["errors"] == 1
    assert "0 errors, 0 warnings" in tenon("validate", BOATHOUSE)
    assert site.asked == [f"/{name}" for name in PUBLISHED_NAMES.values()]


@needs_corpus
def test_a_damaged_file_in_the_cache_is_fetched_again(site, tmp_path):
    shutil.copy(official_schema("ifc4"), site.folder / "any.txt")
    tenon("fetch", "ifc4", "--from", site.address + "any.txt")
    (kept,) = contents(tmp_path / "cache")
    (tmp_path / "cache" / kept).write_text("SCHEMA IFC4;")
    tenon("fetch", "ifc4", "--from", site.address + "any.txt")
    assert contents(tmp_path / "cache") == {kept: official_schema("ifc4").read_bytes()}


@needs_corpus
@pytest.mark.parametrize(
    ("change", "told"),
    [
        (
            lambda text: text.replace("Tag : OPTIONAL IfcIdentifier", "Tag : IfcIdentifier"),
            "its structure has",
        ),
        (lambda text: text[: len(text) // 2], "no valid EXPRESS"),
        (lambda _: official_schema("ifc2x3").read_text(), "its structure has"),
    ],
)
def test_another_schema_is_not_kept(change, told, site, tmp_path):
    (site.folder / "IFC4.exp").write_text(change(official_schema("ifc4").read_text()))
    assert told in run(TENON, "fetch", "ifc4", "--from", site.address, status=1, stream="stderr")
    assert contents(tmp_path / "cache") == {}


def test_what_has_no_rules_is_not_kept(site, tmp_path):
    tenon("compile", "ifc4", "-o", site.folder, "--emit=express")
    (site.folder / "page").write_text("<!doctype html><p>Please log in")
    for path, status, told in [
        ("express/ifc4.exp", 1, "not the rules"),
        ("page", 1, "web page"),
        ("gone", 2, "404"),
    ]:
        assert told in run(
            TENON, "fetch", "ifc4", "--from", site.address + path, status=status, stream="stderr"
        )
    assert contents(tmp_path / "cache") == {}


PUBLISHED = ROOT / "tests" / "fixtures" / "published"


def publish(site, tmp_path):
    """Serves the schemas, and gives a document that names them there."""
    for name, folder in [("garden.xsd", site.folder), ("base.xsd", site.folder), ("tree.gml", tmp_path)]:
        text = (PUBLISHED / name).read_text().replace("https://example.org/schemas/", site.address)
        # Tenon knows GML by its namespace, and the test may ask no other server for it.
        (folder / name).write_text(
            text.replace(' schemaLocation="http://schemas.opengis.net/gml/3.2.1/gml.xsd"', "")
        )
    return tmp_path / "tree.gml"


def test_an_xsd_is_fetched_once_with_its_imports(site, tmp_path):
    document, address = publish(site, tmp_path), site.address + "garden.xsd"
    told = run(TENON, "validate", document, status=None, stream="stdout")
    assert f"tenon fetch {address}" in told + run(TENON, "validate", document, status=None, stream="stderr")
    assert not site.asked
    assert "2 new" in tenon("fetch", address)
    assert "0 new" in tenon("fetch", address)
    assert "0 errors, 0 warnings" in tenon("validate", document)
    tenon("compile", address, "-o", tmp_path / "out")
    assert site.asked == ["/garden.xsd", "/base.xsd"]


def test_an_import_that_cannot_be_had_is_a_loss(site, tmp_path):
    publish(site, tmp_path)
    (site.folder / "base.xsd").write_text("<!doctype html><p>Please log in")
    assert "base.xsd" in run(TENON, "fetch", site.address + "garden.xsd", status=3, stream="stderr")
    assert len(contents(tmp_path / "cache")) == 1
