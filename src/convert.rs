//! `tenon convert`

use std::{path::PathBuf, process::ExitCode};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tenon_convert::{Converter, Crs, Format, Summary};

use crate::{
    model_args::SchemaArgs,
    report::{self, Outcome, count},
};

/// Convert IFC to GML and back, or write it again as conforming text
#[derive(clap::Args)]
pub struct Args {
    /// The IFC or GML file to read; IFC may be zipped
    #[arg(value_name = "IN")]
    input: PathBuf,

    /// The file to write
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    /// The format to write, where the name of OUT does not imply it
    #[arg(long, value_enum, value_name = "FORMAT")]
    to: Option<To>,

    /// Write only the products that have geometry, a layer per class, for a GIS; this does not convert back
    #[arg(long)]
    products_only: bool,

    /// Write closed bodies as gml:Solid, which GDAL 3.6 cannot read, and not as their boundaries
    #[arg(long)]
    solids: bool,

    /// Write geometry in this coordinate reference system, such as EPSG:25832
    #[arg(long)]
    crs: Option<Crs>,

    /// Put the project's origin here: easting or longitude, northing or latitude, and height
    #[arg(long, value_name = "E,N[,H]", value_parser = origin, allow_hyphen_values = true)]
    origin: Option<[f64; 3]>,

    #[command(flatten)]
    schema: SchemaArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum To {
    Ifc,
    Gml,
}

fn origin(text: &str) -> Result<[f64; 3], &'static str> {
    let number = |word: &str| word.trim().parse().ok().filter(|own: &f64| own.is_finite());
    match text.split(',').map(number).collect::<Vec<_>>()[..] {
        [Some(east), Some(north)] => Ok([east, north, 0.0]),
        [Some(east), Some(north), Some(height)] => Ok([east, north, height]),
        _ => Err("it takes two or three numbers, with commas between them"),
    }
}

pub fn run(args: &Args) -> Outcome {
    let schema = args.schema.loader().map(|loader| loader.load()).transpose()?;
    let style = ProgressStyle::with_template("{msg:8} {bar:40} {percent}%").expect("the template is valid");
    let bar = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
    let show = |stage, done, total| {
        bar.set_message(format!("{stage:?}"));
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    };
    let mut converter =
        Converter::new().products_only(args.products_only).solids(args.solids).progress(&show);
    converter = schema.iter().map(|loaded| &loaded.model).fold(converter, Converter::schema);
    converter = args.crs.into_iter().fold(converter, Converter::crs);
    converter = args.origin.into_iter().fold(converter, Converter::origin);
    let format = args.to.map(|to| match to {
        To::Ifc => Format::Ifc,
        To::Gml => Format::Gml,
    });
    let summary = format.into_iter().fold(converter, Converter::to).convert(&args.input, &args.output)?;
    bar.finish_and_clear();
    report::message(&report::grouped(&summary.warnings));
    report::result(&describe(args, &summary))?;
    Ok(ExitCode::SUCCESS)
}

fn describe(args: &Args, summary: &Summary) -> String {
    let written = count(summary.instances, if args.products_only { "product" } else { "instance" });
    let mut text = format!("Wrote {} ({written} of {})\n", args.output.display(), summary.schema);
    text.extend(summary.placement.iter().map(|place| format!("  geometry: {place}\n")));
    text.extend(summary.without_geometry.iter().map(|product| format!("  no geometry: {product}\n")));
    text.extend(
        summary.left_out.iter().map(|(kind, number)| format!("  left out: {}\n", count(*number, kind))),
    );
    text
}
