//! A file, with what has been worked out of it.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic, Error, Losses,
    diagnostic::{Fate, Loss},
};
use tenon_formats::{Input, Instances};
use tenon_ifc::common::{self, Dataset, IfcProduct, IfcRoot, Schema};
use tenon_model::Model;
use tenon_step::{Entity, Id, Instance, Store, Value};

use crate::{CityObject, Units, account::Account, relations::Relations};

/// What a file means. Each part is worked out when it is first asked for.
pub struct Scene {
    file: Dataset,
    name: String,
    is_from_city_model: bool,
    pub(crate) city_objects: FxHashMap<Id, CityObject>,
    losses_of_reading: Losses,
    account: Account,
    products: OnceLock<Vec<Id>>,
    pub(crate) relations: OnceLock<Relations>,
    units: OnceLock<Units>,
    #[cfg(feature = "meshing")]
    pub(crate) placing: crate::georeference::Placing,
    #[cfg(feature = "meshing")]
    pub(crate) meshing: crate::shapes::Meshing,
}

impl Scene {
    /// Reads ISO 10303-21 or GML by `schema`, or else by the built-in schema that it names.
    pub fn open(input: &Input, schema: Option<&Model>) -> Result<Self, Error> {
        crate::read(input, schema).map(Self::new)
    }

    /// The scene of instances that have been read. Those of a schema other than IFC give an empty one.
    pub fn new(instances: Instances) -> Self {
        Self {
            file: Dataset::bind(instances.store),
            name: instances.name,
            is_from_city_model: instances.is_from_city_model,
            city_objects: FxHashMap::default(),
            losses_of_reading: instances.losses,
            account: Account::default(),
            products: OnceLock::new(),
            relations: OnceLock::new(),
            units: OnceLock::new(),
            #[cfg(feature = "meshing")]
            placing: Default::default(),
            #[cfg(feature = "meshing")]
            meshing: Default::default(),
        }
    }

    /// What messages call the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the instances were made of a city model, whose own structure they do not keep.
    pub fn is_from_city_model(&self) -> bool {
        self.is_from_city_model
    }

    /// The instances.
    pub fn store(&self) -> &Store {
        self.file.store()
    }

    /// Gives up all but the instances.
    pub fn into_store(self) -> Store {
        self.file.into_store()
    }

    /// The instances of `T` and of its subtypes, in the order of the file.
    pub fn all<T: Entity<Schema = Schema>>(&self) -> impl Iterator<Item = Id> {
        self.file.all::<T>().map(Id::from)
    }

    /// Whether there is such an instance, and it is a `T`.
    pub fn is<T: Entity<Schema = Schema>>(&self, id: impl Into<Id>) -> bool {
        self.file.cast::<T>(id).is_some()
    }

    /// The attributes of an instance, if it is a `T`. One that breaks the schema is counted as lost.
    pub fn get<T: Entity<Schema = Schema>>(&self, id: impl Into<Id>) -> Option<T> {
        let id = id.into();
        self.file.get_as(id).unwrap_or_else(|error| {
            let example = error.findings().first().map(|finding| finding.message.clone());
            let loss =
                Loss::new(Fate::Lost, "instance", "a value breaks the schema, so its meaning is not read");
            self.note(id, loss.such_as(example.unwrap_or_default()));
            None
        })
    }

    /// As [`Scene::get`], for an instance of which nothing is lost if it cannot be read.
    pub(crate) fn peek<T: Entity<Schema = Schema>>(&self, id: impl Into<Id>) -> Option<T> {
        common::read(&self.file, id)
    }

    /// Each instance of `T` that [`Scene::get`] can read.
    pub fn get_all<T: Entity<Schema = Schema>>(&self) -> impl Iterator<Item = (Id, T)> {
        self.all::<T>().filter_map(|id| Some((id, self.get(id)?)))
    }

    /// The products, in the order of the file.
    pub fn products(&self) -> impl Iterator<Item = Id> {
        let products = self.products.get_or_init(|| {
            self.note_unknown_entities();
            self.all::<IfcProduct>().collect()
        });
        products.iter().copied()
    }

    fn note_unknown_entities(&self) {
        let reason = "the schema lacks its entity, so it may be a product that is passed over";
        for instance in self.store().instances().filter(|instance| !instance.layout().is_known()) {
            self.note(instance.id(), Loss::new(Fate::Lost, "instance", reason));
        }
    }

    /// The name of an instance's entity, or nothing if the file lacks the instance.
    pub fn class(&self, id: Id) -> &str {
        self.store().get(id).map_or("", |instance| instance.layout().name())
    }

    /// The `Name` of a product or of another rooted instance.
    pub fn name_of(&self, id: Id) -> Option<String> {
        self.get::<IfcRoot>(id)?.name
    }

    /// The id, entity, GlobalId and name of an instance in one line, as far as it has them.
    pub fn describe(&self, id: Id) -> String {
        let mut words = vec![id.to_string(), self.own_class(id).into()];
        if let Some(root) = self.peek::<IfcRoot>(id) {
            words.extend([root.global_id, root.name].into_iter().flatten());
        } else if let Some(instance) = self.store().get(id).filter(|instance| !instance.layout().is_known())
            && let Some(Value::String(global_id)) = instance.values().get(0)
        {
            words.push(global_id.into());
        }
        words.join(" ").replace(char::is_control, " ")
    }

    /// The units of the project.
    pub fn units(&self) -> &Units {
        self.units.get_or_init(|| Units::of(self))
    }

    /// Puts a loss that is about one instance into the account, with its place. The instance is the
    /// example unless the loss has one. It counts once for each reason, however often it is noted.
    pub fn note(&self, instance: Id, mut loss: Loss) {
        if loss.example.is_none() {
            loss.example = Some(self.describe(instance));
        }
        let line = self.store().get(instance).and_then(Instance::line);
        self.account.add(instance, loss.in_file(&self.name).on_line(line));
    }

    /// Puts a warning about this file into the account, once.
    pub fn warn(&self, warning: Diagnostic) {
        self.account.warn(warning.in_file(&self.name));
    }

    /// The account of reading the file, and of all that has been asked of it so far.
    pub fn losses(&self) -> Losses {
        let mut losses = self.losses_of_reading.clone();
        self.account.append_to(&mut losses);
        losses
    }
}

impl std::fmt::Debug for Scene {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Scene").field("name", &self.name).finish_non_exhaustive()
    }
}
