//! Finds the inputs of a model, and reads them.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::{
    code_check,
    diagnostic::{Diagnostic, Error, codes},
    express, files,
    knowledge::{Erratum, Knowledge},
    limits,
    model::{Model, integrity},
    rules::Program,
    source::{Findings, Source},
    xmi,
};

/// Says where a model is, and reads it.
#[derive(Clone, Debug, Default)]
pub struct Loader {
    inputs: Vec<Input>,
    knowledge: Knowledge,
}

#[derive(Clone, Debug)]
enum Input {
    Path(PathBuf),
    BuiltIn { name: String, text: &'static str },
    Text { name: String, text: String },
}

/// A model, and what was noticed on reading it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The model.
    pub model: Model,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
    /// Its code in a form that can be run, if it was read from EXPRESS.
    pub program: Option<Program>,
}

impl Loader {
    /// A loader with no inputs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an EXPRESS or XMI file, a folder of them, or the name of a built-in model.
    #[must_use]
    pub fn input(self, path: impl Into<PathBuf>) -> Self {
        self.input_from(Path::new(""), &path.into())
    }

    /// Adds a built-in model, even where a file has its name. Any other name is taken as a path.
    #[must_use]
    pub fn built_in(mut self, name: &str) -> Self {
        let text = tenon_models::built_in(name);
        self.inputs.push(
            text.map_or_else(|| Input::Path(name.into()), |text| Input::BuiltIn { name: name.into(), text }),
        );
        self
    }

    /// A file goes before a built-in model of its name. A folder does not, as it may hold that model's output.
    pub(crate) fn input_from(mut self, folder: &Path, input: &Path) -> Self {
        let (name, path) = (input.to_string_lossy().to_ascii_lowercase(), folder.join(input));
        let built_in = tenon_models::built_in(&name).filter(|_| !path.is_file());
        self.inputs.push(built_in.map_or(Input::Path(path), |text| Input::BuiltIn { name, text }));
        self
    }

