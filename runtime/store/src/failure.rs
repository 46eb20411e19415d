//! Errors of the server as diagnostics that say what to do.

use std::{error::Error as _, io};

use postgres::error::SqlState;
use tenon_base::{Diagnostic, Error};

use crate::codes;

pub(crate) struct Failure(Error);

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(diagnostic.into())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Diagnostic::error(&codes::DATABASE, format!("the transfer to the database failed: {error}")).into()
    }
}

impl From<postgres::Error> for Failure {
    fn from(error: postgres::Error) -> Self {
        let diagnostic =
            Diagnostic::error(&codes::DATABASE, format!("the database refuses: {}", reason(&error)));
        let hint = error.as_db_error().and_then(|refusal| refusal.hint());
        let help = match error.code() {
            Some(&SqlState::INSUFFICIENT_PRIVILEGE) => hint.or(Some("connect as the owner of the database")),
            Some(&SqlState::T_R_SERIALIZATION_FAILURE | &SqlState::T_R_DEADLOCK_DETECTED) => {
                Some("nothing was changed; run the command again")
            }
            _ => hint,
        };
        match help {
            Some(help) => diagnostic.with_help(help).into(),
            None => diagnostic.into(),
        }
    }
}

/// Neither the server nor the driver repeats a password here.
pub(crate) fn reason(error: &postgres::Error) -> String {
    match (error.as_db_error(), error.source()) {
        (Some(refusal), _) => refusal.message().into(),
        (None, Some(cause)) => format!("{error}: {cause}"),
        (None, None) => error.to_string(),
    }
}
