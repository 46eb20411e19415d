//! Any value of a store as JSON, for what only serves the way back.
//!
//! A node is an array of its name, its attributes and its content. A string or a number is itself. All else is an object
//! that says what it is. A name has the prefix of its document.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use serde_json::{Map, Value as Json, json};
use tenon_base::xml::{Name, XML, XSI, is_blank};
use tenon_step::{Annotations, Entry, Id, Node, Value, Values};

use super::{Damaged, Hidden};
use crate::gml::names::annotation;

/// Has the id of a record that stands in this place.
pub(crate) const INLINE: &str = "inline";
/// Has how many coordinates of a geometry stand in this place.
pub(crate) const NUMBERS: &str = "numbers";
/// Stands for the records that nothing else holds. It has the name of the element around each, if they have one.
pub(crate) const MEMBERS: &str = "members";

pub(crate) fn node(
    name: String,
    attributes: Map<String, Json>,
    content: impl IntoIterator<Item = Json>,
) -> Json {
    [name.into(), attributes.into()].into_iter().chain(content).collect()
}

/// Gives the name of a node without its namespace.
pub(crate) fn local(tree: &Json) -> Option<&str> {
    tree.as_array()?.first()?.as_str()?.rsplit([':', '}']).next()
}

/// Whether an attribute of a node is an id, by its name with a prefix or a namespace.
pub(super) fn is_id(attribute: &str) -> bool {
    attribute.ends_with(":id") || attribute.ends_with("}id")
}

pub(crate) fn content(tree: &Json) -> &[Json] {
    tree.as_array().and_then(|parts| parts.get(2..)).unwrap_or_default()
}

/// Calls `visit` for a tree and for all within it.
pub(crate) fn for_each<'t>(tree: &'t Json, visit: &mut impl FnMut(&'t Json)) {
    visit(tree);
    match tree {
        Json::Array(parts) => parts.iter().for_each(|part| for_each(part, visit)),
        Json::Object(parts) => parts.values().for_each(|part| for_each(part, visit)),
        _ => {}
    }
}

/// Gives the id of the record that stands in the place of a tree.
pub(crate) fn inline(tree: &Json) -> Option<&str> {
    tree.as_object().filter(|parts| parts.len() == 1)?.get(INLINE)?.as_str()
}

/// Makes trees.
pub(super) struct Encoder<'e> {
    /// The prefix of each namespace that has one.
    pub prefixes: &'e FxHashMap<String, String>,
    pub id_of: &'e dyn Fn(Id) -> String,
}

impl Encoder<'_> {
    pub fn name(&self, expanded: &str) -> String {
        let (namespace, local) = Name::split(expanded);
        self.prefixes.get(namespace).map_or_else(|| expanded.into(), |prefix| [prefix, ":", local].concat())
    }

    pub fn entry(&self, entry: Entry) -> Json {
        let value = self.bare(entry);
        if entry.is_annotated() {
            json!({ "value": value, "with": self.attributes(entry.annotations()) })
        } else {
            value
        }
    }

    /// Gives the tree of a value without what is said of it.
    pub fn bare(&self, entry: Entry) -> Json {
        match entry.value() {
            Value::Null => Json::Null,
            Value::Derived => json!({ "derived": true }),
            Value::Integer(integer) => json!({ "integer": integer }),
            Value::Real(real) => real.into(),
            Value::String(text) => text.into(),
            Value::Binary(digits) => json!({ "binary": digits }),
            Value::Enumeration(keyword) => json!({ "enumeration": keyword }),
            Value::Reference(id) if entry.is_inline() => json!({ INLINE: (self.id_of)(id) }),
            Value::Reference(id) => json!({ "reference": (self.id_of)(id) }),
            Value::List(members) => {
                json!({ "list": Json::from_iter(members.entries().map(|member| self.entry(member))) })
            }
            Value::Typed(typed) => json!({ "type": typed.name(), "of": self.entry(typed.entry()) }),
            Value::Link(address) => json!({ "link": address }),
            Value::Node(inner) => self.node(inner),
        }
    }

    pub fn node(&self, inner: Node) -> Json {
        self.node_with(inner, Self::parts(inner).map(|part| self.entry(part)))
    }

    pub fn node_with(&self, inner: Node, content: impl IntoIterator<Item = Json>) -> Json {
        node(self.name(inner.name()), self.attributes(inner.attributes()), content)
    }

    /// Gives the content of a node without its indentation.
    pub fn parts(inner: Node<'_>) -> impl Iterator<Item = Entry<'_>> {
        let content = inner.content();
        let is_mixed = content.len() == 1
            || content.iter().any(|part| matches!(part, Value::String(text) if !is_blank(text)));
        let is_indentation = move |part: &Entry| {
            !is_mixed && matches!(part.value(), Value::String(text) if text.contains('\n'))
        };
        content.entries().filter(move |part| !is_indentation(part))
    }

    pub fn attributes(&self, annotations: Annotations) -> Hidden {
        let texts = annotations.iter().filter_map(|(name, value)| {
            if let Value::String(text) = value { Some((name, text)) } else { None }
        });
        texts.map(|(name, text)| (self.name(name), text.into())).collect()
    }
}

/// Makes values of trees. It checks each name, as those become markup.
pub(super) struct Decoder {
    pub prefixes: IndexMap<String, String>,
    /// The namespace of each name that it has met.
    pub namespaces: IndexSet<String>,
    expanded: FxHashMap<String, String>,
}

