//! Reads a file as the instances that ISO 10303-21 would hold of it.

use rustc_hash::FxHashMap;
use tenon_base::{Diagnostic, Error, diagnostic::Place};
use tenon_compiler::Loader;
use tenon_formats::{
    Input, Instances, Kind, Unit, codes,
    gml::{self, Measure, Plan},
};
use tenon_model::{Arrangement, ClassifierId, Model};
use tenon_step::Id;

use crate::Scene;

/// Reads ISO 10303-21, GML, JSON or a GeoPackage by `schema`, or else by the built-in schema that it names.
pub fn read(input: &Input, schema: Option<&Model>) -> Result<Instances, Error> {
    match (schema, input.kind()) {
        (Some(model), Kind::Exchange) => input.read(model),
        (None, Kind::Exchange) => input.read_exchange(tenon_ifc::dictionary),
        (Some(model), _) => read_document(input, model),
        (None, _) => read_document(input, &gml::schema_of(input, built_in_model)?),
    }
}

/// The built-in model for the schema that a file names.
pub fn built_in_model(schema: &str) -> Option<Model> {
    let loaded = Loader::new().built_in(tenon_ifc::built_in_model(schema)?).load();
    Some(loaded.expect("the built-in models load").model)
}

/// Whether a model is IFC or extends it, so that its instances make a scene.
pub fn is_ifc(model: &Model) -> bool {
    model.profile().data == Arrangement::Numbered && model.find("IfcProduct").is_some()
}

fn read_document(input: &Input, model: &Model) -> Result<Instances, Error> {
    let plan = Plan::new(model)?;
    let document = if input.kind().has_records() {
        input.document(&plan)
    } else {
        gml::read(input, &plan, gml::Shapes::Skipped)
    };
    let document = document?.into_faultless()?;
    // The records of a schema in EXPRESS give the instances of ISO 10303-21 at once.
    if document.store.frame().is_none() {
        Ok(document)
    } else if is_ifc(model) {
        in_project_units(&document, &plan)
    } else {
        gml::narrow(&document, &plan, &mut |_| None)
    }
}

/// The units of a project are among its instances, so they are known only once the numbers have been taken as they stand.
fn in_project_units(document: &Instances, plan: &Plan) -> Result<Instances, Error> {
    let mut stated: Vec<Measure> = Vec::new();
    let mut as_stated = gml::narrow(document, plan, &mut |measure| {
        if stated.last().is_none_or(|last| site(last) != site(&measure)) {
            stated.push(measure);
        }
        Some(measure.number)
    })?;
    let losses = std::mem::take(&mut as_stated.losses);
    let scene = Scene::new(as_stated);
    let implied = ImpliedUnits::new(&scene, plan.model());
    stated.retain(|measure| implied.unit(measure) != Some(measure.unit));
    if stated.is_empty() {
        let mut instances = Instances::new(scene.into_store(), &document.name);
        instances.losses = losses;
        return Ok(instances);
    }
    let mut instances = gml::narrow(document, plan, &mut |measure| implied.convert(&measure))?;
    stated.retain(|measure| implied.convert(measure).is_none());
    stated.sort_by_key(|measure| measure.unit);
    stated.dedup_by_key(|measure| measure.unit);
    instances.losses.extend(stated.iter().map(|measure| implied.refusal(measure)));
    Ok(instances)
}

fn site<'a>(measure: &Measure<'a>) -> (Id, Option<ClassifierId>, &'a str) {
    (measure.instance, measure.of_type, measure.unit)
}

/// The units that IFC gives the numbers of a scene.
struct ImpliedUnits<'a> {
    scene: &'a Scene,
    by_type: FxHashMap<ClassifierId, &'a str>,
}

impl<'a> ImpliedUnits<'a> {
    fn new(scene: &'a Scene, model: &Model) -> Self {
        Self { scene, by_type: scene.units().by_type(model) }
    }

    /// Gives the unit that the instance names, or else the project's.
    fn unit(&self, measure: &Measure) -> Option<&'a str> {
        let of_instance = self
            .scene
            .store()
            .get(measure.instance)
            .and_then(|instance| self.scene.units().of_instance(instance));
        of_instance.or_else(|| self.by_type.get(&measure.of_type?).copied())
    }

    /// A number for which the project has no unit is in SI units.
    fn convert(&self, measure: &Measure) -> Option<f64> {
        let implied = self.unit(measure);
        if implied == Some(measure.unit) {
            return Some(measure.number);
        }
        let unit = Unit::named(measure.unit)?;
        unit.convert(measure.number, implied.map_or(Some(unit.in_si()), Unit::named)?)
    }

    fn refusal(&self, measure: &Measure) -> Diagnostic {
        let wanted =
            self.unit(measure).map_or_else(|| "an SI unit".into(), |unit| format!("the project's `{unit}`"));
        let message = format!(
            "a value is in `{}`, which cannot be converted to {wanted}, so only its number is kept",
            measure.unit
        );
        let mut warning = Diagnostic::warning(&codes::OTHER_UNIT, message).in_file(self.scene.name());
        warning.place =
            self.scene.store().get(measure.instance).and_then(|instance| instance.line()).map(Place::line);
        warning
    }
}
