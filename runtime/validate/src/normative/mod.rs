//! The normative rules of buildingSMART's validation service, and a user's own in the same format.

mod checks;
mod computed;
mod path;

use std::{collections::BTreeMap, path::Path};

use rayon::prelude::*;
use serde::Deserialize;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Code, Place, Severity},
};
use tenon_compiler::read_data;
use tenon_model::Role;
use tenon_step::{Instance, Value};

use crate::{
    check::finding,
    codes,
    ifc::{File, Version},
    limits,
    schema::Schema,
};
use checks::Check;
use path::{Steps, Walker};

pub(crate) const FILE: &str = "normative.toml";

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Rules {
    #[serde(default)]
    steps: Steps,
    rules: BTreeMap<String, Rule>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Rule {
    kind: Kind,
    says: String,
    versions: Option<Vec<Version>>,
    /// The model view definition that a file must name for the rule to apply.
    view: Option<String>,
    #[serde(default)]
    checks: Vec<Check>,
    /// The user's file that has it, unless it is built in.
    #[serde(skip)]
    source: Option<String>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Agreement,
    Proposition,
    Practice,
}

impl Kind {
    fn code(self) -> (&'static Code, Severity) {
        match self {
            Self::Agreement => (&codes::IMPLEMENTER_AGREEMENT, Severity::Error),
            Self::Proposition => (&codes::INFORMAL_PROPOSITION, Severity::Error),
            Self::Practice => (&codes::INDUSTRY_PRACTICE, Severity::Warning),
        }
    }
}

enum Breach<'a> {
    Broken {
        /// None for the file as a whole.
        instance: Option<Instance<'a>>,
        says: Option<&'a str>,
        found: String,
    },
    Undecided {
        instance: Instance<'a>,
        reason: &'static str,
    },
}

impl<'a> Breach<'a> {
    fn by(instance: Instance<'a>, found: impl Into<String>) -> Self {
        Self::Broken { instance: Some(instance), says: None, found: found.into() }
    }
}

impl Rules {
    /// The built-in rules, with those of `folder` over them.
    pub fn load(folder: Option<&Path>) -> Result<Self, Error> {
        let mut all: Self = read_data(FILE, None)?;
        if let Some(path) = folder.map(|folder| folder.join(FILE)).filter(|path| path.exists()) {
            let Self { steps, rules } = read_data(FILE, folder)?;
            all.steps.extend(steps);
            for (code, rule) in rules {
                all.rules.insert(code, Rule { source: Some(path.display().to_string()), ..rule });
            }
        }
        Ok(all)
    }

    /// Whether this is the code or the family of a rule.
    pub fn has(&self, name: &str) -> bool {
        self.rules
            .keys()
            .any(|code| code.eq_ignore_ascii_case(name) || family(code).eq_ignore_ascii_case(name))
    }

    pub fn check(&self, file: &File) -> Vec<Diagnostic> {
        let rules: Vec<_> = self.rules.iter().filter(|(_, rule)| rule.applies_to(file)).collect();
        rules
            .into_par_iter()
            .with_max_len(1)
            .flat_map_iter(|(code, rule)| self.run(code, rule, file))
            .collect()
    }

    fn run(&self, code: &str, rule: &Rule, file: &File) -> Vec<Diagnostic> {
        let checks: Vec<_> =
            rule.checks.iter().filter(|check| is_among(file.version, &check.versions)).collect();
        let computed = computed::rule(code);
        if let Some(source) = &rule.source {
            // A mistyped name would select nothing, and so pass every file.
            let names = checks.iter().flat_map(|check| check.names());
            let fault = if computed.is_none() && rule.checks.is_empty() {
                Some("it has no checks".into())
            } else {
                self.fault_in(names.collect(), &[file.population.schema], 0)
            };
            if let Some(fault) = fault {
                let message = format!("{code} of {source} cannot be run on {}: {fault}", file.version.name());
                return vec![Diagnostic::error(&codes::RULES_NOT_RUN, message).with_detail("rule", code)];
            }
        }
        let walker = Walker { file, steps: &self.steps };
        let mut breaches: Vec<_> = checks.into_iter().flat_map(|check| check.breaches(&walker)).collect();
        breaches.extend(computed.into_iter().flat_map(|compute| compute(file)));
        breaches.into_iter().map(|breach| rule.finding(code, breach)).collect()
    }

