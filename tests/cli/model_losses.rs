//! The account of losses in `compile`, `build`, `check` and `diff`.

use crate::{PARK, Sandbox};

const FARM: &str = r#"<xmi:XMI xmlns:xmi="urn:xmi" xmlns:uml="urn:uml" xmlns:p="urn:p"><uml:Package xmi:id="farm" name="Farm">
<packagedElement xmi:type="uml:Class" xmi:id="field" name="Field">
<ownedAttribute name="area" type="Acres"/>
<ownedOperation name="plough"/><ownedOperation name="sow"/>
</packagedElement></uml:Package><p:ApplicationSchema base_Package="farm" targetNamespace="urn:farm"><xmlns>f</xmlns></p:ApplicationSchema></xmi:XMI>"#;

const ACCOUNT: &str = "  lost: 1 outside type
    why: no data file maps it, so its values have no structure
    such as: `Acres` (farm.xmi:3)
  left out: 2 operations
    why: it has no place in an application schema
    such as: `plough` (farm.xmi:4)
";

const JOB: &str = "[[compile]]\nmodel = 'farm.xmi'\noutput = 'out'\n";

fn farm() -> Sandbox {
    Sandbox::new().with("farm.xmi", FARM).with("tenon.toml", JOB)
}

#[test]
fn a_summary_ends_with_the_account() {
    let sandbox = farm();
    for command in ["compile farm.xmi -o out", "compile farm.xmi -o out --check", "build", "check farm.xmi"] {
        let summary = sandbox.run(command, 3).stdout;
        assert!(summary.ends_with(ACCOUNT), "{command}\n{summary}");
    }
}

#[test]
fn the_account_stays_out_of_a_report() {
    let sandbox = farm();
    for command in [
        "check farm.xmi --format json",
        "check farm.xmi --format sarif",
        "diff farm.xmi farm.xmi --format json",
    ] {
        let run = sandbox.run(&format!("{command} --allow losses"), 0);
        assert!(run.json().is_object() && run.stderr.ends_with(ACCOUNT), "{command}\n{}", run.stderr);
    }
    assert_eq!(sandbox.run("check farm.xmi --format json", 3).json()["findings"][0]["loss"], "lost");
}

#[test]
fn a_denied_loss_fails_and_writes_nothing() {
    let sandbox = farm().with("strict.toml", format!("{JOB}deny = ['losses']"));
    for command in [
        "compile farm.xmi -o out --deny losses",
        "build --deny losses",
        "build --config strict.toml",
        "check farm.xmi --deny losses",
        "diff farm.xmi farm.xmi --deny breaking,losses",
    ] {
        let messages = sandbox.run(command, 1).stderr;
        assert!(messages.contains("error[losses]"), "{command}\n{messages}");
        assert_eq!(messages.matches("warning[unmapped-type]").count(), 1, "{command}");
        assert!(!sandbox.path("out").exists(), "{command}");
    }
    let report = sandbox.run("check farm.xmi --deny losses --format json", 1).json();
    assert_eq!(report["summary"]["errors"], 1);
}

#[test]
fn what_is_guessed_or_left_out_is_not_denied() {
    let sandbox = Sandbox::new()
        .with("farm.xmi", FARM.replace("Acres", "Area"))
        .with("door.exp", b"SCHEMA s; -- T\xFCr\nEND_SCHEMA;")
        .with("park.exp", PARK);
    assert!(
        sandbox.run("compile farm.xmi -o out --deny losses", 0).stdout.contains("left out: 2 operations")
    );
    for command in ["check door.exp --deny losses", "check door.exp --syntax-only"] {
        assert!(sandbox.run(command, 0).stdout.contains("guessed: 1 code page"), "{command}");
    }
    assert_eq!(sandbox.run("check park.exp --deny losses", 0).stdout.lines().count(), 1);
}
