//! What a scene adds to its instances in GML: units and shapes.

use rustc_hash::FxHashMap;
use tenon_base::xml::Xml;
use tenon_formats::gml::Context;
use tenon_model::{ClassifierId, IsoTypeId, Model};
use tenon_scene::{Item, Scene, Shapes};
use tenon_step::Instance;

use super::geometry::{self, ShapeStyle};

pub(super) struct SceneContext<'a> {
    model: &'a Model,
    scene: &'a Scene,
    /// The symbol of the project's unit for each measure.
    units: FxHashMap<ClassifierId, &'a str>,
    shapes: &'a Shapes,
    style: ShapeStyle,
}

impl<'a> SceneContext<'a> {
    pub fn new(model: &'a Model, scene: &'a Scene, shapes: &'a Shapes, style: ShapeStyle) -> Self {
        Self { model, scene, units: scene.units().by_type(model), shapes, style }
    }
}

impl Context for SceneContext<'_> {
    fn unit_of_instance(&self, instance: Instance) -> Option<&str> {
        self.scene.units().of_instance(instance)
    }

    fn unit_of_type(&self, measure: ClassifierId) -> Option<&str> {
        self.units.get(&measure).copied()
    }

    fn shape(&self, instance: Instance, of_type: IsoTypeId, xml: &mut Xml) {
        let id = instance.id();
        let property_type = self.model[of_type].nature.xsd().unwrap_or_default();
        if property_type == "gml:GeometryPropertyType"
            && let Some(shape) = self.shapes.get(id)
        {
            self.style.write(xml, id, shape);
        } else if let Some(item) = self.scene.item(id)
            && property_type == property_type_of(&item)
        {
            geometry::item(xml, id, &item);
        }
    }
}

fn property_type_of(item: &Item) -> &'static str {
    match item {
        Item::Point(_) => "gml:PointPropertyType",
        Item::Points(_) => "gml:MultiPointPropertyType",
        Item::Line(_) => "gml:CurvePropertyType",
    }
}
