//! From a model to files. Rust decides what they say, and templates lay it out.

pub(crate) mod code_lists;
mod express;
mod html;
mod json_schema;
mod ocl;
mod outside;
mod owl;
mod rules;
mod rust;
mod schematron;
mod sql;
mod tables;
mod templates;
mod unstated;
mod xmi;
mod xsd;

use std::{fmt, path::PathBuf, str::FromStr};

use rayon::prelude::*;
use tenon_base::{Diagnostic, Error};
use tenon_model::{Arrangement, Model, gml::Encoding, names};

use crate::{link::WebTypes, source::files};
use templates::Templates;
pub use tenon_model::json::JsonEncoding;

/// A format that Tenon writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Target {
    /// OMG UML 2.5 XMI.
    Xmi,
    /// A GML 3.2 application schema.
    Xsd,
    /// ISO 10303-11.
    Express,
    /// Types for `tenon-step`.
    Rust,
    /// A feature catalogue with diagrams.
    Html,
    /// Tables and functions for PostgreSQL.
    Sql,
    /// A GML dictionary for each code list.
    CodeLists,
    /// The rules as a Complete OCL document.
    Ocl,
    /// The rules as ISO Schematron, for the GML.
    Schematron,
    /// JSON Schema 2020-12.
    JsonSchema,
    /// An ontology, in Turtle.
    Owl,
    /// SHACL shapes for data in the terms of that ontology.
    Shacl,
    /// A GeoPackage with empty tables.
    Gpkg,
}

impl Target {
    /// Every target.
    pub const ALL: &[Self] = &[
        Self::Xmi,
        Self::Xsd,
        Self::Express,
        Self::Rust,
        Self::Html,
        Self::Sql,
        Self::CodeLists,
        Self::Ocl,
        Self::Schematron,
        Self::JsonSchema,
        Self::Owl,
        Self::Shacl,
        Self::Gpkg,
    ];
    /// Those that are written unless others are asked for.
    pub const DEFAULT: &[Self] = &[Self::Xmi, Self::Xsd, Self::Express, Self::Rust];

    /// Its name, which is also that of its folder.
    pub fn name(self) -> &'static str {
        match self {
            Self::Xmi => "xmi",
            Self::Xsd => "xsd",
            Self::Express => "express",
            Self::Rust => "rust",
            Self::Html => "html",
            Self::Sql => "sql",
            Self::CodeLists => "code-lists",
            Self::Ocl => "ocl",
            Self::Schematron => "schematron",
            Self::JsonSchema => "json-schema",
            Self::Owl => "owl",
            Self::Shacl => "shacl",
            Self::Gpkg => "gpkg",
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Target {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let target = Self::ALL.iter().find(|target| target.name().eq_ignore_ascii_case(name.trim()));
        target.copied().ok_or_else(|| format!("`{name}` is not a target"))
    }
}

/// Says what to make of a model, and makes it.
#[derive(Clone, Debug)]
pub struct Emitter {
    targets: Vec<Target>,
    encoding: Encoding,
    is_structure_only: bool,
    express_layout: express::Layout,
    only: Vec<String>,
    templates: Option<PathBuf>,
    json_encoding: JsonEncoding,
    data: Option<PathBuf>,
}

impl Default for Emitter {
    fn default() -> Self {
        Self {
            targets: Target::DEFAULT.to_vec(),
            encoding: Encoding::default(),
            is_structure_only: false,
            express_layout: express::Layout::LongForm,
            only: Vec::new(),
            templates: None,
            json_encoding: JsonEncoding::default(),
            data: None,
        }
    }
}

impl Emitter {
    /// An emitter for the default targets.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the targets.
    #[must_use]
    pub fn targets(mut self, targets: impl IntoIterator<Item = Target>) -> Self {
        self.targets = targets.into_iter().collect();
        self.targets.sort();
        self.targets.dedup();
        self
    }

    /// Adds a target.
    pub(crate) fn also(self, target: Target) -> Self {
        let targets: Vec<_> = self.targets.iter().copied().chain([target]).collect();
        self.targets(targets)
    }

    /// Sets how the XSD encodes the model.
    #[must_use]
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = encoding;
        self
    }

    /// Leaves out expressions, functions, rule bodies and remarks.
    #[must_use]
    pub fn structure_only(mut self, yes: bool) -> Self {
        self.is_structure_only = yes;
        self
    }

    /// Writes EXPRESS as a schema per package, and not as one long form.
    #[must_use]
    pub fn express_per_package(mut self, yes: bool) -> Self {
        self.express_layout = if yes { express::Layout::PerPackage } else { express::Layout::LongForm };
        self
    }

    /// Generates Rust only for these entities, and the types that they need.
    #[must_use]
    pub fn only(mut self, entities: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.only = entities.into_iter().map(Into::into).collect();
        self
    }

    /// Takes templates from this folder, where it has them.
    #[must_use]
    pub fn templates(mut self, folder: impl Into<PathBuf>) -> Self {
        self.templates = Some(folder.into());
        self
    }

    /// Sets how the JSON Schema encodes a feature.
    #[must_use]
    pub fn json_encoding(mut self, encoding: JsonEncoding) -> Self {
        self.json_encoding = encoding;
        self
    }

