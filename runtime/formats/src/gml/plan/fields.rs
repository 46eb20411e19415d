//! The properties of a class, each with its elements and what those hold.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::xml::Name;
use tenon_model::{
    ClassifierId, Element, IsoNature, IsoTypeId, Kind, Model, OutsideContent, Primitive, PropertyId, Role,
    gml::{
        ClassForm, Content, GmlMapping, Particle, Placement, PropertyElement, STANDARD_PROPERTIES, ValueForm,
        schema::Schemas,
    },
};

use super::Text;

/// A property of a class, as a document has it.
#[derive(Clone)]
pub(crate) struct Field {
    /// Its element, and then those nested in that. The last holds one value.
    pub levels: Vec<Level>,
    pub source: Source,
    pub leaf: Leaf,
    pub form: ValueForm,
    /// The value of an empty element.
    pub default: Option<String>,
    pub is_attribute: bool,
    pub is_optional: bool,
    /// Whether the class redeclares it as derived.
    pub is_derived: bool,
    /// Whether having no element means an empty aggregate, and not an absent value.
    pub is_empty_if_absent: bool,
    /// Whether it must stand, and may be nil.
    pub is_voidable: bool,
    /// Whether a rule has put another type in the place of its union, so that its values are not of the declared type.
    pub is_dissolved: bool,
    /// Whether a string that has no other form is an address, for `xlink:href`.
    pub takes_address: bool,
    pub needs_unit: bool,
    /// Whether its text is coordinates.
    pub is_position: bool,
    /// For a member of a union, the entities and types that it can hold.
    pub holds: FxHashSet<ClassifierId>,
}

/// One of the nested elements of a field.
#[derive(Clone)]
pub(crate) struct Level {
    pub name: Name,
    /// Whether each occurrence is a member of an aggregate, and not the whole value.
    pub is_member: bool,
    pub is_nillable: bool,
}

/// Where the value of a field is.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    /// It is at this position among the values that the model gives an instance.
    Stored { property: PropertyId, position: usize },
    /// It is at this position among those that GML gives every object.
    Standard(usize),
    /// It is a property of an «ADEElement», at this position among those before the model's own.
    Extension { property: PropertyId, position: usize },
    /// It is a geometry of this type, which is made of other instances.
    Shape(IsoTypeId),
}

/// What the innermost element of a property holds.
#[derive(Clone)]
pub(crate) enum Leaf {
    /// It holds an instance, or links to one.
    Object,
    /// It holds the properties of an instance of this class, which has no element of its own.
    Content(ClassifierId),
    /// It holds all instances of an aggregate.
    Objects,
    /// It holds one simple value.
    Text(Arc<Text>),
    /// It holds simple values with spaces between them.
    Words(Arc<Text>),
    /// It holds the element of this aggregate type.
    Collection(ClassifierId),
    /// It holds the element of this select.
    Union(ClassifierId),
    /// It holds what the model does not describe, such as a geometry.
    Open,
}

impl Field {
    pub fn name(&self) -> &Name {
        &self.levels[0].name
    }

    pub fn property(&self) -> Option<PropertyId> {
        if let Source::Stored { property, .. } | Source::Extension { property, .. } = self.source {
            Some(property)
        } else {
            None
        }
    }

    pub fn may_link(&self) -> bool {
        !matches!(self.form, ValueForm::Inline | ValueForm::Array | ValueForm::Content)
    }

    pub fn may_hold(&self) -> bool {
        !matches!(self.form, ValueForm::Reference | ValueForm::CodeReference)
    }

    fn new(levels: Vec<Level>, source: Source, leaf: Leaf) -> Self {
        Self {
            levels,
            source,
            leaf,
            form: ValueForm::Outside,
            default: None,
            is_attribute: false,
            is_optional: true,
            is_derived: false,
            is_empty_if_absent: false,
            is_voidable: false,
            is_dissolved: false,
            takes_address: false,
            needs_unit: false,
            is_position: false,
            holds: FxHashSet::default(),
        }
    }
}

pub(super) struct FieldMapper<'m> {
    model: &'m Model,
    mapping: &'m GmlMapping<'m>,
    schemas: &'m Schemas<'m>,
    /// These are by classifier.
    leaves: Vec<Leaf>,
    standard: Vec<Field>,
    /// The fields that each class adds to its base, which all its subtypes repeat.
    added: FxHashMap<ClassifierId, Vec<Field>>,
}

impl<'m> FieldMapper<'m> {
    pub fn new(model: &'m Model, mapping: &'m GmlMapping<'m>, schemas: &'m Schemas<'m>) -> Self {
        let standard = |(position, local): (usize, &str)| {
            let level = Level {
                name: Name::new(schemas.gml_namespace(), local),
                is_member: local == "name",
                is_nillable: false,
            };
            Field::new(vec![level], Source::Standard(position), Leaf::Open)
        };
        Self {
            model,
            mapping,
            schemas,
            leaves: model.parts().classifier_ids().map(|id| leaf_of_classifier(model, mapping, id)).collect(),
            standard: STANDARD_PROPERTIES.into_iter().enumerate().map(standard).collect(),
            added: FxHashMap::default(),
        }
    }

