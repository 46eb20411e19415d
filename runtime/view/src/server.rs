//! HTTP on loopback. It only reads, and only for its own page and whoever has the secret.

use std::{convert::Infallible, io, net::TcpListener, sync::Arc};

use http_body_util::Full;
use hyper::{
    Method, Request, Response, StatusCode,
    body::{Bytes, Incoming},
    header::{self, HeaderName},
    server::conn::http1,
    service::service_fn,
};
use hyper_util::rt::TokioIo;

use crate::{
    model::Loading,
    routes::{self, Reply},
    secret::Secret,
};

/// The page may load nothing from elsewhere, and nothing elsewhere may load or frame what is served.
const GUARDS: [(HeaderName, &str); 5] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'",
    ),
    (HeaderName::from_static("cross-origin-resource-policy"), "same-origin"),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::REFERRER_POLICY, "no-referrer"),
    // The next run on this port may show other files.
    (header::CACHE_CONTROL, "no-store"),
];

/// What is served, and to whom.
pub(crate) struct Site {
    pub port: u16,
    pub secret: Arc<Secret>,
    pub loading: Arc<Loading>,
}

pub(crate) fn run(listener: TcpListener, site: &Arc<Site>) -> io::Result<()> {
    listener.set_nonblocking(true)?;
    tokio::runtime::Builder::new_current_thread().enable_io().build()?.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        loop {
            // A connection that fails is the browser's to try again.
            let Ok((stream, _)) = listener.accept().await else { continue };
            _ = stream.set_nodelay(true);
            let site = Arc::clone(site);
            let service = service_fn(move |request| respond(request, Arc::clone(&site)));
            tokio::spawn(http1::Builder::new().serve_connection(TokioIo::new(stream), service));
        }
    })
}

async fn respond(request: Request<Incoming>, site: Arc<Site>) -> Result<Response<Full<Bytes>>, Infallible> {
    let reply = match site.secret.admit(request.uri().path()) {
        Some(path) if path.starts_with('/') && is_for_us(&request, site.port) => {
            if matches!(*request.method(), Method::GET | Method::HEAD) {
                let (path, query) = (path.to_owned(), request.uri().query().unwrap_or_default().to_owned());
                let work = tokio::task::spawn_blocking(move || routes::reply(&site.loading, &path, &query));
                work.await.unwrap_or_else(|_| {
                    Reply::refusal(StatusCode::INTERNAL_SERVER_ERROR, "the server has failed at this")
                })
            } else {
                Reply::refusal(StatusCode::METHOD_NOT_ALLOWED, "this server only reads")
            }
        }
        _ => Reply::refusal(
            StatusCode::FORBIDDEN,
            "this server answers only to the whole address that it printed",
        ),
    };
    let mut response =
        Response::builder().status(reply.status).header(header::CONTENT_TYPE, reply.media_type);
    for (name, value) in GUARDS {
        response = response.header(name, value);
    }
    Ok(response.body(Full::new(reply.body.into())).expect("the headers are valid"))
}

/// Another site could point its own name at loopback, and then read the model as its own.
fn is_for_us(request: &Request<Incoming>, port: u16) -> bool {
    let mut hosts = request.headers().get_all(header::HOST).iter();
    let (Some(Ok(host)), None) = (hosts.next().map(|host| host.to_str()), hosts.next()) else { return false };
    let (name, stated_port) = host.split_once(':').unwrap_or((host, "80"));
    (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost")) && stated_port == port.to_string()
}
