//! Formats a long document on all cores, and writes it in order without holding all of it.

use std::io::{self, Write};

use rayon::prelude::*;

use crate::xml::Xml;

/// `format` adds the text of one item, and may note something of it. `progress` is told how many are done.
pub(crate) fn write<N: Send>(
    out: &mut dyn Write,
    (count, per_chunk): (usize, usize),
    format: impl Fn(usize, &mut Xml, &mut Vec<N>) + Sync,
    progress: &dyn Fn(usize, usize),
) -> io::Result<Vec<N>> {
    const CHUNKS_AT_ONCE: usize = 32;
    let chunk = |&start: &usize| {
        let (mut xml, mut notes) = (Xml::default(), Vec::new());
        (start..count.min(start + per_chunk)).for_each(|index| format(index, &mut xml, &mut notes));
        (xml, notes)
    };
    let mut all = Vec::new();
    for starts in (0..count).step_by(per_chunk).collect::<Vec<_>>().chunks(CHUNKS_AT_ONCE) {
        progress(starts[0], count);
        for (xml, notes) in starts.par_iter().map(chunk).collect::<Vec<_>>() {
            out.write_all(xml.as_bytes())?;
            all.extend(notes);
        }
    }
    Ok(all)
}
