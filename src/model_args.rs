//! The arguments that name a model.

use std::path::{Path, PathBuf};

use tenon_compiler::{Cache, Loader};

#[derive(clap::Args)]
pub struct ModelArgs {
    /// EXPRESS, XMI, XSD, SCXML, .qea or .eap files, a folder of them, or a built-in model: ifc2x3, ifc4, ifc4x3, nibu, multi-lod4
    #[arg(required_unless_present = "shapechange", value_name = "MODEL")]
    inputs: Vec<PathBuf>,

    #[command(flatten)]
    encoding: EncodingArgs,

    /// Take data files, such as type mappings, links and package maps, from this folder
    #[arg(long, value_name = "DIR")]
    pub data: Option<PathBuf>,
}

impl ModelArgs {
    pub fn loader(&self) -> Loader {
        self.encoding.loader(&self.inputs, self.data.as_deref())
    }
}

/// Where the rest of a model is, and what decides its XSD.
#[derive(clap::Args)]
pub struct EncodingArgs {
    /// Do as this ShapeChange configuration says; a model that is named stands in for its input file
    #[arg(long, value_name = "CONFIG")]
    shapechange: Option<PathBuf>,

    /// Select this application schema, and import the others; repeat it for several
    #[arg(long, value_name = "NAME")]
    package: Vec<String>,

    /// Encode the XSD by this rule set: annex-e, gml-3.3, inspire, citygml, citygml-ade, or one of yours
    #[arg(long, value_name = "SET")]
    xsd_rules: Option<String>,

    /// Look for imported XSD files in this OASIS XML catalogue; repeat it for several
    #[arg(long, value_name = "FILE")]
    catalog: Vec<PathBuf>,

    /// Look below this folder for the EXPRESS schemas that the model interfaces; repeat it for several
    #[arg(long = "path", value_name = "DIR")]
    search_path: Vec<PathBuf>,
}

/// Gives the cache that `tenon fetch` fills, in a build that has that command.
pub fn cache() -> Option<Cache> {
    #[cfg(feature = "runtime")]
    return Cache::of_user();
    #[cfg(not(feature = "runtime"))]
    None
}

impl EncodingArgs {
    pub fn loader(&self, inputs: &[PathBuf], data: Option<&Path>) -> Loader {
        let mut loader = cache().map_or_else(Loader::new, |cache| Loader::new().cache(cache));
        for catalog in &self.catalog {
            loader = loader.catalog(catalog);
        }
        for folder in &self.search_path {
            loader = loader.search_path(folder);
        }
        for input in inputs {
            loader = loader.input(input);
        }
        for name in &self.package {
            loader = loader.package(name);
        }
        if let Some(configuration) = &self.shapechange {
            loader = loader.shapechange(configuration);
        }
        if let Some(name) = &self.xsd_rules {
            loader = loader.xsd_rules(name);
        }
        match data {
            Some(folder) => loader.data(folder),
            None => loader,
        }
    }
}

#[cfg(feature = "runtime")]
#[derive(clap::Args)]
pub struct SchemaArgs {
    /// Read by this model, whichever schema the file names; repeat it for several files, such as one in OCL
    #[arg(long, value_name = "MODEL")]
    schema: Vec<PathBuf>,

    #[command(flatten)]
    encoding: EncodingArgs,
}

#[cfg(feature = "runtime")]
impl SchemaArgs {
    /// The catalogues that are named.
    pub fn catalogs(&self) -> &[PathBuf] {
        &self.encoding.catalog
    }

    /// Gives a loader with no model, which knows where to look for the one that a document names.
    pub fn search(&self) -> Loader {
        self.encoding.loader(&[], None)
    }

    /// None if no model is named. `data` is the folder of `--data`.
    pub fn loader(&self, data: Option<&Path>) -> Result<Option<Loader>, tenon_base::Error> {
        use tenon_base::{Diagnostic, diagnostic::codes::USAGE};

        if !self.schema.is_empty() || self.encoding.shapechange.is_some() {
            return Ok(Some(self.encoding.loader(&self.schema, data)));
        }
        if !self.encoding.package.is_empty() || self.encoding.xsd_rules.is_some() {
            let error = Diagnostic::error(&USAGE, "--package and --xsd-rules need a model");
            return Err(error.with_help("name one with --schema or --shapechange").into());
        }
        Ok(None)
    }
}
