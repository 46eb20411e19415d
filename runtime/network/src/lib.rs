//! Utility networks inside buildings: which valve to close, and which rooms lose service.
//!
//! ```no_run
//! use tenon_network::{Network, Options, Question};
//!
//! let network = Network::open("house.ifc".as_ref(), &Options::default())?;
//! println!("{}", network.ask(&Question::Shutoff("Sink".into()))?);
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
mod text;

use std::{
    path::{Path, PathBuf},
    sync::OnceLock,
};

use tenon_compiler::{Diagnostic, Error};
use tenon_geometry::Shapes;
use tenon_ifc::common::Dataset;
use tenon_step::Store;

pub use answer::Answer;
use graph::Graph;
use knowledge::Knowledge;
use places::Site;
pub use questions::Question;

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
    file: Dataset,
    architecture: Option<Dataset>,
    graph: Graph,
    roles: tenon_convert::__private::Mapping,
    /// Meshing takes longer than any trace, so it waits for a question that needs it.
    site: OnceLock<Site>,
}

impl Network {
    /// Reads a file, and works out which way its connections carry the flow.
    pub fn open(path: &Path, options: &Options) -> Result<Self, Error> {
        let (file, knowledge) = (
            Dataset::bind(tenon_convert::open(path, None)?.store),
            Knowledge::load(options.data.as_deref())?,
        );
        let graph = read::graph(&file, &knowledge, options.join_ports).ok_or_else(|| {
            let error = Diagnostic::error(
                &codes::NO_NETWORK,
                "the file has no ports, and no connected pipes, ducts or cables",
            );
            error
                .in_file(path.display().to_string())
                .with_help("export it with its ports, from the model of the building services")
        })?;
        Self::new(file, graph, options)
    }

    fn new(file: Dataset, mut graph: Graph, options: &Options) -> Result<Self, Error> {
        let named = options
            .sources
            .iter()
            .map(|name| lookup::element(&file, &graph, name))
            .collect::<Result<Vec<_>, _>>()?;
        direction::work_out(&mut graph, &named);
        let architecture =
            options.architecture.as_ref().map(|path| tenon_convert::open(path, None)).transpose()?;
        let roles = tenon_convert::__private::Mapping::load(options.data.as_deref())?;
        Ok(Self {
            file,
            architecture: architecture.map(|own| Dataset::bind(own.store)),
            graph,
            roles,
            site: OnceLock::new(),
        })
    }

    fn site(&self) -> &Site {
        self.site.get_or_init(|| Site::new(self, None))
    }

    /// The file with the rooms and the walls.
    fn building(&self) -> &Dataset {
        self.architecture.as_ref().unwrap_or(&self.file)
    }
}

/// The networks of a file, if it has any, as instances of the NIBU model. They are placed by the shapes given.
#[doc(hidden)]
pub fn nibu_of(file: &Dataset, shapes: Option<&Shapes>) -> Result<Option<Store>, Error> {
    let Some(graph) = read::graph(file, &Knowledge::load(None)?, None) else { return Ok(None) };
    let network = Network::new(file.clone(), graph, &Options::default())?;
    network.site.get_or_init(|| Site::new(&network, Some(shapes.cloned().unwrap_or_default())));
    Ok(Some(nibu::instances(&network, None).0))
}

impl std::fmt::Debug for Network {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Network({} elements)", self.graph.elements.len())
    }
}
