//! Formats a long document on all cores, and writes it in order without holding all of it.

use std::io::{self, Write};

use rayon::prelude::*;
use tenon_scene::Progress;

use crate::xml::Xml;

/// Writes `count` items. `format` adds the text of the one at an index.
pub(crate) fn write(
    out: &mut dyn Write,
    count: usize,
    per_chunk: usize,
    format: impl Fn(usize, &mut Xml) + Sync,
    progress: Progress,
) -> io::Result<()> {
    const CHUNKS_AT_ONCE: usize = 32;
    let chunk = |&start: &usize| {
        let mut xml = Xml::default();
        for index in start..count.min(start + per_chunk) {
            format(index, &mut xml);
        }
        xml
    };
    let starts: Vec<_> = (0..count).step_by(per_chunk).collect();
    for batch in starts.chunks(CHUNKS_AT_ONCE) {
        progress(batch[0], count);
        for xml in batch.par_iter().map(chunk).collect::<Vec<_>>() {
            out.write_all(xml.as_bytes())?;
        }
    }
    Ok(())
}
