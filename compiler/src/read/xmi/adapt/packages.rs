//! One root package, and the application schemas within it.

use super::Adapter;
use crate::{
    diagnostic::codes,
    read::xmi::{
        document::{Head, Package},
        profile::{self, tag},
    },
};

impl Adapter<'_, '_, '_> {
    pub(super) fn adapt_packages(&mut self, is_from_express: bool) {
        self.add_common_root();
        let mut lacking = Vec::new();
        for Package { head, .. } in &mut self.document.packages {
            head.name = if head.name.is_empty() { "Unnamed" } else { head.name };
            // Some profiles keep all namespace declarations of a schema in this tag.
            head.tags.values.retain(|&(name, value)| {
                !value.is_empty() && (name != tag::XMLNS || !value.contains(['=', ':', ' ']))
            });
            let is_stereotyped = head
                .stereotypes
                .iter()
                .any(|own| own.replace(' ', "").eq_ignore_ascii_case(profile::APPLICATION_SCHEMA.name));
            let is_schema = is_stereotyped || head.tags.get(tag::TARGET_NAMESPACE).is_some();
            head.stereotypes = Vec::from_iter(is_schema.then_some(profile::APPLICATION_SCHEMA.name));
            let required = [tag::TARGET_NAMESPACE, tag::XMLNS].into_iter().filter(|_| is_stereotyped);
            lacking.extend(
                required.filter(|tag| head.tags.get(tag).is_none()).map(|tag| (head.span, head.name, tag)),
            );
        }
        for (span, name, tag) in lacking {
            self.nonconforming(
                span,
                &codes::MISSING_TAG,
                format!("the application schema `{name}` has no `{tag}`"),
            );
        }
        if let (Some(root), false) = (self.document.packages.first_mut(), is_from_express) {
            root.head.tags.set(tag::IS_FROM_UML, "true");
        }
    }

    /// A constraint that is drawn as a note belongs to a package, and may repeat one of its class.
    pub(super) fn move_constraints_to_classes(&mut self) {
        for package in 0..self.document.packages.len() {
            for constraint in std::mem::take(&mut self.document.packages[package].constraints) {
                let class = constraint.constrained.iter().find_map(|own| self.classes.get(own.id));
                let Some((&class, text)) = class.zip(constraint.body) else {
                    self.leave_out("constraints that belong to no class", constraint.head.span);
                    continue;
                };
                let stated = &mut self.document.classifiers[class].constraints;
                if !stated.iter().any(|own| !own.head.name.is_empty() && text.starts_with(own.head.name)) {
                    stated.push(constraint);
                }
            }
        }
    }

    /// Several top packages go under the model that imports most of them, or else the first.
    fn add_common_root(&mut self) {
        let document = &mut *self.document;
        let has_several = document.packages.iter().filter(|package| package.parent.is_none()).count() > 1;
        let model = document.wrappers.iter().rev().max_by_key(|(_, imports)| *imports);
        let Some((model, _)) = model.filter(|_| has_several) else { return };
        for package in &mut document.packages {
            package.parent = Some(package.parent.map_or(0, |parent| parent + 1));
        }
        document.classifiers.iter_mut().for_each(|classifier| classifier.package += 1);
        let head = Head { id: "", ..model.clone() };
        document.packages.insert(0, Package { head, parent: None, constraints: Vec::new() });
    }
}
