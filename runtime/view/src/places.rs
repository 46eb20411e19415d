//! Where each of several files stands.

use std::sync::Arc;

use tenon_base::{
    Error,
    diagnostic::{Fate, Loss},
};
use tenon_formats::Input;
use tenon_ifc::common::IfcProject;
use tenon_scene::{Georeference, Overrides, Scene};
use tenon_step::Id;

/// In metres. Sites that are further apart are not neighbours: one has the latitude of its program's template.
const NEIGHBOURHOOD: f64 = 5000.0;
/// In metres. Sites that are nearer are one, whose latitude was rounded.
const SAME_SITE: f64 = 5.0;

/// A city has its own place. The first other file that is surveyed, or else the first, leads the rest.
pub(crate) fn of(
    inputs: &[Input],
    scenes: &[Arc<Scene>],
    place: Overrides,
) -> Result<Vec<Georeference>, Error> {
    let projects =
        || inputs.iter().zip(scenes).filter(|(input, _)| !input.kind().is_city()).map(|(_, scene)| scene);
    let stated = Overrides::default();
    // One that fails does so again below, if it counts.
    let is_surveyed =
        |scene: &&Arc<Scene>| scene.georeference_with(place).is_ok_and(|placed| placed.is_surveyed());
    let leader = if place == stated { projects().find(is_surveyed) } else { None }.or(projects().next());
    let georeference = |(input, scene): (&Input, &Arc<Scene>)| match leader {
        Some(_) if input.kind().is_city() => scene.georeference_with(stated),
        Some(leader) if !Arc::ptr_eq(leader, scene) => beside(scene, leader, place),
        _ => scene.georeference_with(place),
    };
    inputs.iter().zip(scenes).map(georeference).collect()
}

fn beside(scene: &Scene, leader: &Scene, place: Overrides) -> Result<Georeference, Error> {
    let of_leader = leader.georeference_with(place)?;
    if place.origin.is_some() {
        return Ok(of_leader);
    }
    let stated = scene.georeference_with(Overrides::default()).unwrap_or_default();
    let reason = match stated.distance_to(&of_leader) {
        _ if stated.is_surveyed() && stated.crs().is_some() => return Ok(stated),
        _ if stated.is_surveyed() => return scene.georeference_with(Overrides::new(of_leader.crs(), None)),
        Some(..SAME_SITE) => return Ok(of_leader),
        Some(..NEIGHBOURHOOD) => return Ok(stated),
        Some(metres) => format!("its site is {:.0} km from that of the other file", metres / 1000.0),
        None => "the two are not both on the map".into(),
    };
    let reason =
        format!("{reason}, so {} is taken to share the coordinates of {}", scene.name(), leader.name());
    scene.note(scene.all::<IfcProject>().next().unwrap_or(Id(0)), Loss::new(Fate::Guessed, "place", reason));
    Ok(of_leader)
}
