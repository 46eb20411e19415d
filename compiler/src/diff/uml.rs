//! How two UML models are compared as wholes, and in which words their differences are told.

use indexmap::{IndexMap, IndexSet};
use tenon_model::{
    AggregateKind, ClassifierId, Element, Kind, Model, Property,
    gml::{Encoding, GmlMapping},
};

use super::{Action, Comparison, Impact, Subject, definitions::Definitions, encoding};

pub(super) fn type_name(model: &Model, element: &Element) -> String {
    match element {
        Element::Classifier(id) => model[*id].name.clone(),
        Element::Simple(simple) => simple.primitive.uml_name().into(),
        Element::Iso(iso) => model[*iso].name.clone(),
        Element::Any { .. } => "Any".into(),
    }
}

/// Gives the type of a property as a diagram has it, such as `Integer [0..*] {ordered}`.
pub(super) fn describe(model: &Model, property: &Property) -> String {
    // Each member of a union is optional in the model, as only one has a value.
    let is_member = matches!(model[property.owner].kind, Kind::Choice);
    let times = if is_member { property.value.multiplicity() } else { property.multiplicity() };
    let modifiers =
        match property.value.aggregates.first().map(|aggregate| (aggregate.kind, aggregate.is_unique)) {
            Some((AggregateKind::Bag, _)) => " {nonunique}",
            Some((AggregateKind::List | AggregateKind::Array, true)) => " {ordered}",
            Some((AggregateKind::List | AggregateKind::Array, false)) => " {ordered, nonunique}",
            _ => "",
        };
    format!("{} [{times}]{modifiers}", type_name(model, &property.value.element))
}

/// The encodings of the old and the new model.
pub(super) struct Mappings<'a> {
    pub old: GmlMapping<'a>,
    pub new: GmlMapping<'a>,
}

impl<'a> Mappings<'a> {
    pub fn new(old: &'a Model, new: &'a Model) -> Self {
        Self { old: GmlMapping::new(old, Encoding::Lossless), new: GmlMapping::new(new, Encoding::Lossless) }
    }
}

impl Comparison<'_> {
    /// Tells once of each namespace whose classes have all moved to one other, and of a new version of GML.
    pub(super) fn namespaces(&mut self, kept: &[(ClassifierId, ClassifierId)]) {
        let (old, new) = (self.old, self.new);
        let mut moves = IndexMap::<_, (IndexSet<_>, ClassifierId)>::new();
        for &(was, is) in kept {
            moves
                .entry(encoding::namespace(old, was))
                .or_insert((IndexSet::new(), is))
                .0
                .insert(encoding::namespace(new, is));
        }
        for (before, (after, class)) in moves.into_iter().filter(|(_, (after, _))| after.len() == 1) {
            let name = &new[new.application_schema_of(new[class].package)].name;
            self.compare_exactly(
                Subject::Namespace,
                name,
                (before.into(), after[0].into()),
                Impact::Breaking,
            );
            self.new_namespaces.insert(before.into(), after[0].into());
        }
        let versions = (encoding::gml_version(old), encoding::gml_version(new));
        self.compare(Subject::Namespace, new.name(), versions, Impact::Breaking);
    }

    /// Gives each change the names of UML. Where the XSD is as it was, only a rule can break a document.
    pub(super) fn restate_in_uml(&mut self) {
        let schemas = self
            .mappings
            .as_ref()
            .and_then(|both| Definitions::of(&both.old).zip(Definitions::of(&both.new)));
        let is_same_xsd = schemas.as_ref().is_some_and(|(old, new)| old == new);
        for change in &mut self.changes {
            change.breaking &= !is_same_xsd || matches!(change.subject, Subject::Rule | Subject::Function);
            if matches!(change.subject, Subject::Namespace | Subject::Function) {
                continue;
            }
            let models =
                if change.action == Action::Removed { [self.old, self.new] } else { [self.new, self.old] };
            let (class, part) = change
                .name
                .split_once('.')
                .map_or((&*change.name, None), |(class, part)| (class, Some(part)));
            let Some((model, id)) = models.into_iter().find_map(|model| Some((model, model.find(class)?)))
            else {
                continue;
            };
            let is_of_property = !matches!(change.subject, Subject::Literal | Subject::Rule);
            let part = part.map(|part| if is_of_property { property_name(model, id, part) } else { part });
            if is_of_property && let Some(successor) = &mut change.likely_renamed_to {
                let renamed = match part {
                    Some(_) => self.new.find(class).map(|id| property_name(self.new, id, successor)),
                    None => self.new.find(successor).map(|id| self.new[id].name.as_str()),
                };
                *successor = renamed.unwrap_or(successor).to_owned();
            }
            change.name =
                part.map_or_else(|| model[id].name.clone(), |part| format!("{}.{part}", model[id].name));
        }
        let is_from_xsd = |model: &Model| model.packages().any(|package| model.is_as_read(package));
        if let Some((old, new)) = schemas
            && is_from_xsd(self.old)
            && is_from_xsd(self.new)
        {
            self.unexplained_definitions(&old, &new);
        }
    }
}

fn property_name<'a>(model: &'a Model, class: ClassifierId, express_name: &'a str) -> &'a str {
    model.property_named(class, express_name).map_or(express_name, |id| &model[id].name)
}
