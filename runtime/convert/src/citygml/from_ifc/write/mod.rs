//! What the documents of CityGML 2.0 and 3.0 have in common.

mod v2;
mod v3;

use std::io::{self, Write};

use rustc_hash::FxHashSet;
use tenon_geometry::{Point, Polygon, bounds};
use tenon_ifc::common::{IfcBuilding, IfcRoot, IfcSpace, read};
use tenon_step::Id;

use super::{Building, Source, levels::Level, shell::Surface};
use crate::{
    CityGmlVersion,
    citygml::{GLOBAL_ID, IFC_CLASS},
    gml::ID_PREFIX,
    relations::Fact,
    xml::{self, Xml},
};

pub(super) const EXTENSION: &str = "urn:x-tenon:multi-lod4:1";

struct Writer<'a> {
    xml: Xml,
    source: &'a Source<'a>,
    version: CityGmlVersion,
    written: FxHashSet<Id>,
}

/// Gives the instances that have been written. `extension` is where the schema of the extension is.
pub(super) fn document(
    out: &mut dyn Write,
    source: &Source,
    buildings: &[Building],
    version: CityGmlVersion,
    extension: Option<&str>,
) -> io::Result<FxHashSet<Id>> {
    let mut writer = Writer { xml: Xml::default(), source, version, written: FxHashSet::default() };
    writer.head(extension);
    writer.envelope(buildings);
    for building in buildings {
        writer.nest(&["core:cityObjectMember"], |own| match version {
            CityGmlVersion::V2 => own.building_2(building),
            CityGmlVersion::V3 => own.building_3(building),
        });
        writer.written.extend(&building.shell.products);
        out.write_all(std::mem::take(&mut writer.xml).as_bytes())?;
    }
    out.write_all(b"\n</core:CityModel>\n")?;
    Ok(writer.written)
}

