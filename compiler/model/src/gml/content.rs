//! The child elements of features, data types and unions.

use rustc_hash::FxHashMap;

use super::{
    ClassForm, Content, Encoding, GmlMapping, Occurrence, Particle, PropertyElement, Rules,
    element::Contents, tags, unapplied::Unapplied,
};
use crate::{
    Aggregate, ClassifierId, Element, EncodingRule as Rule, IsoNature, Kind, Multiplicity, PropertyId, Role,
    Tags,
    names::{self, Namespace},
};

/// The element for one member of an aggregate within another.
const COMPONENT: &str = "component";

/// Where some of the content of a class comes from.
enum Source {
    Property(PropertyId),
    Group(ClassifierId),
}

impl GmlMapping<'_> {
    /// The content of the base must be mapped already.
    pub(super) fn map_content(&self, id: ClassifierId, unapplied: &mut Unapplied) -> Contents {
        let model = self.model;
        let Rules { is_named, is_as_read, .. } = self.class_rules(id);
        let inherited: Vec<_> = self.base(id).into_iter().flat_map(|base| self.elements(base)).collect();
        // The elements of a published supertype are in its own namespace, and leave their names free.
        let rivals: Vec<_> = inherited.iter().filter(|element| !self.is_as_read(element)).collect();
        let mut taken = Namespace::default();
        for element in &rivals {
            taken.try_claim(element.name());
        }
        let mut contents = Contents::default();
        for source in self.sources(id, &inherited) {
            let property = match source {
                Source::Property(property) => property,
                Source::Group(mixin) => {
                    self.add_group(mixin, &mut contents, &mut taken);
                    continue;
                }
            };
            let mut name = names::xml_name(&model[property].name);
            if is_named && rivals.iter().any(|element| element.name() == name) {
                unapplied.add(
                    "type",
                    "the inherited property of the same name stands for it",
                    self.path(property),
                );
                continue;
            }
            if is_as_read {
                name = model[property].tags.get(tags::XML_NAME).map_or(name, String::from);
            } else if !taken.try_claim(&name) {
                name = taken.claim(self.name_with_owner(property));
            }
            let mut element = self.property_element(name, property, id);
            self.apply_rules(&mut element, property, unapplied);
            contents.push(element);
        }
        // Under a named rule set, a class that is modelled as a subtype of a geometry is one.
        if !model[id].is_entity() || is_as_read || (is_named && model.profile().inherits_outside_types) {
            return contents;
        }
        let linked =
            model.lineage(id).into_iter().flat_map(|id| model[id].realizes.iter().chain(&model[id].geometry));
        for &iso in linked {
            let IsoNature::Geometry { xsd, property } = &model[iso].nature else { continue };
            if !inherited
                .iter()
                .copied()
                .chain(&contents.elements)
                .any(|element| self.is_geometry(element, xsd))
            {
                let levels = vec![whole(taken.claim(names::xml_name(property)))];
                contents.push(PropertyElement::new(Content::Geometry(iso), true, levels, Element::Iso(iso)));
            }
        }
        contents
    }

    fn is_as_read(&self, element: &PropertyElement) -> bool {
        matches!(element.content, Content::Property(id) if self.class_rules(self.model[id].owner).is_as_read)
    }

    fn name_with_owner(&self, id: PropertyId) -> String {
        let property = &self.model[id];
        let owner = names::lower_camel(&self.model[property.owner].name);
        names::xml_name(&format!("{owner}{}", names::upper_camel(&names::xml_name(&property.name))))
    }

    /// A group holds no attributes, so each class that refers to it repeats those.
    fn add_group(&self, mixin: ClassifierId, contents: &mut Contents, taken: &mut Namespace) {
        contents.particles.push(Particle::Group(mixin));
        for element in self.added_elements(mixin) {
            taken.try_claim(element.name());
            if element.placement.is_attribute() {
                contents.push(element.clone());
            } else {
                contents.elements.push(element.clone());
            }
        }
    }

    /// The properties for hooks are global elements, so those of all classes share one scope.
    pub(super) fn make_hook_names_unique(&mut self) {
        let model = self.model;
        let needs_names =
            |&id: &ClassifierId| self.form(id) == ClassForm::Hooks && !self.class_rules(id).is_as_read;
        let hooked: Vec<_> = model.classifiers().filter(needs_names).collect();
        if hooked.is_empty() {
            return;
        }
        let mut scopes = FxHashMap::<String, Namespace>::default();
        for id in model.classifiers().filter(|&id| self.form(id) == ClassForm::Object) {
            scopes.entry(self.names(id).prefix.clone()).or_default().try_claim(&self.names(id).element);
        }
        for id in hooked {
            let taken = scopes.entry(self.names(id).prefix.clone()).or_default();
            let mut elements = std::mem::take(&mut self.contents[id.index()].elements);
            for element in &mut elements {
                if let Content::Property(property) = element.content
                    && !taken.try_claim(element.name())
                {
                    element.levels[0].name = taken.claim(self.name_with_owner(property));
                }
            }
            self.contents[id.index()].elements = elements;
        }
    }

    /// What gets an element here. The properties of other supertypes than the base are among it.
    fn sources(&self, id: ClassifierId, inherited: &[&PropertyElement]) -> Vec<Source> {
        let model = self.model;
        let mut present: Vec<_> = inherited.iter().map(|element| element.content).collect();
        let properties = match model[id].kind {
            Kind::Union(_) => model.members(id),
            Kind::Collection(component) => vec![component],
            _ if self.form(id) == ClassForm::Hooks => self.declared_properties(id),
            _ if self.class_rules(id).is_named && model.profile().marks_roles => {
                let mut sources = Vec::new();
                let mut visited = self.base(id).map(|base| model.lineage(base)).unwrap_or_default();
                self.add_repeated(id, &mut visited, &mut present, &mut sources);
                sources.extend(self.declared_properties(id).into_iter().map(Source::Property));
                return sources;
            }
            _ => {
                let is_added = |&property: &PropertyId| {
                    self.has_element(property)
                        && !present.contains(&Content::Property(property))
                        && self.form(model[property].owner) != ClassForm::Hooks
                };
                model.all_properties(id).filter(is_added).collect()
            }
        };
        properties.into_iter().map(Source::Property).collect()
    }

    /// Adds what the supertypes of a class have and `present` lacks, nearest first.
    fn add_repeated(
        &self,
        id: ClassifierId,
        visited: &mut Vec<ClassifierId>,
        present: &mut Vec<Content>,
        sources: &mut Vec<Source>,
    ) {
        let mut supertypes = self.visible_supertypes(id);
        // ShapeChange goes through them by their numbers as text.
        supertypes.sort_by_key(|&supertype| self.model[supertype].tags.get(Tags::ELEMENT_NUMBER));
        for supertype in supertypes {
            let is_outside = !self.is_encoded(supertype) && self.outside_class(supertype).is_some();
            if is_outside || visited.contains(&supertype) {
                continue;
            }
            visited.push(supertype);
            let grouped = self.added_elements(supertype).iter().map(|element| element.content);
            if self.is_group(supertype) && !grouped.clone().any(|content| present.contains(&content)) {
                present.extend(grouped);
                sources.push(Source::Group(supertype));
                continue;
            }
            for property in self.declared_properties(supertype) {
                if !present.contains(&Content::Property(property)) {
                    present.push(Content::Property(property));
                    sources.push(Source::Property(property));
                }
            }
            self.add_repeated(supertype, visited, present, sources);
        }
    }

    /// The properties of a class itself that have an element.
    fn declared_properties(&self, id: ClassifierId) -> Vec<PropertyId> {
        let mut properties = self.model[id].properties.clone();
        properties.retain(|&property| self.has_element(property));
        if self.class_rules(id).is_named {
            properties.sort_by_key(|&property| rank(&self.model[property].tags));
        }
        properties
    }

    fn has_element(&self, id: PropertyId) -> bool {
        let property = &self.model[id];
        let is_shown = self.encoding == Encoding::Harmonized && matches!(property.role, Role::Derived(_));
        let is_left_out = property.tags.is(Tags::XSD_ENCODING_RULE, Tags::NOT_ENCODED)
            || self.property_rules(id).obeys(Rule::ExcludeDerived, &property.tags, Tags::IS_DERIVED)
            || (property.tags.is(Tags::IS_ASSOCIATION_END, "true") && !self.leads_through_class(id));
        (property.is_stored() || (is_shown && property.redeclares.is_none())) && !is_left_out
    }

    fn is_geometry(&self, element: &PropertyElement, wanted: &str) -> bool {
        let Content::Geometry(iso) = element.content else { return false };
        matches!(&self.model[iso].nature, IsoNature::Geometry { xsd, .. } if xsd == wanted)
    }

    fn property_element(&self, name: String, id: PropertyId, class: ClassifierId) -> PropertyElement {
        let is_choice = matches!(self.model[class].kind, Kind::Union(_) | Kind::Choice);
        let property = &self.model[id];
        let is_derived = !property.is_stored() || self.sometimes_derived.contains(&id);
        let is_optional = (property.is_optional && !is_choice)
            || is_derived
            || property.tags.is(Tags::IS_OPTIONAL_MEMBER, "true");
        let member = |aggregate: &Aggregate| Occurrence {
            name: COMPONENT.into(),
            times: aggregate.size(),
            is_member: true,
            is_nillable: aggregate.has_optional_elements,
        };
        let mut levels: Vec<_> = property.value.aggregates.iter().map(member).collect();
        // Where no element could mean both "absent" and "empty", one element wraps the members.
        let may_be_empty = property.value.multiplicity().lower == 0;
        match levels.first_mut() {
            Some(outermost) if !(property.is_optional && may_be_empty && !is_choice) => outermost.name = name,
            _ => levels.insert(0, whole(name)),
        }
        PropertyElement::new(Content::Property(id), is_optional, levels, property.value.element.clone())
    }
}

/// Where a property stands under a named rule set, which is where ShapeChange puts it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank<'a> {
    UnnumberedAttribute,
    /// ShapeChange goes through the classes by their numbers as text, and through the connectors of each.
    UnnumberedRole {
        first_class: Option<&'a str>,
        connector: Option<u64>,
    },
    Numbered,
    AssociationEnd,
}

fn rank(tags: &Tags) -> Rank<'_> {
    if tags.is(Tags::IS_ASSOCIATION_END, "true") {
        Rank::AssociationEnd
    } else if !tags.is(Tags::IS_UNNUMBERED, "true") {
        Rank::Numbered
    } else if tags.is(Tags::IS_ROLE, "true") {
        let [connector, source, target] = Tags::CONNECTOR_NUMBERS.map(|name| tags.get(name));
        // Roles without such numbers keep the order of the model.
        Rank::UnnumberedRole {
            first_class: source.min(target),
            connector: connector.and_then(|number| number.parse().ok()),
        }
    } else {
        Rank::UnnumberedAttribute
    }
}

fn whole(name: String) -> Occurrence {
    Occurrence { name, times: Multiplicity::ONE, is_member: false, is_nillable: false }
}
