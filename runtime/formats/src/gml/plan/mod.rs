//! What the reader, the writer and the checker look up for each value, worked out once from the mapping.

mod fields;
mod text;

use std::sync::{Arc, OnceLock};

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tenon_base::{Error, xml::Name};
use tenon_model::{
    Arrangement, ClassifierId, IsoNature, IsoType, Kind, Model, PropertyId,
    data::{DataMapping, Member, Origin},
    dictionary::Dictionary,
    gml::{ClassForm, Content, Encoding, GmlMapping, Placement, STANDARD_PROPERTIES, schema::Schemas},
};

use fields::FieldMapper;
pub(crate) use fields::{Field, Leaf, Source};
pub(crate) use text::{Text, may_be_stand_in};

/// The elements of each classifier of a model.
pub struct Plan<'a> {
    pub(crate) model: &'a Model,
    pub(crate) mapping: GmlMapping<'a>,
    data: DataMapping<'a>,
    /// The namespace of the version of GML that the model builds on.
    pub(crate) gml: &'static str,
    /// Each prefix of an outside schema that has properties in the model, with its namespace.
    pub(crate) outside_prefixes: IndexMap<String, String>,
    /// These two are by classifier.
    classes: Vec<Option<Class>>,
    leaves: Vec<Leaf>,
    by_name: FxHashMap<Name, ClassifierId>,
    /// The first entity of each local name, whichever namespace it has.
    by_local_name: FxHashMap<String, ClassifierId>,
    by_keyword: FxHashMap<String, ClassifierId>,
    /// The elements of the model that have no field. The member of a dissolved union has the property that it stands for.
    unplaced: FxHashMap<Name, Vec<PropertyId>>,
}

/// A classifier whose values have an element of their own.
pub(crate) struct Class {
    pub id: ClassifierId,
    pub name: Name,
    /// Its name in a store.
    pub keyword: String,
    /// Its properties in the order of a document, inherited ones first.
    pub fields: Vec<Field>,
    /// The index of the field for each value of an instance that is read. Those of GML and of extensions come first.
    pub slots: Vec<Option<usize>>,
    /// How many values an instance has in ISO 10303-21.
    pub stored_count: usize,
    /// The index of the field for each of its members in the [`DataMapping`]. Only its own shape has none.
    member_fields: OnceLock<Vec<Option<usize>>>,
}

impl Class {
    /// Finds the field of a child. Children mostly come in order, so the search starts at the field of the last.
    pub fn child(&self, last: usize, is_wanted: impl Fn(&Name) -> bool) -> Option<usize> {
        (last..self.fields.len()).chain(0..last).find(|&index| {
            let field = &self.fields[index];
            !field.is_attribute && is_wanted(field.name())
        })
    }

    /// Finds the field of an attribute.
    pub fn attribute(&self, name: &Name) -> Option<usize> {
        self.fields.iter().position(|field| field.is_attribute && field.name() == name)
    }

    /// The position of a field's value among the `count` values of an instance, if it has one.
    pub fn position(&self, field: &Field, count: usize) -> Option<usize> {
        let standard_count = count - self.stored_count;
        match field.source {
            Source::Stored { position, .. } => Some(standard_count + position),
            Source::Standard(position) | Source::Extension { position, .. } => {
                (position < standard_count).then_some(position)
            }
            Source::Shape(_) => None,
        }
    }
}

impl<'a> Plan<'a> {
    /// Works it out. It fails if the model has no encoding in a version of GML that is known.
    pub fn new(model: &'a Model) -> Result<Self, Error> {
        let mapping = GmlMapping::new(model, Encoding::Lossless);
        let schemas = Schemas::new(&mapping)?;
        let mut mapper = FieldMapper::new(model, &mapping, &schemas);
        let dictionary = Dictionary::new(model);
        let mut classes: Vec<_> = model.parts().classifier_ids().map(|_| None).collect();
        for id in model.classifiers().filter(|&id| !mapping.is_text(id)) {
            classes[id.index()] = Some(class(&mapping, &mut mapper, &dictionary, id));
        }
        let unplaced = unplaced(model, &mapping, &mapper);
        let mut plan = Self {
            model,
            data: DataMapping::new(&mapping),
            gml: schemas.gml_namespace(),
            outside_prefixes: outside_prefixes(model, &mapping, &schemas),
            classes,
            leaves: mapper.into_leaves(),
            by_name: FxHashMap::default(),
            by_local_name: FxHashMap::default(),
            by_keyword: FxHashMap::default(),
            unplaced,
            mapping,
        };
        plan.index();
        Ok(plan)
    }

    fn index(&mut self) {
        for id in self.model.classifiers() {
            let Some(class) = &self.classes[id.index()] else {
                self.by_keyword.entry(self.model[id].express_name.to_ascii_uppercase()).or_insert(id);
                continue;
            };
            self.by_keyword.insert(class.keyword.clone(), id);
            if self.mapping.form(id) == ClassForm::Object {
                self.by_name.insert(class.name.clone(), id);
                if self.model[id].is_entity() {
                    self.by_local_name.entry(class.name.local().into()).or_insert(id);
                }
            }
        }
    }

