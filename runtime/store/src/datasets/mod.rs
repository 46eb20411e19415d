//! The data of any model other than IFC, in the tables that a GeoPackage has for it.

mod read;
mod write;

use postgres::{GenericClient, Transaction};
use tenon_formats::Instances;
use tenon_model::{
    Model,
    tables::{ID, postgres::qualified, quoted},
};

pub(crate) use read::read;
pub(crate) use write::Delivery;

use crate::{StoredModel, failure::Failure};

/// The data of a model other than IFC, as it was at one moment.
#[derive(Debug)]
#[non_exhaustive]
pub struct Dataset {
    /// The model that it was imported by.
    pub model: Model,
    /// Its instances.
    pub instances: Instances,
}

/// Lists the datasets, or the one with a name.
pub(crate) fn list(client: &mut impl GenericClient, name: Option<&str>) -> Result<Vec<StoredModel>, Failure> {
    let query = "SELECT dataset_id, name, table_schema::text, model_name, srid, ARRAY(
            SELECT table_name::text FROM information_schema.columns c
            WHERE c.table_schema = d.table_schema AND table_name = ANY (tables) AND column_name::text = $2)
        FROM tenon.dataset d WHERE $1::text IS NULL OR name = $1";
    let mut datasets = Vec::new();
    for row in client.query(query, &[&name, &ID])? {
        let mut features = 0;
        for table in row.get::<_, Vec<&str>>(5) {
            features += client
                .query_one(&format!("SELECT count(*) FROM {}", qualified(row.get(2), table)), &[])?
                .get::<_, i64>(0);
        }
        datasets.push(StoredModel {
            id: row.get(0),
            name: row.get(1),
            schema: row.get(2),
            is_from_citygml: false,
            dataset_of: row.get(3),
            srid: row.get(4),
            features,
            stale_features: 0,
            has_stale_network: false,
        });
    }
    Ok(datasets)
}

/// Drops the tables that an import has made. It fails if a user's view needs one, and keeps a schema that holds more.
pub(crate) fn remove(transaction: &mut Transaction, dataset: &StoredModel) -> Result<(), Failure> {
    let row = transaction
        .query_one("DELETE FROM tenon.dataset WHERE dataset_id = $1 RETURNING tables", &[&dataset.id])?;
    let tables: Vec<_> =
        row.get::<_, Vec<&str>>(0).into_iter().map(|table| qualified(&dataset.schema, table)).collect();
    if !tables.is_empty() {
        transaction.batch_execute(&format!("DROP TABLE IF EXISTS {}", tables.join(", ")))?;
    }
    let mut attempt = transaction.transaction()?;
    if attempt.batch_execute(&format!("DROP SCHEMA IF EXISTS {}", quoted(&dataset.schema))).is_ok() {
        attempt.commit()?;
    }
    Ok(())
}
