//! Small networks, written as IFC in the test.

use std::fmt::Write;

use serde_json::{Value, json};
use tenon_base::{Error, diagnostic::Fate};

use crate::{Network, Options, Question};

/// The instances of an IFC4 file. Each method adds some, and gives the id of the main one.
struct Plant {
    data: String,
    last_id: u64,
}

impl Plant {
    fn new() -> Self {
        let data = "#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,(#5),#3);
#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#3=IFCUNITASSIGNMENT((#2));
#4=IFCAXIS2PLACEMENT3D(#6,$,$);
#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#4,$);
#6=IFCCARTESIANPOINT((0.,0.,0.));
#7=IFCDIRECTION((0.,0.,1.));
";
        Self { data: data.into(), last_id: 7 }
    }

    fn add(&mut self, entity: &str, values: &str) -> u64 {
        self.last_id += 1;
        writeln!(self.data, "#{}={entity}({values});", self.last_id).unwrap();
        self.last_id
    }

    /// `values` are those after the GlobalId and the owner history.
    fn rooted(&mut self, entity: &str, values: &str) -> u64 {
        self.add(entity, &format!("'{:022}',$,{values}", self.last_id + 1))
    }

    fn element(&mut self, entity: &str, name: &str) -> u64 {
        self.rooted(entity, &format!("'{name}',$,$,$,$,$,$"))
    }

    fn placement(&mut self, east: f64) -> u64 {
        let point = self.add("IFCCARTESIANPOINT", &format!("({east:?},0.,0.)"));
        let axes = self.add("IFCAXIS2PLACEMENT3D", &format!("#{point},$,$"));
        self.add("IFCLOCALPLACEMENT", &format!("$,#{axes}"))
    }

    /// A cube that stands on the x axis. `rest` are the values after its representation.
    fn cube(&mut self, entity: &str, name: &str, east: f64, size: f64, rest: &str) -> u64 {
        let placement = self.placement(east);
        let square = self.add("IFCRECTANGLEPROFILEDEF", &format!(".AREA.,$,$,{size:?},{size:?}"));
        let solid = self.add("IFCEXTRUDEDAREASOLID", &format!("#{square},#4,#7,{size:?}"));
        let body = self.add("IFCSHAPEREPRESENTATION", &format!("#5,'Body','SweptSolid',(#{solid})"));
        let shape = self.add("IFCPRODUCTDEFINITIONSHAPE", &format!("$,$,(#{body})"));
        self.rooted(entity, &format!("'{name}',$,$,#{placement},#{shape},{rest}"))
    }

    fn loose_port(&mut self, direction: &str, east: f64) -> u64 {
        let placement = self.placement(east);
        self.rooted("IFCDISTRIBUTIONPORT", &format!("$,$,$,#{placement},$,.{direction}.,$,$"))
    }

    fn port(&mut self, element: u64, direction: &str, east: f64) -> u64 {
        let port = self.loose_port(direction, east);
        self.rooted("IFCRELNESTS", &format!("$,$,#{element},(#{port})"));
        port
    }

    fn connect(&mut self, first: u64, second: u64) -> u64 {
        self.rooted("IFCRELCONNECTSPORTS", &format!("$,$,#{first},#{second},$"))
    }

    /// Connects each element to the next, by ports of these directions.
    fn chain(&mut self, elements: &[u64], [out, into]: [&str; 2]) {
        for pair in elements.windows(2) {
            let outlet = self.port(pair[0], out, 0.0);
            let inlet = self.port(pair[1], into, 0.0);
            self.connect(outlet, inlet);
        }
    }

    fn system(&mut self, name: &str, member: u64) {
        let system = self.rooted("IFCSYSTEM", &format!("'{name}',$,$"));
        self.rooted("IFCRELASSIGNSTOGROUP", &format!("$,$,(#{member}),$,#{system}"));
    }

    fn open_with(&self, options: &Options) -> Result<Network, Error> {
        let header = "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
            FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n";
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plant.ifc");
        std::fs::write(&path, format!("{header}{}ENDSEC;\nEND-ISO-10303-21;\n", self.data)).unwrap();
        Network::open(&path, options)
    }

    fn open(&self) -> Network {
        self.open_with(&Options::default()).unwrap()
    }
}

const STATED: [&str; 2] = ["SOURCE", "SINK"];
const BOTH_WAYS: [&str; 2] = ["SOURCEANDSINK"; 2];