    /// The model that it is for.
    pub fn model(&self) -> &'a Model {
        self.model
    }

    /// What the instances of the model hold in the other formats.
    pub fn data(&self) -> &DataMapping<'a> {
        &self.data
    }

    /// Gives the index of the field for each member of a class.
    pub(crate) fn member_fields(&self, id: ClassifierId) -> &[Option<usize>] {
        let class = self.class(id);
        let field_of = |member: &Member| {
            class.fields.iter().position(|field| match field.source {
                Source::Standard(position) => member.origin == Origin::Standard(position),
                _ => field.property().is_some_and(|id| member.origin == Origin::Property(id)),
            })
        };
        class.member_fields.get_or_init(|| self.data().members(id).iter().map(field_of).collect())
    }

    /// What a store must know to hold a document: the model, and the properties that GML and extensions give each object.
    pub(crate) fn dictionary(&self) -> Arc<tenon_step::Dictionary> {
        crate::parsed(&Dictionary::text_for_documents(&self.mapping))
    }

    pub(crate) fn is_numbered(&self) -> bool {
        self.model.profile().data == Arrangement::Numbered
    }

    /// Whether a class, or one of its supertypes, was read from an XSD.
    pub(crate) fn is_read_from_xsd(&self, class: &Class) -> bool {
        self.model.lineage(class.id).iter().any(|&id| self.mapping.class_rules(id).is_as_read)
    }

    pub(crate) fn has_namespace(&self, namespace: &str) -> bool {
        self.mapping.schemas().iter().any(|schema| schema.namespace == namespace)
    }

    /// Whether the model has types of an outside schema with this namespace.
    pub(crate) fn imports(&self, namespace: &str) -> bool {
        let is_in_it = |iso: &IsoType| matches!(&iso.nature, IsoNature::Complex(outside) if outside.namespace.as_deref() == Some(namespace));
        self.model.parts().iso_types.iter().any(is_in_it)
    }

    /// The class of a classifier that is no text.
    pub(crate) fn class(&self, id: ClassifierId) -> &Class {
        self.classes[id.index()].as_ref().expect("only a text has no class")
    }

    pub(crate) fn classes(&self) -> impl Iterator<Item = &Class> {
        self.classes.iter().flatten()
    }

    pub(crate) fn class_named(&self, name: &Name) -> Option<&Class> {
        self.by_name.get(name).map(|&id| self.class(id))
    }

    pub(crate) fn entity(&self, name: &Name) -> Option<&Class> {
        self.class_named(name).filter(|class| self.model[class.id].is_entity())
    }

    pub(crate) fn entity_in_any_namespace(&self, local: &str) -> Option<&Class> {
        self.by_local_name.get(local).map(|&id| self.class(id))
    }

    /// The entity or the type that a store knows by this name in upper case.
    pub(crate) fn classifier(&self, keyword: &str) -> Option<ClassifierId> {
        self.by_keyword.get(keyword).copied()
    }

    /// What an element holds whose values are of this classifier.
    pub(crate) fn leaf(&self, id: ClassifierId) -> &Leaf {
        &self.leaves[id.index()]
    }

    /// For an element of the model that has no field, gives the properties that it has values of.
    pub(crate) fn unplaced(&self, name: &Name) -> Option<&[PropertyId]> {
        self.unplaced.get(name).map(Vec::as_slice)
    }

    pub(crate) fn is_feature(&self, entity: ClassifierId) -> bool {
        self.model.lineage(entity).iter().any(|&id| matches!(self.model[id].kind, Kind::Feature))
    }
}

fn class(mapping: &GmlMapping, mapper: &mut FieldMapper, dictionary: &Dictionary, id: ClassifierId) -> Class {
    let model = mapping.model();
    let stored_count = model.stored_properties(id).count();
    let standard_count = if model.is_gml_object(id) { STANDARD_PROPERTIES.len() } else { 0 };
    let added_count: usize =
        mapping.all_extensions(id).map(|extension| model[extension].properties.len()).sum();
    let keyword = dictionary.entity_name(id).unwrap_or(&model[id].express_name).to_ascii_uppercase();
    let mut class = Class {
        id,
        name: mapper.element_name(id),
        keyword,
        fields: mapper.fields(id),
        slots: Vec::new(),
        stored_count,
        member_fields: OnceLock::new(),
    };
    if model[id].is_entity() {
        let mut slots = vec![None; standard_count + added_count + stored_count];
        for (index, field) in class.fields.iter().enumerate() {
            if let Some(position) = class.position(field, slots.len()) {
                slots[position] = Some(index);
            }
        }
        class.slots = slots;
    }
    class
}

fn outside_prefixes(model: &Model, mapping: &GmlMapping, schemas: &Schemas) -> IndexMap<String, String> {
    let mut prefixes = IndexMap::new();
    for element in model.classifiers().flat_map(|id| mapping.added_elements(id)) {
        if let Placement::OutsideElement(name) | Placement::OutsideAttribute(name) = &element.placement
            && let Some((prefix, _)) = name.split_once(':')
            && let Some(namespace) = schemas.outside_namespace(prefix)
        {
            prefixes.insert(prefix.into(), namespace.into());
        }
    }
    prefixes
}

fn unplaced(model: &Model, mapping: &GmlMapping, mapper: &FieldMapper) -> FxHashMap<Name, Vec<PropertyId>> {
    let mut unplaced = FxHashMap::<_, Vec<_>>::default();
    for id in model.classifiers() {
        for element in mapping.added_elements(id) {
            if let (&Placement::UnionGroup(union), Content::Property(property)) =
                (&element.placement, element.content)
            {
                for member in mapping.added_elements(union) {
                    unplaced.entry(mapper.name_in(union, member.name())).or_default().push(property);
                }
            }
        }
    }
    unplaced
}
