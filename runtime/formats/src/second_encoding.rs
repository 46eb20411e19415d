//! Finds CityJSON that holds the same city as CityGML beside it, as publishers put both into one archive.

use std::{
    io::{self, Read},
    path::Path,
};

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, de::IgnoredAny};
use tenon_base::{Error, xml::Reader};

use crate::{Kind, gml::GmlTag, json_text, members::Member};

/// Two files of one name do not share this many ids by chance, so the rest of a large one need not be searched.
const CONVINCING_IDS: usize = 100;

/// One text of CityJSON, or one line of a sequence.
#[derive(Deserialize)]
struct Record {
    #[serde(rename = "CityObjects")]
    objects: FxHashMap<String, IgnoredAny>,
}

/// Marks such as `a.json` and `a.city.json` beside `a.gml`, if their objects have their ids there too.
pub(crate) fn mark(members: &mut [Member]) {
    let in_gml = members.iter().filter(|member| member.city_kind() == Some(Kind::CityGml));
    let by_stem: FxHashMap<_, _> = in_gml
        .map(|member| (Path::new(member.name.trim_end_matches(".gz")).with_extension(""), member.clone()))
        .collect();
    for member in members.iter_mut().filter(|member| member.city_kind() == Some(Kind::CityJson)) {
        let mut stems = member.name.match_indices('.').map(|(end, _)| Path::new(&member.name[..end]));
        if let Some(gml) = stems.find_map(|stem| by_stem.get(stem)) {
            member.is_second_encoding = shares_objects(member, gml).unwrap_or(false);
        }
    }
}

/// A file that fails here is read as any other, which reports the fault.
fn shares_objects(json: &Member, gml: &Member) -> Result<bool, Error> {
    let ids = json.source.container()?.read(json.position, |content| object_ids(content))?;
    // A converter makes up ids for the objects that have none, so not all can be demanded.
    let wanted = (ids.len() / 2 + 1).min(CONVINCING_IDS);
    gml.source.container()?.read(gml.position, |content| has_ids(content, &ids, wanted))
}

fn object_ids(content: &mut dyn Read) -> io::Result<FxHashSet<String>> {
    let mut ids = FxHashSet::default();
    for record in serde_json::Deserializer::from_str(&json_text(content)?).into_iter::<Record>() {
        ids.extend(record?.objects.into_keys());
    }
    Ok(ids)
}

/// Whether a document in GML has at least `wanted` of `ids`.
fn has_ids(content: &mut dyn Read, ids: &FxHashSet<String>, wanted: usize) -> io::Result<bool> {
    let mut xml = Reader::new(content)?;
    let elements = std::iter::from_fn(|| xml.next_start().ok().flatten());
    let shared = elements.filter(|element| element.id().is_some_and(|id| ids.contains(id)));
    Ok(shared.take(wanted).count() == wanted)
}
