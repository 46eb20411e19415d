//! Opens a connection as libpq does. No message repeats the URL, which may hold a password.

mod files;
mod parameters;
mod revocation;
mod session;
mod syntax;
mod tls;

use std::error::Error as _;

use postgres::{
    Client, Config,
    config::{SslMode, SslNegotiation},
    error::SqlState,
};
use tenon_base::{Diagnostic, Error};

use crate::{
    codes,
    failure::{self, Failure},
};
use parameters::{Parameters, Server};
use session::Wanted;

fn unusable(message: impl Into<String>) -> Error {
    Diagnostic::error(&codes::DATABASE, message).into()
}

/// Tries each server in turn, and tells of the last that refuses.
pub(crate) fn connect(url: &str) -> Result<Client, Error> {
    let parameters = Parameters::of(url)?;
    let mut refusal = unusable("no server is named");
    let servers = parameters.servers()?;
    for wanted in Wanted::rounds(&parameters)? {
        for server in &servers {
            let mut client = match to_server(&parameters, server)? {
                Ok(client) => client,
                Err(error) => {
                    refusal = error;
                    continue;
                }
            };
            if let Some(objection) = wanted.objection(&mut client)? {
                refusal = unusable(format!("no server is as `target_session_attrs` asks: {objection}"));
                continue;
            }
            // Reals must come back exactly, and compiling a query over hundreds of tables takes longer than running it.
            client.batch_execute("SET extra_float_digits = 3; SET jit = off").map_err(Failure::from)?;
            return Ok(client);
        }
    }
    Err(refusal)
}

/// Tries with and without TLS, as far as `sslmode` allows. The inner error is the server's, and leaves others to try.
fn to_server(parameters: &Parameters, server: &Server) -> Result<Result<Client, Error>, Error> {
    let (modes, connector) = tls::connector(parameters, server)?;
    let mut refusals: Vec<Diagnostic> = Vec::new();
    for &mode in modes {
        let error = match config(parameters, server, mode)?.connect(connector.clone()) {
            Ok(client) => return Ok(Ok(client)),
            Err(error) => error,
        };
        let refusal = explained(&error, parameters);
        if !refusals.contains(&refusal) {
            refusals.push(refusal);
        }
        if !is_about_encryption(&error) {
            break;
        }
    }
    Ok(Err(Error::new(refusals)))
}

/// Whether the other way might be let in. A wrong password is not sent again, least of all in the clear.
fn is_about_encryption(error: &postgres::Error) -> bool {
    let cause = error.source().and_then(|cause| cause.downcast_ref::<std::io::Error>()?.get_ref());
    error.code() == Some(&SqlState::INVALID_AUTHORIZATION_SPECIFICATION)
        || cause.is_some_and(|cause| cause.is::<rustls::Error>())
}

fn config(parameters: &Parameters, server: &Server, mode: SslMode) -> Result<Config, Error> {
    let mut settings = vec![("host", &*server.host), ("port", &server.port)];
    if let Some(address) = &server.address {
        settings.push(("hostaddr", address));
    }
    settings.extend(parameters.for_driver());
    let quoted =
        |(key, value): (&str, &str)| format!("{key}='{}'", value.replace('\\', r"\\").replace('\'', r"\'"));
    let mut config: Config = Vec::from_iter(settings.into_iter().map(quoted))
        .join(" ")
        .parse()
        .map_err(|error| syntax::malformed(&failure::reason(&error)))?;
    config.ssl_mode(mode);
    if tls::is_direct(parameters)? {
        config.ssl_negotiation(SslNegotiation::Direct);
    }
    if let Some(password) =
        parameters.get("password").map(String::from).or_else(|| files::password(parameters, server))
    {
        config.password(password);
    }
    Ok(config)
}

fn explained(error: &postgres::Error, parameters: &Parameters) -> Diagnostic {
    let reason = failure::reason(error);
    let help = match error.code() {
        Some(&SqlState::INVALID_CATALOG_NAME) => "make it with `createdb`",
        Some(_) if reason.contains("certificate") => {
            "name your certificate and its key with `sslcert` and `sslkey`"
        }
        Some(_) => "check the user and the password in --url or DATABASE_URL",
        None if reason.contains("Revo") => {
            "the server's certificate is revoked, or root.crl has no current list of its issuer"
        }
        None if reason.contains("TLS") => {
            "check `sslmode` in the URL, and name the server's authority with `sslrootcert`"
        }
        None if reason.contains("password") && files::is_password_file_open(parameters) => {
            "the password file is not used while others may read it; run `chmod 0600` on it"
        }
        None if reason.contains("password") => "give the password in the URL, in PGPASSWORD or in ~/.pgpass",
        None => "check that the server is running, and the host and the port in --url or DATABASE_URL",
    };
    Diagnostic::error(&codes::DATABASE, format!("cannot connect to the database: {reason}")).with_help(help)
}
