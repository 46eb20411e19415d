//! `--deny losses`

use tenon_compiler::{Error, Losses};

#[derive(clap::Args)]
pub struct DenyArgs {
    /// Exit with 1, and leave no output, if input is lost that the output could hold
    #[arg(long, global = true, value_enum, value_name = "WHAT")]
    deny: Option<Denied>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Denied {
    Losses,
}

impl DenyArgs {
    pub fn denies_losses(&self) -> bool {
        self.deny == Some(Denied::Losses)
    }

    /// Fails if `losses` has what is denied.
    pub fn check(&self, losses: &Losses) -> Result<(), Error> {
        if self.denies_losses() { losses.deny() } else { Ok(()) }
    }
}
