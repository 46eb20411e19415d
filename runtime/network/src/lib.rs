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
mod files;
mod flow;
mod graph;
mod isolation;
mod kinds;
mod knowledge;
mod lookup;
mod map;
mod nibu;
mod places;
mod questions;
mod read;
mod shutoff;
#[cfg(test)]
mod tests;
mod text;

use std::{
    path::{Path, PathBuf},
    sync::{Arc, OnceLock},
};

use tenon_base::{
    Diagnostic, Error, Losses,
    diagnostic::{Fate, Loss},
};
use tenon_formats::Input;
use tenon_scene::{Roles, Scene};

pub use answer::Answer;
use files::{File, Files};
use flow::Guesses;
use graph::Graph;
use knowledge::Knowledge;
use map::Map;
pub use nibu::{ElementFacts, Nibu};
use places::Place;
pub use questions::Question;

/// How to read a network.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// A further file, with the rooms and the walls.
    pub architecture: Option<PathBuf>,
    /// The elements that feed it, where the file does not tell.
    pub sources: Vec<String>,
    /// The elements that let nothing pass, such as valves that are kept closed.
    pub closed: Vec<String>,
    /// Lists only elements of these kinds or entities, and closes only such devices. Empty is all.
    pub kinds: Vec<String>,
    /// Joins open ports, and the ends of elements without ports, that are at most this many metres apart.
    pub join_ports: Option<f64>,
    /// A folder with a `network.toml` and a `citygml.toml` to use in the place of the built-in ones.
    pub data: Option<PathBuf>,
}

/// The networks of one file, or of several together.
pub struct Network {
    files: Files,
    /// The files on disk that it has opened.
    read_from: Vec<PathBuf>,
    graph: Graph,
    roles: Roles,
    kinds: Vec<String>,
    map: Map,
    /// By element.
    places: OnceLock<Vec<Place>>,
}

impl Network {
    /// Reads a file, and works out which way its connections carry the flow.
    pub fn open(path: &Path, options: &Options) -> Result<Self, Error> {
        Self::open_all(&[path.to_owned()], options)
    }

    /// Reads files of IFC or of the Utility Network ADE as one network.
    pub fn open_all(paths: &[PathBuf], options: &Options) -> Result<Self, Error> {
        let knowledge = Knowledge::load(options.data.as_deref())?;
        let inputs: Vec<_> = paths.iter().map(Input::new).collect();
        let files = inputs.iter().map(|input| File::open(input, &knowledge)).collect::<Result<_, _>>()?;
        let mut network = Self::new(files, &knowledge, options)?;
        network.read_from.extend(inputs.iter().flat_map(Input::files));
        if network.graph.elements.is_empty() {
            network.require_connections()?;
        }
        Ok(network)
    }

    /// The one network of some scenes, if they have ports or connections. What it loses goes into their accounts.
    pub fn of(scenes: &[Arc<Scene>], options: &Options) -> Result<Option<Self>, Error> {
        let files = scenes.iter().cloned().map(File::Ifc).collect();
        let network = Self::new(files, &Knowledge::load(options.data.as_deref())?, options)?;
        Ok(network.require_connections().is_ok().then_some(network))
    }

    fn new(mut all: Vec<File>, knowledge: &Knowledge, options: &Options) -> Result<Self, Error> {
        let mut read_from = Vec::new();
        if let Some(input) = options.architecture.as_ref().map(Input::new) {
            all.push(File::Ifc(tenon_convert::read(&input, None, None, None)?.into()));
            read_from.extend(input.files());
        }
        let files = Files { all, has_architecture: options.architecture.is_some() };
        let map = Map::default();
        let mut graph = read::graph(&files, &map, knowledge, options.join_ports);
        for element in lookup::elements(&files, &graph, &options.closed)? {
            graph.elements[element].is_closed = true;
        }
        let named = lookup::elements(&files, &graph, &options.sources)?;
        let guesses = flow::work_out(&mut graph, &named);
        let roles = Roles::load(options.data.as_deref())?;
        let network = Self {
            files,
            read_from,
            graph,
            roles,
            kinds: options.kinds.clone(),
            map,
            places: OnceLock::new(),
        };
        network.account_for(&guesses);
        network.check_kinds()?;
        Ok(network)
    }

    fn account_for(&self, guesses: &Guesses) {
        let key = |element: usize| self.graph.elements[element].key;
        for &source in &guesses.sources {
            let reason = "nothing flows into its part of the network, so that is taken to be fed here";
            self.files.note(key(source), Loss::new(Fate::Guessed, "source", reason));
        }
        for &emitter in &guesses.returns {
            let reason = "nothing tells which side of its circuit is the return";
            self.files.note(key(emitter), Loss::new(Fate::Guessed, "flow direction", reason));
        }
        for &device in &guesses.crossings {
            let reason = "it may keep two circuits apart, but all its ports are taken as connected";
            self.files.note(key(device), Loss::new(Fate::Guessed, "way through a device", reason));
        }
        for &element in &guesses.contradictions {
            let message =
                format!("the directions of the flow at {} contradict each other", self.thing(element));
            let loss = Loss::new(Fate::Guessed, "flow direction", "it cannot run as the ports say");
            let warning = Diagnostic::warning(&codes::FLOW_DIRECTION, message).with_help(
                "an element near it may be drawn backwards; a shut-off does not depend on directions",
            );
            self.files.warn(key(element), warning.with_loss(loss));
        }
    }

    /// Fails if there is nothing to trace or to export. Elements can be located all the same.
    pub fn require_connections(&self) -> Result<(), Error> {
        if self.graph.ports > 0 || !self.graph.links.is_empty() {
            return Ok(());
        }
        let message = "the file has no ports, and no connected pipes, ducts or cables";
        let mut error = Diagnostic::error(&codes::NO_NETWORK, message)
            .with_help("export it with its ports, or connect the ends of its pipes with --join-ports");
        error.file = self.files.all.first().map(|file| file.name().into());
        Err(error.into())
    }

    /// The same without any meshing: elements are placed only by what the file says contains them.
    #[must_use]
    pub fn without_geometry(self) -> Self {
        Self { map: Map::without_shapes(), places: OnceLock::new(), ..self }
    }

    /// The files on disk that it was read from, which an answer must not be written over.
    pub fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.read_from.iter().cloned()
    }

    /// The account of reading the files, and of all that has been asked and written so far.
    pub fn losses(&self) -> Losses {
        self.files.losses()
    }
}

impl std::fmt::Debug for Network {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Network({} elements)", self.graph.elements.len())
    }
}