    /// Adds the type mappings of the `web-types.toml` in this folder, if it has one.
    #[must_use]
    pub fn data(mut self, folder: impl Into<PathBuf>) -> Self {
        self.data = Some(folder.into());
        self
    }

    /// Gives the namespace of the ontology that it writes for a schema in EXPRESS.
    pub fn ontology_namespace(&self, model: &Model) -> Result<String, Error> {
        Ok(WebTypes::load(self.data.as_deref())?.ontology_of(model))
    }

    /// The templates and data files that it may read.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        self.templates.iter().chain(&self.data).flat_map(|folder| files::below(folder)).collect()
    }

    /// The files of every target.
    pub(crate) fn render(&self, model: &Model) -> Result<Rendered, Error> {
        let reduced = self.is_structure_only.then(|| model.to_structure_only());
        let model = reduced.as_ref().unwrap_or(model);
        let templates = Templates::new(self.templates.as_deref())?;
        let emit = |&target: &Target| {
            let mut warnings = Vec::new();
            Ok((target, self.emit_target(target, model, &templates, &mut warnings)?, warnings))
        };
        let mut rendered =
            Rendered { notice: notice(model), targets: Vec::new(), warnings: templates.warnings() };
        for emitted in self.targets.par_iter().map(emit).collect::<Vec<Result<_, Error>>>() {
            let (target, files, warnings) = emitted?;
            rendered.targets.push((target, files));
            rendered.warnings.extend(warnings);
        }
        let states_properties = |target: &Target| {
            matches!(
                target,
                Target::Express
                    | Target::Rust
                    | Target::Sql
                    | Target::JsonSchema
                    | Target::Owl
                    | Target::Shacl
                    | Target::Gpkg
            )
        };
        if self.targets.iter().any(states_properties) {
            rendered.warnings.extend(outside::unknown_classes(model));
            rendered.warnings.extend(outside::constructs_only_in_xsd(model));
        }
        Ok(rendered)
    }

    fn emit_target(
        &self,
        target: Target,
        model: &Model,
        templates: &Templates,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<File>, Error> {
        let web_types = || WebTypes::load(self.data.as_deref());
        match target {
            Target::JsonSchema => {
                json_schema::emit(model, templates, self.json_encoding, &web_types()?, warnings)
            }
            Target::Owl => owl::emit(model, templates, &web_types()?, warnings),
            Target::Xmi => xmi::emit(model, templates),
            Target::Xsd => xsd::emit(model, templates, self.encoding, warnings),
            Target::Html => html::emit(model, templates),
            Target::Shacl => owl::shapes::emit(model, templates, &web_types()?, warnings),
            Target::Gpkg => tables::geopackage(model, warnings),
            Target::Sql if model.profile().data == Arrangement::Nested => {
                tables::sql(model, templates, warnings)
            }
            Target::Sql => sql::emit(model, templates, warnings),
            Target::CodeLists => code_lists::emit(model, templates, warnings),
            Target::Ocl => ocl::emit(model, templates, warnings),
            Target::Schematron => schematron::emit(model, templates, self.encoding, warnings),
            Target::Rust => rust::emit(model, templates, &self.only),
            Target::Express => express::emit(model, templates, self.express_layout, warnings),
        }
    }
}

/// What an [`Emitter`] makes of a model.
pub(crate) struct Rendered {
    /// The words at the head of each file.
    pub notice: String,
    pub targets: Vec<(Target, Vec<File>)>,
    pub warnings: Vec<Diagnostic>,
}

/// One generated file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Its path within its target's folder, with `/` between the parts.
    pub name: String,
    /// Its content, unless that is no text.
    pub text: String,
    bytes: Option<Vec<u8>>,
}

impl File {
    fn new(name: String, text: String) -> Self {
        Self { name, text, bytes: None }
    }

    #[cfg(feature = "ea")]
    fn binary(name: String, bytes: Vec<u8>) -> Self {
        Self { name, text: String::new(), bytes: Some(bytes) }
    }

    /// Its content, whether that is text or not.
    pub fn bytes(&self) -> &[u8] {
        self.bytes.as_deref().unwrap_or(self.text.as_bytes())
    }
}

pub(crate) const NOTICE_STEM: &str = "Generated by Tenon from ";

/// Heads each file, and tells a later run that it may replace the file.
fn notice(model: &Model) -> String {
    format!("{NOTICE_STEM}{}.", model[model.root()].express_name)
}

/// The name of each target's entry file, without its extension.
fn entry_stem(model: &Model) -> String {
    names::file_stem(model.name()).to_ascii_lowercase()
}

/// A file name without extension for each package, by its index. No two differ in case only.
fn package_stems(model: &Model) -> Vec<String> {
    let mut taken = names::Namespace::ignoring_case();
    let mut stems = vec![String::new(); model.parts().packages.len()];
    for id in model.packages() {
        stems[id.index()] = taken.claim(if id == model.root() {
            entry_stem(model)
        } else {
            names::file_stem(&model[id].name)
        });
    }
    stems
}

/// Documentation for a target whose comments end with the line.
fn lines(documentation: Option<&String>) -> Vec<&str> {
    documentation.map_or_else(Vec::new, |text| text.split(['\n', '\r']).collect())
}
