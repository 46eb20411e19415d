//! The files of the page, which are part of the program.

macro_rules! embed {
    ($($name:literal,)*) => {
        &[$((concat!("/", $name), include_str!(concat!("../page/", $name)))),*]
    };
}

const FILES: &[(&str, &str)] = embed![
    "api.js",
    "camera.js",
    "controls.js",
    "dom.js",
    "edges.js",
    "element.js",
    "findings.js",
    "glb.js",
    "graph.js",
    "icon.svg",
    "index.html",
    "legend.js",
    "main.js",
    "math.js",
    "network.js",
    "renderer.js",
    "search.js",
    "shaders.js",
    "stage.js",
    "style.css",
    "tiles.js",
    "tree.js",
    "view.js",
];

/// The media type and the text of what has this address.
pub(crate) fn file(path: &str) -> Option<(&'static str, &'static str)> {
    let path = if path == "/" { "/index.html" } else { path };
    let &(name, text) = FILES.iter().find(|(name, _)| *name == path)?;
    let media_type = match name.rsplit('.').next()? {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    Some((media_type, text))
}
