//! What `tenon validate` finds in the files, and what has been lost or guessed in showing them.

use serde_json::{Value, json};
use tenon_base::Diagnostic;
use tenon_ifc::common::{IfcObjectDefinition, IfcProduct, IfcRelDefinesByProperties, reference};
use tenon_scene::Scene;
use tenon_step::Id;

use crate::{model::Model, routes::Key};

/// For one file. A list of more is of no use on a page.
const MOST_FINDINGS: usize = 1000;

pub(crate) fn all(model: &Model) -> Value {
    (0..model.scenes.len()).map(|file| of_file(model, file)).collect()
}

fn of_file(model: &Model, file: usize) -> Value {
    let scene = &model.scenes[file];
    let subject = |id: Option<Id>| Some(model.entry(Key { file, id: element_with(scene, id?)? }));
    let account = scene.losses();
    let (findings, note) = match validated(model, file) {
        Some((mut findings, note)) => {
            let is_new = |warning: &&Diagnostic| findings.iter().all(|finding| finding.code != warning.code);
            let others: Vec<_> = account.warnings().iter().filter(is_new).cloned().collect();
            findings.extend(others);
            (findings, note)
        }
        None => (account.warnings().to_vec(), "CityGML is not validated."),
    };
    let finding = |finding: &Diagnostic| {
        json!({
            "kind": if finding.is_error() { "error" } else { "warning" },
            "title": finding.details.get("rule").cloned().unwrap_or(finding.code.name.into()),
            "text": finding.message,
            "subject": subject(finding.details.get("instance").and_then(Value::as_u64).map(Id)),
        })
    };
    let mut losses = Vec::new();
    for fault in scene.shape_faults() {
        let title = if fault.is_missing { "no geometry" } else { "incomplete or doubtful geometry" };
        losses.push(json!({ "kind": "shape", "title": title, "text": fault.reason, "subject": subject(Some(fault.id)) }));
    }
    for loss in account.iter() {
        let id = loss
            .example
            .as_ref()
            .and_then(|example| example.strip_prefix('#')?.split(' ').next()?.parse().ok())
            .map(Id);
        let title = tenon_base::diagnostic::count(loss.count, &loss.kind);
        losses.push(json!({ "kind": loss.fate.to_string(), "title": title, "text": loss.reason, "subject": subject(id) }));
    }
    json!({
        "note": note,
        "total": findings.len(),
        "findings": Vec::from_iter(findings.iter().take(MOST_FINDINGS).map(finding)),
        "losses": losses,
    })
}

/// The findings, errors first, and a word on what was not checked.
fn validated(model: &Model, file: usize) -> Option<(Vec<Diagnostic>, &'static str)> {
    let input = &model.inputs[file];
    if input.kind().is_city() {
        return None;
    }
    Some(match model.options.validator.validate_input(input) {
        Ok(mut report) => {
            report.findings.sort_by_key(|finding| !finding.is_error());
            let without_rules = "The schema's rules were not checked; get them with `tenon fetch`, or give their folder with --schemas.";
            (report.findings, if report.has_checked_rules { "" } else { without_rules })
        }
        Err(error) => (error.diagnostics().to_vec(), "The file could not be validated."),
    })
}

/// The instance if it is an object, or else the nearest product that it is a part of, or else itself.
fn element_with(scene: &Scene, id: Id) -> Option<Id> {
    const MOST_TRIED: usize = 200;
    let mut reached = vec![scene.store().get(id)?];
    if scene.is::<IfcObjectDefinition>(id) {
        return Some(id);
    }
    let mut next = 0;
    while let Some(&instance) = reached.get(next).filter(|_| next < MOST_TRIED) {
        if scene.is::<IfcProduct>(instance.id()) {
            return Some(instance.id());
        }
        reached.extend(instance.referrers().map(|(referrer, _)| referrer).take(MOST_TRIED));
        // A property reaches its product by way of a relationship.
        if scene.is::<IfcRelDefinesByProperties>(instance.id()) {
            let related = scene.get::<IfcRelDefinesByProperties>(instance.id());
            let first = related.and_then(|relation| reference(&relation.related_objects));
            reached.extend(first.and_then(|id| scene.store().get(id)));
        }
        next += 1;
    }
    Some(id)
}
