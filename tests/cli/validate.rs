use crate::{PARK, Sandbox, ifc};

fn park() -> Sandbox {
    let trees: String = (1..=5).map(|id| format!("#{id}=TREE('t{id}',$,.NEEDLE.,1.,9.);\n")).collect();
    Sandbox::new().with("schemas/any name.EXP", PARK).with("a.stp", ifc("PARK", &trees))
}

#[test]
fn text_groups_repeats_and_ends_with_a_count() {
    let text = park().run("validate a.stp --schemas schemas", 1).stdout;
    assert_eq!(text.matches("it breaks Tree.Upright").count(), 3);
    assert!(
        text.contains("a.stp:8")
            && text.contains("CrownWidth is 9.")
            && text.contains("and 2 more of Tree.Upright, on lines 11, 12")
    );
    assert!(text.ends_with("a.stp (5 instances of Park): 5 errors, 0 warnings\n"), "{text}");
}

#[test]
fn json_and_sarif_hold_everything() {
    let sandbox = park();
    let report = sandbox.run("validate a.stp --schema schemas --format json", 1).json();
    assert_eq!(
        (report["findings"].as_array().unwrap().len(), &report["summary"]["rules_checked"]),
        (5, &true.into())
    );
    assert_eq!(report["findings"][4]["category"], "rule");
    let log = sandbox.run("validate a.stp --schema schemas --format sarif", 1).json();
    assert_eq!(log["runs"][0]["results"][4]["properties"]["rule"], "Tree.Upright");
}

#[test]
fn settings_come_from_tenon_toml_and_flags_go_over_them() {
    let sandbox = park().with("tenon.toml", "[validate]\nschemas = 'schemas'\nallow = ['Tree.Upright']");
    assert!(sandbox.run("validate a.stp", 0).stdout.contains("5 allowed"));
    sandbox.run("validate a.stp --deny where-rule", 1);
}

#[test]
fn what_is_denied_or_given_and_not_run_is_told() {
    let rule = "[rules.OWN001]\nkind = 'agreement'\nsays = 'no material'\nchecks = [{ for = 'IfcMaterial' }]";
    let sandbox = Sandbox::new()
        .with("a.ifc", ifc("IFC4", "#1=IFCMATERIAL('a',$,$);"))
        .with("mine/normative.toml", rule);
    for (options, status, told) in [
        ("--deny industry-practice", 1, "only with --normative"),
        ("--deny ids-requirement", 1, "only with --ids"),
        ("--deny global-rule", 3, "most such rules need"),
        ("--data mine", 3, "only with --normative"),
        ("--data mine --deny OWN001", 1, "`OWN001` is denied, and it is checked only with --normative"),
    ] {
        assert!(sandbox.run(&format!("validate a.ifc {options}"), status).stdout.contains(told), "{options}");
    }
}

#[test]
fn without_rules_the_summary_says_how_to_get_them() {
    let sandbox = Sandbox::new().with("a.ifc", ifc("IFC4", "#1=ifcmaterial('a',$,$);"));
    assert!(sandbox.run("validate a.ifc", 3).stdout.contains("run `tenon fetch ifc4` once"));
    assert_eq!(
        sandbox.run("validate a.ifc --strict --format json", 1).json()["summary"]["rules_checked"],
        false
    );
}

#[test]
fn one_unreadable_file_does_not_hide_the_others() {
    let run = park()
        .with("b.stp", "nonsense")
        .run("validate absent.stp b.stp a.stp --schemas schemas --allow syntax", 2);
    assert!(
        run.stderr.contains("absent.stp") && run.stdout.ends_with("3 files: 7 errors, 0 warnings\n"),
        "{}",
        run.stdout
    );
}

fn with_a_rule_that_cannot_be_evaluated() -> Sandbox {
    let schema = "SCHEMA s; ENTITY link; next : OPTIONAL link; DERIVE depth : INTEGER := next.depth + 1;
        WHERE shallow : depth < 9; END_ENTITY; END_SCHEMA;";
    Sandbox::new()
        .with("s.exp", schema)
        .with("cycle.stp", ifc("S", "#1=LINK(#2);\n#2=LINK(#1);"))
        .with("chain.stp", ifc("S", "#1=LINK($);"))
}

#[test]
fn the_report_of_each_file_ends_with_its_losses() {
    let sandbox = with_a_rule_that_cannot_be_evaluated();
    let text = sandbox.run("validate cycle.stp chain.stp --schema s.exp", 3).stdout;
    let end = "cycle.stp (2 instances of s): 0 errors, 2 warnings
  lost: 2 rule checks
    why: a derived attribute or a constant depends on itself
    such as: link.shallow on #1 (cycle.stp:8)
chain.stp (1 instance of s): 0 errors, 0 warnings
2 files: 0 errors, 2 warnings
";
    assert!(text.ends_with(end), "{text}");
    let report = sandbox.run("validate cycle.stp --schema s.exp --format json", 3).json();
    assert_eq!(report["findings"][0]["loss"], "lost");
}

