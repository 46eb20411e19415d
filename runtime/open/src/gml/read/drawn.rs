//! Restates a document of a model drawn in UML in the plain form that the translator reads.
//!
//! There, each value is the text or the content of a child element, and each link leads to an instance.
//! Geometry and the elements of other schemas become the text of their XML. What an instance has no
//! place for is counted here.

use percent_encoding::percent_decode_str;
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Diagnostic, Losses,
    diagnostic::{Fate, Loss, Place},
};
use tenon_model::{ClassifierId, Element as ValueElement, Kind};

use super::{Statement, ids, values};
use crate::{
    Input, codes,
    gml::{
        METADATA_STEM, UNKNOWN_UNIT,
        plan::{Class, Field, Leaf, Plan},
        xsd::{Form, Grammar},
    },
    xml::{Element, Fault, Name, Node, Vocabulary, XLINK, XSI},
};

const NO_PLACE: &str = "an instance has no place for it";

/// A document in the plain form.
#[derive(Default)]
pub(super) struct Plain {
    pub header: String,
    /// The instances that stand in metadata.
    pub statements: Vec<Statement>,
    /// The objects that stand in no other. Each is named as its class is, with the prefix.
    pub objects: Vec<Node>,
    pub losses: Losses,
    /// The first object that is in another namespace than its class.
    pub misplaced: Option<Fault>,
}

/// A link within the document.
struct Link<'a> {
    target: String,
    line: usize,
    /// The type of its property.
    wanted: &'a ValueElement,
}

struct Restater<'a> {
    plan: &'a Plan<'a>,
    grammar: &'a Grammar,
    input: &'a Input,
    /// By the local name of the element, each with its namespace.
    entities: FxHashMap<&'a str, Vec<(&'a str, ClassifierId, &'a Class<'a>)>>,
    /// The class of each object that has an id and is read as an instance.
    instances: FxHashMap<&'a str, ClassifierId>,
    links: Vec<Link<'a>>,
    /// The targets and lines of the links that are kept as text.
    textual_links: Vec<(String, usize)>,
    plain: Plain,
}

pub(super) fn restate<'a>(
    root: &'a Element,
    plan: &'a Plan<'a>,
    grammar: &'a Grammar,
    input: &'a Input,
) -> Plain {
    let mut entities = FxHashMap::<_, Vec<_>>::default();
    for (id, class) in plan.entities().filter(|&(id, _)| plan.mapping.is_encoded(id)) {
        let (namespace, local) = plan.element_name(class);
        entities.entry(local).or_default().push((namespace, id, class));
    }
    let mut restater = Restater {
        plan,
        grammar,
        input,
        entities,
        instances: FxHashMap::default(),
        links: Vec::new(),
        textual_links: Vec::new(),
        plain: Plain::default(),
    };
    restater.outside_objects(root);
    restater.resolve_links(root);
    restater.plain
}

fn node(name: &str, element: &Element) -> Node {
    Node { name: name.into(), line: element.line, ..Node::default() }
}

fn is_metadata(element: &Element) -> bool {
    element.name.namespace.starts_with(METADATA_STEM)
}

impl<'a> Restater<'a> {
    fn lose(&mut self, kind: impl Into<String>, reason: &str, example: String, line: usize) {
        let loss = Loss::new(Fate::Lost, kind, reason).such_as(example);
        self.plain.losses.add(loss.in_file(self.input.name()).on_line(line));
    }

    fn lose_element(&mut self, element: &Element, reason: &str) {
        let kind =
            if element.name.is_of_gml() { format!("{} element", element.name) } else { "XML element".into() };
        self.lose(kind, reason, format!("`{}`", element.name), element.line);
    }

    /// An element whose namespace is wrong, and belongs to no other schema, is taken for the class of its name.
    fn entity(&self, name: &Name) -> Option<(ClassifierId, &'a Class<'a>)> {
        let namesakes = self.entities.get(&*name.local)?;
        let exact = namesakes.iter().find(|(namespace, ..)| **namespace == *name.namespace);
        let &(_, id, class) = match (exact, &namesakes[..]) {
            (Some(exact), _) => exact,
            (None, [only]) if !name.is_of_gml() && !self.grammar.is_outside(name) => only,
            (None, _) => return None,
        };
        Some((id, class))
    }

    /// Whether it is of neither GML nor a schema that is imported, and so was meant to be of the model.
    fn is_meant_for_model(&self, element: &Element) -> bool {
        let name = &element.name;
        let is_of_model =
            self.plan.mapping.schemas().iter().any(|schema| *schema.namespace == *name.namespace);
        !name.is_of_gml() && (is_of_model || !self.grammar.is_outside(name))
    }