    pub fn into_leaves(self) -> Vec<Leaf> {
        self.leaves
    }

    pub fn element_name(&self, id: ClassifierId) -> Name {
        self.name_in(id, &self.mapping.names(id).element)
    }

    /// Gives a name in the namespace of a classifier.
    pub fn name_in(&self, id: ClassifierId, local: &str) -> Name {
        Name::new(self.namespace(&self.mapping.names(id).prefix), local)
    }

    fn namespace(&self, prefix: &str) -> &str {
        match self.mapping.schemas().iter().find(|schema| schema.prefix == prefix) {
            Some(schema) => &schema.namespace,
            None if prefix == "gml" => self.schemas.gml_namespace(),
            None => self.schemas.outside_namespace(prefix).unwrap_or_default(),
        }
    }

    pub fn fields(&mut self, id: ClassifierId) -> Vec<Field> {
        let model = self.model;
        if !model[id].is_entity() {
            return self.members(id);
        }
        let mut fields = if model.is_gml_object(id) { self.standard.clone() } else { Vec::new() };
        let stored: Vec<_> = model.stored_properties(id).collect();
        let bases: Vec<_> = std::iter::successors(Some(id), |&class| self.mapping.base(class)).collect();
        let of_extensions =
            self.mapping.all_extensions(id).flat_map(|extension| &model[extension].properties);
        let of_extensions: Vec<_> = of_extensions.copied().collect();
        let standard_count = fields.len();
        let mapping = self.mapping;
        let declarers = bases
            .into_iter()
            .rev()
            .flat_map(|base| [base].into_iter().chain(mapping.extensions(base).to_vec()));
        for declarer in declarers {
            for mut field in self.added(declarer).to_vec() {
                let Some(property) = field.property() else {
                    fields.push(field);
                    continue;
                };
                let original = model.original(property);
                if let Some(position) = stored.iter().position(|&other| other == original) {
                    field.source = Source::Stored { property, position };
                    field.is_derived = field.is_optional
                        && matches!(model[model.redeclared_in(id, property)].role, Role::Derived(_));
                } else {
                    let position = of_extensions.iter().position(|&other| other == property);
                    let position = standard_count + position.expect("a base's values are inherited");
                    field.source = Source::Extension { property, position };
                }
                fields.push(field);
            }
        }
        fields
    }

    /// The members of a type are not stored, and each is the whole value.
    fn members(&self, id: ClassifierId) -> Vec<Field> {
        let underlying = self.model.underlying(id);
        let mut fields = Vec::new();
        for element in self.mapping.added_elements(underlying) {
            let Some(mut field) = self.field(element, id) else { continue };
            if let (Kind::Union(_), Some(member)) = (&self.model[underlying].kind, field.property()) {
                field.holds = types_held(self.model, member);
            }
            fields.push(field);
        }
        fields
    }

    fn added(&mut self, id: ClassifierId) -> &[Field] {
        if !self.added.contains_key(&id) {
            let elements = self.mapping.added_elements(id).iter();
            let fields =
                elements.filter_map(|element| self.field(element, self.declarer(id, element.content)));
            self.added.insert(id, fields.collect());
        }
        &self.added[&id]
    }

    /// The classifier whose namespace an element has. Those of a group keep the namespace of that.
    fn declarer(&self, id: ClassifierId, content: Content) -> ClassifierId {
        for particle in self.mapping.particles(id) {
            if let &Particle::Group(mixin) = particle
                && self.mapping.added_elements(mixin).iter().any(|element| element.content == content)
            {
                return self.declarer(mixin, content);
            }
        }
        id
    }

