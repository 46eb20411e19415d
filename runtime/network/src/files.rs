//! The files of a network, and what names a thing in one of them.

use std::sync::Arc;

use tenon_base::{
    Diagnostic, Error, Losses,
    diagnostic::{Loss, Place},
};
use tenon_formats::{Input, Kind};
use tenon_ifc::common::{IfcRoot, IfcSpace};
use tenon_scene::Scene;
use tenon_step::{Id, Instance};

use crate::{answer::Thing, knowledge::Knowledge, read::ade::AdeFile};

/// An instance of IFC, or a feature of the ADE by its place in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Key {
    pub file: usize,
    pub id: Id,
}

pub(crate) enum File {
    Ifc(Arc<Scene>),
    Ade(Box<AdeFile>),
}

impl File {
    pub fn open(input: &Input, knowledge: &Knowledge) -> Result<Self, Error> {
        if input.kind() == Kind::CityGml
            && input.is_one_document()
            && let Some(ade) = AdeFile::read(input, knowledge)?
        {
            return Ok(Self::Ade(ade.into()));
        }
        Ok(Self::Ifc(tenon_convert::read(input, None, None, None)?.into()))
    }

    pub fn warn(&self, warning: Diagnostic) {
        match self {
            Self::Ifc(scene) => scene.warn(warning),
            Self::Ade(ade) => ade.warn(warning),
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Ifc(scene) => scene.name(),
            Self::Ade(ade) => &ade.name,
        }
    }
}

/// Those with the networks, and then that with the architecture if there is one.
pub(crate) struct Files {
    pub all: Vec<File>,
    pub has_architecture: bool,
}

impl Files {
    pub fn with_networks(&self) -> &[File] {
        &self.all[..self.all.len() - usize::from(self.has_architecture)]
    }

    /// The files that have the rooms and the walls, each with its index.
    pub fn with_rooms(&self) -> Vec<(usize, &Scene)> {
        let first = if self.has_architecture { self.all.len() - 1 } else { 0 };
        (first..self.all.len()).filter_map(|file| Some((file, self.scene(file)?))).collect()
    }

    pub fn scene(&self, file: usize) -> Option<&Scene> {
        match &self.all[file] {
            File::Ifc(scene) => Some(scene),
            File::Ade(_) => None,
        }
    }

    /// A room has its number as its name, and so its long name is added.
    pub fn thing(&self, key: Key) -> Thing {
        let file = &self.all[key.file];
        let (class, global_id, name) = match file {
            File::Ifc(scene) => {
                let (global_id, name) =
                    scene.get::<IfcRoot>(key.id).map(|root| (root.global_id, root.name)).unwrap_or_default();
                let long_name = scene.get::<IfcSpace>(key.id).and_then(|space| space.long_name);
                let mut names: Vec<_> =
                    [name, long_name].into_iter().flatten().filter(|name| !name.is_empty()).collect();
                names.dedup();
                (scene.class(key.id).into(), global_id, (!names.is_empty()).then(|| names.join(" ")))
            }
            File::Ade(ade) => {
                let object = ade.object(key.id);
                (object.class.clone(), object.global_id.clone(), object.name.clone())
            }
        };
        let file = (self.with_networks().len() > 1).then(|| file.name().into());
        Thing { key, id: key.id.0, global_id, class, name, file }
    }

    pub fn note(&self, key: Key, loss: Loss) {
        match &self.all[key.file] {
            File::Ifc(scene) => scene.note(key.id, loss),
            File::Ade(ade) => ade.note(ade.object(key.id).line, loss.such_as(self.thing(key).label())),
        }
    }

    pub fn warn(&self, key: Key, mut warning: Diagnostic) {
        let file = &self.all[key.file];
        let line = match file {
            File::Ifc(scene) => scene.store().get(key.id).and_then(Instance::line),
            File::Ade(ade) => Some(ade.object(key.id).line),
        };
        warning.place = line.map(Place::line);
        file.warn(warning);
    }

    pub fn losses(&self) -> Losses {
        let mut losses = Losses::new();
        for file in &self.all {
            losses.merge(match file {
                File::Ifc(scene) => scene.losses(),
                File::Ade(ade) => ade.losses(),
            });
        }
        losses
    }
}
