//! The view for GIS users: simple features, with a schema beside them that gives the type of each field.

mod layers;
mod map_layers;
pub(crate) mod schema_file;

use std::{
    io::{self, Write},
    ops::Range,
    path::Path,
};

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use tenon_base::{
    Error,
    diagnostic::{Fate, Loss},
    xml::{self, Xml},
};
use tenon_formats::{
    chunks,
    gml::{GML, ID_PREFIX, PRODUCTS_NAMESPACE},
};
use tenon_geometry::{Point, Shape, bounds};
use tenon_scene::{Overrides, Progress, Scene, Shapes};

use crate::{
    Stage,
    citygml::to_ifc::Use,
    format::{Writer, Written},
    gml::{
        Coordinates,
        geometry::{BodyForm, ShapeStyle},
    },
    options::Options,
    output::Output,
};
use layers::{Layer, Product};
pub(crate) use map_layers::MapWriter;

/// What the name of a file may have, and a relative URI may not.
const NOT_IN_URI: &AsciiSet = &CONTROLS.add(b' ').add(b'%').add(b'#').add(b'?').add(b':');

pub(crate) struct ProductsWriter {
    overrides: Overrides,
    bodies: BodyForm,
}

impl ProductsWriter {
    pub fn new(options: &Options) -> Self {
        Self { overrides: options.take_overrides(), bodies: BodyForm::take(options) }
    }
}

impl Writer for ProductsWriter {
    fn overrides(&self) -> Overrides {
        self.overrides
    }

    fn use_of_city(&self) -> Use {
        Use::Layers
    }

    fn write(&self, scene: &Scene, output: &mut Output) -> Result<Written, Error> {
        let schema = if output.is_stream() { None } else { Some(schema_file::path_for(output.path)) };
        if let Some(schema) = &schema {
            schema_file::check_place(schema, output.path)?;
        }
        let shapes = scene.shapes_on_map(&output.progress(Stage::Meshing))?;
        let style =
            ShapeStyle { coordinates: Coordinates::new(scene.georeference()?.crs()), bodies: self.bodies };
        let layers = layers::of(scene, scene.products().filter(|&id| shapes.get(id).is_some()).collect());
        let view = View { layers, shapes, style };
        let progress = output.progress(Stage::Writing);
        output.add(output.path, |out| view.write(out, schema.as_deref(), &progress))?;
        if let Some(schema) = &schema {
            schema_file::add(output, schema, view.schema().as_bytes())?;
        }
        Ok(account(scene, view.layers))
    }
}

/// Says what a view with these layers has, and what it lacks.
fn account(scene: &Scene, layers: Vec<Layer>) -> Written {
    let count = layers.iter().map(|layer| layer.products.len()).sum();
    let mut written = Written::new(count, if scene.is_city() { "feature" } else { "product" });
    let (all, kind) = match scene.city_objects() {
        0 => (scene.store().len(), "other instance"),
        objects => (objects, "shapeless object"),
    };
    written.losses.add(
        Loss::new(Fate::LeftOut, kind, "this view has only the products with geometry").times(all - count),
    );
    for loss in layers.into_iter().flat_map(|layer| layer.left_out) {
        written.losses.add(loss);
    }
    written
}

struct View<'a> {
    layers: Vec<Layer>,
    shapes: &'a Shapes,
    style: ShapeStyle,
}

impl View<'_> {
    fn shape(&self, product: &Product) -> &Shape {
        self.shapes.get(product.id).expect("the layers have only products with a shape")
    }

    fn products(&self) -> impl Iterator<Item = (&Layer, &Product)> {
        self.layers.iter().flat_map(|layer| layer.products.iter().map(move |product| (layer, product)))
    }

    fn write(&self, out: &mut dyn Write, schema: Option<&Path>, progress: Progress) -> io::Result<()> {
        const PER_CHUNK: usize = 8;
        let products: Vec<_> = self.products().collect();
        let mut xml = Xml::default();
        xml.raw(xml::DECLARATION).start("ifc:FeatureCollection").attribute("xmlns:ifc", PRODUCTS_NAMESPACE);
        xml.attribute("xmlns:gml", GML).attribute("xmlns:xsi", xml::XSI).attribute("gml:id", "model");
        if let Some(name) = schema.and_then(Path::file_name) {
            let name = name.to_string_lossy();
            let location = format!("{PRODUCTS_NAMESPACE} {}", utf8_percent_encode(&name, NOT_IN_URI));
            xml.attribute("xsi:schemaLocation", &location);
        }
        xml.raw(">\n");
        if !products.is_empty() {
            let (low, high) = bounds(
                products.iter().flat_map(|(_, product)| <[Point; 2]>::from(self.shape(product).bounds())),
            );
            self.style.coordinates.envelope(xml.raw("  "), low, high);
            xml.raw("\n");
        }
        out.write_all(xml.as_bytes())?;
        let format = |indices: Range<usize>| {
            let mut xml = Xml::default();
            for (layer, product) in &products[indices] {
                self.feature(layer, product, &mut xml);
            }
            xml
        };
        chunks::for_each(products.len(), PER_CHUNK, format, progress, |xml| out.write_all(xml.as_bytes()))?;
        out.write_all(b"</ifc:FeatureCollection>\n")
    }

    fn feature(&self, layer: &Layer, product: &Product, xml: &mut Xml) {
        xml.raw("  <ifc:featureMember><ifc:").raw(&layer.name);
        xml.attribute("gml:id", &format!("{ID_PREFIX}{}", product.id.0)).raw(">\n    ");
        xml.nest(&["ifc:geometry"], |xml| self.style.write(xml, product.id, self.shape(product)));
        for (place, value) in &product.values {
            let name = &layer.fields[*place].name;
            xml.raw("\n    <ifc:")
                .raw(name)
                .raw(">")
                .text(&value.to_string())
                .raw("</ifc:")
                .raw(name)
                .raw(">");
        }
        xml.raw("\n  </ifc:").raw(&layer.name).raw("></ifc:featureMember>\n");
    }

    fn schema(&self) -> Xml {
        let mut xml = Xml::default();
        xml.raw(xml::DECLARATION).raw(include_str!("head.xsd"));
        for layer in &self.layers {
            let name = &layer.name;
            let geometry = self.geometry_type(layer);
            xml.display(format_args!(
                "  <element name=\"{name}\" type=\"ifc:{name}_Type\" substitutionGroup=\"gml:AbstractFeature\"/>\n  \
                 <complexType name=\"{name}_Type\"><complexContent><extension base=\"gml:AbstractFeatureType\"><sequence>\n    \
                 <element name=\"geometry\" type=\"gml:{geometry}PropertyType\"/>\n"
            ));
            for field in &layer.fields {
                xml.raw("    ").start("element").attribute("name", &field.name);
                xml.attribute("type", field.kind.xsd_name()).raw(" minOccurs=\"0\"/>\n");
            }
            xml.raw("  </sequence></extension></complexContent></complexType>\n");
        }
        xml.raw("</schema>\n");
        xml
    }

    fn geometry_type(&self, layer: &Layer) -> &'static str {
        let type_of = |product: &Product| match self.shape(product) {
            Shape::Points(_) => "MultiPoint",
            Shape::Curves(_) => "MultiCurve",
            Shape::Bodies(_) if self.style.bodies == BodyForm::Boundaries => "MultiSurface",
            Shape::Bodies(_) => "Geometry",
        };
        let common = layer
            .products
            .iter()
            .map(type_of)
            .reduce(|one, other| if one == other { one } else { "Geometry" });
        common.unwrap_or("Geometry")
    }
}
