//! Checks GML of a model drawn in UML against the model's XSD.

use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Code, Fate, Loss, Place},
};
use tenon_compiler::{Loaded, Loader};
use tenon_model::{
    ClassifierId, Model, PropertyId,
    gml::{ClassForm, Encoding, GmlMapping},
};
use tenon_open::{
    Input, codes as reading,
    gml::xsd::{Breach, Grammar, Verdict, Violation},
    xml::{Element, XLINK, XSI},
};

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

/// A model drawn in UML, prepared for checking GML against it.
pub(crate) struct DrawnSchema {
    model: Model,
    grammar: Grammar,
    /// The same model through EXPRESS, if it has rules in that language.
    rules: Option<Schema>,
    /// The same model, if it has invariants.
    invariants: Option<Schema>,
    of_loading: Vec<Diagnostic>,
}

impl DrawnSchema {
    /// The second is what `loader` gave.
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
        Ok(Self {
            grammar: Grammar::new(&model)?,
            model,
            rules,
            invariants,
            of_loading: invariants::of_loading(&warnings),
        })
    }

    /// The properties of which the instances lack values that the document has.
    fn partly_read(&self, root: &Element) -> FxHashSet<PropertyId> {
        let model = &self.model;
        let mapping = GmlMapping::new(model, Encoding::Lossless);
        let linking_out = root.names_with(XLINK, "href", |href| !href.starts_with('#'));
        let retyped = root.names_with(XSI, "type", |_| true);
        let is_partly_read = |&id: &PropertyId| {
            retyped.contains(&*model[id].name)
                || model[id].value.classifier().is_some_and(|class| match mapping.form(class) {
                    ClassForm::UnionDirect(_) | ClassForm::UnionGroup | ClassForm::UnionText => true,
                    _ => {
                        mapping.has_text_element(class)
                            || (!mapping.is_text(class) && linking_out.contains(&*model[id].name))
                    }
                })
        };
        model.classifiers().flat_map(|id| &model[id].properties).copied().filter(is_partly_read).collect()
    }

    /// Fails if the file is no XML.
    pub fn check(&self, input: &Input) -> Result<Report, Error> {
        let root = input.tree()?;
        let verdict = self.grammar.check(&root);
        let is_valid = verdict.violations.is_empty();
        let mut findings: Vec<_> = verdict.violations.iter().map(violation).collect();
        if let Some(warning) = unchecked(&verdict) {
            findings.push(warning);
        }
        findings.extend_from_slice(&self.of_loading);
        let mut instance_count = 0;
        match input.read_drawn(&root, &self.model, &self.grammar) {
            Ok(instances) => {
                instance_count = instances.store.len();
                let of_reading = [reading::BAD_GML, reading::DANGLING_REFERENCE, reading::FILE_NOT_READ];
                let warnings = instances.losses.warnings().iter();
                findings.extend(warnings.filter(|warning| of_reading.contains(warning.code)).cloned());
                if let Some(rules) = self.rules.as_ref().filter(|_| is_valid) {
                    let of_rules = check::all(&Population::new(rules, &instances.store));
                    findings
                        .extend(of_rules.into_iter().filter(|finding| BEYOND_THE_XSD.contains(finding.code)));
                }
                if let Some(schema) = self.invariants.as_ref().filter(|_| is_valid) {
                    let population = Population::new(schema, &instances.store);
                    findings.extend(invariants::check_partly_read(&population, &self.partly_read(&root)));
                }
            }
            Err(error) if is_valid => findings.push(unread(&error)),
            // The violations say why it has no instances.
            Err(_) => {}
        }
        Ok(Report {
            findings,
            allowed: 0,
            schema: Some(self.model.name().into()),
            instances: instance_count,
            specifications: Vec::new(),
            has_checked_rules: !self.model.is_structure_only(),
        })
    }
}

fn violation(violation: &Violation) -> Diagnostic {
    let code = match violation.breach {
        Breach::Misplaced => &reading::BAD_GML,
        Breach::Missing => &codes::MISSING_VALUE,
        Breach::Surplus => &codes::WRONG_SIZE,
        Breach::Abstract => &codes::ABSTRACT_ENTITY,
        Breach::Malformed => &codes::WRONG_TYPE,
        Breach::NotListed => &codes::UNKNOWN_VALUE,
        Breach::RepeatedId => &reading::REPEATED_ID,
    };
    let mut finding = Diagnostic::error(code, violation.to_string())
        .at(Place::line(violation.line))
        .with_detail("entity", violation.class.as_str())
        .with_detail("gml_id", violation.id.as_deref());
    if let Some(property) = &violation.property {
        finding = finding.with_detail("attribute", format!("{}.{property}", violation.class));
    }
    finding
}

fn unchecked(verdict: &Verdict) -> Option<Diagnostic> {
    let (name, line) = verdict.first_unchecked.as_ref()?;
    let message = format!("`{name}` is not checked, as the model does not define it");
    let loss = Loss::new(Fate::Lost, "XML check", "the element or its type is defined outside the model");
    let warning = Diagnostic::warning(&codes::NOT_EVALUATED, message).at(Place::line(*line));
    Some(warning.with_loss(loss.times(verdict.unchecked)))
}

fn unread(error: &Error) -> Diagnostic {
    let mut warning = Diagnostic::warning(&codes::NOT_EVALUATED, "links and rules are not checked");
    if let Some(cause) = error.diagnostics().first() {
        warning.message += &format!(": {}", cause.message);
        warning.place.clone_from(&cause.place);
    }
    warning.with_loss(Loss::new(Fate::Lost, "rule check", "the document cannot be read as instances"))
}
