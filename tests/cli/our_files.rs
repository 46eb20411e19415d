//! Tenon replaces and removes only its own files, and never an input.

use std::fs;

use crate::{BOATHOUSE, PARK, Sandbox, fixture, ifc, tile};

const ESTATE: &str = include_str!("../../examples/shapechange/estate.xmi");

fn house() -> Sandbox {
    Sandbox::new().with("a.ifc", BOATHOUSE)
}

#[track_caller]
fn assert_refused(sandbox: &Sandbox, command: &str, kept: &str) {
    let before = fs::read(sandbox.path(kept)).unwrap();
    let messages = sandbox.run(command, 2).stderr;
    assert!(messages.contains("error[not-ours]"), "{command}\n{messages}");
    assert_eq!(fs::read(sandbox.path(kept)).unwrap(), before, "{command}");
}

#[test]
fn no_command_writes_over_its_input() {
    let sandbox = house()
        .with("b.ifc", BOATHOUSE)
        .with("city/a.gml", tile(&[("b", 500_000)]))
        .with("values.gml", fixture("documents/values.gml"))
        .with("values.xmi", fixture("documents/values.xmi"))
        .with("p/xmi/estate.xmi", ESTATE)
        .with("tenon.toml", "[[compile]]\nmodel = 'p/xmi/estate.xmi'\noutput = 'p'");
    for (command, input) in [
        ("convert a.ifc -o ./city/../a.ifc", "a.ifc"),
        ("convert city -o city/a.gml", "city/a.gml"),
        ("convert values.gml --schema values.xmi -o values.gml", "values.gml"),
        ("convert values.gml --schema values.xmi -o values.xmi --to gml", "values.xmi"),
        ("network a.ifc summary -o a.ifc", "a.ifc"),
        ("network a.ifc --architecture b.ifc summary -o b.ifc", "b.ifc"),
        ("compile p/xmi/estate.xmi -o p", "p/xmi/estate.xmi"),
        ("compile p/xmi -o p", "p/xmi/estate.xmi"),
        ("build", "p/xmi/estate.xmi"),
    ] {
        assert_refused(&sandbox, command, input);
    }
    assert!(!sandbox.path("p/xsd").exists());
}

#[cfg(unix)]
#[test]
fn an_input_is_known_through_links_and_redirections() {
    let sandbox = house();
    std::os::unix::fs::symlink("a.ifc", sandbox.path("soft.ifc")).unwrap();
    fs::hard_link(sandbox.path("a.ifc"), sandbox.path("hard.ifc")).unwrap();
    for command in ["convert a.ifc -o soft.ifc", "convert soft.ifc -o a.ifc", "convert a.ifc -o hard.ifc"] {
        assert_refused(&sandbox, command, "a.ifc");
    }
    let file = || fs::File::options().read(true).append(true).open(sandbox.path("a.ifc")).unwrap();
    let from_file = sandbox.command().args(["convert", "-", "-o", "a.ifc"]).stdin(file()).output();
    let onto_file =
        sandbox.command().args(["convert", "a.ifc", "-o", "-", "--to", "ifc"]).stdout(file()).output();
    assert_eq!([from_file, onto_file].map(|done| done.unwrap().status.code()), [Some(2); 2]);
    assert_eq!(sandbox.read("a.ifc"), BOATHOUSE);
}

#[test]
fn a_foreign_file_in_a_folder_of_outputs_is_not_replaced() {
    for (command, foreign) in [
        ("compile park.exp -o out", "out/xsd/park.xsd"),
        ("convert a.ifc -o out --to 3dtiles", "out/tileset.json"),
        ("convert a.ifc -o out --to graph", "out/edges.csv"),
        ("convert a.ifc -o out/view.gml --products-only", "out/view.xsd"),
        ("convert a.ifc -o out/city.gml --to citygml --citygml-version 2 --lod 4", "out/multilod4.xsd"),
    ] {
        let sandbox = house().with("park.exp", PARK).with(foreign, "by hand");
        assert_refused(&sandbox, command, foreign);
        assert_eq!(fs::read_dir(sandbox.path("out")).unwrap().count(), 1, "{command}");
        fs::remove_file(sandbox.path(foreign)).unwrap();
        sandbox.run(command, 0);
        // Its own files it does replace.
        sandbox.write("park.exp", PARK.replace("CrownWidth", "Spread"));
        sandbox.write(
            "a.ifc",
            BOATHOUSE.replace("South wall", "Lee wall").replace("IFCSPACE", "IFCSPATIALZONE"),
        );
        sandbox.run(&format!("{command} --allow losses"), 0);
        sandbox.write(foreign, "by hand");
        assert_refused(&sandbox, command, foreign);
    }
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let sandbox = house().with("park.exp", PARK).with("old.ifc", "old");
    sandbox.run("compile park.exp -o out", 0);
    for name in ["out/xsd/park.xsd", "old.ifc"] {
        let mut permissions = fs::metadata(sandbox.path(name)).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(sandbox.path(name), permissions).unwrap();
    }
    sandbox.run("compile park.exp -o out", 0);
    sandbox.write("park.exp", PARK.replace("CrownWidth", "Spread"));
    assert_refused(&sandbox, "compile park.exp -o out", "out/xsd/park.xsd");
    assert!(!sandbox.read("out/xmi/park.xmi").contains("spread"));
    assert_refused(&sandbox, "convert a.ifc -o old.ifc", "old.ifc");
}

