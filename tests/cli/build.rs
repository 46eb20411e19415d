use crate::{PARK, Sandbox};

const JOBS: &str = r#"
[[compile]]
model = "park.exp"
output = "made"
emit = ["xmi", "rust"]
only = ["Gardener"]

[[compile]]
model = ["pond.exp"]
output = "./made"
emit = ["xsd"]
"#;

fn built() -> Sandbox {
    let sandbox = Sandbox::new()
        .with("p/park.exp", PARK)
        .with("p/pond.exp", "SCHEMA pond; END_SCHEMA;")
        .with("p/tenon.toml", JOBS);
    sandbox.run("build --config p/tenon.toml", 0);
    sandbox
}

#[test]
fn jobs_run_from_the_folder_of_their_file() {
    let sandbox = built();
    let rust = sandbox.read("p/made/rust/park.rs");
    assert!(rust.contains("pub struct Label(") && !rust.contains("pub struct Tree"));
    sandbox.run("build --config p/tenon.toml --check", 0);
    assert!(sandbox.run("build", 2).stderr.contains("no tenon.toml"));
}

#[test]
fn what_a_changed_job_no_longer_makes_is_left_over() {
    let sandbox = built()
        .with("p/pond.exp", "SCHEMA lake; END_SCHEMA;")
        .with("p/tenon.toml", JOBS.replace("\"xmi\", ", ""));
    let messages = sandbox.run("build --check --config p/tenon.toml", 1).stderr;
    for expected in [
        "lake.xsd is missing",
        "pond.xsd is left over",
        "park.xmi is left over",
        "`tenon build --config p/tenon.toml`",
    ] {
        assert!(messages.contains(expected), "{messages}");
    }
    sandbox.run("build --config p/tenon.toml", 0);
    assert!(!sandbox.path("p/made/xsd/pond.xsd").exists());
    sandbox.run("build --check --config p/tenon.toml", 0);
}

#[test]
fn an_input_among_the_output_is_never_removed() {
    let sandbox = built()
        .with("tenon.toml", "[[compile]]\nmodel = 'p/made/xmi/park.xmi'\noutput = 'p/made'\nemit = ['xsd']");
    sandbox.run("build", 0);
    assert!(sandbox.path("p/made/xmi/park.xmi").exists());
}

#[test]
fn a_mistake_in_the_settings_is_located() {
    let sandbox = Sandbox::new().with("tenon.toml", JOBS.replace("only", "olny"));
    assert!(sandbox.run("build", 2).stderr.contains("tenon.toml:6:1"));
}
