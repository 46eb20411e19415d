//! Known mistakes in published schemas: `errata.toml`.

use serde::Deserialize;
use tenon_base::{Diagnostic, Error, diagnostic::codes};
use tenon_model::Model;

use super::DataFiles;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Errata {
    #[serde(default)]
    erratum: Vec<Erratum>,
}

/// A known mistake in a published schema.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Erratum {
    schemas: Vec<String>,
    /// What the mistake is.
    pub says: String,
    /// The rules that it can make fail, each as `Entity.Label`.
    pub rules: Vec<String>,
    #[serde(rename = "mend")]
    corrections: Vec<Correction>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Correction {
    within: String,
    wrong: String,
    right: String,
}

impl DataFiles {
    pub fn errata(&self, model: &Model) -> Result<Vec<Erratum>, Error> {
        let mut errata = self.read::<Errata>("errata.toml")?.map_or_else(Vec::new, |(file, _)| file.erratum);
        errata
            .retain(|erratum| erratum.schemas.iter().any(|schema| schema.eq_ignore_ascii_case(model.name())));
        Ok(errata)
    }
}

impl Erratum {
    /// The model with the text of its code corrected.
    pub(crate) fn apply(&self, model: &Model) -> Model {
        let mut mended = model.clone();
        for correction in &self.corrections {
            for code in mended.code_mut(&correction.within) {
                correction.apply(code);
            }
        }
        mended
    }

    /// Whether a warning is about the mistake itself.
    pub(crate) fn is_shown_by(&self, warning: &Diagnostic) -> bool {
        let message = warning.message.to_ascii_uppercase();
        let is_about = |correction: &Correction| {
            if warning.is_of_types() {
                warning.details.get("declaration").is_some_and(|name| *name == *correction.within)
            } else {
                *warning.code == codes::UNKNOWN_NAME_STRING && message.contains(&correction.wrong)
            }
        };
        self.corrections.iter().any(is_about)
    }
}

impl Correction {
    fn apply(&self, code: &mut String) {
        let essence = |text: &str| -> Vec<_> {
            let letters = text.char_indices().filter(|(_, letter)| !letter.is_whitespace());
            letters.map(|(at, letter)| (at..at + letter.len_utf8(), letter.to_ascii_uppercase())).collect()
        };
        let letters = essence(code);
        let wrong = essence(&self.wrong);
        let is_wrong = |run: &&[(_, char)]| {
            run.iter().map(|(_, letter)| letter).eq(wrong.iter().map(|(_, letter)| letter))
        };
        if let Some(run) = letters.windows(wrong.len().max(1)).find(is_wrong) {
            code.replace_range(run[0].0.start..run[run.len() - 1].0.end, &self.right);
        }
    }
}
