//! TLS as libpq has it: checked only as far as `sslmode` asks.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use postgres::config::SslMode;
use rustls::{
    CertificateError, ClientConfig, DigitallySignedStruct, RootCertStore, SignatureScheme,
    client::{
        danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier},
        verify_server_cert_signed_by_trust_anchor, verify_server_name,
    },
    crypto::{self, CryptoProvider, WebPkiSupportedAlgorithms},
    pki_types::{CertificateDer, PrivateKeyDer, ServerName, UnixTime, pem::PemObject},
    server::ParsedCertificate,
    sign::{CertifiedKey, SingleCertAndKey},
};
use tenon_base::Error;
use tokio_postgres_rustls::MakeRustlsConnect;
use x509_cert::{
    Certificate,
    der::{Decode, Encode, oid::db::rfc4519::COMMON_NAME},
    ext::pkix::SubjectAltName,
};

use super::{
    files,
    parameters::{Parameters, Server},
    revocation::Revocations,
    syntax, unusable,
};

/// How much of the server's certificate is checked.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Check {
    Nothing,
    Authority,
    AuthorityAndName,
}

/// Whether TLS starts at once, as a server of version 17 or later allows, and not after asking for it.
pub(super) fn is_direct(parameters: &Parameters) -> Result<bool, Error> {
    match parameters.get("sslnegotiation").unwrap_or("postgres") {
        "postgres" => Ok(false),
        "direct" => Ok(true),
        _ => Err(syntax::malformed("`sslnegotiation` has an unknown value")),
    }
}

/// Gives the modes to try in turn, and what makes the TLS of those that have it.
pub(super) fn connector(
    parameters: &Parameters,
    server: &Server,
) -> Result<(&'static [SslMode], MakeRustlsConnect), Error> {
    use SslMode::{Disable, Prefer, Require};
    let roots = file(parameters, "sslrootcert", "root.crt");
    let usual_mode = if parameters.get("sslrootcert") == Some("system") { "verify-full" } else { "prefer" };
    let (mut modes, mut check): (&[_], _) = match parameters.get("sslmode").unwrap_or(usual_mode) {
        "disable" => (&[Disable], Check::Nothing),
        "allow" => (&[Disable, Require], Check::Nothing),
        "prefer" => (&[Prefer, Disable], Check::Nothing),
        "require" if roots.is_none() => (&[Require], Check::Nothing),
        "require" | "verify-ca" => (&[Require], Check::Authority),
        "verify-full" => (&[Require], Check::AuthorityAndName),
        _ => return Err(syntax::malformed("`sslmode` has an unknown value")),
    };
    if is_direct(parameters)? && modes != [Require] {
        return Err(syntax::malformed(
            "`sslnegotiation=direct` needs the `sslmode` require, verify-ca or verify-full",
        ));
    }
    let of_system = roots.as_ref().is_none_or(|path| path == Path::new("system"));
    if server.host.starts_with('/') && server.address.is_none() {
        // A socket has no TLS.
        modes = &[Disable];
        check = Check::Nothing;
    } else if check == Check::Authority && of_system {
        // Those vouch for anybody's server, under its own name.
        check = Check::AuthorityAndName;
    }
    let has_tls = modes != [Disable];
    // The user's lists are those of the user's authorities, unless they are named.
    let names_lists = parameters.get("sslcrl").or(parameters.get("sslcrldir")).is_some();
    let has_authorities = roots.as_ref().is_some_and(|path| !of_system && path.exists());
    let applies_lists = has_tls && (has_authorities || (names_lists && check != Check::Nothing));
    let revocations = if applies_lists { Revocations::of(parameters)? } else { Revocations::default() };
    let trusted = match roots {
        _ if check == Check::Nothing && revocations.is_empty() => Vec::new(),
        Some(path) if !of_system => certificates(&path)?,
        _ => rustls_native_certs::load_native_certs().certs,
    };
    #[allow(deprecated, reason = "the provider with post-quantum algorithms takes minutes to build")]
    let provider = Arc::new(crypto::ring::default_provider());
    let verifier =
        Verifier { check, trusted, revocations, algorithms: provider.signature_verification_algorithms };
    let builder = ClientConfig::builder_with_provider(provider.clone())
        .with_safe_default_protocol_versions()
        .expect("the provider has the default versions")
        .dangerous()
        .with_custom_certificate_verifier(Arc::new(verifier));
    let mut config = match file(parameters, "sslcert", "postgresql.crt") {
        Some(path) if has_tls => {
            builder.with_client_cert_resolver(Arc::new(identity(&path, parameters, &provider)?))
        }
        _ => builder.with_no_client_auth(),
    };
    // A server takes direct TLS only from a client that names its protocol.
    config.alpn_protocols = vec![b"postgresql".to_vec()];
    Ok((modes, MakeRustlsConnect::new(config)))
}

