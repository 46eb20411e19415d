//! How the numbered instances of a schema in EXPRESS are stored in PostgreSQL.
//!
//! The SQL emitter lays this mapping out, and whatever reads or writes rows follows it.

mod names;
mod types;

use rustc_hash::FxHashMap;

pub use names::schema as schema_name;
pub(crate) use names::{kept_start, shortened};
pub use types::{ColumnType, Scalar};

use crate::{ClassifierId, IsoNature, Kind, Model, PropertyId, names::Namespace};

/// The table that all others inherit from, with the keys of each row.
pub const BASE_TABLE: &str = "instance";

/// The tables and types that every schema has.
const RESERVED_NAMES: [&str; 4] = [BASE_TABLE, "last_instance", "reference_column", "logical"];

/// The columns of the base table, and those that PostgreSQL adds.
const RESERVED_COLUMNS: [&str; 9] =
    ["model_id", "instance_id", "misfits", "tableoid", "xmin", "xmax", "cmin", "cmax", "ctid"];

/// The SQL names and types of one model.
#[derive(Debug)]
pub struct SqlMapping {
    schema: String,
    /// Of tables and enumerations.
    names: FxHashMap<ClassifierId, String>,
    columns: FxHashMap<PropertyId, Column>,
    geometries: FxHashMap<ClassifierId, String>,
}

/// Where the values of one property are.
#[derive(Clone, Debug)]
pub struct Column {
    /// Its name, which needs quotes but no escapes.
    pub name: String,
    /// Its type.
    pub value: ColumnType,
}

impl SqlMapping {
    /// Maps every entity and enumeration of a model.
    pub fn new(model: &Model) -> Self {
        let mut taken = Namespace::default();
        for name in RESERVED_NAMES {
            taken.try_claim(name);
        }
        let is_named = |&id: &ClassifierId| model[id].is_entity() || types::labels(model, id).is_some();
        let names = model
            .classifiers()
            .filter(is_named)
            .map(|id| (id, taken.claim(names::identifier(&model[id].name))));
        let mut mapping = Self {
            schema: names::schema(model.name()),
            names: names.collect(),
            columns: FxHashMap::default(),
            geometries: FxHashMap::default(),
        };
        for id in entities(model) {
            mapping.map_columns(model, id);
        }
        mapping
    }

    /// PostgreSQL merges inherited columns of one name, so a name must be free in every subtype.
    fn map_columns(&mut self, model: &Model, entity: ClassifierId) {
        let mut taken = Namespace::default();
        for name in RESERVED_COLUMNS {
            taken.try_claim(name);
        }
        let mut relatives: Vec<_> =
            model.family(entity).into_iter().flat_map(|id| model.lineage(id)).collect();
        relatives.sort_unstable_by_key(|id| id.index());
        relatives.dedup();
        for id in relatives {
            let columns = model[id].properties.iter().filter_map(|property| self.columns.get(property));
            for name in columns.map(|column| &column.name).chain(self.geometries.get(&id)) {
                taken.try_claim(name);
            }
        }
        for &id in model[entity].properties.iter().filter(|&&id| model[id].is_stored()) {
            let name = taken.claim(names::identifier(&model[id].name));
            self.columns.insert(id, Column { name, value: ColumnType::of(model, &model[id].value) });
        }
        let is_linked = model[entity]
            .realizes
            .iter()
            .chain(&model[entity].geometry)
            .any(|&iso| matches!(model[iso].nature, IsoNature::Geometry { .. }));
        if is_linked && !model.lineage(entity).iter().any(|ancestor| self.geometries.contains_key(ancestor)) {
            self.geometries.insert(entity, taken.claim("geometry".into()));
        }
    }

    /// The name of the PostgreSQL schema.
    pub fn schema(&self) -> &str {
        &self.schema
    }

    /// The name of the table of an entity, or of the type of an enumeration.
    pub fn name(&self, classifier: ClassifierId) -> Option<&str> {
        self.names.get(&classifier).map(String::as_str)
    }

    /// The column of a stored property of an entity.
    pub fn column(&self, property: PropertyId) -> Option<&Column> {
        self.columns.get(&property)
    }

    /// The PostGIS column that an entity adds because it is linked to a geometry of ISO 19107.
    pub fn geometry(&self, entity: ClassifierId) -> Option<&str> {
        self.geometries.get(&entity).map(String::as_str)
    }
}

/// Each after its supertypes.
pub fn entities(model: &Model) -> Vec<ClassifierId> {
    let mut entities: Vec<_> = model.classifiers().filter(|&id| model[id].is_entity()).collect();
    entities.sort_by_cached_key(|&id| model.lineage(id).len());
    entities
}

/// Gives each enumeration with its values.
pub fn enumerations(model: &Model) -> impl Iterator<Item = (ClassifierId, Vec<String>)> {
    let ids = model.classifiers().filter(|&id| matches!(model[id].kind, Kind::Enumeration(..)));
    ids.filter_map(|id| Some((id, types::labels(model, id)?)))
}

pub use types::targets;
