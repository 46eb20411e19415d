//! From features to the text of instances.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::{Fault, ids::Ids};
use crate::xml::stream::{Node, Vocabulary};
use crate::{
    codes,
    gml::{
        lexical,
        measures::Stated,
        plan::{Class, Plan},
    },
};

pub(super) struct Translator<'a> {
    pub plan: &'a Plan<'a>,
    /// By the name of the element.
    entities: FxHashMap<&'a str, &'a Class<'a>>,
    pub ids: Ids,
    /// The name by which the document may refer to itself.
    pub file_name: &'a str,
    pub units: Stated,
    /// Where the innermost open feature starts.
    pub line: usize,
    instances: Vec<(usize, String)>,
    faults: Vec<Fault>,
    left_out: IndexMap<String, usize>,
}

/// The text of each instance with its line, and what was left out.
type Translated = (Vec<(usize, String)>, Vec<(String, usize)>);

impl<'a> Translator<'a> {
    /// `stated` are the instances that stand in metadata.
    pub fn new(plan: &'a Plan<'a>, file_name: &'a str, stated: &[(usize, String)]) -> Self {
        let mut ids = Ids::default();
        let numbers =
            stated.iter().filter_map(|(_, text)| text.strip_prefix('#')?.split('=').next()?.parse().ok());
        numbers.for_each(|number| ids.reserve(number));
        let entities =
            plan.entities().map(|(id, class)| (plan.mapping.names(id).element.as_str(), class)).collect();
        Self {
            plan,
            entities,
            ids,
            file_name,
            units: Stated::default(),
            line: 0,
            instances: Vec::new(),
            faults: Vec::new(),
            left_out: IndexMap::new(),
        }
    }

    pub fn is_feature(&self, node: &Node) -> bool {
        node.vocabulary == Vocabulary::Other && self.entities.contains_key(&*node.name)
    }

    /// For an element outside all features. One with an id was meant to be a feature.
    pub fn pass_over(&mut self, node: &Node) {
        if node.vocabulary == Vocabulary::Other && node.id.is_some() && !super::is_wrapper(node) {
            self.unknown_feature(node);
        }
    }

    pub fn unknown_feature(&mut self, node: &Node) {
        self.fault(node, format!("{} has no feature type `{}`", self.plan.model.name(), node.name));
    }

    pub fn fault(&mut self, node: &Node, message: String) {
        const MOST_FAULTS: usize = 1000;
        if self.faults.len() < MOST_FAULTS {
            self.faults.push(Fault::new(&codes::BAD_GML, node.line, message));
        }
    }

    /// Gives its id.
    pub fn feature(&mut self, node: &Node) -> String {
        let class = self.entities[&*node.name];
        let id = node.id.clone().unwrap_or_else(|| self.ids.invent());
        let outer_line = std::mem::replace(&mut self.line, node.line);
        let mut text = String::new();
        self.ids.write(&mut text, &id, None);
        let mut values = vec![String::from("$"); class.length];
        let metadata = node.children.iter().flat_map(|own| &own.children).flat_map(|own| &own.children);
        let exact: Vec<_> = metadata.filter(|own| own.vocabulary == Vocabulary::Tenon).collect();
        for field in &class.fields {
            let Some((_, position)) = field.property else { continue };
            let (name, value) = (field.element.name(), &mut values[position]);
            let elements: Vec<_> = node
                .children
                .iter()
                .filter(|own| own.vocabulary == Vocabulary::Other && own.name == name)
                .collect();
            // Someone who has put a real value in the place of a stand-in means that one.
            let is_unedited = |_: &_| elements.is_empty() || elements.iter().copied().any(holds_stand_in);
            match exact.iter().find(|own| own.id.as_deref() == Some(name)).filter(is_unedited) {
                Some(stated) => *value = stated.text.trim().replace('\n', ""),
                None if elements.is_empty() && field.is_derived => *value = "*".into(),
                None if elements.is_empty() && !field.is_empty_if_absent(self.plan.model) => {}
                None => {
                    value.clear();
                    self.level(value, field, 0, &elements);
                }
            }
        }
        self.line = outer_line;
        self.account_for_children(node, class);
        self.instances.push((node.line, format!("{text}={}({});", class.keyword, values.join(","))));
        id
    }

    fn account_for_children(&mut self, node: &Node, class: &Class) {
        for child in &node.children {
            match child.vocabulary {
                Vocabulary::Other if class.fields.iter().all(|field| field.element.name() != child.name) => {
                    self.fault(child, format!("`{}` has no property `{}`", node.name, child.name));
                }
                Vocabulary::Gml if !matches!(&*child.name, "metaDataProperty" | "boundedBy") => {
                    *self.left_out.entry(format!("gml:{} element", child.name)).or_default() += 1;
                }
                _ => {}
            }
        }
    }

    pub fn finish(mut self) -> Result<Translated, Vec<Fault>> {
        let undeclared =
            |(id, line)| Fault::new(&codes::BAD_GML, line, format!("no feature has the id `{id}`"));
        self.faults.extend(self.ids.undeclared().map(undeclared));
        if !self.faults.is_empty() {
            self.faults.sort_by_key(|fault| fault.1);
            return Err(self.faults);
        }
        self.instances.iter_mut().for_each(|(_, text)| self.ids.settle(text));
        Ok((self.instances, self.left_out.into_iter().collect()))
    }
}

fn holds_stand_in(node: &Node) -> bool {
    if node.children.is_empty() {
        lexical::may_be_stand_in(&node.text)
    } else {
        node.children.iter().any(holds_stand_in)
    }
}
