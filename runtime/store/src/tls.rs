//! TLS as libpq has it: always encrypted, and checked only where `sslmode` asks.

use std::sync::Arc;

use rustls::{
    ClientConfig, DigitallySignedStruct, RootCertStore, SignatureScheme,
    client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier},
    crypto::{self, WebPkiSupportedAlgorithms},
    pki_types::{CertificateDer, ServerName, UnixTime, pem::PemObject},
};
use tenon_compiler::{Diagnostic, Error};
use tokio_postgres_rustls::MakeRustlsConnect;

use crate::codes;

/// Whose certificate is accepted.
pub(crate) enum Trust<'a> {
    AnyServer,
    /// Those that the authorities in this file vouch for, or else the system's.
    Authorities(Option<&'a str>),
}

pub(crate) fn connector(trust: Trust) -> Result<MakeRustlsConnect, Error> {
    #[allow(deprecated, reason = "the provider with post-quantum algorithms takes minutes to build")]
    let provider = crypto::ring::default_provider();
    let algorithms = provider.signature_verification_algorithms;
    let builder = ClientConfig::builder_with_provider(provider.into())
        .with_safe_default_protocol_versions()
        .expect("the provider has the default versions");
    let builder = match trust {
        Trust::Authorities(file) => builder.with_root_certificates(authorities(file)?),
        Trust::AnyServer => {
            builder.dangerous().with_custom_certificate_verifier(Arc::new(AnyServer(algorithms)))
        }
    };
    Ok(MakeRustlsConnect::new(builder.with_no_client_auth()))
}

fn authorities(file: Option<&str>) -> Result<RootCertStore, Error> {
    let certificates = match file {
        None | Some("system") => rustls_native_certs::load_native_certs().certs,
        Some(file) => CertificateDer::pem_file_iter(file).and_then(Iterator::collect).map_err(|error| {
            Diagnostic::error(&codes::DATABASE, format!("cannot read the certificates in {file}: {error}"))
        })?,
    };
    let mut store = RootCertStore::empty();
    // One that cannot be parsed vouches for nobody, so at worst the connection is refused.
    store.add_parsable_certificates(certificates);
    Ok(store)
}

#[derive(Debug)]
struct AnyServer(WebPkiSupportedAlgorithms);

type Verdict<T> = Result<T, rustls::Error>;

impl ServerCertVerifier for AnyServer {
    fn verify_server_cert(
        &self,
        _: &CertificateDer,
        _: &[CertificateDer],
        _: &ServerName,
        _: &[u8],
        _: UnixTime,
    ) -> Verdict<ServerCertVerified> {
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signed: &DigitallySignedStruct,
    ) -> Verdict<HandshakeSignatureValid> {
        crypto::verify_tls12_signature(message, certificate, signed, &self.0)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signed: &DigitallySignedStruct,
    ) -> Verdict<HandshakeSignatureValid> {
        crypto::verify_tls13_signature(message, certificate, signed, &self.0)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.0.supported_schemes()
    }
}
