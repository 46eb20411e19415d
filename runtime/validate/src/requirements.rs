//! What is asked of IFC beyond its schema: specifications in IDS, and the normative rules.

use std::path::{Path, PathBuf};

use tenon_base::{Diagnostic, Error, diagnostic::Code};
use tenon_scene::Scene;

use crate::{
    SpecificationResult, codes,
    ids::Ids,
    ifc::{File, Version},
    library::Library,
    normative::{self, Rules, family},
    population::Population,
    schema::Schema,
};

pub(crate) struct Requirements {
    ids: Vec<Ids>,
    normative: Option<Rules>,
    /// The user's own normative rules, if they are given and not asked for.
    idle_rules: Option<PathBuf>,
}

impl Requirements {
    /// `data` is the folder that may have more normative rules.
    pub fn load(ids: &[PathBuf], is_normative: bool, data: Option<&Path>) -> Result<Self, Error> {
        let rules_of_user = data.map(|folder| folder.join(normative::FILE)).filter(|file| file.is_file());
        Ok(Self {
            ids: ids.iter().map(|path| Ids::read(path)).collect::<Result<_, _>>()?,
            normative: is_normative.then(|| Rules::load(data)).transpose()?,
            idle_rules: rules_of_user.filter(|_| !is_normative),
        })
    }

    /// Whether a finding in `file` is in one of the IDS files.
    pub fn is_ids(&self, file: &str) -> bool {
        self.ids.iter().any(|ids| ids.file() == file)
    }

    /// The warning for rules that are given and not run.
    pub fn idle_rules(&self) -> Option<Diagnostic> {
        let file = self.idle_rules.as_ref()?.display();
        let message = format!("the rules of {file} are checked only with --normative");
        Some(Diagnostic::warning(&codes::RULES_NOT_RUN, message))
    }

    /// The finding for a denied name that no finding can have.
    pub fn idle_denial(&self, name: &str, schema: &Schema) -> Option<Diagnostic> {
        const LETTERS: usize = 3;
        let is_known = |code: &&Code| code.name.eq_ignore_ascii_case(name);
        let known_codes =
            [codes::ALL, tenon_formats::codes::ALL, tenon_base::diagnostic::codes::ALL].concat();
        let code = known_codes.iter().copied().find(is_known);
        let is_of = |category| code.is_some_and(|code| code.category == category);
        if !schema.has_rules
            && code.is_some_and(|code| [&codes::WHERE_RULE, &codes::GLOBAL_RULE].contains(&code))
        {
            // Ranges and lists of values are checked all the same.
            let message = format!("`{name}` is denied, and most such rules need the schema's EXPRESS file");
            return Some(Diagnostic::warning(&codes::RULES_NOT_RUN, message));
        }
        let data = self.idle_rules.as_deref().and_then(Path::parent);
        let reason = if needs_rules(name, schema) && !schema.has_rules {
            "the schema's EXPRESS file is not given"
        } else if is_of("normative") && self.normative.is_none() {
            "it is checked only with --normative"
        } else if is_of("ids") && self.ids.is_empty() {
            "it is checked only with --ids"
        } else if code.is_some()
            || is_of_schema(name, schema)
            || self.ids.iter().any(|ids| ids.has(name))
            || self.normative.as_ref().is_some_and(|rules| rules.has(name))
        {
            return None;
        } else if self.normative.is_none() && Rules::load(data).is_ok_and(|rules| rules.has(name)) {
            "it is checked only with --normative"
        } else if self.normative.is_some() && family(name).len() == LETTERS && name.len() > LETTERS {
            "there is no such rule"
        } else {
            // It may be meant for the files of another schema.
            let message =
                format!("`{name}` is denied, and is no code, nor a rule of {}", schema.model.name());
            let warning = Diagnostic::warning(&codes::RULES_NOT_RUN, message);
            return Some(warning.suggesting(name, known_codes.iter().map(|code| code.name)));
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
            let (of_specifications, failures) = ids.check(&file, built_in);
            results.extend(of_specifications);
            findings.extend(failures);
        }
        (findings, results)
    }
}

/// Whether it names a WHERE rule that a structure-only model does not hold.
fn needs_rules(name: &str, schema: &Schema) -> bool {
    let Some((owner, _)) = name.split_once('.') else { return false };
    schema.types.named(owner).is_some() && !is_of_schema(name, schema)
}

/// Whether it names a type, a global rule, or a rule or an attribute of one.
fn is_of_schema(name: &str, schema: &Schema) -> bool {
    let model = &schema.model;
    let (owner, member) = name.split_once('.').map_or((name, None), |(owner, member)| (owner, Some(member)));
    let Some(id) = schema.types.named(owner) else {
        return model.operations().any(|id| model[id].express_name.eq_ignore_ascii_case(owner));
    };
    let Some(member) = member else { return true };
    let where_labels = model[id].domain_rules.iter().filter_map(|rule| rule.label.as_ref());
    let unique_labels = model[id].unique_rules.iter().filter_map(|rule| rule.label.as_ref());
    let invariants = model[id].invariants.iter().map(|invariant| &invariant.name);
    member.parse::<usize>().is_ok()
        || model.property_named(id, member).is_some()
        || where_labels.chain(unique_labels).chain(invariants).any(|label| label.eq_ignore_ascii_case(member))
}
