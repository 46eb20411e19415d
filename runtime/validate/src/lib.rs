//! Checks instance files against their schema: syntax, header, structure and every rule. IFC can also be
//! checked against IDS, and against the normative rules of buildingSMART's validation service.
//!
//! ```no_run
//! let validator = tenon_validate::Validator::new().schemas("schemas");
//! for finding in validator.validate("house.ifc".as_ref())?.findings {
//!     println!("{finding}");
//! }
//! # Ok::<(), tenon_compiler::Error>(())
//! ```

mod check;
mod class;
pub mod codes;
mod document;
mod eval;
mod findings;
mod ids;
mod ifc;
mod library;
pub mod limits;
mod normative;
mod policy;
mod population;
pub mod reports;
mod requirements;
mod schema;
mod types;

use std::{
    path::{Path, PathBuf},
    sync::{Mutex, OnceLock, PoisonError},
};

use rayon::{ThreadPool, ThreadPoolBuilder};
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Losses, Severity},
};
use tenon_compiler::{Cache, Loader};
use tenon_formats::{Input, Kind, codes as reading, gml};
use tenon_scene::Scene;

use crate::{
    findings::{Collector, Observer, Outlet, Stage},
    library::Library,
    policy::{Policy, Verdict},
    population::Population,
    requirements::Requirements,
    schema::Schema,
};
pub use crate::{
    findings::{Rank, Unlisted},
    ids::SpecificationResult,
};

/// What validating one file found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Report {
    /// The findings, in the order of the file.
    pub findings: Vec<Diagnostic>,
    /// The findings beyond [`Validator::most_listed`], which were only counted.
    pub unlisted: Vec<Unlisted>,
    /// How many more there were, that are allowed.
    pub allowed: usize,
    /// The schema that it was checked against; none if it could not be read.
    pub schema: Option<String>,
    /// How many instances it has.
    pub instances: usize,
    /// Whether the schema's rules were at hand. Its ranges and lists of values always are.
    pub has_checked_rules: bool,
    /// How it stands to each specification of the IDS files that were given.
    pub specifications: Vec<SpecificationResult>,
}

impl Report {
    /// The report of a file that could not be checked, for these reasons.
    pub fn unchecked(findings: &[Diagnostic]) -> Self {
        Self {
            findings: findings.to_vec(),
            unlisted: Vec::new(),
            allowed: 0,
            schema: None,
            instances: 0,
            has_checked_rules: false,
            specifications: Vec::new(),
        }
    }

    /// Gives the report of a file that has been checked, as yet without its findings.
    fn new(schema: &Schema, instances: usize) -> Self {
        Self {
            schema: Some(schema.model.name().into()),
            instances,
            has_checked_rules: schema.has_rules,
            ..Self::unchecked(&[])
        }
    }

    /// How many findings of a severity there are, listed or not.
    pub fn count(&self, severity: Severity) -> usize {
        let unlisted = self.unlisted.iter().filter(|unlisted| unlisted.example.severity == severity);
        self.findings.iter().filter(|finding| finding.severity == severity).count()
            + unlisted.map(|unlisted| unlisted.count).sum::<usize>()
    }

    /// Fails unless the file is at fault.
    fn of_unread(error: Error) -> Result<Self, Error> {
        if error.blames_input() { Ok(Self::unchecked(error.diagnostics())) } else { Err(error) }
    }

    /// The account of what the findings say was not checked, or was guessed in reading.
    ///
    /// A file without errors has passed only if this [is whole](Losses::is_whole).
    pub fn losses(&self) -> Losses {
        let all = self.findings.iter().chain(self.unlisted.iter().map(|unlisted| &unlisted.example));
        all.filter(|finding| finding.loss.is_some()).cloned().collect()
    }
}

/// Says how to validate, and validates. It loads each schema once.
#[derive(Default)]
pub struct Validator {
    library: Library,
    policy: Policy,
    ids_paths: Vec<PathBuf>,
    is_normative: bool,
    most_listed: Option<usize>,
    data: Option<PathBuf>,
    requirements: OnceLock<Result<Requirements, Error>>,
    /// The versions of IFC that an IDS is written for, where the file is of another.
    built_in: Library,
    threads: OnceLock<Result<ThreadPool, Error>>,
}

