//! Classes, with their attributes and constraints.

use tenon_base::diagnostic::Span;
use tenon_model::Tags;

use super::{Description, ProjectReader, add_tags, ea_conventions, notes};
use crate::{
    read::uml::{
        document::{Classifier, Constraint, Head, Metaclass, Operation, Property, Reference},
        omissions::Omission,
    },
    source::project::{Row, Table},
};

/// The elements that are only drawn on diagrams, and the one that stands for a package.
const DRAWINGS: &[&str] = &["Boundary", "Note", "Package", "ProxyConnector", "Text", "UMLDiagram"];

pub(super) fn metaclass(element: Row) -> Option<Metaclass> {
    match element.text("Object_Type") {
        "Class" | "AssociationClass" => Some(Metaclass::Class),
        "DataType" | "PrimitiveType" => Some(Metaclass::DataType),
        "Enumeration" => Some(Metaclass::Enumeration),
        "Interface" => Some(Metaclass::Interface),
        _ => None,
    }
}

fn stated(text: &str) -> Option<&str> {
    if text.is_empty() { None } else { Some(text) }
}

impl<'a> ProjectReader<'a, '_, '_> {
    /// A nested class is a member of the package too.
    pub(super) fn member(&mut self, element: Row<'a>, package: usize) {
        let owner = Some(self.document.packages[package].head.span);
        let kind = element.text("Object_Type");
        let name = element.text("Name");
        if let Some(metaclass) = metaclass(element) {
            let head = self.element_head(owner, element, self.id("EAID", element, "Object_ID"), name);
            self.classifier(element, Classifier::new(head, package, metaclass));
        } else if kind == "Constraint" {
            self.drawn_constraints.push((element, package));
        } else if !DRAWINGS.contains(&kind) {
            let package = self.document.packages[package].head.reference();
            self.omit(package, Omission::ElementWithoutPlace(kind), name);
        }
    }

    fn classifier(&mut self, element: Row<'a>, mut classifier: Classifier<'a>) {
        let key = element.text("Object_ID");
        let span = classifier.head.span;
        classifier.is_abstract = element.flag("Abstract");
        for operation in self.index.operations.of(key) {
            let head = Head::made("", operation.text("Name"), span);
            classifier.operations.push(Operation { head, parameters: Vec::new(), body: None });
        }
        for &row in self.index.element_constraints.of(key) {
            classifier.constraints.push(self.constraint(row, row.text("ConstraintType"), span));
        }
        if let Some(supertype) = ea_conventions::style_setting(element.text("GenLinks"), "Parent") {
            self.omit(classifier.head.reference(), Omission::UnlinkedSupertype, supertype);
        }
        self.classes.insert(key, self.document.classifiers.len());
        self.document.classifiers.push(classifier);
    }

    /// A short constraint has its text in the place of a name.
    fn constraint(&self, row: Row<'a>, language: &'a str, span: Span) -> Constraint<'a> {
        let name = row.text("Constraint");
        let text = notes::kept_text(row.text("Notes"), self.strings).unwrap_or(name);
        Constraint::new(Head::made("", name, span), language, Some(text))
    }

    /// Once all classes are known, which are their types.
    pub(super) fn read_attributes(&mut self) {
        let index = self.index;
        for element in self.project.rows(Table::Elements) {
            let key = element.text("Object_ID");
            // Any other element is counted as left out, with all that it has.
            let Some(&class) = self.classes.get(key) else { continue };
            for &row in index.attributes.of(key) {
                let attribute = self.attribute(row, self.document.classifiers[class].head.span);
                for &rule in index.attribute_constraints.of(row.text("ID")) {
                    let mut constraint = self.constraint(rule, rule.text("Type"), attribute.head.span);
                    constraint.constrained.push(attribute.head.reference());
                    self.document.classifiers[class].constraints.push(constraint);
                }
                self.document.classifiers[class].properties.push(attribute);
            }
        }
    }

    fn attribute(&mut self, row: Row<'a>, owner: Span) -> Property<'a> {
        let description = Description {
            id: self.id("EAID", row, "ID"),
            name: row.text("Name"),
            alias: row.text("Style"),
            notes: row.text("Notes"),
            scope: row.text("Scope"),
            stereotype: row.text("Stereotype"),
        };
        let mut head = self.head(Some(owner), &description);
        self.add_stereotypes(&mut head, row, "attribute property");
        add_tags(&mut head, self.index.attribute_tags.of(row.text("ID")));
        ea_conventions::apply_containment(&mut head, row.text("Containment"));
        if row.flag("Const") {
            head.tags.set(Tags::IS_READ_ONLY, "true");
        }
        let value_type = self.attribute_type(row).map(|id| Reference { id, span: head.span });
        Property {
            lower: stated(row.text("LowerBound")),
            upper: stated(row.text("UpperBound")),
            is_ordered: row.flag("IsOrdered"),
            is_unique: !row.flag("AllowDuplicates"),
            is_derived: row.flag("Derived"),
            default: stated(row.text("Default")),
            ..Property::new(head, value_type)
        }
    }

    /// The class that was picked, or else the name that was typed. In `Set<Tree>` only one is picked.
    fn attribute_type(&mut self, row: Row<'a>) -> Option<&'a str> {
        let name = row.text("Type");
        if let Some(&class) = self.classes.get(row.text("Classifier")) {
            let picked = &self.document.classifiers[class].head;
            if picked.name == name || !name.ends_with(['>', ']']) {
                return Some(picked.id);
            }
        }
        let name = stated(name)?;
        self.document.stubs.insert(name, name);
        Some(name)
    }
}
