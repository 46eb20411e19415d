//! Reads the XMI of UML 2.

use rustc_hash::FxHashMap;

use super::{
    document::{
        Association, Classifier, Constraint, Dependency, Document, Head, Metaclass, Operation, Package,
        Property, Reference, Relation, Tags, Tree,
    },
    extension::EaExtension,
    omissions::{NO_PLACE, Omission},
    profile::{self, tag},
    unread,
    xml::XmlElement,
};
use crate::{
    diagnostic::{Diagnostic, Fate, Loss, codes},
    source::Findings,
};

pub(super) fn read<'a>(root: XmlElement<'a>, document: &mut Document<'a>, findings: &mut Findings) {
    let is_model = |element: &XmlElement| matches!(element.name(), "Model" | "Package");
    let models: Vec<_> =
        if is_model(&root) { vec![root] } else { root.children().filter(is_model).collect() };
    let extension = EaExtension::read(root, &mut document.stubs);
    let mut reader = Uml2Reader { document, findings, applications: FxHashMap::default(), extension };
    let packages_before = reader.document.packages.len();
    for element in root.children().chain(root.within("Model")) {
        reader.document.is_tenons |= element.namespace().starts_with(profile::NAMESPACE_STEM);
        if let Some(version) = element
            .namespace()
            .strip_prefix(profile::NAMESPACE_STEM)
            .filter(|version| *version != profile::VERSION)
        {
            let message =
                format!("this XMI has format {version}, and this Tenon reads format {}", profile::VERSION);
            let error = Diagnostic::error(&codes::BAD_VALUE, message).with_help("update Tenon");
            return reader.findings.report(element.span(), error);
        }
        if let Some((_, base)) = element.attributes().find(|(name, _)| name.starts_with("base_")) {
            reader.applications.entry(base).or_default().push(element);
            report_unknown_tags(element, reader.findings);
            for tag in element.named(tag::TAGGED_VALUE).filter(|tag| !tag.text().contains('=')) {
                reader.document.omissions.add(Omission::MalformedTag, tag.span(), tag.text());
            }
        }
    }
    for model in models {
        // A model that holds only packages is a wrapper, not a package of the schema.
        let is_wrapper = |element| matches!(metaclass(element), "Package" | "Model" | "Profile");
        if model.name() == "Model" && model.named("packagedElement").all(is_wrapper) {
            unread::count(model, &["packagedElement"], &mut reader.document.omissions);
            let imports = model.named("packageImport").count();
            reader.document.wrappers.push((reader.head(model), imports));
            for package in model.named("packagedElement").filter(|&element| metaclass(element) != "Profile") {
                reader.package(package, None);
            }
        } else {
            reader.package(model, None);
        }
    }
    let is_profile = root.name() == "Profile" || root.child("Profile").is_some();
    if reader.document.packages.len() == packages_before && !is_profile {
        let error = Diagnostic::error(&codes::SYNTAX, "this XML holds no UML package");
        reader.findings.report(root.span(), error.with_help("a model is EXPRESS or XMI"));
    }
}

struct Uml2Reader<'a, 'r, 's> {
    document: &'r mut Document<'a>,
    findings: &'r mut Findings<'s>,
    /// The stereotype applications, by the id of what they are applied to.
    applications: FxHashMap<&'a str, Vec<XmlElement<'a>>>,
    extension: EaExtension<'a>,
}

fn metaclass(element: XmlElement<'_>) -> &str {
    let qualified = element.xmi("type").unwrap_or_default();
    qualified.rsplit(':').next().unwrap_or_default()
}

/// XMI may write references as one attribute, or as an element each.
fn references<'a>(element: XmlElement<'a>, name: &'a str) -> impl Iterator<Item = Reference<'a>> {
    let listed = element.attribute(name).into_iter().flat_map(str::split_ascii_whitespace);
    // All files are read as one, so the part before a `#` is not needed.
    let listed = listed.filter_map(|id| id.rsplit('#').next());
    let listed = listed.map(move |id| Reference { id, span: element.span_of(name) });
    listed.chain(element.named(name).filter_map(|child| {
        let id = child.xmi("idref").or_else(|| child.attribute("href")?.rsplit('#').next())?;
        Some(Reference { id, span: child.span() })
    }))
}

fn flag(element: XmlElement, name: &str) -> Option<bool> {
    element.attribute(name).map(|value| value == "true" || value == "1")
}