#[test]
fn losses_are_denied_by_an_option_or_in_tenon_toml() {
    let sandbox = with_a_rule_that_cannot_be_evaluated();
    sandbox.run("validate cycle.stp --schema s.exp --deny losses", 1);
    sandbox.run("validate chain.stp --schema s.exp --deny losses", 0);
    sandbox.write("tenon.toml", "[validate]\ndeny = ['losses']");
    sandbox.run("validate cycle.stp --schema s.exp", 1);
    sandbox.run("validate cycle.stp --schema s.exp --allow losses", 0);
}

#[test]
fn a_data_folder_that_is_not_there_is_an_error() {
    let sandbox = Sandbox::new().with("in.ifc", ifc("IFC4", ""));
    assert!(sandbox.run("validate in.ifc --data nowhere", 2).stderr.contains("cannot read nowhere:"));
}

/// Gives the instances that break an invariant of items, each of which has two optional numbers.
fn breaking(invariant: &str, items: &str) -> Vec<u64> {
    let sandbox = Sandbox::new()
        .with("s.exp", "SCHEMA s; ENTITY item; code, part : OPTIONAL NUMBER; END_ENTITY; END_SCHEMA;")
        .with("s.ocl", format!("context item\ninv r: {invariant}"))
        .with("a.stp", ifc("S", items));
    let report = sandbox.run("validate a.stp --schema s.exp --format json", 1).json();
    let findings = report["findings"].as_array().unwrap();
    assert!(findings.iter().all(|finding| finding["code"] == "where-rule"), "{report}");
    findings.iter().map(|finding| finding["instance"].as_u64().unwrap()).collect()
}

#[test]
fn a_rule_of_uniqueness_keeps_within_its_steps_on_many_instances() {
    let items: String = (1..=6000).map(|id| format!("#{id}=ITEM({},1);\n", id.min(5999))).collect();
    assert_eq!(
        breaking("item.allInstances()->select(p | p.code = self.code)->size() = 1", &items),
        [5999, 6000]
    );
    // Trying all pairs would pass the limit.
    let pairs = "item.allInstances()->forAll(a, b | a <> b implies a.code <> b.code)";
    assert!(!breaking(pairs, &items).is_empty());
}

#[test]
fn an_index_of_keys_gives_what_trying_each_instance_gives() {
    let items =
        "#1=ITEM(1,1);#2=ITEM(1.,2);#3=ITEM(2,1);#4=ITEM($,1);#5=ITEM($,$);#6=ITEM(2,1);#7=ITEM(3,3);";
    for (test, expected) in [
        ("->one(p | p.code = self.code)", &[1, 2, 3, 4, 5, 6][..]),
        ("->one(p | self.code = p.code and p.part = self.part)", &[3, 6]),
        ("->one(p | p.code = self.code or p.part = self.part)", &[1, 2, 3, 4, 5, 6]),
        ("->exists(p | p <> self and p.part = self.code)", &[5, 7]),
        ("->exists(p | p.code = p.part and p.code = self.code)", &[3, 6]),
        ("->forAll(p | p.code = self.code implies p.part = self.part)", &[1, 2, 4, 5]),
        ("->forAll(p | p.code = self.code and p.part > 0)", &[1, 2, 3, 4, 5, 6, 7]),
        ("->reject(p | p.code <> self.code)->size() = 2", &[7]),
    ] {
        assert_eq!(breaking(&format!("item.allInstances(){test}"), items), expected, "{test}");
        // A collection that is worked out has no index.
        assert_eq!(breaking(&format!("item.allInstances()->select(true){test}"), items), expected, "{test}");
    }
}

#[test]
fn findings_that_are_not_listed_count_in_every_format() {
    let data: String = (1..=5000).map(|number| format!("#{number}=IFCMATERIAL({number},$,$);\n")).collect();
    let sandbox = Sandbox::new().with("in.ifc", ifc("IFC4", &data));
    let report =
        |format: &str| sandbox.run(&format!("validate in.ifc --allow rules-not-run --format {format}"), 1);
    let text = report("text").stdout;
    assert!(
        text.contains("and 4997 more of IfcMaterial.Name, on lines 11, 12, 13, 14, 15, 16, 17, 18, …"),
        "{text}"
    );
    assert!(text.contains(": 5000 errors, 0 warnings"), "{text}");
    let json = report("json").json();
    let lines = json["findings"].as_array().unwrap().iter().map(|finding| finding["line"].as_u64().unwrap());
    assert!(lines.eq(8..5008) && json["summary"]["errors"] == 5000);
    assert!(report("html").stdout.contains("5000"));
}
