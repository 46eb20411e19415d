//! The tables of one IFC version, by the compiler's mapping.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tenon_base::Diagnostic;
use tenon_compiler::Loader;
use tenon_model::{
    Role,
    sql::{Column, SqlMapping},
};
use tenon_step::{Dictionary, Instance};

use crate::{codes, failure::Failure};

pub(crate) struct Tables {
    pub schema: String,
    pub dictionary: Arc<Dictionary>,
    /// Those of the entities that are not abstract, by the name of the entity.
    pub by_entity: FxHashMap<String, Table>,
}

pub(crate) struct Table {
    /// Without its schema.
    pub name: String,
    /// In the order of an instance's values, each with whether the entity derives it.
    pub columns: Vec<(Column, bool)>,
}

impl Tables {
    /// For the name of an IFC schema, in any letter case.
    pub fn of(schema: &str) -> Result<Self, Failure> {
        let unknown =
            || Diagnostic::error(&codes::DATABASE, format!("a database has no tables for {schema}"));
        Self::of_built_in(tenon_ifc::built_in_model(&schema.to_ascii_uppercase()).ok_or_else(unknown)?)
    }

    pub fn of_built_in(built_in: &str) -> Result<Self, Failure> {
        let model = Loader::new().built_in(built_in).load()?.model;
        let mapping = SqlMapping::new(&model);
        let table = |entity| {
            let is_derived =
                |property| matches!(model[model.redeclared_in(entity, property)].role, Role::Derived(_));
            let columns = model
                .stored_properties(entity)
                .map(|property| Some((mapping.column(property)?.clone(), is_derived(property))));
            let table =
                Table { name: mapping.name(entity)?.into(), columns: columns.collect::<Option<_>>()? };
            Some((model[entity].express_name.clone(), table))
        };
        let concrete = model.classifiers().filter(|&id| model[id].is_entity() && !model.is_abstract(id));
        Ok(Self {
            schema: mapping.schema().into(),
            dictionary: tenon_formats::dictionary(&model),
            // An instance of an entity without a table is kept in `tenon.irregular`.
            by_entity: concrete.filter_map(table).collect(),
        })
    }

    /// None for an instance that is complex, abstract or unknown, or has the wrong number of values.
    pub fn holding(&self, instance: Instance) -> Option<&Table> {
        let layout = instance.layout();
        let table = self.by_entity.get(layout.name())?;
        let is_complex = layout.parts().next().is_some();
        (!is_complex && table.columns.len() == instance.values().len()).then_some(table)
    }

    pub fn qualified(&self, table: &Table) -> String {
        format!("\"{}\".\"{}\"", self.schema, table.name)
    }
}
