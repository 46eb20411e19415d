//! The model as a GML 3.2 application schema: a file per package, under one entry file.

mod view;

use rayon::prelude::*;

use super::{File, templates::Templates};
use crate::{
    diagnostic::Error,
    gml::{Content, Mapping, PropertyElement, Restriction},
    model::{ApplicationSchema, ClassifierId, Element, IsoNature, Kind, Model, PackageId},
    names,
};
use view::{Child, Class, Definition, Schema, SimpleType};

pub(super) fn emit(model: &Model, templates: &Templates) -> Result<Vec<File>, Error> {
    let root = model.root();
    let schema = model[root]
        .application_schema
        .clone()
        .unwrap_or_else(|| ApplicationSchema::named_after(model.name()));
    let writer = Writer { model, mapping: Mapping::new(model), prefix: prefix(&schema.xmlns) };
    let stems = super::package_stems(model);
    let file_name = |package: PackageId| format!("{}.xsd", stems[package.index()]);
    let packages: Vec<_> =
        model.packages().filter(|&id| id == root || !model[id].classifiers.is_empty()).collect();
    let file = |&package: &PackageId| {
        // Each part includes the entry file, so that it can be compiled on its own.
        let included = if package == root { &packages[1..] } else { &packages[..1] };
        let view = Schema {
            notice: super::notice(model),
            prefix: &writer.prefix,
            target_namespace: &schema.target_namespace,
            documentation: model[package].documentation.as_deref(),
            includes: included.iter().copied().map(file_name).collect(),
            definitions: model[package].classifiers.iter().map(|&id| writer.definition(id)).collect(),
        };
        Ok(File { name: file_name(package), text: templates.render("xsd/schema.xsd.j2", &view)? })
    };
    packages.par_iter().map(file).collect::<Vec<_>>().into_iter().collect()
}

fn prefix(wanted: &str) -> String {
    let prefix = names::xml_name(wanted);
    if prefix == "gml" || prefix.to_ascii_lowercase().starts_with("xml") { "app".into() } else { prefix }
}

struct Writer<'a> {
    model: &'a Model,
    mapping: Mapping<'a>,
    prefix: String,
}

impl<'a> Writer<'a> {
    fn qualified(&self, name: &str) -> String {
        format!("{}:{name}", self.prefix)
    }

    fn definition(&self, id: ClassifierId) -> Definition<'_> {
        let (classifier, names) = (&self.model[id], self.mapping.names(id));
        let documentation = classifier.documentation.as_deref();
        if let Some(restriction) = self.mapping.restriction(id) {
            return Definition::Simple {
                name: &names.content_type,
                documentation,
                content: self.simple_type(id, restriction),
            };
        }
        let content_of = self.model.underlying(id);
        let base = self.mapping.base(id).map(|base| self.mapping.names(base));
        let (default_base, default_group) = if classifier.is_entity() {
            (Some("gml:AbstractFeatureType"), "gml:AbstractFeature")
        } else {
            (None, "gml:AbstractObject")
        };
        let heads = if classifier.is_entity() { self.mapping.heads(id) } else { vec![id] };
        Definition::Class(Class {
            element: &names.element,
            content_type: &names.content_type,
            property_type: &names.property_type,
            documentation,
            is_abstract: classifier.is_abstract,
            is_feature: classifier.is_entity(),
            substitution_group: base
                .map_or_else(|| default_group.into(), |base| self.qualified(&base.element)),
            base: base.map(|base| self.qualified(&base.content_type)).or(default_base.map(String::from)),
            compositor: if matches!(self.model[content_of].kind, Kind::Union(_)) {
                "choice"
            } else {
                "sequence"
            },
            children: self
                .mapping
                .own_elements(content_of)
                .iter()
                .map(|element| self.child(element))
                .collect(),
            heads: heads.into_iter().map(|head| self.qualified(&self.mapping.names(head).element)).collect(),
        })
    }

    /// A subtype restricts its supertype where the two build on the same type.
    fn simple_type(&self, id: ClassifierId, mut restriction: Restriction) -> SimpleType {
        if let Kind::Specialized(general) = self.model[id].kind
            && let Some(inherited) =
                self.mapping.restriction(general).filter(|inherited| inherited.base == restriction.base)
        {
            let listed =
                |facets: &[(&str, String)]| facets.iter().filter(|(name, _)| *name == "enumeration").count();
            let has_new_list = listed(&restriction.facets) != listed(&inherited.facets);
            restriction.facets.retain(|facet| {
                (has_new_list && facet.0 == "enumeration") || !inherited.facets.contains(facet)
            });
            restriction.base = self.qualified(&self.mapping.names(general).content_type);
        }
        restriction.into()
    }

    fn child(&'a self, element: &'a PropertyElement) -> Child<'a> {
        let (value, documentation) = match element.content {
            Content::Geometry(iso) => (&Element::Iso(iso), None),
            Content::Property(id) => (&self.model[id].value.element, self.model[id].documentation.as_deref()),
        };
        self.typed(Child { documentation, ..element.into() }, value)
    }

    fn typed(&self, element: Child<'a>, value: &Element) -> Child<'a> {
        let type_name = match value {
            Element::Classifier(id) => self.qualified(&self.mapping.names(*id).property_type),
            Element::Simple(simple) => match Restriction::from(simple) {
                Restriction { base, facets, .. } if facets.is_empty() => base,
                narrowed => return Child { simple_type: Some(narrowed.into()), ..element },
            },
            Element::Iso(id) => match &self.model[*id].nature {
                IsoNature::Simple { xsd, .. }
                | IsoNature::Measure { xsd }
                | IsoNature::Geometry { xsd, .. } => xsd.clone(),
                IsoNature::Concept => "anyType".into(),
            },
            Element::Any { is_entity: true, .. } => "gml:FeaturePropertyType".into(),
            Element::Any { .. } => "anyType".into(),
        };
        Child { type_name: Some(type_name), ..element }
    }
}