    /// Gives None for a property that has no one name in a document.
    fn field(&self, element: &PropertyElement, declarer: ClassifierId) -> Option<Field> {
        let level = |level: &tenon_model::gml::Occurrence| Level {
            name: self.name_in(declarer, &level.name),
            is_member: level.is_member,
            is_nillable: level.is_nillable,
        };
        let mut levels: Vec<_> = element.levels.iter().map(level).collect();
        match &element.placement {
            Placement::Element => {}
            Placement::Attribute | Placement::UnqualifiedElement => {
                levels[0].name = Name::new("", element.name())
            }
            Placement::OutsideElement(name) | Placement::OutsideAttribute(name) => {
                let (prefix, local) = name.split_once(':').unwrap_or(("", name));
                levels[0].name = Name::new(self.namespace(prefix), local);
            }
            Placement::OutsideAttributeGroup(_) | Placement::UnionGroup(_) => return None,
        }
        let id = match element.content {
            Content::Geometry(iso) => return Some(Field::new(levels, Source::Shape(iso), Leaf::Open)),
            Content::Property(id) => id,
        };
        let property = &self.model[id];
        let leaf = match property.value.classifier() {
            Some(published) if self.mapping.outside_type_of(id).is_some() => {
                self.leaves[published.index()].clone()
            }
            _ => self.leaf(element),
        };
        let outside =
            if let Element::Iso(iso) = element.value { Some(&self.model[iso].nature) } else { None };
        let is_joined = matches!(element.form, ValueForm::List | ValueForm::Array);
        let outermost = &element.levels[0];
        Some(Field {
            form: element.form,
            default: element.default.clone(),
            is_attribute: element.placement.is_attribute(),
            is_optional: element.is_optional,
            is_empty_if_absent: (outermost.is_member || is_joined) && !property.is_optional,
            is_voidable: element.has_nil_reason && !element.is_optional && outermost.times.lower > 0,
            is_dissolved: property.value.classifier().is_some_and(|class| {
                matches!(self.mapping.form(class), ClassForm::UnionDirect(_) | ClassForm::UnionText)
            }),
            takes_address: matches!(
                element.form,
                ValueForm::CodeReference | ValueForm::Reference | ValueForm::InlineOrReference
            ) || outside.is_some_and(is_link_of_gml),
            is_position: outside
                .and_then(IsoNature::xsd)
                .is_some_and(|xsd| xsd.starts_with("gml:DirectPosition")),
            needs_unit: match &leaf {
                Leaf::Text(text) => text.is_measure,
                _ => outside.and_then(IsoNature::xsd).is_some_and(|xsd| xsd.starts_with("gml:Measure")),
            },
            ..Field::new(levels, Source::Stored { property: id, position: 0 }, leaf)
        })
    }

    fn leaf(&self, element: &PropertyElement) -> Leaf {
        let of_type = match &element.value {
            &Element::Classifier(id) if element.form == ValueForm::Content => return Leaf::Content(id),
            Element::Classifier(id) => self.leaves[id.index()].clone(),
            Element::Any { is_entity: true, .. } => return Leaf::Object,
            other => {
                text_of(self.model, self.mapping, other).map_or(Leaf::Open, |text| Leaf::Text(text.into()))
            }
        };
        match (element.form, of_type) {
            (ValueForm::List, Leaf::Text(text)) => Leaf::Words(text),
            (ValueForm::Array, Leaf::Object) => Leaf::Objects,
            // A text that has an element of its own is one of ISO 19139.
            (ValueForm::List | ValueForm::Array | ValueForm::Outside, _)
            | (ValueForm::Inline, Leaf::Text(_) | Leaf::Words(_)) => Leaf::Open,
            (_, of_type) => of_type,
        }
    }
}

/// Whether a type is one of GML for properties that may have an `xlink:href` and no text.
fn is_link_of_gml(nature: &IsoNature) -> bool {
    match nature {
        IsoNature::Geometry { .. } => true,
        IsoNature::Complex(outside) if outside.content == OutsideContent::Elements => {
            let name = outside.xsd.strip_prefix("gml:");
            name.is_some_and(|name| name.ends_with("PropertyType") || name == "ReferenceType")
        }
        _ => false,
    }
}

fn leaf_of_classifier(model: &Model, mapping: &GmlMapping, id: ClassifierId) -> Leaf {
    if mapping.form(id) == ClassForm::Content {
        return Leaf::Content(id);
    }
    let text = |element: &Element| text_of(model, mapping, element).map(Arc::new);
    match &model[model.underlying(id)].kind {
        Kind::Feature | Kind::Object | Kind::Record | Kind::Choice => Leaf::Object,
        Kind::Union(_) => Leaf::Union(id),
        Kind::Collection(member) if mapping.is_text(id) => {
            text(&model[*member].value.element).map_or(Leaf::Open, Leaf::Words)
        }
        Kind::Collection(_) => Leaf::Collection(id),
        Kind::Simple(_) | Kind::Specialized(_) | Kind::Enumeration(..) => {
            text(&Element::Classifier(id)).map_or(Leaf::Open, Leaf::Text)
        }
    }
}

/// Gives None for a type whose values are not one text.
fn text_of(model: &Model, mapping: &GmlMapping, element: &Element) -> Option<Text> {
    let restriction = mapping.text_type(element)?;
    Some(match *element {
        Element::Simple(ref simple) => Text::new(simple.primitive, &restriction),
        Element::Iso(id) => Text::new(model[id].nature.primitive(), &restriction),
        Element::Classifier(id) => match &model[model.underlying(id)].kind {
            Kind::Simple(simple) => Text::new(simple.primitive, &restriction).of_type(id),
            _ => Text::new(Primitive::String, &restriction)
                .of_type(id)
                .listing(&model.literals(model.underlying(id))),
        },
        Element::Any { .. } => return None,
    })
}

/// The entities, with their subtypes, and the types that a member of a union can hold.
fn types_held(model: &Model, member: PropertyId) -> FxHashSet<ClassifierId> {
    let mut types = FxHashSet::default();
    let Some(member_type) = model[member].value.classifier() else { return types };
    for alternative in model.alternatives(member_type) {
        if model[alternative].is_entity() {
            types.extend(model.family(alternative));
        } else {
            types.insert(alternative);
        }
    }
    types
}
