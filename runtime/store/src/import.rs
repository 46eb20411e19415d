//! Puts a model into the database, and keeps its features up to date.

use std::{path::Path, sync::Arc};

use postgres::{Client, Transaction};
use tenon_base::{
    Diagnostic, Error, LossPolicy, Losses,
    diagnostic::{
        Fate, Loss,
        codes::{LOSSES, USAGE},
    },
};
use tenon_compiler::Loader;
use tenon_convert::{AxisOrder, Crs, Data, Summary, citygml::StoredCity};
use tenon_formats::{Input, Instances, Kind, gml::Plan};
use tenon_model::Model;
use tenon_scene::{Overrides, Scene};

use crate::{
    Database, StoredModel, cities, codes,
    datasets::{self, Delivery},
    export,
    failure::Failure,
    features::{Basis, FeatureRows, Meshing},
    find_of_ifc, instances, migrations, models, networks,
    placing::{add_features, placed, renew_features},
    tables::Tables,
};

/// Whether an import may take the place of a model of the same name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Replace {
    /// It may not.
    #[default]
    Never,
    /// It may, unless it has lost something.
    IfWhole,
    /// It may, whatever it has lost.
    Always,
}

/// How to import a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Import {
    /// Whether it may take the place of a model of the same name.
    pub replace: Replace,
    /// Leaves the geometry stale, for [`Database::refresh`] to make.
    pub defer_geometry: bool,
    /// The system to put the geometry in.
    pub crs: Option<Crs>,
    /// The order of the axes of CityGML, whatever the register and the numbers suggest.
    pub axis_order: Option<AxisOrder>,
    /// Where the project's origin is in that system.
    pub origin: Option<[f64; 3]>,
    /// Loads the model that the file is of, unless the file names that. With a version of IFC, a city model is stored as that.
    pub schema: Option<Loader>,
    /// Knows where to look for the XSD that a document names.
    pub search: Loader,
}

impl Database {
    /// Reads a file of any format, and stores it in one transaction.
    pub fn import(&mut self, file: &Path, name: &str, options: &Import) -> Result<Summary, Error> {
        migrations::check(&mut self.client)?;
        let input = Input::new(file);
        let loaded = match &options.schema {
            Some(loader) => Some(loader.load()?),
            None if input.kind() == Kind::Gml || input.kind().has_records() => {
                tenon_convert::named_model(&input, &options.search)?
            }
            None => None,
        };
        match loaded.as_ref().map(|loaded| &loaded.model) {
            Some(model) if !tenon_scene::is_ifc(model) => self.import_dataset(&input, model, name, options),
            // The documents of a city have no room for an origin, so that one is stored as IFC.
            None if input.kind().is_city() && options.origin.is_none() => {
                self.import_city(&input, name, options)
            }
            schema => self.import_scene(&input, schema, name, options),
        }
    }

    fn import_dataset(
        &mut self,
        input: &Input,
        model: &Model,
        name: &str,
        options: &Import,
    ) -> Result<Summary, Error> {
        if options.defer_geometry || options.origin.is_some() || options.axis_order.is_some() {
            let message = format!(
                "--defer-geometry, --origin and --axis-order do not apply to data of {}",
                model.name()
            );
            return Err(Diagnostic::error(&USAGE, message).into());
        }
        let (plan, policy) = (Plan::new(model)?, self.policy());
        let delivery = Delivery::new(&plan, Data::read(input, &plan)?.moved(&plan, options.crs)?)?;
        with_name(&mut self.client, name, |transaction| {
            let replaced = make_room(transaction, name, options)?;
            check_losses(&delivery.summary.losses, policy, replaced.as_ref(), options)?;
            let former = replaced.filter(|replaced| replaced.dataset_of.is_some());
            delivery.send(transaction, name, former.as_ref().map(|former| former.schema.as_str()))
        })?;
        Ok(delivery.summary)
    }

