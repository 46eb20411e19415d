//! `tenon db`

use std::{path::PathBuf, process::ExitCode};

use tenon_base::{Diagnostic, LossPolicy, Losses, diagnostic::codes::USAGE};
use tenon_convert::{AxisOrder, Crs};
use tenon_store::{Database, Import, Replace, StoredModel};

use crate::{
    convert::{self, FilterArgs, OutputArgs},
    loss_args::{Condition, LossArgs},
    model_args::SchemaArgs,
    report::{self, Outcome, count},
};

/// Keep IFC, city models and the data of any model in one PostGIS database
#[derive(clap::Args)]
pub struct Args {
    /// The database, as postgresql://user:password@host/name
    #[arg(long, global = true, env = "DATABASE_URL", hide_env_values = true)]
    url: Option<String>,

    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Make Tenon's tables, or bring them up to date
    Init {
        /// Exit with 0, and not with 3, if a model of an earlier format is refreshed with a loss, or stays stale
        #[arg(long, value_enum, value_name = "WHAT")]
        allow: Option<Condition>,
    },
    /// Store a file as a model
    Import {
        /// IFC, GML, CityGML, CityJSON, JSON or a GeoPackage, which may be in zip or gzip, or - for standard input
        file: PathBuf,
        /// The name of the model
        #[arg(long)]
        name: String,
        /// Take the place of a model of this name, unless input is lost and losses are not allowed
        #[arg(long)]
        replace: bool,
        /// Leave the geometry to a later `refresh`
        #[arg(long)]
        defer_geometry: bool,
        /// Put the geometry in this coordinate reference system, such as EPSG:25832
        #[arg(long)]
        crs: Option<Crs>,
        /// From CityGML, the order of coordinates, where Tenon infers it wrongly: east-first or north-first
        #[arg(long, value_name = "ORDER")]
        axis_order: Option<AxisOrder>,
        /// Put the project's origin here: easting or longitude, northing or latitude, and height
        #[arg(long, value_name = "E,N[,H]", value_parser = convert::origin, allow_hyphen_values = true)]
        origin: Option<[f64; 3]>,
        #[command(flatten)]
        schema: SchemaArgs,
        /// Take data files, such as type mappings, from this folder
        #[arg(long, value_name = "DIR")]
        data: Option<PathBuf>,
        #[command(flatten)]
        losses: LossArgs,
    },
    /// Write a model to a file
    Export {
        /// The name of the model
        name: String,
        #[command(flatten)]
        output: OutputArgs,
        #[command(flatten)]
        filters: FilterArgs,
        #[command(flatten)]
        losses: LossArgs,
    },
    /// Show the models
    List {
        /// How to print them
        #[arg(long, value_enum, default_value = "text")]
        format: Format,
    },
    /// Make stale geometry and networks anew
    Refresh {
        /// The name of a model; without it, every model with something stale
        name: Option<String>,
        #[command(flatten)]
        losses: LossArgs,
    },
    /// Remove a model
    Remove {
        /// The name of the model
        name: String,
    },
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn run(args: &Args) -> Outcome {
    let is_set = |variable: &&str| std::env::var_os(variable).is_some_and(|value| !value.is_empty());
    if args.url.is_none() && !["PGDATABASE", "PGHOST", "PGSERVICE"].iter().any(is_set) {
        let error = Diagnostic::error(&USAGE, "no database is named");
        return Err(error.with_help("give its URL with --url, or in DATABASE_URL").into());
    }
    let mut database = Database::connect(args.url.as_deref().unwrap_or_default())?;
    match &args.action {
        Action::Init { allow } => init(database, *allow),
        Action::Import {
            file,
            name,
            replace,
            defer_geometry,
            crs,
            axis_order,
            origin,
            schema,
            data,
            losses,
        } => {
            let mut import = Import::default();
            import.replace = match (replace, losses.policy()) {
                (false, _) => Replace::Never,
                (true, LossPolicy::Allow) => Replace::Always,
                (true, LossPolicy::Flag | LossPolicy::Deny) => Replace::IfWhole,
            };
            import.defer_geometry = *defer_geometry;
            import.crs = *crs;
            import.axis_order = *axis_order;
            import.origin = *origin;
            import.schema = schema.loader(data.as_deref())?;
            import.search = schema.search();
            let summary =
                database.deny_losses(losses.policy() == LossPolicy::Deny).import(file, name, &import)?;
            convert::summarize(&format!("Imported {name}"), &summary)?;
            Ok(losses.status(&summary.losses))
        }
        Action::Export { name, output, filters, losses } => {
            output.write(filters.city(), losses, |converter| match database.export_dataset(name)? {
                Some(dataset) => converter.write_data(&dataset.model, dataset.instances, &output.output),
                None => match database.export_city(name)? {
                    Some(city) => converter.write_city(&city, &output.output),
                    None => converter.write(database.export(name)?, &output.output),
                },
            })
        }
        Action::List { format } => {
            report::result(&list(&database.models()?, *format)).map(|()| ExitCode::SUCCESS)
        }
        Action::Refresh { name, losses } => refresh(database, name.as_deref(), losses),
        Action::Remove { name } => {
            database.remove(name)?;
            report::result(&format!("Removed {name}\n")).map(|()| ExitCode::SUCCESS)
        }
    }
}

fn init(mut database: Database, allow: Option<Condition>) -> Outcome {
    let mut told = Ok(());
    let mut is_whole = true;
    let steps = database.init(&mut |name, outcome| match outcome {
        Ok(summary) => {
            is_whole &= summary.losses.is_whole();
            told = convert::summarize(&format!("Refreshed {name}"), &summary);
        }
        Err(error) => {
            is_whole = false;
            report::message(&format!("{name} is kept whole, but stays stale:\n"));
            report::messages(error.diagnostics());
        }
    })?;
    told?;
    match steps {
        0 => report::result("The database is up to date\n")?,
        steps => report::result(&format!("The database is ready, after {}\n", count(steps, "step")))?,
    }
    Ok(if is_whole || allow.is_some() { ExitCode::SUCCESS } else { report::not_whole() })
}

/// Tells of each model as soon as it is done, since a later one may fail.
fn refresh(database: Database, name: Option<&str>, losses: &LossArgs) -> Outcome {
    let mut database = database.deny_losses(losses.policy() == LossPolicy::Deny);
    let names: Vec<_> = match name {
        Some(name) => vec![name.to_owned()],
        None => {
            let is_stale = |model: &StoredModel| model.stale_features > 0 || model.has_stale_network;
            database.models()?.into_iter().filter(is_stale).map(|model| model.name).collect()
        }
    };
    if names.is_empty() {
        report::result("Nothing is stale\n")?;
    }
    let mut account = Losses::new();
    for name in names {
        let summary = database.refresh(&name)?;
        convert::summarize(&format!("Refreshed {name}"), &summary)?;
        account.merge(summary.losses);
    }
    Ok(losses.status(&account))
}

fn list(models: &[StoredModel], format: Format) -> String {
    let source = |model: &StoredModel| match model.dataset_of {
        Some(_) => "dataset",
        None if model.is_from_citygml => "citygml",
        None => "ifc",
    };
    if format == Format::Json {
        let model = |model: &StoredModel| {
            let StoredModel { id, name, schema, srid, features, stale_features, has_stale_network, .. } =
                model;
            serde_json::json!({ "id": id, "name": name, "schema": schema, "source": source(model), "srid": srid, "features": features, "stale_features": stale_features, "has_stale_network": has_stale_network })
        };
        return format!("{:#}\n", serde_json::json!({ "models": Vec::from_iter(models.iter().map(model)) }));
    }
    let line = |model: &StoredModel| {
        let place = model.srid.map_or("on no map".into(), |code| format!("in EPSG:{code}"));
        let network = if model.has_stale_network { ", networks stale" } else { "" };
        let features = count(model.features as usize, "feature");
        if let Some(of) = &model.dataset_of {
            return format!(
                "{}: data of {of} in the schema {}, {} {place}\n",
                model.name,
                model.schema,
                count(model.features as usize, "object")
            );
        }
        let stale = model.stale_features;
        format!(
            "{}: model {} of {}, from {}, {features} {place}, {stale} stale{network}\n",
            model.name,
            model.id,
            model.schema,
            source(model)
        )
    };
    if models.is_empty() { "The database has no models\n".into() } else { models.iter().map(line).collect() }
}
