//! Reads the XMI of UML 2.

use std::cell::OnceCell;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};

use super::{extension::EaExtension, unread, xml::XmlElement};
use crate::{
    read::uml::{
        document::{
            Association, Classifier, Constraint, Dependency, Document, Head, Metaclass, Operation, Package,
            Property, Reference, Relation, Tags, Tree,
        },
        ea_conventions::tag_value,
        notes,
        omissions::Omission,
        profile::{self, Format, tag},
    },
    source::Findings,
};

pub(super) fn read<'a>(
    root: XmlElement<'a>,
    strings: &'a Bump,
    document: &mut Document<'a>,
    findings: &mut Findings,
) {
    let is_model = |element: &XmlElement| matches!(element.name(), "Model" | "Package");
    let models: Vec<_> =
        if is_model(&root) { vec![root] } else { root.children().filter(is_model).collect() };
    let extension = EaExtension::read(root, &mut document.stubs);
    let omits_defaults = !extension.is_present && models.iter().any(|&model| omits_defaults(model));
    let mut reader = Uml2Reader {
        root,
        strings,
        document,
        findings,
        applications: FxHashMap::default(),
        literal_names: OnceCell::new(),
        extension,
        omits_defaults,
    };
    let stereotypes = root.named("Profile").flat_map(members);
    let declared_tags: Vec<_> = stereotypes
        .flat_map(|stereotype| stereotype.named("ownedAttribute"))
        .filter_map(|tag| tag.value("name"))
        .collect();
    let packages_before = reader.document.packages.len();
    for element in root.children().chain(root.within("Model")) {
        reader.document.is_tenons |= element.namespace().starts_with(profile::NAMESPACE_STEM);
        if let Some(version) = element.namespace().strip_prefix(profile::NAMESPACE_STEM) {
            let Some(format) = Format::of(version) else {
                let message = format!(
                    "this XMI has format {version}, and this Tenon reads up to format {}",
                    profile::VERSION
                );
                let error = Diagnostic::error(&codes::BAD_VALUE, message).with_help("update Tenon");
                return reader.findings.report(element.span(), error);
            };
            reader.document.states_uml_terms |= format == Format::Two;
        }
        if let Some(base) = element.stereotyped_element() {
            reader.applications.entry(base).or_default().push(element);
            report_unknown_tags(element, &declared_tags, reader.findings);
            for tag in element.named(tag::TAGGED_VALUE).filter(|tag| !tag.text().contains('=')) {
                reader.document.omissions.add(Omission::MalformedTag, tag.span(), tag.text());
            }
        }
    }
    for model in models {
        // A model that holds only packages is a wrapper, not a package of the schema.
        let is_wrapper = |element| matches!(metaclass(element), "Package" | "Model" | "Profile");
        if model.name() == "Model" && members(model).all(is_wrapper) {
            unread::count(model, PACKAGED, &mut reader.document.omissions);
            let imports = model.named("packageImport").count();
            reader.document.wrappers.push((reader.head(model), imports));
            for package in members(model).filter(|&element| metaclass(element) != "Profile") {
                reader.package(package, None);
            }
        } else {
            reader.package(model, None);
        }
    }
    let is_profile = root.name() == "Profile" || root.child("Profile").is_some();
    if reader.document.packages.len() == packages_before && !is_profile {
        let error = Diagnostic::error(&codes::SYNTAX, "this XML holds no UML package");
        reader.findings.report(root.span(), error.with_help("a model is EXPRESS, XMI, SCXML or an XSD"));
    }
}

/// What a package calls its members. UML 2.0 has the last three.
const PACKAGED: &[&str] = &["packagedElement", "ownedMember", "ownedType", "nestedPackage"];

fn members(package: XmlElement<'_>) -> impl Iterator<Item = XmlElement<'_>> {
    package.children().filter(|child| PACKAGED.contains(&child.name()))
}

/// Eclipse UML2, and the tools that keep to XMI 2.4 or later, do not write a multiplicity of 1.
fn omits_defaults(model: XmlElement) -> bool {
    ["eclipse.org/uml2", "www.omg.org/spec/UML"].iter().any(|namespace| model.namespace().contains(namespace))
}

struct Uml2Reader<'a, 'r, 's> {
    root: XmlElement<'a>,
    strings: &'a Bump,
    document: &'r mut Document<'a>,
    findings: &'r mut Findings<'s>,
    /// The stereotype applications, by the id of what they are applied to.
    applications: FxHashMap<&'a str, Vec<XmlElement<'a>>>,
    /// By id, for the few models whose default values refer to literals.
    literal_names: OnceCell<FxHashMap<&'a str, &'a str>>,
    extension: EaExtension<'a>,
    omits_defaults: bool,
}

fn metaclass(element: XmlElement<'_>) -> &str {
    let implied = match element.name() {
        "ownedRule" => "Constraint",
        "nestedPackage" => "Package",
        _ => "",
    };
    let qualified = element.xmi("type").unwrap_or(implied);
    qualified.rsplit(':').next().unwrap_or_default()
}

