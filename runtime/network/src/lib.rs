//! Utility networks inside buildings: which valve to close, and which rooms lose service.
//!
//! ```no_run
//! use tenon_network::{Network, Options, Question};
//!
//! let network = Network::open("house.ifc".as_ref(), &Options::default())?;
//! println!("{}", network.ask(&Question::Shutoff("Sink".into()))?);
//! eprint!("{}", network.losses());
//! # Ok::<(), tenon_compiler::Error>(())
//! ```

mod ade;
mod answer;
pub mod codes;
mod direction;
mod graph;
mod knowledge;
mod lookup;
mod nibu;
mod places;
mod questions;
mod read;
mod shapes;
#[cfg(test)]
mod tests;
mod text;

use std::{
    path::{Path, PathBuf},
    sync::{Arc, OnceLock},
};

use tenon_compiler::{
    Diagnostic, Error, Losses,
    diagnostic::{Fate, Loss},
};
use tenon_open::Input;
use tenon_scene::{Roles, Scene};

pub use answer::Answer;
use graph::Graph;
use knowledge::Knowledge;
use places::Place;
pub use questions::Question;
use shapes::MapShapes;

/// How to read a network.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// A second file, with the rooms and the walls.
    pub architecture: Option<PathBuf>,
    /// The elements that feed it, where the file does not tell.
    pub sources: Vec<String>,
    /// Joins open ports that are at most this many metres apart.
    pub join_ports: Option<f64>,
    /// A folder with a `network.toml` and a `citygml.toml` to use in the place of the built-in ones.
    pub data: Option<PathBuf>,
}

/// The networks of one file.
pub struct Network {
    scene: Arc<Scene>,
    architecture: Option<Scene>,
    graph: Graph,
    roles: Roles,
    /// Meshing takes longer than any trace, so it waits for a question that needs it.
    shapes: OnceLock<MapShapes>,
    /// By element.
    places: OnceLock<Vec<Place>>,
}

impl Network {
    /// Reads a file, and works out which way its connections carry the flow.
    pub fn open(path: &Path, options: &Options) -> Result<Self, Error> {
        match Self::of(Arc::new(open_scene(path)?), options)? {
            Some(network) => Ok(network),
            None => {
                let message = "the file has no ports, and no connected pipes, ducts or cables";
                let error =
                    Diagnostic::error(&codes::NO_NETWORK, message).in_file(path.display().to_string());
                Err(error
                    .with_help("export it with its ports, from the model of the building services")
                    .into())
            }
        }
    }

    /// The networks of a scene, if it has any. What they lose goes into the scene's account.
    pub fn of(scene: Arc<Scene>, options: &Options) -> Result<Option<Self>, Error> {
        let data = options.data.as_deref();
        let Some(mut graph) = read::graph(&scene, &Knowledge::load(data)?, options.join_ports) else {
            return Ok(None);
        };
        let mut named = Vec::new();
        for name in &options.sources {
            named.push(lookup::element(&scene, &graph, name)?);
        }
        for source in direction::work_out(&mut graph, &named) {
            let reason = "nothing flows into its part of the network, so that is taken to be fed here";
            scene.note(graph.elements[source].id, Loss::new(Fate::Guessed, "source", reason));
        }
        Ok(Some(Self {
            scene,
            architecture: options.architecture.as_deref().map(open_scene).transpose()?,
            graph,
            roles: Roles::load(data)?,
            shapes: OnceLock::new(),
            places: OnceLock::new(),
        }))
    }

    /// The same without any meshing: elements are placed only by what the file says contains them.
    #[must_use]
    pub fn without_geometry(self) -> Self {
        Self { shapes: MapShapes::default().into(), places: OnceLock::new(), ..self }
    }

    /// The account of reading the files, and of all that has been asked and written so far.
    pub fn losses(&self) -> Losses {
        let mut losses = self.scene.losses();
        if let Some(architecture) = &self.architecture {
            losses.merge(architecture.losses());
        }
        losses
    }

    /// The file with the rooms and the walls.
    fn building(&self) -> &Scene {
        self.architecture.as_ref().unwrap_or(&self.scene)
    }
}

fn open_scene(path: &Path) -> Result<Scene, Error> {
    tenon_convert::read(&Input::new(path), None, None)
}

impl std::fmt::Debug for Network {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Network({} elements)", self.graph.elements.len())
    }
}
