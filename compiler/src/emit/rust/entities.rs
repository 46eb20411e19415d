//! The Rust of entities.

use std::rc::Rc;

use minijinja::{Value, value::Serde};
use rustc_hash::FxHashMap;
use tenon_model::{ClassifierId, PropertyId, Role, names::Namespace};

use super::{
    LINE_WIDTH, RustWriter, documented, identifiers,
    types::{WithLints, complexity_lint},
    view::{Constructor, Field, Inverse, RustDefinition},
};

/// Most fields are inherited many times, and are worked out once.
pub(super) type FieldCache = FxHashMap<(PropertyId, bool, Option<String>), Rc<CachedField>>;

pub(super) struct CachedField {
    field: Field,
    /// The same, as the template is given it.
    value: Value,
}

/// The items of a macro call, in lines of a readable length.
pub(super) fn listed<T: AsRef<str>>(entries: impl IntoIterator<Item = T>) -> String {
    const INDENT: &str = "\n        ";
    let mut text = String::with_capacity(2 * LINE_WIDTH);
    let mut column = "    may have ".len();
    for entry in entries {
        let entry = entry.as_ref();
        if text.is_empty() {
            text += " ";
        } else if column + entry.len() + 3 > LINE_WIDTH {
            text += ",";
            text += INDENT;
            column = INDENT.len();
        } else {
            text += ", ";
        }
        text += entry;
        column += entry.len() + 2;
    }
    text
}

impl RustWriter<'_> {
    pub(super) fn entity(&self, id: ClassifierId, cache: &mut FieldCache) -> WithLints<'_> {
        let model = self.model;
        let entity = &model[id];
        let has_redeclarations =
            model.all_properties(id).any(|property| model[property].redeclares.is_some());
        let mut taken = Namespace::default();
        let mut fields = Vec::new();
        for stored in model.stored_properties(id) {
            let current = if has_redeclarations { model.redeclared_in(id, stored) } else { stored };
            if matches!(model[current].role, Role::Derived(_)) {
                continue;
            }
            let may_be_derived =
                self.sometimes_derived.contains(&stored) && self.has_subtype_that_derives(id, stored);
            let mut cached = self.cached_field(cache, current, may_be_derived, None);
            if !taken.try_claim(&cached.field.name) {
                let name = identifiers::snake(&format!(
                    "{}_{}",
                    model[model[stored].owner].name, model[current].name
                ));
                cached = self.cached_field(cache, current, may_be_derived, Some(taken.claim(name)));
            }
            fields.push((cached, self.attribute_indices[&stored]));
        }
        let all = || fields.iter().map(|(cached, _)| &cached.field);
        let parameter = |field: &Field| Some(format!("{}: {}", field.name, field.required_type.as_ref()?));
        let lineage = model.lineage(id);
        let shape = RustDefinition::Entity {
            express_name: &entity.express_name,
            index: self.entity_indices[&id],
            fields: fields.iter().map(|(cached, _)| cached.value.clone()).collect(),
            supertypes: listed(lineage.iter().rev().skip(1).map(|&id| self.name(id))),
            attributes: listed(fields.iter().map(|(cached, index)| format!("{} {index}", cached.field.name))),
            names: listed(all().map(|field| &field.name)),
            constructor: (!model.is_abstract(id)).then(|| Constructor {
                required: listed(all().filter_map(parameter)),
                optional: listed(
                    all().filter(|field| field.required_type.is_none()).map(|field| &field.name),
                ),
            }),
            inverses: self.inverses(id),
        };
        (shape, all().find_map(|field| complexity_lint(&field.rust_type)))
    }

    fn has_subtype_that_derives(&self, entity: ClassifierId, stored: PropertyId) -> bool {
        let model = self.model;
        model
            .family(entity)
            .into_iter()
            .any(|id| matches!(model[model.redeclared_in(id, stored)].role, Role::Derived(_)))
    }

    fn cached_field(
        &self,
        cache: &mut FieldCache,
        id: PropertyId,
        may_be_derived: bool,
        name: Option<String>,
    ) -> Rc<CachedField> {
        let make = |(_, _, name): &(_, _, Option<String>)| {
            let field = self.field(id, may_be_derived, name.clone());
            let value = Serde(&field).into();
            Rc::new(CachedField { field, value })
        };
        cache.entry((id, may_be_derived, name)).or_insert_with_key(make).clone()
    }

    fn field(&self, id: PropertyId, may_be_derived: bool, name: Option<String>) -> Field {
        let property = &self.model[id];
        let original = &self.model[self.model.original(id)];
        // A file names the type of a value in a select, even where a subtype leaves no choice.
        let is_entity_or_select = |id: ClassifierId| self.model[id].is_entity() || self.is_select(id);
        let keeps_select = original.value.classifier().is_some_and(|id| self.is_select(id))
            && !property.value.classifier().is_some_and(is_entity_or_select);
        let present = match &self.application {
            Some(application) => self.aggregated(&property.value, self.member_type(application, id)),
            None => self.value_type(if keeps_select { &original.value } else { &property.value }),
        };
        let is_optional = property.is_optional
            || self.application.as_ref().is_some_and(|application| application.lacks(id));
        let rust_type =
            if is_optional || may_be_derived { format!("Option<{present}>") } else { present.clone() };
        let name = identifiers::escaped(name.unwrap_or_else(|| identifiers::snake(&property.name)));
        let derived = if may_be_derived { " None in a subtype that derives it." } else { "" };
        let facts = format!("`{}` of [`{}`].{derived}", property.express_name, self.name(property.owner));
        Field {
            doc: documented(property.documentation.as_ref().or(original.documentation.as_ref()), facts),
            is_wrapped: "    pub : ,".len() + name.len() + rust_type.len() > LINE_WIDTH,
            name,
            rust_type,
            required_type: (!is_optional).then_some(present),
        }
    }

    fn inverses(&self, entity: ClassifierId) -> Vec<Inverse<'_>> {
        let model = self.model;
        let mut taken = Namespace::default();
        let inverse = |&id: &PropertyId| {
            let Role::Inverse(path) = model[id].role else { return None };
            let referrer = self.name(model[id].value.classifier().filter(|id| self.is_selected[id.index()])?);
            let facts = format!(
                "The inverse `{}`: each [`{referrer}`] that refers here by `{}`.",
                model[id].express_name, model[path.property].express_name
            );
            Some(Inverse {
                doc: documented(model[id].documentation.as_ref(), facts),
                name: taken.claim(identifiers::snake(&model[id].name).to_ascii_uppercase()),
                referrer,
                attribute: *self.attribute_indices.get(&model.original(path.property))?,
            })
        };
        model[entity].properties.iter().filter_map(inverse).collect()
    }
}
