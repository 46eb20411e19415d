//! Takes sources through their reader and the linker to a model.

use tenon_base::{Diagnostic, Error};
use tenon_model::{
    Model,
    integrity::{self, Origins},
    rules::Program,
};

use super::stored_code::StoredCode;
use crate::{
    check::types,
    emit::Target,
    link::DataFiles,
    read::{Lints, express, ocl, read_uml, setup::Setup},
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
}

/// A model that further checks can still report on.
pub(super) struct Reading<'s> {
    pub model: Model,
    pub origins: Origins,
    pub findings: Findings<'s>,
    pub warnings: Vec<Diagnostic>,
    program: Result<Program, Error>,
}

impl<'s> Reading<'s> {
    /// The sources are all in one format. It needs a deep stack.
    pub fn new(
        sources: &'s [Source],
        data_files: &DataFiles,
        setup: &Setup,
        checks: Checks,
    ) -> Result<Self, Error> {
        let lints = match checks {
            Checks::Errors => Lints::Off,
            Checks::Conformance => Lints::On,
        };
        let mut findings = Findings::new(sources);
        let (mut parts, origins, programs) = if sources.iter().any(Source::is_uml) {
            let (parts, origins) = read_uml(sources, data_files.iso_types()?, setup, lints, &mut findings)?;
            (parts, origins, None)
        } else {
            let (mut parts, origins, programs) = express::read(sources, lints, &mut findings)?;
            data_files.apply(&mut parts)?;
            (parts, origins, Some(programs))
        };
        let unapplied_rules = data_files.apply_encoding(&mut parts)?;
        let model = match integrity::check(parts, &origins) {
            Ok(model) => model,
            Err(errors) => {
                findings.report_all(errors);
                return Err(Error::new(findings.take()));
            }
        };
        let mut warnings = Error::check(findings.take())?;
        warnings.extend(unapplied_rules);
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
        Ok(Self { model, origins, findings, warnings, program })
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
        })
    }
}
