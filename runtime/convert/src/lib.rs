//! Reads, converts and writes instance files, with Tenon's diagnostics.

mod chunks;
pub mod codes;
mod gml;
mod open;
mod products;
mod to_gml;
mod xml;

use std::path::Path;

pub use gml::read::{is_xml, open_gml};
pub use open::{Opened, dictionary, open, open_with};
use tenon_compiler::{Diagnostic, Error, Model, Staged, diagnostic::codes::USAGE};
pub use tenon_geometry::Crs;
use tenon_geometry::Overrides;
use tenon_ifc::common::Dataset;
use to_gml::{Scene, ToGml};

/// A format of instance files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// ISO 10303-21, zipped if the file's name ends in `zip`.
    Ifc,
    /// GML 3.2, by the XSD that the compiler writes.
    Gml,
}

impl Format {
    /// The format that the name of a file implies.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "ifc" | "ifczip" | "stp" | "step" | "p21" => Some(Self::Ifc),
            "gml" => Some(Self::Gml),
            _ => None,
        }
    }
}

/// What a conversion did.
#[derive(Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The name of the schema.
    pub schema: String,
    /// How many instances were written.
    pub instances: usize,
    /// What the output lacks: each kind of thing, with how many.
    pub left_out: Vec<(String, usize)>,
    /// Where the geometry is, in words, if there is any.
    pub placement: Option<String>,
    /// The products of whose representation no geometry could be made.
    pub without_geometry: Vec<String>,
    /// What was odd in the input.
    pub warnings: Vec<Diagnostic>,
}

impl Summary {
    fn leave_out(&mut self, kind: &str, count: usize) {
        self.left_out.extend((count > 0).then(|| (kind.into(), count)));
    }
}

/// A part of a conversion that may take long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Making the shapes of products.
    Meshing,
    /// Writing the output.
    Writing,
}

type Progress<'a> = &'a dyn Fn(Stage, usize, usize);

/// Says how to convert, and converts.
#[derive(Clone, Default)]
pub struct Converter<'a> {
    format: Option<Format>,
    schema: Option<&'a Model>,
    is_products_only: bool,
    has_solids: bool,
    overrides: Overrides,
    progress: Option<Progress<'a>>,
}

impl<'a> Converter<'a> {
    /// A converter for the built-in IFC schemas, to the format that the output's name implies.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the format of the output.
    #[must_use]
    pub fn to(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Reads the input by this model, whichever schema it names.
    #[must_use]
    pub fn schema(self, model: &'a Model) -> Self {
        Self { schema: Some(model), ..self }
    }

    /// Writes GML as simple features for a GIS, with an XSD beside it. That does not convert back.
    #[must_use]
    pub fn products_only(self, yes: bool) -> Self {
        Self { is_products_only: yes, ..self }
    }

    /// Writes closed bodies as `gml:Solid`, which GDAL 3.6 cannot read, and not as their boundaries.
    #[must_use]
    pub fn solids(self, yes: bool) -> Self {
        Self { has_solids: yes, ..self }
    }

    /// Writes geometry in this system. A file that names none is taken to be in it already.
    #[must_use]
    pub fn crs(mut self, crs: Crs) -> Self {
        self.overrides.crs = Some(crs);
        self
    }

    /// Puts the project's origin at this easting or longitude, northing or latitude, and height.
    #[must_use]
    pub fn origin(mut self, origin: [f64; 3]) -> Self {
        self.overrides.origin = Some(origin);
        self
    }

    /// Tells `report` how many steps of how many are done in a stage.
    #[must_use]
    pub fn progress(self, report: &'a dyn Fn(Stage, usize, usize)) -> Self {
        Self { progress: Some(report), ..self }
    }

    fn format_of(&self, output: &Path) -> Result<Format, Error> {
        let has_gml_options = self.is_products_only
            || self.has_solids
            || self.overrides.crs.is_some()
            || self.overrides.origin.is_some();
        match self.format.or_else(|| Format::of(output)) {
            Some(Format::Ifc) if has_gml_options => Err(Diagnostic::error(
                &USAGE,
                "a CRS, an origin, solids and the view of products apply only to GML",
            )
            .into()),
            Some(format) => Ok(format),
            None => {
                let message = format!("the name {} implies no format", output.display());
                Err(Diagnostic::error(&USAGE, message).with_help("name one with --to").into())
            }
        }
    }

    /// Converts one file. The output appears only once it is complete.
    pub fn convert(&self, input: &Path, output: &Path) -> Result<Summary, Error> {
        let format = self.format_of(output)?;
        let Opened { store, warnings, left_out } = open(input, self.schema)?;
        let (schema, instances) = (store.dictionary().schema().into(), store.len());
        let mut summary =
            Summary { schema, instances, left_out, placement: None, without_geometry: Vec::new(), warnings };
        if format == Format::Ifc {
            let mut staged = Staged::default();
            staged.add(output, |out| store.write_named(output, out))?;
            staged.commit()?;
            return Ok(summary);
        }
        let file = Dataset::bind(store);
        let mut job =
            ToGml { input, output, progress: self.progress.unwrap_or(&|_, _, _| {}), summary: &mut summary };
        let scene = job.scene(&file, self.overrides, self.has_solids)?;
        match self.schema {
            _ if self.is_products_only => job.products(&scene)?,
            Some(model) => job.lossless(model, &scene)?,
            None => {
                let model = open::built_in(file.store().dictionary().schema());
                job.lossless(&model.expect("the file was read by a built-in schema"), &scene)?;
            }
        }
        Ok(summary)
    }
}
