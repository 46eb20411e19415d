//! Walks a document, and finds all that an XSD validator would.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{
    Declaration, DeclarationId, Grammar, Openness, Preset, Type, XS,
    built_in::BuiltIn,
    order::{self, Child, Disorder},
    simple::{Refusal, Simple, quoted},
};
use crate::xml::{Element, Name, XSI, is_space};

/// What checking a document found.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Verdict {
    /// Why it is not valid, in the order of the file.
    pub violations: Vec<Violation>,
    /// How many elements and attributes could not be checked, as their schema is not at hand.
    pub unchecked: usize,
    /// The name and the line of the first of them.
    pub first_unchecked: Option<(String, usize)>,
}

/// One reason why a document is not valid.
#[derive(Debug)]
#[non_exhaustive]
pub struct Violation {
    /// Its kind.
    pub breach: Breach,
    /// Where the element at fault starts.
    pub line: usize,
    /// The class that it is in.
    pub class: String,
    /// The property of that class, if it is in one.
    pub property: Option<String>,
    /// The `gml:id` of the nearest object that has one.
    pub id: Option<String>,
    /// What is wrong.
    pub fault: String,
}

impl std::fmt::Display for Violation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.class)?;
        if let Some(property) = &self.property {
            write!(f, ".{property}")?;
        }
        if let Some(id) = &self.id {
            write!(f, " in {}", quoted(id))?;
        }
        write!(f, ": {}", self.fault)
    }
}

/// A kind of [`Violation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    /// An element, an attribute or text has no place where it stands.
    Misplaced,
    /// An element or an attribute is missing.
    Missing,
    /// An element stands too often.
    Surplus,
    /// An element is abstract.
    Abstract,
    /// A text is no value of its type.
    Malformed,
    /// An enumeration lacks a value.
    NotListed,
    /// Two objects have one id.
    RepeatedId,
}

impl Grammar {
    /// Checks the document of this root.
    pub fn check(&self, root: &Element) -> Verdict {
        let mut checker = Checker {
            grammar: self,
            verdict: Verdict::default(),
            ids: FxHashMap::default(),
            has_met_model: false,
        };
        checker.root(root);
        checker.verdict.violations.sort_by_key(|violation| violation.line);
        checker.verdict
    }

    /// Whether an element of this name can stand where `slot` is wanted.
    pub(super) fn fills(&self, name: &Name, slot: DeclarationId) -> bool {
        let wanted = &self.declarations[slot];
        if *name == wanted.name || !wanted.is_global {
            return *name == wanted.name;
        }
        let is_general = |stems: &[&str]| wanted.name.is_of_gml() && stems.contains(&&*wanted.name.local);
        // What an outside element can stand for is not known.
        let takes_outside =
            wanted.is_outside || is_general(&["AbstractFeature", "AbstractGML", "AbstractObject"]);
        match self.declared(name) {
            Some(id) => self
                .heads(id)
                .any(|head| head == slot || (takes_outside && self.declarations[head].is_outside)),
            // The outline has all features and geometries of GML, and not all its other objects.
            None if *name.namespace == *self.gml_namespace => {
                (wanted.is_outside && wanted.name.is_of_gml())
                    || is_general(&["AbstractGML", "AbstractObject"])
            }
            None => {
                let extends_gml = name.namespace.starts_with("http://www.opengis.net/gml/3.3/");
                (takes_outside || (extends_gml && wanted.name.is_of_gml() && wanted.is_abstract))
                    && self.is_outside(name)
            }
        }
    }

    fn is_geometry(&self, id: DeclarationId) -> bool {
        let mut names = self.heads(id).map(|head| &self.declarations[head].name);
        names.any(|name| name.is_of_gml() && matches!(&*name.local, "AbstractGeometry" | "Envelope"))
    }
}

/// Where an element stands, in the terms of UML.
#[derive(Clone, Copy)]
struct Site<'a> {
    class: &'a Name,
    property: Option<&'a Name>,
    id: Option<&'a str>,
}

