//! Reads XMI 1.1 of UML 1.3, as Enterprise Architect writes it.

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::Tags;

use super::xml::XmlElement;
use crate::{
    read::uml::{
        document::{
            Association, Classifier, Constraint, Dependency, Document, Head, Metaclass, Operation, Package,
            Property, Reference, Relation,
        },
        ea_conventions::{self, END_REFERENCES, style_setting, tag_value},
        notes,
        omissions::Omission,
    },
    source::Findings,
};

const MEMBERS: &str = "Namespace.ownedElement";

/// Enterprise Architect adds a class of this name to every export.
const ROOT_CLASS: &str = "EARootClass";
const CROSS_REFERENCES: &str = "$ea_xref_property";
const STEREOTYPE_SETTINGS: [&str; 3] = ["stereotype", "sourceStereotype", "destStereotype"];

pub(super) fn read<'a>(
    content: XmlElement<'a>,
    strings: &'a Bump,
    document: &mut Document<'a>,
    findings: &mut Findings,
) {
    let mut reader =
        Uml1Reader { strings, document, tags: FxHashMap::default(), stand_ins: FxHashMap::default() };
    let mut generalizations = FxHashMap::<_, Vec<_>>::default();
    let extensions = content.following_siblings().flat_map(XmlElement::children);
    for element in content.descendants().chain(extensions) {
        let id = element.attribute("xmi.id");
        match element.name() {
            "TaggedValue" if let Some(owner) = element.attribute("modelElement") => {
                reader.tags.entry(guid(owner)).or_default().push(element);
            }
            "Generalization"
                if let Some(subtype) = element.attribute("subtype")
                    && let Some(supertype) = reference(element, "supertype") =>
            {
                generalizations.entry(subtype).or_default().push(supertype);
            }
            "ClassifierRole" if let Some(id) = id => {
                reader.stand_ins.insert(guid(id), element);
            }
            "EAStub" | "DataType" if let (Some(id), Some(name)) = (id, element.attribute("name")) => {
                reader.document.stubs.insert(id, name);
            }
            // All else is read with its package.
            _ => {}
        }
    }
    let packages_before = reader.document.packages.len();
    let first_class = reader.document.classifiers.len();
    for model in content.named("Model") {
        // The tags that stand at the model are those of the exported package.
        let name = model.attribute("name").unwrap_or_default();
        reader.document.wrappers.push((Head::made("", name, model.span_of("name")), 0));
        for member in model.within(MEMBERS) {
            let name = member.attribute("name").unwrap_or_default();
            match member.name() {
                "Package" => reader.package(member, None),
                "Class" | "Interface" if name != ROOT_CLASS => {
                    reader.document.omissions.add(Omission::ClassOutsidePackages, member.span(), name);
                }
                // The rest is the tool's root class, and the names of outside types.
                _ => {}
            }
        }
    }
    for classifier in &mut document.classifiers[first_class..] {
        classifier.generals = generalizations.remove(classifier.head.id).unwrap_or_default();
    }
    if document.packages.len() == packages_before {
        findings.report(content.span(), Diagnostic::error(&codes::SYNTAX, "this XML holds no UML package"));
    }
}

struct Uml1Reader<'a, 'd> {
    strings: &'a Bump,
    document: &'d mut Document<'a>,
    /// The tags that users set, which stand apart from their elements.
    tags: FxHashMap<&'a str, Vec<XmlElement<'a>>>,
    /// The element that carries the stereotype and the notes of each package.
    stand_ins: FxHashMap<&'a str, XmlElement<'a>>,
}

/// A package and its stand-in differ only in the prefix of their ids. That of the top package is `MX_EAID_`.
fn guid(id: &str) -> &str {
    let id = id.strip_prefix("MX_").unwrap_or(id);
    id.split_once('_').map_or(id, |(_, guid)| guid)
}

fn reference<'a>(element: XmlElement<'a>, name: &str) -> Option<Reference<'a>> {
    Some(Reference { id: element.attribute(name)?, span: element.span_of(name) })
}

/// The tool keeps its own settings in tags too.
fn setting<'a>(element: XmlElement<'a>, name: &str) -> Option<&'a str> {
    let mut tags = element.within("ModelElement.taggedValue");
    tags.find(|tag| tag.attribute("tag") == Some(name))?.attribute("value").filter(|value| !value.is_empty())
}

