//! What the instances of each class hold, in the terms that tables, JSON, RDF and Rust have in common.
//!
//! It follows the mapping to GML, as that says which values a document can have.

mod kinds;

use rustc_hash::FxHashMap;

pub use kinds::{GeometryType, ValueKind};

use crate::{
    ClassifierId, Kind, Model, PropertyId, Role, Tags,
    gml::{ClassForm, Content, GmlMapping, Placement, PropertyElement, STANDARD_PROPERTIES, ValueForm},
    names::Namespace,
};

/// The members of each class of one model.
#[derive(Debug)]
pub struct DataMapping<'a> {
    model: &'a Model,
    /// These two are by classifier.
    names: Vec<String>,
    members: Vec<Vec<Member>>,
    by_name: FxHashMap<String, ClassifierId>,
    /// The classes that can have instances, in the order of the model.
    classes: Vec<ClassifierId>,
    by_property: FxHashMap<PropertyId, Member>,
}

/// A property, as the instances of one class have it.
#[derive(Clone, Debug)]
pub struct Member {
    /// No other member of the class has this name.
    pub name: String,
    /// What declares it.
    pub origin: Origin,
    /// What its values are.
    pub kind: ValueKind,
    /// Whether it may have several values.
    pub is_many: bool,
    /// Whether it must have a value, or be nil.
    pub is_mandatory: bool,
    /// Whether it may be nil.
    pub is_nillable: bool,
    /// Whether an object may stand within it.
    pub may_hold: bool,
    /// Whether it may link to an object.
    pub may_link: bool,
}

/// What declares a [`Member`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// It is this one of the [`STANDARD_PROPERTIES`] of GML.
    Standard(usize),
    /// It is a property of the class, or one that an «ADEElement» adds to it.
    Property(PropertyId),
    /// The class extends a geometry of GML, and this is that geometry.
    Shape,
}

impl Member {
    /// The property of the model that it is, if it is one.
    pub fn property(&self) -> Option<PropertyId> {
        if let Origin::Property(id) = self.origin { Some(id) } else { None }
    }

    fn optional(name: &str, origin: Origin, kind: ValueKind) -> Self {
        Self {
            name: name.into(),
            origin,
            kind,
            is_many: false,
            is_mandatory: false,
            is_nillable: false,
            may_hold: true,
            may_link: false,
        }
    }

    fn standard(position: usize) -> Self {
        let name = STANDARD_PROPERTIES[position];
        let kind = match name {
            "description" => ValueKind::Text,
            "descriptionReference" => ValueKind::Markup,
            _ => ValueKind::Code(None),
        };
        Self { is_many: name == "name", ..Self::optional(name, Origin::Standard(position), kind) }
    }

    fn of_element(mapping: &GmlMapping, element: &PropertyElement) -> Option<Self> {
        let Content::Property(id) = element.content else { return None };
        if matches!(element.placement, Placement::OutsideAttributeGroup(_) | Placement::UnionGroup(_)) {
            return None;
        }
        let model = mapping.model();
        let outermost = &element.levels[0];
        let is_joined = matches!(element.form, ValueForm::List | ValueForm::Array);
        let kind = ValueKind::of(mapping, id, element);
        Some(Self {
            name: model[model.original(id)].name.clone(),
            origin: Origin::Property(id),
            kind,
            is_many: (outermost.is_member || is_joined) && element.levels.len() == 1,
            is_mandatory: !element.is_optional
                && outermost.times.lower > 0
                && !matches!(model[model[id].owner].kind, Kind::Choice),
            is_nillable: outermost.is_nillable,
            may_hold: !matches!(element.form, ValueForm::Reference | ValueForm::CodeReference),
            may_link: !matches!(element.form, ValueForm::Inline | ValueForm::Array | ValueForm::Content),
        })
    }
}

impl<'a> DataMapping<'a> {
    /// Maps every class of the model that `mapping` is of.
    pub fn new(mapping: &GmlMapping<'a>) -> Self {
        let model = mapping.model();
        let mut by_property = FxHashMap::default();
        for element in model.classifiers().flat_map(|id| mapping.added_elements(id)) {
            if let (Content::Property(id), Some(member)) =
                (element.content, Member::of_element(mapping, element))
            {
                by_property.entry(id).or_insert(member);
            }
        }
        let mut members = vec![Vec::new(); model.parts.classifiers.len()];
        for id in model.classifiers().filter(|&id| model[id].is_entity()) {
            members[id.index()] = members_of(mapping, id);
        }
        let has_instances = |&id: &ClassifierId| {
            model[id].is_entity()
                && !model.is_abstract(id)
                && matches!(mapping.form(id), ClassForm::Object | ClassForm::Content)
        };
        let names = names_of(mapping);
        Self {
            model,
            by_name: model.classifiers().map(|id| (names[id.index()].clone(), id)).collect(),
            names,
            members,
            classes: model.classifiers().filter(has_instances).collect(),
            by_property,
        }
    }

