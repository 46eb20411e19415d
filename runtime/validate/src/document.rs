//! Checks GML of a model whose XSD says which documents are valid, and then the rules of that model.

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Code, Fate, Loss, Place, Severity},
};
use tenon_compiler::{Loaded, Loader};
use tenon_formats::{
    Input, codes as reading,
    gml::{self, Breach, Checker, Plan, Verdict, Violation},
};
use tenon_model::{ClassifierId, Model};

use crate::{
    Report,
    check::{self, invariants},
    codes,
    population::Population,
    schema::Schema,
};

/// What the XSD cannot say. The other checks of instances would repeat it in the terms of EXPRESS.
const BEYOND_THE_XSD: [Code; 5] =
    [codes::WHERE_RULE, codes::GLOBAL_RULE, codes::NOT_UNIQUE, codes::ERRATUM, codes::NOT_EVALUATED];

/// A model with nested data, prepared for checking documents against it.
pub(crate) struct DocumentSchema {
    model: Model,
    /// The model with its rules in EXPRESS, if it has any.
    rules: Option<Schema>,
    /// The model with its invariants, if it has any.
    invariants: Option<Schema>,
    of_loading: Vec<Diagnostic>,
}

impl DocumentSchema {
    /// Takes a loader, and what that has loaded.
    pub fn new(loader: &Loader, Loaded { model, warnings, .. }: Loaded) -> Result<Self, Error> {
        let has_rules = |id: ClassifierId| {
            !model[id].unique_rules.is_empty()
                || model[id].domain_rules.iter().any(|rule| rule.facet.is_none())
        };
        let mut rules = None;
        if model.classifiers().any(has_rules) || model.operations().next().is_some() {
            let mut schema = Schema::prepare(loader, loader.load()?)?;
            schema.invariants.clear();
            rules = Some(schema);
        }
        let has_invariants = model.classifiers().any(|id| !model[id].invariants.is_empty());
        let invariants = has_invariants.then(|| Schema::of_invariants(model.clone()));
        Ok(Self { model, rules, invariants, of_loading: invariants::of_loading(&warnings) })
    }

    /// Fails if the file is no XML.
    pub fn check(&self, input: &Input) -> Result<Report, Error> {
        let plan = Plan::new(&self.model)?;
        let mut findings = Vec::new();
        let mut is_valid = true;
        let verdict = Checker::new(&plan)?.check(input, &mut |violation| {
            is_valid &= !violation.breach.breaks_xsd();
            findings.push(finding(&violation));
        })?;
        findings.extend(unchecked(&verdict));
        findings.extend_from_slice(&self.of_loading);
        findings.extend_from_slice(input.unread_files().warnings());
        if is_valid && (self.rules.is_some() || self.invariants.is_some()) {
            findings.extend(self.check_rules(input, &plan).unwrap_or_else(|error| vec![unread(&error)]));
        }
        Ok(Report {
            findings,
            allowed: 0,
            schema: Some(self.model.name().into()),
            instances: verdict.instances,
            specifications: Vec::new(),
            has_checked_rules: !self.model.is_structure_only(),
        })
    }

    /// A rule can look at any instance, so only this reads the document into memory.
    fn check_rules(&self, input: &Input, plan: &Plan) -> Result<Vec<Diagnostic>, Error> {
        let document = gml::read(input, plan, gml::Shapes::Skipped)?;
        let store = &document.instances.store;
        let mut findings = Vec::new();
        if let Some(rules) = &self.rules {
            let instances = gml::narrow(&document.instances, plan, &mut |_| None)?;
            let of_rules = check::all(&Population::new(rules, &instances.store));
            findings.extend(of_rules.into_iter().filter(|finding| BEYOND_THE_XSD.contains(finding.code)));
        }
        if let Some(schema) = &self.invariants {
            findings
                .extend(invariants::check_partly_read(&Population::new(schema, store), &document.unusable));
        }
        Ok(findings)
    }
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

fn unread(error: &Error) -> Diagnostic {
    let mut warning = Diagnostic::warning(&codes::NOT_EVALUATED, "the rules are not checked");
    if let Some(cause) = error.diagnostics().first() {
        warning.message += &format!(": {}", cause.message);
        warning.place.clone_from(&cause.place);
    }
    warning.with_loss(Loss::new(Fate::Lost, "rule check", "the document cannot be read as instances"))
}