    fn import_scene(
        &mut self,
        input: &Input,
        schema: Option<&Model>,
        name: &str,
        options: &Import,
    ) -> Result<Summary, Error> {
        let overrides = Overrides::new(options.crs, options.origin);
        let scene = tenon_convert::read(input, schema, options.crs, options.axis_order)?;
        let scene = Arc::new(scene.with_overrides(overrides));
        let store = scene.store();
        let tables = Tables::of(store.dictionary().schema())?;
        let features = FeatureRows::of(Basis::Ifc(&scene, &tables), options.meshing())?;
        let network = networks::of(&scene, options.meshing())?;
        let mut losses = Losses::new();
        let section_names = Loss::new(Fate::LeftOut, "data section name", "a model has one set of instances");
        losses.add(section_names.times(store.named_sections()));
        let source = if input.kind().is_city() { "citygml" } else { "ifc" };
        let header = instances::header(store);
        let arrival = Arrival { name, schema: &tables.schema, source, header: &header, options };
        let policy = self.policy();
        let summary = with_name(&mut self.client, name, |transaction| {
            let (model, replaced) = arrival.enter(transaction)?;
            instances::write(transaction, model, store, &tables)?;
            let summary = add_features(transaction, model, &features, options, losses)?;
            networks::write(transaction, model, network.as_ref())?;
            check_losses(&summary.losses, policy, replaced.as_ref(), options)?;
            Ok(summary)
        })?;
        let of_properties =
            ["rel_defines_by_properties", "rel_defines_by_type", "property_set", "property_single_value"];
        self.analyze(&of_properties.map(|table| format!("\"{}\".ifc_{table}", tables.schema)))?;
        Ok(summary)
    }

    fn import_city(&mut self, input: &Input, name: &str, options: &Import) -> Result<Summary, Error> {
        let (city, derived, losses) = StoredCity::read(input, options.crs, options.axis_order)?;
        let derived = placed(derived, options.crs);
        let features = FeatureRows::of(Basis::City(&derived), options.meshing())?;
        let arrival = Arrival { name, schema: cities::SCHEMA, source: "citygml", header: "[]", options };
        let policy = self.policy();
        let summary = with_name(&mut self.client, name, |transaction| {
            let (model, replaced) = arrival.enter(transaction)?;
            cities::write(transaction, model, &city)?;
            let summary = add_features(transaction, model, &features, options, losses)?;
            check_losses(&summary.losses, policy, replaced.as_ref(), options)?;
            Ok(summary)
        })?;
        self.analyze(&[cities::FEATURE_TABLE.into()])?;
        Ok(summary)
    }

    /// Makes the geometry and the storey of each feature of a model anew, and its networks.
    pub fn refresh(&mut self, name: &str) -> Result<Summary, Error> {
        self.derive_anew(name, self.policy())
    }

    fn policy(&self) -> LossPolicy {
        if self.denies_losses { LossPolicy::Deny } else { LossPolicy::Allow }
    }

    pub(crate) fn derive_anew(&mut self, name: &str, policy: LossPolicy) -> Result<Summary, Error> {
        migrations::check(&mut self.client)?;
        Ok(with_name(&mut self.client, name, |transaction| {
            let model = find_of_ifc(transaction, name)?;
            // Each edit takes a share of this row, so none can slip in between the reading and the writing.
            transaction.execute("SELECT FROM tenon.model WHERE model_id = $1 FOR UPDATE", &[&model.id])?;
            let summary = if model.schema == cities::SCHEMA {
                let city = cities::read(transaction, &model)?;
                let derived = placed(city.features()?, city.crs);
                renew_features(transaction, model.id, &FeatureRows::of(Basis::City(&derived), Meshing::Now)?)?
            } else {
                let tables = Tables::of(&model.schema)?;
                let scene = Arc::new(stored_scene(transaction, &model, &tables)?);
                let network = networks::of(&scene, Meshing::Now)?;
                let summary = renew_features(
                    transaction,
                    model.id,
                    &FeatureRows::of(Basis::Ifc(&scene, &tables), Meshing::Now)?,
                )?;
                networks::write(transaction, model.id, network.as_ref())?;
                summary
            };
            policy.check(&summary.losses)?;
            Ok(summary)
        })?)
    }

    /// The planner needs to know the size of what the views read, before the server would look by itself.
    fn analyze(&mut self, tables: &[String]) -> Result<(), Failure> {
        let tables: String =
            tables.iter().map(|table| format!(", {table} (model_id, instance_id)")).collect();
        let products = "tenon.product (model_id, instance_id, role, global_id, name, geometry, footprint, city_class, is_surface)";
        Ok(self.client.batch_execute(&format!("ANALYZE (SKIP_LOCKED) tenon.model, {products}{tables}"))?)
    }
}

impl Import {
    fn meshing(&self) -> Meshing {
        if self.defer_geometry { Meshing::OnRefresh } else { Meshing::Now }
    }
}

/// A model of IFC or a city model on its way in.
struct Arrival<'a> {
    name: &'a str,
    schema: &'a str,
    source: &'a str,
    header: &'a str,
    options: &'a Import,
}

