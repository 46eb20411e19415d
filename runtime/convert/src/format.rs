//! The formats, and what each must be able to do.

use std::path::Path;

use tenon_base::{Diagnostic, Error, Losses, diagnostic::codes::USAGE};
use tenon_formats::json::JsonEncoding;
use tenon_scene::{Overrides, Scene};

use crate::{
    citygml::{encoding::Encoding, from_ifc::CityWriter, to_ifc::Use},
    data::InstancesWriter,
    gml::GmlWriter,
    graph::GraphWriter,
    ifc::IfcWriter,
    options::Options,
    output::Output,
    products::{MapWriter, ProductsWriter},
    tiles::TilesWriter,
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
    /// A folder of 3D Tiles 1.1.
    Tiles,
    /// CityJSON 2.0, as a text sequence if the file's name ends in `jsonl`.
    CityJson,
    /// GeoPackage 1.3. Of IFC, it has the products as a GIS wants them.
    GeoPackage,
    /// Plain JSON, by the JSON Schema that the compiler writes.
    Json,
    /// JSON-FG 1.0. Of IFC, it has the products.
    JsonFg,
    /// GeoJSON, in WGS 84. Of IFC, it has the footprints of the products.
    GeoJson,
    /// RDF as Turtle, in the terms of the ontology that the compiler writes.
    Rdf,
}

impl Format {
    /// The format that the name of a file implies. For a model other than IFC, a converter takes `.json` for plain JSON.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "ifc" | "ifczip" | "stp" | "step" | "p21" => Some(Self::Ifc),
            "gml" => Some(Self::Gml),
            "citygml" => Some(Self::CityGml),
            "json" | "jsonl" | "cityjson" => Some(Self::CityJson),
            "gpkg" => Some(Self::GeoPackage),
            "jsonfg" => Some(Self::JsonFg),
            "geojson" => Some(Self::GeoJson),
            "ttl" => Some(Self::Rdf),
            _ => None,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Ifc => "IFC",
            Self::Gml => "GML",
            Self::CityGml => "CityGML",
            Self::CityJson => "CityJSON",
            Self::Graph => "a graph",
            Self::Tiles => "3D Tiles",
            Self::GeoPackage => "a GeoPackage",
            Self::Json => "JSON",
            Self::JsonFg => "JSON-FG",
            Self::GeoJson => "GeoJSON",
            Self::Rdf => "RDF",
        }
    }

    /// Whether it lays out the data of any model by that model.
    pub(crate) fn follows_model(self) -> bool {
        matches!(self, Self::Gml | Self::GeoPackage | Self::Rdf) || self.json_encoding().is_some()
    }

    pub(crate) fn json_encoding(self) -> Option<JsonEncoding> {
        match self {
            Self::Json => Some(JsonEncoding::Plain),
            Self::JsonFg => Some(JsonEncoding::JsonFg),
            Self::GeoJson => Some(JsonEncoding::GeoJson),
            _ => None,
        }
    }

    /// Its writer, which has taken the options that it understands.
    pub(crate) fn writer<'a>(self, options: &Options<'a>) -> Result<Box<dyn Writer + 'a>, Error> {
        let is_view = self == Self::Gml && options.products_only.take().is_some();
        let needs_scene = is_view || matches!(self, Self::CityGml | Self::CityJson | Self::Tiles);
        if let Some(model) = options.schema.filter(|model| needs_scene && !tenon_scene::is_ifc(model)) {
            let wanted = if is_view { "the view of products" } else { self.name() };
            let message = format!("{wanted} is made of the products of IFC, and {} has none", model.name());
            let help =
                "the data of any model converts to GML, GeoPackage, JSON, RDF, ISO 10303-21 and a graph";
            return Err(Diagnostic::error(&USAGE, message).with_help(help).into());
        }
        Ok(match self {
            Self::Ifc => Box::new(IfcWriter),
            Self::Gml if is_view => Box::new(ProductsWriter::new(options)),
            Self::Gml => Box::new(GmlWriter::new(options)),
            Self::CityGml => Box::new(CityWriter::new(Encoding::gml(options), options)?),
            Self::CityJson => Box::new(CityWriter::new(Encoding::Json, options)?),
            Self::GeoPackage | Self::JsonFg | Self::GeoJson => {
                Box::new(MapWriter::new(options, self.json_encoding()))
            }
            Self::Json | Self::Rdf => Box::new(InstancesWriter { schema: options.schema, format: self }),
            Self::Graph => Box::new(GraphWriter),
            Self::Tiles => Box::new(TilesWriter::new(options)),
        })
    }
}

/// One format, with its options.
pub(crate) trait Writer {
    /// What the user says of the place, if the format has one.
    fn overrides(&self) -> Overrides {
        Overrides::default()
    }

    /// What it needs a city model to be made into.
    fn use_of_city(&self) -> Use {
        Use::Ifc
    }

    /// Adds its files to `output`. They take their places only if the whole run succeeds.
    fn write(&self, scene: &Scene, output: &mut Output) -> Result<Written, Error>;

    /// Adds the files for several scenes of one project.
    fn write_together(&self, _: &[&Scene], _: &mut Output) -> Result<Written, Error> {
        Err(Diagnostic::error(&USAGE, "several IFC files are joined only in CityGML or CityJSON").into())
    }
}

/// What a writer has done.
pub(crate) struct Written {
    pub count: usize,
    /// What was counted, such as `instance`.
    pub unit: &'static str,
    /// What the format lacks, beyond what the scene knows of.
    pub losses: Losses,
    /// Where its geometry is, if that is not where the scene says.
    pub placement: Option<String>,
}

impl Written {
    pub fn new(count: usize, unit: &'static str) -> Self {
        Self { count, unit, losses: Losses::new(), placement: None }
    }
}
