//! What the targets besides XSD and XMI lack of XML schemas.

use indexmap::{IndexMap, IndexSet};
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, Severity, codes},
};
use tenon_model::{Element, IsoNature, IsoTypeId, Model, OutsideContent, OutsideType, gml_tags, xsd};

use crate::locate;

/// Gives a warning for each schema whose classes the model builds on, and does not have.
pub(super) fn unknown_classes(model: &Model) -> Vec<Diagnostic> {
    let mut unknown = IndexMap::<_, (Option<&str>, IndexSet<&str>)>::new();
    for id in model.selected_classifiers().filter(|&id| model[id].is_entity()) {
        let values =
            model[id].properties.iter().filter_map(|&property| match model[property].value.element {
                Element::Iso(iso) => Some(iso),
                _ => None,
            });
        for iso in model[id].realizes.iter().copied().chain(values) {
            if let Some((namespace, outside)) = unread_class(model, iso) {
                unknown
                    .entry(namespace)
                    .or_insert((outside.location.as_deref(), IndexSet::new()))
                    .1
                    .insert(&model[iso].name);
            }
        }
    }
    let parameters = model.xsd_parameters();
    let warning = |(namespace, (location, names)): (&str, (Option<&str>, IndexSet<&str>))| {
        let message = format!(
            "the properties of `{}` are not known, as the schema of `{namespace}` is not at hand",
            names[0]
        );
        let loss =
            Loss::new(Fate::Lost, "outside class", "its XSD is not at hand, so its properties are not known");
        Diagnostic::warning(&codes::NOT_WRITTEN, message)
            .with_help(locate::help_to_get(parameters.location_of(namespace).or(location)))
            .with_loss(loss.times(names.len()).such_as(format!("`{}`", names[0])))
    };
    unknown.into_iter().map(warning).collect()
}

/// Gives an outside type with its namespace, if it is a class of a schema that the model has not read.
fn unread_class(model: &Model, iso: IsoTypeId) -> Option<(&str, &OutsideType)> {
    let IsoNature::Complex(outside) = &model[iso].nature else { return None };
    let namespace = outside.namespace.as_deref().filter(|namespace| !xsd::is_standard(namespace))?;
    let has_properties =
        matches!(
            outside.content,
            OutsideContent::Elements | OutsideContent::Element | OutsideContent::MetadataElement
        ) && (outside.base.is_some() || outside.hook.is_some() || !outside.xsd.starts_with("gml:"));
    let mut schemas = model
        .packages()
        .filter(|&id| model.is_as_read(id))
        .filter_map(|id| model[id].application_schema.as_ref());
    let is_read = schemas.any(|schema| schema.target_namespace == namespace);
    (has_properties && !is_read && model.profile().inherits_outside_types).then_some((namespace, outside))
}

/// Gives a note for each kind of construct that only the XSD of the model states.
pub(super) fn constructs_only_in_xsd(model: &Model) -> Vec<Diagnostic> {
    let mut classes = IndexMap::<_, Vec<_>>::new();
    for id in model.selected_classifiers() {
        for construct in
            model[id].tags.get(gml_tags::ONLY_IN_XSD).into_iter().flat_map(|list| list.split(','))
        {
            classes.entry(construct).or_default().push(&model[id].name);
        }
    }
    let note = |(construct, names): (&str, Vec<&String>)| {
        let loss = Loss::new(Fate::LeftOut, construct, "UML has no form for it, so only the XSD states it");
        let message =
            format!("only the XSD states the {construct} in `{}` ({} in all)", names[0], names.len());
        let note = Diagnostic::new(Severity::Note, &codes::NOT_WRITTEN, message);
        note.with_loss(loss.times(names.len()).such_as(format!("in `{}`", names[0])))
    };
    classes.into_iter().map(note).collect()
}
