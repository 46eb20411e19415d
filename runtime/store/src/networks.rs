//! Fills the NIBU tables with the utility networks of a model.

use std::sync::Arc;

use postgres::Transaction;
use tenon_base::Error;
use tenon_network::{Network, Nibu, Options};
use tenon_scene::Scene;

use crate::{copy, failure::Failure, features::Meshing, instances, tables::Tables};

pub(crate) const SCHEMA: &str = "nibu";

/// The networks of a scene, if it has any, as instances of the NIBU model.
pub(crate) fn of(scene: &Arc<Scene>, meshing: Meshing) -> Result<Option<Nibu>, Error> {
    let network = Network::of(std::slice::from_ref(scene), &Options::default())?;
    Ok(network.map(|network| match meshing {
        Meshing::Now => network.to_nibu(),
        Meshing::OnRefresh => network.without_geometry().to_nibu(),
    }))
}

/// Takes the place of what was there, but for what is closed. The features must have been written.
pub(crate) fn write(
    transaction: &mut Transaction,
    model: i32,
    network: Option<&Nibu>,
) -> Result<(), Failure> {
    let closed = "SELECT ARRAY(SELECT ifc_instance FROM nibu.nibu_element WHERE model_id = $1 AND is_closed)";
    let closed: Vec<i64> = transaction.query_one(closed, &[&model])?.get(0);
    instances::remove(transaction, SCHEMA, model)?;
    let state = if network.is_some() { "fresh" } else { "none" };
    transaction.execute("UPDATE tenon.model SET network = $2 WHERE model_id = $1", &[&model, &state])?;
    let Some(network) = network else { return Ok(()) };
    instances::write(transaction, model, &network.store, &Tables::of_built_in(SCHEMA)?)?;
    // The statistics know nothing of a new model, so the planner would take it for one row, and compare each with each.
    transaction.batch_execute("SET LOCAL enable_nestloop = off")?;
    write_facts(transaction, model, network, &closed)?;
    for table in ["nibu_element", "nibu_place"] {
        let update = format!(
            "UPDATE nibu.{table} n SET geometry = p.geometry FROM tenon.product p
            WHERE n.model_id = $1 AND p.model_id = $1 AND p.instance_id = n.ifc_instance"
        );
        transaction.execute(&update, &[&model])?;
    }
    Ok(transaction.batch_execute("RESET enable_nestloop")?)
}

/// `closed` has ids of IFC.
fn write_facts(
    transaction: &mut Transaction,
    model: i32,
    network: &Nibu,
    closed: &[i64],
) -> Result<(), Failure> {
    let columns = "kind, is_switch, has_doubtful_type, has_open_end, passes_inflow, circulates, is_outlet";
    transaction.batch_execute(&format!(
        "CREATE TEMPORARY TABLE fact ON COMMIT DROP AS SELECT instance_id, {columns} FROM nibu.nibu_element WITH NO DATA"
    ))?;
    copy::send(transaction, "fact", &network.elements, |facts, out| {
        out.number(facts.id.0)
            .text(facts.kind)
            .number(facts.is_switch)
            .number(facts.has_doubtful_type)
            .number(facts.has_open_end)
            .number(facts.passes_inflow)
            .number(facts.circulates)
            .number(facts.is_outlet);
    })?;
    let values = columns.replace(", ", ", fact.");
    let update = format!(
        "UPDATE nibu.nibu_element e SET ({columns}, is_closed) = (fact.{values}, ifc_instance = ANY ($2))
        FROM fact WHERE model_id = $1 AND e.instance_id = fact.instance_id"
    );
    transaction.execute(&update, &[&model, &closed])?;
    for (change, connections) in [("is_earthing = true", &network.earthing), ("feeds = false", &network.idle)]
    {
        let ids: Vec<_> = connections.iter().map(|id| id.0 as i64).collect();
        let update =
            format!("UPDATE nibu.connection SET {change} WHERE model_id = $1 AND instance_id = ANY ($2)");
        transaction.execute(&update, &[&model, &ids])?;
    }
    Ok(())
}
