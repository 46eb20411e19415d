//! The paths of a rule file, such as `IfcAlignment.Shapes[RepresentationIdentifier=Axis].Items`.

use std::{collections::BTreeMap, fmt};

use rustc_hash::FxHashSet;
use serde::Deserialize;
use tenon_step::{Instance, Value};

use crate::{
    check::finding::shortened,
    ifc::{self, ByName, File},
    limits,
};

/// The names that a rule file gives to paths.
pub(super) type Steps = BTreeMap<String, Path>;

/// What a path leads to.
#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    /// Where a path starts whose first step is an entity.
    File,
    Instance(Instance<'a>),
    Value(Value<'a>),
}

impl PartialEq for Item<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Instance(one), Self::Instance(other)) => one.index() == other.index(),
            (Self::Value(one), Self::Value(other)) => one == other,
            _ => false,
        }
    }
}

impl fmt::Display for Item<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File => f.write_str("the file"),
            Self::Instance(instance) => write!(f, "{} {}", instance.id(), instance.class()),
            Self::Value(value) => f.write_str(&shortened(&value.to_string())),
        }
    }
}

/// An entity with its subtypes, an entity with `!` for it alone, a type, a text that may end in `*`, or a number.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Pattern(pub String);

impl TryFrom<String> for Pattern {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if text.starts_with(['\'', '"']) || text.trim_end_matches('*').contains('*') {
            return Err(format!("`{text}` is no pattern: it takes no quotes, and a `*` only at its end"));
        }
        Ok(Self(text))
    }
}

impl Pattern {
    pub fn fits(&self, item: Item) -> bool {
        const ROUNDING: f64 = 1e-12;
        let pattern = self.0.as_str();
        match item {
            Item::File => false,
            Item::Instance(instance) => match pattern.strip_suffix('!') {
                Some(entity) => instance.class().eq_ignore_ascii_case(entity),
                None => instance.is(pattern),
            },
            Item::Value(Value::Typed(typed)) if typed.name().eq_ignore_ascii_case(pattern) => true,
            Item::Value(value) => match (ifc::text(value), ifc::number(value)) {
                (Some(text), _) => {
                    pattern.strip_suffix('*').map_or(text == pattern, |start| text.starts_with(start))
                }
                (_, Some(number)) => {
                    pattern.parse().is_ok_and(|wanted: f64| (number - wanted).abs() <= ROUNDING)
                }
                _ => false,
            },
        }
    }