impl Writer<'_> {
    fn head(&mut self, extension: Option<&str>) {
        let (number, gml, xal, modules) = match self.version {
            CityGmlVersion::V2 => ("2.0", xml::GML_3_1, v2::XAL, v2::MODULES),
            CityGmlVersion::V3 => ("3.0", xml::GML, v3::XAL, v3::MODULES),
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

    fn envelope(&mut self, buildings: &[Building]) {
        let corners = |(low, high): (Point, Point)| {
            (0..8).map(move |bits| Point::select([1, 2, 4].map(|bit| bits & bit != 0).into(), high, low))
        };
        let scene = self.source.scene;
        let all = buildings.iter().filter_map(|own| own.bounds).flat_map(corners);
        let (low, high) = bounds(all.filter_map(|own| scene.georeference.to_map(own)));
        if low.x <= high.x {
            scene.frame.envelope(self.xml.raw("\n"), low, high);
        }
    }

    fn nest(&mut self, names: &[&str], content: impl FnOnce(&mut Self)) {
        self.xml.raw("\n");
        names.iter().for_each(|name| _ = self.xml.open(name));
        content(self);
        names.iter().rev().for_each(|name| _ = self.xml.close(name));
    }

    fn optional(&mut self, name: &str, value: Option<impl ToString>) {
        value.into_iter().for_each(|value| _ = self.xml.leaf(name, &value.to_string()));
    }

    /// A city object that stands for an instance. `suffix` tells apart those of one instance.
    fn feature(&mut self, name: &str, (id, suffix): (Id, &str), content: impl FnOnce(&mut Self)) {
        let file = self.source.scene.file;
        self.written.insert(id);
        self.xml.start(name).attribute("gml:id", &format!("{ID_PREFIX}{}{suffix}", id.0)).raw(">");
        let root = read::<IfcRoot>(file, id);
        let of_space = || read::<IfcSpace>(file, id)?.long_name;
        let long_name = read::<IfcBuilding>(file, id).and_then(|own| own.long_name).or_else(of_space);
        for name in [root.as_ref().and_then(|own| own.name.clone()), long_name] {
            self.optional("gml:name", name.filter(|own| !own.is_empty()));
        }
        for (name, value) in
            [(GLOBAL_ID, root.and_then(|own| own.global_id)), (IFC_CLASS, Some(self.source.class(id).into()))]
        {
            value.into_iter().for_each(|value| self.generic("core", name, &Fact::Text(value)));
        }
        content(self);
        self.xml.close(name);
    }

    /// In 3.0, `holder` is the prefix of the element that holds it.
    fn generic(&mut self, holder: &str, name: &str, fact: &Fact) {
        let kinds = match fact {
            Fact::Integer(_) => ["gen:intAttribute", "gen:IntAttribute"],
            Fact::Real(_) => ["gen:doubleAttribute", "gen:DoubleAttribute"],
            Fact::Boolean(_) | Fact::Text(_) => ["gen:stringAttribute", "gen:StringAttribute"],
        };
        self.named(holder, kinds, name, |own| _ = own.xml.leaf("gen:value", &fact.to_string()));
    }

    fn named(&mut self, holder: &str, [old, new]: [&str; 2], name: &str, content: impl FnOnce(&mut Self)) {
        if self.version == CityGmlVersion::V2 {
            self.xml.raw("\n").start(old).attribute("name", name).raw(">");
            content(self);
            self.xml.close(old);
        } else {
            self.nest(&[&format!("{holder}:genericAttribute"), new], |own| {
                own.xml.leaf("gen:name", name);
                content(own);
            });
        }
    }

    fn property_sets(&mut self, id: Id) {
        let mut facts: Vec<_> = self.source.relations.properties(id).into_iter().collect();
        facts.sort_by(|a, b| a.0.0.cmp(&b.0.0));
        for set in facts.chunk_by(|a, b| a.0.0 == b.0.0) {
            self.named("core", ["gen:genericAttributeSet", "gen:GenericAttributeSet"], &set[0].0.0, |own| {
                set.iter().for_each(|((_, name), fact)| own.generic("gen", name, fact));
            });
        }
    }

    /// The start of a boundary surface, whose name has this prefix.
    fn surface(&mut self, prefix: &str, surface: &Surface, content: impl FnOnce(&mut Self)) {
        let Surface { kind, object, others } = surface;
        self.feature(&format!("{prefix}:{kind:?}Surface"), (object.id, &format!("-{kind:?}")), |own| {
            let ids: Vec<_> = others
                .iter()
                .filter_map(|&id| read::<IfcRoot>(own.source.scene.file, id)?.global_id)
                .collect();
            if !ids.is_empty() {
                own.generic("core", "MergedGlobalIds", &Fact::Text(ids.join(" ")));
            }
            content(own);
        });
    }

    /// A door or a window of the shell has no other place for its properties.
    fn filling_properties(&mut self, id: Id) {
        if self.source.detail.interiors {
            self.property_sets(id);
        }
    }

    fn level(&mut self, name: &str, level: &Level, content: impl FnOnce(&mut Self)) {
        let Some(storey) = level.storey else { return self.nest(&[name], content) };
        self.feature(name, (storey, ""), |own| {
            own.property_sets(storey);
            content(own);
        });
    }

    /// The entity without its prefix, in lower case, from which the way back tells what it was.
    fn function(&mut self, name: &str, id: Id) {
        self.xml.leaf(name, self.source.class(id).to_ascii_lowercase().trim_start_matches("ifc"));
    }

    fn height(&mut self, name: &str, metres: f64) {
        self.xml.start(name).raw(" uom=\"m\">").real((metres * 1e3).round() / 1e3).close(name);
    }

    fn multi_surface(&mut self, property: &str, polygons: &[Polygon]) {
        self.geometry(property, "gml:MultiSurface", &[], polygons);
    }

    fn geometry(&mut self, property: &str, name: &str, within: &[&str], polygons: &[Polygon]) {
        if polygons.is_empty() {
            return;
        }
        let scene = self.source.scene;
        scene.frame.system(self.xml.raw("\n").open(property).start(name));
        self.xml.raw(">").nest(within, |xml| {
            for polygon in polygons {
                let on_map = polygon.mapped(|own| scene.georeference.to_map(own).unwrap_or(own));
                xml.raw("\n")
                    .nest(&["gml:surfaceMember", "gml:Polygon"], |xml| scene.frame.rings(xml, &on_map, ""));
            }
        });
        self.xml.close(name).close(property);
    }

    /// The faces of the one block of a building. Several are parts, as a solid must hang together.
    fn blocks(&self, building: &Building) -> (Vec<Polygon>, Vec<Vec<Polygon>>) {
        let (bottom, top) = building.heights;
        let mut blocks = if self.source.detail.block && bottom < top {
            building.footprint.blocks(bottom, top)
        } else {
            Vec::new()
        };
        (if blocks.len() == 1 { blocks.remove(0) } else { Vec::new() }, blocks)
    }
}