    /// What is wrong with the first name that is no step, and is in none of `schemas`.
    fn fault_in(&self, names: Vec<&str>, schemas: &[&Schema], depth: usize) -> Option<String> {
        let declares = |schema: &Schema, name: &str| {
            let model = &schema.model;
            let mut attributes = model.classifiers().flat_map(|id| &model[id].properties);
            schema.types.named(name).is_some()
                || attributes.any(|&id| {
                    model[id].express_name.eq_ignore_ascii_case(name)
                        && !matches!(model[id].role, Role::Derived(_))
                })
        };
        names.into_iter().find_map(|name| match self.steps.get(name) {
            Some(_) if depth >= limits::NAMED_STEPS => {
                Some(format!("the step `{name}` leads back to itself"))
            }
            Some(path) => self.fault_in(path.names(), schemas, depth + 1),
            None if schemas.iter().any(|schema| declares(schema, name)) => None,
            None => Some(format!("`{name}` is no entity, type, explicit or inverse attribute, or step")),
        })
    }
}

/// The letters of a code.
pub(crate) fn family(code: &str) -> &str {
    code.trim_end_matches(|last: char| last.is_ascii_digit())
}

fn is_among(version: Version, versions: &Option<Vec<Version>>) -> bool {
    versions.as_ref().is_none_or(|versions| versions.contains(&version))
}

impl Rule {
    fn applies_to(&self, file: &File) -> bool {
        is_among(file.version, &self.versions) && self.view.as_ref().is_none_or(|view| names_view(file, view))
    }

    fn finding(&self, code: &str, breach: Breach) -> Diagnostic {
        let (instance, says, found) = match breach {
            Breach::Broken { instance, says, found } => (instance, says.unwrap_or(&self.says), found),
            Breach::Undecided { instance, reason } => {
                return finding::not_evaluated(Some(instance), code, reason);
            }
        };
        let (kind, severity) = self.kind.code();
        let what = if found.is_empty() {
            format!("breaks {code}: {says}")
        } else {
            format!("breaks {code}: {says}; found {found}")
        };
        let mut finding = match instance {
            Some(instance) => finding::about(instance, kind, &format!("it {what}")),
            None => Diagnostic::error(kind, format!("the file {what}")).at(Place::line(1)),
        };
        finding.severity = severity;
        finding
            .with_detail("rule", code)
            .with_detail("rule_text", self.says.as_str())
            .with_detail("found", found)
    }
}

/// Whether the header has it, as in `ViewDefinition [CoordinationView_V2.0, QuantityTakeOffAddOnView]`.
fn names_view(file: &File, view: &str) -> bool {
    let description =
        file.store().header().get("FILE_DESCRIPTION").and_then(|entity| entity.values.as_list().get(0));
    let Some(Value::List(lines)) = description else { return false };
    let mut words = lines.iter().filter_map(crate::ifc::text).flat_map(|line| line.split(['[', ']', ',']));
    words.any(|word| word.trim().eq_ignore_ascii_case(view))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::library::Library;

    #[test]
    fn each_built_in_rule_checks_something_by_names_that_its_versions_have() {
        let library = Library::default();
        let schemas = Version::ALL.map(|version| library.find(version.name()).unwrap().unwrap());
        let all = Rules::load(None).unwrap();
        for (code, rule) in &all.rules {
            assert!(!rule.checks.is_empty() || computed::rule(code).is_some(), "{code}");
            for check in &rule.checks {
                let versions = Version::ALL.into_iter().zip(&schemas);
                let applies = |(version, _): &(Version, _)| {
                    is_among(*version, &rule.versions) && is_among(*version, &check.versions)
                };
                let schemas: Vec<_> = versions.filter(applies).map(|(_, schema)| &**schema).collect();
                assert_eq!(all.fault_in(check.names(), &schemas, 0), None, "{code}");
            }
        }
    }
}
