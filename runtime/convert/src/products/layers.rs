//! A layer for each class, with a field for each property that its products have.

use std::{cmp::Reverse, collections::BTreeMap};

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::diagnostic::{Fate, Loss};
use tenon_ifc::common::{IfcAnnotation, IfcRoot};
use tenon_model::gml::xml_name;
use tenon_scene::{Property, PropertyValue, Scene, Stationing};
use tenon_step::Id;

/// A GeoPackage has at most 2000 columns, and a PostgreSQL table 1600.
const MOST_FIELDS: usize = 1500;
/// It follows the name of a measure in that of the field for its unit.
const UNIT: &str = ".unit";
/// The names that a layer has for its own columns, in any format.
const RESERVED: [&str; 3] = ["fid", "footprint", "geometry"];
const FIXED_FIELDS: [&str; 9] = [
    "class",
    "globalId",
    "name",
    "storey",
    "material",
    "predefinedType",
    "objectType",
    "facility",
    "facilityPart",
];

pub(super) struct Layer {
    pub name: String,
    pub fields: Vec<Field>,
    pub products: Vec<Product>,
    /// The values that have no field.
    pub left_out: Vec<Loss>,
}

pub(super) struct Field {
    pub name: String,
    pub kind: FieldType,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum FieldType {
    Boolean,
    Long,
    Double,
    String,
}

pub(super) struct Product {
    pub id: Id,
    /// Each with the place of its field, in order.
    pub values: Vec<(usize, PropertyValue)>,
}

/// A product whose layer has no fields yet.
struct Described {
    id: Id,
    values: Vec<(String, PropertyValue)>,
}

/// What the products of a layer have under one name.
struct Column<'a> {
    name: &'a str,
    kind: FieldType,
    uses: usize,
    /// Whether it has nothing but units that are the project's.
    is_implied: bool,
}

impl FieldType {
    fn of(value: &PropertyValue) -> Self {
        match value {
            PropertyValue::Boolean(_) => Self::Boolean,
            PropertyValue::Integer(_) => Self::Long,
            PropertyValue::Real(_) => Self::Double,
            PropertyValue::Text(_) => Self::String,
        }
    }

    /// The narrowest that holds the values of both.
    fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::Boolean, Self::Boolean) => Self::Boolean,
            (Self::Long, Self::Long) => Self::Long,
            (Self::Long | Self::Double, Self::Long | Self::Double) => Self::Double,
            _ => Self::String,
        }
    }

    pub fn xsd_name(self) -> &'static str {
        match self {
            Self::Boolean => "boolean",
            Self::Long => "long",
            Self::Double => "double",
            Self::String => "string",
        }
    }
}

pub(super) fn of(scene: &Scene, products: Vec<Id>) -> Vec<Layer> {
    let described: Vec<_> =
        products.into_par_iter().map(|id| Described { id, values: values(scene, id) }).collect();
    let mut by_class = BTreeMap::<_, Vec<_>>::new();
    for product in described {
        by_class.entry(scene.own_class(product.id)).or_default().push(product);
    }
    by_class.into_par_iter().map(|(class, products)| layer(scene, class, products)).collect()
}

fn values(scene: &Scene, product: Id) -> Vec<(String, PropertyValue)> {
    let (global_id, name) =
        scene.get::<IfcRoot>(product).map(|root| (root.global_id, root.name)).unwrap_or_default();
    let name_of = |place: Option<Id>| scene.name_of(place?);
    let fixed = [
        Some(scene.own_class(product).into()),
        global_id,
        name,
        name_of(scene.storey(product)),
        scene.material(product),
        scene.predefined_type(product),
        scene.object_type(product),
        name_of(scene.facility(product)),
        name_of(scene.facility_part(product)),
    ];
    let mut values = Vec::new();
    for (field, text) in FIXED_FIELDS.into_iter().zip(fixed) {
        if let Some(text) = text {
            values.push((field.into(), PropertyValue::Text(text)));
        }
    }
    let Stationing { length, start, station, .. } = scene.stationing(product);
    for (field, metres) in [("length", length), ("startStation", start), ("station", station)] {
        values.extend(metres.map(|metres| (field.into(), PropertyValue::Real(metres))));
    }
    if scene.is::<IfcAnnotation>(product) {
        let texts = scene.texts(product);
        if !texts.is_empty() {
            values.push(("text".into(), PropertyValue::Text(texts.join("; "))));
        }
    }
    for (name, Property { value, unit }) in scene.properties(product) {
        values.push((name.to_string(), value));
        values.extend(unit.map(|unit| (format!("{name}{UNIT}"), PropertyValue::Text(unit))));
    }
    values
}

/// Gives the columns of properties, the most used first, and last those that the project's units imply.
fn columns<'a>(scene: &Scene, products: &'a [Described]) -> Vec<Column<'a>> {
    let mut columns = BTreeMap::new();
    for (name, value) in products.iter().flat_map(|product| &product.values) {
        let kind = FieldType::of(value);
        let column =
            columns.entry(name).or_insert(Column { name, kind, uses: 0, is_implied: name.ends_with(UNIT) });
        column.is_implied &= matches!(value, PropertyValue::Text(unit) if scene.units().has_symbol(unit));
        column.kind = column.kind.join(kind);
        column.uses += 1;
    }
    let mut columns: Vec<_> =
        columns.into_values().filter(|column| !FIXED_FIELDS.contains(&column.name)).collect();
    columns.sort_by_key(|column| (column.is_implied, Reverse(column.uses)));
    columns
}

fn layer(scene: &Scene, class: &str, products: Vec<Described>) -> Layer {
    let mut columns = columns(scene, &products);
    let left_out = |column: Column| {
        let (fate, kind) = if column.is_implied {
            (Fate::LeftOut, "unit of the project")
        } else {
            (Fate::Lost, "rarely used property value")
        };
        let loss = Loss::new(fate, kind, format!("a layer has at most {MOST_FIELDS} properties"));
        loss.times(column.uses).such_as(format!("{} of {class}", column.name))
    };
    let left_out = columns.split_off(MOST_FIELDS.min(columns.len())).into_iter().map(left_out).collect();
    columns.sort_by_key(|column| column.name);

    let mut fields = Vec::new();
    let mut places = FxHashMap::default();
    let mut taken = FxHashSet::from_iter(RESERVED.map(String::from));
    let fixed = FIXED_FIELDS.into_iter().map(|name| (name, FieldType::String));
    for (name, kind) in fixed.chain(columns.iter().map(|column| (column.name, column.kind))) {
        places.insert(name.to_owned(), fields.len());
        fields.push(Field { name: field_name(name, &mut taken), kind });
    }

    let with_places = |Described { id, values }| {
        let mut values: Vec<_> =
            values.into_iter().filter_map(|(name, value)| Some((*places.get(&name)?, value))).collect();
        values.sort_by_key(|(place, _)| *place);
        Product { id, values }
    };
    Layer {
        name: xml_name(class),
        fields,
        products: products.into_iter().map(with_places).collect(),
        left_out,
    }
}

/// An XML name that differs from all others in more than letter case.
fn field_name(wanted: &str, taken: &mut FxHashSet<String>) -> String {
    let stem = xml_name(wanted);
    let mut name = stem.clone();
    let mut number = 1;
    while !taken.insert(name.to_lowercase()) {
        number += 1;
        name = format!("{stem}_{number}");
    }
    name
}
