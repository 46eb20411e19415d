//! The arguments that name a model.

use std::path::PathBuf;

use tenon_compiler::Loader;

#[derive(clap::Args)]
pub struct ModelArgs {
    /// EXPRESS or XMI files, a folder of them, or a built-in model: ifc2x3, ifc4, ifc4x3, nibu, multi-lod4
    #[arg(required_unless_present = "shapechange", value_name = "MODEL")]
    inputs: Vec<PathBuf>,

    /// Do as this ShapeChange configuration says; MODEL, where given, stands in for its input file
    #[arg(long, value_name = "CONFIG")]
    shapechange: Option<PathBuf>,

    /// Select this application schema, and import the others; repeat it for several
    #[arg(long, value_name = "NAME")]
    package: Vec<String>,

    /// Encode the XSD by this rule set: annex-e, gml-3.3, inspire, citygml, citygml-ade, or one of yours
    #[arg(long, value_name = "SET")]
    xsd_rules: Option<String>,

    /// Take ISO types, outside types, links and package maps from this folder, where it has them
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

impl ModelArgs {
    pub fn loader(&self) -> Loader {
        let mut loader = loader_of(&self.inputs);
        for name in &self.package {
            loader = loader.package(name);
        }
        if let Some(configuration) = &self.shapechange {
            loader = loader.shapechange(configuration);
        }
        if let Some(name) = &self.xsd_rules {
            loader = loader.xsd_rules(name);
        }
        match &self.data {
            Some(folder) => loader.data(folder),
            None => loader,
        }
    }
}

fn loader_of(inputs: &[PathBuf]) -> Loader {
    let mut loader = Loader::new();
    for input in inputs {
        loader = loader.input(input);
    }
    loader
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
        (!self.schema.is_empty()).then(|| loader_of(&self.schema))
    }
}
