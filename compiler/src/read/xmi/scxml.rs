//! Reads SCXML, the form in which ShapeChange exports a model.

use bumpalo::Bump;
use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::Tags;

use super::xml::XmlElement;
use crate::read::uml::{
    document::{
        Association, Classifier, Constraint, Document, Head, Metaclass, Package, Property, Reference,
    },
    ea_conventions,
    omissions::{Omission, PendingOmission},
    profile::tag,
};
use crate::source::Findings;

/// The children that every element may have, and those that are read of each kind or follow from others.
const IN_ANY: &str = "name id stereotypes descriptors taggedValues profiles";
const IN_PACKAGE: &str = "packages classes supplierIds";
const IN_CLASS: &str = "isAbstract isLeaf associationId supertypes subtypes properties constraints";
const IN_PROPERTY: &str = "cardinality isNavigable sequenceNumber typeId typeName isDerived isReadOnly isAttribute isOrdered \
    isUnique isComposition isAggregation isOwned initialValue inlineOrByReference inClassId associationId constraints";
const IN_ASSOCIATION: &str = "assocClassId end1 end2";

/// Children that say what no schema holds.
const WITHOUT_PLACE: [&str; 4] = ["diagrams", "linkedDocument", "operations", "qualifiers"];

pub(super) fn is_model(root: XmlElement) -> bool {
    root.name() == "Model" && root.namespace().contains("shapechange")
}

pub(super) fn read<'a>(
    root: XmlElement<'a>,
    strings: &'a Bump,
    document: &mut Document<'a>,
    findings: &mut Findings,
) {
    if root.within("packages").next().is_none() {
        let error = Diagnostic::error(&codes::SYNTAX, "this SCXML holds no package");
        findings.report(
            root.span(),
            error.with_help("export the model from ShapeChange again, with its schemas"),
        );
    }
    // It holds a whole project, with the standards that its schemas build on.
    document.is_project = true;
    document.wrappers.push((Head::made("", "Model", root.span()), 0));
    let mut reader = ScxmlReader { strings, document };
    for package in root.within("packages") {
        reader.package(package, None);
    }
    for association in root.within("associations") {
        reader.association(association);
    }
}

struct ScxmlReader<'a, 'r> {
    strings: &'a Bump,
    document: &'r mut Document<'a>,
}

fn text<'a>(element: XmlElement<'a>, name: &str) -> Option<&'a str> {
    element.value(name).map(str::trim).filter(|text| !text.is_empty())
}

fn flag(element: XmlElement, name: &str) -> Option<bool> {
    text(element, name).map(|value| matches!(value, "true" | "1"))
}

/// Gives the parts of the number by which a property is ordered. Those that its author did not number have the lowest or highest.
fn position(property: XmlElement) -> Vec<i64> {
    let parts = text(property, "sequenceNumber").into_iter().flat_map(|number| number.split('.'));
    parts.filter_map(|part| part.parse().ok()).collect()
}

