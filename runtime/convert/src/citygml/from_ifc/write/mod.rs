//! What the documents of CityGML 2.0 and 3.0 have in common.

mod appearance;
mod solids;
mod v2;
mod v3;

use std::io::{self, Write};

use tenon_base::diagnostic::{Fate, Loss};
use tenon_base::xml::{self, Xml};
use tenon_formats::gml::{GML, GML_3_1};
use tenon_geometry::{Point, Polygon, bounds};
use tenon_scene::{Colour, Georeference, PropertyValue};
use tenon_step::Id;

use super::{
    attributes::Naming,
    city::{City, Contents},
    detail::Detail,
    files::Files,
    ids::{Ids, is_xml_name},
    levels::Level,
    members::Key,
    object::{self, Object},
    shell::Surface,
};
use crate::{
    CityGmlVersion,
    citygml::{CityMapping, GLOBAL_ID, IFC_CLASS},
    gml::Coordinates,
};

pub(super) const EXTENSION: &str = "urn:x-tenon:multi-lod4:1";

pub(super) struct Document<'a> {
    xml: Xml,
    files: Files<'a>,
    ids: Ids<'a>,
    georeference: &'a Georeference,
    coordinates: Coordinates,
    version: CityGmlVersion,
    detail: Detail,
    mapping: &'a CityMapping,
    /// The instance whose feature is being written.
    current: Key,
    current_id: String,
    /// Each colour, with the ids of the geometries that have it.
    materials: Vec<(Colour, Vec<String>)>,
    written: Contents,
}

impl<'a> Document<'a> {
    pub fn new(
        files: Files<'a>,
        georeference: &'a Georeference,
        version: CityGmlVersion,
        detail: Detail,
        mapping: &'a CityMapping,
    ) -> Self {
        Self {
            xml: Xml::default(),
            files,
            ids: Ids::new(files),
            georeference,
            coordinates: Coordinates::new(georeference.crs()),
            version,
            detail,
            mapping,
            current: Key { file: 0, id: Id(0) },
            current_id: String::new(),
            materials: Vec::new(),
            written: Contents::default(),
        }
    }

    /// `extension` is where the schema of the extension is.
    pub fn write(
        mut self,
        out: &mut dyn Write,
        city: &City,
        extension: Option<&str>,
    ) -> io::Result<Contents> {
        self.head(extension);
        self.envelope(city);
        for building in &city.buildings {
            self.nest(&["core:cityObjectMember"], |document| match document.version {
                CityGmlVersion::V2 => document.building_2(building),
                CityGmlVersion::V3 => document.building_3(building),
            });
            self.written.objects.extend(&building.shell.products);
            out.write_all(std::mem::take(&mut self.xml).as_bytes())?;
        }
        for object in &city.surroundings {
            self.nest(&["core:cityObjectMember"], |document| document.generic_object(object));
            out.write_all(std::mem::take(&mut self.xml).as_bytes())?;
        }
        self.appearance();
        out.write_all(self.xml.as_bytes())?;
        out.write_all(b"\n</core:CityModel>\n")?;
        Ok(self.written)
    }

    fn head(&mut self, extension: Option<&str>) {
        let (number, gml, xal, modules) = match self.version {
            CityGmlVersion::V2 => ("2.0", GML_3_1, v2::XAL, v2::MODULES),
            CityGmlVersion::V3 => ("3.0", GML, v3::XAL, v3::MODULES),
        };
        let xml = self.xml.raw(xml::DECLARATION).start("core:CityModel");
        xml.attribute("xmlns:core", &format!("http://www.opengis.net/citygml/{number}"));
        let mut locations = Vec::new();
        for (prefix, module) in modules {
            let namespace = format!("http://www.opengis.net/citygml/{module}/{number}");
            xml.attribute(&format!("xmlns:{prefix}"), &namespace);
            locations.push(format!(
                "{namespace} http://schemas.opengis.net/citygml/{module}/{number}/{module}.xsd"
            ));
        }
        if let Some(file) = extension {
            xml.attribute("xmlns:lod4", EXTENSION);
            locations.push(format!("{EXTENSION} {file}"));
        }
        xml.attribute("xmlns:gml", gml).attribute("xmlns:xAL", xal).attribute("xmlns:xlink", xml::XLINK);
        xml.attribute("xmlns:xsi", xml::XSI).attribute("xsi:schemaLocation", &locations.join(" ")).raw(">");
    }

