//! A layer for each class, with a field for each property that its products have.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_compiler::gml::xml_name;
use tenon_geometry::Shape;
use tenon_ifc::common::{IfcProduct, read_all};
use tenon_step::Id;

use crate::{
    Scene,
    relations::{Fact, Relations},
};

/// A GeoPackage has at most 2000 columns, and a PostgreSQL table 1600.
const MOST_FIELDS: usize = 1500;
const FIXED_FIELDS: [&str; 5] = ["class", "globalId", "name", "storey", "material"];

pub(super) struct Layer<'a> {
    pub name: String,
    /// The name and the type in XML Schema of each.
    pub fields: Vec<(String, &'static str)>,
    pub products: Vec<Product<'a>>,
    /// How many values have no field.
    pub left_out: usize,
}

pub(super) struct Product<'a> {
    pub id: Id,
    pub shape: &'a Shape,
    /// Each with the place of its field, in order.
    pub facts: Vec<(usize, Fact)>,
}

type Described<'a> = (Id, &'a Shape, Vec<(String, Fact)>);

pub(super) fn of<'a>(scene: &'a Scene) -> Vec<Layer<'a>> {
    let (relations, store) = (Relations::of(scene.file), scene.file.store());
    let describe = |(id, product): (Id, IfcProduct)| {
        let (class, shape) = (store.get(id)?.layout().name(), scene.shapes.get(id)?);
        let fixed = [
            Some(class.into()),
            product.global_id,
            product.name,
            relations.storey(id),
            relations.material(id),
        ];
        let fixed = FIXED_FIELDS
            .into_iter()
            .zip(fixed)
            .filter_map(|(name, text)| Some((name.into(), Fact::Text(text?))));
        let properties =
            relations.properties(id).into_iter().map(|((set, name), fact)| (format!("{set}.{name}"), fact));
        Some((class, (id, shape, fixed.chain(properties).collect())))
    };
    let products: Vec<_> = read_all(scene.file).collect();
    let mut by_class = BTreeMap::<_, Vec<_>>::new();
    for (class, product) in products.into_par_iter().filter_map(describe).collect::<Vec<_>>() {
        by_class.entry(class).or_default().push(product);
    }
    by_class.into_par_iter().map(|(name, products)| layer(name, products)).collect()
}

fn layer<'a>(name: &str, products: Vec<Described<'a>>) -> Layer<'a> {
    let mut columns = BTreeMap::<&str, (usize, &str)>::new();
    for (name, fact) in products.iter().flat_map(|(.., facts)| facts) {
        let (uses, kind) = columns.entry(name).or_insert((0, xsd_type(fact)));
        *uses += 1;
        *kind = match (*kind, xsd_type(fact)) {
            (old, new) if old == new => old,
            ("long" | "double", "long" | "double") => "double",
            _ => "string",
        };
    }
    columns.retain(|name, _| !FIXED_FIELDS.contains(name));
    let mut columns: Vec<_> = columns.into_iter().collect();
    columns.sort_by_key(|(_, (uses, _))| std::cmp::Reverse(*uses));
    let left_out = columns.drain(MOST_FIELDS.min(columns.len())..).map(|(_, (uses, _))| uses).sum();
    columns.sort_unstable();
    let fixed = FIXED_FIELDS.into_iter().map(|name| (name, "string"));
    let columns: Vec<_> = fixed.chain(columns.into_iter().map(|(name, (_, kind))| (name, kind))).collect();
    let places: FxHashMap<_, _> =
        columns.iter().zip(0..).map(|((name, _), place)| (name.to_string(), place)).collect();
    let mut taken = FxHashSet::default();
    let fields = columns.into_iter().map(|(name, kind)| (field_name(name, &mut taken), kind)).collect();
    let product = |(id, shape, facts): Described<'a>| {
        let mut facts: Vec<_> =
            facts.into_iter().filter_map(|(name, fact)| Some((*places.get(&name)?, fact))).collect();
        facts.sort_by_key(|(place, _)| *place);
        Product { id, shape, facts }
    };
    Layer {
        name: field_name(name, &mut FxHashSet::default()),
        fields,
        products: products.into_iter().map(product).collect(),
        left_out,
    }
}

fn xsd_type(fact: &Fact) -> &'static str {
    match fact {
        Fact::Boolean(_) => "boolean",
        Fact::Integer(_) => "long",
        Fact::Real(_) => "double",
        Fact::Text(_) => "string",
    }
}

/// An XML name that differs from all others in more than letter case.
fn field_name(wanted: &str, taken: &mut FxHashSet<String>) -> String {
    let name = xml_name(wanted);
    let mut candidates = std::iter::once(name.clone()).chain((2..).map(|number| format!("{name}_{number}")));
    candidates.find(|own| taken.insert(own.to_lowercase())).unwrap_or_default()
}