/// A tank feeds a tee through a main valve. One branch has a valve and a sink, and the other a bath.
fn house(directions: [&str; 2]) -> Plant {
    let mut plant = Plant::new();
    let tank = plant.element("IFCTANK", "Tank");
    let main = plant.element("IFCVALVE", "Main");
    let tee = plant.cube("IFCPIPEFITTING", "Tee", 10.0, 0.2, "$,$");
    let valve = plant.element("IFCVALVE", "Valve");
    let sink = plant.cube("IFCSANITARYTERMINAL", "Sink", 0.0, 0.5, "$,$");
    let bath = plant.element("IFCSANITARYTERMINAL", "Bath");
    plant.element("IFCPIPESEGMENT", "Spare");
    plant.cube("IFCSPACE", "Kitchen", 0.0, 4.0, "$,$,$,$");
    plant.cube("IFCWALL", "Wall", 10.0, 1.0, "$,$");
    plant.system("Water", tee);
    plant.chain(&[tank, main, tee, valve, sink], directions);
    plant.chain(&[tee, bath], directions);
    plant
}

fn ask(network: &Network, question: Question) -> Value {
    serde_json::to_value(network.ask(&question).unwrap()).unwrap()
}

fn names(entries: &Value) -> Vec<&str> {
    entries.as_array().unwrap().iter().map(|entry| entry["name"].as_str().unwrap()).collect()
}

/// The names of the elements of an answer, with commas between them.
fn elements(network: &Network, question: Question) -> String {
    names(&ask(network, question)["elements"]).join(", ")
}

fn directions(network: &Network) -> Value {
    ask(network, Question::Summary)["directions"].clone()
}

/// The fate, the kind and the count of each loss.
fn account(network: &Network) -> Vec<(Fate, String, usize)> {
    network.losses().iter().map(|loss| (loss.fate, loss.kind.clone(), loss.count)).collect()
}

#[test]
fn the_summary_counts_what_the_file_states() {
    let summary = ask(&house(STATED).open(), Question::Summary);
    let counts = ["elements", "ports", "connections", "open_ports"].map(|key| summary[key].clone());
    assert_eq!(counts, [7, 10, 5, 0]);
    assert_eq!(summary["island_sizes"], json!([6, 1]));
    assert_eq!(summary["directions"], json!({"stated": 5, "inferred": 0, "unknown": 0}));
    assert_eq!(names(&summary["sources"]), ["Tank"]);
    assert_eq!(names(&summary["systems"]), ["Water"]);
}

#[test]
fn traces_are_the_same_whether_directions_are_stated_or_inferred() {
    for ports in [STATED, BOTH_WAYS] {
        let network = house(ports).open();
        let both = || vec!["Sink".into(), "Bath".into()];
        assert_eq!(elements(&network, Question::Upstream("Sink".into())), "Valve, Tee, Main, Tank");
        assert_eq!(elements(&network, Question::Downstream("Tee".into())), "Valve, Bath, Sink");
        assert_eq!(elements(&network, Question::Sources(Some("Bath".into()))), "Tank");
        assert_eq!(elements(&network, Question::Ancestors(both())), "Tee, Main, Tank");
        assert_eq!(
            elements(&network, Question::Route("Sink".into(), "Bath".into())),
            "Sink, Valve, Tee, Bath"
        );
        assert_eq!(elements(&network, Question::Route("Sink".into(), "Spare".into())), "");
        assert_eq!(elements(&network, Question::Disconnected(vec!["Valve".into()])), "Sink");
        assert_eq!(elements(&network, Question::Disconnected(Vec::new())), "Spare");
    }
    assert_eq!(directions(&house(BOTH_WAYS).open()), json!({"stated": 0, "inferred": 5, "unknown": 0}));
}

#[test]
fn a_shutoff_is_the_nearest_valve_and_may_be_impossible() {
    let network = house(STATED).open();
    let answer = ask(&network, Question::Shutoff("Bath".into()));
    assert_eq!(names(&answer["valves"]), ["Main"]);
    assert_eq!(names(&answer["terminals"]), ["Sink", "Bath"]);
    assert_eq!(names(&answer["rooms"]), ["Kitchen"]);
    assert_eq!(names(&ask(&network, Question::Shutoff("Sink".into()))["valves"]), ["Valve"]);
    let answer = ask(&network, Question::Shutoff("Main".into()));
    assert_eq!(answer["possible"], false);
    assert_eq!(names(&answer["sources"]), ["Tank"]);
}

#[test]
fn elements_are_found_in_rooms_and_walls_by_their_shapes() {
    let network = house(STATED).open();
    let place =
        |name: &str| ask(&network, Question::Locate(name.into()))["elements"][0]["location"]["text"].clone();
    assert_eq!(place("Sink"), "room Kitchen");
    assert_eq!(place("Tee"), "within Wall, in no room");
    let answer = ask(&network, Question::Within("Wall".into()));
    assert_eq!(names(&answer["elements"]), ["Tee"]);
    assert_eq!(names(&answer["systems"]), ["Water"]);
}