    /// The model that it is of.
    pub fn model(&self) -> &'a Model {
        self.model
    }

    /// The name of a classifier in data. No other has it, in any letter case.
    pub fn name(&self, classifier: ClassifierId) -> &str {
        &self.names[classifier.index()]
    }

    /// The class that has this [name](Self::name).
    pub fn class_named(&self, name: &str) -> Option<ClassifierId> {
        self.by_name.get(name).copied().filter(|&id| self.model[id].is_entity())
    }

    /// The classes that can have instances.
    pub fn classes(&self) -> &[ClassifierId] {
        &self.classes
    }

    /// The members of a class in the order of a document, inherited ones too.
    pub fn members(&self, class: ClassifierId) -> &[Member] {
        &self.members[class.index()]
    }

    /// What a property is in the class that declares it, if data has a place for it.
    pub fn member_of(&self, property: PropertyId) -> Option<&Member> {
        self.by_property.get(&property)
    }

    /// Whether an instance of `class` may be a value of a member.
    pub fn accepts(&self, member: &Member, class: ClassifierId) -> bool {
        match member.kind {
            ValueKind::Object(Some(declared)) => {
                class == declared || self.model.lineage(class).contains(&declared)
            }
            _ => true,
        }
    }

    /// Whether a property is tagged as the main geometry of its class.
    pub fn is_primary_geometry(&self, property: PropertyId) -> bool {
        // OGC's rules have the first tag, and ShapeChange has the others.
        const TAGS: [&str; 3] = ["primaryGeometry", "jsonPrimaryGeometry", "defaultGeometry"];
        let is_tagged = |id: PropertyId| TAGS.iter().any(|tag| self.model[id].tags.is(tag, "true"));
        is_tagged(property) || is_tagged(self.model.original(property))
    }

    /// Gives the start of the address of each code of a member, if the model states that.
    pub fn code_base(&self, member: &Member) -> Option<String> {
        let (ValueKind::LinkedCode(Some(list)) | ValueKind::Code(Some(list))) = member.kind else {
            return None;
        };
        let tags = &self.model[list].tags;
        let address = [crate::gml_tags::VOCABULARY, "codeList"].iter().find_map(|tag| tags.get(tag))?;
        Some(if address.ends_with(['/', '#']) { address.into() } else { format!("{address}/") })
    }

    /// Gives the unit that the model states for a measure.
    pub fn unit(&self, member: &Member) -> Option<&'a str> {
        if member.kind == ValueKind::Measure {
            self.model[member.property()?].tags.get(Tags::UNIT)
        } else {
            None
        }
    }
}

/// The model's own classes keep their names. One of the same name in another schema gains its prefix.
fn names_of(mapping: &GmlMapping) -> Vec<String> {
    let model = mapping.model();
    let mut ids: Vec<_> = model.classifiers().collect();
    ids.sort_by_key(|&id| (mapping.form(id) == ClassForm::Hooks, model.is_imported(model[id].package)));
    let mut taken = Namespace::ignoring_case();
    let mut names = vec![String::new(); model.parts.classifiers.len()];
    for id in ids {
        let name = &model[id].name;
        let wanted =
            if taken.is_free(name) { name.clone() } else { format!("{}_{name}", mapping.names(id).prefix) };
        names[id.index()] = taken.claim(wanted);
    }
    names
}

fn members_of(mapping: &GmlMapping, class: ClassifierId) -> Vec<Member> {
    let model = mapping.model();
    let mut own = Vec::new();
    let bases: Vec<_> = std::iter::successors(Some(class), |&id| mapping.base(id)).collect();
    for declarer in bases.into_iter().rev() {
        let of_element = |element| Member::of_element(mapping, element);
        own.extend(mapping.added_elements(declarer).iter().filter_map(of_element));
        let added =
            mapping.extensions(declarer).iter().flat_map(|&extension| mapping.added_elements(extension));
        own.extend(added.filter_map(of_element).map(|member| Member { is_mandatory: false, ..member }));
    }
    own.retain(|member| {
        member
            .property()
            .is_none_or(|id| !matches!(model[model.redeclared_in(class, id)].role, Role::Derived(_)))
    });
    let mut taken = Namespace::default();
    for member in &mut own {
        member.name = taken.claim(std::mem::take(&mut member.name));
    }
    let mut members = Vec::new();
    if model.profile().states_encoding && model.is_gml_object(class) {
        members.extend((0..STANDARD_PROPERTIES.len()).map(Member::standard));
        let shape = GeometryType::extended_by(model, class).map(ValueKind::Geometry);
        members.extend(shape.map(|kind| Member::optional("geometry", Origin::Shape, kind)));
    }
    for member in &mut members {
        let is_taken = own.iter().any(|other| other.name.eq_ignore_ascii_case(&member.name));
        member.name =
            taken.claim(if is_taken { format!("gml_{}", member.name) } else { member.name.clone() });
    }
    members.append(&mut own);
    members
}
