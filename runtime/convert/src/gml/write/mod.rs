//! Writes every instance as a feature that refers to the others.

mod values;

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use tenon_compiler::{
    Model,
    gml::Content,
    model::{ClassifierId, IsoTypeId},
};
use tenon_geometry::{Crs, Georeference, Item, Shapes, Units};
use tenon_ifc::common::Dataset;
use tenon_step::{Id, Instance, Store, Value};

use super::{
    ID_PREFIX, METADATA_STEM, VERSION,
    geometry::{self, Frame, Geometry},
    measures,
    plan::{self, Class, Field, Plan},
};
use crate::{
    Scene, chunks,
    xml::{self, Xml},
};
use values::Encoder;

const METADATA: [&str; 2] = ["gml:metaDataProperty", "gml:GenericMetaData"];

/// An instance, or one attribute of it, that stands in metadata.
pub(crate) struct Aside {
    pub instance: Id,
    pub attribute: Option<String>,
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    scene: &'a Scene<'a>,

    /// By layout.
    classes: Vec<Option<(ClassifierId, &'a Class<'a>)>>,
    /// By keyword.
    types: FxHashMap<String, ClassifierId>,
    /// The symbol of the project's unit for each measure.
    units: FxHashMap<ClassifierId, &'a str>,
}

pub(crate) fn write(
    out: &mut dyn Write,
    model: &Model,
    scene: &Scene,
    progress: &dyn Fn(usize, usize),
) -> io::Result<Vec<Aside>> {
    const PER_CHUNK: usize = 512;
    let mapping = plan::mapping(model);
    let (plan, store) = (Plan::new(model, &mapping), scene.file.store());
    let by_keyword: FxHashMap<_, _> =
        plan.entities().map(|(id, class)| (class.keyword.as_str(), (id, class))).collect();
    let class = |layout: &tenon_step::Layout| match layout.parts().collect::<Vec<_>>()[..] {
        [] => by_keyword.get(&*layout.name().to_ascii_uppercase()).copied(),
        _ => None,
    };
    let types = || model.classifiers().filter(|&id| !model[id].is_entity());
    let writer = Writer {
        plan: &plan,
        scene,
        classes: store.layouts().iter().map(class).collect(),
        types: types().map(|id| (model[id].express_name.to_ascii_uppercase(), id)).collect(),
        units: types().filter_map(|id| Some((id, measures::of_type(&scene.units, model, id)?))).collect(),
    };
    let (head, mut asides) = writer.head();
    out.write_all(head.as_bytes())?;
    let feature = |index, xml: &mut Xml, asides: &mut Vec<_>| {
        store.at(index).into_iter().for_each(|own| writer.feature(own, xml, asides))
    };
    asides.extend(chunks::write(out, (store.indices().end, PER_CHUNK), feature, progress)?);
    out.write_all(b"</gml:FeatureCollection>\n")?;
    Ok(asides)
}

/// Instances of a model of Tenon's own, with shapes that are in `crs` already.
pub fn write_gml(
    out: &mut dyn Write,
    model: &Model,
    store: Store,
    shapes: Shapes,
    crs: Option<Crs>,
) -> io::Result<()> {
    let (file, frame) = (Dataset::bind(store), Frame::new(crs, false));
    let scene =
        Scene { file: &file, units: Units::default(), georeference: Georeference::default(), frame, shapes };
    write(out, model, &scene, &|_, _| {}).map(drop)
}

impl<'a> Writer<'a> {
    /// None for an instance that is complex, unknown, or has the wrong number of values.
    fn class_of(&self, instance: Instance) -> Option<(ClassifierId, &'a Class<'a>)> {
        self.classes[instance.layout_index()].filter(|(_, class)| class.length == instance.values().len())
    }

