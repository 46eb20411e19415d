//! The types of a model, in the form that values are compared with.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_model::{ClassifierId, Kind, Model};

/// A set of classifiers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Classifiers(Vec<u64>);

impl Classifiers {
    #[inline]
    pub fn contains(&self, id: ClassifierId) -> bool {
        self.0.get(id.index() / 64).is_some_and(|word| word >> (id.index() % 64) & 1 == 1)
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(word, other_word)| word & other_word != 0)
    }
}

impl FromIterator<ClassifierId> for Classifiers {
    fn from_iter<I: IntoIterator<Item = ClassifierId>>(ids: I) -> Self {
        let mut words = Vec::new();
        for id in ids {
            words.resize(words.len().max(id.index() / 64 + 1), 0);
            words[id.index() / 64] |= 1 << (id.index() % 64);
        }
        Self(words)
    }
}

/// What is worked out once about a classifier.
#[derive(Debug, Default)]
pub(crate) struct TypeFacts {
    /// For an enumeration, its values in upper case.
    pub literals: FxHashSet<String>,
    /// For a select, the entities and the types that it can hold.
    pub alternatives: Classifiers,
    /// The selects that have it as a member, and the types that are other names for those.
    selects: Vec<ClassifierId>,
    /// Those of its lineage that have WHERE rules.
    pub ruled: Vec<ClassifierId>,
}

#[derive(Debug)]
pub(crate) struct Types {
    facts: Vec<TypeFacts>,
    by_name: FxHashMap<String, ClassifierId>,
}

impl Types {
    pub fn new(model: &Model) -> Self {
        let mut facts: Vec<_> = model.classifiers().map(|_| TypeFacts::default()).collect();
        let mut by_name = FxHashMap::default();
        for id in model.classifiers() {
            by_name.entry(model[id].express_name.to_ascii_uppercase()).or_insert(id);
            let type_facts = &mut facts[id.index()];
            type_facts.ruled =
                model.lineage(id).into_iter().filter(|&id| !model[id].domain_rules.is_empty()).collect();
            match model[id].kind {
                Kind::Enumeration(..) => {
                    type_facts.literals = model
                        .literals(id)
                        .iter()
                        .map(|literal| literal.express_name.to_ascii_uppercase())
                        .collect();
                }
                Kind::Union(_) => {
                    type_facts.alternatives = model.alternatives(id).into_iter().collect();
                    for member in
                        model.members(id).into_iter().filter_map(|member| model[member].value.classifier())
                    {
                        facts[member.index()].selects.push(id);
                    }
                }
                Kind::Specialized(underlying)
                    if matches!(model[model.underlying(id)].kind, Kind::Union(_)) =>
                {
                    facts[underlying.index()].selects.push(id);
                }
                _ => {}
            }
        }
        Self { facts, by_name }
    }

    #[inline]
    pub fn facts(&self, id: ClassifierId) -> &TypeFacts {
        &self.facts[id.index()]
    }

    /// The entity or type with this name, in any letter case.
    pub fn named(&self, name: &str) -> Option<ClassifierId> {
        self.by_name.get(name).or_else(|| self.by_name.get(&name.to_ascii_uppercase())).copied()
    }

    /// These, followed by every select that can hold one of them.
    pub fn with_selects(&self, mut types: Vec<ClassifierId>) -> Vec<ClassifierId> {
        let mut next = 0;
        while let Some(&id) = types.get(next) {
            for select in &self.facts(id).selects {
                if !types.contains(select) {
                    types.push(*select);
                }
            }
            next += 1;
        }
        types
    }
}
