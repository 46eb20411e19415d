//! One root package, and the application schemas within it.

use tenon_base::diagnostic::codes;

use super::{Adapter, Conventions};
use crate::read::uml::{
    document::{Head, Package},
    profile::{self, tag},
};

impl Adapter<'_, '_, '_> {
    pub(super) fn adapt_packages(&mut self, conventions: Conventions) {
        self.add_common_root();
        let mut lacking = Vec::new();
        for Package { head, .. } in &mut self.document.packages {
            if head.name.is_empty() {
                head.name = "Unnamed";
            }
            // Some profiles keep all namespace declarations of a schema in this tag.
            head.tags
                .values
                .retain(|&(name, value)| !value.is_empty() && (name != tag::XMLNS || !value.contains('=')));
            let is_stereotyped = head.stereotypes.iter().any(|stereotype| {
                stereotype.replace(' ', "").eq_ignore_ascii_case(profile::APPLICATION_SCHEMA.name)
            });
            head.stereotypes.clear();
            if is_stereotyped || head.tags.get(tag::TARGET_NAMESPACE).is_some() {
                head.stereotypes.push(profile::APPLICATION_SCHEMA.name);
            }
            for required in [tag::TARGET_NAMESPACE, tag::XMLNS] {
                if is_stereotyped && head.tags.get(required).is_none() {
                    lacking.push((head.span, head.name, required));
                }
            }
        }
        for (span, name, tag) in lacking {
            self.nonconforming(
                span,
                &codes::MISSING_TAG,
                format!("the application schema `{name}` has no `{tag}`"),
            );
        }
        if conventions == Conventions::Iso
            && let Some(root) = self.document.packages.first_mut()
        {
            root.head.tags.set(tag::FOLLOWS_ISO_19109, "true");
        }
    }

    /// Several top packages go under the model that imports most of them, or else the first.
    fn add_common_root(&mut self) {
        let document = &mut *self.document;
        let has_several = document.packages.iter().filter(|package| package.parent.is_none()).count() > 1;
        if !has_several {
            return;
        }
        let Some((model, _)) = document.wrappers.iter().rev().max_by_key(|(_, imports)| *imports) else {
            return;
        };
        for package in &mut document.packages {
            package.parent = Some(package.parent.map_or(0, |parent| parent + 1));
        }
        for classifier in &mut document.classifiers {
            classifier.package += 1;
        }
        let head = Head { id: "", ..model.clone() };
        document.packages.insert(0, Package { head, parent: None, constraints: Vec::new() });
    }
}
