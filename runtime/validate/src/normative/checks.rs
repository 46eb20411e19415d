//! The checks of a rule file: for these instances, when this holds, then that must.

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Deserializer, de};

use super::{
    Breach,
    path::{Item, Path, Pattern, Walker},
};
use crate::ifc::{ByName, Version};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Check {
    pub versions: Option<Vec<Version>>,
    /// What it says, where that is more to the point than what its rule says.
    says: Option<String>,
    /// Without it, the check is about the file.
    #[serde(rename = "for")]
    subjects: Option<Path>,
    #[serde(default, deserialize_with = "one_or_more")]
    when: Vec<Condition>,
    /// Without any, each subject that meets `when` is at fault.
    #[serde(default, deserialize_with = "one_or_more")]
    then: Vec<Condition>,
}

/// What must hold of the items that a path leads to.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Condition {
    of: Path,
    least: Option<usize>,
    most: Option<usize>,
    all: Option<Vec<Pattern>>,
    any: Option<Vec<Pattern>>,
    none: Option<Vec<Pattern>>,
    /// Each is one of those that this path leads to.
    among: Option<Path>,
    #[serde(default)]
    alike: bool,
    #[serde(default)]
    distinct: bool,
}

/// An untagged enum would hide the place and the cause of a mistake.
fn one_or_more<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Condition>, D::Error> {
    struct Visitor;
    impl<'de> de::Visitor<'de> for Visitor {
        type Value = Vec<Condition>;

        fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
            f.write_str("a condition, or a list of them")
        }

        fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
            Ok(vec![Condition::deserialize(de::value::MapAccessDeserializer::new(map))?])
        }

        fn visit_seq<A: de::SeqAccess<'de>>(self, list: A) -> Result<Self::Value, A::Error> {
            Vec::deserialize(de::value::SeqAccessDeserializer::new(list))
        }
    }
    let conditions = deserializer.deserialize_any(Visitor)?;
    match conditions.iter().find(|condition| condition.is_empty()) {
        Some(empty) => Err(de::Error::custom(format!("the condition on `{}` asks nothing", empty.of))),
        None => Ok(conditions),
    }
}

impl Condition {
    fn is_empty(&self) -> bool {
        self.least.or(self.most).is_none()
            && self.patterns().next().is_none()
            && self.among.is_none()
            && !self.alike
            && !self.distinct
    }

    fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        [&self.all, &self.any, &self.none].into_iter().flatten().flatten()
    }

    /// The items that break it, which may be none at all; or None if it holds.
    fn offenders<'a>(&self, walker: &Walker<'a>, subject: Item<'a>) -> Option<Vec<Item<'a>>> {
        let mut items = walker.walk(&self.of, subject);
        let fits = |patterns: &[Pattern], item| patterns.iter().any(|pattern| pattern.fits(item));
        let is_wrong_as_a_whole = self.least.is_some_and(|least| items.len() < least)
            || self.most.is_some_and(|most| items.len() > most)
            || self.any.as_ref().is_some_and(|any| !items.iter().any(|&item| fits(any, item)))
            || (self.alike && items.iter().any(|item| *item != items[0]))
            || (self.distinct && FxHashSet::from_iter(items.iter().map(Item::to_string)).len() < items.len());
        if is_wrong_as_a_whole {
            return Some(items);
        }
        let among = self.among.as_ref().filter(|_| !items.is_empty()).map(|path| walker.walk(path, subject));
        items.retain(|&item| {
            self.all.as_ref().is_some_and(|all| !fits(all, item))
                || self.none.as_ref().is_some_and(|none| fits(none, item))
                || among.as_ref().is_some_and(|among| !among.contains(&item))
        });
        (!items.is_empty()).then_some(items)
    }

    fn found(&self, subject: Item, offenders: &[Item]) -> String {
        const MOST_SHOWN: usize = 4;
        let mut path = self.of.to_string();
        // Of a list of attributes, only those that the subject has are of interest.
        if let Item::Instance(instance) = subject
            && !path.contains(['.', '['])
        {
            let stated: Vec<_> = path.split('|').filter(|name| instance.get(name).is_some()).collect();
            if !stated.is_empty() {
                path = stated.join("|");
            }
        }
        let path = path.replace('|', " or ");
        let shown: indexmap::IndexSet<_> = offenders.iter().map(Item::to_string).collect();
        let more = if shown.len() > MOST_SHOWN { ", …" } else { "" };
        let shown = Vec::from_iter(shown.into_iter().take(MOST_SHOWN)).join(", ");
        match offenders.len() {
            0 => format!("no {path}"),
            1 => format!("{path} = {shown}"),
            count => format!("{count} of {path}: {shown}{more}"),
        }
    }
}

impl Check {
    pub fn names(&self) -> Vec<&str> {
        let mut names: Vec<_> = self.subjects.iter().flat_map(Path::names).collect();
        for condition in self.when.iter().chain(&self.then) {
            names.extend(condition.among.iter().chain([&condition.of]).flat_map(Path::names));
            names.extend(condition.patterns().filter_map(Pattern::declaration));
        }
        names
    }

    pub fn breaches<'a>(&'a self, walker: &Walker<'a>) -> Vec<Breach<'a>> {
        let mut subjects =
            self.subjects.as_ref().map_or(vec![Item::File], |path| walker.walk(path, Item::File));
        let mut seen = FxHashSet::default();
        subjects
            .retain(|subject| !matches!(subject, Item::Instance(instance) if !seen.insert(instance.index())));
        let breach = |subject: Item<'a>| {
            if self.when.iter().any(|condition| condition.offenders(walker, subject).is_some()) {
                return None;
            }
            let broken = |condition: &Condition| {
                Some(condition.found(subject, &condition.offenders(walker, subject)?))
            };
            let found =
                if self.then.is_empty() { String::new() } else { self.then.iter().find_map(broken)? };
            let instance = if let Item::Instance(instance) = subject { Some(instance) } else { None };
            Some(Breach::Broken { instance, says: self.says.as_deref(), found })
        };
        subjects.into_par_iter().with_min_len(256).filter_map(breach).collect()
    }
}
