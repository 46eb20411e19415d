//! Instances as ISO 10303-21.

use tenon_base::Error;
use tenon_scene::Scene;

use crate::{
    format::{Writer, Written},
    output::Output,
};

pub(crate) struct IfcWriter;

impl Writer for IfcWriter {
    fn write(&self, scene: &Scene, output: &mut Output) -> Result<Written, Error> {
        let path = output.path;
        output.add(path, |out| scene.store().write_named(path, out))?;
        Ok(Written::new(scene.store().len(), "instance"))
    }
}
