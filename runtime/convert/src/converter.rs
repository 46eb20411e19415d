//! What to convert, and to what.

use std::path::Path;

use tenon_compiler::{Diagnostic, Error, Model, Staged, diagnostic::codes::USAGE};
use tenon_geometry::{Crs, Overrides};
use tenon_ifc::common::Dataset;

use crate::{
    CityGml, Opened,
    citygml::{self, is_citygml},
    graph,
    job::Job,
    open,
};

/// A format of instance files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// ISO 10303-21, zipped if the file's name ends in `zip`.
    Ifc,
    /// GML 3.2, by the XSD that the compiler writes.
    Gml,
    /// CityGML 3.0 or 2.0.
    CityGml,
    /// A folder of CSV files for `neo4j-admin database import`.
    Graph,
}

impl Format {
    /// The format that the name of a file implies.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "ifc" | "ifczip" | "stp" | "step" | "p21" => Some(Self::Ifc),
            "gml" => Some(Self::Gml),
            "citygml" => Some(Self::CityGml),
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
    /// How many things were written.
    pub count: usize,
    /// What those are, such as `instance` or `building`.
    pub unit: &'static str,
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
    /// Of instances that have been read, before anything is made of them.
    #[doc(hidden)]
    pub fn of(opened: &Opened) -> Self {
        let Opened { store, warnings, left_out, .. } = opened;
        Self {
            schema: store.dictionary().schema().into(),
            count: store.len(),
            unit: "instance",
            left_out: left_out.clone(),
            placement: None,
            without_geometry: Vec::new(),
            warnings: warnings.clone(),
        }
    }

    #[doc(hidden)]
    pub fn leave_out(&mut self, kind: &str, count: usize) {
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

pub(crate) type Progress<'a> = &'a dyn Fn(Stage, usize, usize);

/// Says how to convert, and converts.
#[derive(Clone, Default)]
pub struct Converter<'a> {
    format: Option<Format>,
    schema: Option<&'a Model>,
    is_products_only: bool,
    has_solids: bool,
    overrides: Overrides,
    city: CityGml,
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

    /// Reads the input by this model, whichever schema it names. CityGML is converted to it.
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

    /// Says how to read or write CityGML.
    #[must_use]
    pub fn citygml(self, city: CityGml) -> Self {
        Self { city, ..self }
    }

    /// Tells `report` how many steps of how many are done in a stage.
    #[must_use]
    pub fn progress(self, report: &'a dyn Fn(Stage, usize, usize)) -> Self {
        Self { progress: Some(report), ..self }
    }

    fn format_of(&self, output: &Path, is_from_city: bool) -> Result<Format, Error> {
        let Some(format) = self.format.or_else(|| Format::of(output)) else {
            let message = format!("the name {} implies no format", output.display());
            return Err(Diagnostic::error(&USAGE, message).with_help("name one with --to").into());
        };
        let (is_to_city, is_placed) =
            (format == Format::CityGml, matches!(format, Format::Gml | Format::CityGml));
        let misuses = [
            (
                (self.is_products_only || self.has_solids) && format != Format::Gml,
                "solids and the view of products apply only to GML",
            ),
            (self.overrides.origin.is_some() && !is_placed, "an origin applies only to GML and CityGML"),
            (
                self.overrides.crs.is_some() && !is_placed && !is_from_city,
                "a CRS applies only to GML and CityGML",
            ),
            (
                !self.city.lods.is_empty() && !is_to_city && !is_from_city,
                "a level of detail applies only to CityGML",
            ),
            (
                self.city.data.is_some() && !is_to_city && !is_from_city,
                "a data folder applies only to CityGML",
            ),
            (
                self.city.version.is_some() && !is_to_city,
                "a version of CityGML applies only when that is written",
            ),
            (self.city.has_filter() && !is_from_city, "filters apply only when CityGML is read"),
        ];
        match misuses.into_iter().find(|(is_misused, _)| *is_misused) {
            Some((_, message)) => Err(Diagnostic::error(&USAGE, message).into()),
            None => Ok(format),
        }
    }

    /// Converts one file. The output appears only once it is complete.
    pub fn convert(&self, input: &Path, output: &Path) -> Result<Summary, Error> {
        let is_from_city = is_citygml(input);
        let format = self.format_of(output, is_from_city)?;
        let (opened, placement) = match is_from_city {
            true => citygml::to_ifc::open(input, self.schema, &self.city, self.overrides.crs)?,
            false => (open(input, self.schema)?, None),
        };
        self.write_as(format, opened, input, output)
            .map(|summary| Summary { placement: summary.placement.or(placement), ..summary })
    }

    /// Writes instances that have been read. Messages call their source `input`.
    pub fn write(&self, opened: Opened, input: &Path, output: &Path) -> Result<Summary, Error> {
        self.write_as(self.format_of(output, false)?, opened, input, output)
    }

    fn write_as(
        &self,
        format: Format,
        opened: Opened,
        input: &Path,
        output: &Path,
    ) -> Result<Summary, Error> {
        let is_placed = self.overrides.crs.is_some() || self.overrides.origin.is_some();
        let place = if is_placed { self.overrides } else { opened.place };
        let (mut summary, store) = (Summary::of(&opened), opened.store);
        if format == Format::Ifc {
            let mut staged = Staged::default();
            staged.add(output, |out| store.write_named(output, out))?;
            staged.commit()?;
            return Ok(summary);
        }
        if format == Format::Graph {
            return graph::write(&store, output, &mut summary).map(|()| summary);
        }
        let file = Dataset::bind(store);
        let mut job =
            Job { input, output, progress: self.progress.unwrap_or(&|_, _, _| {}), summary: &mut summary };
        let scene = job.scene(&file, place, self.has_solids, format == Format::Gml)?;
        match self.schema {
            _ if format == Format::CityGml => citygml::from_ifc::write(job, &scene, &self.city)?,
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
