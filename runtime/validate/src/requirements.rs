//! What is asked of IFC beyond its schema: specifications in IDS, and the normative rules.

use std::path::{Path, PathBuf};

use tenon_compiler::{Diagnostic, Error};
use tenon_scene::Scene;

use crate::{
    SpecificationResult, codes,
    ids::Ids,
    ifc::{File, Version},
    library::Library,
    normative::{Rules, family},
    population::Population,
};

pub(crate) struct Requirements {
    ids: Vec<Ids>,
    normative: Option<Rules>,
}

impl Requirements {
    /// `normative` is given if those rules are asked for, with the folder that may have more.
    pub fn load(ids: &[PathBuf], normative: Option<Option<&Path>>) -> Result<Self, Error> {
        Ok(Self {
            ids: ids.iter().map(|path| Ids::read(path)).collect::<Result<_, _>>()?,
            normative: normative.map(Rules::load).transpose()?,
        })
    }

    /// The error for a denied name that looks like a normative rule, and is none that is run.
    pub fn idle_denial(&self, name: &str) -> Option<Diagnostic> {
        const LETTERS: usize = 3;
        if family(name).len() != LETTERS {
            return None;
        }
        let reason = match &self.normative {
            Some(rules) if !rules.has(name) && name.len() > LETTERS => "there is no such rule",
            None if Rules::load(None).is_ok_and(|rules| rules.has(name)) => {
                "it is checked only with --normative"
            }
            _ => return None,
        };
        Some(Diagnostic::error(&codes::RULES_NOT_RUN, format!("`{name}` is denied, and {reason}")))
    }

    /// The error for a file that is no IFC, if anything is asked.
    pub fn refusal(&self) -> Option<Diagnostic> {
        let is_asked = !self.ids.is_empty() || self.normative.is_some();
        is_asked.then(|| {
            Diagnostic::error(
                &codes::RULES_NOT_RUN,
                "IDS and the normative rules are for IFC, and the file is of another schema",
            )
        })
    }

    pub fn check(
        &self,
        scene: &Scene,
        population: &Population,
        built_in: &Library,
    ) -> (Vec<Diagnostic>, Vec<SpecificationResult>) {
        let Some(refusal) = self.refusal() else { return Default::default() };
        let Some(version) = Version::of(population.schema.model.name()) else {
            return (vec![refusal], Vec::new());
        };
        let file = File::new(scene, population, version);
        let mut findings = self.normative.as_ref().map(|rules| rules.check(&file)).unwrap_or_default();
        let mut results = Vec::new();
        for ids in &self.ids {
            findings.extend(ids.audit(&file, built_in));
            for (result, failures) in ids.check(&file) {
                results.push(result);
                findings.extend(failures);
            }
        }
        (findings, results)
    }
}
