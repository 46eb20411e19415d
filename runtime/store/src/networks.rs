//! Fills the NIBU tables with the utility networks of a model.

use std::sync::Arc;

use postgres::Transaction;
use tenon_compiler::Error;
use tenon_network::{Network, Options};
use tenon_scene::Scene;
use tenon_step::Store;

use crate::{failure::Failure, features::Meshing, instances, tables::Tables};

pub(crate) const SCHEMA: &str = "nibu";

/// The networks of a scene, if it has any, as instances of the NIBU model.
pub(crate) fn of(scene: &Arc<Scene>, meshing: Meshing) -> Result<Option<Store>, Error> {
    let network = Network::of(Arc::clone(scene), &Options::default())?;
    Ok(network.map(|network| match meshing {
        Meshing::Now => network.to_nibu(),
        Meshing::OnRefresh => network.without_geometry().to_nibu(),
    }))
}

/// Takes the place of what was there. The features must have been written.
pub(crate) fn write(
    transaction: &mut Transaction,
    model: i32,
    network: Option<&Store>,
) -> Result<(), Failure> {
    instances::remove(transaction, SCHEMA, model)?;
    let state = if network.is_some() { "fresh" } else { "none" };
    transaction.execute("UPDATE tenon.model SET network = $2 WHERE model_id = $1", &[&model, &state])?;
    let Some(network) = network else { return Ok(()) };
    instances::write(transaction, model, network, &Tables::of_built_in(SCHEMA)?)?;
    for table in ["nibu_element", "nibu_place"] {
        let update = format!(
            "UPDATE nibu.{table} n SET geometry = p.geometry FROM tenon.product p
            WHERE n.model_id = $1 AND p.model_id = $1 AND p.instance_id = n.ifc_instance"
        );
        transaction.execute(&update, &[&model])?;
    }
    Ok(())
}
