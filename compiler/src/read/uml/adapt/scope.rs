//! The part of a project that is compiled: its application schemas, and the classes that they use.
//!
//! An export holds what its author chose. A project also holds the standards, drafts and much else.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Adapter;
use crate::read::{
    setup::Selection,
    uml::{
        omissions::Omission,
        profile::{self, tag},
    },
};

/// What a package is to this run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// An application schema, or a part of one.
    Schema,
    /// One of ISO's, or a part of one.
    Standard,
    Other,
}

/// Where the namespaces of the standards are.
const STANDARD_HOSTS: &[&str] = &["iso.org", "isotc211.org", "opengis.net"];

/// `ISO 19107 Spatial Schema`, `ISO19103` and `ISO TC211` are such names, and `ISO 19152 profile` is not.
fn names_a_standard(name: &str) -> bool {
    let Some(rest) = name.strip_prefix("ISO") else { return false };
    let rest = rest.trim_start_matches([' ', '/', '_', '-']).trim_start_matches("TS ");
    let foundations = ["19103", "19107", "19108", "19109", "19111", "19115", "19123", "19136", "19156"];
    rest.starts_with("TC") || foundations.iter().any(|number| rest.starts_with(number))
}

impl Adapter<'_, '_, '_> {
    /// Where no schema is selected, all are but those of the standards.
    pub(super) fn narrow_project(&mut self) {
        if !self.document.is_project || !matches!(self.setup.selection, Selection::WholeModel) {
            return;
        }
        let standings = self.standings();
        if !standings.contains(&Standing::Schema) {
            return;
        }
        let needed = self.needed_classes(|package| standings[package] == Standing::Schema);
        let mut unselected_ids = FxHashSet::default();
        for (package, &standing) in self.document.packages.iter().zip(&standings) {
            if standing != Standing::Schema {
                unselected_ids.insert(package.head.id);
            }
        }
        self.document.pending_omissions.retain(|pending| !unselected_ids.contains(pending.owner));
        for (classifier, &is_needed) in self.document.classifiers.iter().zip(&needed) {
            if !is_needed && standings[classifier.package] == Standing::Other {
                let head = &classifier.head;
                self.document.omissions.add(Omission::UnusedClass, head.span, head.name);
            }
        }
        self.retain_classes(&needed);
        self.drop_unused_packages(&standings);
    }

    /// Those of the classes and packages that are still there, and are not only imported.
    pub(super) fn count_pending_omissions(&mut self) {
        let pending_omissions = std::mem::take(&mut self.document.pending_omissions);
        if pending_omissions.is_empty() {
            return;
        }
        let package_ids = self.document.packages.iter().map(|package| package.head.id);
        let mut packages: FxHashMap<_, _> = package_ids.zip(0..).collect();
        for classifier in &self.document.classifiers {
            packages.insert(classifier.head.id, classifier.package);
        }
        for pending in pending_omissions {
            if packages.get(pending.owner).is_some_and(|&package| !self.is_imported(package)) {
                self.omit(pending.omission, pending.span, pending.name);
            }
        }
    }

    /// By package.
    pub(super) fn standings(&self) -> Vec<Standing> {
        let mut standings: Vec<Standing> = Vec::new();
        for (index, package) in self.document.packages.iter().enumerate() {
            let inherited = package.parent.map_or(Standing::Other, |parent| standings[parent]);
            let is_schema = package.head.is(profile::APPLICATION_SCHEMA.name);
            let namespace = package.head.tags.get(tag::TARGET_NAMESPACE).unwrap_or_default();
            let is_elsewhere =
                !namespace.is_empty() && !STANDARD_HOSTS.iter().any(|host| namespace.contains(host));
            let is_selected =
                !matches!(self.setup.selection, Selection::WholeModel) && !self.is_imported(index);
            standings.push(if is_schema && (is_elsewhere || is_selected) {
                Standing::Schema
            } else if inherited != Standing::Schema && names_a_standard(package.head.name) {
                Standing::Standard
            } else if is_schema && inherited != Standing::Standard {
                Standing::Schema
            } else {
                inherited
            });
        }
        standings
    }

    /// Also those at the top that only lead to one other, so that a lone schema is the root.
    fn drop_unused_packages(&mut self, standings: &[Standing]) {
        let document = &*self.document;
        let mut has_content: Vec<_> =
            standings.iter().map(|&standing| standing == Standing::Schema).collect();
        for classifier in &document.classifiers {
            has_content[classifier.package] = true;
        }
        let mut kept_children = vec![0; standings.len()];
        for (index, package) in document.packages.iter().enumerate().rev() {
            if let Some(parent) = package.parent
                && (has_content[index] || kept_children[index] > 0)
            {
                kept_children[parent] += 1;
            }
        }
        let mut kept: Vec<bool> = Vec::new();
        for (index, package) in document.packages.iter().enumerate() {
            let least_children = if package.parent.is_some_and(|parent| kept[parent]) { 1 } else { 2 };
            kept.push(has_content[index] || kept_children[index] >= least_children);
        }
        self.retain_packages(&kept);
        self.document.packages[0].head.tags.set(tag::FOLLOWS_ISO_19109, "true");
    }
}
