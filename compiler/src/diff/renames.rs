//! Guesses which added thing a removed one has become.

use rustc_hash::FxHashSet;
use tenon_model::{ClassifierId, Model};

/// On a scale from 0 to 1.
const LEAST_LIKENESS: f64 = 0.7;

/// For each removed thing its best match, where no other matches that one better.
fn best_matches(removed: usize, added: usize, likeness: impl Fn(usize, usize) -> f64) -> Vec<Option<usize>> {
    let pairs = (0..removed).flat_map(|from| (0..added).map(move |to| (from, to)));
    let mut likely: Vec<_> = pairs
        .map(|(from, to)| (likeness(from, to), from, to))
        .filter(|(score, ..)| *score >= LEAST_LIKENESS)
        .collect();
    likely.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut matches = vec![None; removed];
    let mut taken = FxHashSet::default();
    for (_, from, to) in likely {
        if matches[from].is_none() && taken.insert(to) {
            matches[from] = Some(to);
        }
    }
    matches
}

fn name_likeness(old: &str, new: &str) -> f64 {
    strsim::normalized_levenshtein(&old.to_ascii_lowercase(), &new.to_ascii_lowercase())
}

pub(super) fn of_names(removed: &[&String], added: &[&String]) -> Vec<Option<String>> {
    let matches =
        best_matches(removed.len(), added.len(), |from, to| name_likeness(removed[from], added[to]));
    matches.into_iter().map(|best| best.map(|to| added[to].clone())).collect()
}

/// Goes by names and by what the two are made of, in equal parts.
pub(super) fn of_classifiers(
    old: &Model,
    removed: &[ClassifierId],
    new: &Model,
    added: &[ClassifierId],
) -> Vec<Option<String>> {
    let before: Vec<_> = removed.iter().map(|&id| features(old, id)).collect();
    let after: Vec<_> = added.iter().map(|&id| features(new, id)).collect();
    let likeness = |from: usize, to: usize| {
        let (was, is) = (&old[removed[from]], &new[added[to]]);
        let shared = before[from].intersection(&after[to]).count();
        let content = 2.0 * shared as f64 / (before[from].len() + after[to].len()).max(1) as f64;
        // Names alone would never reach the threshold, and are slow to compare.
        if was.stereotype() != is.stereotype() || content < 2.0 * LEAST_LIKENESS - 1.0 {
            return 0.0;
        }
        content.midpoint(name_likeness(&was.express_name, &is.express_name))
    };
    let matches = best_matches(removed.len(), added.len(), likeness);
    matches.into_iter().map(|best| best.map(|to| new[added[to]].express_name.clone())).collect()
}

/// The names of its properties, values, supertypes and subtypes.
fn features(model: &Model, id: ClassifierId) -> FxHashSet<String> {
    let classifier = &model[id];
    let relatives = classifier.generals().chain(model.specializations(id).iter().copied());
    let properties = classifier.properties.iter().map(|&property| &model[property].express_name);
    let names = properties.chain(classifier.own_literals().iter().map(|literal| &literal.name));
    names.chain(relatives.map(|id| &model[id].express_name)).map(|name| name.to_ascii_lowercase()).collect()
}
