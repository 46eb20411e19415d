//! `--allow losses` and `--deny losses`

use std::process::ExitCode;

use tenon_base::{Error, LossPolicy, Losses};

use crate::report;

#[derive(clap::Args)]
pub struct LossArgs {
    /// Exit with 0, and not with 3, if input is lost that the output could hold
    #[arg(long, global = true, value_enum, value_name = "WHAT")]
    allow: Option<Condition>,

    /// Exit with 1, and leave no output, if input is lost that the output could hold
    #[arg(long, global = true, value_enum, value_name = "WHAT")]
    deny: Option<Condition>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Condition {
    Losses,
}

impl LossArgs {
    /// The policy that an option asks for, if one does. To deny goes over to allow.
    pub fn stated(&self) -> Option<LossPolicy> {
        match (self.deny, self.allow) {
            (Some(Condition::Losses), _) => Some(LossPolicy::Deny),
            (None, Some(Condition::Losses)) => Some(LossPolicy::Allow),
            (None, None) => None,
        }
    }

    pub fn policy(&self) -> LossPolicy {
        self.stated().unwrap_or_default()
    }

    /// Fails if `losses` has what is denied.
    pub fn check(&self, losses: &Losses) -> Result<(), Error> {
        self.policy().check(losses)
    }

    /// The status of a run that has done its work with these losses.
    pub fn status(&self, losses: &Losses) -> ExitCode {
        if self.policy().flags(losses) { report::not_whole() } else { ExitCode::SUCCESS }
    }
}
