//! Value types, and the Rust of defined types, enumerations and selects.

use tenon_model::{Aggregate, ClassifierId, Element, Kind, Primitive, ValueType, names::Namespace};

use super::{
    LINE_WIDTH, RustWriter, documented, identifiers,
    view::{RustDefinition, Variant},
};

/// A shape, with the lints to allow on it.
pub(super) type WithLints<'a> = (RustDefinition<'a>, Option<&'static str>);

const ENUM_LINTS: Option<&str> = Some("clippy::enum_variant_names");

fn primitive_type(primitive: Primitive) -> &'static str {
    match primitive {
        Primitive::Binary => "step::Binary",
        Primitive::Boolean => "bool",
        Primitive::Integer => "i64",
        Primitive::Logical => "step::Logical",
        Primitive::Number => "step::Number",
        Primitive::Real => "f64",
        Primitive::String => "String",
    }
}

/// Clippy finds a type complex from about this depth on.
pub(super) fn complexity_lint(rust_type: &str) -> Option<&'static str> {
    (rust_type.matches(['<', '[']).count() > 3).then_some("clippy::type_complexity")
}

impl RustWriter<'_> {
    pub(super) fn primitive(&self, id: ClassifierId) -> Option<Primitive> {
        match &self.model[self.model.underlying(id)].kind {
            Kind::Simple(simple) => Some(simple.primitive),
            _ => None,
        }
    }

    pub(super) fn is_select(&self, id: ClassifierId) -> bool {
        matches!(self.model[self.model.underlying(id)].kind, Kind::Union(_))
    }

    pub(super) fn element_type(&self, element: &Element) -> String {
        match element {
            Element::Classifier(id) if self.model[*id].is_entity() => {
                format!("step::Ref<{}>", self.name(*id))
            }
            Element::Classifier(id) => self.name(*id).into(),
            Element::Simple(simple) => primitive_type(simple.primitive).into(),
            Element::Iso(id) => primitive_type(self.model[*id].nature.primitive()).into(),
            Element::Any { .. } => "step::Any".into(),
        }
    }

    pub(super) fn value_type(&self, value: &ValueType) -> String {
        self.aggregated(value, self.element_type(&value.element))
    }

    /// Gives the type of the aggregates of `value` around one that has been chosen for its members.
    pub(super) fn aggregated(&self, value: &ValueType, element: String) -> String {
        // A select or a collection may hold itself, which an array cannot.
        let is_flat =
            value.classifier().is_none_or(|id| self.model[id].is_entity() || self.primitive(id).is_some());
        let around = |member: String, aggregate: &Aggregate| {
            const LONGEST_ARRAY: u64 = 16;
            let member = if aggregate.has_optional_elements { format!("Option<{member}>") } else { member };
            let size = aggregate.size();
            match size.upper {
                Some(length @ 1..=LONGEST_ARRAY) if length == size.lower && is_flat => {
                    format!("[{member}; {length}]")
                }
                _ => format!("Vec<{member}>"),
            }
        };
        value.aggregates.iter().rev().fold(element, around)
    }

    pub(super) fn defined_type(&self, id: ClassifierId) -> WithLints<'_> {
        match &self.model[id].kind {
            Kind::Simple(simple) => {
                self.newtype(id, self.own_type(id).unwrap_or(primitive_type(simple.primitive)).into())
            }
            Kind::Specialized(underlying) => match self.own_type(id) {
                // A measure may narrow a type that is a bare number.
                Some(own) if self.own_type(*underlying) != Some(own) => self.newtype(id, own.into()),
                _ => self.newtype(id, self.name(*underlying).into()),
            },
            Kind::Collection(component) => self.newtype(id, self.value_type(&self.model[*component].value)),
            Kind::Enumeration(..) => (self.enumeration(id), ENUM_LINTS),
            Kind::Union(_) | Kind::Feature | Kind::Object | Kind::Record | Kind::Choice => {
                (self.select(id), ENUM_LINTS)
            }
        }
    }

    fn own_type(&self, id: ClassifierId) -> Option<&'static str> {
        self.application.as_ref()?.inner_type(id)
    }

    fn newtype(&self, id: ClassifierId, inner: String) -> WithLints<'_> {
        let own = self.own_type(id);
        let primitive = if own.is_some() { None } else { self.primitive(id) };
        let is_enumeration = matches!(self.model[self.model.underlying(id)].kind, Kind::Enumeration(..));
        let derives = match primitive {
            Some(Primitive::Real) => "Clone, Copy, Debug, PartialEq, PartialOrd",
            Some(Primitive::Number) => "Clone, Copy, Debug, PartialEq",
            Some(Primitive::Boolean | Primitive::Integer | Primitive::Logical) => {
                "Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash"
            }
            Some(Primitive::String) => "Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash",
            Some(Primitive::Binary) => "Clone, Debug, PartialEq, Eq, Hash",
            None if is_enumeration => "Clone, Copy, Debug, PartialEq, Eq, Hash",
            None => "Clone, Debug, PartialEq",
        };
        let mut sources = vec![inner.as_str()];
        if let Some(innermost) = own.or(primitive.map(primitive_type))
            && innermost != inner
        {
            sources.push(innermost);
        }
        match primitive {
            Some(Primitive::String) => sources.push("&str"),
            Some(Primitive::Logical) => sources.push("bool"),
            None if own == Some("step::Code") => sources.push("&str"),
            _ => {}
        }
        let sources = sources.join(", ");
        let is_wrapped = "pub struct (pub );".len() + self.name(id).len() + inner.len() > LINE_WIDTH;
        let allows = complexity_lint(&inner);
        (
            RustDefinition::Newtype {
                derives,
                sources,
                inner,
                is_wrapped,
                is_shown: own.is_some() || primitive.is_some() || is_enumeration,
            },
            allows,
        )
    }

    fn enumeration(&self, id: ClassifierId) -> RustDefinition<'_> {
        let mut taken = Namespace::numbering_with("");
        let variant = |literal: &tenon_model::Literal| {
            let keyword = literal.express_name.to_ascii_uppercase();
            Variant {
                doc: documented(literal.documentation.as_ref(), format!("`.{keyword}.`")),
                name: taken.claim(identifiers::variant(&literal.name)),
                value: keyword,
                is_wrapped: false,
            }
        };
        RustDefinition::Enumeration { variants: self.model.literals(id).into_iter().map(variant).collect() }
    }

    /// Selects within it are flattened, as they are in a file.
    fn select(&self, id: ClassifierId) -> RustDefinition<'_> {
        let model = self.model;
        let alternatives = model.alternatives(id);
        let variant = |&id: &ClassifierId| {
            let name = self.name(id);
            let value = self.value_type(&ValueType::single(Element::Classifier(id)));
            let is_wrapped = "    (),".len() + name.len() + value.len() > LINE_WIDTH;
            Variant { doc: vec![format!("[`{name}`]")], name: name.into(), value, is_wrapped }
        };
        let (mut entities, types): (Vec<ClassifierId>, Vec<_>) =
            alternatives.iter().partition(|&&id| model[id].is_entity());
        entities.sort_by_cached_key(|&id| std::cmp::Reverse(model.lineage(id).len()));
        let keyed = |id: ClassifierId| {
            format!("{} \"{}\"", self.name(id), model[id].express_name.to_ascii_uppercase())
        };
        RustDefinition::Select {
            variants: alternatives.iter().map(variant).collect(),
            entities: super::entities::listed(entities.into_iter().map(|id| self.name(id))),
            types: super::entities::listed(types.into_iter().map(keyed)),
        }
    }
}