fn report_unknown_tags(application: XmlElement, findings: &mut Findings) {
    if !application.namespace().starts_with(profile::NAMESPACE_STEM) {
        return;
    }
    let Some(stereotype) =
        profile::STEREOTYPES.iter().find(|stereotype| stereotype.name == application.name())
    else {
        return;
    };
    let known = || stereotype.tags.iter().map(|(name, ..)| *name);
    for (name, _) in application
        .attributes()
        .filter(|(name, _)| !name.starts_with("base_") && known().all(|tag| tag != *name))
    {
        let message = format!("«{}» has no tag `{name}`, so it is left out", stereotype.name);
        let loss = Loss::new(Fate::Lost, "tagged value", "its stereotype has no such tag")
            .such_as(format!("`{name}`"));
        findings.report_unknown(
            application.span_of(name),
            Diagnostic::warning(&codes::NOT_READ, message).with_loss(loss),
            name,
            known(),
        );
    }
}

fn add_tags<'a>(application: XmlElement<'a>, tags: &mut Tags<'a>) {
    tags.values.extend(application.attributes().filter(|(name, _)| !name.starts_with("base_")));
    for child in application.children() {
        if child.name() == tag::NESTED {
            tags.nested.push(Tags { values: child.attributes().collect(), nested: Vec::new() });
        } else if child.name() == tag::TAGGED_VALUE {
            tags.values.extend(child.text().split_once('='));
        } else {
            tags.values.push((child.name(), child.text()));
        }
    }
}

