"""Shut-offs, judged by what they must do: keep every source from an element, with no device to spare."""

import json
import random

import ifcopenshell
import ifcopenshell.util.element as element
import networkx as nx
import pytest
from plants import Plant, owner, street
from support import CORPUS, IS_EXHAUSTIVE, ROOT, TENON, known_losses, run, tenon

CASES = ROOT / "tests" / "fixtures" / "network"
BOTH_WAYS = ("SOURCEANDSINK", "SOURCEANDSINK")


def ask(*words):
    return json.loads(tenon("network", *words, "--format=json"))


def names(entries):
    return ", ".join(sorted(entry["name"] for entry in entries))


def undirected(file):
    graph = nx.Graph()
    graph.add_nodes_from(product.id() for product in file.by_type("IfcDistributionElement"))
    graph.add_edges_from(
        (owner(link.RelatingPort), owner(link.RelatedPort)) for link in file.by_type("IfcRelConnectsPorts")
    )
    for id in list(graph):
        if "ProtectiveGround" in str(element.get_psets(file.by_id(id))):
            graph.remove_edges_from(list(graph.edges(id)))
    return graph


def judge(graph, closable, sources, tanks, target, named):
    def reached(closed):
        return nx.node_connected_component(nx.restricted_view(graph, closed - {target}, []), target)

    section = reached(closable)
    assert named <= closable & nx.node_boundary(graph, section), target
    outer_sources = sources - section
    assert not reached(named) & outer_sources, target
    if not sources & section:
        assert all(reached(named - {device}) & (sources | tanks) for device in named), target


def verdicts(database, target):
    rows = database.sql("SELECT verdict, ifc_instance FROM nibu.shutoff('network', %s)", f"#{target}")
    return lambda *wanted: {id for verdict, id in rows if verdict in wanted}


def check_every_element(model, database):
    """By SQL, which takes no process, and some of those by the command line too."""
    file = ifcopenshell.open(model)
    graph = undirected(file)
    closable = {product.id() for product in file.by_type("IfcFlowController")}
    sources = {entry["id"] for entry in ask(model, "sources")["elements"]}
    # A tank goes on giving what it holds, so it may take a device that no source does.
    tanks = {tank.id() for tank in file.by_type("IfcFlowStorageDevice")} - sources
    boilers = {
        id
        for id in graph
        if (element.get_type(file.by_id(id)) or file.by_id(id)).is_a().startswith("IfcBoiler")
    }
    assert boilers <= sources
    database.tenon("import", model, "--name=network", "--defer-geometry", "--replace", *known_losses(model))
    targets = random.Random(7).sample(sorted(graph), len(graph))[: None if IS_EXHAUSTIVE else 60]
    sample = targets[:8]
    with database.session():
        for target in targets:
            having = verdicts(database, target)
            judge(graph, closable, sources, tanks, target, having("close", "switch off"))
            if target in sample:
                answer = ask(model, "shutoff", f"#{target}")
                for key, wanted in [
                    ("valves", ["close", "switch off"]),
                    ("terminals", ["loses service"]),
                    ("sources", ["feeds it directly"]),
                ]:
                    assert {entry["id"] for entry in answer[key]} == having(*wanted), (target, key)
                assert answer["cautions"] or not having("unsafe: open end", "unsafe: doubtful type")


@pytest.mark.parametrize(
    "model",
    [*sorted(CORPUS.glob("ifc/networks/*")), *CORPUS.glob("ifc/more-networks/hvac*")],
    ids=lambda path: path.name,
)
def test_every_element_of_a_real_model(model, database):
    check_every_element(model, database)


def test_random_networks_with_rings_and_several_feeds(database, tmp_path):
    for seed in range(8):
        chance = random.Random(seed)
        graph = nx.random_labeled_tree(30, seed=seed)
        graph.add_edges_from(chance.sample(range(30), 2) for _ in range(5))
        feeds = chance.sample(range(30), 3)
        plant = Plant()
        for node in graph:
            plant.element(
                "Tank" if node in feeds else chance.choice(["Valve", "PipeSegment", "PipeFitting"]), str(node)
            )
        for edge in graph.edges:
            plant.chain(
                *map(str, edge),
                flows=chance.choice([BOTH_WAYS, ("SOURCE", "SINK")]) if seed % 2 else BOTH_WAYS,
            )
        check_every_element(plant.save(tmp_path / "random.ifc"), database)


RADIATORS = "Radiator A, Radiator B"


