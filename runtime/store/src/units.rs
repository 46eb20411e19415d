//! How the views convert the measures of a model, so that one length is one number in all models.

use serde_json::{Map, Value as Json, json};
use tenon_base::diagnostic::{Fate, Loss};
use tenon_ifc::common::{IfcDerivedUnit, IfcNamedUnit, IfcPhysicalQuantity, IfcProperty, reference, text};
use tenon_scene::Scene;
use tenon_step::Id;

/// Gives `tenon.model.units`. It has the scale of each unit, by `#id`, and of each measure, unless that changes no number.
pub(crate) fn scales(scene: &Scene) -> Json {
    note_units_without_size(scene);
    let units =
        scene.all::<IfcNamedUnit>().chain(scene.all::<IfcDerivedUnit>()).map(|unit| (unit.to_string(), unit));
    let named = units.chain(scene.units().measures());
    Map::from_iter(named.filter_map(|(name, unit)| Some((name, json!(scale(scene, unit)?))))).into()
}

/// Gives the factor and the offset to SI units, but to degrees for an angle and to degrees Celsius for a temperature.
fn scale(scene: &Scene, unit: Id) -> Option<[f64; 2]> {
    const FREEZING: f64 = 273.15;
    /// Files round the size of a degree.
    const ROUNDING: f64 = 1e-3;
    let [zero, one] = [0.0, 1.0].map(|value| scene.in_si_units(value, "", Some(unit)));
    let (zero, size) = (zero?, one? - zero?);
    let named = scene.get::<IfcNamedUnit>(unit);
    let scale = match named.as_ref().and_then(|named| text(&named.unit_type)) {
        Some("PLANEANGLEUNIT") if (size.to_degrees() - 1.0).abs() < ROUNDING => return None,
        Some("PLANEANGLEUNIT") => [size.to_degrees(), 0.0],
        Some("THERMODYNAMICTEMPERATUREUNIT") => {
            [size, zero - FREEZING].map(|part| (part * 1e12).round() / 1e12)
        }
        _ => [size, zero],
    };
    (scale != [1.0, 0.0]).then_some(scale)
}

fn note_units_without_size(scene: &Scene) {
    let of_properties = scene.get_all::<IfcProperty>().map(|(id, property)| (id, property.unit));
    let of_quantities = scene.get_all::<IfcPhysicalQuantity>().map(|(id, quantity)| (id, quantity.unit));
    for (id, unit) in of_properties.chain(of_quantities) {
        if reference(&unit).is_some_and(|unit| scene.in_si_units(1.0, "", Some(unit)).is_none()) {
            let reason = "the views have bare numbers, and this unit has no size to convert it by";
            scene.note(id, Loss::new(Fate::LeftOut, "property unit", reason));
        }
    }
}
