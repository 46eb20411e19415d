//! The instances that a geometry is made from, so that a change to one can mark it as stale.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_ifc::common::{
    self, Dataset, IfcMapConversion, IfcProduct, IfcProject, IfcPropertySet, IfcRelVoidsElement,
    IfcRigidOperation, IfcSite, read, read_all,
};
use tenon_step::{Id, Value};

pub(crate) struct Sources<'a> {
    file: &'a Dataset,
    /// The openings of each element.
    openings: FxHashMap<Id, Vec<Id>>,
}

impl<'a> Sources<'a> {
    pub fn new(file: &'a Dataset) -> Self {
        let mut openings = FxHashMap::<_, Vec<_>>::default();
        for (_, own) in read_all::<IfcRelVoidsElement>(file) {
            for host in common::references(&own.relating_building_element) {
                openings.entry(host).or_default().extend(common::references(&own.related_opening_element));
            }
        }
        Self { file, openings }
    }

    /// The placement and the representation of a product and of its openings.
    pub fn of_product(&self, id: Id) -> String {
        let products: Vec<_> =
            std::iter::once(id).chain(self.openings.get(&id).into_iter().flatten().copied()).collect();
        let parts = products.iter().filter_map(|&own| read::<IfcProduct>(self.file, own));
        let roots = parts.flat_map(|own| {
            [common::references(&own.object_placement), common::references(&own.representation)].concat()
        });
        self.ranges(roots.collect(), products)
    }

    /// The units and the georeference, which all products depend on.
    pub fn of_frame(&self) -> String {
        let units =
            read_all::<IfcProject>(self.file).filter_map(|(_, own)| own.units_in_context).map(Id::from);
        let operations = self
            .file
            .all::<IfcMapConversion>()
            .map(Id::from)
            .chain(self.file.all::<IfcRigidOperation>().map(Id::from));
        let is_georeference = |(_, own): &(Id, IfcPropertySet)| {
            own.name.as_ref().is_some_and(|name| name.to_ascii_lowercase().starts_with("epset_"))
        };
        let (sets, members): (Vec<_>, Vec<_>) = read_all(self.file)
            .filter(is_georeference)
            .map(|(id, own)| (id, common::references(&own.has_properties)))
            .unzip();
        self.ranges(
            units.chain(operations).chain(members.concat()).collect(),
            self.file.all::<IfcSite>().map(Id::from).chain(sets).collect(),
        )
    }

    /// `others`, and all that `pending` leads to, as an `int8multirange`.
    fn ranges(&self, mut pending: Vec<Id>, others: Vec<Id>) -> String {
        let mut seen = FxHashSet::from_iter(others);
        while let Some(id) = pending.pop() {
            if let Some(instance) = self.file.store().get(id).filter(|_| seen.insert(id)) {
                Value::List(instance.values()).for_each_reference(&mut |own| pending.push(own));
            }
        }
        let mut ids: Vec<_> =
            seen.into_iter().map(|own| own.0).filter(|&own| own < i64::MAX as u64).collect();
        ids.sort_unstable();
        let ranges: Vec<_> = ids
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| format!("[{},{}]", run[0], run[run.len() - 1]))
            .collect();
        format!("{{{}}}", ranges.join(","))
    }
}