@pytest.mark.parametrize(
    ("case", "question", "valves", "terminals"),
    [
        ("heating-loop", ["shutoff", "Radiator A"], "Flow valve A, Return valve A", "Radiator A"),
        (
            "heating-loop",
            ["shutoff", "Return main"],
            "Boiler return valve, Return valve A, Return valve B",
            RADIATORS,
        ),
        ("heating-loop", ["shutoff", "Boiler"], "Boiler flow valve, Boiler return valve", RADIATORS),
        ("heating-loop", ["disconnected", "Boiler return valve"], "", RADIATORS),
        ("heating-loop", ["shutoff", "Radiator A", "--closed=Return valve A"], "Flow valve A", ""),
        ("capped-stub", ["disconnected", "Boiler"], "", RADIATORS),
        ("capped-stub", ["shutoff", "Flow main"], "Boiler flow valve, Flow valve A, Flow valve B", RADIATORS),
        ("earthed-socket", ["shutoff", "Socket"], "Breaker", "Socket"),
        ("earthed-socket", ["disconnected", "Breaker"], "", "Socket"),
        ("reversed-bend", ["shutoff", "Sink"], "Stopcock", "Sink"),
        ("reversed-bend", ["disconnected", "Stopcock", "--source=Main"], "", "Sink"),
        ("valve-airrelease", ["shutoff", "Pipe"], "Stopcock", "Sink"),
        ("dimmer", ["shutoff", "Cable"], "Breaker", "Lamp"),
    ],
)
def test_what_is_closed_and_what_loses_service(case, question, valves, terminals):
    answer = ask(CASES / f"{case}.ifc", *question)
    assert (names(answer.get("valves", [])), names(answer["terminals"])) == (valves, terminals)


@pytest.mark.parametrize(
    ("case", "code"),
    [
        ("reversed-bend", "flow-direction"),
        ("same-owner", "self-connection"),
        ("network-dangling", "dangling-reference"),
    ],
)
def test_a_fault_of_the_model_is_a_warning(case, code):
    status = 3 if code == "dangling-reference" else 0
    messages = run(TENON, "network", CASES / f"{case}.ifc", "summary", status=status, stream="stderr")
    assert f"warning[{code}]" in messages


def test_a_switch_is_switched_off_and_a_default_type_is_owned_up_to(tmp_path):
    assert "switch off Breaker" in ask(CASES / "dimmer.ifc", "shutoff", "Cable")["message"]
    (tmp_path / "in.ifc").write_text(
        (CASES / "valve-airrelease.ifc").read_text().replace(".STOPCOCK.", ".AIRRELEASE.")
    )
    answer = ask(tmp_path / "in.ifc", "shutoff", "Pipe")
    assert names(answer["valves"]) == "Other valve" and "isolates nothing" in answer["cautions"][0]


def test_a_circuit_without_directions_or_systems_needs_its_return(tmp_path):
    text = (
        (CASES / "heating-loop.ifc").read_text().replace("Heating return", "B").replace("Heating supply", "A")
    )
    (tmp_path / "in.ifc").write_text(text.replace(".SOURCE.", "$").replace(".SINK.", "$"))
    for valve in ["Boiler flow valve", "Boiler return valve"]:
        assert names(ask(tmp_path / "in.ifc", "disconnected", valve)["terminals"]) == RADIATORS


@pytest.mark.parametrize("flows", [("SOURCE", "SINK"), BOTH_WAYS])
@pytest.mark.parametrize("heats_rooms", [False, True])
def test_a_water_heater_passes_its_inflow_on(flows, heats_rooms, tmp_path, database):
    plant = Plant()
    parts = [
        ("PipeSegment", "Main"),
        ("Valve", "Stopcock"),
        ("Boiler", "Heater"),
        ("PipeSegment", "Hot"),
        ("SanitaryTerminal", "Tap"),
    ]
    plant.chain(*(plant.element(*part) for part in parts), flows=flows)
    plant.port("Main", "SINK")
    if heats_rooms:
        circuit = [("PipeSegment", "Flow"), ("SpaceHeater", "Radiator"), ("PipeSegment", "Back")]
        plant.chain("Heater", *(plant.element(*part) for part in circuit), "Heater", flows=flows)
    model = plant.save(tmp_path / "in.ifc")
    assert names(ask(model, "disconnected", "Stopcock")["terminals"]) == "Tap"
    assert names(ask(model, "shutoff", "Tap")["valves"]) == "Stopcock"
    assert names(ask(model, "sources", "Tap")["elements"]) == "Main"
    database.tenon("import", model, "--name=network")
    assert database.sql(
        "SELECT name FROM nibu.disconnected('network', 'Stopcock') WHERE kind = 'terminal'"
    ) == [("Tap",)]
    assert database.sql("SELECT name FROM nibu.sources('network', 'Tap')") == [("Main",)]