    /// The inputs that are files or folders.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.inputs
            .iter()
            .filter_map(|input| if let Input::Path(path) = input { Some(path.as_path()) } else { None })
    }

    /// The files that those stand for, as far as they exist.
    pub(crate) fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.paths().flat_map(|path| model_files(path).unwrap_or_default())
    }

    /// Adds EXPRESS or XMI that is in memory. Diagnostics call it `name`.
    #[must_use]
    pub fn text(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        self.inputs.push(Input::Text { name: name.into(), text: text.into() });
        self
    }

    /// Takes the ISO types, links and package maps from this folder, where it has them.
    #[must_use]
    pub fn data(mut self, folder: impl Into<PathBuf>) -> Self {
        self.knowledge.folder = Some(folder.into());
        self
    }

    /// Reads all inputs as one model.
    pub fn load(&self) -> Result<Loaded, Error> {
        self.read(false)
    }

    /// Reads the model, and also warns of what is legal but probably a mistake.
    pub fn check(&self) -> Result<Loaded, Error> {
        let mut loaded = self.read(true)?;
        for erratum in self.errata(&loaded.model)? {
            loaded.warnings.iter_mut().for_each(|warning| erratum.explain(warning));
        }
        Ok(loaded)
    }

    /// Reads the model so that it has a [`Loaded::program`], unless it is structure-only.
    pub fn load_with_rules(&self) -> Result<Loaded, Error> {
        let loaded = self.load()?;
        if loaded.program.is_some() || loaded.model.is_structure_only() {
            return Ok(loaded);
        }
        code_check::as_express(&loaded.model)?.1.load()
    }

    /// The known mistakes of a model.
    pub fn errata(&self, model: &Model) -> Result<Vec<Erratum>, Error> {
        self.knowledge.errata(model)
    }

    /// Each EXPRESS file in a folder, with the name of its first schema.
    pub fn schemas_in(folder: &Path) -> Result<Vec<(String, PathBuf)>, Error> {
        let is_express =
            |path: &PathBuf| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("exp"));
        let paths = files::list(folder)?.into_iter().map(|(_, path)| path).filter(is_express);
        Ok(paths
            .filter_map(|path| Some((express::first_schema_name(&read(&path).ok()?.text)?, path)))
            .collect())
    }

    fn read(&self, is_linting: bool) -> Result<Loaded, Error> {
        let sources = self.sources()?;
        let is_xmi = sources[0].is_xml();
        if let Some(other) = sources.iter().find(|source| source.is_xml() != is_xmi) {
            let message = format!("{} and {} are not in one format", sources[0].name, other.name);
            return Err(Diagnostic::error(&codes::USAGE, message)
                .with_help("a model is all EXPRESS or all XMI")
                .into());
        }
        limits::with_deep_stack(|| {
            let mut findings = Findings::new(&sources);
            let (parts, origins, program) = if is_xmi {
                let (parts, origins) = xmi::read(&sources, self.knowledge.iso_types()?, &mut findings)?;
                (parts, origins, None)
            } else {
                let (mut parts, origins, program) = express::read(&sources, is_linting, &mut findings)?;
                self.knowledge.apply(&mut parts)?;
                (parts, origins, Some(program))
            };
            let (model, mut warnings) = integrity::check(parts, &origins, &mut findings)?;
            if is_xmi {
                code_check::report(&model, &origins, is_linting, &mut findings)?;
                warnings.extend(findings.take());
            }
            Ok(Loaded { model, warnings, program })
        })
    }

    /// Checks the syntax of each input on its own, and gives the number of files.
    pub fn check_syntax(&self) -> Result<usize, Error> {
        let sources = self.sources()?;
        let check = |source: &Source| {
            let sources = std::slice::from_ref(source);
            let mut findings = Findings::new(sources);
            if source.is_xml() {
                xmi::check_syntax(sources, &mut findings);
            } else {
                express::check_syntax(sources, &mut findings);
            }
            findings.take()
        };
        Error::check(limits::with_deep_stack(|| sources.iter().flat_map(check).collect()))
            .map(|_| sources.len())
    }

    /// There is at least one.
    fn sources(&self) -> Result<Vec<Source>, Error> {
        let (mut sources, mut faults) = (Vec::new(), Vec::new());
        let mut seen = rustc_hash::FxHashSet::default();
        for input in &self.inputs {
            match input {
                Input::Text { name, text } => {
                    sources.push(Source::new(name, text.trim_start_matches('\u{FEFF}').to_owned()))
                }
                Input::BuiltIn { name, text } => sources.push(Source::new(name, *text)),
                Input::Path(path) => {
                    for file in model_files(path)?
                        .into_iter()
                        .filter(|file| seen.insert(file.canonicalize().unwrap_or(file.clone())))
                    {
                        read(&file).map_or_else(|fault| faults.push(*fault), |source| sources.push(source));
                    }
                }
            }
        }
        Error::check(faults)?;
        if sources.is_empty() {
            return Err(Diagnostic::error(&codes::USAGE, "no model is named").into());
        }
        Ok(sources)
    }
}

/// A folder gives its EXPRESS files, or its XMI files if it has none.
fn model_files(path: &Path) -> Result<Vec<PathBuf>, Error> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let listed = files::list(path)?;
    for extensions in [&["exp"][..], &["xmi", "uml"], &["xml"]] {
        let has_one = |path: &&PathBuf| {
            path.extension().is_some_and(|own| extensions.iter().any(|e| own.eq_ignore_ascii_case(e)))
        };
        let files: Vec<_> = listed.iter().map(|(_, path)| path).filter(has_one).cloned().collect();
        if !files.is_empty() {
            return Ok(files);
        }
    }
    let message = format!("{} holds no .exp, .xmi, .uml or .xml file", path.display());
    Err(Diagnostic::error(&codes::USAGE, message).into())
}

fn read(path: &Path) -> Result<Source, Box<Diagnostic>> {
    let name = path.display().to_string();
    let unreadable = |error| {
        let diagnostic = Diagnostic::io("read", path, &error);
        if path.extension().is_some() {
            return diagnostic;
        }
        let names: Vec<_> = tenon_models::built_in_names().collect();
        diagnostic.with_help(format!("the built-in models are {}", names.join(", ")))
    };
    if fs::metadata(path).map_err(unreadable)?.len() > limits::MODEL_FILE_BYTES {
        let message = format!("a model file may have at most {} MiB", limits::MODEL_FILE_BYTES >> 20);
        return Err(Box::new(Diagnostic::error(&codes::LIMIT, message).in_file(name)));
    }
    Source::decode(name, &fs::read(path).map_err(unreadable)?)
}
