//! The tree of packages.

use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic,
    diagnostic::{Span, codes},
    limits,
};

use super::{ProjectReader, index::in_order, notes};
use crate::{
    read::uml::{
        document::{Head, Package},
        omissions::Omission,
    },
    source::project::{Row, Table},
};

impl<'a> ProjectReader<'a, '_, '_> {
    pub(super) fn read_packages(&mut self) {
        let index = self.index;
        let packages = in_order(self.project, Table::Packages, "TPos");
        let ids: FxHashSet<_> = packages.iter().map(|package| package.text("Package_ID")).collect();
        let mut visited = FxHashSet::default();
        for &top in packages.iter().filter(|package| !ids.contains(package.text("Parent_ID"))) {
            let id = top.text("Package_ID");
            // A root node holds only packages, and is a wrapper like the model of an export.
            let holds_only_packages =
                index.members.of(id).iter().all(|member| member.text("Object_Type") == "Package");
            if holds_only_packages && index.elements_by_guid.of(top.text("ea_guid")).is_empty() {
                visited.insert(id);
                let head = self.package_head(top, None);
                self.document.wrappers.push((head, 0));
                for &package in index.subpackages.of(id) {
                    self.package(package, None, 0, &mut visited);
                }
            } else {
                self.package(top, None, 0, &mut visited);
            }
        }
        // Those of a package that is gone, or that lies within itself.
        for element in self.project.rows(Table::Elements) {
            if !visited.contains(element.text("Package_ID")) && super::classes::metaclass(element).is_some() {
                let span = self.place(None, element.text("Name"));
                self.document.omissions.add(Omission::ClassOutsidePackages, span, element.text("Name"));
            }
        }
    }

    fn package(
        &mut self,
        row: Row<'a>,
        parent: Option<usize>,
        depth: usize,
        visited: &mut FxHashSet<&'a str>,
    ) {
        let index = self.index;
        let id = row.text("Package_ID");
        let head = self.package_head(row, parent.map(|parent| self.document.packages[parent].head.span));
        if depth > limits::NESTING {
            let message = format!("packages are nested more than {} levels deep", limits::NESTING);
            return self.findings.report(head.span, Diagnostic::error(&codes::LIMIT, message));
        }
        if !visited.insert(id) {
            let message = format!("this project file is damaged: two packages have the number {id}");
            return self.findings.report(head.span, Diagnostic::error(&codes::SYNTAX, message));
        }
        let package = self.document.packages.len();
        self.document.packages.push(Package { head, parent, constraints: Vec::new() });
        for &member in index.members.of(id) {
            self.member(member, package);
        }
        for &subpackage in index.subpackages.of(id) {
            self.package(subpackage, Some(package), depth + 1, visited);
        }
    }

    /// The stereotypes and tags of a package are those of an element with the same GUID.
    fn package_head(&mut self, row: Row<'a>, owner: Option<Span>) -> Head<'a> {
        let id = self.id("EAPK", row, "Package_ID");
        let name = row.text("Name");
        let mut head = match self.index.elements_by_guid.of(row.text("ea_guid")).first() {
            Some(&element) => self.element_head(owner, element, id, name),
            None => Head::made(id, name, self.place(owner, name)),
        };
        head.documentation = notes::plain_text(row.text("Notes")).or(head.documentation);
        head
    }
}