def plant_of(path, flows, *chains):
    """The first letter of a name says what the element is."""
    entities = {
        "B": "Boiler",
        "F": "UnitaryEquipment",
        "G": "AirTerminal",
        "P": "PipeSegment",
        "R": "SpaceHeater",
    }
    entities |= {"S": "SanitaryTerminal", "T": "PipeFitting", "V": "Valve", "W": "Tank"}
    plant = Plant()
    for name in dict.fromkeys(" ".join(chains).split()):
        plant.element(entities[name[0]], name)
    for chain in chains:
        plant.chain(*chain.split(), flows=flows)
    return plant.save(path)


STATED = ("SOURCE", "SINK")
CIRCUIT = ["B Vflow T1 Va Ra T2 Vback B", "T1 Vb Rb T2"]


@pytest.mark.parametrize(
    ("flows", "chains", "closed", "terminals"),
    [
        (BOTH_WAYS, [*CIRCUIT, "T1 Pbypass T2"], "Vback", "Ra, Rb"),
        (BOTH_WAYS, [*CIRCUIT, "T1 Pbypass T2"], "Va", "Ra"),
        (BOTH_WAYS, ["B Vflow Ra P Rb Vback B"], "Vback", "Ra, Rb"),
        (BOTH_WAYS, ["Pmain Vcold B P Shot"], "Vcold", "Shot"),
        (STATED, [*CIRCUIT, "Pmain Vmain T3 Vfill T1", "T3 Ssink"], "Vmain", "Ssink"),
        (STATED, [*CIRCUIT, "Pmain Vmain T3 Vfill T1", "T3 Ssink"], "Vflow", "Ra, Rb"),
        (STATED, ["B Vflow T1 Va Fa T2 Vback B", "T1 Vb Fb T2"], "Va", "Fa"),
        (STATED, ["Ga T1 Vduct Pout", "Gb T1"], "Vduct", "Ga, Gb"),
    ],
)
def test_service_in_plants_of_other_shapes(flows, chains, closed, terminals, tmp_path, database):
    model = plant_of(tmp_path / "in.ifc", flows, *chains)
    assert names(ask(model, "disconnected", closed)["terminals"]) == terminals
    database.tenon("import", model, "--name=a")
    in_sql = (
        "SELECT string_agg(name, ', ' ORDER BY name) FROM nibu.disconnected('a', %s) WHERE kind = 'terminal'"
    )
    assert database.scalar(in_sql, closed) == terminals


def test_a_full_tank_still_feeds_when_its_inflow_is_closed(tmp_path):
    model = plant_of(tmp_path / "in.ifc", STATED, "Pmain Vmain W Vout P S")
    assert names(ask(model, "shutoff", "P", "--closed=Vmain")["valves"]) == "Vout"
    assert "until it is empty" in ask(model, "shutoff", "Vout")["cautions"][0]


def test_a_boiler_that_heats_a_cylinder_stays_a_source(tmp_path):
    model = plant_of(tmp_path / "in.ifc", STATED, "B Vflow W Vback B", "Pmain Vmain W S")
    assert names(ask(model, "shutoff", "B", "--closed=Vmain")["valves"]) == "Vback, Vflow"
    assert "two circuits" in run(TENON, "network", model, "summary", stream="stderr")


def test_places_need_no_ports():
    model = CASES / "no-ports.ifc"
    assert names(ask(model, "locate", "Radiator")["elements"][0]["location"]["rooms"]) == "Kitchen"
    assert names(ask(model, "within", "East wall")["elements"]) == "Pipe"
    assert "--join-ports" in run(TENON, "network", model, "summary", status=1, stream="stderr")


def test_pipes_without_ports_are_joined_by_their_ends(tmp_path):
    plant = Plant()
    plant.element("Tank", "Tank", along=[(-1, 0, 0), (0, 0, 0)])
    plant.element("PipeSegment", "First", along=[(0, 0, 0), (2, 0, 0)])
    plant.element("Valve", "Valve", along=[(2, 0, 0), (2.1, 0, 0)])
    plant.element("PipeSegment", "Second", along=[(2.1, 0, 0), (4, 0, 0)])
    plant.element("PipeFitting", "Bend", along=[(4, 0, 0), (4.1, 0, 0), (4.1, 0.1, 0)])
    plant.element("PipeSegment", "Third", along=[(4.1, 0.1, 0), (4.1, 3, 0)])
    plant.element("PipeSegment", "Branch", along=[(3, 0, 0), (3, -2, 0)])
    plant.element("PipeSegment", "Crossing", along=[(1, -1, 0.03), (1, 1, 0.03)])
    model = plant.save(tmp_path / "in.ifc")
    answer = ask(model, "downstream", "Valve", "--join-ports")
    assert names(answer["elements"]) == "Bend, Branch, Second, Third"
    assert all(entry["inferred"] for entry in answer["elements"]) and len(answer["joined"]) == 6


