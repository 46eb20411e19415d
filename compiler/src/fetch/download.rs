//! Gets the content of a web address.

use std::{sync::Arc, time::Duration};

use tenon_base::limits;
use ureq::{
    Agent,
    tls::{Certificate, RootCerts, TlsConfig},
};

/// A server that takes longer than this to answer is given up.
const ANSWER_TIME: Duration = Duration::from_secs(30);
/// This is enough for a schema over a slow line.
const WHOLE_TIME: Duration = Duration::from_secs(600);

pub(super) fn download(address: &str) -> Result<Vec<u8>, ureq::Error> {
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
