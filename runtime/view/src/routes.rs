//! What each address gives. No address names a file of the machine.

use hyper::StatusCode;
use serde_json::{Value, json};
use tenon_base::Error;
use tenon_step::Id;

use crate::{
    element, findings,
    model::{Loading, Model},
    page, questions, relations, search,
};

const JSON: &str = "application/json";

pub(crate) struct Reply {
    pub status: StatusCode,
    pub media_type: &'static str,
    pub body: Vec<u8>,
}

impl Reply {
    fn new(media_type: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self { status: StatusCode::OK, media_type, body: body.into() }
    }

    pub fn refusal(status: StatusCode, reason: &str) -> Self {
        Self { status, ..Self::new(JSON, json!({ "error": reason }).to_string()) }
    }

    fn not_found() -> Self {
        Self::refusal(StatusCode::NOT_FOUND, "there is no such thing")
    }
}

/// An instance of one of the files. The page writes it as `file-id`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    pub file: usize,
    pub id: Id,
}

impl Key {
    fn parse(text: &str, model: &Model) -> Option<Self> {
        let (file, id) = text.split_once('-')?;
        let key = Self { file: file.parse().ok()?, id: Id(id.parse().ok()?) };
        model.scenes.get(key.file)?.store().get(key.id).map(|_| key)
    }
}

impl From<Key> for Value {
    fn from(key: Key) -> Self {
        format!("{}-{}", key.file, key.id.0).into()
    }
}

pub(crate) fn reply(loading: &Loading, path: &str, query: &str) -> Reply {
    if let Some((media_type, text)) = page::file(path) {
        return Reply::new(media_type, text);
    }
    if path == "/api/progress" {
        return Reply::new(JSON, loading.describe().to_string());
    }
    if !path.starts_with("/api/") && !path.starts_with("/tiles/") {
        return Reply::not_found();
    }
    let model = loading.model.wait();
    if let Some(name) = path.strip_prefix("/tiles/") {
        let Some((_, bytes)) = model.tileset.files.iter().find(|(known, _)| known == name) else {
            return Reply::not_found();
        };
        return Reply::new(if name.ends_with(".glb") { "model/gltf-binary" } else { JSON }, &bytes[..]);
    }
    match answer(model, path, query) {
        Some(Ok(value)) => Reply::new(JSON, value.to_string()),
        Some(Err(error)) => {
            let messages: Vec<_> = error.diagnostics().iter().map(|fault| fault.message.as_str()).collect();
            Reply::refusal(StatusCode::UNPROCESSABLE_ENTITY, &messages.join("; "))
        }
        None => Reply::not_found(),
    }
}

fn answer(model: &Model, path: &str, query: &str) -> Option<Result<Value, Error>> {
    let parameters: Vec<_> = form_urlencoded::parse(query.as_bytes()).collect();
    let all =
        |name: &'static str| parameters.iter().filter(move |(key, _)| key == name).map(|(_, value)| &**value);
    let first = |name| all(name).next();
    let key = || Key::parse(first("key")?, model);
    Some(Ok(match path {
        "/api/model" => model.describe(),
        "/api/element" => element::describe(model, key()?),
        "/api/relations" => relations::of(model, key()?),
        "/api/search" => search::by_text(model, first("text")?),
        "/api/properties" => search::property_names(model),
        "/api/values" => search::values(model, first("set")?, first("name")?),
        "/api/findings" => findings::all(model),
        "/api/network" => {
            let keys: Vec<_> = all("key").map(|text| Key::parse(text, model)).collect::<Option<_>>()?;
            return questions::ask(model, first("question")?, &keys);
        }
        _ => return None,
    }))
}