def test_two_buildings_and_the_street_are_one_network(tmp_path):
    house = Plant(100, east=500_010)
    house.chain(
        house.element("PipeSegment", "Entry"),
        house.element("Valve", "Stopcock"),
        house.element("PipeSegment", "Yard pipe"),
    )
    house.port("Entry", "SINK", at=(0, 0, 0))
    house.port("Yard pipe", "SOURCE", at=(20, 0, 0))
    shed = Plant(500, east=500_030)
    shed.chain(shed.element("PipeSegment", "Shed pipe"), shed.element("SanitaryTerminal", "Tap"))
    shed.port("Shed pipe", "SINK", at=(0, 0, 0))
    features = [
        ("StorageComponent", "Tower", 499_000, 499_001),
        ("ControllerComponent", "Street valve", 499_001, 499_002),
    ]
    features += [
        ("RoundPipe", "Main", 499_002, 500_009),
        ("TerminalComponent", "House connection", 500_009, 500_009.9),
    ]
    files = [
        house.save(tmp_path / "house.ifc"),
        shed.save(tmp_path / "shed.ifc"),
        street(tmp_path / "street.gml", features),
    ]
    assert "0.10 m from the nearest" in run(TENON, "network", *files, "summary", stream="stderr")
    files.append("--join-ports=0.2")
    assert names(ask(*files, "sources", "Tap")["elements"]) == "Tower"
    answer = ask(*files, "shutoff", "Entry")
    assert (names(answer["valves"]), names(answer["terminals"])) == ("Street valve", "Tap")
    assert answer["valves"][0]["file"].endswith("street.gml")
    assert names(ask(*files, "upstream", "Tap", "--kind=valve")["elements"]) == "Stopcock, Street valve"
    assert (
        names(ask(*files, "upstream", "Tap", "--closed=Stopcock", "--kind=IfcFlowController")["elements"])
        == "Stopcock"
    )
    tenon("network", *files, "upstream", "Tap", "--kind=vlave", status=2)


def test_an_element_that_two_files_have_is_one(tmp_path):
    first = Plant()
    first.chain(first.element("PipeSegment", "Shared"), first.element("SanitaryTerminal", "Tap"))
    second = Plant()
    second.element("PipeSegment", "Shared")
    second.ids = iter(range(500, 600))
    second.chain(second.element("Tank", "Tank"), second.element("Valve", "Valve"), "Shared")
    answer = ask(first.save(tmp_path / "a.ifc"), second.save(tmp_path / "b.ifc"), "shutoff", "Tap")
    assert (names(answer["valves"]), answer["cautions"]) == ("Valve", [])


def test_an_export_to_the_ade_gives_the_same_answer(tmp_path):
    tenon("network", CASES / "heating-loop.ifc", "export", "--format=citygml", "-o", tmp_path / "ade.gml")
    answer = ask(tmp_path / "ade.gml", "shutoff", "Return main")
    assert (names(answer["valves"]), names(answer["terminals"])) == (
        "Boiler return valve, Return valve A, Return valve B",
        RADIATORS,
    )


def test_sql_has_the_state_and_the_reasons(database):
    database.tenon("import", CASES / "heating-loop.ifc", "--name=loop")
    database.tenon("import", CASES / "same-owner.ifc", "--name=loose")

    def listed(call):
        return database.scalar(f"SELECT string_agg(name, ', ' ORDER BY name) FROM nibu.{call}")

    assert ("no known source",) in database.sql("SELECT verdict FROM nibu.shutoff('loose', 'Sink')")
    assert (
        listed("ancestors('loop', 'Flow valve A', 'Flow valve B')") == "Boiler, Boiler flow valve, Flow main"
    )
    assert listed("disconnected('loop')") is None
    database.sql("UPDATE nibu.nibu_element SET is_closed = true WHERE name = 'Flow valve A'")
    database.tenon("refresh", "loop")
    assert listed("disconnected('loop') WHERE kind = 'terminal'") == "Radiator A"
    assert listed("downstream('loop', 'Flow main')") == "Flow valve A, Flow valve B, Radiator B"
    assert listed("shutoff('loop', 'Radiator A') WHERE verdict = 'close'") == "Return valve A"
