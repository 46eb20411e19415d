//! The jobs in a `tenon.toml`.

use std::path::{Component, Path, PathBuf};

use indexmap::IndexMap;
use serde::Deserialize;
use tenon_base::{Diagnostic, Error, LossPolicy, Losses, diagnostic::codes};

use crate::{
    cache::Cache,
    emit::{Emitter, Target},
    link::read_settings,
    load::Loader,
    output::Output,
};

/// The settings in a `tenon.toml`. Its paths start from the folder that it is in.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Project {
    #[serde(skip)]
    path: PathBuf,
    #[serde(skip)]
    folder: PathBuf,
    #[serde(skip)]
    cache: Option<Cache>,
    #[serde(default, rename = "compile")]
    jobs: Vec<Job>,
    #[serde(default)]
    validate: ValidateSettings,
}

/// What the jobs of a project make, in memory.
#[derive(Debug)]
#[non_exhaustive]
pub struct Build {
    /// What belongs in each output folder.
    pub outputs: Vec<(PathBuf, Output)>,
    /// Whether a job lost input, and does not allow that.
    pub has_flagged_losses: bool,
}

/// The `[validate]` table.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ValidateSettings {
    /// The folder with the EXPRESS files whose rules are checked.
    pub schemas: Option<PathBuf>,
    /// The OASIS XML catalogues in which the schemas of documents are looked for.
    #[serde(deserialize_with = "one_or_many")]
    pub catalog: Vec<PathBuf>,
    /// The IDS files to check against.
    pub ids: Vec<PathBuf>,
    /// Whether the normative rules are checked.
    pub normative: bool,
    /// The folder with data files, such as more normative rules.
    pub data: Option<PathBuf>,
    /// Whether illegal but readable spellings are errors.
    pub strict: bool,
    /// The codes and rules whose findings are not reported.
    pub allow: Vec<String>,
    /// The codes and rules whose findings are errors.
    pub deny: Vec<String>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Job {
    model: Option<Inputs>,
    shapechange: Option<PathBuf>,
    package: Option<Packages>,
    xsd_rules: Option<String>,
    catalog: Option<Inputs>,
    path: Option<Inputs>,
    output: PathBuf,
    emit: Option<Vec<Target>>,
    #[serde(default)]
    structure_only: bool,
    #[serde(default)]
    encoding: tenon_model::gml::Encoding,
    #[serde(default)]
    json_encoding: crate::emit::JsonEncoding,
    #[serde(default)]
    express_per_package: bool,
    #[serde(default)]
    only: Vec<String>,
    templates: Option<PathBuf>,
    data: Option<PathBuf>,
    #[serde(default)]
    deny: Vec<Condition>,
    #[serde(default)]
    allow: Vec<Condition>,
}

impl Job {
    fn loss_policy(&self) -> LossPolicy {
        if self.deny.contains(&Condition::Losses) {
            LossPolicy::Deny
        } else if self.allow.contains(&Condition::Losses) {
            LossPolicy::Allow
        } else {
            LossPolicy::Flag
        }
    }
}

/// What a job can allow or deny.
#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Condition {
    Losses,
}

#[derive(Debug, Deserialize)]
#[serde(untagged, expecting = "a path or a built-in name, or a list of paths")]
enum Inputs {
    One(PathBuf),
    Many(Vec<PathBuf>),
}

impl Inputs {
    fn paths(&self) -> &[PathBuf] {
        match self {
            Self::One(path) => std::slice::from_ref(path),
            Self::Many(paths) => paths,
        }
    }
}

fn one_or_many<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Vec<PathBuf>, D::Error> {
    Ok(Inputs::deserialize(deserializer)?.paths().into())
}

#[derive(Debug, Deserialize)]
#[serde(untagged, expecting = "the name of a package, or a list of them")]
enum Packages {
    One(String),
    Many(Vec<String>),
}

impl Project {
    /// The name of the file.
    pub const FILE_NAME: &str = "tenon.toml";

