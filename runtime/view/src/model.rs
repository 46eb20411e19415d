//! The files that are shown, and how far their reading has come.

use std::{
    path::PathBuf,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use serde_json::{Value, json};
use tenon_base::{Error, Losses, diagnostic::Fate};
use tenon_convert::tiles::Tileset;
use tenon_formats::Input;
use tenon_ifc::common::{IfcRoot, IfcSpace};
use tenon_network::Network;
use tenon_scene::{Properties, Scene};

use crate::{Options, places, routes::Key};

#[derive(Default)]
pub(crate) struct Loading {
    /// What is being done, and what share of it is done if that is known.
    stage: Mutex<(String, Option<f64>)>,
    pub model: OnceLock<Model>,
}

impl Loading {
    fn tell(&self, stage: String, share: Option<f64>) {
        *self.stage.lock().unwrap_or_else(PoisonError::into_inner) = (stage, share);
    }

    pub fn describe(&self) -> Value {
        let (stage, share) = self.stage.lock().unwrap_or_else(PoisonError::into_inner).clone();
        json!({ "isReady": self.model.get().is_some(), "stage": stage, "share": share })
    }
}

pub(crate) struct Model {
    pub inputs: Vec<Input>,
    pub scenes: Vec<Arc<Scene>>,
    pub tileset: Tileset,
    pub options: Options,
    /// Of all files together. It is read when it is first asked about.
    network: OnceLock<Result<Option<Network>, Error>>,
}

impl Model {
    pub fn load(paths: &[PathBuf], options: Options, loading: &Loading) -> Result<Self, Error> {
        let inputs: Vec<_> = paths.iter().map(Input::new).collect();
        let mut scenes = Vec::new();
        for input in &inputs {
            loading.tell(format!("Reading {}", input.name()), None);
            let axis_order = options.axis_order.filter(|_| input.kind().is_city());
            scenes.push(Arc::new(tenon_convert::read_to_show(input, options.schema.as_ref(), axis_order)?));
        }
        let georeferences = places::of(&inputs, &scenes, options.place)?;
        let placed: Vec<_> = scenes.iter().map(Arc::as_ref).zip(&georeferences).collect();
        let meshing = |done, total| {
            if done < total {
                loading.tell("Making shapes".into(), Some(done as f64 / total as f64));
            } else {
                loading.tell("Making tiles".into(), None);
            }
        };
        let tileset = Tileset::of(&placed, options.network.data.as_deref(), &[], &meshing)?;
        Ok(Self { inputs, scenes, tileset, options, network: OnceLock::new() })
    }

    pub fn network(&self) -> Result<Option<&Network>, Error> {
        let network = self.network.get_or_init(|| Network::of(&self.scenes, &self.options.network));
        network.as_ref().map(Option::as_ref).map_err(Error::clone)
    }

    pub fn losses(&self) -> Losses {
        let mut losses = Losses::new();
        for scene in &self.scenes {
            losses.merge(scene.losses());
        }
        losses
    }

    pub fn describe(&self) -> Value {
        let name =
            |input: &Input| input.path().file_name().unwrap_or_default().to_string_lossy().into_owned();
        let losses = self.losses();
        let guesses = losses.iter().filter(|loss| loss.fate == Fate::Guessed && loss.kind == "place");
        let cautions: Vec<_> = guesses.map(|loss| format!("A place is guessed: {}.", loss.reason)).collect();
        json!({ "files": Vec::from_iter(self.inputs.iter().map(name)), "placement": self.tileset.placement, "cautions": cautions })
    }

    pub fn properties(&self, key: Key) -> Properties {
        self.scenes[key.file].properties(key.id)
    }

    /// What the page shows of an instance in a list.
    pub fn entry(&self, key: Key) -> Value {
        json!({ "key": Value::from(key), "class": self.scenes[key.file].own_class(key.id), "name": self.name(key) })
    }

    /// A room has its number as its name, and so its long name is added.
    pub fn name(&self, key: Key) -> String {
        let scene = &self.scenes[key.file];
        let name = match scene.get::<IfcRoot>(key.id) {
            Some(root) => root.name,
            // What else has a name has no supertype in common.
            None => scene.store().get(key.id).and_then(|instance| match instance.value("Name")? {
                tenon_step::Value::String(name) => Some(name.into()),
                _ => None,
            }),
        };
        let mut names: Vec<_> = [name, scene.get::<IfcSpace>(key.id).and_then(|space| space.long_name)]
            .into_iter()
            .flatten()
            .collect();
        names.dedup();
        names.join(" ").trim().into()
    }
}
