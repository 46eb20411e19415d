use serde_json::{Value, json};

use crate::Sandbox;

fn two_versions() -> Sandbox {
    Sandbox::new()
        .with("old.exp", "SCHEMA s; ENTITY a_b; x : LIST [1:?] OF REAL; END_ENTITY; END_SCHEMA;")
        .with("new.exp", "SCHEMA s; ENTITY a_b; END_ENTITY; END_SCHEMA;")
}

#[test]
fn breaking_changes_fail_only_when_denied() {
    let sandbox = two_versions();
    assert!(
        sandbox
            .run("diff old.exp new.exp", 0)
            .stdout
            .ends_with("0 added, 1 removed, 0 changed; 1 breaking.\n")
    );
    sandbox.run("diff old.exp new.exp --deny breaking", 1);
    sandbox.run("diff old.exp old.exp --deny breaking", 0);
    sandbox.run("diff old.exp absent.exp", 2);
}

#[test]
fn json_and_markdown_hold_the_same_change() {
    let sandbox = two_versions();
    let report: Value =
        serde_json::from_str(&sandbox.run("diff old.exp new.exp --format json", 0).stdout).unwrap();
    let change = json!({"action": "removed", "subject": "attribute", "name": "a_b.x", "detail": "LIST [1:?] OF REAL", "breaking": true});
    assert_eq!((&report["changes"], &report["summary"]["breaking"]), (&json!([change]), &json!(1)));
    let markdown = sandbox.run("diff old.exp new.exp --format markdown", 0).stdout;
    assert!(markdown.contains(r"| removed attribute | a\_b.x | LIST \[1:?\] OF REAL |"), "{markdown}");
}
