//! Instances as JSON, by OGC's UML to JSON encoding rules: plain, as JSON-FG, or as GeoJSON.
//!
//! What those rules have no place for is in the one member `tenon`, of each object and of the whole.

mod copies;
mod features;
mod parse;
mod read;
mod show;
mod simple;
mod write;

use rustc_hash::FxHashMap;
use tenon_model::{
    ClassifierId, Kind,
    data::{DataMapping, Member, ValueKind},
    json::{Holding, JsonMapping},
};

pub(crate) use read::{header, read};
pub use simple::{SimpleFeature, write_simple};
pub use tenon_model::json::JsonEncoding;
pub use write::write;

use crate::{
    Unit,
    geometry::{Projector, System},
    records::{Datum, Habits, Qualifier},
};

/// The member that has what the rules have no place for.
const EXTRA: &str = "tenon";
/// The member that has the class of an object.
const ENTITY_TYPE: &str = "entityType";
/// The member that has the class of a feature of JSON-FG.
const FEATURE_TYPE: &str = "featureType";
const ID: &str = "id";
const SYSTEM: &str = "coordRefSys";

/// What reading and writing know of one file.
struct Codec<'c> {
    data: &'c DataMapping<'c>,
    mapping: &'c JsonMapping<'c>,
    habits: &'c Habits<'c>,
    encoding: JsonEncoding,
    /// The system of the geometries of JSON-FG and GeoJSON. In plain JSON, each names its own.
    system: System,
    projector: Projector,
    /// The position of the member that is the `place` or the `geometry`, for each class that has one.
    primaries: FxHashMap<ClassifierId, usize>,
}

/// Finds the main geometry of each feature type. GeoJSON has no solids, so one of those stays a property there.
fn primaries(
    data: &DataMapping,
    mapping: &JsonMapping,
    encoding: JsonEncoding,
) -> FxHashMap<ClassifierId, usize> {
    use tenon_model::data::GeometryType::{MultiSolid, Solid};
    let of_class = |&class: &ClassifierId| {
        let primary = data.model().original(mapping.primary_geometry(class, encoding)?);
        let is_primary = |member: &Member| {
            let is_solid = matches!(member.kind, ValueKind::Geometry(Solid | MultiSolid));
            member.property().is_some_and(|id| data.model().original(id) == primary)
                && matches!(member.kind, ValueKind::Geometry(_))
                && !(is_solid && encoding == JsonEncoding::GeoJson)
        };
        Some((class, data.members(class).iter().position(is_primary)?))
    };
    data.classes()
        .iter()
        .filter(|&&class| is_feature(mapping, encoding, class))
        .filter_map(of_class)
        .collect()
}

fn is_feature(mapping: &JsonMapping, encoding: JsonEncoding, class: ClassifierId) -> bool {
    encoding != JsonEncoding::Plain && mapping.is_feature(class)
}

/// Whether an instance that a member holds stands within it. Where it may, a feature is one of the collection.
fn nests(mapping: &JsonMapping, encoding: JsonEncoding, member: &Member, class: ClassifierId) -> bool {
    let (Some(property), ValueKind::Object(Some(declared))) = (member.property(), member.kind) else {
        return false;
    };
    match mapping.holding(property, declared) {
        Holding::Inline => true,
        Holding::Link => false,
        Holding::Either => !is_feature(mapping, encoding, class),
    }
}

impl Codec<'_> {
    /// Gives the name under which an object has its id, its class or its rest. A property of that name goes first.
    fn own_key(&self, class: ClassifierId, name: &str) -> String {
        if self.data.members(class).iter().any(|member| member.name == name) {
            format!("@{name}")
        } else {
            name.into()
        }
    }

    /// Whether the objects of a class have only one of their members, and nothing else.
    fn is_union(&self, class: ClassifierId) -> bool {
        matches!(self.data.model()[class].kind, Kind::Choice)
    }

    /// Gives the unit of a measure that is a bare number: that of the model, or else the usual one of the data.
    fn implied_unit(&self, member: &Member) -> Option<&str> {
        self.data.unit(member).or_else(|| self.habits.usual(Qualifier::Unit, member, &Datum::Nil))
    }
}

/// Gives a number in another unit, if both are known and of one kind.
fn converted(number: f64, from: &str, to: &str) -> Option<f64> {
    Unit::named(from)?.convert(number, Unit::named(to)?)
}
