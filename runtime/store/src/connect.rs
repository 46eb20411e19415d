//! Opens a connection. No message repeats the URL, which may hold a password.

use std::{env, time::Duration};

use percent_encoding::percent_decode_str;
use postgres::{Client, Config, config::SslMode, error::SqlState};
use tenon_compiler::{Diagnostic, Error};

use crate::{
    codes,
    failure::{self, Failure},
    tls::{self, Trust},
};

/// Takes out a parameter that the driver does not know, or not with all of libpq's values.
fn take(url: &mut String, name: &str) -> Option<String> {
    let key = format!("{name}=");
    let is_uri = url.contains("://");
    let (starts, separator): (&[char], _) = if is_uri { (&['?', '&'], '&') } else { (&[' '], ' ') };
    let start =
        url.match_indices(&key).map(|(at, _)| at).find(|&at| at == 0 || url[..at].ends_with(starts))?;
    let end = url[start..].find(separator).map_or(url.len(), |length| start + length + 1);
    let entry: String = url.drain(start..end).collect();
    let value = entry[key.len()..].trim_end_matches(separator);
    Some(if is_uri {
        percent_decode_str(value).decode_utf8_lossy().into()
    } else {
        value.trim_matches('\'').into()
    })
}

pub(crate) fn connect(url: &str) -> Result<Client, Error> {
    const TIMEOUT: Duration = Duration::from_secs(10);
    let mut url = url.to_owned();
    let mut setting = |name, variable| take(&mut url, name).or_else(|| env::var(variable).ok());
    let mode = setting("sslmode", "PGSSLMODE");
    let roots = setting("sslrootcert", "PGSSLROOTCERT");
    let malformed = || {
        let error = Diagnostic::error(&codes::DATABASE, "the URL of the database is malformed");
        error.with_help("it has the form postgresql://user:password@host:5432/database?sslmode=require")
    };
    let mut config: Config = url.trim_end_matches(['?', '&']).parse().map_err(|_| malformed())?;
    let (mode, trust) = match mode.as_deref() {
        Some("disable") => (SslMode::Disable, Trust::AnyServer),
        None | Some("allow" | "prefer") => (SslMode::Prefer, Trust::AnyServer),
        Some("require") if roots.is_none() => (SslMode::Require, Trust::AnyServer),
        Some("require" | "verify-ca" | "verify-full") => {
            (SslMode::Require, Trust::Authorities(roots.as_deref()))
        }
        Some(_) => return Err(malformed().into()),
    };
    config.ssl_mode(mode).application_name("tenon");
    if config.get_connect_timeout().is_none() {
        config.connect_timeout(TIMEOUT);
    }
    complete(&mut config).ok_or_else(malformed)?;
    let mut client = config.connect(tls::connector(trust)?).map_err(|error| refusal(&error))?;
    // Reals must come back exactly, and compiling a query over hundreds of tables takes longer than running it.
    client.batch_execute("SET extra_float_digits = 3; SET jit = off").map_err(Failure::from)?;
    Ok(client)
}

/// Takes what the URL leaves out from libpq's variables. None if PGPORT is no port.
fn complete(config: &mut Config) -> Option<()> {
    if config.get_hosts().is_empty() && config.get_hostaddrs().is_empty() {
        let local = if cfg!(target_os = "linux") { "/var/run/postgresql" } else { "localhost" };
        config.host(&env::var("PGHOST").unwrap_or(local.into()));
    }
    if let (None, Ok(password)) = (config.get_password(), env::var("PGPASSWORD")) {
        config.password(password);
    }
    if let (None, Ok(user)) = (config.get_user(), env::var("PGUSER")) {
        config.user(&user);
    }
    if let (None, Ok(name)) = (config.get_dbname(), env::var("PGDATABASE")) {
        config.dbname(&name);
    }
    if let ([], Ok(port)) = (config.get_ports(), env::var("PGPORT")) {
        config.port(port.parse().ok()?);
    }
    Some(())
}

fn refusal(error: &postgres::Error) -> Diagnostic {
    let reason = failure::reason(error);
    let help = match error.code() {
        Some(&SqlState::INVALID_CATALOG_NAME) => "make it with `createdb`",
        Some(_) => "check the user and the password in --url or DATABASE_URL",
        None if reason.contains("TLS") => {
            "check `sslmode` in the URL, and name the server's authority with `sslrootcert`"
        }
        None if reason.contains("password") => "give the password in the URL, or in PGPASSWORD",
        None => "check that the server is running, and the host and the port in --url or DATABASE_URL",
    };
    Diagnostic::error(&codes::DATABASE, format!("cannot connect to the database: {reason}")).with_help(help)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_parameter_is_taken_from_either_form() {
        for (url, value, rest) in [
            ("postgres://h/d?a=1&ca=x%20y&b=2", "x y", "postgres://h/d?a=1&b=2"),
            ("orca=1 ca='x' b=2", "x", "orca=1 b=2"),
        ] {
            let mut url = url.to_owned();
            assert_eq!((super::take(&mut url, "ca").as_deref(), url.as_str()), (Some(value), rest));
        }
    }
}
