//! Shows files in a browser: a server on loopback, and the page that it serves.
//!
//! ```no_run
//! let viewer = tenon_view::Viewer::bind(0)?;
//! println!("{}", viewer.address());
//! viewer.show(&["house.ifc".into()], tenon_view::Options::default(), |_| {})?;
//! # Ok::<(), tenon_compiler::Error>(())
//! ```

mod element;
mod findings;
mod model;
mod page;
mod places;
mod questions;
mod relations;
mod routes;
mod search;
mod secret;
mod server;

use std::{
    net::{Ipv4Addr, TcpListener},
    path::PathBuf,
    sync::Arc,
    thread,
};

use tenon_base::{Diagnostic, Error, Losses, diagnostic::codes::IO};
use tenon_scene::Overrides;
use tenon_validate::Validator;

use model::{Loading, Model};
use secret::Secret;

/// How to read and check the files.
#[derive(Default)]
#[non_exhaustive]
pub struct Options {
    /// What the user says of their place.
    pub place: Overrides,
    /// The order of the coordinates of CityGML, where it is inferred wrongly.
    pub axis_order: Option<tenon_convert::AxisOrder>,
    /// The schema to read them by, whichever they name.
    pub schema: Option<tenon_model::Model>,
    /// How to read their networks. Its folder of data serves for the tiles too.
    pub network: tenon_network::Options,
    /// What gives the findings.
    pub validator: Validator,
}

/// A server that has its port, and does not answer yet.
#[derive(Debug)]
pub struct Viewer {
    listener: TcpListener,
    port: u16,
    secret: Arc<Secret>,
}

impl Viewer {
    /// Takes a port of the loopback address. With 0, the system chooses it.
    pub fn bind(port: u16) -> Result<Self, Error> {
        let bind = || {
            let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
            std::io::Result::Ok(Self {
                port: listener.local_addr()?.port(),
                listener,
                secret: Secret::new()?.into(),
            })
        };
        bind().map_err(|error| {
            Diagnostic::error(&IO, format!("cannot listen on port {port}: {error}"))
                .with_help("choose another with --port")
                .into()
        })
    }

    /// What to open in a browser. It has a secret, so it must not become the argument of a process.
    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.secret.as_str())
    }

    /// Makes a private file that leads a browser to the address, and that can be named in its place.
    pub fn launcher(&self) -> std::io::Result<PathBuf> {
        self.secret.launcher(&self.address())
    }

    /// Serves the page at once, and the files as soon as they are read. It then tells `ready` their account.
    ///
    /// It returns only with an error: that of a file which cannot be shown, or that of the server.
    pub fn show(self, files: &[PathBuf], options: Options, ready: impl FnOnce(&Losses)) -> Result<(), Error> {
        let loading = Arc::new(Loading::default());
        let site = Arc::new(server::Site {
            port: self.port,
            secret: Arc::clone(&self.secret),
            loading: Arc::clone(&loading),
        });
        let server = thread::spawn(move || server::run(self.listener, &site));
        let model = Model::load(files, options, &loading).inspect_err(|_| self.secret.remove_launcher())?;
        ready(&loading.model.get_or_init(|| model).losses());
        let outcome = server.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        outcome.map_err(|error| Diagnostic::error(&IO, format!("the server has failed: {error}")).into())
    }
}
