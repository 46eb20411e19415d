//! The type of each column.

use super::names::MOST_BYTES;
use crate::{ClassifierId, Element, IsoNature, Kind, Model, Primitive, ValueType};

/// The type of a column.
#[derive(Clone, Debug, PartialEq)]
pub struct ColumnType {
    /// The type of its value, or of the members of that.
    pub scalar: Scalar,
    /// Whether it is an array.
    pub is_array: bool,
}

/// A type that is no array.
#[derive(Clone, Debug, PartialEq)]
pub enum Scalar {
    /// A simple type of EXPRESS.
    Primitive(Primitive),
    /// A built-in type of PostgreSQL for a date or a time, by its name.
    Temporal(&'static str),
    /// The enumerated type of this classifier, with its labels.
    Enumeration(ClassifierId, Vec<String>),
    /// The value of an enumeration that is open, or too long for a label, as text.
    Word,
    /// The `instance_id` of another row of the same model.
    Reference,
    /// A geometry of PostGIS.
    Geometry,
    /// A select, a nested aggregate or a value of any type, as `jsonb`.
    Json,
}

/// None unless it is an enumeration that PostgreSQL can have as one.
pub(super) fn labels(model: &Model, id: ClassifierId) -> Option<Vec<String>> {
    let Kind::Enumeration(_, extension) = &model[id].kind else { return None };
    let spell = |literal: &crate::Literal| {
        if model.profile().states_names {
            literal.name.clone()
        } else {
            literal.express_name.to_ascii_uppercase()
        }
    };
    let labels: indexmap::IndexSet<_> = model.literals(id).into_iter().map(spell).collect();
    (!extension.is_extensible && labels.iter().all(|label| label.len() <= MOST_BYTES))
        .then(|| labels.into_iter().collect())
}

impl ColumnType {
    pub(super) fn of<'a>(model: &'a Model, mut value: &'a ValueType) -> Self {
        let mut depth = value.aggregates.len();
        while let Some(&Kind::Collection(member)) =
            value.classifier().map(|id| &model[model.underlying(id)].kind)
            && depth < 2
        {
            value = &model[member].value;
            depth += value.aggregates.len().max(1);
        }
        match scalar(model, &value.element) {
            scalar if depth < 2 && scalar != Scalar::Json => Self { scalar, is_array: depth == 1 },
            _ => Self { scalar: Scalar::Json, is_array: false },
        }
    }
}

fn scalar(model: &Model, element: &Element) -> Scalar {
    match element {
        Element::Simple(simple) => Scalar::Primitive(simple.primitive),
        Element::Any { is_entity: true, .. } => Scalar::Reference,
        Element::Any { .. } => Scalar::Json,
        Element::Iso(id) => match &model[*id].nature {
            IsoNature::Geometry { .. } => Scalar::Geometry,
            nature => match nature.xsd() {
                Some("date") => Scalar::Temporal("date"),
                Some("dateTime") => Scalar::Temporal("timestamptz"),
                Some("time") => Scalar::Temporal("time"),
                _ => Scalar::Primitive(nature.primitive()),
            },
        },
        Element::Classifier(id) => {
            let id = model.underlying(*id);
            match &model[id].kind {
                Kind::Feature | Kind::Object | Kind::Record | Kind::Choice => Scalar::Reference,
                Kind::Simple(simple) => Scalar::Primitive(simple.primitive),
                Kind::Enumeration(..) => {
                    labels(model, id).map_or(Scalar::Word, |labels| Scalar::Enumeration(id, labels))
                }
                Kind::Union(_) if model.alternatives(id).iter().all(|&member| model[member].is_entity()) => {
                    Scalar::Reference
                }
                Kind::Union(_) | Kind::Collection(_) | Kind::Specialized(_) => Scalar::Json,
            }
        }
    }
}

/// The entities that a value may refer to. None stands for any.
pub fn targets(model: &Model, value: &ValueType) -> Vec<Option<ClassifierId>> {
    let mut pending = vec![value.element.clone()];
    let mut seen = rustc_hash::FxHashSet::default();
    let mut targets = Vec::new();
    while let Some(element) = pending.pop() {
        let id = match element {
            Element::Any { .. } => return vec![None],
            Element::Classifier(id) => model.underlying(id),
            Element::Simple(_) | Element::Iso(_) => continue,
        };
        if !seen.insert(id) {
            continue;
        }
        match model[id].kind {
            Kind::Collection(member) => pending.push(model[member].value.element.clone()),
            Kind::Union(_) => pending.extend(model.alternatives(id).into_iter().map(Element::Classifier)),
            Kind::Feature | Kind::Object | Kind::Record | Kind::Choice => targets.push(Some(id)),
            Kind::Simple(_) | Kind::Specialized(_) | Kind::Enumeration(..) => {}
        }
    }
    targets
}
