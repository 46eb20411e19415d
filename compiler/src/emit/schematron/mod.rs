//! The rules of a model as ISO Schematron, with the XSLT 2 binding, for its GML.

mod elements;
mod navigation;
mod xpath;

use indexmap::IndexSet;
use serde::Serialize;
use tenon_base::{Diagnostic, Error, limits};
use tenon_model::{
    Model,
    gml::{Encoding, GmlMapping},
    names,
    rules::{Program, Unrunnable},
};

use super::{File, rules::Omission, templates::Templates};
use crate::constraints::{self, Constraint, Refusal, Test};
use xpath::XPath;

#[derive(Serialize)]
struct Schema {
    notice: String,
    title: String,
    namespaces: Vec<(String, String)>,
    keys: Vec<Key>,
    variables: Vec<(String, String)>,
    /// An element meets only the first rule of a pattern that it matches, so those of one share no element.
    patterns: Vec<Vec<Rule>>,
    omissions: Vec<Omission>,
}

#[derive(Serialize)]
struct Key {
    name: String,
    elements: String,
    value: String,
}

#[derive(Serialize)]
struct Rule {
    context: String,
    /// The way from the context to SELF.
    subject: String,
    assertions: Vec<Assertion>,
}

#[derive(Serialize)]
struct Assertion {
    id: String,
    name: String,
    text: String,
    test: String,
}

pub(super) fn emit(
    model: &Model,
    templates: &Templates,
    encoding: Encoding,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<File>, Error> {
    let program = model.program()?;
    let schema = limits::with_deep_stack(|| schema(model, program, encoding));
    let file = format!("{}.sch", super::entry_stem(model));
    warnings.extend(Omission::warning(&schema.omissions, "Schematron", &file));
    Ok(vec![File::new(file, templates.render("schematron/schema.sch.j2", &schema)?)])
}

fn schema(model: &Model, program: &Program, encoding: Encoding) -> Schema {
    let mut omissions = Vec::new();
    for &Unrunnable { owner, position, ref reason } in &program.unrunnable {
        omissions.push(Omission {
            name: model[owner].invariants[position].rule_name(model, owner),
            reason: reason.clone(),
        });
    }
    let mapping = GmlMapping::new(model, encoding);
    let mut writer = Writer {
        xpath: XPath::new(model, &mapping),
        keys: link_keys(),
        ids: names::Namespace::default(),
        patterns: Vec::new(),
    };
    for of_owner in constraints::of_model(model, program, &program.invariants)
        .chunk_by(|one, other| one.owner == other.owner)
    {
        writer.add(of_owner, &mut omissions);
    }
    omissions.extend(Omission::of_global_rules(model, program));
    let mut namespaces: Vec<_> =
        mapping.schemas().iter().map(|schema| (schema.prefix.clone(), schema.namespace.clone())).collect();
    let standard = [
        ("xlink", "http://www.w3.org/1999/xlink"),
        ("xs", "http://www.w3.org/2001/XMLSchema"),
        ("xsi", "http://www.w3.org/2001/XMLSchema-instance"),
    ];
    namespaces.retain(|(prefix, _)| standard.iter().all(|(taken, _)| taken != prefix));
    namespaces.extend(standard.map(|(prefix, uri)| (prefix.into(), uri.into())));
    Schema {
        notice: super::notice(model),
        title: model.name().into(),
        namespaces,
        keys: writer.keys,
        variables: writer.xpath.into_variables(),
        patterns: writer.patterns.into_iter().map(|(_, rules)| rules).collect(),
        omissions,
    }
}

/// From a link to its target, and back.
fn link_keys() -> Vec<Key> {
    let key = |name: &str, elements: &str, value: &str| Key {
        name: name.into(),
        elements: elements.into(),
        value: value.into(),
    };
    vec![key("target", "*[@*:id]", navigation::ADDRESS), key("links", "*[@xlink:href]", "@xlink:href")]
}

struct Writer<'a> {
    xpath: XPath<'a>,
    keys: Vec<Key>,
    ids: names::Namespace,
    /// Each with the contexts that its rules have.
    patterns: Vec<(IndexSet<String>, Vec<Rule>)>,
}

impl Writer<'_> {
    /// The constraints are all of one classifier.
    fn add(&mut self, constraints: &[Constraint], omissions: &mut Vec<Omission>) {
        let place = self.xpath.place_of(constraints[0].owner);
        let mut assertions = Vec::new();
        for constraint in constraints {
            match place
                .as_ref()
                .map_err(Refusal::clone)
                .and_then(|(contexts, _)| self.assertion(constraint, contexts))
            {
                Ok(assertion) => assertions.push(assertion),
                Err(reason) => omissions.push(Omission { name: constraint.name.clone(), reason }),
            }
        }
        let Ok((contexts, subject)) = place else { return };
        if assertions.is_empty() {
            return;
        }
        let rule = Rule { context: contexts.join(" | "), subject, assertions };
        match self
            .patterns
            .iter_mut()
            .find(|(taken, _)| contexts.iter().all(|context| !taken.contains(context)))
        {
            Some((taken, rules)) => {
                taken.extend(contexts);
                rules.push(rule);
            }
            None => self.patterns.push((contexts.into_iter().collect(), vec![rule])),
        }
    }

    fn assertion(&mut self, constraint: &Constraint, contexts: &[String]) -> Result<Assertion, Refusal> {
        let id =
            self.ids.claim(constraint.name.split('.').map(names::xml_name).collect::<Vec<_>>().join("."));
        let test = match constraint.test.as_ref().map_err(Refusal::clone)? {
            Test::Holds(condition) if self.xpath.model[constraint.owner].is_entity() => {
                self.xpath.condition(condition, true)?
            }
            // The element of a property may be nil.
            Test::Holds(condition) => format!("empty($self) or ({})", self.xpath.condition(condition, true)?),
            Test::Unique(values, has_all) => {
                let has_all = self.xpath.condition(has_all, true)?;
                let value = self.xpath.key_of(values)?;
                let test = format!("not({has_all}) or key('{id}', {value})[1] is $self");
                let value = format!("for $self in . return if ({has_all}) then {value} else ()");
                self.keys.push(Key { name: id.clone(), elements: contexts.join(" | "), value });
                test
            }
        };
        let text = constraint.text.split_whitespace().collect::<Vec<_>>().join(" ");
        Ok(Assertion { id, name: constraint.name.clone(), text, test })
    }
}
