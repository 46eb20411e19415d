//! Takes sources through their reader and the linker to a model.

use std::path::PathBuf;

use tenon_base::{Diagnostic, Error};
use tenon_model::{
    Model,
    integrity::{self, Origins},
    rules::Program,
};

use super::{model_files, stored_code::StoredCode};
use crate::{
    check::types,
    emit::Target,
    link::DataFiles,
    locate::Locator,
    read::{
        Lints, express, ocl, read_uml,
        setup::Setup,
        xsd::{self, SchemaSet},
    },
    source::{Findings, Source},
};

/// What is looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Checks {
    /// What keeps the model from being compiled.
    Errors,
    /// That, likely mistakes, and breaches of the ISO standards.
    Conformance,
}

/// A model, and what was noticed on reading it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The model.
    pub model: Model,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
    /// What is written unless the user says otherwise. A ShapeChange configuration has its own targets.
    #[doc(hidden)]
    pub default_targets: Vec<Target>,
    /// Every file that it was read from, which no output may replace.
    #[doc(hidden)]
    pub files: Vec<PathBuf>,
}

/// The sources of a model, which are all in one language.
pub(super) enum Inputs<'a> {
    Express(Vec<Source>),
    /// The locator finds the schemas that the model builds on.
    Uml(Vec<Source>, &'a Locator),
    Xsd(SchemaSet),
}

impl Inputs<'_> {
    fn sources(&self) -> &[Source] {
        match self {
            Self::Express(sources) | Self::Uml(sources, _) => sources,
            Self::Xsd(set) => &set.sources,
        }
    }
}

/// A model that further checks can still report on.
pub(super) struct Reading<'s> {
    pub model: Model,
    pub origins: Origins,
    pub findings: Findings<'s>,
    pub warnings: Vec<Diagnostic>,
    schema_files: Vec<PathBuf>,
    program: Result<Program, Error>,
}

impl<'s> Reading<'s> {
    /// It needs a deep stack.
    pub fn new(
        inputs: &'s Inputs,
        data_files: &DataFiles,
        setup: &Setup,
        checks: Checks,
    ) -> Result<Self, Error> {
        let lints = match checks {
            Checks::Errors => Lints::Off,
            Checks::Conformance => Lints::On,
        };
        let mut findings = Findings::new(inputs.sources());
        let (mut parts, origins, programs) = match inputs {
            Inputs::Express(sources) => {
                let (mut parts, origins, programs) = express::read(sources, lints, &mut findings)?;
                data_files.apply(&mut parts)?;
                (parts, origins, Some(programs))
            }
            Inputs::Uml(sources, _) => {
                let (parts, origins) =
                    read_uml(sources, data_files.iso_types()?, setup, lints, &mut findings)?;
                (parts, origins, None)
            }
            Inputs::Xsd(set) => {
                let (parts, origins) = xsd::read(set, data_files.iso_types()?, &mut findings)?;
                (parts, origins, None)
            }
        };
        let mut further_warnings = data_files.apply_encoding(&mut parts)?;
        let mut schema_files = Vec::new();
        match inputs {
            Inputs::Uml(sources, locator) if parts.profile.states_encoding => {
                let wanted = xsd::wanted_by(&parts);
                let set =
                    SchemaSet::of_imports(wanted, sources[0].location.as_ref(), locator, &model_files::read)?;
                let mut of_set = Findings::new(&set.sources);
                xsd::add_published(&mut parts, &set, &mut of_set)?;
                further_warnings.extend(of_set.take());
                schema_files.extend(set.paths().map(PathBuf::from));
            }
            Inputs::Xsd(set) => schema_files.extend(set.paths().map(PathBuf::from)),
            Inputs::Express(_) | Inputs::Uml(..) => {}
        }
        let model = match integrity::check(parts, &origins) {
            Ok(model) => model,
            Err(errors) => {
                findings.report_all(errors);
                return Err(Error::new(findings.take()));
            }
        };
        // A breach of the standards leaves a model that can be checked further.
        let (breaches, others): (Vec<_>, Vec<_>) =
            findings.take().into_iter().partition(|finding| finding.code.category == "conformance");
        let mut warnings = Error::check(others)?;
        warnings.extend(breaches);
        warnings.extend(further_warnings);
        let program = if let Some(programs) = programs {
            types::declarations::check(&model, &origins, &mut findings);
            if let Some(located) = &programs.located {
                types::check(&model, located, &origins, &mut findings);
            }
            Ok(programs.plain)
        } else if let Some(code) = StoredCode::resolve(&model, lints) {
            types::declarations::check(&model, &origins, &mut findings);
            code.report(&model, &origins, &mut findings);
            code.program
        } else {
            Ok(Program::default())
        };
        Ok(Self { model, origins, findings, warnings, schema_files, program })
    }

    /// Resolves the invariants, to which documents in OCL may have added, and gives the model its program.
    pub fn finish(mut self) -> Result<Loaded, Error> {
        let program = self.program.map(|program| ocl::with_invariants(program, &self.model));
        self.model.set_program(program);
        self.warnings.extend(self.findings.take());
        Ok(Loaded {
            model: self.model,
            warnings: Error::check(self.warnings)?,
            default_targets: Target::DEFAULT.to_vec(),
            files: self.schema_files,
        })
    }
}