    fn head(&self) -> (Xml, Vec<Aside>) {
        let mut xml = Xml::default();
        xml.raw(xml::DECLARATION).start("gml:FeatureCollection");
        let own = [
            ("gml", xml::GML),
            ("xlink", xml::XLINK),
            ("xsi", xml::XSI),
            ("tenon", &format!("{METADATA_STEM}{VERSION}")),
        ];
        let schemas = self.plan.mapping.schemas().iter().map(|schema| (&*schema.prefix, &*schema.namespace));
        own.into_iter()
            .chain(schemas)
            .for_each(|(prefix, uri)| _ = xml.attribute(&format!("xmlns:{prefix}"), uri));
        xml.attribute("gml:id", "model").raw(">\n  ");
        let unplaced: Vec<_> =
            self.scene.file.store().instances().filter(|&own| self.class_of(own).is_none()).collect();
        xml.nest(&METADATA, |xml| {
            for entity in &self.scene.file.store().header().entities {
                let text = entity.to_string();
                xml.raw("\n    ").nest(&["tenon:header"], |xml| _ = xml.text(&text));
            }
            for instance in &unplaced {
                xml.raw("\n    ").nest(&["tenon:instance"], |xml| _ = xml.text(&format!("{instance:#}")));
            }
            xml.raw("\n  ");
        });
        xml.raw("\n");
        (xml, unplaced.iter().map(|own| Aside { instance: own.id(), attribute: None }).collect())
    }

    fn feature(&self, instance: Instance, xml: &mut Xml, asides: &mut Vec<Aside>) {
        let Some((_, class)) = self.class_of(instance) else { return };
        xml.raw("  <gml:featureMember>")
            .start(&class.name)
            .raw(" gml:id=\"")
            .raw(ID_PREFIX)
            .display(instance.id().0)
            .raw("\">");
        let start = xml.mark();
        let misfits = self.fields(instance, class, xml);
        if !misfits.is_empty() {
            // Metadata comes first in a feature.
            xml.rewind(start);
            xml.raw("\n    ").nest(&METADATA, |xml| {
                for (field, value) in &misfits {
                    xml.start("tenon:value")
                        .attribute("of", field.element.name())
                        .raw(">")
                        .text(&format!("{value:#}"))
                        .close("tenon:value");
                }
            });
            self.fields(instance, class, xml);
            let name = |field: &Field| field.property.map(|(id, _)| self.plan.model[id].express_name.clone());
            asides.extend(
                misfits.iter().map(|(field, _)| Aside { instance: instance.id(), attribute: name(field) }),
            );
        }
        xml.raw("\n  ").close(&class.name).raw("</gml:featureMember>\n");
    }

    /// Gives the values that their elements would not give back.
    fn fields<'v>(
        &self,
        instance: Instance<'v>,
        class: &'a Class<'a>,
        xml: &mut Xml,
    ) -> Vec<(&'a Field<'a>, Value<'v>)> {
        let mut encoder = Encoder {
            writer: self,
            xml,
            unit: measures::of_instance(&self.scene.units, instance),
            is_exact: true,
        };
        let mut misfits = Vec::new();
        for field in &class.fields {
            match (
                field.property.and_then(|(_, position)| instance.values().get(position)),
                field.element.content,
            ) {
                (Some(value), _) => {
                    misfits.extend((!encoder.attribute(field, value)).then_some((field, value)))
                }
                (None, Content::Geometry(iso)) => self.geometry(instance.id(), field, iso, encoder.xml),
                (None, Content::Property(_)) => {}
            }
        }
        misfits
    }

    fn geometry(&self, id: Id, field: &Field, iso: IsoTypeId, xml: &mut Xml) {
        let (name, wanted) = (field.names[0].as_str(), self.plan.model[iso].nature.xsd().unwrap_or_default());
        let fits = |item: &Item| match item {
            Item::Point(_) => wanted == "gml:PointPropertyType",
            Item::Points(_) => wanted == "gml:MultiPointPropertyType",
            Item::Line(_) => wanted == "gml:CurvePropertyType",
        };
        if let Some(shape) = self.scene.shapes.get(id).filter(|_| wanted == "gml:GeometryPropertyType") {
            xml.raw("\n    ").nest(&[name], |xml| Geometry::new(xml, &self.scene.frame, id).shape(shape));
        } else if let Some(item) = Item::of(self.scene.file, id).filter(fits) {
            xml.raw("\n    ").nest(&[name], |xml| geometry::item(xml, id, &item));
        }
    }
}