impl Decoder {
    pub fn new(prefixes: IndexMap<String, String>) -> Result<Self, Damaged> {
        let is_legal = |prefix: &String| prefix.is_empty() || is_name(prefix);
        if !prefixes.keys().all(is_legal) {
            return Err(Damaged);
        }
        Ok(Self { prefixes, namespaces: IndexSet::new(), expanded: FxHashMap::default() })
    }

    pub fn name(&mut self, short: &str) -> Result<String, Damaged> {
        if let Some(known) = self.expanded.get(short) {
            return Ok(known.clone());
        }
        let (namespace, local) = match short.split_once(':') {
            Some((prefix, local)) if !short.starts_with('{') => {
                (self.prefixes.get(prefix).ok_or(Damaged)?.as_str(), local)
            }
            _ => Name::split(short),
        };
        if !(is_name(local) || short.is_empty()) {
            return Err(Damaged);
        }
        if !matches!(namespace, "" | XML) {
            self.namespaces.insert(namespace.into());
        }
        let expanded = Name::new(namespace, local).expanded().to_owned();
        self.expanded.insert(short.into(), expanded.clone());
        Ok(expanded)
    }

    /// Gives those members that are attributes, by their expanded names.
    pub fn attributes<'t>(&mut self, stated: &'t Hidden) -> Result<Vec<(String, &'t str)>, Damaged> {
        let mut attributes = Vec::new();
        for (name, value) in stated.iter().filter(|(name, _)| annotation::is_attribute(name)) {
            let Some(text) = value.as_str() else { continue };
            let name = self.name(name)?;
            if Name::split(&name) == (XSI, "type") && text.starts_with('{') {
                self.namespaces.insert(Name::split(text).0.into());
            }
            attributes.push((name, text));
        }
        Ok(attributes)
    }

    /// Adds one value. `number_of` gives the instance for the id of a record.
    pub fn push(
        &mut self,
        tree: &Json,
        number_of: &dyn Fn(&str) -> Option<Id>,
        out: &mut Values,
    ) -> Result<(), Damaged> {
        match tree {
            Json::Null => out.push(Value::Null),
            Json::Number(number) => out.push(Value::Real(number.as_f64().ok_or(Damaged)?)),
            Json::String(text) => out.push(Value::String(text)),
            Json::Array(parts) => self.push_node(parts, number_of, out)?,
            Json::Bool(_) => return Err(Damaged),
            Json::Object(parts) => self.push_described(parts, number_of, out)?,
        }
        Ok(())
    }

    /// Adds the value of an object that says what it is.
    fn push_described(
        &mut self,
        parts: &Map<String, Json>,
        number_of: &dyn Fn(&str) -> Option<Id>,
        out: &mut Values,
    ) -> Result<(), Damaged> {
        let text = |key: &str| parts.get(key).and_then(Json::as_str);
        if let (Some(value), Some(Json::Object(with))) = (parts.get("value"), parts.get("with")) {
            self.push(value, number_of, out)?;
            let hints = [annotation::SPELLING, annotation::MEMBER]
                .map(|hint| Some((hint.to_owned(), with.get(hint)?.as_str()?)));
            let mut annotations = self.attributes(with)?;
            annotations.extend(hints.into_iter().flatten());
            out.annotate(pairs(&annotations));
        } else if let (Some(name), Some(value)) = (text("type"), parts.get("of")) {
            out.push_typed(name, |inner| self.push(value, number_of, inner))?;
        } else if let Some(Json::Array(members)) = parts.get("list") {
            out.push_list(|list| members.iter().try_for_each(|member| self.push(member, number_of, list)))?;
        } else if let Some(id) = text(INLINE) {
            out.push_inline(number_of(id).ok_or(Damaged)?);
        } else if let Some(id) = text("reference") {
            out.push(number_of(id).map_or(Value::Link(&format!("#{id}")), Value::Reference));
        } else {
            let simple = [
                text("binary").map(Value::Binary),
                text("enumeration").map(Value::Enumeration),
                text("link").map(Value::Link),
            ];
            let others = [
                parts.get("integer").and_then(Json::as_i64).map(Value::Integer),
                parts.get("derived").map(|_| Value::Derived),
            ];
            out.push(simple.into_iter().chain(others).flatten().next().ok_or(Damaged)?);
        }
        Ok(())
    }

    fn push_node(
        &mut self,
        parts: &[Json],
        number_of: &dyn Fn(&str) -> Option<Id>,
        out: &mut Values,
    ) -> Result<(), Damaged> {
        let [Json::String(name), Json::Object(attributes), content @ ..] = parts else { return Err(Damaged) };
        let (name, attributes) = (self.name(name)?, self.attributes(attributes)?);
        out.push_node(&name, pairs(&attributes), |inner| {
            content.iter().try_for_each(|part| self.push(part, number_of, inner))
        })
    }
}

pub(super) fn pairs<'t>(attributes: &'t [(String, &'t str)]) -> impl Iterator<Item = (&'t str, Value<'t>)> {
    attributes.iter().map(|(name, text)| (name.as_str(), Value::String(text)))
}

fn is_name(text: &str) -> bool {
    !text.is_empty()
        && text
            .chars()
            .all(|letter| !letter.is_ascii() || letter.is_ascii_alphanumeric() || "_-.".contains(letter))
}

/// Gives each text in a tree that stands under a wanted name, such as the value of an attribute.
pub(crate) fn texts_under(tree: &Json, is_wanted: impl Fn(&str) -> bool) -> Vec<String> {
    let mut texts = Vec::new();
    for_each(tree, &mut |part| {
        let wanted = part.as_object().into_iter().flatten().filter(|(name, _)| is_wanted(name));
        texts.extend(wanted.filter_map(|(_, text)| text.as_str()).map(String::from));
    });
    texts
}