#[test]
fn only_an_unchanged_file_at_its_own_path_is_left_over_and_each_is_named() {
    let schema = |entities: &[&str]| {
        let declarations = entities.iter().map(|name| format!("ENTITY {name}; END_ENTITY;"));
        format!("SCHEMA s; {} END_SCHEMA;", String::from_iter(declarations))
    };
    let sandbox = Sandbox::new().with("s.exp", schema(&["ash", "elm", "fir", "oak"]));
    sandbox.run("compile s.exp -o out --emit html,xsd", 0);
    let page = |name| format!("out/html/classes/{name}.html");
    sandbox.write(&page("Copy"), sandbox.read(&page("Ash")));
    sandbox.write(&page("Elm"), sandbox.read(&page("Elm")) + "my note");
    sandbox.write(&page("Fir"), sandbox.read(&page("Fir")).replace('\n', "\r\n"));
    sandbox.write("s.exp", schema(&["oak"]));
    let summary = sandbox.run("compile s.exp -o out --emit html", 0).stdout.replace('\\', "/");
    for (name, stays) in [("Ash", false), ("Fir", false), ("Copy", true), ("Elm", true), ("Oak", true)] {
        assert_eq!(sandbox.path(page(name)).exists(), stays, "{name}");
        assert_eq!(summary.contains(&format!("removed {}", page(name))), !stays, "{summary}");
    }
    assert!(sandbox.path("out/xsd/s.xsd").exists());
}

#[test]
fn a_ledger_cannot_have_a_file_outside_its_folder_removed() {
    let sandbox = house();
    sandbox.run("convert a.ifc -o out --to graph", 0);
    sandbox.write("mine.csv", sandbox.read("out/edges.csv"));
    sandbox.write("out/.tenon.json", sandbox.read("out/.tenon.json").replace("edges.csv", "../mine.csv"));
    sandbox.run("convert a.ifc -o out --to graph", 0);
    assert!(sandbox.path("mine.csv").exists());
}

#[test]
fn the_files_of_another_model_or_selection_stay() {
    let orchard = String::from_utf8(fixture("documents/orchard.xmi")).unwrap();
    let vineyard = orchard.replace("Orchard", "Vineyard").replace("org/orchard", "org/vine");
    let sandbox = Sandbox::new().with("a.xmi", orchard).with("b.xmi", vineyard).with("estate.xmi", ESTATE);
    for model in ["a.xmi", "b.xmi", "estate.xmi --package Assets", "estate.xmi --package Garden"] {
        let summary = sandbox.run(&format!("compile {model} -o out --emit xsd --allow losses"), 0).stdout;
        assert!(!summary.contains("removed"), "{summary}");
    }
    sandbox.run("compile estate.xmi --package Assets -o out --emit xsd --allow losses --check", 0);
}

#[test]
fn two_projects_can_share_a_folder() {
    let job = |model| format!("[[compile]]\nmodel = '{model}'\noutput = '../out'");
    let sandbox = Sandbox::new()
        .with("a/tenon.toml", job("park.exp"))
        .with("a/park.exp", PARK)
        .with("b/tenon.toml", job("pond.exp"))
        .with("b/pond.exp", "SCHEMA pond; END_SCHEMA;");
    sandbox.run("build --config a/tenon.toml", 0);
    sandbox.run("build --config b/tenon.toml", 0);
    sandbox.run("build --config a/tenon.toml --check", 0);
}

