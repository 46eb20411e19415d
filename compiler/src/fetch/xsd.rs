//! Downloads an XSD with all that it imports and includes.

use std::{io::Write, net::IpAddr, path::PathBuf};

use fluent_uri::Uri;
use indexmap::IndexMap;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, Severity, codes},
    limits,
    output::Staged,
};

use super::download;
pub use crate::locate::is_address;
use crate::{
    cache::Cache,
    locate,
    read::xsd,
    source::{Language, Source, xml},
};

/// A schema in the cache, with those that it leads to.
#[derive(Debug)]
#[non_exhaustive]
pub struct FetchedSchemas {
    /// The file of the schema itself.
    pub path: PathBuf,
    /// How many files they are.
    pub count: usize,
    /// How many of those were downloaded now, and were not there already.
    pub new: usize,
    /// Each tells of a further schema that could not be had.
    pub warnings: Vec<Diagnostic>,
}

/// Puts the XSD at a web address into the cache, with all that it imports and includes, as far as they are not there.
pub fn schema_at(address: &str, cache: &Cache) -> Result<FetchedSchemas, Error> {
    let first = locate::joined(address, address)
        .ok_or_else(|| Diagnostic::error(&codes::USAGE, format!("`{address}` is no web address")))?;
    let mut fetched =
        FetchedSchemas { path: cache.schema_file(&first), count: 0, new: 0, warnings: Vec::new() };
    let mut addresses = IndexMap::from([(fetched.path.clone(), first.clone())]);
    let mut staged = Staged::new([]);
    let mut next = 0;
    while let Some((path, address)) =
        addresses.get_index(next).map(|(path, address)| (path.clone(), address.clone()))
    {
        next += 1;
        let kept = std::fs::read(&path).ok().and_then(|content| locations_in(&address, &content).ok());
        let locations = match kept.map_or_else(|| get(&address, &first), |locations| Ok((locations, None))) {
            Ok((locations, None)) => locations,
            Ok((locations, Some(content))) => {
                staged.add(&path, |out| out.write_all(&content))?;
                fetched.new += 1;
                locations
            }
            Err(error) if address == first => return Err(error.into()),
            Err(error) => {
                let loss = Loss::new(Fate::Lost, "schema", "it could not be downloaded").such_as(address);
                fetched.warnings.push(Diagnostic { severity: Severity::Warning, ..*error }.with_loss(loss));
                continue;
            }
        };
        fetched.count += 1;
        for further in locations.iter().filter_map(|location| locate::joined(&address, location)) {
            addresses.entry(cache.schema_file(&further)).or_insert(further);
        }
        if addresses.len() > limits::SCHEMA_FILES {
            let message = format!("{first} leads to more than {} files", limits::SCHEMA_FILES);
            return Err(Diagnostic::error(&codes::LIMIT, message).into());
        }
    }
    staged.commit()?;
    Ok(fetched)
}

/// The locations that a schema names, with its content if that has just been downloaded.
type Schema = (Vec<String>, Option<Vec<u8>>);

/// `first` is the address that the user has named.
fn get(address: &str, first: &str) -> Result<Schema, Box<Diagnostic>> {
    let failure = |reason: String| {
        Box::new(Diagnostic::error(&codes::IO, format!("cannot download {address}: {reason}")))
    };
    if host(address) != host(first) && is_private(&host(address)) {
        return Err(failure("a schema may lead to a private address only on its own host".into()));
    }
    let content = download(address).map_err(|error| failure(error.to_string()))?;
    Ok((locations_in(address, &content)?, Some(content)))
}

fn locations_in(address: &str, content: &[u8]) -> Result<Vec<String>, Box<Diagnostic>> {
    let refusal = || Box::new(Diagnostic::error(&codes::BAD_DOWNLOAD, format!("{address} is no XML Schema")));
    let source = Source::decode(address.into(), content).map_err(|_| refusal())?;
    if source.language() != Language::Xsd {
        return Err(refusal());
    }
    let tree = xml::parse(&source.text).map_err(|_| refusal())?;
    Ok(xsd::references(&tree).into_iter().filter_map(|reference| reference.location).collect())
}

fn host(address: &str) -> String {
    let authority = Uri::parse(address).ok().and_then(|address| address.authority());
    authority.map(|authority| authority.host().to_ascii_lowercase()).unwrap_or_default()
}

/// Whether a host is this machine or one of its network, by its very name.
fn is_private(host: &str) -> bool {
    match host.trim_matches(['[', ']']).parse::<IpAddr>().map(|address| address.to_canonical()) {
        Ok(IpAddr::V4(address)) => {
            address.is_loopback()
                || address.is_private()
                || address.is_link_local()
                || address.is_unspecified()
        }
        Ok(IpAddr::V6(address)) => {
            address.is_loopback() || address.is_unique_local() || address.is_unicast_link_local()
        }
        Err(_) => !host.contains('.') || host.ends_with(".localhost"),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn private_hosts_are_known_by_their_names() {
        for host in
            ["localhost", "intranet", "127.0.0.2", "10.1.2.3", "169.254.0.1", "[::1]", "[::ffff:10.0.0.1]"]
        {
            assert!(super::is_private(host), "{host}");
        }
        assert!(!super::is_private("schemas.opengis.net") && !super::is_private("192.0.2.1"));
    }
}