impl<'a> Site<'a> {
    fn of_object(self, object: &'a Element) -> Self {
        Self { class: &object.name, property: None, id: object.id().or(self.id) }
    }

    /// The parts of a geometry count as the property that holds it.
    fn of_property(self, name: &'a Name) -> Self {
        Self { property: self.property.or(Some(name)), ..self }
    }
}

struct Checker<'a> {
    grammar: &'a Grammar,
    verdict: Verdict,
    /// The line of each id.
    ids: FxHashMap<&'a str, usize>,
    has_met_model: bool,
}

impl<'a> Checker<'a> {
    fn report(&mut self, site: Site, element: &Element, breach: Breach, fault: String) {
        self.verdict.violations.push(Violation {
            breach,
            line: element.line,
            class: site.class.to_string(),
            property: site.property.map(Name::to_string),
            id: site.id.map(String::from),
            fault,
        });
    }

    fn count_unchecked(&mut self, element: &Element) {
        self.verdict.unchecked += 1;
        self.verdict.first_unchecked.get_or_insert_with(|| (element.name.to_string(), element.line));
    }

    fn root(&mut self, root: &'a Element) {
        let grammar = self.grammar;
        let site = Site { class: &root.name, property: None, id: root.id() };
        if let Some(id) = grammar.declared(&root.name) {
            return self.element(site, root, &grammar.declarations[id]);
        }
        // Publishers add a collection to their XSD by hand, and web services wrap features in theirs.
        let is_of_model = grammar.namespaces.contains(&root.name.namespace);
        let is_collection = root.name.local.contains("Collection") && !root.name.is_of_gml();
        if !is_collection && (is_of_model || root.name.is_of_gml() || grammar.namesake(&root.name).is_some())
        {
            return self.unknown(site, root, None);
        }
        self.pass_over(site, root);
        for member in &root.children {
            if member.name.namespace == root.name.namespace && grammar.declared(&member.name).is_none() {
                self.outside(site, member, Openness::Outside);
            } else {
                self.in_open_content(site, member, Openness::Outside);
            }
        }
        let is_expected = grammar.outside_namespaces.contains(&root.name.namespace) || is_of_model;
        if !self.has_met_model && !is_expected && self.verdict.violations.is_empty() {
            self.report(site, root, Breach::Misplaced, "the document has no element of the model".into());
        }
    }

    fn element(&mut self, site: Site<'a>, element: &'a Element, declaration: &'a Declaration) {
        self.has_met_model |= self.grammar.namespaces.contains(&element.name.namespace);
        let content = self.type_of(site, element, declaration);
        if declaration.is_abstract || content.is_abstract {
            let fault = format!("`{}` is abstract, and one of its subtypes must stand for it", element.name);
            self.report(site, element, Breach::Abstract, fault);
            // Its content would be that of the subtype.
            return;
        }
        self.attributes(site, element, content);
        if let Some(nil) = element.attribute(XSI, "nil") {
            if !declaration.is_nillable {
                let fault = format!("`{}` is not voidable, and takes no `xsi:nil`", element.name);
                self.report(site, element, Breach::Misplaced, fault);
            } else if !matches!(nil, "true" | "false" | "1" | "0") {
                self.report(site, element, Breach::Malformed, format!("`xsi:nil` is {}", quoted(nil)));
            }
        }
        if element.is_nil() {
            if declaration.is_nillable && !(element.text.is_empty() && element.children.is_empty()) {
                self.report(site, element, Breach::Misplaced, "what is `xsi:nil` must be empty".into());
            }
        } else if let Some(simple) = &content.text {
            self.simple_content(site, element, simple, declaration.preset.as_ref());
        } else {
            self.complex_content(site, element, content);
        }
    }