#[test]
fn a_graph_removes_the_nodes_of_its_last_run_and_no_others() {
    let sandbox =
        Sandbox::new().with("a.ifc", ifc("IFC4", "#1=IFCMATERIAL('a',$,$);\n#2=IFCDIRECTION((1.,0.));"));
    sandbox.run("convert a.ifc -o g --to graph", 0);
    sandbox.write("g/nodes-IfcDirection.csv", "edited");
    sandbox.write("a.ifc", ifc("IFC4", "#1=IFCCARTESIANPOINT((1.,2.));"));
    assert!(sandbox.run("convert a.ifc -o g --to graph", 0).stdout.contains("nodes-IfcMaterial.csv"));
    assert!(!sandbox.path("g/nodes-IfcMaterial.csv").exists());
    assert_eq!(sandbox.read("g/nodes-IfcDirection.csv"), "edited");
}

#[test]
fn the_schema_of_a_view_goes_with_it_only_as_it_was_written() {
    let sandbox = house();
    sandbox.run("convert a.ifc -o v.gml --products-only", 0);
    sandbox.write("copy.xsd", sandbox.read("v.xsd"));
    assert_refused(&sandbox, "convert a.ifc -o copy.gml", "copy.xsd");
    assert!(sandbox.run("convert a.ifc -o v.gml", 0).stdout.contains("removed v.xsd"));
    assert!(!sandbox.path("v.xsd").exists());
}

#[test]
fn a_later_run_clears_what_a_killed_one_left() {
    let sandbox = house().with("park.exp", PARK);
    sandbox.run("compile park.exp -o out --emit html", 0);
    for (command, folder) in [
        ("compile park.exp -o out --emit html", "out/html/classes"),
        ("compile park.exp -o out --emit html --check", "out/html"),
        ("convert a.ifc -o other/a.gml", "other"),
    ] {
        let litter = ["lock", "1.tmp"].map(|end| format!("{folder}/.tenon-a1B2c3D4e5F6.{end}"));
        litter.iter().for_each(|name| sandbox.write(name, ""));
        sandbox.run(command, 0);
        assert!(litter.iter().all(|name| !sandbox.path(name).exists()), "{command}");
    }
}

#[test]
fn standard_output_carries_the_data_alone() {
    let sandbox = house();
    let names = if cfg!(target_os = "linux") { &["-", "/dev/stdout", "/dev/fd/1"][..] } else { &["-"] };
    for command in ["convert a.ifc --to ifc", "convert a.ifc --to cityjson", "network a.ifc summary"] {
        sandbox.run(&format!("{command} -o file"), 0);
        for name in names {
            let run = sandbox.run(&format!("{command} -o {name}"), 0);
            assert!(run.stdout == sandbox.read("file") && run.stderr.contains("Wrote"), "{command} {name}");
        }
    }
    let view = sandbox.run("convert a.ifc --to gml --products-only -o -", 0).stdout;
    assert!(view.ends_with("</ifc:FeatureCollection>\n") && !view.contains("schemaLocation"));
    sandbox.run("convert a.ifc --to graph -o -", 2);
    sandbox.run("compile nibu -o -", 2);
    assert_eq!(fs::read_dir(sandbox.path(".")).unwrap().count(), 2);
}

#[cfg(target_os = "linux")]
#[test]
fn a_log_that_is_appended_to_keeps_what_it_has() {
    let sandbox = house().with("log", "first\n");
    let log = || fs::File::options().append(true).open(sandbox.path("log")).unwrap();
    let ask = |output| {
        let mut command = sandbox.command();
        command.args(["network", "a.ifc", "summary", "-o", output]);
        command
    };
    assert!(ask("/dev/stdout").stdout(log()).output().unwrap().status.success());
    assert!(ask("/dev/stderr").stderr(log()).output().unwrap().status.success());
    let answer = sandbox.run("network a.ifc summary", 0).stdout;
    assert!(sandbox.read("log").starts_with(&format!("first\n{answer}{answer}")));
}

#[test]
fn a_path_through_a_missing_folder_reaches_no_file() {
    let sandbox = Sandbox::new().with("a.ifc", BOATHOUSE).with("tiles/tileset.json", "mine");
    sandbox.run("convert a.ifc -o missing/../a.ifc --to cityjson", 2);
    sandbox.run("convert a.ifc -o missing/../tiles --to 3dtiles", 2);
    assert_eq!([sandbox.read("a.ifc"), sandbox.read("tiles/tileset.json")], [BOATHOUSE, "mine"]);
    assert!(!sandbox.path("missing").exists());
}
