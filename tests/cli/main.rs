//! The command line, as a user meets it.

mod build;
mod check;
mod citygml;
mod compile;
mod convert;
mod diff;
mod documents;
mod gml;
mod inputs;
mod model_losses;
mod network;
mod our_files;
mod saved;
mod shapes;
mod uml_models;
mod validate;
mod wholeness;
mod xsd_models;

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

const PARK: &str = include_str!("../../models/park.exp");

/// A file whose data starts on line 8.
fn ifc(schema: &str, data: &str) -> String {
    let header = "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');";
    format!(
        "ISO-10303-21;\nHEADER;\n{header}\nFILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

const BOATHOUSE: &str = include_str!("../../examples/boathouse.ifc");

/// A tile of CityGML with a triangle for each building, by its id and its easting.
fn tile(buildings: &[(&str, u32)]) -> String {
    let member = |(id, east): &(&str, u32)| {
        let ring = format!("{east} 5400000 0 {} 5400000 0 {east} 5400009 0 {east} 5400000 0", east + 9);
        let polygon = format!(
            "<gml:exterior><gml:LinearRing><gml:posList>{ring}</gml:posList></gml:LinearRing></gml:exterior>"
        );
        let surface = format!("<gml:surfaceMember><gml:Polygon>{polygon}</gml:Polygon></gml:surfaceMember>");
        let shape = format!(
            r#"<gml:MultiSurface srsName="EPSG:25832" srsDimension="3">{surface}</gml:MultiSurface>"#
        );
        let building = format!(
            r#"<b:Building gml:id="{id}"><b:lod2MultiSurface>{shape}</b:lod2MultiSurface></b:Building>"#
        );
        format!("<cityObjectMember>{building}</cityObjectMember>")
    };
    let namespaces = r#"xmlns="http://www.opengis.net/citygml/2.0" xmlns:gml="http://www.opengis.net/gml"
        xmlns:b="http://www.opengis.net/citygml/building/2.0""#;
    format!("<CityModel {namespaces}>{}</CityModel>", String::from_iter(buildings.iter().map(member)))
}

fn fixture(name: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)).unwrap()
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

    /// `tenon` in this folder, with nothing of the user's own settings.
    fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tenon"));
        command.env_remove("TENON_SCHEMAS").env("TENON_CACHE", self.path("cache")).current_dir(self.0.path());
        command
    }

    /// Runs `tenon` with these arguments, and demands this exit status.
    #[track_caller]
    fn run(&self, arguments: &str, status: i32) -> Run {
        self.run_with(arguments.split(' '), status)
    }

    #[track_caller]
    fn run_with<'a>(&self, arguments: impl Iterator<Item = &'a str>, status: i32) -> Run {
        Run::of(self.command().args(arguments), b"", status)
    }

    /// Runs `tenon` with `input` in a pipe as its standard input.
    #[track_caller]
    fn pipe(&self, input: impl AsRef<[u8]>, arguments: &str, status: i32) -> Run {
        Run::of(self.command().args(arguments.split(' ')), input.as_ref(), status)
    }
}

impl Run {
    #[track_caller]
    fn of(command: &mut Command, input: &[u8], status: i32) -> Self {
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(status), "{command:?}\n{stdout}\n{stderr}");
        Self { stdout, stderr }
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}
