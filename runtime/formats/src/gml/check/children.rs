//! Checks that the children of an element are those of its type, and words what is wrong with them.

use tenon_base::xml::{Fault, Name, Tag, is_blank};

use super::{
    Breach,
    order::{self, Child, Disorder},
    walk::{Site, Walk},
};
use crate::gml::{
    names::{GmlTag, is_core, shown},
    xsd::{Declaration, DeclarationId, Demand, Openness, Type, quoted},
};

/// An element with its type.
#[derive(Clone, Copy)]
pub(super) struct Parent<'p> {
    tag: &'p Tag,
    content: &'p Type,
}

impl Walk<'_, '_> {
    pub(super) fn complex_content(&mut self, site: Site, tag: &Tag, content: &Type) -> Result<(), Fault> {
        let parent = Parent { tag, content };
        if content.openness == Openness::Outside && content.slots.is_empty() {
            self.count_unchecked(tag);
        }
        let start = self.children.len();
        let mut unknown = Vec::new();
        let mut has_text = false;
        loop {
            let next = self.xml.next_child()?;
            if !has_text && let Some(fault) = stray_text(parent, self.xml.text()) {
                has_text = true;
                self.report(site, tag.line, Breach::Misplaced, fault);
            }
            let Some(child) = next else { break };
            if let Some(rank) = self.grammar.rank(&child.name, content) {
                self.child(site, &child, content.slots[rank])?;
                self.children.push(Child { name: child.name, line: child.line, rank });
            } else if content.openness == Openness::Closed {
                self.unknown(site, &child, Some(parent))?;
                unknown.push(child.name);
            } else {
                self.inherited_child(site, parent, &child, start)?;
            }
        }
        for disorder in order::disorders(self.grammar, content, &self.children[start..]) {
            if !self.is_explained(&disorder, content, &unknown) {
                self.disorder(site, tag, disorder);
            }
        }
        self.children.truncate(start);
        Ok(())
    }

    fn child(&mut self, site: Site, child: &Tag, slot: DeclarationId) -> Result<(), Fault> {
        if let Some(wildcard) = &self.grammar.declarations[slot].wildcard {
            return self.in_wildcard(site, child, wildcard.demand);
        }
        if !self.grammar.declarations[slot].is_global {
            return self.element(site.of_property(&child.name), child, slot);
        }
        match self.grammar.declared(&child.name) {
            Some(id) => self.global(site, child, id),
            None => self.outside(site.of_object(child), child, Openness::Outside),
        }
    }

    fn in_wildcard(&mut self, site: Site, tag: &Tag, demand: Demand) -> Result<(), Fault> {
        let grammar = self.grammar;
        let may_be_declared = grammar.is_outside(&tag.name) || (is_core(&tag.name) && !grammar.has_whole_gml);
        match demand {
            Demand::Skip => self.skip_with_ids(tag),
            Demand::Strict if grammar.declared(&tag.name).is_some() => {
                self.in_open_content(site, tag, Openness::Anything)
            }
            Demand::Strict if may_be_declared => self.outside(site, tag, Openness::Outside),
            Demand::Strict => self.unknown(site, tag, None),
            Demand::Lax => self.in_open_content(site, tag, Openness::Anything),
        }
    }

    /// Passes a child of an open type. The declared children before it are on the stack from `start`.
    fn inherited_child(
        &mut self,
        site: Site,
        parent: Parent,
        child: &Tag,
        start: usize,
    ) -> Result<(), Fault> {
        // What a type inherits comes before what it adds.
        if let Some(added) = self.children[start..].last()
            && parent.content.openness == Openness::Outside
            && !self.grammar.namespaces.contains(child.name.namespace())
        {
            let late = Child { name: child.name.clone(), line: child.line, rank: 0 };
            self.disorder(site, parent.tag, Disorder::Misordered(late, added.name.clone()));
        }
        self.in_open_content(site, child, parent.content.openness)
    }

    /// Whether an element is missing only as one of the `unknown` children, which have been reported, stands in its place.
    fn is_explained(&self, disorder: &Disorder, content: &Type, unknown: &[Name]) -> bool {
        let Disorder::Missing { alternatives, .. } = disorder else { return false };
        let is_misspelled = |&slot: &DeclarationId| {
            let wanted = self.grammar.declarations[slot].name.local();
            unknown.iter().any(|name| name.local() == wanted)
        };
        !unknown.is_empty()
            && (alternatives.len() == content.slots.len() || alternatives.iter().any(is_misspelled))
    }

