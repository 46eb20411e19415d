//! Ids made from names, so that they read well and stay the same when the model changes elsewhere.
//!
//! The parts of an element add `-` and a word to its id. No id given out here has a `-`.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tenon_model::{
    ClassifierId, Declaration, Element, IsoNature, IsoTypeId, Kind, Model, PackageId, Primitive, PropertyId,
    integrity::ModelElement,
    names::{self, Namespace},
};

use super::view::{OutsideType, Standard};

pub(super) struct Ids<'a> {
    model: &'a Model,
    taken: Namespace,
    elements: FxHashMap<ModelElement, String>,
    standards: IndexMap<&'a str, String>,
    /// The id, standard and metaclass of each type that the model refers to, by its name.
    outside: IndexMap<&'a str, (String, &'a str, &'static str)>,
}

impl<'a> Ids<'a> {
    pub fn new(model: &'a Model) -> Self {
        let mut ids = Self {
            model,
            taken: Namespace::default(),
            elements: FxHashMap::default(),
            standards: IndexMap::new(),
            outside: IndexMap::new(),
        };
        // The templates give out ids that start with these.
        for reserved in ["model", "profile"] {
            ids.taken.try_claim(reserved);
        }
        for id in model.packages() {
            ids.assign(ModelElement::Package(id), &["package", &model[id].name]);
        }
        for id in model.classifiers() {
            let classifier = &model[id];
            ids.assign(ModelElement::Classifier(id), &[&classifier.name]);
            for &property in &classifier.properties {
                ids.assign(ModelElement::Property(property), &[&classifier.name, &model[property].name]);
                ids.refer_to(&model[property].value.element);
            }
            if let Kind::Simple(simple) = &classifier.kind {
                ids.refer_to(&Element::Simple(simple.clone()));
            }
            for &iso in classifier.realizes.iter().chain(&classifier.geometry) {
                ids.refer_to(&Element::Iso(iso));
            }
        }
        for id in model.operations() {
            ids.assign(ModelElement::Operation(id), &["operation", &model[id].name]);
            for parameter in &model[id].parameters {
                ids.refer_to(&parameter.value.element);
            }
        }
        ids
    }

    fn claim(&mut self, path: &[&str]) -> String {
        self.taken.claim(names::xml_name(&path.join(".")).replace('-', "_"))
    }

    fn assign(&mut self, element: ModelElement, path: &[&str]) {
        let id = self.claim(path);
        self.elements.insert(element, id);
    }

    /// The name, standard and metaclass of a type that the model does not declare.
    fn describe(&self, element: &Element) -> Option<(&'a str, &'a str, &'static str)> {
        Some(match element {
            Element::Classifier(_) => return None,
            Element::Simple(simple) => {
                (simple.primitive.uml_name(), simple.primitive.standard(), "PrimitiveType")
            }
            Element::Any { .. } => ("Any", Primitive::String.standard(), "DataType"),
            Element::Iso(id) => {
                let iso = &self.model[*id];
                let metaclass = match iso.nature {
                    IsoNature::Simple { .. } => "PrimitiveType",
                    IsoNature::Measure { .. } | IsoNature::Complex(_) => "DataType",
                    IsoNature::Geometry { .. } | IsoNature::Concept => "Interface",
                };
                (&iso.name, &iso.standard, metaclass)
            }
        })
    }

    fn refer_to(&mut self, element: &Element) {
        let Some((name, standard, metaclass)) = self.describe(element) else { return };
        if self.outside.contains_key(name) {
            return;
        }
        let key = standard.split_whitespace().take(2).collect::<String>().to_lowercase();
        if !self.standards.contains_key(standard) {
            let id = self.claim(&[&key]);
            self.standards.insert(standard, id);
        }
        let id = self.claim(&[&key, name]);
        self.outside.insert(name, (id, standard, metaclass));
    }

    pub fn package(&self, id: PackageId) -> &str {
        &self.elements[&ModelElement::Package(id)]
    }

    pub fn classifier(&self, id: ClassifierId) -> &str {
        &self.elements[&ModelElement::Classifier(id)]
    }

    pub fn property(&self, id: PropertyId) -> &str {
        &self.elements[&ModelElement::Property(id)]
    }

    pub fn declaration(&self, declaration: Declaration) -> &str {
        match declaration {
            Declaration::Classifier(id) => self.classifier(id),
            Declaration::Operation(id) => &self.elements[&ModelElement::Operation(id)],
        }
    }

    pub fn iso_type(&self, id: IsoTypeId) -> &str {
        self.element(&Element::Iso(id))
    }

    pub fn element(&self, element: &Element) -> &str {
        match (element, self.describe(element)) {
            (Element::Classifier(id), _) => self.classifier(*id),
            (_, described) => described.map_or("", |(name, ..)| &self.outside[name].0),
        }
    }

    /// The standards that the model refers to, each with just the types that it needs.
    pub fn standards(&self) -> Vec<Standard<'_>> {
        let mut standards = Vec::new();
        for (&standard, standard_id) in &self.standards {
            let mut types = Vec::new();
            for (name, (id, declared_by, metaclass)) in &self.outside {
                if *declared_by == standard {
                    types.push(OutsideType { id, name, metaclass });
                }
            }
            types.sort_by_key(|outside| outside.name);
            standards.push(Standard { id: standard_id, name: standard, types });
        }
        standards.sort_by_key(|standard| standard.name);
        standards
    }
}
