//! Tenon's built-in models, and the data files that tell the compiler about IFC and ISO/TC 211.

macro_rules! embed {
    ($path:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $path))
    };
}

macro_rules! by_path {
    ($($path:literal,)*) => { &[$(($path, embed!($path))),*] };
}

static BUILT_IN: &[(&str, &str)] = &[
    ("ifc2x3", embed!("xmi/ifc2x3.xmi")),
    ("ifc4", embed!("xmi/ifc4.xmi")),
    ("ifc4x3", embed!("xmi/ifc4x3_add2.xmi")),
    ("multi-lod4", embed!("multi-lod4.uml")),
    ("nibu", embed!("nibu.exp")),
];

/// The built-in models that hold structure only, with the address of the EXPRESS file that has their rules.
static PUBLISHED_RULES: &[(&str, &str)] = &[
    ("ifc2x3", "https://standards.buildingsmart.org/IFC/RELEASE/IFC2x3/TC1/EXPRESS/IFC2X3_TC1.exp"),
    ("ifc4", "https://standards.buildingsmart.org/IFC/RELEASE/IFC4/ADD2_TC1/EXPRESS/IFC4.exp"),
    ("ifc4x3", "https://standards.buildingsmart.org/IFC/RELEASE/IFC4_3/HTML/IFC4X3_ADD2.exp"),
];

static DATA_FILES: &[(&str, &str)] = by_path![
    "authoring.exp",
    "citygml.toml",
    "common.exp",
    "encoding-rules.toml",
    "errata.toml",
    "iso-types.toml",
    "links.toml",
    "network.toml",
    "normative.toml",
    "outside-types.toml",
    "outside/aviation.toml",
    "outside/citygml-2.0.toml",
    "outside/citygml-3.0.toml",
    "outside/inspire.toml",
    "outside/iso-19115.toml",
    "outside/observations.toml",
    "packages/ifc2x3.toml",
    "packages/ifc4.toml",
    "packages/ifc4x3.toml",
    "palette.toml",
    "shapechange.toml",
    "web-types.toml",
];

/// The codes of the EPSG register, by kind. `README.md` gives the format.
pub const EPSG_CODES: &str = embed!("normative/epsg.tsv");

/// The property and quantity sets of `IFC2X3`, `IFC4` or `IFC4X3`. `README.md` gives the format.
pub fn standard_sets(version: &str) -> &'static str {
    match version {
        "IFC2X3" => embed!("normative/ifc2x3.tsv"),
        "IFC4" => embed!("normative/ifc4.tsv"),
        "IFC4X3" => embed!("normative/ifc4x3.tsv"),
        _ => "",
    }
}

fn find(files: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    files.iter().find(|(path, _)| *path == name).map(|(_, text)| *text)
}

/// The source of the built-in model with this name, such as `ifc4`.
pub fn built_in(name: &str) -> Option<&'static str> {
    find(BUILT_IN, name)
}

/// The names of the built-in models.
pub fn built_in_names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|(name, _)| *name)
}

/// Where the EXPRESS file with the rules of a built-in model is published.
pub fn address_of_rules(built_in: &str) -> Option<&'static str> {
    find(PUBLISHED_RULES, built_in)
}

/// The data file at this path, such as `links.toml`.
pub fn data_file(path: &str) -> Option<&'static str> {
    find(DATA_FILES, path)
}
