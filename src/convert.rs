//! `tenon convert`

use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tenon_base::{Error, LossPolicy};
use tenon_compiler::Loader;
use tenon_convert::{AxisOrder, CityGml, CityGmlVersion, Converter, Crs, Format, Stage, Summary};

use crate::{
    groups::grouped,
    loss_args::LossArgs,
    model_args::SchemaArgs,
    report::{self, Outcome, count},
};

/// Convert between IFC, GML, GeoPackage, JSON, CityGML and CityJSON, or to RDF, 3D Tiles or a property graph
#[derive(clap::Args)]
#[command(
    after_help = "From a city model, --schema names the IFC version to write: ifc2x3, ifc4 (the default) or ifc4x3."
)]
pub struct Args {
    /// The IFC, GML, GeoPackage, JSON, CityGML or CityJSON file to read, which may be in zip or gzip, or - for standard input. Several, or a folder, are one city or one project
    #[arg(value_name = "IN", required = true)]
    inputs: Vec<PathBuf>,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    schema: SchemaArgs,

    #[command(flatten)]
    losses: LossArgs,

    /// From CityGML, the order of coordinates, where Tenon infers it wrongly: east-first or north-first
    #[arg(long, value_name = "ORDER")]
    axis_order: Option<AxisOrder>,

    #[command(flatten)]
    filters: FilterArgs,
}

#[derive(clap::Args)]
pub struct FilterArgs {
    /// Of a city model or the data of an application schema, take only what reaches into this box, in its own coordinates
    #[arg(long, value_name = "WEST,SOUTH,EAST,NORTH", value_parser = bbox, allow_hyphen_values = true, help_heading = "Filters")]
    bbox: Option<[f64; 4]>,

    /// Of a city model or the data of an application schema, take only objects of these types, such as Building
    #[arg(long = "type", value_name = "TYPE", value_delimiter = ',', help_heading = "Filters")]
    types: Vec<String>,

    /// From a city model, take only the objects with these ids
    #[arg(long = "id", value_name = "ID", value_delimiter = ',', help_heading = "Filters")]
    ids: Vec<String>,
}

impl FilterArgs {
    pub fn city(&self) -> CityGml {
        let mut city = CityGml::default();
        city.bbox = self.bbox;
        city.types = self.types.clone();
        city.ids = self.ids.clone();
        city
    }
}

#[derive(Clone, clap::Args)]
pub struct OutputArgs {
    /// The file to write, - for standard output, or the folder for a graph or for 3D Tiles
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,

    /// The format to write, where the name of OUT does not imply it
    #[arg(long, value_enum, value_name = "FORMAT")]
    to: Option<To>,

    /// Write only the products that have geometry, a layer per class, for a GIS; this does not convert back
    #[arg(long)]
    products_only: bool,

    /// Write closed bodies as gml:Solid, which GDAL 3.6 cannot read, and not as their boundaries
    #[arg(long)]
    solids: bool,

    /// Give the features of 3D Tiles these properties or attributes, each as Set.Name or as Name
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    properties: Vec<String>,

    /// The version of CityGML to write: 3.0, the default, or 2.0
    #[arg(long, value_name = "VERSION")]
    citygml_version: Option<CityGmlVersion>,

    /// Levels of detail to write: 0 footprint, 1 block, 2 solid with roofs, 3 shell (default), 4 shell and interiors; of a city model, the levels to keep, or for a format that is none the highest to read
    #[arg(long, value_delimiter = ',', value_parser = clap::value_parser!(u8).range(..=4))]
    lod: Vec<u8>,

    /// To a city model, leave out the products of these classes or with these GlobalIds
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    exclude: Vec<String>,

    /// Take data files, such as citygml.toml and palette.toml, from this folder
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,

    /// Write geometry in this coordinate reference system, such as EPSG:25832
    #[arg(long)]
    crs: Option<Crs>,

    /// Put the project's origin here: easting or longitude, northing or latitude, and height
    #[arg(long, value_name = "E,N[,H]", value_parser = origin, allow_hyphen_values = true)]
    origin: Option<[f64; 3]>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum To {
    Ifc,
    Gml,
    Gpkg,
    Json,
    JsonFg,
    Geojson,
    Rdf,
    Citygml,
    Cityjson,
    Graph,
    #[value(name = "3dtiles")]
    Tiles,
}

fn numbers(text: &str) -> Option<Vec<f64>> {
    text.split(',').map(|word| word.trim().parse().ok().filter(|number: &f64| number.is_finite())).collect()
}

pub fn origin(text: &str) -> Result<[f64; 3], &'static str> {
    match numbers(text).as_deref() {
        Some(&[east, north]) => Ok([east, north, 0.0]),
        Some(&[east, north, height]) => Ok([east, north, height]),
        _ => Err("it takes two or three numbers, with commas between them"),
    }
}

