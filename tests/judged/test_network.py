"""`tenon network`, against networkx, the SQL functions and the XML schemas."""

import json
import random

import ifcopenshell
import pytest
from reference_network import Reference
from support import BOATHOUSE, CORPUS, ROOT, TENON, needs_corpus, run, tenon, tool

each_network = pytest.mark.parametrize(
    "model", [BOATHOUSE, *sorted(CORPUS.glob("ifc/networks/*"))], ids=lambda path: path.name
)


def ask(model, *question):
    return json.loads(tenon("network", model, *question, "--format=json"))


def ids(entries):
    return {entry["id"] for entry in entries}


def sample(reference):
    def some(elements, count):
        return random.Random(3).sample(sorted(elements), min(count, len(elements)))

    connected = {node for node, degree in reference.flow.degree if degree}
    return some(connected, 10) + some(connected & reference.terminals, 4) + some(reference.sources, 2)


@each_network
def test_traces_agree_with_networkx_and_with_sql(model, database):
    file = ifcopenshell.open(model)
    reference = Reference(file)
    summary = ask(model, "summary")
    assert summary["connections"] == len(file.by_type("IfcRelConnectsPorts"))
    assert ids(summary["sources"]) == reference.sources
    database.tenon("import", model, "--name=network")

    def in_sql(question, start, where="true"):
        return {
            instance
            for (instance,) in database.sql(
                f"SELECT ifc_instance FROM nibu.{question}('network', %s) WHERE {where}", f"#{start}"
            )
        }

    for start in sample(reference):
        for question in ["upstream", "downstream"]:
            ours = ids(ask(model, question, f"#{start}")["elements"])
            assert ours == reference.trace(question, start) == in_sql(question, start), (question, start)
        answer = ask(model, "shutoff", f"#{start}")
        valves = ids(answer["valves"])
        lost = ids(answer["terminals"])
        assert valves == in_sql("shutoff", start, "verdict = 'close'")
        assert lost == in_sql("shutoff", start, "verdict = 'loses service'")
        assert answer["possible"] == (start in reference.fed() - reference.fed(reference.valves - {start}))
        if answer["possible"]:
            assert start not in reference.fed(valves)
            assert all(start in reference.fed(valves - {valve}) for valve in valves)
            assert lost == (reference.fed() - reference.fed(valves)) & reference.terminals


@needs_corpus
def test_a_named_source_gives_a_direction_to_pipes_that_have_none():
    model = CORPUS / "ifc" / "networks" / "B01_2_HeatExchanger_Pipes.ifc"
    file = ifcopenshell.open(model)
    source, fitting = (file.by_type(name)[0].id() for name in ["IfcPipeSegment", "IfcPipeFitting"])
    ours = ids(ask(model, "downstream", f"#{fitting}", f"--source=#{source}")["elements"])
    assert ours and ours == Reference(file, [source]).trace("downstream", fitting)


@needs_corpus
@each_network
def test_both_exports_are_valid(model, tmp_path):
    tenon("network", model, "export", "-o", tmp_path / "nibu.gml")
    tenon("network", model, "sources", "--format=gml", "-o", tmp_path / "answer.gml")
    tool("check-gml", ROOT / "generated/schemas/xsd/nibu.xsd", tmp_path / "nibu.gml", tmp_path / "answer.gml")
    tenon("network", model, "export", "--format=citygml", "-o", tmp_path / "ade.gml")
    tool("check-gml", CORPUS / "utility-network-ade" / "CityGML_UtilityNetworkADE.xsd", tmp_path / "ade.gml")


def test_gdal_shows_the_valves_and_the_rooms_of_an_answer(tmp_path):
    tenon("network", BOATHOUSE, "shutoff", "Ring A", "--format=gml", "-o", tmp_path / "out.gml")
    for layer, name in [("Controller", "Ring valve B"), ("Space", "Bath")]:
        text = run("ogrinfo", "-ro", tmp_path / "out.gml", layer)
        assert name in text and "MULTIPOLYGON Z (((4600" in text


def test_an_edit_reaches_the_network_with_the_next_refresh(database):
    database.tenon("import", BOATHOUSE, "--name=network")
    database.sql("UPDATE tenon.feature SET name = 'Tap' WHERE name = 'Sink'")
    database.tenon("refresh")
    assert database.scalar("SELECT count(*) FROM nibu.upstream('network', 'Tap')") == 14
    database.sql("DELETE FROM ifc4.ifc_rel_connects_ports")
    database.tenon("refresh")
    assert database.scalar("SELECT count(*) FROM nibu.upstream('network', 'Tap')") == 0


def test_a_lost_connection_is_told_and_can_be_denied(database, tmp_path):
    loose = """#9001=IFCDISTRIBUTIONPORT('0000000000000000009001',$,$,$,$,$,$,.SINK.,$,$);
#9002=IFCRELCONNECTSPORTS('0000000000000000009002',$,$,$,#9001,#9001,$);
ENDSEC;
END-"""
    model, out = tmp_path / "loose.ifc", tmp_path / "out.gml"
    model.write_text(BOATHOUSE.read_text().replace("ENDSEC;\nEND-", loose))
    assert "lost: 1 port connection" in run(TENON, "network", model, "summary", stream="stderr")
    assert tenon("network", model, "summary", "--deny=losses", status=1) == ""
    tenon("network", model, "export", "-o", out, "--deny=losses", status=1)
    assert not out.exists()
    assert tenon("network", BOATHOUSE, "export", "--deny=losses") == tenon("network", BOATHOUSE, "export")

    assert "#9002" in database.tenon("import", model, "--name=loose", "--deny=losses", status=1)
    assert database.scalar("SELECT count(*) FROM tenon.model") == 0
    assert "lost: 1 port connection" in database.tenon("import", model, "--name=loose", "--defer-geometry")
    database.tenon("refresh", "--deny=losses", status=1)
    assert database.scalar("SELECT bool_and(is_stale) FROM tenon.feature")
    assert "lost: 1 port connection" in database.tenon("refresh")