impl Validator {
    /// A validator that has the built-in IFC models, and so no rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Checks every file against this model, whichever schema it names.
    #[must_use]
    pub fn schema(mut self, model: Loader) -> Self {
        self.library.given = Some(model);
        self.library.forget();
        self
    }

    /// Looks for the schema that a file names among the EXPRESS files of this folder.
    #[must_use]
    pub fn schemas(mut self, folder: impl Into<PathBuf>) -> Self {
        self.library.folder = Some(folder.into());
        self.library.forget();
        self
    }

    /// Looks for XSD files in this OASIS XML catalogue: those that a document names, and those that a model imports.
    #[must_use]
    pub fn catalog(mut self, path: impl Into<PathBuf>) -> Self {
        self.library.catalogs.push(path.into());
        self.library.forget();
        self
    }

    /// Takes the rules of a built-in model and XSD files from this cache, once they have been fetched.
    #[must_use]
    pub fn cache(mut self, cache: Cache) -> Self {
        self.library.cache = Some(cache);
        self.library.forget();
        self
    }

    /// Also checks against the specifications of an IDS file. It may be called for several.
    #[must_use]
    pub fn ids(mut self, path: impl Into<PathBuf>) -> Self {
        self.ids_paths.push(path.into());
        self.requirements.take();
        self
    }

    /// Also checks the normative rules, and the standard property and quantity sets.
    #[must_use]
    pub fn normative(mut self, yes: bool) -> Self {
        self.is_normative = yes;
        self.requirements.take();
        self
    }

    /// Adds the rules of the `normative.toml` in this folder to the normative rules.
    #[must_use]
    pub fn data(mut self, folder: impl Into<PathBuf>) -> Self {
        self.data = Some(folder.into());
        self.requirements.take();
        self
    }

    /// Makes errors of illegal but readable spellings, of rules that could not be evaluated, and of an empty model.
    #[must_use]
    pub fn strict(mut self, yes: bool) -> Self {
        self.policy.is_strict = yes;
        self
    }

    /// Lists only the first findings of each code and rule, and counts the others, so that they take no memory.
    #[must_use]
    pub fn most_listed(mut self, count: usize) -> Self {
        self.most_listed = Some(count.max(1));
        self
    }

    /// Leaves out the findings of a code, a rule such as `IfcRoot.UR1` or `SPS002`, an attribute, a
    /// specification, or all rules of an entity or of a family such as `SPS`.
    #[must_use]
    pub fn allow(mut self, name: impl Into<String>) -> Self {
        self.policy.add(name.into(), Verdict::Allow);
        self
    }

    /// Makes such findings errors. Of this and [`Validator::allow`], the later call counts.
    ///
    /// The name `losses` stands for every finding that tells of something lost, such as a rule that was
    /// not evaluated. Allowing it leaves no finding out.
    #[must_use]
    pub fn deny(mut self, name: impl Into<String>) -> Self {
        self.policy.add(name.into(), Verdict::Deny);
        self
    }

    /// Validates a file in ISO 10303-21 or GML. It fails only if the file, its schema or its rules cannot be had.
    pub fn validate(&self, path: &Path) -> Result<Report, Error> {
        self.validate_input(&Input::new(path))
    }

    /// Validates an input that has been opened already, as a pipe can be only once.
    #[doc(hidden)]
    pub fn validate_input(&self, input: &Input) -> Result<Report, Error> {
        self.run(input, &|_, _| {})
    }

    /// Validates a file, and shows `observer` each finding as it is made, listed or not.
    ///
    /// Findings come on any thread, and their ranks give their order. If the report has no schema, the file could not be
    /// read to its end, and the findings of the report take the place of those.
    pub fn validate_observed(
        &self,
        path: &Path,
        observer: &(dyn Fn(Rank, &Diagnostic) + Sync),
    ) -> Result<Report, Error> {
        self.run(&Input::new(path), observer)
    }

