//! Writes every instance as a feature that refers to the others.

use std::{
    io::{self, Write},
    sync::{Mutex, PoisonError},
};

use rustc_hash::FxHashMap;
use tenon_base::{Diagnostic, diagnostic::Place};
use tenon_model::{ClassifierId, IsoTypeId, Model, gml::Content};
use tenon_open::gml::{
    ID_PREFIX, METADATA_STEM, VERSION,
    plan::{self, Class, Field, Plan},
    xsd::Grammar,
};
use tenon_scene::{Item, Progress, Scene, Shapes};
use tenon_step::{Id, Instance, Layout, Value};

use super::{
    drawn,
    geometry::{self, ShapeStyle},
    values::Encoder,
};
use crate::{
    chunks, codes,
    xml::{self, Xml},
};

const METADATA: [&str; 2] = ["gml:metaDataProperty", "gml:GenericMetaData"];

pub(super) struct FeatureWriter<'a> {
    pub plan: &'a Plan<'a>,
    pub scene: &'a Scene,
    /// By keyword.
    pub types: FxHashMap<String, ClassifierId>,
    /// The symbol of the project's unit for each measure.
    pub units: FxHashMap<ClassifierId, &'a str>,
    shapes: &'a Shapes,
    style: &'a ShapeStyle,
    /// By layout.
    classes: Vec<Option<(ClassifierId, &'a Class<'a>)>>,
    /// Each with the index of its instance, as the threads add them in any order.
    warnings: Mutex<Vec<(usize, Diagnostic)>>,
}

/// Gives a warning for each instance or value that stands in metadata.
pub(super) fn write(
    out: &mut dyn Write,
    model: &Model,
    scene: &Scene,
    shapes: &Shapes,
    style: &ShapeStyle,
    progress: Progress,
) -> io::Result<Vec<Diagnostic>> {
    const PER_CHUNK: usize = 512;
    let store = scene.store();
    let mapping = plan::mapping(model);
    let plan = Plan::new(model, &mapping);
    let writer = FeatureWriter::new(&plan, scene, shapes, style);
    if model.is_from_uml() {
        let grammar = Grammar::new(model).map_err(io::Error::other)?;
        let of_validity = drawn::write(out, &writer, &grammar)?;
        return Ok(writer.into_warnings().chain(of_validity).collect());
    }
    out.write_all(writer.head(xml::GML, &Xml::default()).as_bytes())?;
    let feature = |index, xml: &mut Xml| {
        if let Some(instance) = store.at(index) {
            writer.feature(instance, xml);
        }
    };
    chunks::write(out, store.indices().end, PER_CHUNK, feature, progress)?;
    out.write_all(b"</gml:FeatureCollection>\n")?;
    Ok(writer.into_warnings().collect())
}

impl<'a> FeatureWriter<'a> {
    fn new(plan: &'a Plan<'a>, scene: &'a Scene, shapes: &'a Shapes, style: &'a ShapeStyle) -> Self {
        let model = plan.model;
        let by_keyword: FxHashMap<_, _> =
            plan.entities().map(|(id, class)| (class.keyword.as_str(), (id, class))).collect();
        let class_of_layout = |layout: &Layout| {
            let is_complex = layout.parts().next().is_some();
            if is_complex { None } else { by_keyword.get(&*layout.name().to_ascii_uppercase()).copied() }
        };
        let unit_of_type = |id| {
            let mut nearest_first = model.lineage(id).into_iter().rev();
            nearest_first.find_map(|base| scene.units().of_measure(&model[base].express_name))
        };
        let types = || model.classifiers().filter(|&id| !model[id].is_entity());
        Self {
            plan,
            scene,
            types: types().map(|id| (model[id].express_name.to_ascii_uppercase(), id)).collect(),
            units: types().filter_map(|id| Some((id, unit_of_type(id)?))).collect(),
            shapes,
            style,
            classes: scene.store().layouts().iter().map(class_of_layout).collect(),
            warnings: Mutex::default(),
        }
    }

    /// None for an instance that is complex, unknown, or has the wrong number of values.
    pub fn class_of(&self, instance: Instance) -> Option<(ClassifierId, &'a Class<'a>)> {
        self.classes[instance.layout_index()].filter(|(_, class)| class.length == instance.values().len())
    }

