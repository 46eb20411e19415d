use crate::{PARK, Sandbox};

fn misspelled() -> Sandbox {
    Sandbox::new().with("park.exp", PARK.replace("Leaves : Foliage", "Leaves : Folage"))
}

#[test]
fn json_locates_the_fault() {
    let report = misspelled().run("check park.exp --format json", 1).json();
    let line = PARK.lines().position(|line| line.contains("Leaves :")).unwrap() + 1;
    let expected = serde_json::json!({
        "code": "unknown-name", "severity": "error", "category": "names", "message": "unknown type `Folage`",
        "file": "park.exp", "line": line, "column": 12, "help": "the nearest known name is `Foliage`",
    });
    assert_eq!(report["findings"], serde_json::json!([expected]));
    assert_eq!(report["summary"]["errors"], 1);
}

#[test]
fn sarif_names_the_rule_and_the_file() {
    let log = misspelled().run("check park.exp --format sarif", 1).json();
    let result = &log["runs"][0]["results"][0];
    assert_eq!(result["ruleId"], log["runs"][0]["tool"]["driver"]["rules"][0]["id"]);
    assert_eq!(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "park.exp");
}

#[test]
fn syntax_only_leaves_names_alone() {
    assert_eq!(misspelled().run("check park.exp --syntax-only", 0).stdout, "1 file: 0 errors, 0 warnings\n");
}

#[test]
fn a_missing_file_is_not_the_models_fault() {
    assert!(Sandbox::new().run("check ifc5", 2).stderr.contains("ifc2x3, ifc4, ifc4x3"));
}

#[test]
fn a_string_that_names_no_type_or_role_is_a_warning() {
    let rules = "a : 'S.' + 'NOED' IN TYPEOF(next); b : SIZEOF(USEDIN(SELF, 'S.NODE.NXT')) = 0;
                 c : SIZEOF(['OLD.NODE', 'S.NODE', 'LIST'] * TYPEOF(next)) = 1; d : 'a.txt' <> 'b';";
    let sandbox = Sandbox::new()
        .with("s.exp", format!("SCHEMA s; ENTITY node; next : node; WHERE {rules} END_ENTITY; END_SCHEMA;"));
    let report = sandbox.run("check s.exp --format json", 0).json();
    let meant = |finding: &serde_json::Value| {
        finding["help"].as_str().unwrap().rsplit(' ').next().unwrap().to_owned()
    };
    assert_eq!(
        report["findings"].as_array().unwrap().iter().map(meant).collect::<Vec<_>>(),
        ["'S.NODE'", "'S.NODE.NEXT'", "'S.NODE'"]
    );
}

#[test]
fn the_check_of_a_data_file_points_to_validate() {
    let run = Sandbox::new().with("house.ifc", crate::ifc("IFC4", "")).run("check house.ifc", 1);
    assert!((run.stdout + &run.stderr).contains("`tenon validate`"));
}