impl<'a> ScxmlReader<'a, '_> {
    fn head(&self, element: XmlElement<'a>) -> Head<'a> {
        let span = element.child("name").unwrap_or(element).span();
        let mut head = Head::made(
            text(element, "id").unwrap_or_default(),
            text(element, "name").unwrap_or_default(),
            span,
        );
        for stereotype in element.within("stereotypes") {
            head.add_stereotype(stereotype.text());
        }
        for tag in element.within("taggedValues") {
            let name = text(tag, "name").unwrap_or_default();
            head.tags.values.extend(tag.within("values").map(|value| (name, value.text().trim())));
        }
        let profiles: Vec<_> =
            element.within("profiles").filter_map(|profile| text(profile, "name")).collect();
        if !profiles.is_empty() {
            head.tags.set("profiles", self.strings.alloc_str(&profiles.join(",")));
        }
        add_descriptors(element, &mut head);
        head
    }

    /// Counts the children that are not read, in case the class or package `owner` is compiled.
    fn count_unread(&mut self, element: XmlElement<'a>, read: &str, owner: &'a str) {
        let is_read =
            |name| IN_ANY.split(' ').chain(read.split_ascii_whitespace()).any(|known| known == name);
        for child in element.children().filter(|child| !is_read(child.name())) {
            let name = child.name();
            let omission = if WITHOUT_PLACE.contains(&name) {
                Omission::ElementWithoutPlace(name)
            } else {
                Omission::UnknownElement(name)
            };
            let name = text(element, "name").unwrap_or_default();
            self.document.pending_omissions.push(PendingOmission {
                owner,
                omission,
                span: child.span(),
                name,
            });
        }
    }

    fn package(&mut self, element: XmlElement<'a>, parent: Option<usize>) {
        let index = self.document.packages.len();
        let head = self.head(element);
        self.count_unread(element, IN_PACKAGE, head.id);
        self.document.packages.push(Package { head, parent, constraints: Vec::new() });
        for class in element.within("classes") {
            self.class(class, index);
        }
        for package in element.within("packages") {
            self.package(package, Some(index));
        }
    }

    fn class(&mut self, element: XmlElement<'a>, package: usize) {
        let mut class = Classifier::new(self.head(element), package, Metaclass::Class);
        self.count_unread(element, IN_CLASS, class.head.id);
        class.head.number = Some(class.head.id);
        class.is_abstract = flag(element, "isAbstract").unwrap_or(false);
        class.generals = element
            .within("supertypes")
            .map(|id| Reference { id: id.text().trim(), span: id.span() })
            .collect();
        class.constraints = element.within("constraints").map(constraint).collect();
        let mut properties: Vec<_> = element
            .within("properties")
            .filter(|&property| flag(property, "isNavigable") != Some(false))
            .collect();
        properties.sort_by_cached_key(|&property| position(property));
        for (index, stated) in properties.into_iter().enumerate() {
            self.count_unread(stated, IN_PROPERTY, class.head.id);
            let mut property = self.property(stated);
            property.head.tags.set(tag::SEQUENCE_NUMBER, self.strings.alloc_str(&(index + 1).to_string()));
            let constrained = vec![property.head.reference()];
            let constraints = stated.within("constraints").map(constraint);
            class.constraints.extend(
                constraints.map(|constraint| Constraint { constrained: constrained.clone(), ..constraint }),
            );
            class.properties.push(property);
        }
        self.document.classifiers.push(class);
    }

    fn property(&mut self, element: XmlElement<'a>) -> Property<'a> {
        let mut head = self.head(element);
        let is_role = flag(element, "isAttribute") == Some(false);
        if is_role && flag(element, "isComposition") == Some(true) {
            head.set_aggregation("composite");
        } else if is_role && flag(element, "isAggregation") == Some(true) {
            head.set_aggregation("shared");
        }
        if flag(element, "isReadOnly") == Some(true) {
            head.tags.set(Tags::IS_READ_ONLY, "true");
        }
        match text(element, "inlineOrByReference").map(str::to_ascii_lowercase).as_deref() {
            Some("inline") => ea_conventions::apply_containment(&mut head, "Value"),
            Some("byreference") => ea_conventions::apply_containment(&mut head, "Reference"),
            // It may be either.
            _ => {}
        }
        let value_type = self.value_type(element).map(|id| Reference { id, span: head.span });
        let (lower, upper) = ea_conventions::bounds(text(element, "cardinality").unwrap_or("1"));
        Property {
            lower,
            upper,
            is_ordered: flag(element, "isOrdered").unwrap_or(false),
            is_unique: flag(element, "isUnique").unwrap_or(true),
            is_derived: flag(element, "isDerived").unwrap_or(false),
            default: text(element, "initialValue"),
            is_role,
            ..Property::new(head, value_type)
        }
    }

    /// A class that was not exported is known by its name.
    fn value_type(&mut self, property: XmlElement<'a>) -> Option<&'a str> {
        let name = text(property, "typeName");
        let id = text(property, "typeId").or(name)?;
        self.document.stubs.insert(id, name.unwrap_or(id));
        Some(id)
    }

    fn association(&mut self, element: XmlElement<'a>) {
        let ends = || element.named("end1").chain(element.named("end2"));
        let roles = ends().filter_map(|end| end.attribute("ref")).collect();
        // A navigable end is a property of its class, so the association holds only the others.
        let unnavigable: Vec<_> = ends().filter_map(|end| end.child("Property")).collect();
        if let Some(owner) = unnavigable.iter().find_map(|&end| text(end, "typeId")) {
            self.count_unread(element, IN_ASSOCIATION, owner);
        }
        let without_name = |end| {
            let mut end = self.property(end);
            // ShapeChange makes a name up for each end, and an end that has one could pass for a role.
            end.head.name = "";
            (end, false)
        };
        let association = Association {
            span: element.span(),
            roles,
            ends: unnavigable.into_iter().map(without_name).collect(),
            class: text(element, "assocClassId"),
            tags: if element.child("assocClassId").is_some() {
                Default::default()
            } else {
                self.head(element).into_association_tags()
            },
        };
        self.document.associations.push(association);
    }
}

/// The notes are the documentation, or else the definition. Any other descriptor that they do not hold is a tag.
fn add_descriptors<'a>(element: XmlElement<'a>, head: &mut Head<'a>) {
    let values =
        |descriptor: XmlElement<'a>| descriptor.within("descriptorValues").map(|value| value.text().trim());
    let first = |name| {
        element
            .within("descriptors")
            .find(|descriptor| descriptor.name() == name)
            .and_then(|found| values(found).next())
    };
    let notes = first("documentation").or(first("definition")).unwrap_or_default();
    head.documentation = Some(notes.replace("\r\n", "\n")).filter(|notes| !notes.is_empty());
    for descriptor in element.within("descriptors") {
        let tag = match descriptor.name() {
            "alias" => Tags::EA_ALIAS,
            "globalIdentifier" => Tags::EA_GUID,
            name => name,
        };
        head.tags.values.extend(
            values(descriptor)
                .filter(|value| tag == Tags::EA_ALIAS || !notes.contains(value))
                .map(|value| (tag, value)),
        );
    }
}

fn constraint(element: XmlElement<'_>) -> Constraint<'_> {
    let name = text(element, "name").unwrap_or_default();
    let language = match element.name() {
        "OclConstraint" => "OCL",
        _ => text(element, "type").or(text(element, "sourceType")).unwrap_or_default(),
    };
    Constraint::new(Head::made("", name, element.span()), language, text(element, "text").or(Some(name)))
}