    fn warn_of_metadata(&self, instance: Instance, what: &str) {
        let message = format!("{what} has no form in the GML schema, and is kept as metadata");
        let mut warning = Diagnostic::warning(&codes::KEPT_AS_METADATA, message).in_file(self.scene.name());
        warning.place = instance.line().map(Place::line);
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner).push((instance.index(), warning));
    }

    fn into_warnings(self) -> impl Iterator<Item = Diagnostic> + use<> {
        let mut warnings = self.warnings.into_inner().unwrap_or_else(PoisonError::into_inner);
        warnings.sort_by_key(|(index, _)| *index);
        warnings.into_iter().map(|(_, warning)| warning)
    }

    /// `objects` are those that stand in the collection's metadata.
    pub fn head(&self, gml_namespace: &str, objects: &Xml) -> Xml {
        let store = self.scene.store();
        let mut xml = Xml::default();
        xml.raw(xml::DECLARATION).start("gml:FeatureCollection");
        xml.attribute("xmlns:gml", gml_namespace)
            .attribute("xmlns:xlink", xml::XLINK)
            .attribute("xmlns:xsi", xml::XSI);
        xml.attribute("xmlns:tenon", &format!("{METADATA_STEM}{VERSION}"));
        for schema in self.plan.mapping.schemas() {
            xml.attribute(&format!("xmlns:{}", schema.prefix), &schema.namespace);
        }
        xml.attribute("gml:id", "model").raw(">\n  ");
        xml.nest(&METADATA, |xml| {
            for entity in &store.header().entities {
                xml.raw("\n    ").leaf("tenon:header", &entity.to_string());
            }
            for instance in store.instances().filter(|&instance| self.class_of(instance).is_none()) {
                xml.raw("\n    ").leaf("tenon:instance", &format!("{instance:#}"));
                self.warn_of_metadata(instance, &instance.id().to_string());
            }
            xml.append(objects).raw("\n  ");
        });
        xml.raw("\n");
        xml
    }

    fn feature(&self, instance: Instance, xml: &mut Xml) {
        // Such an instance stands in the head.
        let Some((_, class)) = self.class_of(instance) else { return };
        xml.raw("  <gml:featureMember>").start(&class.name);
        xml.raw(" gml:id=\"").raw(ID_PREFIX).display(instance.id().0).raw("\">");
        let start = xml.mark();
        let misfits = self.fields(instance, class, xml);
        if !misfits.is_empty() {
            // Metadata comes first in a feature.
            xml.rewind(start);
            self.metadata(instance, &misfits, xml);
            self.fields(instance, class, xml);
        }
        xml.raw("\n  ").close(&class.name).raw("</gml:featureMember>\n");
    }

    pub fn metadata(&self, instance: Instance, values: &[(&Field, Value)], xml: &mut Xml) {
        xml.raw("\n    ").nest(&METADATA, |xml| {
            for (field, value) in values {
                xml.start("tenon:value").attribute("of", field.element.name()).raw(">");
                xml.text(&format!("{value:#}")).close("tenon:value");
                if let Some((property, _)) = field.property {
                    let attribute = &self.plan.model[property].express_name;
                    self.warn_of_metadata(
                        instance,
                        &format!("the value of {attribute} of {}", instance.id()),
                    );
                }
            }
        });
    }

    /// Gives the values that their elements would not give back.
    fn fields<'v>(
        &self,
        instance: Instance<'v>,
        class: &'a Class<'a>,
        xml: &mut Xml,
    ) -> Vec<(&'a Field<'a>, Value<'v>)> {
        let unit = self.scene.units().of_instance(instance);
        let mut encoder = Encoder { writer: self, xml, unit, is_exact: true };
        let mut misfits = Vec::new();
        for field in &class.fields {
            if let Some(value) = field.property.and_then(|(_, position)| instance.values().get(position)) {
                if !encoder.attribute(field, value) {
                    misfits.push((field, value));
                }
            } else if let Content::Geometry(iso_type) = field.element.content {
                self.geometry(instance.id(), field, iso_type, encoder.xml);
            }
        }
        misfits
    }

    fn geometry(&self, id: Id, field: &Field, iso_type: IsoTypeId, xml: &mut Xml) {
        let name = field.names[0].as_str();
        let property_type = self.plan.model[iso_type].nature.xsd().unwrap_or_default();
        if property_type == "gml:GeometryPropertyType"
            && let Some(shape) = self.shapes.get(id)
        {
            xml.raw("\n    ").nest(&[name], |xml| self.style.write(xml, id, shape));
        } else if let Some(item) = self.scene.item(id)
            && property_type == property_type_of(&item)
        {
            xml.raw("\n    ").nest(&[name], |xml| geometry::item(xml, id, &item));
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
