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
use tenon_convert::{AxisOrder, Crs, Data, Summary};
use tenon_formats::{Input, Instances, Kind, gml::Plan};
use tenon_model::Model;
use tenon_scene::{Overrides, Scene};

use crate::{
    Database, StoredModel, codes,
    datasets::{self, Delivery},
    export,
    failure::Failure,
    features::{FeatureRows, Meshing},
    find_of_ifc, instances,
    map::{self, Map},
    migrations, models, networks,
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
    /// Loads the model that the file is of, unless the file names that.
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
        let meshing = if options.defer_geometry { Meshing::OnRefresh } else { Meshing::Now };
        let features = FeatureRows::of(&scene, meshing)?;
        let network = networks::of(&scene, meshing)?;
        let mut losses = Losses::new();
        let section_names = Loss::new(Fate::LeftOut, "data section name", "a model has one set of instances");
        losses.add(section_names.times(store.named_sections()));

        let policy = self.policy();
        let summary = with_name(&mut self.client, name, |transaction| {
            let replaced = make_room(transaction, name, options)?;
            let insert = "INSERT INTO tenon.model (name, ifc_schema, source, header, crs, origin)
                VALUES ($1, $2::text, $3, $4::text::jsonb, $5, $6) RETURNING model_id";
            let source = if input.kind().is_city() { "citygml" } else { "ifc" };
            let header = instances::header(store);
            let crs = options.crs.map(|crs| crs.to_string());
            let origin = options.origin.map(Vec::from);
            let row =
                transaction.query_one(insert, &[&name, &tables.schema, &source, &header, &crs, &origin])?;
            let model = row.get(0);
            instances::write(transaction, model, store, &tables)?;
            let others = map::of_others(transaction, model)?;
            let map = features.map(others.filter(|_| options.crs.is_none()))?;
            map.warn_if_apart(&scene, others);
            let adopted = map.adopted().and(map.srid());
            transaction.execute(
                "UPDATE tenon.model SET adopted_srid = $2 WHERE model_id = $1",
                &[&model, &adopted],
            )?;
            features.write(transaction, model, &tables, &map)?;
            networks::write(transaction, model, network.as_ref())?;
            let summary = summary(&scene, losses, &map);
            check_losses(&summary.losses, policy, replaced.as_ref(), options)?;
            Ok(summary)
        })?;
        self.analyze(&tables.schema)?;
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
            let tables = Tables::of(&model.schema)?;
            let scene = Arc::new(stored_scene(transaction, &model, &tables)?);
            let features = FeatureRows::of(&scene, Meshing::Now)?;
            let adopted = transaction
                .query_one("SELECT adopted_srid FROM tenon.model WHERE model_id = $1", &[&model.id])?;
            let map = features.map(adopted.get::<_, Option<i32>>(0).and_then(map::crs_of))?;
            map.warn_if_apart(&scene, map::of_others(transaction, model.id)?);
            features.write(transaction, model.id, &tables, &map)?;
            networks::write(transaction, model.id, networks::of(&scene, Meshing::Now)?.as_ref())?;
            let summary = summary(&scene, Losses::new(), &map);
            policy.check(&summary.losses)?;
            Ok(summary)
        })?)
    }

    /// The planner needs to know the size of what the views read, before the server would look by itself.
    fn analyze(&mut self, schema: &str) -> Result<(), Failure> {
        let tables =
            ["rel_defines_by_properties", "rel_defines_by_type", "property_set", "property_single_value"];
        let tables: String = tables
            .iter()
            .map(|table| format!(", \"{schema}\".ifc_{table} (model_id, instance_id)"))
            .collect();
        Ok(self.client.batch_execute(&format!("ANALYZE (SKIP_LOCKED) tenon.model, tenon.product (model_id, instance_id, role, global_id, name, geometry, footprint){tables}"))?)
    }
}

fn summary(scene: &Scene, losses: Losses, map: &Map) -> Summary {
    let mut summary = Summary::of(scene, losses);
    if let (Some(placement), Some(crs)) = (&mut summary.placement, map.adopted()) {
        *placement =
            format!("in {}, as the other models are; the file is {placement}", crs.without_added_heights());
    }
    summary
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
fn given_place(transaction: &mut Transaction, model: i32) -> Result<Overrides, Failure> {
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
    instances::remove(transaction, &model.schema, model.id)?;
    instances::remove(transaction, networks::SCHEMA, model.id)?;
    transaction.execute("DELETE FROM tenon.model WHERE model_id = $1", &[&model.id])?;
    Ok(())
}