    fn run(&self, input: &Input, observer: Observer) -> Result<Report, Error> {
        let requirements = self.requirements()?;
        let collector = Collector {
            file: input.name(),
            has_lines: !input.kind().has_records(),
            policy: &self.policy,
            requirements,
            most_listed: self.most_listed.unwrap_or(usize::MAX),
            observer,
            tally: Mutex::default(),
        };
        let outlet = Outlet::new(&collector);
        let mut last = outlet.feed(Stage::Last, 0);
        let for_documents =
            if input.kind() == Kind::Exchange { None } else { self.library.for_document(input)? };
        let mut report = match for_documents {
            Some(schema) => {
                last.extend(requirements.refusal());
                self.threads()?
                    .install(|| document::check(input, &schema, outlet))
                    .or_else(Report::of_unread)?
            }
            None => self.read_and_check(input, requirements, outlet)?,
        };
        // Nothing else was checked, so allowing these would pass any file.
        let Some(schema) = &report.schema else { return Ok(report) };
        if !report.has_checked_rules {
            last.extend([self.library.missing_rules(schema)]);
        }
        let tally = collector.tally.into_inner().unwrap_or_else(PoisonError::into_inner);
        report.allowed = tally.allowed;
        (report.findings, report.unlisted) = tally.into_findings();
        Ok(report)
    }

    fn requirements(&self) -> Result<&Requirements, Error> {
        let load = || {
            if let Some(folder) = &self.data {
                folder.read_dir().map_err(|error| Diagnostic::io("read", folder, &error))?;
            }
            // Without a model to read, the folder can only be meant for its rules.
            if let Some(folder) =
                self.data.as_ref().filter(|_| self.is_normative && self.library.given.is_none())
            {
                let rules = folder.join(normative::FILE);
                rules.metadata().map_err(|error| Diagnostic::io("read", &rules, &error))?;
            }
            Requirements::load(&self.ids_paths, self.is_normative, self.data.as_deref())
        };
        self.requirements.get_or_init(load).as_ref().map_err(Error::clone)
    }

    fn read_and_check(
        &self,
        input: &Input,
        requirements: &Requirements,
        outlet: Outlet,
    ) -> Result<Report, Error> {
        let mut schema = Ok(None);
        let mut choose = |named: &str| {
            schema = self.library.find(named);
            schema.as_ref().ok()?.clone()
        };
        let instances = std::thread::scope(|scope| {
            if input.kind() != Kind::Exchange {
                return tenon_scene::read(input, Some(&gml::schema_of(input, choose)?.model));
            }
            // The schema is loaded while the file is read.
            // Whatever fails here fails again in the reading below, which reports it.
            scope.spawn(|| Some(self.library.find(input.peek_header()?.schema()?)));
            input.salvage_exchange(|named| choose(named).map(|schema| schema.dictionary.clone()))
        });
        match (instances.map(Scene::new), schema?) {
            (Ok(scene), Some(schema)) => self.check(&scene, &schema, requirements, outlet),
            (Ok(scene), None) => Ok(Report::unchecked(scene.losses().warnings())),
            (Err(error), _) => Report::of_unread(error),
        }
    }

    fn check(
        &self,
        scene: &Scene,
        schema: &Schema,
        requirements: &Requirements,
        outlet: Outlet,
    ) -> Result<Report, Error> {
        let store = scene.store();
        let mut first = outlet.feed(Stage::Reading, 0);
        // The reader lists only the first of these, and the check finds them all.
        let is_checked_again =
            [reading::UNKNOWN_ENTITY, reading::ATTRIBUTE_COUNT, reading::DANGLING_REFERENCE];
        first.extend(
            scene
                .losses()
                .warnings()
                .iter()
                .filter(|finding| !is_checked_again.contains(finding.code))
                .cloned(),
        );
        first.extend(check::header::check(store.header()));
        let population = Population::new(schema, store);
        let ((), (beyond_schema, specifications)) = self.threads()?.join(
            || check::all(&population, outlet),
            || requirements.check(scene, &population, &self.built_in),
        );
        let mut feed = outlet.feed(Stage::Requirements, 0);
        feed.extend(beyond_schema);
        feed.extend(schema.of_loading.clone());
        if store.is_empty() {
            feed.extend([Diagnostic::warning(&codes::NO_INSTANCES, "the file has no instance")]);
        }
        feed.extend(requirements.idle_rules());
        feed.extend(self.policy.denied().filter_map(|name| requirements.idle_denial(name, schema)));
        Ok(Report { specifications, ..Report::new(schema, store.len()) })
    }

    fn threads(&self) -> Result<&ThreadPool, Error> {
        let start = || {
            ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES).build().map_err(|error| {
                Diagnostic::error(
                    &tenon_base::diagnostic::codes::IO,
                    format!("cannot start threads: {error}"),
                )
                .into()
            })
        };
        self.threads.get_or_init(start).as_ref().map_err(Error::clone)
    }
}
