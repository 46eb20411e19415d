//! The arguments that name a model.

use std::path::PathBuf;

use tenon_compiler::Loader;

#[derive(clap::Args)]
pub struct ModelArgs {
    /// EXPRESS or XMI files, a folder of them, or a built-in model: ifc2x3, ifc4, ifc4x3, nibu, multi-lod4
    #[arg(required = true, value_name = "MODEL")]
    inputs: Vec<PathBuf>,

    /// Take ISO types, outside types, links and package maps from this folder, where it has them
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

impl ModelArgs {
    pub fn loader(&self) -> Loader {
        let loader = self.inputs.iter().fold(Loader::new(), Loader::input);
        self.data.iter().fold(loader, Loader::data)
    }
}

#[cfg(feature = "runtime")]
#[derive(clap::Args)]
pub struct SchemaArgs {
    /// Read by this model, whichever schema the file names; repeat it for several files
    #[arg(long, value_name = "MODEL")]
    schema: Vec<PathBuf>,
}

#[cfg(feature = "runtime")]
impl SchemaArgs {
    pub fn loader(&self) -> Option<Loader> {
        (!self.schema.is_empty()).then(|| self.schema.iter().fold(Loader::new(), Loader::input))
    }
}
