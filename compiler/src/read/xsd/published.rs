//! Gives a UML model the classes of the published schemas that it builds on.

use std::sync::Arc;

use indexmap::IndexMap;
use tenon_base::{Error, diagnostic::Severity};
use tenon_model::{
    ClassifierId, Element, IsoNature, IsoTypeId, OutsideContent, OutsideType, Parts, PropertyId, Tags,
    XsdParameters, gml_tags,
    xsd::{self, Symbol},
};

use super::{Index, Prefixes, Reverser, SchemaSet, Wanted, index, packages, parse, shapes::local};
use crate::{read::spellings, source::Findings};

/// Gives the schemas that a model imports, and GML's.
pub(crate) fn wanted_by(parts: &Parts) -> Vec<Wanted> {
    let Some(root) = parts.packages.first() else { return Vec::new() };
    let parameters = XsdParameters::of_root(root);
    let mut wanted = IndexMap::<&str, Option<&str>>::new();
    for outside in used_types(parts) {
        wanted.extend(outside.namespace.as_deref().map(|namespace| (namespace, outside.location.as_deref())));
    }
    for package in parts.packages.iter().filter(|package| package.tags.is(Tags::IS_IMPORTED, "true")) {
        let location = package.tags.get(Tags::XSD_DOCUMENT);
        wanted
            .extend(package.application_schema.as_ref().map(|schema| (&*schema.target_namespace, location)));
    }
    for prefix in parts
        .packages
        .iter()
        .filter_map(|package| package.tags.get(gml_tags::FORCED_IMPORTS))
        .flat_map(|list| list.split(','))
    {
        if let Some(namespace) = parameters.namespaces.get(prefix.trim()) {
            wanted.entry(&namespace.uri).or_default();
        }
    }
    let is_gml_3_1 = root.tags.get(Tags::GML_VERSION).is_some_and(|version| version.starts_with("3.1"));
    let gml = if is_gml_3_1 {
        (xsd::GML_3_1, xsd::GML_3_1_LOCATION)
    } else {
        (xsd::GML_3_2, xsd::GML_3_2_LOCATION)
    };
    wanted.insert(gml.0, Some(gml.1));
    let located = |(namespace, location): (&str, Option<&str>)| Wanted {
        namespace: namespace.into(),
        location: parameters.location_of(namespace).or(location).map(String::from),
    };
    wanted.into_iter().map(located).collect()
}

/// Adds the classes of a set to a model, and puts them in the place of its outside types.
///
/// `findings` is for the sources of the set. A namespace that the model has classes in gets no more.
pub(crate) fn add_published(
    parts: &mut Parts,
    set: &SchemaSet,
    findings: &mut Findings,
) -> Result<(), Error> {
    let schemas = || parts.packages.iter().filter_map(|package| package.application_schema.as_ref());
    let parameters = XsdParameters::of_root(&parts[Parts::ROOT]);
    let of_types = used_types(parts).filter_map(|outside| {
        Some((
            outside.element.as_ref().unwrap_or(&outside.xsd).split_once(':')?.0,
            outside.namespace.as_deref()?,
        ))
    });
    let given = schemas().map(|schema| (&*schema.xmlns, &*schema.target_namespace)).chain(of_types);
    let mut prefixes = Prefixes::new(
        set,
        given.chain(parameters.namespaces.iter().map(|(prefix, namespace)| (&**prefix, &*namespace.uri))),
    );
    let files = parse::files(set, &mut prefixes, findings);
    let mut index = Index::new(set, &files, &prefixes);
    index.check_cycles(findings);
    if findings.has_errors() {
        Error::check(findings.take())?;
    }
    for missing in set.missing.iter().filter(|missing| !index.is_known(missing)) {
        if let Some(span) = missing.span {
            findings.report(span, index::not_found(missing, Severity::Warning));
        }
    }
    for (file, is_outside) in set.files.iter().zip(&mut index.is_outside) {
        *is_outside |= schemas().any(|schema| schema.target_namespace == file.namespace);
    }
    let (classes, properties) = (parts.classifiers.len(), parts.properties.len());
    let packages = packages::of_imports(&index, parts);
    let mut reverser = Reverser::new(&index, parts, packages);
    reverser.run();
    for id in (0..classes).map(ClassifierId::new) {
        reverser.link_supertype(id);
    }
    for id in (0..properties).map(PropertyId::new) {
        reverser.link_value(id);
    }
    reverser.finish();
    spellings::make_unique(parts);
    parts.imported_schemas = Arc::new(parse::into_imported(set, files, &prefixes));
    Ok(())
}

/// Gives the outside types of other schemas that the classes and the properties of a model have.
fn used_types(parts: &Parts) -> impl Iterator<Item = &OutsideType> {
    let of_values = parts.properties.iter().filter_map(|property| match property.value.element {
        Element::Iso(iso) => Some(iso),
        _ => None,
    });
    let of_classes = parts.classifiers.iter().flat_map(|classifier| classifier.realizes.iter().copied());
    of_classes.chain(of_values).filter_map(|iso| of_other_schema(parts, iso))
}

fn of_other_schema(parts: &Parts, iso: IsoTypeId) -> Option<&OutsideType> {
    match &parts[iso].nature {
        IsoNature::Complex(outside) if outside.namespace.is_some() => Some(outside),
        _ => None,
    }
}

impl<'a> Reverser<'a, '_> {
    fn find_outside(
        &self,
        outside: &OutsideType,
        symbol: Symbol,
        name: &str,
    ) -> Option<super::Definition<'a>> {
        let prefix = self.index.prefixes.of(outside.namespace.as_ref()?);
        if name.starts_with("gml:") {
            None
        } else {
            self.index.find(symbol, &format!("{prefix}:{}", local(name)))
        }
    }

    fn class_of_outside(&self, outside: &OutsideType) -> Option<ClassifierId> {
        let element =
            outside.element.as_ref().and_then(|name| self.find_outside(outside, Symbol::Element, name));
        let base = || self.find_outside(outside, Symbol::Type, outside.base.as_ref()?);
        self.classifiers.get(&element.or_else(base)?).copied().filter(|&id| self.parts[id].is_entity())
    }

    /// The class keeps its outside type, by which the XSD names its base.
    fn link_supertype(&mut self, id: ClassifierId) {
        let mut outside = self.parts[id].realizes.iter().filter_map(|&iso| of_other_schema(self.parts, iso));
        if let Some(supertype) = outside.find_map(|outside| self.class_of_outside(outside))
            && self.parts[id].is_entity()
        {
            self.parts[id].supertypes.push(supertype);
        }
    }

    fn link_value(&mut self, id: PropertyId) {
        let Element::Iso(iso) = self.parts[id].value.element else { return };
        let Some(outside) = of_other_schema(self.parts, iso) else { return };
        let class = match (outside.content, self.find_outside(outside, Symbol::Type, &outside.xsd)) {
            (OutsideContent::Attribute | OutsideContent::AttributeGroup, _) => None,
            (OutsideContent::Element | OutsideContent::MetadataElement, _) => self
                .find_outside(outside, Symbol::Element, &outside.xsd)
                .and_then(|element| self.classifiers.get(&element).copied()),
            (_, Some(of_type)) => self.class_of_property_type(of_type),
            (_, None) => self.class_of_outside(outside),
        };
        if let Some(class) = class {
            let name = self.parts[iso].name.clone();
            let property = &mut self.parts[id];
            property.value.element = Element::Classifier(class);
            property.tags.set(gml_tags::OUTSIDE_TYPE, name);
        }
    }
}
