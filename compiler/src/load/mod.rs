//! Finds the inputs of a model, and reads them.

mod model_files;
mod reading;
mod search_path;
mod stored_code;

use std::path::{Path, PathBuf};

pub use reading::Loaded;

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Severity, codes},
    limits,
};
use tenon_model::Model;

use crate::{
    cache::Cache,
    check::conformance,
    emit::Target,
    link::{DataFiles, Erratum},
    locate::{self, Locator},
    read::{
        Lints, express, ocl,
        setup::{Selection, Setup},
        xsd::SchemaSet,
    },
    shapechange::Configuration,
    source::{Findings, Language, Location, Source, files, xml},
};
use model_files::read;
use reading::{Checks, Inputs, Reading};
use stored_code::StoredCode;

/// Says where a model is, and reads it.
#[derive(Clone, Debug, Default)]
pub struct Loader {
    inputs: Vec<Input>,
    data_files: DataFiles,
    packages: Vec<String>,
    shapechange: Option<PathBuf>,
    catalogs: Vec<PathBuf>,
    search_path: Vec<PathBuf>,
    cache: Option<Cache>,
    /// A document, with each namespace and location in its `xsi:schemaLocation`.
    named_in: Option<(PathBuf, Vec<(String, String)>)>,
    is_strict: bool,
}

#[derive(Clone, Debug)]
enum Input {
    Path(PathBuf),
    /// It is the web address of an XSD.
    Address(String),
    BuiltIn {
        name: String,
        text: &'static str,
    },
    Text {
        name: String,
        text: String,
    },
}

impl Loader {
    /// A loader with no inputs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an EXPRESS, XMI or XSD file, a folder of them, or the name of a built-in model.
    ///
    /// The web address of an XSD stands for its copy in a catalogue or in the cache.
    ///
    /// A `.ocl` file adds its invariants, whether it is named or has the name of the model's file.
    /// With the feature `ea`, it may also be a project file of Enterprise Architect.
    #[must_use]
    pub fn input(self, path: impl Into<PathBuf>) -> Self {
        self.input_from(Path::new(""), &path.into())
    }

    /// Adds a built-in model, even where a file has its name. Any other name is taken as a path.
    #[must_use]
    pub fn built_in(mut self, name: &str) -> Self {
        self.inputs.push(match tenon_models::built_in(name) {
            Some(text) => Input::BuiltIn { name: name.into(), text },
            None => Input::Path(name.into()),
        });
        self
    }

    /// A file goes before a built-in model of its name. A folder does not, as it may hold that model's output.
    pub(crate) fn input_from(mut self, folder: &Path, input: &Path) -> Self {
        let name = input.to_string_lossy().to_ascii_lowercase();
        if let Some(address) = input.to_str().filter(|address| locate::is_address(address)) {
            self.inputs.push(Input::Address(address.into()));
            return self;
        }
        let path = folder.join(input);
        self.inputs.push(match tenon_models::built_in(&name) {
            Some(text) if !path.is_file() => Input::BuiltIn { name, text },
            _ => Input::Path(path),
        });
        self
    }

    /// Reads the schemas that a document has in its `xsi:schemaLocation`, each as a namespace and a location.
    #[doc(hidden)]
    #[must_use]
    pub fn named_in(self, document: &Path, locations: Vec<(String, String)>) -> Self {
        Self { named_in: Some((document.into(), locations)), ..self }
    }

    /// Looks for imported schemas in this OASIS XML catalogue. It may be called for several, and the first goes first.
    #[must_use]
    pub fn catalog(mut self, path: impl Into<PathBuf>) -> Self {
        self.catalogs.push(path.into());
        self
    }

    /// Looks below this folder for the EXPRESS schemas that the inputs interface, and reads only those that they reach.
    ///
    /// It may be called for several, and the first goes first.
    #[must_use]
    pub fn search_path(mut self, folder: impl Into<PathBuf>) -> Self {
        self.search_path.push(folder.into());
        self
    }

