//! `tenon view`

use std::{path::PathBuf, process::ExitCode};

use tenon_compiler::Cache;
use tenon_convert::{AxisOrder, Crs};
use tenon_validate::Validator;
use tenon_view::{Options, Viewer};

use crate::{
    convert,
    groups::grouped,
    model_args::SchemaArgs,
    network,
    report::{self, Outcome},
};

/// Show IFC, GML, CityGML and CityJSON files together in a browser
#[derive(clap::Args)]
pub struct Args {
    /// The files to show, which may be in zip or gzip
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Listen on this port of 127.0.0.1, and not on any that is free
    #[arg(long, value_name = "N")]
    port: Option<u16>,

    /// Only print the address, and open no browser
    #[arg(long)]
    no_open: bool,

    #[command(flatten)]
    schema: SchemaArgs,

    /// For the findings, take each file's rules from the EXPRESS files of this folder
    #[arg(long, value_name = "DIR", env = "TENON_SCHEMAS")]
    schemas: Option<PathBuf>,

    /// The coordinate reference system of a file that names none, such as EPSG:25832
    #[arg(long)]
    crs: Option<Crs>,

    /// Put the project's origin here: easting or longitude, northing or latitude, and height
    #[arg(long, value_name = "E,N[,H]", value_parser = convert::origin, allow_hyphen_values = true)]
    origin: Option<[f64; 3]>,

    /// The order of the coordinates of CityGML, where Tenon infers it wrongly: east-first or north-first
    #[arg(long, value_name = "ORDER")]
    axis_order: Option<AxisOrder>,

    /// Join open ports, and the ends of pipes without ports, that coincide within 0.01 m or the distance given
    #[arg(long, value_name = "METRES", num_args = 0..=1, require_equals = true, default_missing_value = "0.01", value_parser = network::distance)]
    join_ports: Option<f64>,

    /// Take palette.toml, network.toml and citygml.toml from this folder, where it has them
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

pub fn run(args: &Args) -> Outcome {
    let mut options = Options::default();
    options.place.crs = args.crs;
    options.place.origin = args.origin;
    options.axis_order = args.axis_order;
    options.network.join_ports = args.join_ports;
    options.network.data = args.data.clone();
    if let Some(loader) = args.schema.loader(args.data.as_deref())? {
        options.schema = Some(loader.load()?.model);
        options.validator = Validator::new().schema(loader);
    } else if let Some(folder) = &args.schemas {
        options.validator = Validator::new().schemas(folder);
    }
    if let Some(cache) = Cache::of_user() {
        options.validator = options.validator.cache(cache);
    }
    // A mistyped name must not open a browser.
    for file in args.files.iter().filter(|file| *file != "-") {
        file.metadata().map_err(|error| tenon_base::Diagnostic::io("read", file, &error))?;
    }
    let viewer = Viewer::bind(args.port.unwrap_or(0))?;
    let address = viewer.address();
    report::result(&format!("Serving at {address}\n"))?;
    // Any user can list the arguments of a process, so the browser is not given the address itself.
    if !args.no_open && viewer.launcher().and_then(open::that_detached).is_err() {
        report::message("No browser could be opened; open that address in one.\n");
    }
    viewer.show(&args.files, options, |losses| {
        report::message(&grouped(losses.warnings()));
        report::message(&format!("{losses}Ready; Ctrl-C ends it.\n"));
    })?;
    Ok(ExitCode::SUCCESS)
}
