//! Writes addresses in xAL 2 and 3.

use rustc_hash::FxHashMap;
use tenon_base::xml::Xml;

use super::{
    Writing,
    namespaces::element,
    objects::{Feature, Rank},
};
use crate::{
    Address, Attribute, Origin, Value, Version,
    address::{LINES, usual_name},
    omission::Omission,
};

/// The parts of an address, as xAL can hold them.
#[derive(Default)]
struct Parts {
    /// The first of each part that has an element of its own, by its usual name.
    known: FxHashMap<&'static str, String>,
    /// All others are lines, whose type is their name.
    lines: Vec<(Option<String>, String)>,
}

impl Parts {
    fn of(address: &Address) -> Self {
        let mut parts = Self::default();
        for part in address.parts.iter().filter(|part| part.value != Value::Null) {
            let values = match &part.value {
                Value::List(values) => values.as_slice(),
                value => std::slice::from_ref(value),
            };
            for text in values.iter().map(Value::to_string) {
                match usual_name(part.local()) {
                    Some(LINES) => parts.lines.push((None, text)),
                    Some(usual) if !parts.known.contains_key(usual) => _ = parts.known.insert(usual, text),
                    _ => parts.lines.push((Some(part.local().into()), text)),
                }
            }
        }
        parts
    }

    /// Writes those of these parts that it has, each as its element, within `around`.
    fn write(&self, xml: &mut Xml, around: &[&str], elements: &[(&str, &str)]) {
        let stated: Vec<_> =
            elements.iter().filter_map(|(usual, name)| Some((name, self.known.get(usual)?))).collect();
        if !stated.is_empty() {
            xml.nest(around, |xml| stated.iter().for_each(|(name, text)| _ = xml.leaf(name, text)));
        }
    }

    fn write_lines(&self, xml: &mut Xml, type_attribute: &str) {
        for (kind, text) in &self.lines {
            xml.start("xAL:AddressLine");
            if let Some(kind) = kind {
                xml.attribute(type_attribute, kind);
            }
            xml.raw(">").text(text).close("xAL:AddressLine");
        }
    }

    fn write_xal_2(&self, xml: &mut Xml) {
        xml.open("xAL:AddressDetails").open("xAL:Country");
        self.write(xml, &[], &[("country", "xAL:CountryName")]);
        let area = self.known.contains_key("administrativeArea").then_some("xAL:AdministrativeArea");
        xml.nest(area.as_slice(), |xml| {
            self.write(xml, &[], &[("administrativeArea", "xAL:AdministrativeAreaName")]);
            self.write_lines(xml.open("xAL:Locality"), "Type");
            self.write(xml, &[], &[("locality", "xAL:LocalityName")]);
            self.write(xml, &["xAL:PostBox"], &[("postBox", "xAL:PostBoxNumber")]);
            let street = [
                ("thoroughfareNumber", "xAL:ThoroughfareNumber"),
                ("thoroughfareName", "xAL:ThoroughfareName"),
            ];
            self.write(xml, &["xAL:Thoroughfare"], &street);
            self.write(xml, &["xAL:Premise"], &[("premises", "xAL:PremiseName")]);
            self.write(xml, &["xAL:PostalCode"], &[("postcode", "xAL:PostalCodeNumber")]);
            xml.close("xAL:Locality");
        });
        xml.close("xAL:Country").close("xAL:AddressDetails");
    }

    fn write_xal_3(&self, xml: &mut Xml) {
        xml.open("xAL:Address");
        if !self.lines.is_empty() {
            xml.nest(&["xAL:FreeTextAddress"], |xml| self.write_lines(xml, "xAL:Type"));
        }
        self.write(xml, &["xAL:Country"], &[("country", "xAL:NameElement")]);
        self.write(xml, &["xAL:AdministrativeArea"], &[("administrativeArea", "xAL:NameElement")]);
        self.write(xml, &["xAL:Locality"], &[("locality", "xAL:NameElement")]);
        self.write(
            xml,
            &["xAL:Thoroughfare"],
            &[("thoroughfareName", "xAL:NameElement"), ("thoroughfareNumber", "xAL:Number")],
        );
        self.write(xml, &["xAL:Premises"], &[("premises", "xAL:NameElement")]);
        self.write(xml, &["xAL:PostCode"], &[("postcode", "xAL:Identifier")]);
        self.write(xml, &["xAL:PostalDeliveryPoint"], &[("postBox", "xAL:Identifier")]);
        xml.close("xAL:Address");
    }
}

impl Writing {
    /// Writes an address. It gives it as an attribute if the class has no property for it.
    pub(super) fn address(&mut self, feature: &mut Feature, address: Address) -> Option<Attribute> {
        let (rank, property) = match feature.class {
            Some(class) if class.slot("address").is_some() => {
                let slot = class.slot("address")?;
                (Rank::Slot(slot), element(class.slots[slot].module, "address"))
            }
            None if let Some(name) = &address.element => (Rank::Extension, self.namespaces.qualified(name)),
            _ => {
                if address.location.is_some() {
                    self.city.count(Omission::ShapeWithoutPlace.loss(), feature.id);
                }
                return Some(Attribute::new("address", Value::Set(address.parts), Origin::Generic));
            }
        };
        let mut xml = Xml::default();
        xml.open(&property).start("core:Address");
        if let Some(id) = &address.id {
            xml.attribute("gml:id", &self.ids.claim(id));
        }
        xml.raw(">");
        match &address.xal {
            Some(xal) if self.is_of_version(feature.id) => self.tree(&mut xml, xal),
            Some(_) | None => {
                self.city.count(Omission::AddressQualifier.loss().times(address.qualifiers()), feature.id);
                xml.nest(&["core:xalAddress"], |xml| match self.version {
                    Version::V2 => Parts::of(&address).write_xal_2(xml),
                    Version::V3 => Parts::of(&address).write_xal_3(xml),
                });
            }
        }
        if let Some(location) = address.location {
            let points = self.conform(location, "gml:MultiPoint");
            xml.append(&self.geometry_property("core:multiPoint", points));
        }
        xml.close("core:Address").close(&property);
        feature.add(rank, xml);
        None
    }
}
