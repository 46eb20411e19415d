//! The rows of `tenon.building`: what the conversion to CityGML works out of each building.

use postgres::Transaction;
use tenon_convert::citygml::CityBuilding;
use tenon_geometry::Polygon;

use crate::{copy, ewkb, failure::Failure, map::Map};

/// Takes the place of what was there.
pub(crate) fn write(
    transaction: &mut Transaction,
    model: i32,
    buildings: &[CityBuilding],
    map: &Map,
) -> Result<(), Failure> {
    // The building's own geometry is counted as lost if it has no place on the map.
    let faces =
        |faces: &[Polygon]| if faces.is_empty() { None } else { ewkb::polygons(&Vec::from_iter(faces), map) };
    transaction.execute("DELETE FROM tenon.building WHERE model_id = $1", &[&model])?;
    copy::send(transaction, "tenon.building", buildings, |building, out| {
        out.number(model)
            .number(building.id.0)
            .optional(building.roof_type.as_ref())
            .optional(building.height.map(|metres| (metres * 1e3).round() / 1e3))
            .optional(building.storeys_above_ground)
            .optional(building.storeys_below_ground)
            .optional(building.address.as_ref())
            .optional(faces(&building.lod0))
            .optional(faces(&building.lod1))
            .optional(faces(&building.lod3))
            .optional(faces(&building.lod2));
    })
}
