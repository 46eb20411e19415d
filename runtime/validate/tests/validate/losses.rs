//! What the validator passes over, and what `deny("losses")` makes of it.

use tenon_compiler::diagnostic::Fate;
use tenon_validate::{Report, Validator};

use crate::{codes, validate, with_schema};

const SCHEMA: &str = "SCHEMA s;
    ENTITY link; next : link; DERIVE depth : INTEGER := next.depth + 1; WHERE shallow : depth < 9; END_ENTITY;
    ENTITY plate; size : INTEGER; text : STRING(size); END_ENTITY;
    ENTITY gauge; reading : REAL; END_ENTITY;
    END_SCHEMA;";
/// Two rules that cannot be evaluated, and a warning that loses nothing.
const CYCLE: &str = "#1=LINK(#2);\n#2=LINK(#1);\n#3=GAUGE(1);";

fn account(data: &str) -> Vec<(Fate, usize, String, Option<usize>)> {
    let losses = validate(&with_schema(SCHEMA), "S", data).losses();
    losses.iter().map(|loss| (loss.fate, loss.count, loss.kind.clone(), loss.line)).collect()
}

fn errors(report: &Report) -> Vec<&str> {
    report.findings.iter().filter(|finding| finding.is_error()).map(|finding| finding.code.name).collect()
}

#[test]
fn what_was_not_checked_is_lost() {
    let lost = |count, kind: &str| vec![(Fate::Lost, count, kind.to_owned(), Some(2))];
    assert_eq!(account(CYCLE), lost(2, "rule check"));
    assert_eq!(account("#1=PLATE(2,'abc');"), lost(1, "rule check"));
    assert_eq!(account("#1=DIAL(1.);\n#2=KNOB();"), lost(2, "instance check"));
    assert_eq!(account("#1=GAUGE(1.,2.,3.);"), lost(2, "value check"));
    assert_eq!(account("#1=(GAUGE(1.,2.,3.));"), lost(2, "value check"));
}

#[test]
fn a_fault_that_was_checked_in_full_is_no_loss() {
    assert_eq!(account("#1=GAUGE('high');#2=GAUGE();#3=(GAUGE());"), []);
}

#[test]
fn denying_losses_makes_errors_of_them_alone() {
    let report = |validator: Validator| validate(&validator, "S", CYCLE);
    assert!(errors(&report(with_schema(SCHEMA))).is_empty());
    assert_eq!(errors(&report(with_schema(SCHEMA).deny("losses"))), ["not-evaluated"; 2]);

    let excused = report(with_schema(SCHEMA).deny("losses").allow("link.shallow"));
    assert_eq!((codes(&excused.findings), excused.allowed), (vec!["integer-for-real"], 2));
}

#[test]
fn allowing_losses_lifts_the_denial_and_hides_nothing() {
    let validator = with_schema(SCHEMA).deny("losses").allow("losses");
    let report = validate(&validator, "S", &format!("{CYCLE}#4=DIAL();"));
    assert_eq!((errors(&report), report.allowed), (vec!["unknown-entity"], 0));
}