    /// The one that `xsi:type` names, or else the declared one.
    fn type_of(&mut self, site: Site, element: &Element, declaration: &Declaration) -> &'a Type {
        let types = &self.grammar.types;
        let declared = &types[declaration.type_id];
        let Some(stated) = &element.stated_type else { return declared };
        let is_derived = |id| {
            let mut bases = std::iter::successors(Some(id), |&id: &usize| types[id].base).take(types.len());
            declared.openness != Openness::Closed || bases.any(|base| base == declaration.type_id)
        };
        match self.grammar.global_types.get(&stated.name) {
            Some(&id) if is_derived(id) => return &types[id],
            // How the types of other schemas derive from one another is not known.
            _ if *stated.name.namespace == *XS
                || stated.name.is_of_gml()
                || self.grammar.is_outside(&stated.name) =>
            {
                self.count_unchecked(element);
            }
            _ => {
                let fault = format!("`xsi:type` names `{}`, which is no subtype of its type", stated.name);
                self.report(site, element, Breach::Misplaced, fault);
            }
        }
        declared
    }

    fn attributes(&mut self, site: Site<'a>, element: &'a Element, content: &'a Type) {
        for attribute in &element.attributes {
            let name = &attribute.name;
            let is_of_instance = *name.namespace == *XSI
                && matches!(&*name.local, "nil" | "type" | "schemaLocation" | "noNamespaceSchemaLocation");
            match content.attributes.iter().find(|declared| declared.name == *name) {
                Some(declared) => {
                    let value = Value { text: &attribute.value, attribute: Some(name) };
                    self.value(site, element, value, &declared.text, declared.preset.as_ref());
                }
                None if is_of_instance => {}
                None if content.openness != Openness::Closed => {
                    self.undeclared_attribute(site, element, name)
                }
                None => {
                    let fault = format!("`{}` has no attribute `{name}`", element.name);
                    self.report(site, element, Breach::Misplaced, fault);
                }
            }
        }
        for declared in content.attributes.iter().filter(|declared| declared.is_required) {
            if !element.attributes.iter().any(|attribute| attribute.name == declared.name) {
                self.report(
                    site,
                    element,
                    Breach::Missing,
                    format!("the attribute `{}` is missing", declared.name),
                );
            }
        }
    }

    fn undeclared_attribute(&mut self, site: Site, element: &'a Element, name: &Name) {
        if name.is(self.grammar.gml_namespace, "id") {
            self.id(site, element);
        } else {
            self.count_unchecked(element);
        }
    }

    /// For an element whose type is not at hand.
    fn id(&mut self, site: Site, element: &'a Element) {
        if let (Some(text), Some(id_type)) = (element.id(), BuiltIn::named("ID")) {
            let name = Name::new(self.grammar.gml_namespace, "id");
            self.value(
                site,
                element,
                Value { text, attribute: Some(&name) },
                &Simple::BuiltIn(id_type),
                None,
            );
        }
    }

    fn value(
        &mut self,
        site: Site,
        element: &Element,
        value: Value<'a, '_>,
        simple: &Simple,
        preset: Option<&Preset>,
    ) {
        let (breach, fault) = match (simple.check(value.text), preset) {
            (Err(Refusal::Unchecked), _) => return self.count_unchecked(element),
            (Err(Refusal::Malformed(fault)), _) => (Breach::Malformed, fault),
            (Err(Refusal::NotListed(fault)), _) => (Breach::NotListed, fault),
            (Ok(()), Some(Preset::Fixed(fixed))) if !simple.are_equal(fixed, value.text) => {
                (Breach::NotListed, format!("{} is not the fixed value `{fixed}`", quoted(value.text)))
            }
            (Ok(()), _) if simple.is_id() => match self.ids.entry(value.text.trim_matches(is_space)) {
                Entry::Vacant(entry) => {
                    entry.insert(element.line);
                    return;
                }
                Entry::Occupied(first) => {
                    (Breach::RepeatedId, format!("{} is taken on line {}", quoted(value.text), first.get()))
                }
            },
            (Ok(()), _) => return,
        };
        let fault = match value.attribute {
            Some(name) => format!("in `{name}`, {fault}"),
            None => fault,
        };
        self.report(site, element, breach, fault);
    }

    fn simple_content(&mut self, site: Site, element: &'a Element, simple: &Simple, preset: Option<&Preset>) {
        if let Some(child) = element.children.first() {
            let fault = format!("`{}` holds only text, and no `{}`", element.name, child.name);
            self.report(site, child, Breach::Misplaced, fault);
        } else if !element.text.is_empty() || preset.is_none() {
            self.value(site, element, Value { text: &element.text, attribute: None }, simple, preset);
        }
    }

    fn complex_content(&mut self, site: Site<'a>, element: &'a Element, content: &'a Type) {
        let grammar = self.grammar;
        match content.openness {
            Openness::Closed if content.slots.is_empty() && !element.text.is_empty() => {
                self.report(site, element, Breach::Misplaced, format!("`{}` must be empty", element.name));
            }
            Openness::Closed if element.has_text() => {
                let fault = format!(
                    "`{}` holds elements, and no text such as {}",
                    element.name,
                    quoted(element.text.trim())
                );
                self.report(site, element, Breach::Misplaced, fault);
            }
            Openness::Outside if content.slots.is_empty() => self.count_unchecked(element),
            Openness::Closed | Openness::Outside | Openness::Anything => {}
        }
        let mut placed: Vec<Child> = Vec::new();
        let mut unknown = Vec::new();
        for child in &element.children {
            let is_named = |&slot: &DeclarationId| grammar.declarations[slot].name == child.name;
            let rank = content.slots.iter().position(is_named);
            if let Some(rank) =
                rank.or_else(|| content.slots.iter().position(|&slot| grammar.fills(&child.name, slot)))
            {
                placed.push(Child { element: child, rank });
                self.child(site, child, &grammar.declarations[content.slots[rank]]);
            } else if content.openness == Openness::Closed {
                unknown.push(child);
                self.unknown(site, child, Some((element, content)));
            } else {
                // What a type inherits comes before what it adds.
                if let Some(added) = placed.last()
                    && content.openness == Openness::Outside
                    && !grammar.namespaces.contains(&child.name.namespace)
                {
                    self.disorder(site, element, Disorder::Misordered(child, added.element));
                }
                self.in_open_content(site, child, content.openness);
            }
        }
        for disorder in order::disorders(grammar, content, placed) {
            // An element that stands in the place of the missing one has been reported.
            if let Disorder::Missing { alternatives, .. } = &disorder
                && unknown.iter().any(|child| {
                    alternatives.len() == content.slots.len()
                        || alternatives
                            .iter()
                            .any(|&slot| grammar.declarations[slot].name.local == child.name.local)
                })
            {
                continue;
            }
            self.disorder(site, element, disorder);
        }
    }

    fn child(&mut self, site: Site<'a>, child: &'a Element, slot: &'a Declaration) {
        if !slot.is_global {
            return self.element(site.of_property(&child.name), child, slot);
        }
        match self.grammar.declared(&child.name) {
            Some(id) => self.global(site, child, id),
            None => self.outside(site.of_object(child), child, Openness::Outside),
        }
    }

    fn global(&mut self, site: Site<'a>, element: &'a Element, id: DeclarationId) {
        // In GML, the names of objects start in upper case, and those of properties do not.
        let is_property = element.name.is_of_gml() || element.name.local.starts_with(char::is_lowercase);
        let site = if is_property { site.of_property(&element.name) } else { site.of_object(element) };
        self.element(site, element, &self.grammar.declarations[id]);
    }

    fn in_open_content(&mut self, site: Site<'a>, element: &'a Element, openness: Openness) {
        let grammar = self.grammar;
        let name = &element.name;
        match grammar.declared(name) {
            // Elsewhere, GML gives the names of its global properties to local ones too.
            Some(id) if !name.is_of_gml() || grammar.is_geometry(id) => self.global(site, element, id),
            _ if openness == Openness::Anything || name.is_of_gml() => self.outside(site, element, openness),
            _ if grammar.namespaces.contains(&name.namespace)
                || (grammar.namesake(name).is_some() && !grammar.is_outside(name)) =>
            {
                self.unknown(site, element, None);
            }
            _ if element.id().is_some() => self.outside(site.of_object(element), element, openness),
            _ => self.outside(site, element, openness),
        }
    }

    /// It is not checked, and the model's elements within it are.
    fn outside(&mut self, site: Site<'a>, element: &'a Element, openness: Openness) {
        if openness == Openness::Anything {
            self.id(site, element);
        } else {
            self.pass_over(site, element);
        }
        let takes_anything = element.name.is_of_gml() && element.name.local == "GenericMetaData";
        for child in &element.children {
            self.in_open_content(site, child, if takes_anything { Openness::Anything } else { openness });
        }
    }

    fn pass_over(&mut self, site: Site, element: &'a Element) {
        self.count_unchecked(element);
        self.id(site, element);
    }

    fn unknown(&mut self, site: Site<'a>, element: &'a Element, parent: Option<(&Element, &Type)>) {
        let grammar = self.grammar;
        let name = &element.name;
        let slots = parent.map_or(&[][..], |(_, content)| &content.slots);
        let declared = grammar.declared(name);
        let mut namesake =
            slots.iter().map(|&slot| &grammar.declarations[slot]).rfind(|slot| slot.name.local == name.local);
        if namesake.is_none() && declared.is_none() {
            let in_gml = grammar.declared(&Name::new(grammar.gml_namespace, &name.local));
            let geometry = in_gml.filter(|&id| name.is_of_gml() || grammar.is_geometry(id));
            namesake = grammar.namesake(name).or(geometry.map(|id| &grammar.declarations[id]));
        }
        let fault = match (namesake, parent) {
            (Some(namesake), _) => format!(
                "`{}` is in the namespace {}, and belongs in `{}`",
                name.local,
                quoted(&name.namespace),
                namesake.name.namespace
            ),
            (None, Some((parent, _))) if slots.is_empty() => {
                format!("`{}` must be empty, and holds `{name}`", parent.name)
            }
            (None, Some(_))
                if slots.iter().all(|&slot| grammar.declarations[slot].is_global) && slots.len() < 4 =>
            {
                format!("`{name}` stands where {} belongs", self.alternatives(slots))
            }
            (None, Some((parent, _))) => format!("`{}` has no property `{name}`", parent.name),
            (None, None) => format!("the model has no element `{name}`"),
        };
        self.report(site, element, Breach::Misplaced, fault);
        // An object in the wrong place may have faults within it too.
        if let Some(id) = declared.filter(|_| !name.is_of_gml()) {
            self.global(site, element, id);
        }
    }

    fn alternatives(&self, slots: &[DeclarationId]) -> String {
        let names = slots.iter().map(|&slot| format!("`{}`", self.grammar.declarations[slot].name));
        names.collect::<Vec<_>>().join(" or ")
    }

    fn disorder(&mut self, site: Site<'a>, parent: &Element, disorder: Disorder<'a>) {
        match disorder {
            Disorder::Misordered(late, early) => {
                let fault = format!("`{}` must stand before `{}`", late.name, early.name);
                self.report(site.of_property(&late.name), late, Breach::Misplaced, fault);
            }
            Disorder::Surplus(child) => {
                let fault = format!("`{}` is one more than `{}` may hold", child.name, parent.name);
                self.report(site.of_property(&child.name), child, Breach::Surplus, fault);
            }
            Disorder::Missing { alternatives, count, least } => {
                let names = self.alternatives(&alternatives);
                let fault = match (count, least) {
                    (0, 1) => format!("{names} is missing"),
                    _ => format!("{names} must stand at least {least} times, and the count is {count}"),
                };
                let site = match alternatives[..] {
                    [only] => site.of_property(&self.grammar.declarations[only].name),
                    _ => site,
                };
                self.report(site, parent, Breach::Missing, fault);
            }
        }
    }
}

/// The text of an element, or of one of its attributes.
#[derive(Clone, Copy)]
struct Value<'a, 'n> {
    text: &'a str,
    attribute: Option<&'n Name>,
}
