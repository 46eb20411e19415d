//! The type checker. Each file in `ill-typed/` has the fault that its name says.

use std::fs;

use tenon_compiler::Loader;

const DECLARATIONS: &str = "
    TYPE leaf = ENUMERATION OF (broad, needle); END_TYPE;
    TYPE size = REAL; END_TYPE;
    TYPE word = STRING; END_TYPE;
    TYPE either = SELECT (size, word, pond); END_TYPE;
    ENTITY plant SUPERTYPE OF (ONEOF (tree, bush) ANDOR rare); marks : LIST [1:3] OF size; END_ENTITY;
    ENTITY tree SUBTYPE OF (plant); kind : leaf; END_ENTITY;
    ENTITY bush SUBTYPE OF (plant); berries : INTEGER; END_ENTITY;
    ENTITY rare SUBTYPE OF (plant); since : INTEGER; END_ENTITY;
    ENTITY pond; depth : REAL; END_ENTITY;
    FUNCTION first(all : LIST OF GENERIC : t; other : GENERIC : t) : GENERIC : t; RETURN (all[1]); END_FUNCTION;";

fn codes(declarations: &str) -> Vec<&'static str> {
    let loaded =
        Loader::new().text("s.exp", format!("SCHEMA s; {DECLARATIONS} {declarations} END_SCHEMA;")).check();
    let warnings = loaded.unwrap_or_else(|error| panic!("{error}")).warnings;
    warnings
        .iter()
        .filter(|warning| warning.code.category == "types")
        .map(|warning| warning.code.name)
        .collect()
}

fn codes_of_rule(rule: &str) -> Vec<&'static str> {
    codes(&format!(
        "ENTITY e; p : plant; t : tree; v : either; n : INTEGER; s : STRING; WHERE {rule}; END_ENTITY;"
    ))
}

#[test]
fn each_fault_is_a_warning_and_strictly_an_error() {
    insta::glob!("..", "ill-typed/*.exp", |path| {
        let name = path.file_name().unwrap().to_string_lossy();
        let loader = Loader::new().text(name.clone(), fs::read_to_string(path).unwrap());
        assert!(!loader.check().unwrap().warnings.is_empty());
        let error = loader.strict(true).check().unwrap_err();
        insta::with_settings!({
            snapshot_path => "../ill-typed", snapshot_suffix => "", prepend_module_to_snapshot => false, omit_expression => true
        }, {
            insta::assert_snapshot!(name.as_ref(), error.to_string());
        });
    });
}

#[test]
fn what_can_be_right_at_run_time_passes() {
    for rule in [
        "v > 3",
        "v LIKE 'a*'",
        "v.depth > 0",
        "p.kind = broad",
        "t\\rare.since > 1900",
        "p :=: t",
        "first(p.marks, 1) > 2",
        "SIZEOF(p.marks + n + [1.5]) = 3",
        "s[1:2] + 'x' IN ['a', 'b']",
        "NVL(n, 0.5) = ?",
        "{0 < n / 2 <= ABS(v)}",
        "SIZEOF(USEDIN(p, '') * [t]) = 1",
    ] {
        assert_eq!(codes_of_rule(rule), [""; 0], "{rule}");
    }
}

#[test]
fn what_can_never_be_right_is_reported_once() {
    for rule in [
        "v = broad",
        "v.kind = broad",
        "t\\bush.berries > 0",
        "t :=: v",
        "p < t",
        "first(p.marks, s) = 1",
        "first(p.marks, 1) = s",
        "s IN p.marks",
        "n IN s",
        "SIZEOF(p.marks + s) = 3",
        "p.marks[1.5] > 0",
        "p.marks[1:2] = s",
        "{0 < s <= 'z'}",
        "NOT n",
        "n AND TRUE",
        "-s = 1",
        "n LIKE 'a'",
        "LENGTH(n) = 1",
        "NVL(n, s) = 1",
        "EXISTS(pond('deep'))",
        "SIZEOF(QUERY(m <* p.marks | m + 1)) = 0",
        "SIZEOF([1 : s]) = 0",
        "SIZEOF(USEDIN(n, '')) = 0",
    ] {
        assert_eq!(codes_of_rule(rule), ["type-mismatch"], "{rule}");
    }
}

#[test]
fn statements_and_declarations() {
    let function = |body: &str| format!("FUNCTION f(k : leaf; n : INTEGER) : INTEGER; {body} END_FUNCTION;");
    let redeclared = |of: &str| format!("ENTITY e SUBTYPE OF (plant); SELF\\plant.marks : {of}; END_ENTITY;");
    let cases = [
        (function("CASE k OF broad : RETURN (1); needle : RETURN (2); END_CASE;"), None),
        (function("CASE k OF broad : RETURN (1); END_CASE;"), Some("missing-return")),
        (function("REPEAT; IF n > 0 THEN RETURN (1); END_IF; END_REPEAT;"), None),
        (function("REPEAT i := 1 TO n; RETURN (1); END_REPEAT;"), Some("missing-return")),
        (function("RETURN;"), Some("missing-return")),
        (function("CASE k OF 1 : RETURN (1); OTHERWISE : RETURN (2); END_CASE;"), Some("type-mismatch")),
        (function("n := 1.5; RETURN (n);"), Some("type-mismatch")),
        (function("IF n THEN RETURN (1); END_IF; RETURN (2);"), Some("type-mismatch")),
        (function("LOCAL x : GENERIC : t; END_LOCAL; RETURN (1);"), Some("bad-label")),
        ("TYPE t = STRING('a'); END_TYPE;".into(), Some("type-mismatch")),
        ("RULE r FOR (pond); WHERE SIZEOF(pond); END_RULE;".into(), Some("type-mismatch")),
        (redeclared("LIST [2:2] OF size"), None),
        (redeclared("LIST [1:4] OF size"), Some("bad-redeclaration")),
        (redeclared("SET [1:3] OF size"), Some("bad-redeclaration")),
        (redeclared("LIST [1:3] OF REAL"), Some("bad-redeclaration")),
        ("ENTITY a; x : REAL; END_ENTITY; ENTITY b; x : REAL; END_ENTITY; ENTITY c SUBTYPE OF (a, b); UNIQUE x; END_ENTITY;".into(), Some("ambiguous-name")),
        ("ENTITY a; next : OPTIONAL a; DERIVE n : INTEGER := NVL(next.n, 0) + 1; END_ENTITY;".into(), None),
    ];
    for (declarations, code) in cases {
        assert_eq!(codes(&declarations), Vec::from_iter(code), "{declarations}");
    }
}
