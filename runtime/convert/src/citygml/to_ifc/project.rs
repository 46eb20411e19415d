//! The project and the site, with units, contexts and the place on the map.

use tenon_geometry::{Crs, Reprojection};
use tenon_ifc::authoring::*;
use tenon_step::{Error, Ref};

use super::{
    author::{Author, Product, Relationship},
    properties::label,
};

/// What all products refer to.
pub(super) struct ProjectContext {
    pub history: Ref<IfcOwnerHistory>,
    pub axes: Ref<IfcAxis2Placement3D>,
    pub body: Ref<IfcGeometricRepresentationSubContext>,
    /// The context of points and lines, once a product has any.
    reference: Option<Ref<IfcGeometricRepresentationSubContext>>,
    context: Ref<IfcGeometricRepresentationContext>,
    /// The metre comes first.
    units: Vec<Ref<IfcSIUnit>>,
}

impl ProjectContext {
    pub fn new(file: &mut Dataset) -> Result<Self, Error> {
        const PRECISION: f64 = 1e-5;
        // IFC2X3 demands an owner, of whom a city model says nothing.
        let person = file.add(IfcPerson::new("unknown"))?;
        let maker = file.add(IfcOrganization::new("Tenon"))?;
        let user = file.add(IfcPersonAndOrganization::new(person, maker))?;
        let application =
            file.add(IfcApplication::new(maker, env!("CARGO_PKG_VERSION"), "Tenon", "Tenon"))?;
        let history = file.add(IfcOwnerHistory::new(user, application, ChangeAction::Nochange, 0))?;
        let origin = file.add(IfcCartesianPoint::new([0.0; 3]))?;
        let axes = file.add(IfcAxis2Placement3D::new(origin))?;
        let context = file.add(IfcGeometricRepresentationContext::new("Model", 3, PRECISION, axes))?;
        let body = file.add(IfcGeometricRepresentationSubContext::new(
            "Body",
            "Model",
            context,
            TargetView::ModelView,
        ))?;
        let units = [
            (UnitKind::Lengthunit, UnitName::Metre),
            (UnitKind::Areaunit, UnitName::SquareMetre),
            (UnitKind::Volumeunit, UnitName::CubicMetre),
            (UnitKind::Planeangleunit, UnitName::Radian),
        ];
        let units = units
            .into_iter()
            .map(|(kind, name)| file.add(IfcSIUnit::new(kind, name)))
            .collect::<Result<_, _>>()?;
        Ok(Self { history, axes, body, reference: None, context, units })
    }

    pub fn reference(
        &mut self,
        file: &mut Dataset,
    ) -> Result<Ref<IfcGeometricRepresentationSubContext>, Error> {
        let context = || {
            IfcGeometricRepresentationSubContext::new(
                "Reference",
                "Model",
                self.context,
                TargetView::ModelView,
            )
        };
        let reference = self.reference.map_or_else(|| file.add(context()), Ok)?;
        Ok(*self.reference.insert(reference))
    }
}

/// Degrees, minutes, seconds and millionths of a second, all of one sign.
fn compound(degrees: f64) -> Vec<i64> {
    let millionths = (degrees * 3.6e9).round() as i64;
    vec![
        millionths / 3_600_000_000,
        millionths / 60_000_000 % 60,
        millionths / 1_000_000 % 60,
        millionths % 1_000_000,
    ]
}

impl Author<'_> {
    pub(super) fn site(&mut self) -> Result<Product, Error> {
        let first = self.draft.roots().next().and_then(|root| self.draft.objects[root].id.as_deref());
        let uuid = self.derive_uuid(0, &format!("project {} {}", first.unwrap_or_default(), self.origin));
        let values = IfcObjectDefinition {
            representation_contexts: Some(vec![self.context.context]),
            units_in_context: Some(self.file.add(IfcUnitAssignment::new(self.context.units.clone()))?),
            description: self
                .draft
                .said_of_all("description")
                .filter(|text| !text.is_empty())
                .map(String::from),
            ..self.definition(uuid, self.draft.said_of_all("name").unwrap_or("City model"))
        };
        let project = Product { object: self.file.add_as("IfcProject", &values)?, placement: None, uuid };
        let uuid = self.derive_uuid(uuid, "site");
        let map = &self.draft.source.map;
        let position = self.origin / map.units();
        let to_degrees = |crs| Reprojection::new(crs, Crs::WGS84, position.truncate()).ok()?.apply(position);
        let degrees = if self.has_shapes { map.crs.and_then(to_degrees) } else { None };
        let values = IfcObjectDefinition {
            composition_type: Some(Composition::Element),
            ref_longitude: degrees.map(|degrees| compound(degrees.x)),
            ref_latitude: degrees.map(|degrees| compound(degrees.y)),
            ref_elevation: self.has_shapes.then_some(self.origin.z),
            ..self.definition(uuid, "Site")
        };
        let site = self.product("IfcSite", values, project, Some(Relationship::Aggregates))?;
        let system = map.crs.map(|crs| crs.without_added_heights().to_string()).or(map.stated_name.clone());
        let height_datum = map.crs.and_then(Crs::height_datum);
        if self.has_shapes {
            self.map_conversion(site, label(system.as_deref().unwrap_or("unknown")), height_datum)?;
        }
        Ok(site)
    }

    /// IFC2X3 has no entity for it, and takes the property sets that buildingSMART recommends.
    fn map_conversion(
        &mut self,
        site: Product,
        system: String,
        height_datum: Option<String>,
    ) -> Result<(), Error> {
        let [east, north, height] = self.origin.to_array();
        if self.has_entity("IfcMapConversion") {
            let crs = IfcProjectedCRS::new(system, self.context.units[0]);
            let crs = self.file.add(IfcProjectedCRS { vertical_datum: height_datum, ..crs })?;
            return self
                .file
                .add(IfcMapConversion::new(self.context.context, crs, east, north, height, 1.0, 0.0, 1.0))
                .map(drop);
        }
        let lengths = [("Eastings", east), ("Northings", north), ("OrthogonalHeight", height)]
            .map(|(name, metres)| (name.into(), IfcLengthMeasure(metres).into()));
        let ratios = [("XAxisAbscissa", 1.0), ("XAxisOrdinate", 0.0), ("Scale", 1.0)]
            .map(|(name, ratio)| (name.into(), IfcReal(ratio).into()));
        self.property_set(site, "ePSet_MapConversion", lengths.into_iter().chain(ratios))?;
        let mut labels = vec![("Name", system), ("MapUnit", "METRE".into())];
        if let Some(datum) = height_datum {
            labels.push(("VerticalDatum", datum));
        }
        let labels = labels.into_iter().map(|(name, text)| (name.into(), IfcLabel(text).into()));
        self.property_set(site, "ePSet_ProjectedCRS", labels)
    }
}