    fn generic_object(&mut self, object: &Object) {
        let (class, geometry) = match self.version {
            CityGmlVersion::V2 => ("gen:GenericCityObject", "gen:lod3Geometry"),
            CityGmlVersion::V3 => ("gen:GenericOccupiedSpace", "core:lod3MultiSurface"),
        };
        self.feature(class, object.key, "", |document| {
            document.property_sets(object.key);
            document.shape(geometry, object);
        });
    }

    fn envelope(&mut self, city: &City) {
        // A polygon that has no place is counted where it would be written.
        let (low, high) = bounds(city.corners().filter_map(|corner| self.georeference.to_map(corner)));
        if low.x <= high.x {
            Coordinates::with_full_name(self.georeference.crs()).envelope(self.xml.raw("\n"), low, high);
        }
    }

    fn nest(&mut self, names: &[&str], content: impl FnOnce(&mut Self)) {
        self.xml.raw("\n");
        for name in names {
            self.xml.open(name);
        }
        content(self);
        for name in names.iter().rev() {
            self.xml.close(name);
        }
    }

    fn leaf(&mut self, name: &str, text: &str) {
        self.xml.leaf(name, text);
    }

    fn optional(&mut self, name: &str, value: Option<impl ToString>) {
        if let Some(value) = value {
            self.leaf(name, &value.to_string());
        }
    }

    /// A city object that stands for an instance. `suffix` tells apart those of one instance.
    fn feature(&mut self, class: &str, key: Key, suffix: &str, content: impl FnOnce(&mut Self)) {
        let (scene, id) = (self.files.scene(key), key.id);
        let outer = std::mem::replace(&mut self.current, key);
        let outer_id = std::mem::replace(&mut self.current_id, self.ids.of(key, suffix, is_xml_name));
        self.written.objects.insert(key);
        self.xml.start(class).attribute("gml:id", &self.current_id).raw(">");
        let Naming { name, long_name, description } = Naming::of(scene, id);
        self.optional("gml:description", description);
        for name in [name, long_name].into_iter().flatten() {
            self.leaf("gml:name", &name);
        }
        if let Some(global_id) = self.files.global_id(key) {
            self.generic("core", GLOBAL_ID, &PropertyValue::Text(global_id));
        }
        self.generic("core", IFC_CLASS, &PropertyValue::Text(scene.class(id).into()));
        content(self);
        self.xml.close(class);
        self.current = outer;
        self.current_id = outer_id;
    }

    /// In 3.0, `prefix` is that of the element that holds it.
    fn generic(&mut self, prefix: &str, name: &str, value: &PropertyValue) {
        let classes = match value {
            PropertyValue::Integer(_) => ["gen:intAttribute", "gen:IntAttribute"],
            PropertyValue::Real(_) => ["gen:doubleAttribute", "gen:DoubleAttribute"],
            PropertyValue::Boolean(_) | PropertyValue::Text(_) => {
                ["gen:stringAttribute", "gen:StringAttribute"]
            }
        };
        self.named(prefix, classes, name, |document| document.leaf("gen:value", &value.to_string()));
    }

    fn named(
        &mut self,
        prefix: &str,
        [class_2, class_3]: [&str; 2],
        name: &str,
        content: impl FnOnce(&mut Self),
    ) {
        match self.version {
            CityGmlVersion::V2 => {
                self.xml.raw("\n").start(class_2).attribute("name", name).raw(">");
                content(self);
                self.xml.close(class_2);
            }
            CityGmlVersion::V3 => self.nest(&[&format!("{prefix}:genericAttribute"), class_3], |document| {
                document.leaf("gen:name", name);
                content(document);
            }),
        }
    }