#[test]
fn a_ring_stays_two_way_and_needs_a_valve_on_each_side() {
    let mut plant = Plant::new();
    let tank = plant.element("IFCTANK", "Tank");
    let [tee, ring] = ["Tee", "Ring"].map(|name| plant.element("IFCPIPEFITTING", name));
    let [left, right] = ["Left", "Right"].map(|name| plant.element("IFCVALVE", name));
    plant.chain(&[tank, tee, left, ring, right, tee], BOTH_WAYS);
    let network = plant.open();
    assert_eq!(elements(&network, Question::Downstream("Left".into())), "Ring, Right");
    assert_eq!(elements(&network, Question::Downstream("Right".into())), "Ring, Left");
    assert_eq!(names(&ask(&network, Question::Shutoff("Ring".into()))["valves"]), ["Left", "Right"]);
}

#[test]
fn a_trace_stays_on_its_side_of_a_circuit() {
    let mut plant = Plant::new();
    let boiler = plant.element("IFCBOILER", "Boiler");
    let [out, back] = ["Out", "Back"].map(|name| plant.element("IFCPIPESEGMENT", name));
    let radiator = plant.element("IFCSPACEHEATER", "Radiator");
    plant.system("Heating return", back);
    plant.chain(&[boiler, out, radiator, back, boiler], BOTH_WAYS);
    let network = plant.open();
    assert_eq!(elements(&network, Question::Downstream("Out".into())), "Radiator");
    assert_eq!(elements(&network, Question::Downstream("Radiator".into())), "Back, Boiler");
}

#[test]
fn without_a_source_the_direction_is_unknown_until_one_is_named() {
    let mut plant = Plant::new();
    let pipes = ["A", "B", "C"].map(|name| plant.element("IFCPIPESEGMENT", name));
    plant.chain(&pipes, BOTH_WAYS);
    assert_eq!(directions(&plant.open()), json!({"stated": 0, "inferred": 0, "unknown": 2}));
    let network = plant.open_with(&Options { sources: vec!["C".into()], ..Options::default() }).unwrap();
    assert_eq!(elements(&network, Question::Downstream("B".into())), "A");
}

#[test]
fn open_ports_are_joined_only_when_asked_and_near() {
    let mut plant = Plant::new();
    for (name, direction, east) in [("A", "SOURCE", 1.0), ("B", "SINK", 1.005), ("C", "SINK", 2.0)] {
        let pipe = plant.element("IFCPIPESEGMENT", name);
        plant.port(pipe, direction, east);
    }
    assert_eq!(elements(&plant.open(), Question::Downstream("A".into())), "");
    let network = plant.open_with(&Options { join_ports: Some(0.01), ..Options::default() }).unwrap();
    assert_eq!(elements(&network, Question::Downstream("A".into())), "B");
}

#[test]
fn an_unknown_name_an_ambiguous_one_and_a_file_without_a_network_are_refused() {
    let code = |error: Error| error.diagnostics().last().unwrap().code.name;
    let mut plant = house(STATED);
    plant.element("IFCPIPESEGMENT", "Spare");
    let refusal = |name: &str| code(plant.open().ask(&Question::Locate(name.into())).unwrap_err());
    assert_eq!(refusal("Shower"), "unknown-element");
    assert_eq!(refusal("spare"), "ambiguous-element");
    assert_eq!(code(Plant::new().open_with(&Options::default()).unwrap_err()), "no-network");
}

#[test]
fn a_whole_file_loses_nothing() {
    assert_eq!(account(&house(STATED).open()), []);
}

#[test]
fn a_connection_to_a_port_of_no_element_is_lost() {
    let mut plant = house(STATED);
    let pipe = plant.element("IFCPIPESEGMENT", "Pipe");
    let port = plant.port(pipe, "SOURCE", 0.0);
    let loose = plant.loose_port("SINK", 0.0);
    let connection = plant.connect(port, loose);
    let network = plant.open();
    assert_eq!(account(&network), [(Fate::Lost, "port connection".into(), 1)]);
    assert!(network.losses().to_string().contains(&format!("#{connection}")));
    assert!(network.losses().deny().is_err());
}

#[test]
fn ports_that_contradict_one_another_and_a_guessed_source_are_told() {
    let mut plant = Plant::new();
    let pipes = ["A", "B", "C"].map(|name| plant.element("IFCPIPESEGMENT", name));
    plant.chain(&pipes[..2], STATED);
    plant.chain(&pipes[1..], ["SOURCE", "SOURCE"]);
    let network = plant.open();
    assert_eq!(elements(&network, Question::Sources(None)), "A");
    assert_eq!(
        account(&network),
        [(Fate::Guessed, "flow direction".into(), 1), (Fate::Guessed, "source".into(), 1)]
    );
    assert!(network.losses().deny().is_ok());
}

#[test]
fn a_warning_of_the_reader_is_kept() {
    let mut plant = house(STATED);
    plant.add("IFCNOVELTY", "1");
    let losses = plant.open().losses();
    assert!(losses.warnings().iter().any(|warning| warning.code.name == "unknown-entity"));
}
