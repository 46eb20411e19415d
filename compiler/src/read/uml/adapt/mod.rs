//! Restates the UML of other tools in the terms of Tenon's profile.
//!
//! Such models are drawn for people, so what has no meaning as a schema is counted and left out.

mod aliases;
mod associations;
mod basic_types;
mod constraints;
mod copies;
mod descriptors;
mod express_names;
mod express_rules;
mod generalizations;
mod members;
mod outside;
mod packages;
mod properties;
mod pruning;
mod published;
mod scope;
mod selection;
mod stereotypes;
mod type_maps;
mod uml_terms;
mod unmatched;
mod unqualified;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Code, Span},
};
use tenon_model::IsoType;
pub(super) use type_maps::stored_types;

use super::{
    document::{Classifier, Document, Reference},
    omissions::Omission,
};
use crate::{
    read::{Lints, setup::Setup},
    source::Findings,
};

pub(super) fn adapt<'a>(
    document: &mut Document<'a>,
    strings: &'a Bump,
    catalogue: &'a [IsoType],
    setup: &'a Setup,
    lints: Lints,
    findings: &mut Findings,
) -> Result<(), Error> {
    let mut adapter =
        Adapter { document, strings, catalogue, setup, lints, findings, classes: FxHashMap::default() };
    adapter.report_unmatched_entries();
    if adapter.document.is_tenons {
        // Someone may have added to it with a UML editor.
        adapter.count_pending_omissions();
        adapter.index_classes();
        adapter.apply_aliases();
        adapter.select_schemas()?;
        adapter.make_roles();
        adapter.tag_uml_terms();
        adapter.mark_structured_types();
        adapter.map_properties();
        adapter.map_types();
        adapter.stand_in_for_uml_primitives();
    } else {
        adapter.adapt_foreign()?;
    }
    adapter.state_gml_version();
    Ok(())
}

/// Whose habits a model from another tool follows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Conventions {
    /// Those of ISO 19103, 19109 and 19136.
    Iso,
    /// buildingSMART's way of writing EXPRESS in UML.
    Express,
}

struct Adapter<'a, 'r, 's> {
    document: &'r mut Document<'a>,
    /// Holds the names and values that no file has.
    strings: &'a Bump,
    catalogue: &'a [IsoType],
    setup: &'a Setup,
    lints: Lints,
    findings: &'r mut Findings<'s>,
    /// The place of each classifier in the document, by its id.
    classes: FxHashMap<&'a str, usize>,
}

impl<'a> Adapter<'a, '_, '_> {
    fn adapt_foreign(&mut self) -> Result<(), Error> {
        self.apply_aliases();
        let conventions =
            if self.follows_express_conventions() { Conventions::Express } else { Conventions::Iso };
        self.adapt_packages(conventions);
        self.index_classes();
        if conventions == Conventions::Iso {
            self.inherit_realized_mixins();
        }
        self.drop_excluded_packages();
        self.select_schemas()?;
        if conventions == Conventions::Iso {
            self.drop_copies();
            self.narrow_project();
            self.import_published_schemas();
        }
        self.drop_unneeded_imports();
        self.count_pending_omissions();
        self.drop_unnamed_classes();
        self.adapt_stereotypes(conventions);
        if conventions == Conventions::Express {
            self.adapt_express_names();
            self.adapt_express_rules();
        }
        self.move_constraints_to_classes();
        self.make_roles();
        if conventions == Conventions::Iso {
            self.restate_constraints_of_properties();
            self.arrange_properties();
        }
        self.adapt_properties(conventions);
        self.link_by_name();
        self.map_properties();
        self.map_types();
        self.qualify_outside_names();
        self.adapt_data_types();
        self.adapt_generalizations();
        self.keep_code_names();
        self.stand_in_for_outside_types();
        Ok(())
    }

    fn index_classes(&mut self) {
        let ids = self.document.classifiers.iter().map(|classifier| classifier.head.id);
        self.classes = ids.zip(0..).collect();
    }

    fn drop_unnamed_classes(&mut self) {
        let unnamed: Vec<_> =
            self.document.classifiers.extract_if(.., |classifier| classifier.head.name.is_empty()).collect();
        for classifier in unnamed {
            self.omit(Omission::UnnamedClass, classifier.head.span, "");
        }
        self.index_classes();
    }

    fn class(&self, reference: Reference) -> Option<&Classifier<'a>> {
        self.classes.get(reference.id).map(|&index| &self.document.classifiers[index])
    }

    /// The classifier at `index` and all its supertypes within the document, nearest first.
    fn ancestry(&self, index: usize) -> Vec<usize> {
        let mut ancestry = vec![index];
        let mut next = 0;
        while next < ancestry.len().min(tenon_base::limits::INHERITANCE_DEPTH) {
            for general in &self.document.classifiers[ancestry[next]].generals {
                if let Some(supertype) = self.classes.get(general.id)
                    && !ancestry.contains(supertype)
                {
                    ancestry.push(*supertype);
                }
            }
            next += 1;
        }
        ancestry
    }

    fn keep(&self, text: &str) -> &'a str {
        self.strings.alloc_str(text)
    }

    fn omit(&mut self, omission: Omission<'a>, span: Span, name: &str) {
        self.document.omissions.add(omission, span, name);
    }

    /// For a rule of the standards that the finished model could no longer show to be broken.
    fn nonconforming(&mut self, span: Span, code: &'static Code, message: String) {
        if self.lints == Lints::On {
            self.findings.report(span, Diagnostic::error(code, message));
        }
    }
}
