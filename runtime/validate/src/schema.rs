//! A model, prepared for checking instances against it.

use std::{
    hash::Hash,
    sync::{Arc, OnceLock},
};

use rustc_hash::FxHashMap;
use tenon_base::{Diagnostic, Error};
use tenon_compiler::{Erratum, Loaded, Loader};
use tenon_model::{
    ClassifierId, Model, PropertyId,
    rules::{Formula, Program, Shape, Symbol},
};
use tenon_step::Dictionary;

use crate::{check::invariants, class::Class, ifc::Version, types::Types};

pub(crate) struct Schema {
    pub model: Model,
    pub types: Types,
    pub dictionary: Arc<Dictionary>,
    /// Whether the model came with all of its rules.
    pub has_rules: bool,
    pub program: Arc<Program>,
    /// These three have positions in the lists of the program.
    domain_rules: FxHashMap<ClassifierId, usize>,
    derivations: FxHashMap<PropertyId, usize>,
    shapes: FxHashMap<PropertyId, usize>,
    /// What was lost or guessed in loading the rules, which each report repeats.
    pub of_loading: Vec<Diagnostic>,
    pub symbols: FxHashMap<String, Symbol>,
    /// By symbol, as a file spells an enumeration value.
    pub upper_symbols: Vec<String>,
    /// Each with the schema as it would be without it, once that is needed.
    errata: Vec<(Erratum, OnceLock<Option<Box<Self>>>)>,
    /// An attribute of each name, for showing the name.
    spellings: OnceLock<FxHashMap<Symbol, PropertyId>>,
    /// By classifier.
    classes: Vec<OnceLock<Box<Class>>>,
}

impl Schema {
    /// Takes a loader, and what that has loaded.
    pub fn prepare(loader: &Loader, loaded: Loaded) -> Result<Self, Error> {
        let errata =
            loader.errata(&loaded.model)?.into_iter().map(|erratum| (erratum, OnceLock::new())).collect();
        Ok(Self { errata, of_loading: invariants::of_loading(&loaded.warnings), ..Self::new(loaded.model)? })
    }

    fn new(model: Model) -> Result<Self, Error> {
        // Every edition of IFC has rules, so a file without any only poses as one.
        let poses_as_ifc = Version::of(model.name()).is_some() && !model.has_rule_bodies();
        let program = Arc::clone(model.program()?);
        Ok(Self {
            types: Types::new(&model),
            dictionary: tenon_formats::dictionary(&model),
            has_rules: !model.is_structure_only() && !poses_as_ifc,
            of_loading: Vec::new(),
            domain_rules: positions(&program.domain_rules),
            derivations: positions(&program.derivations),
            shapes: positions(&program.shapes),
            symbols: program.symbols.iter().cloned().zip((0..).map(Symbol)).collect(),
            upper_symbols: program.symbols.iter().map(|symbol| symbol.to_ascii_uppercase()).collect(),
            program,
            errata: Vec::new(),
            spellings: OnceLock::new(),
            classes: model.parts().classifier_ids().map(|_| OnceLock::new()).collect(),
            model,
        })
    }

    /// The WHERE rules of a classifier. A model that came without its rules has none.
    #[inline]
    pub fn domain_rules(&self, owner: ClassifierId) -> &[Formula] {
        self.domain_rules.get(&owner).map_or(&[], |&position| &self.program.domain_rules[position].1)
    }

    #[inline]
    pub fn derivation(&self, property: PropertyId) -> Option<&Formula> {
        Some(&self.program.derivations[*self.derivations.get(&property)?].1)
    }

    /// The type of a property that has an aggregate.
    #[inline]
    pub fn shape(&self, property: PropertyId) -> Option<&Formula<Shape>> {
        Some(&self.program.shapes[*self.shapes.get(&property)?].1)
    }

    /// The class of the instances of just this entity.
    pub fn class(&self, entity: ClassifierId) -> &Class {
        self.classes[entity.index()].get_or_init(|| Class::of(self, &[entity]).into())
    }

    /// What each erratum of this rule says, with the schema as it would be without it.
    pub fn mended(&self, rule: &str) -> impl Iterator<Item = (&str, &Self)> {
        let errata = self
            .errata
            .iter()
            .filter(|(erratum, _)| erratum.rules.iter().any(|affected| affected.eq_ignore_ascii_case(rule)));
        // An erratum whose mended schema does not load excuses nothing, so the finding stays an error.
        errata.filter_map(|(erratum, mended)| {
            let mended = mended.get_or_init(|| Self::new(erratum.mended(&self.model)).ok().map(Box::new));
            Some((erratum.says.as_str(), mended.as_deref()?))
        })
    }

    /// `Entity.Label`, or the position of a rule that has no label.
    pub fn rule_name(owner: &str, label: Option<&String>, position: usize) -> String {
        label.map_or_else(|| format!("{owner}.{}", position + 1), |label| format!("{owner}.{label}"))
    }

    /// The name of an attribute as the schema spells it.
    pub fn spelling(&self, symbol: Symbol) -> &str {
        let name = &self.program.symbols[symbol.0 as usize];
        let properties = self.model.classifiers().flat_map(|id| &self.model[id].properties);
        let spellings = self.spellings.get_or_init(|| {
            let symbol = |name: &str| self.symbols.get(&name.to_ascii_lowercase()).copied();
            properties.filter_map(|&id| Some((symbol(&self.model[id].express_name)?, id))).collect()
        });
        spellings.get(&symbol).map_or(name, |&id| &self.model[id].express_name)
    }

    /// As TYPEOF gives it.
    pub fn type_name(&self, id: ClassifierId) -> String {
        let model = &self.model;
        let has_schemas = model.packages().any(|package| !model[package].imports.is_empty());
        let schema = if has_schemas { model[id].package } else { model.root() };
        format!("{}.{}", model[schema].express_name, model[id].express_name).to_ascii_uppercase()
    }
}

fn positions<K: Copy + Eq + Hash, V>(list: &[(K, V)]) -> FxHashMap<K, usize> {
    list.iter().map(|(key, _)| *key).zip(0..).collect()
}