    /// Looks for imported schemas among those that have been fetched into this cache.
    #[must_use]
    pub fn cache(mut self, cache: Cache) -> Self {
        self.cache = Some(cache);
        self
    }

    /// The inputs that are files or folders, and the files of the configuration.
    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        let mut paths = self.catalogs.clone();
        for input in &self.inputs {
            if let Input::Path(path) = input {
                paths.push(path.clone());
            }
        }
        let beside: Vec<_> = self.ocl_files().into_iter().filter(|file| !paths.contains(file)).collect();
        paths.extend(beside);
        if let Some(path) = &self.shapechange {
            // Loading reports what is wrong with a configuration.
            match Configuration::read(path, &self.data_files) {
                Ok(Configuration { files, input: Ok(input), .. }) if self.inputs.is_empty() => {
                    paths.push(input);
                    paths.extend(files);
                }
                Ok(configuration) => paths.extend(configuration.files),
                Err(_) => paths.push(path.clone()),
            }
        }
        paths
    }

    /// The files that it names, as far as they exist.
    fn files(&self) -> impl Iterator<Item = PathBuf> {
        let of_model = self.paths().into_iter().flat_map(|path| model_files::of(&path).unwrap_or_default());
        of_model.chain(self.data_files.folder.iter().flat_map(|folder| files::below(folder)))
    }

    /// Reads each built-in model that has been added from its published file, with the rules, if `cache` has that.
    #[must_use]
    pub fn with_fetched(mut self, cache: &Cache) -> Self {
        for input in &mut self.inputs {
            if let Input::BuiltIn { name, .. } = input
                && let path = cache.express_file(name)
                && path.is_file()
            {
                *input = Input::Path(path);
            }
        }
        self
    }

    /// Adds EXPRESS, XMI or XSD that is in memory. Diagnostics call it `name`.
    #[must_use]
    pub fn text(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        self.inputs.push(Input::Text { name: name.into(), text: text.into() });
        self
    }

    /// Takes the ISO types, links and package maps from this folder, where it has them.
    #[must_use]
    pub fn data(mut self, folder: impl Into<PathBuf>) -> Self {
        self.data_files.folder = Some(folder.into());
        self
    }

    /// Encodes the whole model in GML by this rule set, whichever its `xsdEncodingRule` tags name.
    #[must_use]
    pub fn xsd_rules(mut self, name: impl Into<String>) -> Self {
        self.data_files.encoding.default_set = Some(name.into());
        self.data_files.encoding.overrides_tags = true;
        self
    }

    /// Selects an application schema of a UML model, or those within a package. All others are imported.
    #[must_use]
    pub fn package(mut self, name: impl Into<String>) -> Self {
        self.packages.push(name.into());
        self
    }

    /// Reads and encodes the model as this ShapeChange configuration says.
    ///
    /// Inputs, packages and XSD rules that are given here take the place of its own.
    #[must_use]
    pub fn shapechange(mut self, configuration: impl Into<PathBuf>) -> Self {
        self.shapechange = Some(configuration.into());
        self
    }

    /// Makes [`Loader::check`] fail on what the type checker finds.
    #[must_use]
    pub fn strict(mut self, yes: bool) -> Self {
        self.is_strict = yes;
        self
    }

    /// Reads all inputs as one model.
    pub fn load(&self) -> Result<Loaded, Error> {
        self.read(Checks::Errors)
    }

    /// Reads the model, checks it against ISO 19103, 19109 and 19136, and warns of likely mistakes.
    pub fn check(&self) -> Result<Loaded, Error> {
        let mut loaded = self.read(Checks::Conformance)?;
        let errata = self.errata(&loaded.model)?;
        for warning in &mut loaded.warnings {
            if let Some(erratum) = errata.iter().find(|erratum| erratum.is_shown_by(warning)) {
                warning.notes.push(format!("this is a known erratum: {}", erratum.says));
            }
            if self.is_strict && warning.is_of_types() {
                warning.severity = Severity::Error;
            }
        }
        loaded.warnings = Error::check(loaded.warnings)?;
        Ok(loaded)
    }

    /// The known mistakes of a model.
    #[doc(hidden)]
    pub fn errata(&self, model: &Model) -> Result<Vec<Erratum>, Error> {
        self.data_files.errata(model)
    }

    /// Each EXPRESS file in a folder, with the name of its first schema.
    #[doc(hidden)]
    pub fn schemas_in(folder: &Path) -> Result<Vec<(String, PathBuf)>, Error> {
        let mut schemas = Vec::new();
        for (_, path) in files::list(folder)? {
            // A file that is no schema is not the one that the caller looks for, who reports finding none.
            if model_files::is_express(&path)
                && let Ok(source) = read(&path)
                && let Some(name) = express::first_schema_name(&source.text)
            {
                schemas.push((name, path));
            }
        }
        Ok(schemas)
    }

    fn read(&self, checks: Checks) -> Result<Loaded, Error> {
        let Some(path) = &self.shapechange else { return self.read_inputs(Setup::default(), checks) };
        let Configuration { input, input_guess, setup, encoding, mut targets, mut warnings, .. } =
            Configuration::read(path, &self.data_files)?;
        let mut loader = self.clone();
        loader.data_files.encoding = encoding;
        if loader.inputs.is_empty() {
            loader.inputs.push(Input::Path(input?));
            if let Some(guess) = input_guess {
                warnings.push(guess);
            }
        }
        let mut loaded = loader.read_inputs(setup, checks)?;
        loaded.warnings.splice(..0, warnings);
        // The XMI holds what the configuration does, and so can stand for both in other commands.
        targets.push(Target::Xmi);
        loaded.default_targets = targets;
        Ok(loaded)
    }

    fn read_inputs(&self, mut setup: Setup, checks: Checks) -> Result<Loaded, Error> {
        if !self.packages.is_empty() {
            setup.selection = Selection::Packages(self.packages.clone());
        }
        let locator = Locator::new(&self.catalogs, self.cache.clone())?;
        let inputs = self.inputs_of_one_language(&locator, &setup)?;
        let mut documents = Vec::new();
        for path in self.ocl_files() {
            // One that only lies beside the model may be a draft.
            let on_mistake = if self.names(&path) { Severity::Error } else { Severity::Warning };
            documents.push((read(&path)?, on_mistake));
        }
        limits::with_deep_stack(|| {
            let mut reading = Reading::new(&inputs, &self.data_files, &setup, checks)?;
            let Reading { model, origins, findings, warnings, .. } = &mut reading;
            if checks == Checks::Conformance {
                conformance::check(model, origins, findings);
                ocl::check(model, origins, findings);
            }
            for (document, on_mistake) in &documents {
                warnings.extend(ocl::document::add(document, *on_mistake, model));
            }
            let mut loaded = reading.finish()?;
            loaded.files.extend(self.files().chain(locator.files().iter().cloned()));
            if let Inputs::Express(sources) = &inputs {
                let named: rustc_hash::FxHashSet<_> = loaded.files.iter().cloned().collect();
                let paths = sources.iter().filter_map(|source| Some(source.location.as_ref()?.path.clone()));
                loaded.files.extend(paths.filter(|path| !named.contains(path)));
            }
            Ok(loaded)
        })
    }

    fn inputs_of_one_language<'a>(&self, locator: &'a Locator, setup: &Setup) -> Result<Inputs<'a>, Error> {
        if let Some((document, locations)) = &self.named_in {
            let from = Location { path: document.clone(), address: None };
            return Ok(Inputs::Xsd(SchemaSet::of_document(locations, &from, locator, &read)?));
        }
        let mut sources = self.sources(locator)?;
        let (first, language) = (&sources[0].name, sources[0].language());
        let refusal =
            |message: String, help| Err(Diagnostic::error(&codes::USAGE, message).with_help(help).into());
        if let Some(other) = sources[1..].iter().find(|source| source.language() != language) {
            return refusal(
                format!("{first} and {} are not in one format", other.name),
                "a model is all EXPRESS, all UML or all XSD",
            );
        }
        let has_selection = !matches!(setup.selection, Selection::WholeModel);
        match language {
            Language::Uml => Ok(Inputs::Uml(sources, locator)),
            Language::Express if has_selection => {
                let message = format!("{first} is EXPRESS, and so has no application schemas to select");
                Err(Diagnostic::error(&codes::USAGE, message).into())
            }
            Language::Express => {
                search_path::complete(&mut sources, &self.search_path)?;
                Ok(Inputs::Express(sources))
            }
            Language::Xsd if has_selection || self.data_files.encoding.default_set.is_some() => refusal(
                format!("{first} is an XSD, and so is encoded already"),
                "--package, --xsd-rules and --shapechange are for UML models",
            ),
            Language::Xsd => Ok(Inputs::Xsd(SchemaSet::of_roots(sources, locator, &read)?)),
        }
    }

    /// Checks the syntax of each input on its own. Gives the number of files, and the warnings.
    pub fn check_syntax(&self) -> Result<(usize, Vec<Diagnostic>), Error> {
        let sources = self.sources(&Locator::new(&self.catalogs, self.cache.clone())?)?;
        let check = |source: &Source| {
            let sources = std::slice::from_ref(source);
            let mut findings = Findings::new(sources);
            if source.language() == Language::Express {
                express::check_syntax(sources, &mut findings);
            } else {
                xml::parse_all(sources, &mut findings);
            }
            findings.take()
        };
        let warnings = Error::check(limits::with_deep_stack(|| sources.iter().flat_map(check).collect()))?;
        Ok((sources.len(), warnings))
    }

    /// Whether this very file is one of the inputs.
    fn names(&self, file: &Path) -> bool {
        let file = files::identity(file);
        self.inputs.iter().any(|input| matches!(input, Input::Path(path) if files::identity(path) == file))
    }

    /// The documents in OCL: those that are named, and those beside the inputs.
    fn ocl_files(&self) -> Vec<PathBuf> {
        let mut seen = rustc_hash::FxHashSet::default();
        let paths = self
            .inputs
            .iter()
            .filter_map(|input| if let Input::Path(path) = input { Some(path) } else { None });
        paths
            .flat_map(|path| model_files::ocl_of(path))
            .filter(|file| seen.insert(files::identity(file)))
            .collect()
    }

    /// The text of every input. It fails if there is none.
    fn sources(&self, locator: &Locator) -> Result<Vec<Source>, Error> {
        let mut sources = Vec::new();
        let mut faults = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        for input in &self.inputs {
            match input {
                Input::Text { name, text } => {
                    sources.push(Source::new(name, text.trim_start_matches('\u{FEFF}').to_owned()))
                }
                Input::BuiltIn { name, text } => sources.push(Source::new(name, *text)),
                Input::Address(address) => {
                    let Some(found) = locator.candidates(Some(address), "", None).into_iter().next() else {
                        faults.push(locate::not_at_hand(address));
                        continue;
                    };
                    if seen.insert(files::identity(&found.path)) {
                        let mut source = read(&found.path)?;
                        source.location = Some(found);
                        sources.push(source);
                    }
                }
                Input::Path(path) if model_files::is_ocl(path) => {}
                Input::Path(path) => {
                    for file in model_files::of(path)? {
                        if !seen.insert(files::identity(&file)) {
                            continue;
                        }
                        match read(&file) {
                            Ok(source) => sources.push(source),
                            Err(fault) => faults.push(*fault),
                        }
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

impl Erratum {
    /// The schema as it would be without this mistake.
    pub fn mended(&self, model: &Model) -> Model {
        let mut mended = self.apply(model);
        if let Some(code) = limits::with_deep_stack(|| StoredCode::resolve(&mended, Lints::Off)) {
            mended.set_program(code.program);
        }
        mended
    }
}
