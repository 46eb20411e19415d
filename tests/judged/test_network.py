"""`tenon network`, against networkx, the SQL functions and the XML schemas."""

import json
import random

import ifcopenshell
import networkx as nx
import pytest
from plants import owner
from support import BOATHOUSE, CORPUS, ROOT, TENON, known_losses, needs_corpus, run, tenon, tool

each_network = pytest.mark.parametrize(
    "model", [BOATHOUSE, *sorted(CORPUS.glob("ifc/networks/*"))], ids=lambda path: path.name
)


def ask(model, *question):
    return json.loads(tenon("network", model, *question, "--format=json"))


def ids(entries):
    return {entry["id"] for entry in entries}


def stated_flow(file):
    """A connection without a direction goes both ways."""
    flow = nx.DiGraph()
    for link in file.by_type("IfcRelConnectsPorts"):
        ports = [link.RelatingPort, link.RelatedPort]
        first, second = ({"SOURCE": 1, "SINK": -1}.get(port.FlowDirection, 0) for port in ports)
        ends = list(map(owner, ports))
        flow.add_edges_from([ends] * (first >= second) + [ends[::-1]] * (second >= first))
    return flow


@each_network
def test_traces_follow_the_stated_flow_and_agree_with_sql(model, database):
    file = ifcopenshell.open(model)
    flow = stated_flow(file)
    assert ask(model, "summary")["connections"] == len(file.by_type("IfcRelConnectsPorts"))
    database.tenon("import", model, "--name=network", "--defer-geometry", *known_losses(model))
    for start in random.Random(3).sample(sorted(flow), min(10, len(flow))):
        for question, way in [("upstream", flow.reverse()), ("downstream", flow)]:
            ours = ids(ask(model, question, f"#{start}")["elements"])
            in_sql = database.sql(f"SELECT ifc_instance FROM nibu.{question}('network', %s)", f"#{start}")
            assert ours == {instance for (instance,) in in_sql}
            # A trace does not change between earthing and what is earthed, nor between supply and return.
            surely = {next for next in way[start] if not way.has_edge(next, start)}
            assert surely <= ours <= nx.descendants(way, start), (question, start)
        in_sql = database.sql("SELECT ifc_instance FROM nibu.sources('network', %s)", f"#{start}")
        assert ids(ask(model, "sources", f"#{start}")["elements"]) == {instance for (instance,) in in_sql}


@needs_corpus
def test_a_named_source_gives_a_direction_to_pipes_that_have_none():
    model = CORPUS / "ifc" / "networks" / "B01_2_HeatExchanger_Pipes.ifc"
    file = ifcopenshell.open(model)
    source, *others = (pipe.id() for pipe in file.by_type("IfcPipeSegment"))
    (fitting,) = file.by_type("IfcPipeFitting")
    assert ids(ask(model, "downstream", f"#{fitting.id()}", f"--source=#{source}")["elements"]) == set(others)


@needs_corpus
@each_network
def test_both_exports_are_valid(model, tmp_path):
    tenon("network", model, "export", "-o", tmp_path / "nibu.gml", *known_losses(model))
    tenon("network", model, "sources", "--format=gml", "-o", tmp_path / "answer.gml", *known_losses(model))
    tool("check-gml", ROOT / "generated/schemas/xsd/nibu.xsd", tmp_path / "nibu.gml", tmp_path / "answer.gml")
    tenon("network", model, "export", "--format=citygml", "-o", tmp_path / "ade.gml", *known_losses(model))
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
    assert "lost: 1 port connection" in run(TENON, "network", model, "summary", status=3, stream="stderr")
    assert tenon("network", model, "summary", "--deny=losses", status=1) == ""
    tenon("network", model, "export", "-o", out, "--deny=losses", status=1)
    assert not out.exists()
    assert tenon("network", BOATHOUSE, "export", "--deny=losses") == tenon("network", BOATHOUSE, "export")

    assert "#9002" in database.tenon("import", model, "--name=loose", "--deny=losses", status=1)
    assert database.scalar("SELECT count(*) FROM tenon.model") == 0
    assert "lost: 1 port connection" in database.tenon(
        "import", model, "--name=loose", "--defer-geometry", "--allow=losses"
    )
    database.tenon("refresh", "--deny=losses", status=1)
    assert database.scalar("SELECT bool_and(is_stale) FROM tenon.feature")
    assert "lost: 1 port connection" in database.tenon("refresh", "--allow=losses")
