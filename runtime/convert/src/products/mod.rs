//! The view for GIS users: simple features, with a schema beside them that gives the type of each field.

mod layers;

use std::{
    fs,
    io::{self, Read, Write},
    path::{Path, PathBuf},
};

use tenon_geometry::{Point, Shape};

use crate::{
    Scene, chunks,
    gml::{
        ID_PREFIX,
        geometry::{Frame, Geometry},
    },
    xml::{self, Xml},
};
use layers::{Layer, Product};

pub(crate) const NAMESPACE: &str = "urn:x-tenon:products:1";

pub(crate) struct Products<'a> {
    layers: Vec<Layer<'a>>,
    frame: &'a Frame,
}

/// Where GDAL looks for the schema of a document.
pub(crate) fn schema_path(document: &Path) -> PathBuf {
    document.with_extension("xsd")
}

/// Whether a file is the schema of such a view.
pub(crate) fn is_schema(path: &Path) -> bool {
    let mut start = Vec::new();
    _ = fs::File::open(path).and_then(|file| file.take(512).read_to_end(&mut start));
    String::from_utf8_lossy(&start).contains(&format!("targetNamespace=\"{NAMESPACE}\""))
}

impl<'a> Products<'a> {
    pub fn of(scene: &'a Scene) -> Self {
        Self { layers: layers::of(scene), frame: &scene.frame }
    }

    fn all(&self) -> impl Iterator<Item = (&Layer<'a>, &Product<'a>)> {
        self.layers.iter().flat_map(|layer| layer.products.iter().map(move |product| (layer, product)))
    }

    pub fn count(&self) -> usize {
        self.all().count()
    }

    /// How many values of properties have no field, as their layer has too many.
    pub fn values_left_out(&self) -> usize {
        self.layers.iter().map(|layer| layer.left_out).sum()
    }

    pub fn write(
        &self,
        out: &mut dyn Write,
        schema_file: &str,
        progress: &dyn Fn(usize, usize),
    ) -> io::Result<()> {
        const PER_CHUNK: usize = 8;
        let mut xml = Xml::default();
        xml.raw(xml::DECLARATION).start("ifc:FeatureCollection").attribute("xmlns:ifc", NAMESPACE);
        xml.attribute("xmlns:gml", xml::GML).attribute("xmlns:xsi", xml::XSI).attribute("gml:id", "model");
        xml.attribute(
            "xsi:schemaLocation",
            &format!("{NAMESPACE} {}", schema_file.replace('%', "%25").replace(' ', "%20")),
        )
        .raw(">\n");
        self.envelope(&mut xml);
        out.write_all(xml.as_bytes())?;
        let all: Vec<_> = self.all().collect();
        let feature =
            |index: usize, xml: &mut Xml, _: &mut Vec<()>| self.feature(all[index].0, all[index].1, xml);
        chunks::write(out, (all.len(), PER_CHUNK), feature, progress)?;
        out.write_all(b"</ifc:FeatureCollection>\n")
    }

    fn envelope(&self, xml: &mut Xml) {
        let bounds = self.all().map(|(_, product)| product.shape.bounds());
        let Some((low, high)) = bounds.reduce(|a, b| (Point::min(a.0, b.0), Point::max(a.1, b.1))) else {
            return;
        };
        self.frame.envelope(xml.raw("  "), low, high);
        xml.raw("\n");
    }

    fn feature(&self, layer: &Layer, product: &Product, xml: &mut Xml) {
        xml.raw("  <ifc:featureMember><ifc:")
            .raw(&layer.name)
            .attribute("gml:id", &format!("{ID_PREFIX}{}", product.id.0));
        xml.raw(">\n    ")
            .nest(&["ifc:geometry"], |xml| Geometry::new(xml, self.frame, product.id).shape(product.shape));
        for (place, fact) in &product.facts {
            let name = &layer.fields[*place].0;
            xml.raw("\n    <ifc:")
                .raw(name)
                .raw(">")
                .text(&fact.to_string())
                .raw("</ifc:")
                .raw(name)
                .raw(">");
        }
        xml.raw("\n  </ifc:").raw(&layer.name).raw("></ifc:featureMember>\n");
    }

    pub fn schema(&self) -> Xml {
        let mut xml = Xml::default();
        xml.raw(xml::DECLARATION).raw(include_str!("head.xsd"));
        for Layer { name, fields, products, .. } in &self.layers {
            let geometry = match products.iter().filter(|own| matches!(own.shape, Shape::Curves(_))).count() {
                0 if !self.frame.has_solids => "MultiSurface",
                curves if curves == products.len() => "MultiCurve",
                _ => "Geometry",
            };
            xml.display(format_args!(
                "  <element name=\"{name}\" type=\"ifc:{name}_Type\" substitutionGroup=\"gml:AbstractFeature\"/>\n  \
                 <complexType name=\"{name}_Type\"><complexContent><extension base=\"gml:AbstractFeatureType\"><sequence>\n    \
                 <element name=\"geometry\" type=\"gml:{geometry}PropertyType\"/>\n"
            ));
            for (name, kind) in fields {
                xml.raw("    ")
                    .start("element")
                    .attribute("name", name)
                    .attribute("type", kind)
                    .raw(" minOccurs=\"0\"/>\n");
            }
            xml.raw("  </sequence></extension></complexContent></complexType>\n");
        }
        xml.raw("</schema>\n");
        xml
    }
}
