//! Writes the records of a store as one text, with a line for each.

use std::{
    collections::BTreeMap,
    io::{self, Write},
    ops::Range,
};

use serde_json::{Value as Json, json};
use tenon_base::{Losses, diagnostic::Fate};
use tenon_model::json::JsonMapping;
use tenon_step::Store;

use super::{Codec, EXTRA, JsonEncoding, SYSTEM, is_feature, nests, primaries, show::Members};
use crate::{
    Account, chunks,
    geometry::{
        Projector, System,
        json::{self as shapes, WGS_84},
    },
    gml::Plan,
    records::{Recorder, Rest},
};

/// Gives the addresses of some parts of JSON-FG.
pub(super) fn conformance(parts: &[&str]) -> Json {
    parts.iter().map(|part| format!("http://www.opengis.net/spec/json-fg-1/1.0/conf/{part}")).collect()
}

/// Writes the instances of a store. It tells `progress` how many of how many are done.
pub fn write(
    plan: &Plan,
    store: &Store,
    encoding: JsonEncoding,
    out: &mut dyn Write,
    progress: &dyn Fn(usize, usize),
) -> io::Result<Account> {
    let (data, mapping) = (plan.data(), &JsonMapping::new(plan.data()));
    let recorder = &Recorder::new(plan, store, &|member, class| nests(mapping, encoding, member, class));
    let mut losses = recorder.losses(Fate::LeftOut);
    let usual = recorder.systems().iter().find(|system| system.name.is_some()).and_then(|system| system.epsg);
    let system = if encoding == JsonEncoding::JsonFg && usual != Some(WGS_84) {
        usual.map(System::of_code).unwrap_or_default()
    } else {
        shapes::default_system()
    };
    let mut projector = Projector::default();
    if encoding != JsonEncoding::Plain {
        for (from, to) in
            recorder.systems().iter().flat_map(|from| [(from, Some(WGS_84)), (from, system.epsg)])
        {
            if let (Some(epsg), Some(to)) = (from.epsg, to) {
                projector.prepare(epsg, to, from.near, &mut losses);
            }
        }
    }
    let primaries = primaries(data, mapping, encoding);
    let codec = Codec { data, mapping, habits: recorder.habits(), encoding, system, projector, primaries };
    let is_listed = |&position: &usize| {
        is_feature(mapping, encoding, recorder.class_of(position)) && !recorder.is_collection(position)
    };
    let (features, others): (Vec<_>, Vec<_>) = (0..recorder.len()).partition(is_listed);
    let mut writer = TextWriter { codec: &codec, recorder, out, losses };
    let header = recorder.header().to_json();
    if encoding == JsonEncoding::Plain {
        write!(writer.out, "{{\"objects\":")?;
        writer.array(&others, progress)?;
        writeln!(writer.out, ",\n\"{EXTRA}\":{}}}", json!({ "document": header }))?;
    } else {
        let head = Json::from(writer.head(&features)).to_string();
        write!(writer.out, "{},\n\"features\":", &head[..head.len() - 1])?;
        writer.array(&features, progress)?;
        write!(writer.out, ",\n\"{EXTRA}\":{{\"document\":{header},\n\"objects\":")?;
        writer.array(&others, &|_, _| {})?;
        writeln!(writer.out, "}}}}")?;
    }
    Ok(Account { count: recorder.len(), losses: writer.losses })
}

struct TextWriter<'w> {
    codec: &'w Codec<'w>,
    recorder: &'w Recorder<'w>,
    out: &'w mut dyn Write,
    losses: Losses,
}

impl TextWriter<'_> {
    /// Gives the members that a collection has before its features.
    fn head(&self, features: &[usize]) -> Members {
        let codec = self.codec;
        let mut head = Members::from_iter([("type".into(), "FeatureCollection".into())]);
        if codec.encoding != JsonEncoding::JsonFg {
            return head;
        }
        head.insert(
            "conformsTo".into(),
            conformance(&["core", "polyhedra", "circular-arcs", "types-schemas"]),
        );
        if codec.system.epsg != Some(WGS_84) {
            let has_heights = self.recorder.systems().iter().any(|system| system.has_heights);
            head.insert(SYSTEM.into(), shapes::address(codec.system.epsg, has_heights).into());
        }
        let classes = features.iter().map(|&position| self.recorder.class_of(position));
        let classes: BTreeMap<_, _> = classes.map(|class| (codec.data.name(class), class)).collect();
        let addresses = classes.into_iter().map(|(name, class)| (name, codec.mapping.address(class)));
        head.insert("featureSchema".into(), addresses.collect());
        head
    }

    fn array(&mut self, positions: &[usize], progress: &dyn Fn(usize, usize)) -> io::Result<()> {
        const PER_CHUNK: usize = 16;
        let (codec, recorder) = (self.codec, self.recorder);
        let of_chunk = |indices: Range<usize>| {
            let (mut text, mut losses) = (String::new(), Losses::new());
            for index in indices {
                let mut exact = recorder.record(positions[index]);
                let mut members = codec.object(&exact, None, &mut losses);
                let seen = codec.parse(exact.class, &members, &mut |_, _| {});
                let key = if is_feature(codec.mapping, codec.encoding, exact.class) {
                    codec.note_copy(&members, &mut exact);
                    EXTRA.into()
                } else {
                    codec.own_key(exact.class, EXTRA)
                };
                members.extend(
                    Rest::of(codec.data, codec.habits, &seen, exact).to_json().map(|rest| (key, rest)),
                );
                text += if index == 0 { "\n" } else { ",\n" };
                text += &Json::from(members).to_string();
            }
            (text, losses)
        };
        self.out.write_all(b"[")?;
        chunks::for_each(positions.len(), PER_CHUNK, of_chunk, progress, |(text, losses)| {
            self.losses.merge(losses);
            self.out.write_all(text.as_bytes())
        })?;
        self.out.write_all(b"\n]")
    }
}
