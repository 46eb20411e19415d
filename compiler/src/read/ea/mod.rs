//! Reads the tables of an Enterprise Architect project into the document that XMI gives.
//!
//! Elements get the ids that an export would give them, so a project and XMI can refer to each other.

mod classes;
mod connectors;
mod index;
mod packages;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use tenon_base::diagnostic::Span;
use tenon_model::Tags;

use super::uml::{
    document::{Document, Head, Reference},
    ea_conventions, notes,
    omissions::{Omission, PendingOmission},
};
use crate::source::{
    Findings,
    project::{Project, Row},
};
use index::Index;

pub(super) fn read<'a>(
    file: usize,
    project: &'a Project,
    strings: &'a Bump,
    document: &mut Document<'a>,
    findings: &mut Findings,
) {
    let index = Index::new(project);
    document.is_project = true;
    let mut reader = ProjectReader {
        file,
        project,
        index: &index,
        strings,
        document,
        findings,
        classes: FxHashMap::default(),
        drawn_constraints: Vec::new(),
    };
    reader.read_packages();
    reader.read_attributes();
    reader.read_connectors();
}

struct ProjectReader<'a, 'r, 's> {
    file: usize,
    project: &'a Project,
    index: &'r Index<'a>,
    /// Holds the ids and the texts that no cell has.
    strings: &'a Bump,
    document: &'r mut Document<'a>,
    findings: &'r mut Findings<'s>,
    /// The place of each classifier in the document, by its `Object_ID`.
    classes: FxHashMap<&'a str, usize>,
    /// The constraints that are notes on diagrams, each with the place of its package.
    drawn_constraints: Vec<(Row<'a>, usize)>,
}

/// The columns that describe an element, whatever its table calls them.
struct Description<'a> {
    id: &'a str,
    name: &'a str,
    alias: &'a str,
    notes: &'a str,
    scope: &'a str,
    stereotype: &'a str,
}

impl<'a> ProjectReader<'a, '_, '_> {
    /// `{AB-CD}` is `EAID_AB_CD` in XMI. A row without a GUID is told from others by its `key`.
    fn id(&self, prefix: &str, row: Row, key: &str) -> &'a str {
        let id = match row.text("ea_guid").trim_matches(['{', '}']) {
            "" => format!("{prefix}_{key}_{}_{}", self.file, row.text(key)),
            guid => format!("{prefix}_{}", guid.replace('-', "_")),
        };
        self.strings.alloc_str(&id)
    }

    fn place(&mut self, owner: Option<Span>, name: &str) -> Span {
        self.findings.name_place(self.file, owner, name)
    }

    fn omit(&mut self, owner: Reference<'a>, omission: Omission<'a>, name: &'a str) {
        let Reference { id, span } = owner;
        self.document.pending_omissions.push(PendingOmission { owner: id, omission, span, name });
    }

    fn class_reference(&self, class: usize) -> Reference<'a> {
        self.document.classifiers[class].head.reference()
    }

    fn head(&mut self, owner: Option<Span>, description: &Description<'a>) -> Head<'a> {
        let mut head = Head::made(description.id, description.name, self.place(owner, description.name));
        head.documentation = notes::plain_text(description.notes);
        head.add_stereotype(description.stereotype);
        head.set_visibility(description.scope);
        head.tags.values.push((Tags::EA_GUID, description.id));
        if !description.alias.is_empty() {
            head.tags.values.push((Tags::EA_ALIAS, description.alias));
        }
        head
    }

    /// The row of an element has only its first stereotype. `kind` tells a connector from its ends.
    fn add_stereotypes(&self, head: &mut Head<'a>, row: Row, kind: &str) {
        for list in self.index.stereotypes.of(row.text("ea_guid")) {
            if list.text("Type") == kind {
                for stereotype in ea_conventions::listed_stereotypes(list.text("Description")) {
                    head.add_stereotype(stereotype);
                }
            }
        }
    }

    /// Of a class, or of the element that stands for a package.
    fn element_head(
        &mut self,
        owner: Option<Span>,
        element: Row<'a>,
        id: &'a str,
        name: &'a str,
    ) -> Head<'a> {
        let description = Description {
            id,
            name,
            alias: element.text("Alias"),
            notes: element.text("Note"),
            scope: element.text("Scope"),
            stereotype: element.text("Stereotype"),
        };
        let mut head = self.head(owner, &description);
        head.number = Some(element.text("Object_ID"));
        self.add_stereotypes(&mut head, element, "element property");
        add_tags(&mut head, self.index.element_tags.of(element.text("Object_ID")));
        head
    }
}

fn add_tags<'a>(head: &mut Head<'a>, tags: &[Row<'a>]) {
    for tag in tags {
        let value = ea_conventions::tag_value(tag.text("Value"), Some(tag.text("Notes")));
        head.tags.values.push((tag.text("Property"), value));
    }
}