    fn property_sets(&mut self, key: Key) {
        self.written.with_properties.insert(key);
        let mut properties: Vec<_> = self.files.scene(key).properties(key.id).into_iter().collect();
        properties.sort_by(|(a, _), (b, _)| a.set.cmp(&b.set));
        for members in properties.chunk_by(|(a, _), (b, _)| a.set == b.set) {
            let (first, _) = &members[0];
            self.named(
                "core",
                ["gen:genericAttributeSet", "gen:GenericAttributeSet"],
                &first.set,
                |document| {
                    for (property, value) in members {
                        document.generic("gen", &property.name, value);
                    }
                },
            );
        }
    }

    /// A boundary surface, whose class has this prefix.
    fn surface(&mut self, prefix: &str, surface: &Surface, content: impl FnOnce(&mut Self)) {
        let kind = surface.kind.name();
        self.feature(
            &format!("{prefix}:{kind}Surface"),
            surface.object.key,
            &format!("-{kind}"),
            |document| {
                let merged: Vec<_> =
                    surface.others.iter().filter_map(|&key| document.files.global_id(key)).collect();
                if !merged.is_empty() {
                    document.generic("core", "MergedGlobalIds", &PropertyValue::Text(merged.join(" ")));
                }
                content(document);
            },
        );
    }

    /// A door or a window of the shell has no other place for its properties.
    fn filling_properties(&mut self, key: Key) {
        if self.detail.interiors {
            self.property_sets(key);
        }
    }

    /// A level is of the building that is being written.
    fn storey(&self, level: &Level) -> Option<Key> {
        level.storey.map(|id| Key { id, ..self.current })
    }

    fn level(&mut self, class: &str, level: &Level, content: impl FnOnce(&mut Self)) {
        let Some(storey) = self.storey(level) else { return self.nest(&[class], content) };
        self.feature(class, storey, "", |document| {
            document.property_sets(storey);
            content(document);
        });
    }

    fn function(&mut self, name: &str, key: Key) {
        self.leaf(name, &object::function(self.files.scene(key).class(key.id)));
    }

    /// The class, the function and the usage that a room's properties state. `function` is for one that states none.
    fn room_attributes(&mut self, room: Key, function: Option<&str>) {
        let properties = self.files.scene(room).properties(room.id);
        for (attribute, default) in [("class", None), ("function", function), ("usage", None)] {
            let stated = self.mapping.of_room(attribute, &properties);
            self.optional(&format!("bldg:{attribute}"), stated.as_deref().or(default));
        }
    }

    fn height(&mut self, name: &str, metres: f64) {
        self.xml.start(name).raw(" uom=\"m\">").real((metres * 1e3).round() / 1e3).close(name);
    }

    fn multi_surface(&mut self, property: &str, polygons: &[Polygon]) {
        self.geometry(property, "gml:MultiSurface", None, &[], polygons);
    }

    /// Says whether there was anything to write.
    fn geometry(
        &mut self,
        property: &str,
        class: &str,
        id: Option<&str>,
        within: &[&str],
        polygons: &[Polygon],
    ) -> bool {
        let on_map: Vec<_> = polygons.iter().filter_map(|polygon| self.on_map(polygon)).collect();
        if !on_map.is_empty() {
            self.coordinates.surfaces(self.xml.raw("\n").open(property), class, id, within, &on_map);
            self.xml.close(property);
        }
        !on_map.is_empty()
    }

    fn on_map(&self, polygon: &Polygon) -> Option<Polygon> {
        let ring_on_map =
            |ring: &Vec<Point>| ring.iter().map(|&point| self.georeference.to_map(point)).collect();
        let rings = polygon.rings.iter().map(ring_on_map).collect::<Option<_>>();
        if rings.is_none() {
            self.files.note(
                self.current,
                Loss::new(Fate::Lost, "partial shape", "it lies outside what the CRS can show"),
            );
        }
        Some(Polygon { rings: rings? })
    }
}