/// The file that a parameter names, or else the usual one if it is there.
fn file(parameters: &Parameters, key: &str, usual: &str) -> Option<PathBuf> {
    let usual = || files::of_user(&format!(".postgresql/{usual}"), usual).filter(|path| path.exists());
    parameters.get(key).map(PathBuf::from).or_else(usual)
}

fn certificates(path: &Path) -> Result<Vec<CertificateDer<'static>>, Error> {
    CertificateDer::pem_file_iter(path)
        .and_then(Iterator::collect)
        .map_err(|error| unusable(format!("cannot read the certificates in {}: {error}", path.display())))
}

fn identity(
    certificate: &Path,
    parameters: &Parameters,
    provider: &CryptoProvider,
) -> Result<SingleCertAndKey, Error> {
    let path = file(parameters, "sslkey", "postgresql.key")
        .ok_or_else(|| unusable("a client certificate needs its key; name that with `sslkey`"))?;
    let unreadable = |error: &dyn std::fmt::Display| {
        unusable(format!(
            "cannot read the key in {}, which must be PEM and not encrypted: {error}",
            path.display()
        ))
    };
    let key = PrivateKeyDer::from_pem_file(&path).map_err(|error| unreadable(&error))?;
    let key = provider.key_provider.load_private_key(key).map_err(|error| unreadable(&error))?;
    Ok(CertifiedKey::new(certificates(certificate)?, key).into())
}

#[derive(Debug)]
struct Verifier {
    check: Check,
    trusted: Vec<CertificateDer<'static>>,
    revocations: Revocations,
    algorithms: WebPkiSupportedAlgorithms,
}

type Verdict<T> = Result<T, rustls::Error>;

fn decoded(certificate: &CertificateDer) -> Verdict<Certificate> {
    Certificate::from_der(certificate).map_err(|_| CertificateError::BadEncoding.into())
}

impl Verifier {
    /// A certificate that is itself trusted, as a self-signed one may be, needs no authority.
    fn check_authority(
        &self,
        certificate: &CertificateDer,
        intermediates: &[CertificateDer],
        now: UnixTime,
    ) -> Verdict<()> {
        if self.trusted.iter().any(|trusted| trusted == certificate) {
            let validity = decoded(certificate)?.tbs_certificate.validity;
            let [start, end] =
                [validity.not_before, validity.not_after].map(|time| time.to_unix_duration().as_secs());
            return if (start..=end).contains(&now.as_secs()) {
                Ok(())
            } else {
                Err(CertificateError::Expired.into())
            };
        }
        let mut roots = RootCertStore::empty();
        // One that cannot be parsed vouches for nobody, so at worst the connection is refused.
        roots.add_parsable_certificates(self.trusted.iter().cloned());
        let parsed = ParsedCertificate::try_from(certificate)?;
        verify_server_cert_signed_by_trust_anchor(&parsed, &roots, intermediates, now, self.algorithms.all)
    }
}

/// The common name counts where a certificate has no alternative names.
fn check_name(certificate: &CertificateDer, name: &ServerName) -> Verdict<()> {
    let content = decoded(certificate)?.tbs_certificate;
    if !matches!(content.get::<SubjectAltName>(), Ok(None)) {
        return verify_server_name(&ParsedCertificate::try_from(certificate)?, name);
    }
    let mut attributes = content.subject.0.iter().flat_map(|part| part.0.iter());
    match attributes.find(|attribute| attribute.oid == COMMON_NAME) {
        Some(common) if common.value.value().eq_ignore_ascii_case(name.to_str().as_bytes()) => Ok(()),
        _ => Err(CertificateError::NotValidForName.into()),
    }
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer,
        intermediates: &[CertificateDer],
        name: &ServerName,
        _: &[u8],
        now: UnixTime,
    ) -> Verdict<ServerCertVerified> {
        if self.check != Check::Nothing {
            self.check_authority(certificate, intermediates, now)?;
        }
        if !self.revocations.is_empty() {
            let known = self.trusted.iter().chain(intermediates);
            let authorities: Vec<_> = known.filter_map(|authority| decoded(authority).ok()).collect();
            self.revocations.check(&decoded(certificate)?, &authorities, self.algorithms, now)?;
        }
        if self.check == Check::AuthorityAndName {
            check_name(certificate, name)?;
        }
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signed: &DigitallySignedStruct,
    ) -> Verdict<HandshakeSignatureValid> {
        crypto::verify_tls12_signature(message, certificate, signed, &self.algorithms)
    }

    /// By the bare key, as rustls reads no certificate of version 1, which `openssl x509 -req` makes.
    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signed: &DigitallySignedStruct,
    ) -> Verdict<HandshakeSignatureValid> {
        let key = decoded(certificate)?.tbs_certificate.subject_public_key_info.to_der();
        let key = key.map_err(|_| CertificateError::BadEncoding)?;
        crypto::verify_tls13_signature_with_raw_key(message, &key.into(), signed, &self.algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}