    /// For an element that stands in no object of the model.
    fn outside_objects(&mut self, element: &'a Element) {
        if is_metadata(element) {
            let text = element.text.trim().replace('\n', "");
            if element.name.local == "header" {
                self.plain.header += &text;
            } else {
                self.plain.statements.push(Statement { line: element.line, text });
            }
        } else if let Some((id, class)) = self.entity(&element.name) {
            let object = self.object(element, id, class);
            self.plain.objects.push(object);
        } else {
            let name = &element.name.local;
            let is_wrapper = name.contains("Collection") || super::is_wrapper_name(name);
            if !is_wrapper && element.id().is_some() && self.is_meant_for_model(element) {
                // The translator reports it.
                self.plain.objects.push(node(name, element));
                return;
            }
            if name == "boundedBy" {
                // The box is derived from the members.
                return;
            }
            let has_data = element.has_text() || element.attribute(XLINK, "href").is_some();
            if has_data || (!is_wrapper && element.id().is_some()) {
                self.lose_element(element, "it is no object of the model, and stands in none");
            }
            for child in &element.children {
                self.outside_objects(child);
            }
        }
    }

    /// Reads the objects in an element that is lost, as if they stood on their own.
    fn objects_within(&mut self, element: &'a Element) {
        for child in &element.children {
            match self.entity(&child.name) {
                Some((id, class)) => {
                    let object = self.object(child, id, class);
                    self.plain.objects.push(object);
                }
                None => self.objects_within(child),
            }
        }
    }

    fn object(&mut self, element: &'a Element, entity: ClassifierId, class: &'a Class<'a>) -> Node {
        let mut object = node(&class.name, element);
        let (namespace, local) = self.plan.element_name(class);
        if *element.name.namespace != *namespace && self.plain.misplaced.is_none() {
            let message = format!(
                "`{local}` is in the namespace `{}`, and the model has it in `{namespace}`",
                element.name.namespace
            );
            self.plain.misplaced = Some(Fault::new(&codes::OTHER_NAMESPACE, element.line, message));
        }
        if let Some(id) = element.id() {
            object.id = Some(id.into());
            self.instances.insert(id, entity);
            if !ids::is_number(id) {
                let loss = Loss::new(Fate::Lost, "gml:id", "an instance has a number in its place");
                let loss = loss.such_as(format!("`{id}`")).in_file(self.input.name());
                self.plain.losses.add(loss.on_line(element.line));
            }
        }
        self.properties(element, class, &mut object);
        object
    }

    fn properties(&mut self, element: &'a Element, class: &'a Class<'a>, object: &mut Node) {
        let (namespace, local) = self.plan.element_name(class);
        let form = self.grammar.form(namespace, local);
        let field_named = |name: &Name| class.fields.iter().find(|field| field.element.name() == name.local);
        for attribute in &element.attributes {
            let name = &attribute.name;
            match field_named(name).filter(|field| name.namespace.is_empty() && field.property.is_some()) {
                Some(_) => {
                    object.children.push(Node { text: attribute.value.clone(), ..node(&name.local, element) })
                }
                None if name.is_of_gml() && name.local == "id" => {}
                None => self.lose_attribute(element, name, &attribute.value),
            }
        }
        for child in &element.children {
            let is_of_model = self.is_meant_for_model(child);
            let child_form = form.and_then(|form| form.child(&child.name.local));
            let is_declared = child_form.is_some()
                || self.grammar.is_outside(&child.name)
                || self.grammar.form(&child.name.namespace, &child.name.local).is_some();
            match field_named(&child.name).filter(|_| is_of_model) {
                Some(field) if field.property.is_some() => {
                    if let Some(value) = self.occurrence(child, field, 0, child_form) {
                        object.children.push(value);
                    }
                }
                Some(_) => {
                    self.lose_element(child, "its value is derived, and an instance does not store it")
                }
                // The translator reports it.
                None if is_of_model && !is_declared => {
                    object.children.push(node(&child.name.local, child));
                }
                None => self.other_property(child, object),
            }
        }
    }

    /// One that the class has from GML or from another schema.
    fn other_property(&mut self, property: &'a Element, object: &mut Node) {
        let exact_values: Vec<_> = property.descendants().filter(|inner| is_metadata(inner)).collect();
        if exact_values.is_empty() {
            // The box is derived from the geometry.
            if property.name.local != "boundedBy" {
                self.lose_element(property, NO_PLACE);
                self.objects_within(property);
            }
            return;
        }
        let wrapper =
            |name: &str, children| Node { vocabulary: Vocabulary::Gml, children, ..node(name, property) };
        let exact_value = |value: &Element| Node {
            vocabulary: Vocabulary::Metadata,
            id: value.attribute("", "of").map(String::from),
            text: value.text.clone(),
            ..node(&value.name.local, value)
        };
        let container = wrapper("GenericMetaData", exact_values.into_iter().map(exact_value).collect());
        object.children.push(wrapper("metaDataProperty", vec![container]));
    }

