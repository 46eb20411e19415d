//! Reads the data of any model as the formats that follow it take that: with real geometry, in one system.

use tenon_base::{Diagnostic, Error, Losses};
use tenon_formats::{
    Input, Instances, Kind, codes,
    gml::{Checker, Plan, Reprojector, Writer},
};
use tenon_geometry::Crs;
use tenon_model::Arrangement;

/// The instances of a model other than IFC.
#[derive(Debug)]
#[non_exhaustive]
pub struct Data {
    /// They are a document if the model is an application schema, and else those of ISO 10303-21.
    pub instances: Instances,
    /// Where their geometry has been taken, in words.
    pub placement: Option<String>,
}

impl Data {
    /// Reads a file of any format by a plan.
    pub fn read(input: &Input, plan: &Plan) -> Result<Self, Error> {
        let instances = match (plan.model().profile().data, input.kind()) {
            (Arrangement::Numbered, _) => tenon_scene::read(input, Some(plan.model()))?,
            // A geometry is a string there, and has positions only once it has been read as GML.
            (_, Kind::Exchange) => {
                let instances = input.read(plan.model())?;
                let mut bytes = Vec::new();
                let losses = Writer::new(plan, &instances.store)
                    .write(&mut bytes, &|_, _| {})
                    .expect("memory takes any bytes");
                read_again(instances, bytes, losses, plan)?
            }
            _ => input.document(plan)?.into_whole(),
        };
        Ok(Self { instances, placement: None })
    }

    /// Takes the geometry of a document to a system, if one is given.
    pub fn moved(self, plan: &Plan, crs: Option<Crs>) -> Result<Self, Error> {
        let (Some(crs), Some(_)) = (crs, self.instances.store.frame()) else { return Ok(self) };
        let mut reprojector = Reprojector::new(&self.instances.store, crs);
        let mut bytes = Vec::new();
        let writer = Writer::new(plan, &self.instances.store);
        let mut losses = writer.write_changed(&mut bytes, &mut reprojector).expect("memory takes any bytes");
        let placement = reprojector.placement();
        losses.merge(reprojector.into_losses());
        Ok(Self { instances: read_again(self.instances, bytes, losses, plan)?, placement })
    }
}

/// Reads the GML that has been written of some instances with these `losses`. What is odd in it has been said already.
fn read_again(
    Instances { name, losses: mut all, .. }: Instances,
    bytes: Vec<u8>,
    losses: Losses,
    plan: &Plan,
) -> Result<Instances, Error> {
    all.merge(losses.in_file(&name));
    let mut instances = Instances::new(Input::of_gml(&name, bytes).document(plan)?.into_whole().store, name);
    instances.losses = all;
    Ok(instances)
}

/// Gives a warning for each reason why a document is not valid against the XSD.
pub(super) fn invalidity(document: &Input, plan: &Plan) -> Result<Losses, Error> {
    let mut violations = Vec::new();
    let outcome = Checker::new(plan)?.check(document, &mut |violation| violations.push(violation));
    violations.retain(|violation| violation.breach.breaks_xsd());
    violations.sort_by_key(|violation| violation.line);
    let mut reasons: Vec<_> =
        violations.iter().map(|violation| format!("on its line {}, {violation}", violation.line)).collect();
    if let Err(error) = outcome {
        reasons.extend(error.diagnostics().iter().map(|fault| fault.message.clone()));
    }
    Ok(reasons
        .iter()
        .map(|reason| Diagnostic::warning(&codes::INVALID_GML, format!("the GML is not valid: {reason}")))
        .collect())
}
