//! Every instance of the real models goes through its generated struct.
#![cfg(all(feature = "ifc2x3", feature = "ifc4", feature = "ifc4x3"))]

use std::{env, fs, path::Path};

use tenon_ifc::{
    ifc2x3, ifc4, ifc4x3,
    step::{Dataset, Entity, EntityVisitor, Error, Finding, FindingKind, Id, Schema, Store, Values},
};

struct RoundTrip<S> {
    dataset: Dataset<S>,
    equal: usize,
    breaks: Vec<Error>,
}

impl<S: Schema> RoundTrip<S> {
    fn values(&self, id: Id) -> Values {
        self.dataset.store().get(id).unwrap().values().iter().collect()
    }

    fn rewrite_all(&mut self, entity: &str, rewrite: fn(&mut Dataset<S>, Id) -> Result<(), Error>) {
        let store = self.dataset.store();
        if store.layouts().iter().all(|layout| layout.name() != entity) {
            return;
        }
        let exact = store.instances().filter(|instance| instance.layout().name() == entity);
        for id in exact.map(|instance| instance.id()).collect::<Vec<_>>() {
            let before = self.values(id);
            match rewrite(&mut self.dataset, id) {
                Ok(()) if self.values(id) == before => self.equal += 1,
                Ok(()) => {
                    let explains_change = |warning: &&Finding| {
                        warning.instance == Some(id) && warning.kind == FindingKind::AttributeCount
                    };
                    let warning = self.dataset.store().warnings().iter().find(explains_change);
                    self.breaks.push(warning.unwrap_or_else(|| panic!("{id} has changed")).clone().into());
                }
                Err(error) => self.breaks.push(error),
            }
        }
    }
}

impl<S: Schema> EntityVisitor<S> for RoundTrip<S> {
    fn visit<T: Entity<Schema = S>>(&mut self) {
        self.rewrite_all(T::NAME, |dataset, id| dataset.update(dataset.cast::<T>(id).unwrap(), |_| {}));
    }
}

fn round_trip<S: Schema>(store: Store, path: &Path) {
    let instances = store.len();
    let mut trip = RoundTrip { dataset: Dataset::<S>::bind(store), equal: 0, breaks: Vec::new() };
    S::visit_entities(&mut trip);
    println!(
        "{}: {} equal, {} break the schema {:?}",
        path.display(),
        trip.equal,
        trip.breaks.len(),
        trip.breaks.first()
    );
    assert_eq!(trip.equal + trip.breaks.len(), instances);
    assert!(trip.breaks.iter().all(|error| error.findings()[0].position.is_some()));
    assert!(trip.breaks.len() * 50 < instances);
}

#[test]
#[ignore = "needs the real models at TENON_CORPUS"]
fn every_instance_decodes_and_encodes_back_equal() {
    let corpus = env::var_os("TENON_CORPUS")
        .unwrap_or(concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/data").into());
    for folder in ["buildings", "infrastructure", "networks"] {
        for entry in fs::read_dir(Path::new(&corpus).join("ifc").join(folder)).unwrap() {
            let path = entry.unwrap().path();
            let store = Store::open(&path, tenon_ifc::dictionary).unwrap();
            match store.dictionary().schema() {
                "IFC2X3" => round_trip::<ifc2x3::Schema>(store, &path),
                "IFC4" => round_trip::<ifc4::Schema>(store, &path),
                _ => round_trip::<ifc4x3::Schema>(store, &path),
            }
        }
    }
}