impl<'a> Uml2Reader<'a, '_, '_> {
    fn head(&self, element: XmlElement<'a>) -> Head<'a> {
        let comments: Vec<_> =
            element.named("ownedComment").filter_map(|comment| comment.value("body")).collect();
        let documentation = comments.join("\n\n");
        let mut head = Head {
            id: element.xmi("id").unwrap_or_default(),
            name: element.attribute("name").unwrap_or_default().trim(),
            span: element.span_of("name"),
            documentation: (!documentation.is_empty()).then_some(documentation),
            ..Head::default()
        };
        self.extension.complete(&mut head);
        for &application in self.applications.get(head.id).into_iter().flatten() {
            head.stereotypes.push(application.name());
            add_tags(application, &mut head.tags);
        }
        head
    }

    fn package(&mut self, element: XmlElement<'a>, parent: Option<usize>) {
        unread::count(element, unread::IN_PACKAGE, &mut self.document.omissions);
        let index = self.document.packages.len();
        self.document.packages.push(Package { head: self.head(element), parent, constraints: Vec::new() });
        for member in element.named("packagedElement").chain(element.named("ownedRule")) {
            self.member(member, index);
        }
    }

    fn member(&mut self, child: XmlElement<'a>, index: usize) {
        // Notes and frames belong to diagrams.
        if self.extension.is_drawing(child) {
            return;
        }
        match metaclass(child) {
            "Package" | "Model" => self.package(child, Some(index)),
            "AssociationClass" => {
                self.classifier(child, index, Metaclass::Class);
                self.association(child, child.xmi("id"));
            }
            "Association" => self.association(child, None),
            "Class" => self.classifier(child, index, Metaclass::Class),
            "DataType" | "PrimitiveType" => self.classifier(child, index, Metaclass::DataType),
            "Enumeration" => self.classifier(child, index, Metaclass::Enumeration),
            "Interface" => self.classifier(child, index, Metaclass::Interface),
            "Realization" | "InterfaceRealization" => self.dependency(child, Relation::Realization),
            "Usage" => self.dependency(child, Relation::Usage),
            "Dependency" | "Abstraction" => self.dependency(child, Relation::Dependency),

            "Constraint" => {
                let constraint = self.constraint(child);
                self.document.packages[index].constraints.push(constraint);
            }
            other => {
                let message = format!("a {other} has no place in an application schema, and is left out");
                let kind = if other.is_empty() { child.name() } else { other };
                let loss = Loss::new(Fate::LeftOut, format!("`{kind}` element"), NO_PLACE);
                self.findings
                    .report(child.span(), Diagnostic::warning(&codes::NOT_READ, message).with_loss(loss));
            }
        }
    }

    fn association(&mut self, element: XmlElement<'a>, class: Option<&'a str>) {
        for end in element.named("ownedEnd") {
            unread::count(end, unread::IN_PROPERTY, &mut self.document.omissions);
        }
        let navigable: Vec<_> = references(element, "navigableOwnedEnd").map(|end| end.id).collect();
        let end = |child| {
            let end = Property { is_role: true, ..self.property(child) };
            let is_navigable = navigable.contains(&end.head.id) || self.extension.is_navigable(end.head.id);
            (end, is_navigable)
        };
        let ends: Vec<_> = element.named("ownedEnd").map(end).collect();
        let members = references(element, "memberEnd").map(|member| member.id);
        let roles = members.filter(|&id| ends.iter().all(|(end, _)| end.head.id != id)).collect();
        self.document.associations.push(Association { span: element.span(), roles, ends, class });
    }

    fn classifier(&mut self, element: XmlElement<'a>, package: usize, metaclass: Metaclass) {
        unread::count(element, unread::IN_CLASSIFIER, &mut self.document.omissions);
        for attribute in element.named("ownedAttribute") {
            unread::count(attribute, unread::IN_PROPERTY, &mut self.document.omissions);
        }
        let mut classifier = Classifier {
            head: self.head(element),
            package,
            metaclass,
            is_abstract: flag(element, "isAbstract").unwrap_or(false),
            generals: element.named("generalization").flat_map(|link| references(link, "general")).collect(),
            properties: element.named("ownedAttribute").map(|child| self.property(child)).collect(),
            literals: element.named("ownedLiteral").map(|child| self.head(child)).collect(),
            constraints: element.named("ownedRule").map(|child| self.constraint(child)).collect(),
            operations: element.named("ownedOperation").map(|child| self.operation(child)).collect(),
        };
        for property in &classifier.properties {
            if let Some((picked, named)) = property.value_type.zip(self.extension.named_type(&property.head))
            {
                self.document.stubs.entry(picked.id).or_insert(named.id);
            }
        }
        // Where both have constraints, those of the extension are copies.
        if classifier.constraints.is_empty() {
            classifier.constraints = self.extension.constraints(classifier.head.id);
        }
        self.document.classifiers.push(classifier);
        for nested in element.named("nestedClassifier") {
            self.member(nested, package);
        }
    }

    fn property(&self, element: XmlElement<'a>) -> Property<'a> {
        // A literal without a value is 0, as tools leave defaults out.
        let bound = |name| element.child(name).map(|literal| literal.attribute("value").unwrap_or("0"));
        let default = element
            .child("defaultValue")
            .and_then(|default| default.value("body").or(default.value("value")));
        let head = self.head(element);
        Property {
            value_type: references(element, "type").next().or_else(|| self.extension.named_type(&head)),
            head,
            default: default.filter(|text| !text.trim().is_empty()),
            is_role: element.attribute("association").is_some(),
            lower: bound("lowerValue"),
            upper: bound("upperValue"),
            is_ordered: flag(element, "isOrdered").unwrap_or(false),
            is_unique: flag(element, "isUnique").unwrap_or(true),
            is_derived: flag(element, "isDerived").unwrap_or(false),
            redefines: references(element, "redefinedProperty").next(),
            direction: element.attribute("direction").unwrap_or("in"),
        }
    }

    fn operation(&self, element: XmlElement<'a>) -> Operation<'a> {
        Operation {
            head: self.head(element),
            parameters: element.named("ownedParameter").map(|child| self.property(child)).collect(),
            body: element.named("ownedRule").find_map(|rule| self.constraint(rule).body),
        }
    }

    fn constraint(&self, element: XmlElement<'a>) -> Constraint<'a> {
        let specification = element.child("specification");
        Constraint {
            head: self.head(element),
            constrained: references(element, "constrainedElement").collect(),
            language: specification
                .and_then(|specification| specification.value("language"))
                .unwrap_or_default(),
            body: specification
                .and_then(|specification| specification.value("body"))
                .filter(|body| !body.trim().is_empty()),
            tree: specification.filter(|&specification| metaclass(specification) == "Expression").map(tree),
        }
    }

    fn dependency(&mut self, element: XmlElement<'a>, kind: Relation) {
        for client in references(element, "client") {
            self.document.dependencies.push(Dependency {
                head: self.head(element),
                kind,
                client,
                suppliers: references(element, "supplier").collect(),
            });
        }
    }
}

fn tree(element: XmlElement<'_>) -> Tree<'_> {
    Tree {
        symbol: Reference {
            id: element.attribute("symbol").unwrap_or_default(),
            span: element.span_of("symbol"),
        },
        operands: element.named("operand").map(tree).collect(),
    }
}
