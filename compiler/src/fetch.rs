//! Downloads published schemas into a [`Cache`]. Nothing else in Tenon asks a web server.

use std::{
    io::Write,
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{codes, count},
    limits,
    output::Staged,
};
use ureq::{
    Agent,
    tls::{Certificate, RootCerts, TlsConfig},
};

use crate::{cache::Cache, diff::Diff, load::Loader, source::Source};

/// A server that takes longer than this to answer is given up.
const ANSWER_TIME: Duration = Duration::from_secs(30);
/// This is enough for a schema over a slow line.
const WHOLE_TIME: Duration = Duration::from_secs(600);

/// A schema in the cache.
#[derive(Debug)]
#[non_exhaustive]
pub struct Fetched {
    /// Its file.
    pub path: PathBuf,
    /// Whether it was downloaded now, and was not there already.
    pub is_new: bool,
}

/// Puts the published EXPRESS file of a built-in model, such as `ifc4`, into the cache, unless it is there.
///
/// `from` is another address of the file. One that ends in `/` is a folder that has it under its published name.
/// The file is kept only if it has rules, and the structure of the built-in model.
pub fn rules_of(built_in: &str, from: Option<&str>, cache: &Cache) -> Result<Fetched, Error> {
    let Some(published) = tenon_models::address_of_rules(built_in) else {
        return Err(Diagnostic::error(&codes::USAGE, format!("`{built_in}` has no published rules")).into());
    };
    let path = cache.express_file(built_in);
    if std::fs::read(&path).is_ok_and(|kept| check(built_in, &path.display().to_string(), &kept).is_ok()) {
        return Ok(Fetched { path, is_new: false });
    }
    let address = match from {
        Some(folder) if folder.ends_with('/') => {
            format!("{folder}{}", Path::new(published).file_name().unwrap_or_default().display())
        }
        _ => from.unwrap_or(published).to_owned(),
    };
    let content = download(&address).map_err(|error| {
        Diagnostic::error(&codes::IO, format!("cannot download {address}: {error}")).with_help(
            "name another address with --from, or get the file by hand and name its folder with --schemas",
        )
    })?;
    check(built_in, &address, &content)?;
    let mut staged = Staged::new([]);
    staged.add(&path, |out| out.write_all(&content))?;
    staged.commit()?;
    Ok(Fetched { path, is_new: true })
}

fn download(address: &str) -> Result<Vec<u8>, ureq::Error> {
    let authorities = rustls_native_certs::load_native_certs().certs;
    let authorities = authorities.iter().map(|certificate| Certificate::from_der(certificate).to_owned());
    #[allow(deprecated, reason = "the provider with post-quantum algorithms takes minutes to build")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let tls = TlsConfig::builder().unversioned_rustls_crypto_provider(provider);
    let config = Agent::config_builder()
        .tls_config(tls.root_certs(RootCerts::from(authorities)).build())
        // A redirect must not lead from a secure address to an open one.
        .https_only(address.to_ascii_lowercase().starts_with("https:"))
        .user_agent(concat!("tenon/", env!("CARGO_PKG_VERSION")))
        .timeout_connect(Some(ANSWER_TIME))
        .timeout_recv_response(Some(ANSWER_TIME))
        .timeout_global(Some(WHOLE_TIME));
    let mut response = config.build().new_agent().get(address).call()?;
    response.body_mut().with_config().limit(limits::MODEL_FILE_BYTES).read_to_vec()
}

/// Fails unless `content`, which messages call `name`, is the schema of the built-in model with its rules.
fn check(built_in: &str, name: &str, content: &[u8]) -> Result<(), Error> {
    let refusal = |reason: &str| {
        let message = format!("{name} is not the schema of {built_in}: {reason}");
        Diagnostic::error(&codes::BAD_DOWNLOAD, message).with_help("name the right address with --from")
    };
    let source = Source::decode(name.into(), content).map_err(|_| refusal("it is no text"))?;
    if source.is_uml() {
        return Err(refusal("it is a web page or other XML, and no EXPRESS").into());
    }
    let loaded = Loader::new().text(name, source.text).load().map_err(|error| {
        let mut refusal = refusal("it is no valid EXPRESS");
        refusal.notes.extend(error.diagnostics().first().map(Diagnostic::to_line));
        refusal
    })?;
    let structure = Loader::new().built_in(built_in).load()?.model;
    let diff = Diff::new(&structure, &loaded.model.to_structure_only());
    if let Some(first) = diff.changes.first() {
        let mut refusal = refusal(&format!("its structure has {}", count(diff.changes.len(), "difference")));
        refusal.notes.push(format!("the first is in `{}`", first.name));
        return Err(refusal.into());
    }
    if !loaded.model.has_rule_bodies() {
        return Err(refusal("it has the structure, but not the rules").into());
    }
    Ok(())
}
