//! One PostGIS database for BIM and GIS: IFC tables, features on the map, CityGML-named views, and the data of any model.
//!
//! ```no_run
//! use tenon_store::{Database, Import};
//!
//! let mut database = Database::connect("postgresql:///city")?;
//! database.init(&mut |_, _| {})?;
//! let summary = database.import("house.ifc".as_ref(), "house", &Import::default())?;
//! eprint!("{}", summary.losses);
//! # Ok::<(), tenon_compiler::Error>(())
//! ```

mod buildings;
mod cities;
pub mod codes;
mod connect;
mod copy;
mod datasets;
mod ewkb;
mod export;
mod failure;
mod features;
mod import;
mod instances;
mod json;
mod map;
mod migrations;
mod networks;
mod placing;
mod rows;
mod sources;
mod tables;
mod units;

use postgres::{Client, GenericClient, IsolationLevel, Transaction};
use tenon_base::{Diagnostic, Error, LossPolicy};
use tenon_convert::{Summary, citygml::StoredCity};
use tenon_scene::Scene;

pub use datasets::Dataset;
use failure::Failure;
pub use import::{Import, Replace};
use tables::Tables;

/// A connection to a database.
pub struct Database {
    client: Client,
    denies_losses: bool,
}

/// A model in a database.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StoredModel {
    /// Its `model_id` in the tables, or the `dataset_id` of a dataset.
    pub id: i32,
    /// The name that it was given.
    pub name: String,
    /// The PostgreSQL schema of its tables, or `citygml` for a city model in its own form.
    pub schema: String,
    /// Whether it came as a city model.
    pub is_from_citygml: bool,
    /// If it is the data of a model other than IFC, this is the name of that model.
    pub dataset_of: Option<String>,
    /// The EPSG code of its geometry, if that is on a map.
    pub srid: Option<i32>,
    /// How many features it has.
    pub features: i64,
    /// How many of those wait for [`Database::refresh`].
    pub stale_features: i64,
    /// Whether its utility networks do.
    pub has_stale_network: bool,
}

impl Database {
    /// Connects as libpq does: by a URL, a connection string or a name, and by its variables and files.
    pub fn connect(url: &str) -> Result<Self, Error> {
        connect::connect(url).map(|client| Self { client, denies_losses: true })
    }

    /// Whether an import or a refresh fails, and changes nothing, if input is lost that the database could hold.
    /// That is the default.
    #[must_use]
    pub fn deny_losses(self, yes: bool) -> Self {
        Self { denies_losses: yes, ..self }
    }

    /// Makes the tables, or brings those of an earlier Tenon up to date. Gives how many steps that took.
    ///
    /// It tells `report` how the refresh of each model of an earlier format went. One that fails is left stale.
    pub fn init(&mut self, report: &mut dyn FnMut(&str, Result<Summary, Error>)) -> Result<usize, Error> {
        let steps = migrations::apply(&mut self.client)?;
        for name in migrations::outdated_models(&mut self.client)? {
            // What is derived with a loss now was derived with that loss before.
            let outcome = self.derive_anew(&name, LossPolicy::Allow);
            if outcome.is_err() {
                migrations::leave_stale(&mut self.client, &name)?;
            }
            report(&name, outcome);
        }
        Ok(steps)
    }

    /// Its models, by name.
    pub fn models(&mut self) -> Result<Vec<StoredModel>, Error> {
        migrations::check(&mut self.client)?;
        Ok(models(&mut self.client, None)?)
    }

    /// The instances of a model of IFC, as they were at one moment. A city model is converted to IFC4.
    pub fn export(&mut self, name: &str) -> Result<Scene, Error> {
        let mut snapshot = self.snapshot()?;
        let model = find_of_ifc(&mut snapshot, name)?;
        if model.schema == cities::SCHEMA {
            return cities::read(&mut snapshot, &model)?.to_ifc();
        }
        Ok(import::stored_scene(&mut snapshot, &model, &Tables::of(&model.schema)?)?)
    }

    /// A city model with its edits, as it was at one moment. It gives None for what is stored in another form.
    pub fn export_city(&mut self, name: &str) -> Result<Option<StoredCity>, Error> {
        let mut snapshot = self.snapshot()?;
        let model = find(&mut snapshot, name)?;
        let is_city = model.dataset_of.is_none() && model.schema == cities::SCHEMA;
        if is_city { Ok(Some(cities::read(&mut snapshot, &model)?)) } else { Ok(None) }
    }

    /// The data of any other model, as it was at one moment. It gives None for a model of IFC.
    pub fn export_dataset(&mut self, name: &str) -> Result<Option<Dataset>, Error> {
        let mut snapshot = self.snapshot()?;
        let model = find(&mut snapshot, name)?;
        if model.dataset_of.is_some() { datasets::read(&mut snapshot, &model).map(Some) } else { Ok(None) }
    }

    fn snapshot(&mut self) -> Result<Transaction<'_>, Failure> {
        migrations::check(&mut self.client)?;
        Ok(self
            .client
            .build_transaction()
            .isolation_level(IsolationLevel::RepeatableRead)
            .read_only(true)
            .start()?)
    }

    /// Removes a model.
    pub fn remove(&mut self, name: &str) -> Result<(), Error> {
        migrations::check(&mut self.client)?;
        Ok(import::with_name(&mut self.client, name, |transaction| {
            let model = find(transaction, name)?;
            import::remove(transaction, &model)
        })?)
    }
}

impl std::fmt::Debug for Database {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Database").finish_non_exhaustive()
    }
}

fn models(client: &mut impl GenericClient, name: Option<&str>) -> Result<Vec<StoredModel>, Failure> {
    let query = "SELECT m.model_id, m.name, ifc_schema::text, source = 'citygml', srid, count(f.fid), count(*) FILTER (WHERE is_stale), network = 'stale'
        FROM tenon.model m LEFT JOIN tenon.product f ON f.model_id = m.model_id AND NOT is_surface
        WHERE $1::text IS NULL OR m.name = $1 GROUP BY m.model_id";
    let model = |row: &postgres::Row| StoredModel {
        id: row.get(0),
        name: row.get(1),
        schema: row.get(2),
        is_from_citygml: row.get(3),
        dataset_of: None,
        srid: row.get(4),
        features: row.get(5),
        stale_features: row.get(6),
        has_stale_network: row.get(7),
    };
    let mut all: Vec<_> = client.query(query, &[&name])?.iter().map(model).collect();
    all.extend(datasets::list(client, name)?);
    all.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(all)
}

fn find(client: &mut impl GenericClient, name: &str) -> Result<StoredModel, Failure> {
    if let Some(model) = models(client, Some(name))?.pop() {
        return Ok(model);
    }
    let all = models(client, None)?;
    let error = Diagnostic::error(&codes::UNKNOWN_MODEL, format!("the database has no model `{name}`"));
    Err(error
        .with_help("`tenon db list` shows those that it has")
        .suggesting(name, all.iter().map(|model| model.name.as_str()))
        .into())
}

fn find_of_ifc(client: &mut impl GenericClient, name: &str) -> Result<StoredModel, Failure> {
    let model = find(client, name)?;
    match &model.dataset_of {
        Some(other) => Err(Diagnostic::error(
            &codes::UNKNOWN_MODEL,
            format!("`{name}` is data of {other}, and no model of IFC"),
        )
        .into()),
        None => Ok(model),
    }
}
