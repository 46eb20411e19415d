//! Checks the attributes of an element, and each simple value.

use tenon_base::xml::{Name, Tag, XSI, is_space};

use super::{
    Breach,
    walk::{Site, Walk},
};
use crate::gml::{
    names::{GmlTag, shown},
    xsd::{BuiltIn, Demand, Openness, Preset, Refusal, Simple, Type, quoted},
};

/// The text of an element, or of one of its attributes, with its type.
#[derive(Clone, Copy)]
pub(super) struct Value<'v> {
    pub text: &'v str,
    pub attribute: Option<&'v Name>,
    pub simple: &'v Simple,
    pub preset: Option<&'v Preset>,
}

impl Walk<'_, '_> {
    pub(super) fn attributes(&mut self, site: Site, tag: &Tag, content: &Type) {
        let grammar = self.grammar;
        for attribute in &tag.attributes {
            let name = &attribute.name;
            let wildcard = || content.any_attributes.iter().find(|wildcard| wildcard.allows(name));
            let own = content.attributes.iter().find(|declared| declared.name == *name);
            let demand = if own.is_none() { wildcard().map(|wildcard| wildcard.demand) } else { None };
            let global = demand.and_then(|_| grammar.global_attributes.get(name));
            match (own.or(global), demand) {
                (_, Some(Demand::Skip)) | (None, Some(Demand::Lax)) => {}
                (Some(declared), _) => {
                    let preset = declared.preset.as_ref();
                    let value = Value {
                        text: &attribute.value,
                        attribute: Some(name),
                        simple: &declared.text,
                        preset,
                    };
                    self.value(site, tag, value);
                }
                (None, Some(Demand::Strict)) if grammar.is_outside(name) => self.count_unchecked(tag),
                (None, _) => self.undeclared_attribute(site, tag, name, content.openness),
            }
        }
        for declared in content.attributes.iter().filter(|declared| declared.is_required) {
            if !tag.attributes.iter().any(|attribute| attribute.name == declared.name) {
                let fault = format!("the attribute `{}` is missing", shown(declared.name.expanded()));
                self.report(site, tag.line, Breach::Missing, fault);
            }
        }
    }

    fn undeclared_attribute(&mut self, site: Site, tag: &Tag, name: &Name, openness: Openness) {
        if name.namespace() == XSI
            && matches!(name.local(), "nil" | "type" | "schemaLocation" | "noNamespaceSchemaLocation")
        {
            return;
        }
        if openness == Openness::Closed {
            let fault =
                format!("`{}` has no attribute `{}`", shown(tag.name.expanded()), shown(name.expanded()));
            self.report(site, tag.line, Breach::Misplaced, fault);
        } else if name.is(self.grammar.gml, "id") {
            self.undeclared_id(site, tag);
        } else if openness == Openness::Outside {
            self.count_unchecked(tag);
        }
    }

    /// Checks the id of an element whose type is not at hand.
    pub(super) fn undeclared_id(&mut self, site: Site, tag: &Tag) {
        if let Some(text) = tag.id()
            && let Some(id_type) = BuiltIn::named("ID")
        {
            let name = Name::new(self.grammar.gml, "id");
            self.value(
                site,
                tag,
                Value { text, attribute: Some(&name), simple: &Simple::BuiltIn(id_type), preset: None },
            );
        }
    }

    /// Checks a value, and says whether it has no fault.
    pub(super) fn value(&mut self, site: Site, tag: &Tag, value: Value) -> bool {
        let Value { text, simple, .. } = value;
        let (breach, fault) = match (simple.check(text), value.preset) {
            (Err(Refusal::Unchecked), _) => {
                self.count_unchecked(tag);
                return true;
            }
            (Err(Refusal::Malformed(fault)), _) => (Breach::Malformed, fault),
            (Err(Refusal::NotListed(fault)), _) => (Breach::NotListed, fault),
            (Ok(()), Some(Preset::Fixed(fixed))) if !simple.are_equal(fixed, text) => {
                (Breach::NotListed, format!("{} is not the fixed value `{fixed}`", quoted(text)))
            }
            (Ok(()), _) => match self.earlier_holder(tag, value) {
                Some(line) => (Breach::RepeatedId, format!("{} is taken on line {line}", quoted(text))),
                None => return true,
            },
        };
        let fault = match value.attribute {
            Some(name) => format!("in `{}`, {fault}", shown(name.expanded())),
            None => fault,
        };
        self.report(site, tag.line, breach, fault);
        false
    }

    /// Notes a value that is an id. If an earlier element has that too, it gives the line of that.
    fn earlier_holder(&mut self, tag: &Tag, value: Value) -> Option<usize> {
        if !value.simple.is_id() {
            return None;
        }
        let entity = self.checker.plan.entity(&tag.name).map(|class| class.id);
        self.ids.declare(value.text.trim_matches(is_space), tag.line, entity)
    }
}
