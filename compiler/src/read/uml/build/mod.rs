//! Resolves the ids of a document, and makes the parts of a model.

mod classifiers;
mod constraints;
mod packages;
mod properties;
mod values;

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Diagnostic,
    diagnostic::{Span, codes},
};
use tenon_model::{
    ClassifierId, Declaration, Element, IsoType, OperationId, PackageId, Parts, PropertyId, Tags,
    integrity::{self, Origins},
    names,
};

use super::{
    document::{Document, Head, Reference},
    omissions::Omissions,
    profile::{self, tag},
};
use crate::{
    read::spellings::{self, identifier, is_identifier},
    source::Findings,
};

pub(super) fn build<'a>(
    document: &Document<'a>,
    iso_types: Vec<IsoType>,
    omissions: &mut Omissions<'a>,
    findings: &mut Findings,
) -> (Parts, Origins) {
    let mut builder = Builder {
        findings,
        omissions,
        parts: Parts { iso_types, ..Parts::default() },
        origins: Origins::default(),
        targets: FxHashMap::default(),
        plain_data_types: FxHashSet::default(),
        is_foreign: !document.is_tenons,
    };
    let packages = builder.declare_packages(document);
    let declared = builder.declare_classifiers(document, &packages);
    builder.connect_dependencies(document);
    let properties = builder.define_classifiers(&declared);
    builder.findings.report_all(integrity::check_inheritance(&mut builder.parts, &builder.origins));
    builder.connect_redeclarations(&properties);
    for &(id, classifier) in &declared.classifiers {
        for constraint in &classifier.constraints {
            builder.add_constraint(id, constraint);
        }
    }
    for (package, id) in document.packages.iter().zip(packages) {
        if let Some(id) = id {
            for constraint in &package.constraints {
                builder.add_subtype_constraint(id, constraint);
            }
        }
    }
    if builder.is_foreign {
        spellings::find_uses(&mut builder.parts);
    }
    if builder.parts.profile.states_names || builder.is_foreign {
        spellings::make_unique(&mut builder.parts);
    }
    (builder.parts, builder.origins)
}

struct Builder<'a, 'f, 's> {
    omissions: &'f mut Omissions<'a>,
    findings: &'f mut Findings<'s>,
    parts: Parts,
    origins: Origins,
    targets: FxHashMap<&'a str, Referent>,
    /// Data types with no supertype and no property, until a primitive is found for them.
    plain_data_types: FxHashSet<ClassifierId>,
    /// Whether another tool wrote the XMI.
    is_foreign: bool,
}

/// What an id refers to.
#[derive(Clone)]
enum Referent {
    Package(PackageId),
    Classifier(ClassifierId),
    Property(PropertyId),
    Operation(OperationId),
    /// A type that the model does not declare.
    Outside(Element),
}

impl<'a> Builder<'a, '_, '_> {
    fn error(&mut self, span: Span, code: &'static tenon_base::diagnostic::Code, message: String) {
        self.findings.report(span, Diagnostic::error(code, message));
    }

    fn register(&mut self, head: &Head<'a>, target: Referent) {
        if head.name.is_empty() {
            self.error(head.span, &codes::BAD_VALUE, "this element has no name".into());
        }
        if !head.id.is_empty() && self.targets.insert(head.id, target).is_some() {
            self.error(head.span, &codes::DUPLICATE_NAME, format!("the id `{}` is used twice", head.id));
        }
    }

    /// What `reference` refers to, if `pick` takes it as what is `expected` there.
    fn resolve<T>(
        &mut self,
        reference: Reference,
        expected: &str,
        pick: impl Fn(&Referent) -> Option<T>,
    ) -> Option<T> {
        let Some(target) = self.targets.get(reference.id) else {
            let error =
                Diagnostic::error(&codes::UNKNOWN_NAME, format!("nothing has the id `{}`", reference.id));
            let known = self.targets.iter().filter(|(_, target)| pick(target).is_some()).map(|(id, _)| *id);
            self.findings.report_unknown(reference.span, error, reference.id, known);
            return None;
        };
        let picked = pick(target);
        if picked.is_none() {
            self.error(reference.span, &codes::WRONG_KIND, format!("`{}` is not {expected}", reference.id));
        }
        picked
    }

    fn classifier(&mut self, reference: Reference) -> Option<ClassifierId> {
        self.resolve(reference, "a class or data type of the model", |target| match target {
            Referent::Classifier(id) => Some(*id),
            _ => None,
        })
    }

    fn entity(&mut self, reference: Reference) -> Option<ClassifierId> {
        let id = self.classifier(reference)?;
        if !self.parts[id].is_entity() {
            self.error(
                reference.span,
                &codes::WRONG_KIND,
                format!("`{}` is not a class", self.parts[id].name),
            );
            return None;
        }
        Some(id)
    }

    fn property(&mut self, reference: Reference) -> Option<PropertyId> {
        self.resolve(reference, "a property", |target| match target {
            Referent::Property(id) => Some(*id),
            _ => None,
        })
    }

    fn element(&mut self, reference: Reference) -> Option<Element> {
        self.resolve(reference, "a type", |target| match target {
            Referent::Classifier(id) => Some(Element::Classifier(*id)),
            Referent::Outside(element) => Some(element.clone()),
            _ => None,
        })
    }
}

impl Referent {
    fn declaration(&self) -> Option<Declaration> {
        match self {
            Self::Classifier(id) => Some(Declaration::Classifier(*id)),
            Self::Operation(id) => Some(Declaration::Operation(*id)),
            _ => None,
        }
    }
}

/// The tagged spelling as long as the UML name still comes from it, so that renaming counts.
fn express_name(head: &Head, to_uml: fn(&str) -> String, to_express: fn(&str) -> String) -> String {
    let still_fits =
        |spelling: &&str| is_identifier(spelling) && names::stems_from(head.name, &to_uml(spelling));
    head.tags.get(tag::EXPRESS_NAME).filter(still_fits).map_or_else(|| to_express(head.name), String::from)
}

fn other_tags(head: &Head) -> Tags {
    let values = head.tags.values.iter().copied();
    // The profile has these on constraints only, and other tools on classes and properties.
    let limits = [tag::MIN_INCLUSIVE, tag::MIN_EXCLUSIVE, tag::MAX_INCLUSIVE, tag::MAX_EXCLUSIVE];
    values
        .filter(|(name, value)| {
            !value.is_empty() && (!profile::is_interpreted(name) || limits.contains(name))
        })
        .collect()
}
