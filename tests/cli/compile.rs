use std::fs;

use crate::{PARK, Sandbox};

fn compiled() -> Sandbox {
    let sandbox = Sandbox::new().with("park.exp", PARK);
    sandbox.run("compile park.exp -o out", 0);
    sandbox
}

#[test]
fn a_built_in_model_compiles_and_the_summary_names_the_entry_files() {
    let sandbox = Sandbox::new();
    let summary = sandbox.run("compile ifc4x3 -o out", 0).stdout.replace('\\', "/");
    for entry in ["out/xmi/ifc4x3_add2.xmi", "out/xsd/ifc4x3_add2.xsd", "out/express/ifc4x3_add2.exp"] {
        assert!(summary.contains(entry) && sandbox.path(entry).is_file(), "{summary}");
    }
    sandbox.run("check out/express", 0);
}

#[test]
fn unchanged_files_are_not_touched() {
    let sandbox = compiled();
    let path = sandbox.path("out/xsd/park.xsd");
    fs::File::options().write(true).open(&path).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
    assert!(!sandbox.run("compile park.exp -o out", 0).stdout.contains("written"));
    assert_eq!(fs::metadata(&path).unwrap().modified().unwrap(), std::time::UNIX_EPOCH);
}

#[test]
fn files_as_people_save_them_give_the_same_output() {
    let text = PARK.replace("plaque", "plaqué");
    let sandbox = Sandbox::new().with("park.exp", &text);
    sandbox.run("compile park.exp -o out", 0);
    let utf16: Vec<u8> =
        "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<u8> = text.chars().map(|character| character as u8).collect();
    for bytes in [utf16, latin1, format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into_bytes()] {
        sandbox.write("saved/PARK.EXP", bytes);
        sandbox.run("compile saved -o out --check", 0);
    }
}

#[test]
fn bad_input_writes_nothing() {
    let sandbox = Sandbox::new().with("park.exp", PARK.replace("END_TYPE;", "END_TYPE"));
    assert!(sandbox.run("compile park.exp -o out", 1).stderr.contains("park.exp:"));
    assert!(!sandbox.path("out").exists());
}

#[test]
fn a_failed_write_leaves_what_was_there() {
    let sandbox = Sandbox::new().with("park.exp", PARK).with("out/express", "a file in the way");
    sandbox.run("compile park.exp -o out", 2);
    assert_eq!(fs::read_dir(sandbox.path("out")).unwrap().count(), 1);
}

#[test]
fn check_names_each_drift_and_mends_nothing() {
    let sandbox = compiled();
    sandbox.run("compile park.exp -o out --emit html", 0);
    sandbox.write("park.exp", PARK.replace("Gardener", "Warden"));
    let edited = sandbox.read("out/xsd/park.xsd") + "<!-- edited -->";
    sandbox.write("out/xsd/park.xsd", &edited);
    fs::remove_file(sandbox.path("out/xmi/park.xmi")).unwrap();
    let messages = sandbox.run("compile park.exp -o out --check", 1).stderr;
    for expected in ["park.xsd is stale", "park.xmi is missing", "`tenon compile park.exp -o out`"] {
        assert!(messages.contains(expected), "{messages}");
    }
    let messages = sandbox.run("compile park.exp -o out --emit html --check", 1).stderr;
    assert!(messages.to_lowercase().contains("gardener.html is left over"), "{messages}");
    assert_eq!(sandbox.read("out/xsd/park.xsd"), edited);
    sandbox.run("compile park.exp -o out", 0);
    sandbox.run("compile park.exp -o out --check", 0);
}

#[test]
fn files_of_the_user_and_of_other_models_stay() {
    let sandbox = compiled().with("out/xsd/mine.xsd", "mine").with("pond.exp", "SCHEMA pond; END_SCHEMA;");
    sandbox.run("compile pond.exp -o out", 0);
    assert!(sandbox.path("out/xsd/mine.xsd").exists() && sandbox.path("out/xsd/park.xsd").exists());
}

#[test]
fn a_template_can_be_overridden_and_still_escapes() {
    let sandbox = Sandbox::new()
        .with("s.exp", "-- A <b> & c\nSCHEMA s; END_SCHEMA;")
        .with("mine/xsd/schema.xsd.j2", "<about>{{ documentation }}</about>");
    sandbox.run("compile s.exp -o out --templates mine", 0);
    assert_eq!(sandbox.read("out/xsd/s.xsd"), "<about>A &lt;b&gt; &amp; c</about>");
    assert!(sandbox.read("out/express/s.exp").contains("SCHEMA s;"));

    sandbox.write("mine/xsd/schema.xsd.j2", "\n{{ documentatoin }}");
    assert!(sandbox.run("compile s.exp -o out --templates mine", 2).stderr.contains("schema.xsd.j2:2:"));
    assert!(sandbox.run("compile s.exp -o out --templates out", 2).stderr.contains("overrides no template"));
}

#[test]
fn a_template_for_express_leaves_the_rules_of_other_targets_alone() {
    let sandbox = Sandbox::new()
        .with(
            "s.exp",
            "SCHEMA s; ENTITY tree; height : REAL; WHERE upright : height > 0.0; END_ENTITY; END_SCHEMA;",
        )
        .with("mine/express/schema.exp.j2", "-- {{ notice }}\nSCHEMA s; END_SCHEMA;");
    sandbox.run("compile s.exp -o out --emit express,ocl,schematron --templates mine", 0);
    assert!(!sandbox.read("out/express/s.exp").contains("upright"));
    assert!(sandbox.read("out/ocl/s.ocl").contains("upright"));
    assert!(sandbox.read("out/schematron/s.sch").contains("upright"));
}