    /// The entity or type that it names, if it looks like one.
    pub fn declaration(&self) -> Option<&str> {
        Some(self.0.trim_end_matches('!')).filter(|name| name.starts_with("Ifc") && !name.ends_with('*'))
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Path {
    text: String,
    steps: Vec<Step>,
}

#[derive(Clone, Debug)]
struct Step {
    /// It takes all of these ways.
    names: Vec<String>,
    repetition: Repetition,
    filters: Vec<Filter>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Repetition {
    Once,
    OnceOrMore,
    AnyNumber,
}

/// `[A|B]` keeps what is an A or a B, and `[Name=A|B]` what has such a value.
#[derive(Clone, Debug)]
struct Filter {
    attribute: Option<String>,
    patterns: Vec<Pattern>,
}

impl TryFrom<String> for Path {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let mut depth = 0;
        let is_end_of_step = |character| {
            depth += i32::from(character == '[') - i32::from(character == ']');
            character == '.' && depth == 0
        };
        let step = |step| Step::parse(step).ok_or_else(|| format!("`{step}` is no step of a path"));
        let steps = text.split(is_end_of_step).map(step).collect::<Result<_, _>>()?;
        Ok(Self { text: text.split_whitespace().collect::<Vec<_>>().join(" ").replace(" |", "|"), steps })
    }
}

impl Step {
    fn parse(text: &str) -> Option<Self> {
        let mut parts = text.trim().split('[');
        let head = parts.next()?;
        let (head, repetition) = match (head.strip_suffix('+'), head.strip_suffix('*')) {
            (Some(head), _) => (head, Repetition::OnceOrMore),
            (_, Some(head)) => (head, Repetition::AnyNumber),
            _ => (head, Repetition::Once),
        };
        let names: Vec<_> = head.split('|').map(|name| name.trim().to_owned()).collect();
        let is_name = |name: &String| {
            let name = name.trim_end_matches('!');
            !name.is_empty()
                && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
        };
        let filter = |part: &str| {
            let part = part.strip_suffix(']')?;
            let (attribute, values) = part
                .split_once('=')
                .map_or((None, part), |(name, values)| (Some(name.trim().into()), values));
            Some(Filter {
                attribute,
                patterns: values
                    .split('|')
                    .map(|value| value.trim().to_owned().try_into().ok())
                    .collect::<Option<_>>()?,
            })
        };
        let filters = parts.map(filter).collect::<Option<_>>()?;
        names.iter().all(is_name).then_some(Self { names, repetition, filters })
    }
}

impl Filter {
    fn keeps(&self, item: Item) -> bool {
        let fits = |item| self.patterns.iter().any(|pattern| pattern.fits(item));
        match (&self.attribute, item) {
            (None, _) => fits(item),
            (Some(attribute), Item::Instance(instance)) => {
                instance.get(attribute).is_some_and(|value| fits(Item::Value(value)))
            }
            (Some(_), _) => false,
        }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Path {
    /// The entities, types, attributes and steps that it names.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for step in &self.steps {
            names.extend(step.names.iter().map(|name| name.trim_end_matches('!')));
            for Filter { attribute, patterns } in &step.filters {
                match attribute {
                    Some(attribute) => names.push(attribute),
                    None => names.extend(patterns.iter().map(|pattern| pattern.0.trim_end_matches('!'))),
                }
            }
        }
        names.retain(|name| !matches!(*name, "self" | "class" | "first" | "last"));
        names
    }
}

pub(super) struct Walker<'a> {
    pub file: &'a File<'a>,
    pub steps: &'a Steps,
}

impl<'a> Walker<'a> {
    pub fn walk(&self, path: &Path, start: Item<'a>) -> Vec<Item<'a>> {
        self.walk_at(path, start, 0)
    }

    fn walk_at(&self, path: &Path, start: Item<'a>, depth: usize) -> Vec<Item<'a>> {
        let mut items = vec![start];
        for step in &path.steps {
            items = match step.repetition {
                _ if step.names == ["first"] => items.into_iter().take(1).collect(),
                _ if step.names == ["last"] => items.pop().into_iter().collect(),
                Repetition::Once => self.take(step, &items, depth),
                Repetition::OnceOrMore => self.repeat(step, self.take(step, &items, depth), depth),
                Repetition::AnyNumber => self.repeat(step, items, depth),
            };
            items.retain(|&item| step.filters.iter().all(|filter| filter.keeps(item)));
        }
        items
    }

    fn repeat(&self, step: &Step, mut frontier: Vec<Item<'a>>, depth: usize) -> Vec<Item<'a>> {
        let mut seen = FxHashSet::default();
        let mut items = Vec::new();
        while !frontier.is_empty() {
            frontier.retain(|item| matches!(item, Item::Instance(instance) if seen.insert(instance.index())));
            items.extend(&frontier);
            frontier = self.take(step, &frontier, depth);
        }
        items
    }

    fn take(&self, step: &Step, items: &[Item<'a>], depth: usize) -> Vec<Item<'a>> {
        let mut reached = Vec::new();
        for &item in items {
            for name in &step.names {
                match (self.steps.get(name), item) {
                    // The rule file is refused if its steps go round in a circle.
                    (Some(path), _) if depth < limits::NAMED_STEPS => {
                        reached.extend(self.walk_at(path, item, depth + 1))
                    }
                    (None, Item::File) => {
                        reached.extend(self.instances(name).into_iter().map(Item::Instance))
                    }
                    (None, Item::Instance(instance)) => self.attribute(instance, name, &mut reached),
                    _ => {}
                }
            }
        }
        reached
    }

    fn instances(&self, entity: &str) -> Vec<Instance<'a>> {
        match entity.strip_suffix('!') {
            Some(entity) => self.file.with_layout(|layout| layout.name().eq_ignore_ascii_case(entity)),
            None => self.file.all(entity),
        }
    }

    fn attribute(&self, instance: Instance<'a>, name: &str, reached: &mut Vec<Item<'a>>) {
        match (name, instance.value(name)) {
            ("self", _) => reached.push(Item::Instance(instance)),
            ("class", _) => reached.push(Item::Value(Value::String(instance.class()))),
            (_, Some(value)) => self.add(value, reached),
            (_, None) => reached.extend(self.file.inverse(instance, name).into_iter().map(Item::Instance)),
        }
    }

    fn add(&self, value: Value<'a>, reached: &mut Vec<Item<'a>>) {
        match value {
            Value::Null | Value::Derived => {}
            Value::Reference(id) => reached.extend(self.file.store().get(id).map(Item::Instance)),
            Value::List(members) => members.iter().for_each(|member| self.add(member, reached)),
            _ => reached.push(Item::Value(value)),
        }
    }
}
