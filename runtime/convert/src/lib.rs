//! Reads, converts and writes instance files, with Tenon's diagnostics.

pub mod codes;
mod open;

use std::path::Path;

pub use open::{Opened, dictionary, open, open_with};
use tenon_compiler::{Diagnostic, Error, Model, Staged};

/// A format of instance files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// ISO 10303-21, zipped if the file's name ends in `zip`.
    Ifc,
}

impl Format {
    /// The format that the name of a file implies.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "ifc" | "ifczip" | "stp" | "step" | "p21" => Some(Self::Ifc),
            _ => None,
        }
    }
}

/// What a conversion did.
#[derive(Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The name of the schema.
    pub schema: String,
    /// How many instances were written.
    pub instances: usize,
    /// What the output lacks: each kind of thing, with how many.
    pub left_out: Vec<(String, usize)>,
    /// What was odd in the input.
    pub warnings: Vec<Diagnostic>,
}

/// Says how to convert, and converts.
#[derive(Clone, Debug, Default)]
pub struct Converter<'a> {
    format: Option<Format>,
    schema: Option<&'a Model>,
}

impl<'a> Converter<'a> {
    /// A converter for the built-in IFC schemas, to the format that the output's name implies.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the format of the output.
    #[must_use]
    pub fn to(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Reads the input by this model, whichever schema it names.
    #[must_use]
    pub fn schema(self, model: &'a Model) -> Self {
        Self { schema: Some(model), ..self }
    }

    /// Converts one file. The output appears only once it is complete.
    pub fn convert(&self, input: &Path, output: &Path) -> Result<Summary, Error> {
        let Format::Ifc = self.format.or_else(|| Format::of(output)).ok_or_else(|| {
            let message = format!("the name {} implies no format", output.display());
            Diagnostic::error(&tenon_compiler::diagnostic::codes::USAGE, message)
                .with_help("name one with --to")
        })?;
        let Opened { store, warnings } = open(input, self.schema)?;
        let mut staged = Staged::default();
        staged.add(output, |out| store.write_named(output, out))?;
        staged.commit()?;
        let left_out = Vec::from_iter(
            (store.comments_left_out() > 0).then(|| ("comment".into(), store.comments_left_out())),
        );
        Ok(Summary { schema: store.dictionary().schema().into(), instances: store.len(), left_out, warnings })
    }
}
