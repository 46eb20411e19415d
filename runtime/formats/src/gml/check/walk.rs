//! Goes through the elements of a document, and finds the declaration and the type of each.

use tenon_base::xml::{Fault, Name, Reader, Tag, XS, XSI};

use super::{
    Breach, Checker, Verdict, Violation, attributes::Value, geometry::Geometry, ids::Ids, order::Child,
};
use crate::{
    Input,
    gml::{
        names::{GmlTag, ID_PREFIX, METADATA_STEM, is_core, shown},
        xsd::{Declaration, DeclarationId, Grammar, Openness, Simple, Type, quoted},
    },
};

/// Where an element stands, in the terms of UML.
#[derive(Clone, Copy)]
pub(super) struct Site<'t> {
    class: &'t Name,
    property: Option<&'t Name>,
    id: Option<&'t str>,
}

impl<'t> Site<'t> {
    pub fn of_object(self, object: &'t Tag) -> Self {
        Self { class: &object.name, property: None, id: object.id().or(self.id) }
    }

    /// The parts of a geometry count as the property that holds it.
    pub fn of_property(self, name: &'t Name) -> Self {
        Self { property: self.property.or(Some(name)), ..self }
    }
}

/// The check of one document. Each of its methods that takes a start tag reads on to the end of that element.
pub(super) struct Walk<'a, 'x> {
    pub checker: &'a Checker<'a>,
    pub grammar: &'a Grammar,
    pub xml: &'a mut Reader<'x>,
    pub ids: Ids,
    /// The children so far of all open elements, outermost first.
    pub children: Vec<Child>,
    input: &'a Input,
    sink: &'a mut dyn FnMut(Violation),
    verdict: Verdict,
    geometry: Geometry,
    has_met_model: bool,
    has_reported: bool,
}

impl<'a, 'x> Walk<'a, 'x> {
    pub fn new(
        checker: &'a Checker,
        input: &'a Input,
        xml: &'a mut Reader<'x>,
        sink: &'a mut dyn FnMut(Violation),
    ) -> Self {
        Self {
            checker,
            grammar: &checker.grammar,
            xml,
            ids: Ids::default(),
            children: Vec::new(),
            input,
            sink,
            verdict: Verdict::default(),
            geometry: Geometry::default(),
            has_met_model: false,
            has_reported: false,
        }
    }

    pub fn document(mut self) -> Result<Verdict, Fault> {
        let root = self.xml.root()?;
        self.root(&root)?;
        self.xml.finish()?;
        self.ids.faults(self.checker.plan.model).for_each(self.sink);
        Ok(self.verdict)
    }

    pub fn report(&mut self, site: Site, line: usize, breach: Breach, fault: String) {
        self.has_reported = true;
        (self.sink)(Violation {
            breach,
            line,
            class: Some(shown(site.class.expanded())),
            property: site.property.map(|name| shown(name.expanded())),
            id: site.id.map(String::from),
            fault,
        });
    }

    pub fn count_unchecked(&mut self, tag: &Tag) {
        self.verdict.unchecked += 1;
        self.verdict.first_unchecked.get_or_insert_with(|| (shown(tag.name.expanded()), tag.line));
    }

    fn root(&mut self, root: &Tag) -> Result<(), Fault> {
        let grammar = self.grammar;
        let site = Site { class: &root.name, property: None, id: root.id() };
        if let Some(id) = grammar.declared(&root.name) {
            return self.element(site, root, id);
        }
        // Publishers add a collection to their XSD by hand, and web services wrap features in theirs.
        let namespace = root.name.namespace();
        let is_of_model = grammar.namespaces.contains(namespace);
        let is_collection = root.local().contains("Collection") && !is_core(&root.name);
        if !is_collection
            && (is_of_model || is_core(&root.name) || grammar.in_any_namespace(root.local()).is_some())
        {
            return self.unknown(site, root, None);
        }
        self.count_unchecked(root);
        self.undeclared_id(site, root);
        while let Some(member) = self.xml.next_child()? {
            if member.name.namespace() == namespace && grammar.declared(&member.name).is_none() {
                self.outside(site, &member, Openness::Outside)?;
            } else {
                self.in_open_content(site, &member, Openness::Outside)?;
            }
        }
        if !(self.has_met_model
            || self.has_reported
            || is_of_model
            || grammar.outside_namespaces.contains(namespace))
        {
            self.report(
                site,
                root.line,
                Breach::Misplaced,
                "the document has no element of the model".into(),
            );
        }
        Ok(())
    }

