//! The boathouse has a kitchen, a bath and a hall, from west to east. Its pipes:
//!
//! ```text
//! Street main > Main valve > Entry > Kitchen tee > Sink valve > Sink
//! Kitchen tee = Ring valve A = Ring A = Bath tee = Ring valve B = Hall tee = Ring C = Ring valve C = Kitchen tee
//! Bath tee > Shower      Hall tee > Hose tap      Cistern > Cistern valve > Hall tee      Old tap
//! ```

use serde_json::Value;

use crate::{Sandbox, ifc};

const BOATHOUSE: &str = include_str!("../../examples/boathouse.ifc");

/// An underscore stands for a space within an argument.
fn ask_of(text: &str, question: &str) -> Value {
    let sandbox = Sandbox::new().with("in.ifc", text.replace(' ', "_")).with("rooms.ifc", BOATHOUSE);
    sandbox.run(&format!("network in.ifc {question} --format json"), 0).json()
}

fn ask(question: &str) -> Value {
    ask_of(BOATHOUSE, question)
}

fn names(list: &Value) -> String {
    let mut names: Vec<_> =
        list.as_array().unwrap().iter().map(|element| element["name"].as_str().unwrap()).collect();
    names.sort_unstable();
    names.join(" ")
}

#[test]
fn what_loses_service_by_work_outside() {
    assert_eq!(names(&ask("disconnected Main_valve")["elements"]), "Entry");
    let both = ask("disconnected Street_main Cistern_valve");
    assert_eq!(
        [names(&both["terminals"]), names(&both["rooms"])],
        ["Hose_tap Shower Sink", "Bath Hall Kitchen"]
    );
}

#[test]
fn which_valves_stop_a_leak_in_the_ring_and_whom_to_tell() {
    let answer = ask("shutoff Ring_A");
    assert_eq!(
        ["valves", "terminals", "rooms"].map(|key| names(&answer[key])),
        ["Ring_valve_A Ring_valve_B", "Shower", "Bath"]
    );
    assert_eq!(
        answer["valves"][0]["location"]["text"],
        "building Boathouse, storey Ground_floor, room Kitchen"
    );
}

#[test]
fn what_could_cause_a_failure_in_several_places() {
    let answer = ask("ancestors Sink Shower");
    assert_eq!(answer["elements"][0]["name"], "Kitchen_tee");
    assert_eq!(answer["elements"].as_array().unwrap().len(), 13);
    assert_eq!(names(&ask("ancestors Entry Sink")["elements"]), "Main_valve Street_main");
}

#[test]
fn where_a_device_is() {
    let words = |name| {
        ask(&format!("locate {name}"))["elements"][0]["location"]["text"]
            .as_str()
            .unwrap()
            .replace("building Boathouse, storey Ground_floor, ", "")
    };
    assert_eq!(words("Cistern"), "room Hall (east part)");
    assert_eq!(words("Ring_A"), "room Bath, also in Kitchen, within Kitchen_wall");
    assert_eq!(words("Ring_C"), "within North_wall, in no room");
    assert_eq!(names(&ask("within West_wall")["elements"]), "Entry");
    assert_eq!(names(&ask("within North_wall")["systems"]), "Cold_water");
}

#[test]
fn how_to_disconnect_a_part_that_has_two_feeds() {
    let answer = ask("shutoff Hall_tee");
    assert_eq!(
        [names(&answer["valves"]), names(&answer["terminals"])],
        ["Cistern_valve Ring_valve_B Ring_valve_C", "Hose_tap"]
    );
    assert_eq!(names(&ask("sources Sink")["elements"]), "Cistern Street_main");
    let outside = ask("shutoff Main_valve");
    assert_eq!((&outside["possible"], names(&outside["sources"])), (&false.into(), "Street_main".into()));
}

#[test]
fn the_summary_counts_and_a_route_is_the_shortest() {
    let summary = ask("summary");
    assert_eq!(
        ["elements", "connections", "open_ports", "islands"].map(|key| summary[key].as_u64().unwrap()),
        [18, 17, 2, 2]
    );
    assert_eq!(names(&ask("disconnected")["elements"]), "Old_tap");
    assert_eq!(
        names(&ask("route Shower Hose_tap")["elements"]),
        "Bath_tee Hall_tee Hose_tap Ring_valve_B Shower"
    );
    assert_eq!(names(&ask("route Shower Old_tap")["elements"]), "");
}

