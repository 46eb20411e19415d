//! Fills the NIBU tables with the utility networks of a model.

use postgres::Transaction;

use tenon_step::Store;

use crate::{failure::Failure, import, tables::Tables};

pub(crate) const SCHEMA: &str = "nibu";

/// Takes the place of what was there. The features must have been written.
pub(crate) fn write(
    transaction: &mut Transaction,
    model: i32,
    network: Option<&Store>,
) -> Result<(), Failure> {
    import::remove_instances(transaction, SCHEMA, model)?;
    let state = if network.is_some() { "fresh" } else { "none" };
    transaction.execute("UPDATE tenon.model SET network = $2 WHERE model_id = $1", &[&model, &state])?;
    let Some(network) = network else { return Ok(()) };
    import::instances(transaction, model, network, &Tables::of_built_in(SCHEMA)?)?;
    for table in ["nibu_element", "nibu_place"] {
        let update = format!(
            "UPDATE nibu.{table} n SET geometry = p.geometry FROM tenon.product p
            WHERE n.model_id = $1 AND p.model_id = $1 AND p.instance_id = n.ifc_instance"
        );
        transaction.execute(&update, &[&model])?;
    }
    Ok(())
}
