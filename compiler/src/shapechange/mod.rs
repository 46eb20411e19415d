//! Reads a ShapeChange configuration into a setup for the reader, and settings for the GML encoding.
//!
//! The model then holds all that these do to it. What has no effect is a warning by name.

mod entry_checks;
mod input;
mod java_patterns;
mod map_entries;
mod paths;
mod section;
mod standard;
mod targets;
mod tree;
mod xsd_target;

use std::path::{Path, PathBuf};

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, codes},
    limits,
};

use crate::{
    emit::Target,
    link::{DataFiles, EncodingSettings, read_data},
    read::setup::Setup,
};
use map_entries::MapEntry;
use section::Entry;
use standard::StandardFiles;
use tree::Element;
use tree::Files;

pub(crate) struct Configuration {
    /// The file itself, and those that it includes.
    pub files: Vec<PathBuf>,
    /// The model's file, or else the error for a run that names no other.
    pub input: Result<PathBuf, Box<Diagnostic>>,
    /// The warning for a model's file that is only found by its name.
    pub input_guess: Option<Diagnostic>,
    pub setup: Setup,
    pub encoding: EncodingSettings,
    /// Those of its targets that Tenon writes.
    pub targets: Vec<Target>,
    pub warnings: Vec<Diagnostic>,
}

struct Reader<'c> {
    files: &'c Files,
    standard_files: &'c StandardFiles,
    findings: Vec<Diagnostic>,
    input_guess: Option<Diagnostic>,
    setup: Setup,
    encoding: EncodingSettings,
    /// The element that names the default rule set.
    default_set_element: Option<&'c Element>,
    /// The default set of the configuration, where the user has named another.
    replaced_set: Option<String>,
    map_entries: Vec<MapEntry<'c>>,
    property_entries: Vec<&'c Element>,
    targets: Vec<Target>,
}

impl Configuration {
    /// A rule set that `data_files` name takes the place of the configuration's.
    pub fn read(path: &Path, data_files: &DataFiles) -> Result<Self, Error> {
        limits::with_deep_stack(|| {
            let mut files = Files::default();
            let root = files.read(path)?;
            let standard_files = read_data(standard::DATA_FILE, data_files.folder.as_deref())?;
            let reader = Reader {
                files: &files,
                standard_files: &standard_files,
                findings: files.warnings.clone(),
                input_guess: None,
                setup: Setup::default(),
                encoding: EncodingSettings::default(),
                default_set_element: None,
                replaced_set: None,
                map_entries: Vec::new(),
                property_entries: Vec::new(),
                targets: Vec::new(),
            };
            reader.read(&root, path, data_files)
        })
    }
}

/// What the root element holds.
#[derive(Default)]
struct Processes<'c> {
    input: Option<&'c Element>,
    transformers: Vec<&'c Element>,
    targets: Vec<&'c Element>,
}

impl<'c> Reader<'c> {
    fn read(
        mut self,
        root: &'c Element,
        path: &Path,
        data_files: &DataFiles,
    ) -> Result<Configuration, Error> {
        let fault = |message| self.files.locate(Diagnostic::error(&codes::SETTINGS, message), root);
        if root.name != "ShapeChangeConfiguration" {
            return Err(fault("this is no ShapeChange configuration").into());
        }
        let no_input = fault("this configuration has no `input`");
        let processes = self.processes(root);
        let mut input = self.section(processes.input.ok_or(no_input)?);
        let input_file = self.input_file(&mut input, path);
        let filter = self.schema_filter(&mut input).unwrap_or_else(|| self.every_schema(input.element));
        let id_parameter = input.take("id");
        let input_id = tree::attribute(input.element, "id").or(id_parameter).unwrap_or("INPUT");
        self.check_processes(&processes, input_id);
        self.read_input(input);
        self.read_targets(&processes.targets, &processes.transformers, filter);
        if data_files.encoding.default_set.is_some() {
            self.replaced_set = self.encoding.default_set.take();
            self.encoding.default_set.clone_from(&data_files.encoding.default_set);
            self.encoding.overrides_tags = true;
            self.default_set_element = None;
        }
        self.check_limits(root)?;
        self.resolve_type_maps(data_files)?;
        Ok(Configuration {
            files: self.files.paths.clone(),
            input: input_file,
            input_guess: self.input_guess,
            setup: self.setup,
            encoding: self.encoding,
            targets: self.targets,
            warnings: Error::check(self.findings)?,
        })
    }

    fn processes(&mut self, root: &'c Element) -> Processes<'c> {
        let mut processes = Processes::default();
        let section = self.section(root);
        for entry in &section.entries {
            match *entry {
                Entry::Standard(_, include) => self.unknown_element(include),
                Entry::Stated(element) => match element.name.as_str() {
                    "input" if processes.input.is_none() => processes.input = Some(element),
                    "Transformer" => processes.transformers.push(element),
                    name if name.starts_with("Target") => processes.targets.push(element),
                    "validators" => self.not_applied(Fate::Lost, "element", &element.name, element),
                    // These are about how ShapeChange runs.
                    "log" | "dialog" => {}
                    _ => self.unknown_element(element),
                },
            }
        }
        self.finish(&section);
        processes
    }

    fn check_limits(&self, root: &Element) -> Result<(), Error> {
        let counts = [
            (self.encoding.sets.len(), limits::RULE_SETS, "encoding rules"),
            (self.map_entries.len() + self.property_entries.len(), limits::MAP_ENTRIES, "map entries"),
        ];
        for (count, most, what) in counts {
            if count > most {
                let message = format!("a configuration may have at most {most} {what}, and this has {count}");
                return Err(self.files.locate(Diagnostic::error(&codes::LIMIT, message), root).into());
            }
        }
        Ok(())
    }

    fn resolve_type_maps(&mut self, data_files: &DataFiles) -> Result<(), Error> {
        let catalogue = data_files.iso_types()?;
        let configured = DataFiles { encoding: self.encoding.clone(), ..data_files.clone() };
        let rule_sets = configured.rule_sets()?;
        let lineages = rule_sets.lineages();
        self.check_entry_sets(&lineages);
        for element in std::mem::take(&mut self.property_entries) {
            self.read_property_map(element, &catalogue);
        }
        let mut maps = self.type_maps(&catalogue);
        maps.lineages = lineages;
        maps.default_set = self.encoding.default_set.as_deref().unwrap_or_default().to_ascii_lowercase();
        if let Some((name, element)) = self.encoding.default_set.as_ref().zip(self.default_set_element)
            && let Some(fault) = rule_sets.fault_of(name)
        {
            self.error(fault, element);
        }
        maps.overrides_tags = self.encoding.overrides_tags;
        self.setup.type_maps = maps;
        Ok(())
    }
}
