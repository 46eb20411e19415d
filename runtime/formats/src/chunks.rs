//! Formats a long document on all cores, and hands it on in order without holding all of it.

use std::{io, ops::Range};

use rayon::prelude::*;

/// Has `format` make a chunk of each run of `per_chunk` indices below `count`, and gives the chunks to `take` in order.
///
/// It tells `progress` how many indices of how many are done.
pub fn for_each<T: Send>(
    count: usize,
    per_chunk: usize,
    format: impl Fn(Range<usize>) -> T + Sync,
    progress: &dyn Fn(usize, usize),
    mut take: impl FnMut(T) -> io::Result<()>,
) -> io::Result<()> {
    const CHUNKS_AT_ONCE: usize = 32;
    let starts: Vec<_> = (0..count).step_by(per_chunk).collect();
    let of_start = |&start: &usize| format(start..count.min(start + per_chunk));
    let mut ready = Vec::new();
    for batch in starts.chunks(CHUNKS_AT_ONCE) {
        progress(batch[0], count);
        let before = std::mem::take(&mut ready);
        // The next batch is made while this thread hands on the one before.
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| ready = batch.par_iter().map(of_start).collect());
            before.into_iter().try_for_each(&mut take)
        })?;
    }
    ready.into_iter().try_for_each(take)
}
