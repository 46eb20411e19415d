//! libpq's parameters: from the URL, else from a service, else from the environment.

use std::{collections::BTreeMap, env};

use tenon_base::{Diagnostic, Error};

use super::{files, syntax, unusable};
use crate::codes;

/// Where Linux has the socket of a local server.
pub(super) const LOCAL_HOST: &str =
    if cfg!(target_os = "linux") { "/var/run/postgresql" } else { "localhost" };

#[derive(Clone, Copy)]
enum Support {
    /// This module or its neighbours apply it.
    Applied,
    /// The driver takes it, under this name.
    Driver(&'static str),
    /// Tenon behaves as these values say, and as no other does.
    Only(&'static [&'static str]),
    /// It changes nothing that Tenon sends or receives.
    Harmless,
}

/// Each keyword, with its environment variable where it has one.
const KEYWORDS: &[(&str, &str, Support)] = &[
    ("host", "PGHOST", Support::Applied),
    ("hostaddr", "PGHOSTADDR", Support::Applied),
    ("port", "PGPORT", Support::Applied),
    ("dbname", "PGDATABASE", Support::Driver("dbname")),
    ("user", "PGUSER", Support::Driver("user")),
    ("password", "PGPASSWORD", Support::Applied),
    ("passfile", "PGPASSFILE", Support::Applied),
    ("service", "PGSERVICE", Support::Applied),
    ("options", "PGOPTIONS", Support::Driver("options")),
    ("application_name", "PGAPPNAME", Support::Driver("application_name")),
    ("connect_timeout", "PGCONNECT_TIMEOUT", Support::Driver("connect_timeout")),
    ("target_session_attrs", "PGTARGETSESSIONATTRS", Support::Applied),
    ("channel_binding", "PGCHANNELBINDING", Support::Driver("channel_binding")),
    ("sslnegotiation", "PGSSLNEGOTIATION", Support::Applied),
    ("keepalives", "", Support::Driver("keepalives")),
    ("keepalives_idle", "", Support::Driver("keepalives_idle")),
    ("keepalives_interval", "", Support::Driver("keepalives_interval")),
    ("keepalives_count", "", Support::Driver("keepalives_retries")),
    ("keepalives_retries", "", Support::Driver("keepalives_retries")),
    ("tcp_user_timeout", "", Support::Driver("tcp_user_timeout")),
    ("load_balance_hosts", "PGLOADBALANCEHOSTS", Support::Harmless),
    ("sslmode", "PGSSLMODE", Support::Applied),
    ("sslrootcert", "PGSSLROOTCERT", Support::Applied),
    ("sslcert", "PGSSLCERT", Support::Applied),
    ("sslkey", "PGSSLKEY", Support::Applied),
    ("client_encoding", "", Support::Harmless),
    ("fallback_application_name", "", Support::Harmless),
    ("sslcompression", "", Support::Harmless),
    ("sslsni", "PGSSLSNI", Support::Only(&["1"])),
    ("sslcertmode", "PGSSLCERTMODE", Support::Only(&["allow"])),
    ("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION", Support::Only(&["TLSv1", "TLSv1.1", "TLSv1.2"])),
    ("ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION", Support::Only(&["TLSv1.3"])),
    ("gssencmode", "PGGSSENCMODE", Support::Only(&["disable", "prefer"])),
    ("sslcrl", "PGSSLCRL", Support::Applied),
    ("sslcrldir", "PGSSLCRLDIR", Support::Applied),
    ("sslpassword", "", Support::Only(&[])),
    ("requirepeer", "PGREQUIREPEER", Support::Only(&[])),
    ("require_auth", "PGREQUIREAUTH", Support::Only(&[])),
];

/// An empty value is the same as none.
pub(super) struct Parameters(BTreeMap<String, String>);

pub(super) struct Server {
    /// A name, an address or the folder of a socket.
    pub host: String,
    pub address: Option<String>,
    pub port: String,
}

impl Parameters {
    pub fn of(url: &str) -> Result<Self, Error> {
        let mut parameters =
            Self(syntax::parse(url)?.into_iter().filter(|(_, value)| !value.is_empty()).collect());
        if let Some(service) = parameters.get("service").map(String::from).or_else(|| variable("PGSERVICE")) {
            for (key, value) in files::service(&service)? {
                parameters.fall_back(&key, value);
            }
        }
        for (key, name, _) in KEYWORDS {
            if let Some(value) = variable(name) {
                parameters.fall_back(key, value);
            }
        }
        parameters.check()?;
        if parameters.get("user").is_none() {
            let user =
                whoami::username().map_err(|_| unusable("no user is named, and the system knows none"))?;
            parameters.fall_back("user", user);
        }
        parameters.fall_back("dbname", parameters.0["user"].clone());
        parameters.fall_back("application_name", "tenon".into());
        parameters.fall_back("connect_timeout", "10".into());
        Ok(parameters)
    }

    fn fall_back(&mut self, key: &str, value: String) {
        if !value.is_empty() {
            self.0.entry(key.into()).or_insert(value);
        }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    fn check(&self) -> Result<(), Error> {
        for (key, value) in &self.0 {
            match support(key) {
                Some(Support::Only(values)) if !values.contains(&&**value) => {
                    let with = if values.is_empty() { "" } else { " with this value" };
                    return Err(unusable(format!(
                        "Tenon does not support the connection parameter `{key}`{with}"
                    )));
                }
                Some(_) => {}
                None if self
                    .get("password")
                    .is_some_and(|password| key.contains(password) && password.len() > 3) =>
                {
                    return Err(syntax::malformed("it has an unknown parameter"));
                }
                None => {
                    let message = format!("Tenon does not support the connection parameter `{key}`");
                    let known = KEYWORDS.iter().map(|(key, ..)| *key);
                    return Err(Diagnostic::error(&codes::DATABASE, message).suggesting(key, known).into());
                }
            }
        }
        Ok(())
    }

    pub fn for_driver(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().filter_map(|(key, value)| match support(key)? {
            Support::Driver(name) => Some((name, &**value)),
            _ => None,
        })
    }

    /// One port stands for all hosts.
    pub fn servers(&self) -> Result<Vec<Server>, Error> {
        let [hosts, addresses, ports] = ["host", "hostaddr", "port"]
            .map(|key| self.get(key).map_or(Vec::new(), |list| list.split(',').collect()));
        let count = hosts.len().max(addresses.len()).max(1);
        if ![0, 1, count].contains(&ports.len())
            || ![&hosts, &addresses].iter().all(|list| [0, count].contains(&list.len()))
        {
            return Err(syntax::malformed("its hosts, addresses and ports differ in number"));
        }
        let server = |index: usize| {
            let entry = |list: &[&str]| {
                list.get(index)
                    .or(list.first())
                    .filter(|text| !text.is_empty())
                    .map(|&text| String::from(text))
            };
            Server {
                host: entry(&hosts).or(entry(&addresses)).unwrap_or(LOCAL_HOST.into()),
                address: entry(&addresses),
                port: entry(&ports).unwrap_or("5432".into()),
            }
        };
        Ok((0..count).map(server).collect())
    }
}

fn support(key: &str) -> Option<Support> {
    KEYWORDS.iter().find(|(known, ..)| *known == key).map(|&(_, _, support)| support)
}

pub(super) fn variable(name: &str) -> Option<String> {
    if name.is_empty() { None } else { env::var(name).ok().filter(|value| !value.is_empty()) }
}
