//! `load-benchmark tenon|ifc-lite FILE`: decodes and keeps every instance, and prints their number.

use std::error::Error;

use ifc_lite_core::{EntityDecoder, EntityScanner};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match arguments.as_slice() {
        [reader, path] if reader == "tenon" => {
            report(tenon_ifc::step::Store::open(path, tenon_ifc::dictionary)?, |store| store.len())
        }
        [reader, path] if reader == "ifc-lite" => {
            let content = std::fs::read(path)?;
            let mut scanner = EntityScanner::new(&content);
            let decoder = EntityDecoder::new(&content);
            let mut entities = Vec::new();
            while let Some((_, _, start, end)) = scanner.next_entity() {
                entities.push(decoder.decode_at_uncached(start, end)?);
            }
            report(entities, Vec::len)
        }
        _ => Err("name `tenon` or `ifc-lite`, and a file".into()),
    }
}

/// Freeing the memory is no part of loading, so the process ends without it.
fn report<T>(loaded: T, count: impl Fn(&T) -> usize) -> ! {
    println!("{}", count(&loaded));
    std::process::exit(0)
}