    fn lose_attribute(&mut self, element: &Element, name: &Name, value: &str) {
        // These say how to read the document, or what the writer says again.
        let is_no_data = *name.namespace == *XSI
            || name.is(XLINK, "type")
            || (name.is("", "uom") && value == UNKNOWN_UNIT)
            || (name.is("", "owns") && matches!(value, "false" | "0"));
        if !is_no_data {
            self.lose(
                format!("{name} attribute"),
                NO_PLACE,
                format!("`{value}` of `{}`", element.name),
                element.line,
            );
        }
    }

    /// None if no value is left of it.
    fn occurrence(
        &mut self,
        element: &'a Element,
        field: &'a Field<'a>,
        depth: usize,
        form: Option<Form>,
    ) -> Option<Node> {
        let mut value = node(&element.name.local, element);
        let has_content = element.has_text() || !element.children.is_empty();
        for attribute in &element.attributes {
            if has_content || element.is_nil() || !attribute.name.is(XLINK, "href") {
                self.lose_attribute(element, &attribute.name, &attribute.value);
            }
        }
        if element.is_nil() {
            if field.element.is_optional && !field.element.levels[depth].is_member {
                self.lose(
                    "xsi:nil attribute",
                    "an instance does not tell void from absent",
                    format!("`{}`", element.name),
                    element.line,
                );
            }
            return Some(Node { is_nil: true, ..value });
        }
        if depth + 1 < field.names.len() {
            for child in &element.children {
                let form = form.and_then(|form| form.child(&child.name.local));
                if let Some(member) = self.occurrence(child, field, depth + 1, form) {
                    value.children.push(member);
                }
            }
            return Some(value);
        }
        let wanted = self.plan.element_of(field)?;
        if self.is_dissolved_union(wanted)
            || (element.has_text() && matches!(self.plan.leaf(wanted), Leaf::Reference))
        {
            self.lose_element(element, "its type has no element in the XSD, and is not read");
            self.objects_within(element);
            return None;
        }
        let href = element.attribute(XLINK, "href").filter(|_| !has_content);
        match (self.plan.leaf(wanted), href) {
            (Leaf::Reference | Leaf::Union(_), Some(href)) => {
                value.href = Some(self.link(element, href, wanted)?)
            }
            (Leaf::Text(_) | Leaf::Open, Some(href)) => {
                self.note_textual_links(element);
                value.text = href.into();
            }
            (Leaf::Open, None) if !element.children.is_empty() => {
                self.note_textual_links(element);
                value.text = element.content_as_xml();
            }
            (leaf @ (Leaf::Text(_) | Leaf::List(_) | Leaf::Open), _) => {
                value = self.text(element, &leaf, form)?
            }
            (Leaf::Union(class) | Leaf::Collection(class), _) if has_content => {
                self.wrapped(element, class, &mut value);
            }
            (Leaf::Reference, _) if has_content => self.inline_objects(element, &mut value)?,
            // A link that leads nowhere has only the attributes that have been counted.
            (Leaf::Reference | Leaf::Union(_) | Leaf::Collection(_), _) => return None,
        }
        Some(value)
    }

    /// Whether an encoding rule has put the members of this union in its place.
    fn is_dissolved_union(&self, value_type: &ValueElement) -> bool {
        let &ValueElement::Classifier(id) = value_type else { return false };
        matches!(self.plan.model[id].kind, Kind::Choice)
            && self.plan.class(id).is_some_and(|class| {
                let (namespace, local) = self.plan.element_name(class);
                self.grammar.form(namespace, local).is_none()
                    && !self.grammar.is_outside(&Name::new(namespace, local))
            })
    }

    fn text(&mut self, element: &Element, leaf: &Leaf, form: Option<Form>) -> Option<Node> {
        let mut value = node(&element.name.local, element);
        value.text.clone_from(&element.text);
        // The translator reports them.
        value.children = element.children.iter().map(|child| node(&child.name.local, child)).collect();
        if let Some(form) = form.filter(|_| element.text.is_empty()) {
            if form.may_link() && !form.holds_text() && element.children.is_empty() {
                return None;
            }
            value.text = form.default_value().unwrap_or_default().into();
        }
        if let Leaf::Text(text) = leaf
            && values::is_out_of_range(text, &value.text)
        {
            let example = format!("`{}` of `{}`", value.text.trim(), element.name);
            self.lose("number", "an instance holds only finite numbers of 64 bits", example, element.line);
            return None;
        }
        Some(value)
    }

