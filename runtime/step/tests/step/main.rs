//! Reading, writing and editing stores.

mod editing;
mod forms;
mod refusals;
mod round_trip;

use std::{io::Cursor, sync::Arc};

use tenon_step::{Dictionary, Error, FindingKind, Store};

const DICTIONARY: &str = "schema SHED_ADD2
real Span
entity Item
 has Content
entity Shelf Item
 has Sizes real
entity Boxed Item
 derives Item Content";

const HEAD: &str =
    "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_SCHEMA(('SHED_ADD2'));\nENDSEC;\nDATA;\n";
const TAIL: &str = "ENDSEC;\nEND-ISO-10303-21;\n";
/// The line of the first instance.
const LINE: usize = 7;

fn dictionary() -> Arc<Dictionary> {
    Dictionary::parse(DICTIONARY).unwrap().into()
}

fn file(data: impl AsRef<[u8]>) -> Vec<u8> {
    [HEAD.as_bytes(), data.as_ref(), b"\n", TAIL.as_bytes()].concat()
}

fn read(bytes: impl AsRef<[u8]> + Send) -> Result<Store, Error> {
    Store::read(Cursor::new(bytes), |schema| dictionary().reads(schema).then(dictionary))
}

fn written(store: &Store) -> Vec<u8> {
    let mut bytes = Vec::new();
    store.write(&mut bytes).unwrap();
    bytes
}

fn warnings(store: &Store) -> Vec<FindingKind> {
    store.warnings().iter().map(|warning| warning.kind).collect()
}
