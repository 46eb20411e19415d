//! The questions of `tenon network`, asked of what is selected.

use serde_json::{Value, json};
use tenon_base::{Diagnostic, Error};
use tenon_network::{Question, codes::NO_NETWORK};
use tenon_step::Id;

use crate::{model::Model, routes::Key};

/// The command's JSON, with a key for each thing. None for a question that there is not.
pub(crate) fn ask(model: &Model, question: &str, keys: &[Key]) -> Option<Result<Value, Error>> {
    let name = |key: &Key| match &model.scenes[..] {
        [_] => key.id.to_string(),
        scenes => format!("{}:{}", scenes[key.file].name(), key.id),
    };
    let names: Vec<_> = keys.iter().map(name).collect();
    let first = names.first()?.clone();
    let question = match question {
        "upstream" => Question::Upstream(first),
        "downstream" => Question::Downstream(first),
        "sources" => Question::Sources(Some(first)),
        "ancestors" => Question::Ancestors(names),
        "disconnected" => Question::Disconnected(names),
        "shutoff" => Question::Shutoff(first),
        _ => return None,
    };
    let answer = || {
        let no_network = || {
            Diagnostic::error(
                &NO_NETWORK,
                "The files have no ports, and no connected pipes, ducts or cables. Try --join-ports.",
            )
        };
        let mut answer = json!(model.network()?.ok_or_else(no_network)?.ask(&question)?);
        add_keys(model, &mut answer);
        Ok(answer)
    };
    Some(answer())
}

fn add_keys(model: &Model, value: &mut Value) {
    match value {
        Value::Array(members) => {
            for member in members {
                add_keys(model, member);
            }
        }
        Value::Object(fields) => {
            for field in fields.values_mut() {
                add_keys(model, field);
            }
            if let Some(id) = fields.get("id").and_then(Value::as_u64) {
                let name = fields.get("file").and_then(Value::as_str);
                // Only an answer about several files names them.
                let file = model.scenes.iter().position(|scene| Some(scene.name()) == name).unwrap_or(0);
                fields.insert("key".into(), Key { file, id: Id(id) }.into());
            }
        }
        _ => {}
    }
}