    /// Reads a settings file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        Ok(Self { path: path.into(), folder, ..read_settings(path)? })
    }

    /// Reads the nearest `tenon.toml` in or above the current folder, if there is one.
    pub fn find() -> Result<Option<Self>, Error> {
        let depth = std::env::current_dir().map_or(1, |folder| folder.ancestors().count());
        let mut folder = PathBuf::new();
        for _ in 0..depth {
            let path = folder.join(Self::FILE_NAME);
            if path.is_file() {
                return Self::open(path).map(Some);
            }
            folder.push("..");
        }
        Ok(None)
    }

    /// Looks for the schemas that the models import in this cache too.
    #[must_use]
    pub fn cache(self, cache: Cache) -> Self {
        Self { cache: Some(cache), ..self }
    }

    /// The settings for validating.
    pub fn validate(&self) -> ValidateSettings {
        ValidateSettings {
            schemas: self.validate.schemas.as_ref().map(|folder| self.folder.join(folder)),
            catalog: self.validate.catalog.iter().map(|file| self.folder.join(file)).collect(),
            ids: self.validate.ids.iter().map(|file| self.folder.join(file)).collect(),
            data: self.validate.data.as_ref().map(|folder| self.folder.join(folder)),
            ..self.validate.clone()
        }
    }

    /// Runs every job in memory. A `policy` that is given goes over that of each job.
    ///
    /// A file that an earlier build wrote in an output folder, and that no job makes any more, is left over.
    pub fn compile(&self, policy: Option<LossPolicy>) -> Result<Build, Error> {
        if self.jobs.is_empty() {
            let error = Diagnostic::error(&codes::SETTINGS, format!("{} has no jobs", Self::FILE_NAME));
            return Err(error.with_help("add a [[compile]] table with `model` and `output`").into());
        }
        let mut folders = IndexMap::<PathBuf, Output>::new();
        let mut has_flagged_losses = false;
        let mut add = |job: &Job| {
            let output = self.run(job)?;
            let losses = Losses::from_iter(output.warnings.clone());
            let policy = policy.unwrap_or(job.loss_policy());
            policy.check(&losses)?;
            has_flagged_losses |= policy.flags(&losses);
            let folder =
                self.folder.join(&job.output).components().filter(|part| part.as_os_str() != ".").collect();
            folders
                .entry(folder)
                .or_insert_with_key(|folder| Output::of_project(self.owner(folder)))
                .absorb(output)
        };
        let errors = self.jobs.iter().filter_map(|job| add(job).err());
        Error::check(errors.flat_map(|error: Error| error.diagnostics().to_vec()).collect())?;
        Ok(Build { outputs: folders.into_iter().collect(), has_flagged_losses })
    }

    fn loader(&self, job: &Job) -> Loader {
        let packages = match &job.package {
            Some(Packages::One(name)) => std::slice::from_ref(name),
            Some(Packages::Many(names)) => names,
            None => &[],
        };
        let mut loader = Loader::new();
        for input in job.model.iter().flat_map(Inputs::paths) {
            loader = loader.input_from(&self.folder, input);
        }
        for name in packages {
            loader = loader.package(name);
        }
        if let Some(configuration) = &job.shapechange {
            loader = loader.shapechange(self.folder.join(configuration));
        }
        for catalog in job.catalog.iter().flat_map(Inputs::paths) {
            loader = loader.catalog(self.folder.join(catalog));
        }
        for folder in job.path.iter().flat_map(Inputs::paths) {
            loader = loader.search_path(self.folder.join(folder));
        }
        if let Some(cache) = &self.cache {
            loader = loader.cache(cache.clone());
        }
        if let Some(name) = &job.xsd_rules {
            loader = loader.xsd_rules(name);
        }
        if let Some(data) = &job.data {
            loader = loader.data(self.folder.join(data));
        }
        loader
    }

    fn run(&self, job: &Job) -> Result<Output, Error> {
        if job.model.is_none() && job.shapechange.is_none() {
            let message = format!("the job for {} has no `model`", job.output.display());
            return Err(Diagnostic::error(&codes::SETTINGS, message).in_file(Self::FILE_NAME).into());
        }
        let loaded = self.loader(job).load()?;
        let mut emitter = Emitter::new()
            .targets(job.emit.as_deref().unwrap_or(&loaded.default_targets).iter().copied())
            .encoding(job.encoding)
            .json_encoding(job.json_encoding)
            .structure_only(job.structure_only)
            .express_per_package(job.express_per_package)
            .only(&job.only);
        if let Some(templates) = &job.templates {
            emitter = emitter.templates(self.folder.join(templates));
        }
        if let Some(data) = &job.data {
            emitter = emitter.data(self.folder.join(data));
        }
        let mut output = emitter.emit(&loaded.model)?;
        output.warnings.splice(..0, loaded.warnings);
        Ok(output.sparing(loaded.files))
    }

    /// Names the project by the way from an output folder to its settings, which is the same in every checkout.
    fn owner(&self, output: &Path) -> String {
        let [from, to] = [output, &self.path].map(absolute_parts);
        let shared = from.iter().zip(&to).take_while(|(one, other)| one == other).count();
        "../".repeat(from.len() - shared) + &to[shared..].join("/")
    }
}

/// The names along a path from the root, without `.` and `..`.
fn absolute_parts(path: &Path) -> Vec<String> {
    let mut parts = Vec::new();
    for part in std::env::current_dir().unwrap_or_default().join(path).components() {
        match part {
            Component::Normal(name) => parts.push(name.to_string_lossy().into_owned()),
            Component::ParentDir => _ = parts.pop(),
            Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
        }
    }
    parts
}