    pub fn global(&mut self, site: Site, tag: &Tag, id: DeclarationId) -> Result<(), Fault> {
        // In GML, the names of objects start in upper case, and those of properties do not.
        let is_property = is_core(&tag.name) || tag.local().starts_with(char::is_lowercase);
        self.element(if is_property { site.of_property(&tag.name) } else { site.of_object(tag) }, tag, id)
    }

    pub fn element(&mut self, site: Site, tag: &Tag, id: DeclarationId) -> Result<(), Fault> {
        let declaration = &self.grammar.declarations[id];
        self.has_met_model = self.has_met_model || self.grammar.namespaces.contains(tag.name.namespace());
        if declaration.is_global && self.checker.plan.entity(&tag.name).is_some() {
            self.verdict.instances += 1;
        }
        let content = self.type_of(site, tag, declaration);
        if declaration.is_abstract || content.is_abstract {
            let fault = format!(
                "`{}` is abstract, and one of its subtypes must stand for it",
                shown(tag.name.expanded())
            );
            self.report(site, tag.line, Breach::Abstract, fault);
            // Its content would be that of the subtype.
            return self.xml.skip();
        }
        self.attributes(site, tag, content);
        self.link(site, tag, Some(id));
        if let Some(nil) = tag.attribute_in(XSI, "nil") {
            self.nil(site, tag, declaration, nil);
        }
        if tag.is_nil() {
            return self.nil_content(site, tag, declaration);
        }
        let outer = self.geometry.enter(tag);
        match &content.text {
            Some(simple) => self.simple_content(site, tag, simple, id)?,
            None => self.complex_content(site, tag, content)?,
        }
        if let Some(fault) = self.geometry.leave(tag, &outer) {
            self.report(site, tag.line, Breach::Geometry, fault);
        }
        Ok(())
    }

