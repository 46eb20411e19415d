//! Checks a model against the specifications of an IDS 1.0 file.

mod audit;
mod constraint;
mod facets;
mod read;

use std::path::Path;

use rayon::prelude::*;
use tenon_base::{Diagnostic, Error, diagnostic::Place};
use tenon_step::Instance;

use crate::{
    check::finding,
    codes,
    ifc::{File, Version},
    library::Library,
};
use facets::{Entity, Facet, Standing};

/// How a model stands to one specification of an IDS.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct SpecificationResult {
    /// The file that has the specification.
    pub ids: String,
    /// Its name.
    pub name: String,
    /// What its findings have as `rule`: its identifier, or else its name.
    pub rule: String,
    /// Whether the model meets it. One that names what IFC lacks is never met.
    pub met: bool,
    /// How many elements it applies to.
    pub applicable: usize,
    /// How many of those meet all its requirements.
    pub passed: usize,
    /// How many do not, or are there although it prohibits them.
    pub failed: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cardinality {
    Required,
    Optional,
    Prohibited,
}

#[derive(Debug)]
struct Requirement {
    facet: Facet,
    cardinality: Cardinality,
    instructions: Option<String>,
}

#[derive(Debug)]
struct Specification {
    line: usize,
    name: String,
    identifier: Option<String>,
    description: Option<String>,
    instructions: Option<String>,
    versions: Vec<Version>,
    cardinality: Cardinality,
    applicability: Vec<Facet>,
    requirements: Vec<Requirement>,
}

#[derive(Debug)]
pub(crate) struct Ids {
    file: String,
    specifications: Vec<Specification>,
    /// What is malformed in it.
    faults: Vec<Diagnostic>,
}

impl Ids {
    pub fn read(path: &Path) -> Result<Self, Error> {
        read::read(path)
    }

    /// What its faults have as their file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Whether a specification has this name or identifier.
    pub fn has(&self, name: &str) -> bool {
        let mut names = self.specifications.iter().flat_map(|one| [one.rule(), &one.name]);
        names.any(|known| known.eq_ignore_ascii_case(name))
    }

    /// How the file stands to each specification, with the faults of both.
    pub fn check(&self, file: &File, built_in: &Library) -> (Vec<SpecificationResult>, Vec<Diagnostic>) {
        let mut findings = self.faults.clone();
        if self.specifications.is_empty() {
            let message = format!("{} has no specification that can be checked", self.file);
            findings.push(Diagnostic::error(&codes::RULES_NOT_RUN, message));
        }
        let checked: Vec<_> = self
            .specifications
            .par_iter()
            .map(|specification| specification.check(file, &self.file))
            .collect();
        let mut results = Vec::new();
        for (specification, (mut result, failures)) in self.specifications.iter().zip(checked) {
            let faults = audit::audit(specification, file, built_in);
            result.met &= !faults.iter().any(Diagnostic::is_error);
            results.push(result);
            findings.extend(faults.into_iter().map(|fault| fault.in_file(&self.file)));
            findings.extend(failures);
        }
        (results, findings)
    }
}

impl Specification {
    fn entity(&self) -> Option<&Entity> {
        self.applicability
            .iter()
            .find_map(|facet| if let Facet::Entity(entity) = facet { Some(entity) } else { None })
    }

    fn rule(&self) -> &str {
        self.identifier.as_ref().unwrap_or(&self.name)
    }

    fn check(&self, file: &File, ids: &str) -> (SpecificationResult, Vec<Diagnostic>) {
        let candidates =
            self.entity().map_or_else(|| file.with_layout(|_| true), |entity| entity.candidates(file));
        let applies = |&instance: &Instance| {
            self.applicability.iter().all(|facet| facet.check().is_found(file, instance))
        };
        let failures: Vec<_> = candidates
            .into_par_iter()
            .filter(applies)
            .map(|instance| self.failures(file, instance))
            .collect();
        let applicable = failures.len();
        let passed = failures.iter().filter(|failures| failures.is_empty()).count();
        let mut findings: Vec<_> = failures.into_iter().flatten().collect();
        if applicable == 0 && self.cardinality == Cardinality::Required {
            let wanted = format!("an element with {}", self.selection());
            let message = format!("`{}` wants {wanted}; found none", finding::shortened(&self.name));
            let finding = Diagnostic::error(&codes::IDS_MISSING, message).at(Place::line(1));
            findings.push(self.explained(finding, wanted, "none".into(), None));
        }
        for finding in &mut findings {
            finding.details.insert("ids", ids.into());
            finding.details.insert("ids_line", self.line.into());
        }
        let result = SpecificationResult {
            ids: ids.into(),
            name: self.name.clone(),
            rule: self.rule().into(),
            met: findings.is_empty(),
            applicable,
            passed,
            failed: applicable - passed,
        };
        (result, findings)
    }

    fn selection(&self) -> String {
        Vec::from_iter(self.applicability.iter().map(|facet| facet.check().wanted())).join(" and ")
    }

    fn failures(&self, file: &File, instance: Instance) -> Vec<Diagnostic> {
        let failure = |code, wanted: String, found: String, instructions| {
            let what = format!("`{}` wants {wanted}; found {found}", finding::shortened(&self.name));
            self.explained(finding::about(instance, code, &what), wanted, found, instructions)
        };
        if self.cardinality == Cardinality::Prohibited {
            let wanted = format!("no element with {}", self.selection());
            return vec![failure(&codes::IDS_PROHIBITED, wanted, "this one".into(), None)];
        }
        let mut failures = Vec::new();
        for Requirement { facet, cardinality, instructions } in &self.requirements {
            let facet = facet.check();
            let wanted = match (cardinality, facet.standing(file, instance)) {
                (Cardinality::Required, Standing::Absent | Standing::Different) => facet.wanted(),
                (Cardinality::Optional, Standing::Different) => format!("{}, or none", facet.wanted()),
                (Cardinality::Prohibited, _) if facet.is_found(file, instance) => {
                    format!("anything but {}", facet.wanted())
                }
                _ => continue,
            };
            failures.push(failure(
                &codes::IDS_REQUIREMENT,
                wanted,
                facet.found(file, instance),
                instructions.as_deref(),
            ));
        }
        failures
    }

    fn explained(
        &self,
        finding: Diagnostic,
        wanted: String,
        found: String,
        instructions: Option<&str>,
    ) -> Diagnostic {
        let mut finding = finding
            .with_detail("rule", self.rule())
            .with_detail("rule_text", self.description.as_deref().unwrap_or(&self.name))
            .with_detail("specification", self.name.as_str())
            .with_detail("wanted", wanted)
            .with_detail("found", found);
        finding.help = instructions
            .or(self.instructions.as_deref())
            .filter(|text| !text.trim().is_empty())
            .map(finding::shortened);
        finding
    }
}
