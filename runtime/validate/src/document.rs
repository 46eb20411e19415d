//! Checks GML of a model whose XSD says which documents are valid, and then the rules of that model.

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Code, Fate, Loss, Place, Severity},
};
use tenon_formats::{
    Input, codes as reading,
    gml::{self, Breach, Checker, Plan, Verdict, Violation, Writer},
};
use tenon_model::{Classifier, Model};

use crate::{
    Report, check, codes,
    findings::{Feed, Outlet, Stage},
    population::Population,
    schema::Schema,
};

/// What the XSD cannot say. The other checks of instances would repeat it in the terms of EXPRESS.
static BEYOND_THE_XSD: [Code; 5] =
    [codes::WHERE_RULE, codes::GLOBAL_RULE, codes::NOT_UNIQUE, codes::ERRATUM, codes::NOT_EVALUATED];

/// Checks a document by the XSD, and if it keeps to that, by the rules. It fails if the file is no XML.
pub(crate) fn check(input: &Input, schema: &Schema, outlet: Outlet) -> Result<Report, Error> {
    let plan = Plan::new(&schema.model)?;
    let mut feed = outlet.feed(Stage::Reading, 0);
    let stands_for;
    let input = if input.kind().has_records() {
        stands_for = as_gml(input, &plan, &mut feed)?;
        &stands_for
    } else {
        input
    };
    let mut is_valid = true;
    let verdict = Checker::new(&plan)?.check(input, &mut |violation| {
        // A fault that is allowed must not keep the rules from being run.
        let counts = feed.push(finding(&violation));
        is_valid &= !(counts && violation.breach.breaks_xsd());
    })?;
    feed.extend(unchecked(&verdict));
    feed.extend(schema.of_loading.iter().chain(input.unread_files().warnings()).cloned());
    // A rule can look at any instance, so only for rules is the document read into memory.
    if is_valid && has_rules(&schema.model) {
        let document = gml::read(input, &plan, gml::Shapes::Skipped)?;
        let population =
            Population { unusable: document.unusable, ..Population::new(schema, &document.instances.store) };
        check::all(&population, outlet.only(&BEYOND_THE_XSD));
    }
    Ok(Report::new(schema, verdict.instances))
}

/// Gives the document that JSON or a GeoPackage stands for. What has no place in that is an error.
fn as_gml(input: &Input, plan: &Plan, feed: &mut Feed) -> Result<Input, Error> {
    let instances = input.document(plan)?.into_whole();
    // The check of the document finds each link that fails.
    for mut finding in instances
        .losses
        .warnings()
        .iter()
        .filter(|finding| *finding.code != reading::DANGLING_REFERENCE)
        .cloned()
    {
        if *finding.code == reading::BAD_RECORD {
            (finding.severity, finding.loss) = (Severity::Error, None);
        }
        feed.push(finding);
    }
    let mut bytes = Vec::new();
    Writer::new(plan, &instances.store).write(&mut bytes, &|_, _| {}).expect("memory takes any bytes");
    Ok(Input::of_gml(input.path(), bytes))
}

fn has_rules(model: &Model) -> bool {
    let is_ruled = |classifier: &Classifier| {
        !(classifier.unique_rules.is_empty() && classifier.invariants.is_empty())
            || classifier.domain_rules.iter().any(|rule| rule.facet.is_none())
    };
    model.operations().next().is_some() || model.parts().classifiers.iter().any(is_ruled)
}

fn finding(violation: &Violation) -> Diagnostic {
    let code = match violation.breach {
        Breach::Misplaced | Breach::WrongTarget => &reading::BAD_GML,
        Breach::Missing => &codes::MISSING_VALUE,
        Breach::Surplus => &codes::WRONG_SIZE,
        Breach::Abstract => &codes::ABSTRACT_ENTITY,
        Breach::Malformed => &codes::WRONG_TYPE,
        Breach::NotListed => &codes::UNKNOWN_VALUE,
        Breach::RepeatedId => &reading::REPEATED_ID,
        Breach::UnknownCode => &codes::UNKNOWN_CODE,
        Breach::Geometry => &codes::BAD_GEOMETRY,
        Breach::Dangling => &reading::DANGLING_REFERENCE,
    };
    let finding =
        |severity| Diagnostic::new(severity, code, violation.to_string()).at(Place::line(violation.line));
    // A delivery may be one part of a dataset, so a link that fails within it is no error.
    let Some(class) = &violation.class else { return finding(Severity::Warning) };
    let finding = finding(Severity::Error)
        .with_detail("entity", class.as_str())
        .with_detail("gml_id", violation.id.as_deref());
    match &violation.property {
        Some(property) => finding.with_detail("attribute", format!("{class}.{property}")),
        None => finding,
    }
}

fn unchecked(verdict: &Verdict) -> Option<Diagnostic> {
    let (name, line) = verdict.first_unchecked.as_ref()?;
    let message = format!("`{name}` is not checked, as the model does not define it");
    let loss = Loss::new(Fate::Lost, "XML check", "the element or its type is defined outside the model");
    let warning = Diagnostic::warning(&codes::NOT_EVALUATED, message).at(Place::line(*line));
    Some(warning.with_loss(loss.times(verdict.unchecked)))
}
