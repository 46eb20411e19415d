//! The global definitions for each classifier.

use crate::{
    ClassifierId, EncodingRule as Rule, IsoNature, Kind, OutsideType,
    gml::{ClassForm, Particle, Restriction, tags},
};

use super::{
    DocumentMapper,
    components::{Child, Class, Definition, Leaf, PropertyType, SimpleType},
};

/// What the hook of a class of CityGML 1.0 and 2.0 has before the name of that class.
const HOOK_STEM: &str = "_GenericApplicationPropertyOf";

/// What the hook that `rule-xsd-cls-adehook` adds has there.
const NEW_HOOK_STEM: &str = "AbstractGenericApplicationPropertyOf";

/// The geometries whose element and type are named like their property type.
const CONCRETE_GEOMETRIES: [&str; 9] = [
    "Point",
    "Curve",
    "Surface",
    "Solid",
    "MultiPoint",
    "MultiCurve",
    "MultiSurface",
    "MultiSolid",
    "MultiGeometry",
];

fn hook_of(element: &str) -> String {
    let (prefix, name) = element.split_once(':').unwrap_or(("", element));
    format!("{prefix}:{HOOK_STEM}{}", name.trim_start_matches('_'))
}

impl<'a> DocumentMapper<'a> {
    /// Gives what the encoding rules make of a classifier.
    pub(super) fn definitions(&self, id: ClassifierId) -> Vec<Definition<'a>> {
        let mapping = self.mapping;
        let mut definitions = Vec::new();
        match mapping.form(id) {
            ClassForm::Object | ClassForm::Content => self.add_class(id, &mut definitions),
            ClassForm::Text if mapping.is_local(id) => {}
            ClassForm::Text | ClassForm::Dictionary => self.add_text(id, &mut definitions),
            ClassForm::Hooks => definitions.push(self.hooks(id)),
            ClassForm::UnionGroup => definitions.push(self.group(id, "choice")),
            ClassForm::Mixin => {
                if mapping.has_property_type(id) {
                    definitions.push(self.named_type(id));
                }
                if mapping.is_group(id) {
                    definitions.push(self.group(id, "sequence"));
                }
            }
            ClassForm::Suppressed
            | ClassForm::UnionText
            | ClassForm::UnionDirect(_)
            | ClassForm::FeatureSet
            | ClassForm::NotEncoded => {}
        }
        definitions
    }

    fn documentation(&self, id: ClassifierId) -> Option<&'a str> {
        self.model[id]
            .documentation
            .as_deref()
            .filter(|_| !self.mapping.class_rules(id).has(Rule::NoDocumentation))
    }

    fn named_type(&self, id: ClassifierId) -> Definition<'a> {
        Definition::PropertyType {
            name: self.mapping.names(id).property_type.clone(),
            holds: self.property_type(id),
        }
    }

    fn add_text(&self, id: ClassifierId, definitions: &mut Vec<Definition<'a>>) {
        let is_dictionary = self.mapping.form(id) == ClassForm::Dictionary;
        if self.mapping.has_text_element(id) {
            let content_type = if is_dictionary {
                self.foreign("gco:CodeListValue_Type")
            } else {
                self.qualified(id, |names| &names.content_type)
            };
            let attributes = vec![
                ("name", self.mapping.names(id).element.clone()),
                ("type", content_type),
                ("substitutionGroup", self.foreign("gco:CharacterString")),
            ];
            definitions.push(Definition::Leaf { leaf: Leaf { tag: "element", attributes } });
            if self.mapping.class_rules(id).has(Rule::EnumerationPropertyType) {
                definitions.push(self.named_type(id));
            }
        }
        if is_dictionary {
            return;
        }
        let classifier = &self.model[id];
        let names = self.mapping.names(id);
        let name = names.content_type.as_str();
        let documentation = self.documentation(id);
        let appinfo = self.tagged_values(&classifier.tags, self.mapping.class_rules(id));
        match (&self.model[self.model.underlying(id)].kind, self.mapping.restriction(id)) {
            (_, Some(text)) if classifier.code_list.is_some() => {
                let facets =
                    classifier.own_literals().iter().map(|code| ("enumeration", code.name.clone())).collect();
                let codes = Restriction { facets, ..text }.into();
                definitions.push(Definition::CodeList {
                    name,
                    documentation,
                    appinfo,
                    parts: &names.code_parts,
                    codes,
                });
            }
            (_, Some(restriction)) => {
                definitions.push(Definition::Simple {
                    name,
                    documentation,
                    appinfo,
                    content: self.simple_type(id, restriction),
                });
            }
            (&Kind::Collection(member), None) => {
                let value = &self.model[member].value;
                let list = self.list(&value.element, value.multiplicity());
                definitions.push(Definition::List {
                    name,
                    documentation,
                    appinfo,
                    item_type: list.item_type,
                    facets: list.facets,
                });
            }
            // Text is a restriction or a list.
            (_, None) => {}
        }
    }

    /// An «ADEElement» is no class of its own. It adds its properties to a class of CityGML 2.0.
    fn hooks(&self, id: ClassifierId) -> Definition<'a> {
        let hook = self.hook(id);
        let mut children: Vec<_> =
            self.mapping.added_elements(id).iter().map(|element| self.child(element)).collect();
        // A global element of another schema cannot be made to stand for the hook.
        children.retain(|child| child.leaf.is_none());
        for child in &mut children {
            child.is_all_or_none = false;
            child.levels[0].drop_multiplicity();
        }
        Definition::Hooks { hook, children }
    }

    pub(super) fn hook(&self, id: ClassifierId) -> String {
        if let Some(stated) = self.model[id].tags.get(tags::HOOK) {
            return self.foreign(stated);
        }
        match (self.mapping.outside_class(id), self.mapping.base(id)) {
            (Some(outside @ OutsideType { hook: Some(hook), .. }), _) => self.outside(outside, hook),
            (Some(outside @ OutsideType { element: Some(element), .. }), _) => {
                hook_of(&self.outside(outside, element))
            }
            (_, base) => {
                let extended = base.or(self.model[id].supertypes.first().copied()).unwrap_or(id);
                hook_of(&self.qualified(extended, |names| &names.element))
            }
        }
    }

    pub(super) fn group_name(&self, id: ClassifierId) -> String {
        format!("{}Group", self.qualified(id, |names| &names.element))
    }

    fn group(&self, id: ClassifierId, compositor: &'static str) -> Definition<'a> {
        let group = format!("{}Group", self.mapping.names(id).element);
        Definition::Group {
            group,
            documentation: self.documentation(id),
            compositor,
            children: self.content(id).0,
        }
    }

    /// The child elements and the attributes that a classifier adds.
    fn content(&self, id: ClassifierId) -> (Vec<Child<'a>>, Vec<Child<'a>>) {
        let elements = self.mapping.added_elements(id);
        let mut children = Vec::new();
        let mut attributes = Vec::new();
        for &particle in self.mapping.particles(id) {
            match particle {
                Particle::Group(mixin) => {
                    children.push(Leaf::reference("group", self.group_name(mixin)).into())
                }
                Particle::Element(index) if elements[index].placement.is_attribute() => {
                    attributes.push(self.child(&elements[index]))
                }
                Particle::Element(index) => children.push(self.child(&elements[index])),
            }
        }
        (children, attributes)
    }

    fn add_class(&self, id: ClassifierId, definitions: &mut Vec<Definition<'a>>) {
        let classifier = &self.model[id];
        let names = self.mapping.names(id);
        let rules = self.mapping.class_rules(id);
        let content_of = self.model.underlying(id);
        let (base, substitution_group) = self.base_and_group(id);
        let is_choice = matches!(self.model[content_of].kind, Kind::Union(_) | Kind::Choice);
        let (mut children, mut attributes) = self.content(content_of);
        if rules.has(Rule::AdeHook) && !is_choice {
            let name = format!("{NEW_HOOK_STEM}{}", names.element);
            let mut reference = Leaf::reference("element", format!("{}:{name}", names.prefix));
            reference.attributes.extend([("minOccurs", "0".into()), ("maxOccurs", "unbounded".into())]);
            children.push(reference.into());
            let attributes = vec![("name", name), ("type", "anyType".into()), ("abstract", "true".into())];
            definitions.push(Definition::Leaf { leaf: Leaf { tag: "element", attributes } });
        }
        if let Some(attribute) = self.iso_type_attribute(id).filter(|_| rules.has(Rule::IsoTypeAttribute)) {
            attributes.push(attribute.into());
        }
        definitions.push(Definition::Class(Box::new(Class {
            element: &names.element,
            content_type: &names.content_type,
            property_type: self.mapping.has_property_type(id).then_some(&names.property_type),
            documentation: self.documentation(id),
            appinfo: self.tagged_values(&classifier.tags, rules),
            is_abstract: classifier.is_abstract,
            substitution_group,
            base,
            compositor: if is_choice { "choice" } else { "sequence" },
            children,
            attributes,
            property: self.property_type(id),
        })));
        if self.mapping.has_by_value_type(id) {
            let holds = PropertyType::of(vec![self.qualified(id, |names| &names.element)]);
            definitions.push(Definition::PropertyType {
                name: format!("{}PropertyByValueType", names.element),
                holds,
            });
        }
    }

    /// ISO 19139 asks a subtype of one of its own types to name that type.
    fn iso_type_attribute(&self, id: ClassifierId) -> Option<Leaf> {
        let outside = self.mapping.outside_class(id).filter(|_| self.mapping.base(id).is_none())?;
        outside
            .namespace
            .as_ref()
            .filter(|namespace| namespace.starts_with("http://www.isotc211.org/2005/"))?;
        let (_, name) = outside.element.as_ref()?.split_once(':')?;
        let mut attribute = Leaf::reference("attribute", self.foreign("gco:isoType"));
        attribute.attributes.extend([("use", "required".into()), ("fixed", name.into())]);
        Some(attribute)
    }

    /// The type that a class extends, and the element that its own can stand for.
    fn base_and_group(&self, id: ClassifierId) -> (Option<String>, Option<String>) {
        if let Some(base) = self.mapping.base(id) {
            // The XSD is the same whether or not the schema of an outside supertype is at hand.
            if self.mapping.class_rules(base).is_as_read
                && self.model.is_imported(self.model[base].package)
                && let Some((base, element)) = self.outside_base(id)
            {
                return (Some(base), Some(element));
            }
            let head = match self.mapping.head(id) {
                Some(head) => Some(self.qualified(head, |names| &names.element)),
                None => self.base_and_group(base).1,
            };
            return (Some(self.qualified(base, |names| &names.content_type)), head);
        }
        let rules = self.mapping.class_rules(id);
        let kind = &self.model[id].kind;
        let is_union = !matches!(kind, Kind::Feature | Kind::Object | Kind::Record);
        if !is_union
            && !rules.has(Rule::NoBaseClass)
            && let Some((base, element)) = self.outside_base(id)
        {
            return (Some(base), Some(element));
        }
        let (base, group) = match kind {
            _ if rules.has(Rule::NoGmlTypes) || (rules.has(Rule::MetadataNames) && is_union) => {
                return (None, None);
            }
            _ if rules.has(Rule::MetadataNames) => (Some("gco:AbstractObject_Type"), "gco:AbstractObject"),
            _ if self.mapping.is_feature_collection(id) => {
                (Some("gml:AbstractFeatureCollectionType"), self.gml.collection)
            }
            Kind::Feature => (Some("gml:AbstractFeatureType"), self.gml.feature),
            Kind::Object => (Some("gml:AbstractGMLType"), self.gml.object),
            _ if rules.has(Rule::DataTypesWithoutGroup) => return (None, None),
            _ => (None, self.gml.value),
        };
        (base.map(|base| self.foreign(base)), Some(self.foreign(group)))
    }

    fn outside_base(&self, id: ClassifierId) -> Option<(String, String)> {
        let extends_geometries =
            self.mapping.class_rules(id).is_named && self.model.profile().inherits_outside_types;
        self.mapping.outside_supertypes(id).into_iter().find_map(|iso| match &self.model[iso].nature {
            IsoNature::Complex(outside) => {
                let (base, element) = outside.base.as_ref().zip(outside.element.as_ref())?;
                Some((self.outside(outside, base), self.outside(outside, element)))
            }
            IsoNature::Geometry { xsd, .. } if extends_geometries => {
                let name = xsd.strip_prefix("gml:")?.strip_suffix("PropertyType")?;
                Some(if CONCRETE_GEOMETRIES.contains(&name) {
                    (format!("gml:{name}Type"), format!("gml:{name}"))
                } else {
                    ("gml:AbstractGeometryType".into(), self.gml.geometry.into())
                })
            }
            _ => None,
        })
    }

    /// A subtype restricts its supertype where the two build on the same type.
    fn simple_type(&self, id: ClassifierId, mut restriction: Restriction) -> SimpleType {
        if let Kind::Specialized(general) = self.model[id].kind
            && self.mapping.form(general) == ClassForm::Text
            && !self.mapping.is_local(general)
            && let Some(inherited) =
                self.mapping.restriction(general).filter(|inherited| inherited.base == restriction.base)
        {
            let listed =
                |facets: &[(&str, String)]| facets.iter().filter(|(name, _)| *name == "enumeration").count();
            let has_new_list = listed(&restriction.facets) != listed(&inherited.facets);
            restriction.facets.retain(|facet| {
                (has_new_list && facet.0 == "enumeration") || !inherited.facets.contains(facet)
            });
            restriction.base = self.qualified(general, |names| &names.content_type);
        } else {
            restriction.base = self.foreign(&restriction.base);
        }
        restriction.into()
    }
}
