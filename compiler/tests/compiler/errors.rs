//! Each file in `errors/` is refused, with the message that stands beside it.

use std::fs;

use tenon_base::limits;
use tenon_compiler::Loader;

#[test]
fn messages() {
    insta::glob!("..", "errors/*.{exp,xmi}", |path| {
        let name = path.file_name().unwrap().to_string_lossy();
        let error = Loader::new().text(name.clone(), fs::read_to_string(path).unwrap()).load().unwrap_err();
        assert!(error.blames_input());
        insta::with_settings!({
            snapshot_path => "../errors", snapshot_suffix => "", prepend_module_to_snapshot => false, omit_expression => true
        }, {
            insta::assert_snapshot!(name.as_ref(), error.to_string());
        });
    });
}

fn first_code(declarations: &str) -> Option<&'static str> {
    let loaded = Loader::new().text("deep.exp", format!("SCHEMA s; {declarations} END_SCHEMA;")).load();
    loaded.err().map(|error| error.diagnostics()[0].code.name)
}

#[test]
fn nesting_is_read_up_to_the_limit_and_refused_past_it() {
    let forms: [fn(usize) -> String; 6] = [
        |n| format!("TYPE t = REAL; WHERE {}SELF{} > 0; END_TYPE;", "(".repeat(n), ")".repeat(n)),
        |n| format!("TYPE t = REAL; WHERE {}SELF{} > 0; END_TYPE;", "ABS(".repeat(n), ")".repeat(n)),
        |n| format!("TYPE t = {}REAL; END_TYPE;", "LIST OF ".repeat(n)),
        |n| format!("PROCEDURE p; {};{} END_PROCEDURE;", "IF TRUE THEN ".repeat(n), "END_IF;".repeat(n)),
        |n| format!("{}{}", "PROCEDURE p; ".repeat(n), "END_PROCEDURE; ".repeat(n)),
        |n| {
            (1..n).fold("ENTITY e0; END_ENTITY;".into(), |all, i| {
                format!("{all} ENTITY e{i} SUBTYPE OF (e{}); END_ENTITY;", i - 1)
            })
        },
    ];
    for form in forms {
        assert_eq!(first_code(&form(limits::NESTING - 2)), None, "{}", form(2));
        assert_eq!(first_code(&form(2000)), Some("limit"), "{}", form(2));
    }
}

#[test]
fn long_chains_are_not_nesting() {
    let sum = " + 1".repeat(50_000);
    assert_eq!(first_code(&format!("TYPE t = REAL; WHERE SELF{sum} > 0; END_TYPE;")), None);
}

#[test]
fn deep_xml_is_refused() {
    let xml = format!("{}{}", "<a>".repeat(100_000), "</a>".repeat(100_000));
    assert_eq!(Loader::new().text("deep.xmi", xml).load().unwrap_err().diagnostics()[0].code.name, "limit");
}

#[test]
fn no_cut_or_dropped_word_causes_a_panic() {
    let text = include_str!("../fixtures/language.exp");
    let blanks: Vec<_> = text.match_indices(' ').map(|(at, _)| at).collect();
    let mut refused = 0;
    for pair in blanks.windows(2).step_by(3) {
        let without_word = format!("{}{}", &text[..pair[0]], &text[pair[1]..]);
        assert!(Loader::new().text("cut.exp", &text[..pair[0]]).load().is_err());
        refused += usize::from(Loader::new().text("gap.exp", without_word).load().is_err());
    }
    assert!(refused > blanks.len() / 6);
}