    /// Gives the type that `xsi:type` names, or else the declared one.
    fn type_of(&mut self, site: Site, tag: &Tag, declaration: &Declaration) -> &'a Type {
        let types = &self.grammar.types;
        let declared = &types[declaration.type_id];
        let Some((namespace, local)) = tag.attribute_in(XSI, "type").map(Name::split) else {
            return declared;
        };
        let stated = Name::new(namespace, local);
        if let Some(&id) = self.grammar.global_types.get(&stated) {
            let is_derived = self.grammar.bases(id).any(|base| base == declaration.type_id);
            if declared.openness != Openness::Closed
                || (is_derived && !self.grammar.is_blocked(id, declaration))
            {
                return &types[id];
            }
        }
        // How the types of other schemas derive from one another is not known.
        if namespace == XS
            || (is_core(&stated) && !self.grammar.has_whole_gml)
            || self.grammar.is_outside(&stated)
        {
            self.count_unchecked(tag);
        } else {
            let fault = format!("`xsi:type` names `{stated}`, which is no subtype of its type");
            self.report(site, tag.line, Breach::Misplaced, fault);
        }
        declared
    }

    fn link(&mut self, site: Site, tag: &Tag, declaration: Option<DeclarationId>) {
        let Some(href) = tag.href() else { return };
        if let Some(list) = declaration.and_then(|id| self.checker.closed_lists.get(&id)) {
            if let Some(fault) = list.fault(href) {
                self.report(site, tag.line, Breach::UnknownCode, fault);
            }
        } else if let Some(target) = self.input.local_target(href) {
            self.ids.link(
                &target,
                tag.line,
                declaration.and_then(|id| self.checker.targets.get(&id)).copied(),
            );
        }
    }

    fn nil(&mut self, site: Site, tag: &Tag, declaration: &Declaration, nil: &str) {
        if !declaration.is_nillable {
            let fault = format!("`{}` is not voidable, and takes no `xsi:nil`", shown(tag.name.expanded()));
            self.report(site, tag.line, Breach::Misplaced, fault);
        } else if !matches!(nil, "true" | "false" | "1" | "0") {
            self.report(site, tag.line, Breach::Malformed, format!("`xsi:nil` is {}", quoted(nil)));
        }
    }

    fn nil_content(&mut self, site: Site, tag: &Tag, declaration: &Declaration) -> Result<(), Fault> {
        let child = self.xml.next_child()?;
        if declaration.is_nillable && (child.is_some() || !self.xml.text().is_empty()) {
            self.report(site, tag.line, Breach::Misplaced, "what is `xsi:nil` must be empty".into());
        }
        if child.is_some() { self.skip_from_child() } else { Ok(()) }
    }

    /// Passes over the child that has just started, and over the rest of its parent.
    fn skip_from_child(&mut self) -> Result<(), Fault> {
        self.xml.skip()?;
        self.xml.skip()
    }

    fn simple_content(
        &mut self,
        site: Site,
        tag: &Tag,
        simple: &Simple,
        id: DeclarationId,
    ) -> Result<(), Fault> {
        if let Some(child) = self.xml.next_child()? {
            let fault = format!(
                "`{}` holds only text, and no `{}`",
                shown(tag.name.expanded()),
                shown(child.name.expanded())
            );
            self.report(site, child.line, Breach::Misplaced, fault);
            return self.skip_from_child();
        }
        let text = self.xml.text().to_owned();
        let preset = self.grammar.declarations[id].preset.as_ref();
        if text.is_empty() && preset.is_some() {
            return Ok(());
        }
        if !self.value(site, tag, Value { text: &text, attribute: None, simple, preset }) {
            self.geometry.give_up();
        } else if let Some(fault) = self.geometry.text(tag, &text) {
            self.report(site, tag.line, Breach::Geometry, fault);
        } else if let Some(fault) =
            self.checker.closed_lists.get(&id).and_then(|list| list.fault(text.trim()))
        {
            self.report(site, tag.line, Breach::UnknownCode, fault);
        }
        Ok(())
    }

    pub fn in_open_content(&mut self, site: Site, tag: &Tag, openness: Openness) -> Result<(), Fault> {
        let grammar = self.grammar;
        let name = &tag.name;
        // Elsewhere, GML gives the names of its global properties to local ones too.
        let is_exact = openness == Openness::Anything && grammar.has_whole_gml;
        if let Some(id) =
            grammar.declared(name).filter(|&id| is_exact || !is_core(name) || grammar.is_geometry(id))
        {
            return self.global(site, tag, id);
        }
        if openness == Openness::Anything || is_core(name) {
            return self.outside(site, tag, openness);
        }
        let is_meant_for_model =
            !grammar.is_outside(name) && grammar.in_any_namespace(name.local()).is_some();
        if is_meant_for_model || grammar.namespaces.contains(name.namespace()) {
            return self.unknown(site, tag, None);
        }
        self.outside(if tag.id().is_some() { site.of_object(tag) } else { site }, tag, openness)
    }

    /// Passes an element that has no declaration. The model's elements within it are checked.
    pub fn outside(&mut self, site: Site, tag: &Tag, openness: Openness) -> Result<(), Fault> {
        if openness != Openness::Anything {
            self.count_unchecked(tag);
        }
        self.undeclared_id(site, tag);
        self.link(site, tag, None);
        self.geometry.give_up();
        let takes_anything = is_core(&tag.name) && tag.local() == "GenericMetaData";
        while let Some(child) = self.xml.next_child()? {
            self.in_open_content(site, &child, if takes_anything { Openness::Anything } else { openness })?;
        }
        if tag.local() == "instance" && tag.name.namespace().starts_with(METADATA_STEM) {
            // An instance in Tenon's metadata starts with its number, and links lead to that.
            let number = self.xml.text().trim().trim_start_matches('#').split('=').next().unwrap_or_default();
            self.ids.declare(&format!("{ID_PREFIX}{number}"), tag.line, None);
        }
        Ok(())
    }
}
