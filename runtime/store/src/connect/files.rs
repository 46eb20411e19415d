//! libpq's files: services, passwords and certificates.

use std::{env, fs, path::PathBuf};

use tenon_base::Error;

use super::{
    parameters::{LOCAL_HOST, Parameters, Server, variable},
    syntax::Pairs,
    unusable,
};

/// A file of the user, by its names on Unix and on Windows.
pub(super) fn of_user(unix: &str, windows: &str) -> Option<PathBuf> {
    if cfg!(windows) {
        Some(PathBuf::from(variable("APPDATA")?).join("postgresql").join(windows))
    } else {
        Some(env::home_dir()?.join(unix))
    }
}

/// From the user's file, or else from the system's.
pub(super) fn service(name: &str) -> Result<Pairs, Error> {
    let of_user = variable("PGSERVICEFILE")
        .map(PathBuf::from)
        .or_else(|| of_user(".pg_service.conf", ".pg_service.conf"));
    let of_system = PathBuf::from(variable("PGSYSCONFDIR").unwrap_or("/etc/postgresql-common".into()))
        .join("pg_service.conf");
    let heading = format!("[{name}]");
    // A file that cannot be read has no service, which is the error below.
    for (path, text) in of_user
        .into_iter()
        .chain([of_system])
        .filter_map(|path| Some((path.clone(), fs::read_to_string(path).ok()?)))
    {
        let mut lines = text.lines().map(str::trim).zip(1..).skip_while(|(line, _)| *line != heading);
        if lines.next().is_none() {
            continue;
        }
        let settings = lines
            .take_while(|(line, _)| !line.starts_with('['))
            .filter(|(line, _)| !line.is_empty() && !line.starts_with('#'));
        let pair = |(line, number): (&str, usize)| match line.split_once('=') {
            Some((key, value)) => Ok((key.trim().into(), value.into())),
            None => Err(unusable(format!("line {number} of {} is no setting", path.display()))),
        };
        return settings.map(pair).collect();
    }
    Err(unusable(format!("no service file defines the service `{name}`")))
}

fn password_file(parameters: &Parameters) -> Option<PathBuf> {
    parameters.get("passfile").map(PathBuf::from).or_else(|| of_user(".pgpass", "pgpass.conf"))
}

/// Whether others may read it, so that it is not used.
#[cfg(unix)]
pub(super) fn is_password_file_open(parameters: &Parameters) -> bool {
    use std::os::unix::fs::PermissionsExt;
    let metadata = password_file(parameters).and_then(|path| path.metadata().ok());
    metadata.is_some_and(|metadata| metadata.permissions().mode() & 0o077 != 0)
}

#[cfg(not(unix))]
pub(super) fn is_password_file_open(_: &Parameters) -> bool {
    false
}

/// That of the first line that matches. Without one, the server says that it needs a password.
pub(super) fn password(parameters: &Parameters, server: &Server) -> Option<String> {
    if is_password_file_open(parameters) {
        return None;
    }
    let host = if server.host == LOCAL_HOST { "localhost" } else { &server.host };
    let wanted = [host, &server.port, parameters.get("dbname")?, parameters.get("user")?];
    let text = fs::read_to_string(password_file(parameters)?).ok()?;
    let mut entries = text.lines().filter(|line| !line.starts_with('#')).map(fields);
    let matches =
        |entry: &Vec<String>| entry.iter().zip(wanted).all(|(field, wanted)| field == "*" || field == wanted);
    entries.find(|entry| entry.len() > wanted.len() && matches(entry))?.into_iter().nth(wanted.len())
}

fn fields(line: &str) -> Vec<String> {
    let mut fields = Vec::new();
    let mut field = String::new();
    let mut characters = line.chars();
    while let Some(character) = characters.next() {
        match character {
            ':' => fields.push(std::mem::take(&mut field)),
            '\\' => field.extend(characters.next()),
            _ => field.push(character),
        }
    }
    fields.push(field);
    fields
}