/// XMI may write references as one attribute, or as an element each.
fn references<'a>(element: XmlElement<'a>, name: &'a str) -> impl Iterator<Item = Reference<'a>> {
    let listed = element.attribute(name).into_iter().flat_map(str::split_ascii_whitespace);
    // All files are read as one, so the part before a `#` is not needed.
    let listed = listed.filter_map(|id| id.rsplit('#').next());
    let listed = listed.map(move |id| Reference { id, span: element.span_of(name) });
    listed.chain(
        element
            .named(name)
            .filter_map(|child| Some(Reference { id: child.referenced_id()?, span: child.span() })),
    )
}

fn flag(element: XmlElement, name: &str) -> Option<bool> {
    element.value(name).map(|value| matches!(value.trim(), "true" | "1"))
}

/// The profile in a file declares each tag that its model has, besides those that every model may have.
fn report_unknown_tags(application: XmlElement, declared: &[&str], findings: &mut Findings) {
    if !application.namespace().starts_with(profile::NAMESPACE_STEM) {
        return;
    }
    let Some(stereotype) =
        profile::STEREOTYPES.iter().find(|stereotype| stereotype.name == application.name())
    else {
        return;
    };
    let known = || stereotype.tags.iter().map(|(name, ..)| *name);
    for (name, _) in application.attributes().filter(|(name, _)| {
        !name.starts_with("base_") && known().all(|tag| tag != *name) && !declared.contains(name)
    }) {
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
    for child in application.children().filter(|child| !child.name().starts_with("base_")) {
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
        let mut head = Head {
            id: element.xmi("id").unwrap_or_default(),
            name: element.value("name").unwrap_or_default().trim(),
            span: element.span_of("name"),
            documentation: self.documentation(element),
            ..Head::default()
        };
        self.extension.complete(&mut head);
        let tags_of_extension = head.tags.values.len();
        for &application in self.applications.get(head.id).into_iter().flatten() {
            head.add_stereotype(application.name());
            add_tags(application, &mut head.tags);
        }
        if self.extension.is_present {
            // Its applications of stereotypes repeat the tags of the extension, with less care.
            let repeated = head.tags.values.split_off(tags_of_extension);
            for (name, value) in repeated {
                if head.tags.get(name).is_none() {
                    head.tags.values.push((name, tag_value(value, None)));
                }
            }
        }
        if !self.document.is_tenons {
            head.set_visibility(element.value("visibility").unwrap_or_default());
        }
        head
    }

    fn documentation(&self, element: XmlElement) -> Option<String> {
        let mut paragraphs = Vec::new();
        for body in element.named("ownedComment").filter_map(|comment| comment.value("body")) {
            let paragraph = if self.extension.is_present {
                notes::plain_text(body)
            } else if !self.document.is_tenons && body.trim_start().starts_with("<html") {
                notes::text_of_page(body)
            } else {
                Some(body.to_owned())
            };
            if let Some(paragraph) = paragraph {
                paragraphs.push(paragraph);
            }
        }
        let text = paragraphs.join("\n\n");
        (!text.is_empty()).then_some(text)
    }

    fn package(&mut self, element: XmlElement<'a>, parent: Option<usize>) {
        unread::count(element, unread::IN_PACKAGE, &mut self.document.omissions);
        let index = self.document.packages.len();
        self.document.packages.push(Package { head: self.head(element), parent, constraints: Vec::new() });
        for member in members(element).chain(element.named("ownedRule")) {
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
                let kind = if other.is_empty() { child.name() } else { other };
                let name = child.value("name").unwrap_or_default();
                self.document.omissions.add(Omission::ElementWithoutPlace(kind), child.span(), name);
                // A component or the like may hold classes. Those of a profile are no part of the model.
                if other != "Profile" {
                    for member in members(child).chain(child.named("nestedClassifier")) {
                        self.member(member, index);
                    }
                }
            }
        }
    }

    fn association(&mut self, element: XmlElement<'a>, class: Option<&'a str>) {
        for end in element.named("ownedEnd") {
            unread::count(end, unread::IN_PROPERTY, &mut self.document.omissions);
        }
        let navigable: Vec<_> = references(element, "navigableOwnedEnd").map(|end| end.id).collect();
        let end = |child| {
            let mut end = self.property(child);
            self.make_role(&mut end);
            let is_navigable = navigable.contains(&end.head.id)
                || flag(child, "isNavigable") == Some(true)
                || self.extension.is_navigable(end.head.id);
            (end, is_navigable)
        };
        let ends: Vec<_> = element.named("ownedEnd").map(end).collect();
        let member_ends = references(element, "memberEnd").map(|member| member.id);
        let roles = member_ends.filter(|&id| ends.iter().all(|(end, _)| end.head.id != id)).collect();
        // The tags of an association class are those of the class.
        let mut tags = Tags::default();
        if class.is_none() {
            let mut head = self.head(element);
            self.extension.add_connector_stereotypes(&mut head);
            tags.values = self.extension.connector_tags(head.id);
            for (name, value) in head.into_association_tags().values {
                if tags.get(name).is_none() {
                    tags.values.push((name, value));
                }
            }
        }
        self.document.associations.push(Association { span: element.span(), roles, ends, class, tags });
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
            classifier.constraints = self.extension.constraints(classifier.head.id, self.strings);
        }
        for property in &classifier.properties {
            for mut constraint in self.extension.constraints(property.head.id, self.strings) {
                constraint.constrained.push(property.head.reference());
                classifier.constraints.push(constraint);
            }
        }
        for link in element.named("ownedAttribute").filter_map(|attribute| attribute.child("type")) {
            if let Some((id, name)) = link.referenced_id().zip(name_in_other_file(link)) {
                self.document.stubs.entry(id).or_insert(name);
            }
        }
        self.document.classifiers.push(classifier);
        for link in element.named("interfaceRealization") {
            let client = Reference { id: element.xmi("id").unwrap_or_default(), span: link.span() };
            let suppliers =
                references(link, "contract").chain(references(link, "supplier")).take(1).collect();
            self.document.dependencies.push(Dependency {
                head: self.head(link),
                kind: Relation::Realization,
                client,
                suppliers,
            });
        }
        for nested in element.named("nestedClassifier").chain(element.named("ownedMember")) {
            self.member(nested, package);
        }
    }

    fn property(&self, element: XmlElement<'a>) -> Property<'a> {
        // A literal without a value is 0, as tools leave defaults out. Some leave out an upper `*` too.
        let unwritten_upper = if self.omits_defaults { "0" } else { "" };
        let bound = |name, unwritten| {
            let literal = element.child(name)?;
            Some(literal.value("value").or(literal.value("body")).unwrap_or(unwritten))
        };
        let mut head = self.head(element);
        let has_uml_terms = !self.document.is_tenons || self.document.states_uml_terms;
        if has_uml_terms && !self.extension.is_present {
            head.set_aggregation(element.value("aggregation").unwrap_or_default());
        }
        if has_uml_terms && flag(element, "isReadOnly") == Some(true) {
            head.tags.set(tenon_model::Tags::IS_READ_ONLY, "true");
        }
        let default = element.child("defaultValue").and_then(|default| self.default_value(default));
        let mut property = Property {
            value_type: references(element, "type").next().or_else(|| self.extension.named_type(&head)),
            head,
            default: default.filter(|text| !text.trim().is_empty()),
            is_role: false,
            lower: bound("lowerValue", "0"),
            upper: bound("upperValue", unwritten_upper),
            is_ordered: flag(element, "isOrdered").unwrap_or(false),
            is_unique: flag(element, "isUnique").unwrap_or(true),
            is_derived: flag(element, "isDerived").unwrap_or(false),
            redefines: references(element, "redefinedProperty").next(),
            direction: element.value("direction").unwrap_or("in"),
        };
        if element.value("association").is_some() {
            self.make_role(&mut property);
        }
        property
    }

    fn make_role(&self, property: &mut Property) {
        property.is_role = true;
        if self.omits_defaults && property.upper.is_none() {
            property.lower.get_or_insert("1");
        }
    }

    fn default_value(&self, specification: XmlElement<'a>) -> Option<&'a str> {
        if let Some(text) = specification.value("body").or(specification.value("value")) {
            return Some(text);
        }
        match metaclass(specification) {
            "LiteralBoolean" if self.omits_defaults => Some("false"),
            "LiteralInteger" | "LiteralReal" if self.omits_defaults => Some("0"),
            "InstanceValue" => {
                let names = self.literal_names.get_or_init(|| {
                    let literals = self.root.descendants().filter(|element| element.name() == "ownedLiteral");
                    literals.filter_map(|literal| literal.xmi("id").zip(literal.value("name"))).collect()
                });
                names.get(references(specification, "instance").next()?.id).copied()
            }
            // It is null or empty.
            _ => None,
        }
    }

    fn operation(&self, element: XmlElement<'a>) -> Operation<'a> {
        Operation {
            head: self.head(element),
            parameters: element.named("ownedParameter").map(|child| self.property(child)).collect(),
            body: element
                .named("bodyCondition")
                .chain(element.named("ownedRule"))
                .find_map(|rule| self.constraint(rule).body),
        }
    }

    fn constraint(&self, element: XmlElement<'a>) -> Constraint<'a> {
        let specification = element.child("specification");
        let mut body = specification
            .and_then(|specification| specification.value("body").or(specification.value("value")));
        if self.extension.is_present {
            body = body.and_then(|body| notes::kept_text(body, self.strings));
        }
        Constraint {
            head: self.head(element),
            constrained: references(element, "constrainedElement").collect(),
            language: specification
                .and_then(|specification| specification.value("language"))
                .unwrap_or_default(),
            body: body.filter(|body| !body.trim().is_empty()),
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

/// MagicDraw writes the name of what it refers to in another file.
fn name_in_other_file(link: XmlElement<'_>) -> Option<&str> {
    let path = link.within("Extension").find_map(|extension| extension.attribute("referentPath"))?;
    path.rsplit("::").next()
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
