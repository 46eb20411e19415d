//! Tables that say something of a product by its entity.

use rustc_hash::FxHashMap;
use serde::Deserialize;
use tenon_ifc::common::{self, Dataset, IfcProduct, IfcTypeObject, read};
use tenon_step::Id;

use crate::relations::Relations;

/// By `Entity`, or by `Entity.PREDEFINEDTYPE`.
#[derive(Debug, Deserialize)]
pub struct Classes<T>(FxHashMap<String, T>);

impl<T: Copy> Classes<T> {
    /// The entry of the nearest supertype. A type object such as an `IfcValveType` may be nearer than the product.
    pub fn of(&self, file: &Dataset, relations: &Relations, product: Id) -> Option<T> {
        let dictionary = file.store().dictionary();
        let of_types = relations
            .types(product)
            .filter_map(|id| read::<IfcTypeObject>(file, id))
            .map(|own| own.predefined_type);
        let stated: Vec<_> = read::<IfcProduct>(file, product)
            .map(|own| own.predefined_type)
            .into_iter()
            .chain(of_types)
            .collect();
        let kind =
            stated.iter().filter_map(common::text).find(|own| *own != "NOTDEFINED").unwrap_or_default();
        let nearest = |id: Id, suffix: &str| {
            let entry = |&entity| {
                let name = dictionary.entity_name(entity).strip_suffix(suffix)?;
                let found = self.0.get(&format!("{name}.{kind}")).or_else(|| self.0.get(name))?;
                Some((dictionary.lineage(entity).len(), *found))
            };
            file.store().get(id)?.layout().entities().iter().filter_map(entry).max_by_key(|(depth, _)| *depth)
        };
        // A type object has one supertype fewer than the product of its name.
        let of_type = relations
            .types(product)
            .filter_map(|id| nearest(id, "Type"))
            .map(|(depth, found)| (depth + 1, found));
        of_type.chain(nearest(product, "")).max_by_key(|(depth, _)| *depth).map(|(_, found)| found)
    }
}