#[test]
fn directions_are_inferred_from_a_source_that_is_named() {
    let undirected =
        BOATHOUSE.replace(".SOURCE.", "$").replace(".SINK.", "$").replace("IFCTANK", "IFCFLOWMETER");
    assert_eq!(ask_of(&undirected, "summary")["directions"]["unknown"], 17);
    let answer = ask_of(&undirected, "downstream Sink_valve --source Street_main");
    assert_eq!(
        (names(&answer["elements"]), &answer["elements"][0]["inferred"]),
        ("Sink".into(), &true.into())
    );
}

#[test]
fn the_architecture_may_be_in_a_second_file() {
    let roomless = BOATHOUSE.replace("IFCSPACE(", "IFCEXTERNALSPATIALELEMENT(");
    assert_eq!(names(&ask_of(&roomless, "shutoff Sink")["rooms"]), "");
    assert_eq!(names(&ask_of(&roomless, "shutoff Sink --architecture rooms.ifc")["rooms"]), "Kitchen");
}

#[test]
fn open_ports_are_joined_on_request() {
    let placed = BOATHOUSE.replace("$,$,$,$,$,$,.SINK.", "$,$,$,$,#10,$,.SINK.");
    assert_eq!(ask_of(&placed, "summary")["islands"], 2);
    let joined = ask_of(&placed, "summary --join-ports");
    assert_eq!(
        (&joined["islands"], &joined["connections"], names(&joined["joined"][0])),
        (&1.into(), &17.into(), "Old_tap Street_main".into())
    );
}

#[test]
fn each_kind_of_mistake_has_its_message() {
    let sandbox = Sandbox::new()
        .with("in.ifc", BOATHOUSE.replace("'Hose tap'", "'Shower'"))
        .with("none.ifc", ifc("IFC4", ""));
    assert!(sandbox.run("network none.ifc summary", 1).stderr.contains("has no ports"));
    let unknown = sandbox.run("network in.ifc locate tee", 2).stderr;
    assert!(unknown.contains("unknown-element") && unknown.contains("Bath tee"), "{unknown}");
    let ambiguous = sandbox.run("network in.ifc locate Shower", 2).stderr;
    assert_eq!(
        (ambiguous.contains("is ambiguous"), ambiguous.matches("IfcSanitaryTerminal").count()),
        (true, 2)
    );
}

#[test]
fn a_name_that_promises_another_format_gets_a_warning() {
    let sandbox = Sandbox::new().with("in.ifc", BOATHOUSE);
    let warns = |arguments: &str| {
        sandbox.run(&format!("network in.ifc {arguments}"), 0).stderr.contains("only --format chooses")
    };
    assert!(warns("summary -o a.json") && warns("summary -o a.GML") && warns("export -o a.citygml"));
    assert!(
        !warns("summary -o a.txt") && !warns("summary -o a.json --format json") && !warns("export -o a.gml")
    );
}

#[test]
fn a_data_folder_with_nothing_to_take_gets_a_warning() {
    let sandbox = Sandbox::new().with("in.ifc", BOATHOUSE).with("networks.toml", "");
    let commands =
        ["network in.ifc summary --data .", "network --data . in.ifc summary", "check nibu --data ."];
    let warns = |command| sandbox.run(command, 0).stderr.contains("has no data file");
    assert_eq!(commands.map(warns), [true; 3]);
    sandbox.write("network.toml", include_str!("../../models/network.toml"));
    assert_eq!(commands.map(warns), [false; 3]);
}

#[test]
fn an_option_that_the_question_has_no_use_for_is_refused() {
    let sandbox = Sandbox::new().with("in.ifc", BOATHOUSE);
    for words in [
        "export --closed Sink",
        "export --kind valve",
        "summary --kind valve",
        "locate Sink --kind valve",
        "locate Sink --closed Shower",
    ] {
        assert!(sandbox.run(&format!("network in.ifc {words}"), 2).stderr.contains("does not apply"));
    }
}
