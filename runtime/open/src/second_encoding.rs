//! Finds CityJSON that holds the same city as CityGML beside it, as publishers put both into one archive.

use std::{
    io::{self, Read},
    path::Path,
};

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, de::IgnoredAny};

use crate::{Kind, json_text, members::Member, xml::Stream};

/// One text of CityJSON, or one line of a sequence.
#[derive(Deserialize)]
struct Record {
    #[serde(rename = "CityObjects")]
    objects: FxHashMap<String, IgnoredAny>,
}

/// Marks such as `a.json` and `a.city.json` beside `a.gml`, if most of their objects have their ids there too.
pub(crate) fn mark(members: &mut [Member]) {
    let in_gml = members.iter().filter(|member| member.city_kind() == Some(Kind::CityGml));
    let by_stem: FxHashMap<_, _> = in_gml
        .map(|member| (Path::new(member.name.trim_end_matches(".gz")).with_extension(""), member.clone()))
        .collect();
    for member in members.iter_mut().filter(|member| member.city_kind() == Some(Kind::CityJson)) {
        let mut stems = member.name.match_indices('.').map(|(end, _)| Path::new(&member.name[..end]));
        if let Some(gml) = stems.find_map(|stem| by_stem.get(stem)) {
            let in_json = ids(member, of_json);
            // A converter makes up ids for the objects that have none.
            member.is_second_encoding = 2 * in_json.intersection(&ids(gml, of_gml)).count() > in_json.len();
        }
    }
}

/// A file that fails here is read as any other, which reports the fault.
fn ids(member: &Member, read: fn(&mut dyn Read) -> io::Result<FxHashSet<String>>) -> FxHashSet<String> {
    let Ok(mut container) = member.source.container() else { return FxHashSet::default() };
    container.read(member.position, |content| read(content)).unwrap_or_default()
}

fn of_json(content: &mut dyn Read) -> io::Result<FxHashSet<String>> {
    let mut ids = FxHashSet::default();
    for record in serde_json::Deserializer::from_str(&json_text(content)?).into_iter::<Record>() {
        ids.extend(record?.objects.into_keys());
    }
    Ok(ids)
}

fn of_gml(content: &mut dyn Read) -> io::Result<FxHashSet<String>> {
    let mut stream = Stream::new(content)?;
    let mut ids = FxHashSet::default();
    while let Ok(Some(element)) = stream.next_start() {
        ids.extend(element.id.as_deref().map(String::from));
    }
    Ok(ids)
}
