//! The command line, as a user meets it.

mod build;
mod check;
mod citygml;
mod compile;
mod convert;
mod diff;
mod drawn;
mod gml;
mod model_losses;
mod network;
mod saved;
mod shapes;
mod validate;

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

const PARK: &str = include_str!("../../models/park.exp");

/// A file whose data starts on line 8.
fn ifc(schema: &str, data: &str) -> String {
    let header = "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');";
    format!(
        "ISO-10303-21;\nHEADER;\n{header}\nFILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

/// An empty folder to run in.
struct Sandbox(tempfile::TempDir);

struct Run {
    stdout: String,
    stderr: String,
}

impl Sandbox {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs `tenon` with these arguments, and demands this exit status.
    #[track_caller]
    fn run(&self, arguments: &str, status: i32) -> Run {
        self.run_with(arguments.split(' '), status)
    }

    #[track_caller]
    fn run_with<'a>(&self, arguments: impl Iterator<Item = &'a str>, status: i32) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tenon"));
        let output =
            command.env_remove("TENON_SCHEMAS").args(arguments).current_dir(self.0.path()).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(status), "{command:?}\n{stdout}\n{stderr}");
        Run { stdout, stderr }
    }
}

impl Run {
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}
