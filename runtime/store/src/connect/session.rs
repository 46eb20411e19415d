//! libpq's `target_session_attrs`: which of several servers will do.

use postgres::Client;
use tenon_base::Error;

use super::{parameters::Parameters, syntax};
use crate::failure::Failure;

/// What a server has to be.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Any,
    ReadWrite,
    ReadOnly,
    Primary,
    Standby,
}

impl Wanted {
    /// Gives what is wanted in each round through the servers.
    pub fn rounds(parameters: &Parameters) -> Result<&'static [Self], Error> {
        Ok(match parameters.get("target_session_attrs").unwrap_or("any") {
            "any" => &[Self::Any],
            "read-write" => &[Self::ReadWrite],
            "read-only" => &[Self::ReadOnly],
            "primary" => &[Self::Primary],
            "standby" => &[Self::Standby],
            "prefer-standby" => &[Self::Standby, Self::Any],
            _ => return Err(syntax::malformed("`target_session_attrs` has an unknown value")),
        })
    }

    /// Says why the server will not do, if it will not.
    pub fn objection(self, client: &mut Client) -> Result<Option<&'static str>, Failure> {
        const IS_READ_ONLY: &str = "SELECT current_setting('transaction_read_only') = 'on'";
        const IS_STANDBY: &str = "SELECT pg_is_in_recovery()";
        let (question, wanted, objection) = match self {
            Self::Any => return Ok(None),
            Self::ReadWrite => (IS_READ_ONLY, false, "the session is read-only"),
            Self::ReadOnly => (IS_READ_ONLY, true, "the session is not read-only"),
            Self::Primary => (IS_STANDBY, false, "the server is a standby"),
            Self::Standby => (IS_STANDBY, true, "the server is no standby"),
        };
        let answer: bool = client.query_one(question, &[])?.get(0);
        Ok((answer != wanted).then_some(objection))
    }
}