fn bbox(text: &str) -> Result<[f64; 4], &'static str> {
    match numbers(text).as_deref() {
        Some(&[west, south, east, north]) if west <= east && south <= north => Ok([west, south, east, north]),
        _ => Err("it takes four numbers, the two lower ones first, with commas between them"),
    }
}

pub fn run(args: &Args) -> Outcome {
    let mut output = args.output.clone();
    let loader = args.schema.loader(output.data.as_deref())?;
    let schema = loader.as_ref().map(Loader::load).transpose()?;
    if schema.as_ref().is_some_and(|loaded| loaded.model.profile().states_encoding) {
        // The model has used the folder, so a format that has no use for it must not refuse it.
        output.data = None;
    }
    let mut city = args.filters.city();
    city.axis_order = args.axis_order;
    output.write(city, &args.losses, |converter| {
        let converter = match &schema {
            Some(loaded) => converter.schema(&loaded.model),
            None => converter.schema_search(args.schema.search()),
        };
        converter
            .sparing(schema.iter().flat_map(|loaded| loaded.files.clone()))
            .convert_together(&args.inputs, &args.output.output)
    })
}

impl OutputArgs {
    /// Gives `convert` a converter with these options, and reports what it did.
    pub fn write(
        &self,
        city: CityGml,
        losses: &LossArgs,
        convert: impl FnOnce(Converter) -> Result<Summary, Error>,
    ) -> Outcome {
        let style =
            ProgressStyle::with_template("{msg:8} {bar:40} {percent}%").expect("the template is valid");
        let bar = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
        let show = |stage, done, total| {
            bar.set_message(if stage == Stage::Meshing { "Meshing" } else { "Writing" });
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        };
        let summary =
            convert(self.converter(city).deny_losses(losses.policy() == LossPolicy::Deny).progress(&show))?;
        bar.finish_and_clear();
        report::message(&grouped(summary.losses.warnings()));
        report::result_beside(
            &self.output,
            &describe(&format!("Wrote {}", self.output.display()), &summary),
        )?;
        Ok(losses.status(&summary.losses))
    }

    fn converter<'a>(&self, mut city: CityGml) -> Converter<'a> {
        city.version = self.citygml_version;
        city.lods = self.lod.clone();
        city.excluded = self.exclude.clone();
        city.data = self.data.clone();
        let mut converter = Converter::new()
            .products_only(self.products_only)
            .solids(self.solids)
            .tile_properties(self.properties.clone())
            .citygml(city);
        if let Some(crs) = self.crs {
            converter = converter.crs(crs);
        }
        if let Some(origin) = self.origin {
            converter = converter.origin(origin);
        }
        match self.to {
            Some(To::Ifc) => converter.to(Format::Ifc),
            Some(To::Gml) => converter.to(Format::Gml),
            Some(To::Gpkg) => converter.to(Format::GeoPackage),
            Some(To::Json) => converter.to(Format::Json),
            Some(To::JsonFg) => converter.to(Format::JsonFg),
            Some(To::Geojson) => converter.to(Format::GeoJson),
            Some(To::Rdf) => converter.to(Format::Rdf),
            Some(To::Citygml) => converter.to(Format::CityGml),
            Some(To::Cityjson) => converter.to(Format::CityJson),
            Some(To::Graph) => converter.to(Format::Graph),
            Some(To::Tiles) => converter.to(Format::Tiles),
            None => converter,
        }
    }
}

/// Prints the warnings, and then what was done under `heading`, ending with the account of losses.
pub fn summarize(heading: &str, summary: &Summary) -> Result<(), Error> {
    report::message(&grouped(summary.losses.warnings()));
    report::result(&describe(heading, summary))
}

fn describe(heading: &str, summary: &Summary) -> String {
    let mut text = format!("{heading} ({} of {})\n", count(summary.count, summary.unit), summary.schema);
    text.extend(summary.placement.iter().map(|placement| format!("  geometry: {placement}\n")));
    text.extend(summary.removed.iter().map(|path| format!("  removed {}\n", path.display())));
    text.extend(summary.shape_faults.iter().map(ToString::to_string));
    text + &summary.losses.to_string()
}