fn end_style(end: XmlElement<'_>) -> &str {
    setting(end, "sourcestyle").or_else(|| setting(end, "deststyle")).unwrap_or_default()
}

fn alias(element: XmlElement<'_>) -> Option<&str> {
    match element.name() {
        "Attribute" => setting(element, "style"),
        "AssociationEnd" => style_setting(end_style(element), "alias"),
        _ => setting(element, "alias"),
    }
}

fn is_set(value: Option<&str>) -> bool {
    matches!(value, Some("true" | "1"))
}

impl<'a> Uml1Reader<'a, '_> {
    fn head(&self, element: XmlElement<'a>) -> Head<'a> {
        let id = element.attribute("xmi.id").unwrap_or_default();
        let name = element.attribute("name").unwrap_or_default().trim();
        let mut head = Head::made(id, name, element.span_of("name"));
        head.number = setting(element, "ea_localid");
        let stand_in = self.stand_ins.get(guid(id)).filter(|_| element.name() == "Package");
        for &source in std::iter::once(&element).chain(stand_in) {
            let note = setting(source, "documentation").or_else(|| setting(source, "description"));
            head.documentation = head.documentation.or_else(|| notes::plain_text(note?));
            let stereotypes = source
                .within("ModelElement.stereotype")
                .filter_map(|stereotype| stereotype.attribute("name"));
            let references = setting(source, CROSS_REFERENCES).unwrap_or_default();
            let is_end = source.name() == "AssociationEnd";
            let listed = ea_conventions::exported_stereotypes(references, |kind| {
                END_REFERENCES.contains(&kind) == is_end
            });
            let settings = STEREOTYPE_SETTINGS.iter().filter_map(|name| setting(source, name));
            for stereotype in stereotypes.chain(settings).chain(listed) {
                head.add_stereotype(stereotype);
            }
        }
        // Within an element, only the tags that users set have ids.
        let inline =
            element.within("ModelElement.taggedValue").filter(|tag| tag.attribute("xmi.id").is_some());
        for tag in inline.chain(self.tags.get(guid(id)).into_iter().flatten().copied()) {
            let value = tag_value(
                tag.attribute("value").or(tag.value("TaggedValue.value")).unwrap_or_default(),
                None,
            );
            if let Some(name) = tag.attribute("tag") {
                head.tags.values.push((name, value));
            }
        }
        if let Some(alias) = alias(element) {
            head.tags.set(Tags::EA_ALIAS, alias);
        }
        head.set_visibility(element.attribute("visibility").unwrap_or_default());
        ea_conventions::apply_containment(&mut head, setting(element, "containment").unwrap_or_default());
        head
    }

    fn package(&mut self, element: XmlElement<'a>, parent: Option<usize>) {
        let index = self.document.packages.len();
        self.document.packages.push(Package { head: self.head(element), parent, constraints: Vec::new() });
        self.members(element, index);
    }

    fn members(&mut self, namespace: XmlElement<'a>, package: usize) {
        for member in namespace.within(MEMBERS) {
            match member.name() {
                "Package" => self.package(member, Some(package)),
                "Class" | "Interface" | "DataType" => self.classifier(member, package),
                "Association" => self.association(member),
                "Dependency" => self.dependency(member),
                // These are read beforehand. A collaboration holds the stand-ins of packages.
                "Generalization" | "Collaboration" => {}
                // A note on a diagram.
                "Comment" => {}
                other => {
                    let name = member.attribute("name").unwrap_or_default();
                    self.document.omissions.add(Omission::ElementWithoutPlace(other), member.span(), name);
                }
            }
        }
    }

    fn classifier(&mut self, element: XmlElement<'a>, package: usize) {
        let metaclass = match setting(element, "ea_stype").unwrap_or(element.name()) {
            "Enumeration" => Metaclass::Enumeration,
            "DataType" | "PrimitiveType" => Metaclass::DataType,
            "Interface" => Metaclass::Interface,
            _ => Metaclass::Class,
        };
        let features =
            |name| element.within("Classifier.feature").filter(move |feature| feature.name() == name);
        let operation = |element| Operation { head: self.head(element), parameters: Vec::new(), body: None };
        let constraint = |element: XmlElement<'a>| {
            let head = self.head(element);
            let text = setting(element, "description")
                .and_then(|text| notes::kept_text(text, self.strings))
                .or(Some(head.name));
            Constraint::new(head, setting(element, "type").unwrap_or_default(), text)
        };
        let mut constraints: Vec<_> = element.within("ModelElement.constraint").map(constraint).collect();
        let mut properties = Vec::new();
        for attribute in features("Attribute") {
            let mut property = self.attribute(attribute);
            for stated in attribute.within("ModelElement.constraint") {
                // An attribute has no id in this dialect, and its constraints need one to refer to.
                if property.head.id.is_empty() {
                    property.head.id =
                        self.strings.alloc_str(&format!("attribute at {:?}", property.head.span));
                }
                constraints
                    .push(Constraint { constrained: vec![property.head.reference()], ..constraint(stated) });
            }
            properties.push(property);
        }
        self.document.classifiers.push(Classifier {
            is_abstract: is_set(element.attribute("isAbstract")),
            properties,
            operations: features("Operation").map(operation).collect(),
            constraints,
            ..Classifier::new(self.head(element), package, metaclass)
        });
        self.members(element, package);
    }

    fn attribute(&self, element: XmlElement<'a>) -> Property<'a> {
        let value_type =
            element.within("StructuralFeature.type").find_map(|link| reference(link, "xmi.idref"));
        let is_named = |value_type: &Reference| {
            setting(element, "type").is_some() || self.document.stubs.contains_key(value_type.id)
        };
        let mut head = self.head(element);
        if element.attribute("changeable") == Some("frozen") {
            head.tags.set(Tags::IS_READ_ONLY, "true");
        }
        Property {
            lower: setting(element, "lowerBound"),
            upper: setting(element, "upperBound"),
            is_ordered: is_set(setting(element, "ordered")),
            is_unique: !is_set(setting(element, "duplicates")),
            is_derived: is_set(setting(element, "derived")),
            default: element.within("Attribute.initialValue").find_map(|value| value.attribute("body")),
            ..Property::new(head, value_type.filter(is_named))
        }
    }

    fn association(&mut self, element: XmlElement<'a>) {
        let written: Vec<_> = element.within("Association.connection").collect();
        let references = setting(element, CROSS_REFERENCES).unwrap_or_default();
        let mut ends = Vec::new();
        for (index, &end) in written.iter().enumerate() {
            let mut role = self.role(end);
            let is_of_end = |kind: &str| END_REFERENCES.get(index) == Some(&kind);
            for stereotype in ea_conventions::exported_stereotypes(references, is_of_end) {
                role.head.add_stereotype(stereotype);
            }
            let names = ["ea_localid", "ea_sourceID", "ea_targetID"];
            role.head.set_connector_numbers(names.map(|name| setting(element, name)));
            // UML 1 says it of the end at the whole.
            let opposite = written[(index + 1) % written.len()];
            role.head.set_aggregation(opposite.attribute("aggregation").unwrap_or_default());
            // Both ends claim to be navigable where the association has no direction.
            let is_navigable =
                is_set(end.attribute("isNavigable")) && setting(element, "direction") != Some("Unspecified");
            ends.push((role, is_navigable));
        }
        let class = setting(element, "associationclass");
        let tags = self.head(element).into_association_tags();
        self.document.associations.push(Association {
            span: element.span(),
            roles: Vec::new(),
            ends,
            class,
            tags,
        });
    }

    fn role(&self, end: XmlElement<'a>) -> Property<'a> {
        let (lower, upper) = ea_conventions::bounds(end.attribute("multiplicity").unwrap_or_default());
        Property {
            lower,
            upper,
            is_ordered: is_set(end.attribute("isOrdered")),
            is_unique: !is_set(style_setting(end_style(end), "AllowDuplicates")),
            is_derived: is_set(style_setting(end_style(end), "Derived")),
            is_role: true,
            ..Property::new(self.head(end), reference(end, "type"))
        }
    }

    fn dependency(&mut self, element: XmlElement<'a>) {
        // Without a client it says nothing of any class.
        let Some(client) = reference(element, "client") else { return };
        let is_realization = setting(element, "ea_type") == Some("Realisation");
        self.document.dependencies.push(Dependency {
            head: self.head(element),
            kind: if is_realization { Relation::Realization } else { Relation::Dependency },
            client,
            suppliers: reference(element, "supplier").into_iter().collect(),
        });
    }
}
