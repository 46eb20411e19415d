//! The shapes of the elements and of the building around them, on one map.

use rayon::prelude::*;
use tenon_compiler::diagnostic::{Fate, Loss};
use tenon_geometry::Crs;
use tenon_ifc::common::{IfcBuilding, IfcBuildingStorey, IfcProject, IfcSpace};
use tenon_scene::{Georeference, Overrides, Scene, Shapes};
use tenon_step::Id;

use crate::Network;

#[derive(Default)]
pub(crate) struct MapShapes {
    pub crs: Option<Crs>,
    pub of_elements: Shapes,
    /// Those of the products that an element can be in, by their ids in the architecture.
    pub of_building: Shapes,
    /// Why they are in the project's coordinates, though the architecture has a georeference.
    why_unplaced: Option<String>,
}

impl Network {
    pub(crate) fn shapes(&self) -> &MapShapes {
        self.shapes.get_or_init(|| MapShapes::of(self))
    }

    /// The same for a format that would have held their place on the map.
    pub(crate) fn shapes_to_write(&self) -> &MapShapes {
        let shapes = self.shapes();
        if let Some(why) = &shapes.why_unplaced {
            let reason = "it cannot be used, so the geometry is in the project's coordinates";
            note_on_project(self.building(), Loss::new(Fate::Lost, "georeference", reason).such_as(why));
        }
        shapes
    }
}

impl MapShapes {
    fn of(network: &Network) -> Self {
        let building = network.building();
        let (georeference, why_unplaced) = match in_lengths(building, None) {
            Ok(georeference) => (Some(georeference), None),
            Err(why) => {
                let reason = "the georeference cannot be used, so the project's y axis is taken for it";
                note_on_project(
                    building,
                    Loss::new(Fate::Guessed, "direction of north", reason).such_as(&why),
                );
                (None, Some(why))
            }
        };
        let of_network =
            georeference.as_ref().and_then(|georeference| separate_survey(network, georeference));

        let elements = network.graph.elements.iter().map(|element| element.id).collect();
        let mut surroundings: Vec<_> = network.fabric().into_iter().map(|(id, _)| id).collect();
        surroundings.extend(building.all::<IfcSpace>());
        surroundings.extend(building.all::<IfcBuildingStorey>());
        surroundings.extend(building.all::<IfcBuilding>());
        surroundings.sort_unstable();
        surroundings.dedup();
        Self {
            crs: georeference.as_ref().and_then(Georeference::crs),
            of_elements: on_map(&network.scene, elements, of_network.as_ref().or(georeference.as_ref())),
            of_building: on_map(building, surroundings, georeference.as_ref()),
            why_unplaced,
        }
    }
}

/// The georeference of a file, or why it is of no use. Nothing could be measured in degrees.
fn in_lengths(scene: &Scene, crs: Option<Crs>) -> Result<Georeference, String> {
    let georeference = scene.georeference_with(Overrides::new(crs, None)).map_err(|error| {
        Vec::from_iter(error.diagnostics().iter().map(|fault| fault.message.as_str())).join("; ")
    })?;
    match georeference.crs() {
        Some(crs) if crs.is_geographic() => Err(format!("{crs} is in degrees")),
        _ => Ok(georeference),
    }
}

/// The georeference of the file with the network, where that and a separate architecture both have a map conversion.
/// Otherwise the models of one project share their coordinates, whatever a site's latitude says.
fn separate_survey(network: &Network, of_architecture: &Georeference) -> Option<Georeference> {
    if network.architecture.is_none() || !of_architecture.is_surveyed() {
        return None;
    }
    match in_lengths(&network.scene, of_architecture.crs()) {
        Ok(georeference) => georeference.is_surveyed().then_some(georeference),
        Err(why) => {
            let reason = "the network's cannot be used, so that of the architecture is taken";
            note_on_project(&network.scene, Loss::new(Fate::Guessed, "georeference", reason).such_as(why));
            None
        }
    }
}

/// The shapes of those of `products` that have one.
fn on_map(scene: &Scene, products: Vec<Id>, georeference: Option<&Georeference>) -> Shapes {
    let in_project = scene.shapes(&|_, _| {});
    let placed = |product: Id| {
        let shape = in_project.get(product)?.clone();
        let Some(georeference) = georeference else { return Some((product, shape)) };
        let moved = shape.moved(|point| georeference.to_map(point));
        if moved.is_none() {
            scene.note_off_the_map(product);
        }
        Some((product, moved?))
    };
    products.into_par_iter().filter_map(placed).collect::<Vec<_>>().into_iter().collect()
}

fn note_on_project(scene: &Scene, loss: Loss) {
    // Without a project, the loss has no line.
    scene.note(scene.all::<IfcProject>().next().unwrap_or(Id(0)), loss);
}
