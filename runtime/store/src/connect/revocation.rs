//! Lists of revoked certificates, applied as libpq has OpenSSL do.
//!
//! rustls takes only lists of version 2, and `openssl ca -gencrl` makes version 1 unless it is told to number them.

use std::path::{Path, PathBuf};

use der::{Any, Decode, Encode, Sequence, asn1::BitString};
use rustls::{
    CertificateError,
    crypto::WebPkiSupportedAlgorithms,
    pki_types::{CertificateRevocationListDer, UnixTime, pem::PemObject},
};
use tenon_base::Error;
use x509_cert::{Certificate, Version, crl::RevokedCert, ext::Extensions, name::Name, time::Time};

use super::{files, parameters::Parameters, unusable};

/// RFC 5280 calls this `CertificateList`. Its content stays as it was signed.
#[derive(Debug, Sequence)]
struct Signed {
    content: Any,
    algorithm: Any,
    signature: BitString,
}

/// RFC 5280 calls this `TBSCertList`.
#[derive(Debug, Sequence)]
struct Content {
    version: Option<Version>,
    algorithm: Any,
    issuer: Name,
    this_update: Time,
    next_update: Option<Time>,
    revoked: Option<Vec<RevokedCert>>,
    #[asn1(context_specific = "0", tag_mode = "EXPLICIT", optional = "true")]
    extensions: Option<Extensions>,
}

#[derive(Debug)]
struct List {
    signed_bytes: Vec<u8>,
    signature: BitString,
    content: Content,
}

impl List {
    fn parse(bytes: &[u8]) -> der::Result<Self> {
        let Signed { content, signature, .. } = Signed::from_der(bytes)?;
        let signed_bytes = content.to_der()?;
        Ok(Self { content: Content::from_der(&signed_bytes)?, signed_bytes, signature })
    }

    fn is_by(&self, issuer: &Certificate, algorithms: WebPkiSupportedAlgorithms) -> bool {
        let key = issuer.tbs_certificate.subject_public_key_info.subject_public_key.raw_bytes();
        let signature = self.signature.raw_bytes();
        self.content.issuer == issuer.tbs_certificate.subject
            && algorithms
                .all
                .iter()
                .any(|one| one.verify_signature(key, &self.signed_bytes, signature).is_ok())
    }

    fn has_expired(&self, now: UnixTime) -> bool {
        self.content.next_update.is_some_and(|end| end.to_unix_duration().as_secs() < now.as_secs())
    }

    fn revokes(&self, certificate: &Certificate) -> bool {
        let mut revoked = self.content.revoked.iter().flatten();
        revoked.any(|entry| entry.serial_number == certificate.tbs_certificate.serial_number)
    }
}

/// The lists that the user has. Without any, nothing is checked.
#[derive(Debug, Default)]
pub(super) struct Revocations(Vec<List>);

impl Revocations {
    /// Reads `sslcrl` and the lists in `sslcrldir`, or else the user's `root.crl`, as far as they are there.
    pub fn of(parameters: &Parameters) -> Result<Self, Error> {
        let mut paths = Vec::from_iter(parameters.get("sslcrl").map(PathBuf::from));
        match parameters.get("sslcrldir") {
            Some(folder) => {
                let entries = Path::new(folder).read_dir().into_iter().flatten().flatten();
                paths.extend(entries.map(|entry| entry.path()).filter(|path| is_rehashed_list(path)));
            }
            None if paths.is_empty() => paths.extend(files::of_user(".postgresql/root.crl", "root.crl")),
            None => {}
        }
        let mut lists = Vec::new();
        for path in paths.iter().filter(|path| path.exists()) {
            lists.extend(read(path).map_err(|reason| {
                unusable(format!("cannot read the revocation lists in {}: {reason}", path.display()))
            })?);
        }
        Ok(Self(lists))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each certificate from `first` up to its root needs a current list of its issuer, and must not be on one.
    pub fn check(
        &self,
        first: &Certificate,
        authorities: &[Certificate],
        algorithms: WebPkiSupportedAlgorithms,
        now: UnixTime,
    ) -> Result<(), CertificateError> {
        let mut certificate = first;
        // No chain is longer, unless it goes round in a circle.
        for _ in 0..=authorities.len() {
            let issuers = authorities
                .iter()
                .filter(|one| one.tbs_certificate.subject == certificate.tbs_certificate.issuer);
            let mut issuer_with_list = None;
            for (issuer, list) in issuers.flat_map(|issuer| self.0.iter().map(move |list| (issuer, list))) {
                if !list.is_by(issuer, algorithms) {
                    continue;
                }
                if list.revokes(certificate) {
                    return Err(CertificateError::Revoked);
                }
                if !list.has_expired(now) {
                    issuer_with_list = Some(issuer);
                }
            }
            let issuer = issuer_with_list.ok_or(CertificateError::UnknownRevocationStatus)?;
            if issuer.tbs_certificate.subject == certificate.tbs_certificate.subject {
                break;
            }
            certificate = issuer;
        }
        Ok(())
    }
}

/// `openssl rehash` gives a list the extension `r0`, `r1` and so on.
fn is_rehashed_list(path: &Path) -> bool {
    let number = path.extension().and_then(|extension| extension.to_str()?.strip_prefix('r'));
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}

fn read(path: &Path) -> Result<Vec<List>, String> {
    let mut lists = Vec::new();
    for encoded in CertificateRevocationListDer::pem_file_iter(path).map_err(|error| error.to_string())? {
        let encoded = encoded.map_err(|error| error.to_string())?;
        lists.push(List::parse(&encoded).map_err(|error| error.to_string())?);
    }
    // libpq passes over such a file, and then accepts what the user meant to revoke.
    if lists.is_empty() && path.metadata().is_ok_and(|facts| facts.len() > 0) {
        return Err("it has none in PEM".into());
    }
    Ok(lists)
}