    /// The element of a select or of an aggregate type, or an object that is a member of the select.
    fn wrapped(&mut self, property: &'a Element, class: &'a Class<'a>, value: &mut Node) {
        for child in &property.children {
            let inner = match self.entity(&child.name) {
                Some((entity, class)) => self.object(child, entity, class),
                None => {
                    let mut wrapper = node(&child.name.local, child);
                    self.properties(child, class, &mut wrapper);
                    wrapper
                }
            };
            value.children.push(inner);
        }
    }

    fn inline_objects(&mut self, property: &'a Element, value: &mut Node) -> Option<()> {
        for child in &property.children {
            match self.entity(&child.name) {
                Some((entity, class)) => value.children.push(self.object(child, entity, class)),
                // The translator reports it.
                None if self.is_meant_for_model(child) => value.children.push(node(&child.name.local, child)),
                None => {
                    self.lose_element(child, "it is of another schema than the model");
                    self.objects_within(child);
                    return None;
                }
            }
        }
        Some(())
    }

    /// The id that a link names, unless it leads out of the file.
    fn local_target(&self, href: &str) -> Option<String> {
        let (file, id) = href.rsplit_once('#')?;
        let is_local = !file.contains("://") && self.input.is_named_by(file);
        is_local.then(|| percent_decode_str(id).decode_utf8_lossy().into_owned())
    }

    fn link(&mut self, element: &Element, href: &str, wanted: &'a ValueElement) -> Option<String> {
        let Some(target) = self.local_target(href) else {
            let reason = "an instance can refer only to those of its own file";
            self.lose("outside link", reason, format!("`{href}`"), element.line);
            return None;
        };
        let href = format!("#{target}");
        self.links.push(Link { target, line: element.line, wanted });
        Some(href)
    }

    fn note_textual_links(&mut self, property: &Element) {
        for element in property.descendants() {
            if let Some(target) = element.attribute(XLINK, "href").and_then(|href| self.local_target(href)) {
                self.textual_links.push((target, element.line));
            }
        }
    }

    /// Removes the links that lead to no instance.
    fn resolve_links(&mut self, root: &Element) {
        let model = self.plan.model;
        let ids: FxHashSet<_> = root.descendants().filter_map(Element::id).collect();
        let numbers = self.plain.statements.iter().filter_map(Statement::number);
        let in_metadata: FxHashSet<_> = numbers.map(ids::of_number).collect();
        let mut broken = FxHashSet::default();
        for Link { target, line, wanted } in std::mem::take(&mut self.links) {
            match (self.instances.get(&*target), wanted) {
                (Some(&entity), &ValueElement::Classifier(wanted))
                    if model[wanted].is_entity() && !model.lineage(entity).contains(&wanted) =>
                {
                    let message = format!(
                        "`#{target}` is of {}, and {} belongs here",
                        model[entity].name, model[wanted].name
                    );
                    self.warn(Diagnostic::warning(&codes::BAD_GML, message), line);
                }
                (Some(_), _) => {}
                (None, _) if in_metadata.contains(&target) => {}
                (None, _) => {
                    if !ids.contains(&*target) {
                        self.warn_of_dangling(&target, line);
                    }
                    self.lose("link", "it leads to no instance", format!("`#{target}`"), line);
                    broken.insert(format!("#{target}"));
                }
            }
        }
        for (target, line) in std::mem::take(&mut self.textual_links) {
            if !ids.contains(&*target) {
                self.warn_of_dangling(&target, line);
            } else if self.instances.contains_key(&*target) && !ids::is_number(&target) {
                self.lose(
                    "link",
                    "it is kept as text, and its target gets another id",
                    format!("`#{target}`"),
                    line,
                );
            }
        }
        if !broken.is_empty() {
            for object in &mut self.plain.objects {
                remove_links(object, &broken);
            }
        }
    }

    fn warn_of_dangling(&mut self, target: &str, line: usize) {
        self.warn(
            Diagnostic::warning(&codes::DANGLING_REFERENCE, format!("nothing has the id `{target}`")),
            line,
        );
    }

    fn warn(&mut self, warning: Diagnostic, line: usize) {
        self.plain.losses.warn(warning.in_file(self.input.name()).at(Place::line(line)));
    }
}

fn remove_links(node: &mut Node, broken: &FxHashSet<String>) {
    node.children.retain(|child| child.href.as_ref().is_none_or(|href| !broken.contains(href)));
    for child in &mut node.children {
        remove_links(child, broken);
    }
}