impl Arrival<'_> {
    /// Adds its row to `tenon.model`, and gives its id with the model whose place it takes.
    fn enter(&self, transaction: &mut Transaction) -> Result<(i32, Option<StoredModel>), Failure> {
        let replaced = make_room(transaction, self.name, self.options)?;
        let insert = "INSERT INTO tenon.model (name, ifc_schema, source, header, crs, origin)
            VALUES ($1, $2::text, $3, $4::text::jsonb, $5, $6) RETURNING model_id";
        let (crs, origin) = (self.options.crs.map(|crs| crs.to_string()), self.options.origin.map(Vec::from));
        let row = transaction
            .query_one(insert, &[&self.name, &self.schema, &self.source, &self.header, &crs, &origin])?;
        Ok((row.get(0), replaced))
    }
}

/// Fails if an import has lost something that it may not, or that the model which it replaces should not go for.
fn check_losses(
    losses: &Losses,
    policy: LossPolicy,
    replaced: Option<&StoredModel>,
    options: &Import,
) -> Result<(), Error> {
    policy.check(losses)?;
    let (Some(replaced), Replace::IfWhole) = (replaced, options.replace) else { return Ok(()) };
    let refusal = Diagnostic::error(
        &LOSSES,
        format!("input was lost, so the model `{}` stays as it is", replaced.name),
    );
    losses.refuse(refusal.with_help("to replace it all the same, add --allow losses"))
}

/// Removes the model of this name, if there is one and the options allow it. It gives what it has removed.
fn make_room(
    transaction: &mut Transaction,
    name: &str,
    options: &Import,
) -> Result<Option<StoredModel>, Failure> {
    match models(transaction, Some(name))?.pop() {
        None => Ok(None),
        Some(old) if options.replace != Replace::Never => remove(transaction, &old).map(|()| Some(old)),
        Some(_) => {
            let error =
                Diagnostic::error(&codes::MODEL_EXISTS, format!("the database has a model `{name}` already"));
            Err(error.with_help("choose another name, or add --replace").into())
        }
    }
}

/// Reads the instances of a model, and gives them the place that it had on import.
pub(crate) fn stored_scene(
    transaction: &mut Transaction,
    model: &StoredModel,
    tables: &Tables,
) -> Result<Scene, Failure> {
    let mut instances = Instances::new(export::read(transaction, model.id, tables)?, &model.name);
    instances.losses.extend(export::dangling(&instances.store));
    instances.is_from_city_model = model.is_from_citygml;
    Ok(Scene::new(instances).with_overrides(given_place(transaction, model.id)?))
}

/// The place that a model was given on import.
pub(crate) fn given_place(transaction: &mut Transaction, model: i32) -> Result<Overrides, Failure> {
    let row = transaction.query_one("SELECT crs, origin FROM tenon.model WHERE model_id = $1", &[&model])?;
    let mut place = Overrides::default();
    if let Some(crs) = row.get::<_, Option<&str>>(0) {
        place.crs = Some(
            crs.parse().map_err(|_| export::bad_row(format!("`{crs}` in tenon.model is no known CRS")))?,
        );
    }
    if let Some(origin) = row.get::<_, Option<Vec<f64>>>(1) {
        let malformed = |_| export::bad_row("its origin in tenon.model has not three numbers");
        place.origin = Some(origin.try_into().map_err(malformed)?);
    }
    Ok(place)
}

/// One transaction that has the name to itself, and in which the triggers rest.
pub(crate) fn with_name<T>(
    client: &mut Client,
    name: &str,
    work: impl FnOnce(&mut Transaction) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let mut transaction = client.transaction()?;
    transaction.execute("SELECT pg_advisory_xact_lock(hashtext('tenon model'), hashtext($1)), set_config('tenon.bulk', 'on', true)", &[&name])?;
    let result = work(&mut transaction)?;
    transaction.commit()?;
    Ok(result)
}

pub(crate) fn remove(transaction: &mut Transaction, model: &StoredModel) -> Result<(), Failure> {
    if model.dataset_of.is_some() {
        return datasets::remove(transaction, model);
    }
    if model.schema != cities::SCHEMA {
        instances::remove(transaction, &model.schema, model.id)?;
    }
    instances::remove(transaction, networks::SCHEMA, model.id)?;
    transaction.execute("DELETE FROM tenon.model WHERE model_id = $1", &[&model.id])?;
    Ok(())
}