    pub(super) fn unknown(&mut self, site: Site, tag: &Tag, parent: Option<Parent>) -> Result<(), Fault> {
        let fault = self.no_place_for(&tag.name, parent);
        self.report(site, tag.line, Breach::Misplaced, fault);
        match self.grammar.declared(&tag.name) {
            // An object in the wrong place may have faults within it too.
            Some(id) if !is_core(&tag.name) => self.global(site, tag, id),
            _ => self.skip_with_ids(tag),
        }
    }

    /// Passes over an element that is at fault. A link into it is no second fault.
    fn skip_with_ids(&mut self, tag: &Tag) -> Result<(), Fault> {
        if let Some(id) = tag.id() {
            self.ids.declare(id, tag.line, None);
        }
        while let Some(child) = self.xml.next_child()? {
            self.skip_with_ids(&child)?;
        }
        Ok(())
    }

    fn no_place_for(&self, name: &Name, parent: Option<Parent>) -> String {
        let slots = parent.map_or(&[][..], |parent| &parent.content.slots);
        if let Some(meant) = self.meant(name, slots) {
            let (stated, right) = (quoted(name.namespace()), meant.name.namespace());
            return format!("`{name}` is in the namespace {stated}, and belongs in `{right}`");
        }
        let name = shown(name.expanded());
        let Some(parent) = parent.map(|parent| shown(parent.tag.name.expanded())) else {
            return format!("the model has no element `{name}`");
        };
        if slots.is_empty() {
            format!("`{parent}` must be empty, and holds `{name}`")
        } else if slots.len() < 4 && slots.iter().all(|&slot| self.grammar.declarations[slot].is_global) {
            format!("`{name}` stands where {} belongs", self.alternatives(slots))
        } else {
            format!("`{parent}` has no property `{name}`")
        }
    }

    /// Gives the element that is meant by one with its local name in another namespace.
    fn meant(&self, name: &Name, slots: &[DeclarationId]) -> Option<&Declaration> {
        let grammar = self.grammar;
        let among_slots = slots
            .iter()
            .map(|&slot| &grammar.declarations[slot])
            .rfind(|slot| slot.name.local() == name.local());
        if among_slots.is_some() || grammar.declared(name).is_some() {
            return among_slots;
        }
        let in_gml = grammar
            .declared(&Name::new(grammar.gml, name.local()))
            .filter(|&id| is_core(name) || grammar.is_geometry(id));
        grammar.in_any_namespace(name.local()).or(in_gml.map(|id| &grammar.declarations[id]))
    }

    fn alternatives(&self, slots: &[DeclarationId]) -> String {
        let names =
            slots.iter().map(|&slot| format!("`{}`", shown(self.grammar.declarations[slot].name.expanded())));
        names.collect::<Vec<_>>().join(" or ")
    }

    fn disorder(&mut self, site: Site, parent: &Tag, disorder: Disorder) {
        match disorder {
            Disorder::Misordered(late, early) => {
                let fault = format!(
                    "`{}` must stand before `{}`",
                    shown(late.name.expanded()),
                    shown(early.expanded())
                );
                self.report(site.of_property(&late.name), late.line, Breach::Misplaced, fault);
            }
            Disorder::Surplus(child) => {
                let fault = format!(
                    "`{}` is one more than `{}` may hold",
                    shown(child.name.expanded()),
                    shown(parent.name.expanded())
                );
                self.report(site.of_property(&child.name), child.line, Breach::Surplus, fault);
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
                self.report(site, parent.line, Breach::Missing, fault);
            }
        }
    }
}

/// Says what is wrong with text between the children of an element, if anything is.
fn stray_text(parent: Parent, text: &str) -> Option<String> {
    let name = || shown(parent.tag.name.expanded());
    if parent.content.openness != Openness::Closed || parent.content.is_mixed || text.is_empty() {
        None
    } else if parent.content.slots.is_empty() {
        Some(format!("`{}` must be empty", name()))
    } else {
        (!is_blank(text))
            .then(|| format!("`{}` holds elements, and no text such as {}", name(), quoted(text.trim())))
    }
}
