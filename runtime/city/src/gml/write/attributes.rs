//! Writes each attribute as it stood, as a property of its class, or else as a generic one.

use std::borrow::Cow;

use tenon_base::xml::{XSI, Xml};

use super::{
    Writing,
    namespaces::element,
    objects::{Feature, Rank, is_of_extension},
};
use crate::{
    Attribute, ObjectId, Origin, Value, Version,
    attribute::{CODE_SPACE, UNIT},
    gml::{
        renaming,
        spelling::{as_uri, is_date, spelled},
    },
    hints,
    omission::Omission,
    schema::Slot,
};

impl Writing {
    /// Writes the attributes, each with its index among the properties, and then the hints. `level` is that of its first shape.
    pub(super) fn attributes(
        &mut self,
        feature: &mut Feature,
        attributes: Vec<(usize, Attribute)>,
        level: Option<u8>,
    ) {
        let names: Vec<_> = attributes.iter().map(|(_, attribute)| attribute.name.clone()).collect();
        let names: Vec<_> = names.iter().map(|name| name.local()).collect();
        let mut generics = Vec::new();
        for (index, attribute) in attributes {
            feature.current = index;
            if !attribute.value.is_legal_xml() {
                self.city.count(Omission::ControlCharacter.loss(), feature.id);
            }
            if self.as_it_stood(feature, &attribute) {
                continue;
            }
            let forms = match feature.class {
                Some(class) if !is_of_extension(&attribute.name) => {
                    renaming::in_class(attribute.plain(), &names, class, self.version)
                }
                _ => vec![attribute.plain()],
            };
            for form in forms {
                if attribute.local().starts_with("yearOf") && form.local() != attribute.local() {
                    feature.hints.add(&format!("{}.{}", hints::YEAR, form.name), attribute.local());
                }
                if !self.declared(feature, &form) {
                    generics.push((index, form));
                }
            }
        }
        self.add_required(feature, level);
        feature.hints.add_for_gml(generics.iter().map(|(_, attribute)| attribute), self.version);
        let hints = std::mem::take(&mut feature.hints.0).into_iter();
        let hints = hints.map(|(key, value)| Attribute::text(&format!("{}{key}", hints::GML_PREFIX), value));
        // In a class of an extension, only the properties before them tell where generic attributes may stand.
        let last = generics.last().map_or(usize::MAX, |&(index, _)| index);
        for (index, attribute) in generics.into_iter().chain(hints.map(|hint| (last, hint))) {
            let mut xml = Xml::default();
            self.generic(&mut xml, feature.id, "core", &attribute);
            feature.current = index;
            feature.add(Rank::Generic, xml);
        }
    }

    /// Writes an element of a document of the same version, unless it is invalid there. Says whether it did.
    fn as_it_stood(&self, feature: &mut Feature, attribute: &Attribute) -> bool {
        if attribute.origin != Origin::Element || !self.is_of_version(feature.id) {
            return false;
        }
        let (rank, text) = match feature.class_for(&attribute.name) {
            None if attribute.name.namespace().is_empty() => return false,
            None => (Rank::Extension, None),
            Some(class) => {
                let Some(index) = class.slot(attribute.local()).filter(|&index| feature.has_room(index))
                else {
                    return false;
                };
                let slot = &class.slots[index];
                let text = spelled(attribute, slot.holds);
                let is_structure =
                    attribute.members().first().is_some_and(|member| !member.name.namespace().is_empty())
                        || attribute.mark("href").is_some();
                let is_in_place =
                    element(slot.module, slot.name) == self.namespaces.qualified(&attribute.name);
                if !is_in_place
                    || !self.has_sound_members(attribute, slot)
                    || (text.is_none() && !is_structure)
                    || (slot.holds == "gml:Length" && attribute.unit().is_none())
                {
                    return false;
                }
                (Rank::Slot(index), text)
            }
        };
        let mut xml = Xml::default();
        match text {
            Some(text) => self.tree(&mut xml, &attribute.with_value(Value::Text(text))),
            None => self.tree(&mut xml, attribute),
        }
        feature.add(rank, xml);
        true
    }

    /// Whether a structure has the members that its type requires, and only known literals.
    fn has_sound_members(&self, attribute: &Attribute, slot: &Slot) -> bool {
        let Some(data_type) = self.version.schema().data_type(slot) else { return true };
        let plain = attribute.plain();
        let is_sound = |slot: &Slot| match plain.member(slot.name) {
            Some(member) => !slot.holds.contains('|') || spelled(member, slot.holds).is_some(),
            None => !slot.is_required,
        };
        attribute.members().is_empty() || data_type.slots.iter().all(is_sound)
    }

    /// In 2.0, a unit is an address, which cannot have the brackets of UCUM.
    fn unit<'u>(&self, unit: &'u str) -> Cow<'u, str> {
        if self.version == Version::V2 { as_uri(unit) } else { unit.into() }
    }

    pub(super) fn tree(&self, xml: &mut Xml, attribute: &Attribute) {
        let name = self.namespaces.qualified(&attribute.name);
        xml.start(&name);
        for mark in &attribute.marks {
            let value = if mark.name.is(XSI, "type") {
                &self.namespaces.of_expanded(&mark.value)
            } else {
                &mark.value
            };
            xml.attribute(&self.namespaces.qualified(&mark.name), value);
        }
        xml.raw(">");
        match &attribute.value {
            Value::Set(members) => members.iter().for_each(|member| self.tree(xml, member)),
            Value::Uri(_) if attribute.mark("href").is_some() => {}
            value => _ = xml.text(&value.to_string()),
        }
        xml.close(&name);
    }

    /// Writes a plain attribute as the property of its name, if the class has one that it fits. Says whether it did.
    fn declared(&self, feature: &mut Feature, attribute: &Attribute) -> bool {
        if attribute.origin == Origin::Generic {
            return false;
        }
        let Some(class) = feature.class_for(&attribute.name) else { return false };
        let Some(index) = class.slot(attribute.local()).filter(|&index| feature.has_room(index)) else {
            return false;
        };
        let Some(xml) = self.in_slot(attribute, &class.slots[index]) else { return false };
        feature.add(Rank::Slot(index), xml);
        true
    }

    fn in_slot(&self, attribute: &Attribute, slot: &Slot) -> Option<Xml> {
        let name = element(slot.module, slot.name);
        let mut xml = Xml::default();
        xml.start(&name);
        if let Value::List(values) = &attribute.value {
            let [only] = &values[..] else { return None };
            return self.in_slot(&attribute.with_value(only.clone()), slot);
        } else if slot.takes_links() && self.version.schema().data_type(slot).is_none() {
            let is_link = |href: &String| {
                matches!(attribute.value, Value::Uri(_))
                    || href.strip_prefix('#').is_some_and(|id| self.ids.is_taken(id))
            };
            let href = spelled(attribute, "anyURI").filter(is_link)?;
            xml.attribute("xlink:href", &href).raw(">");
        } else if let Some(data_type) = self.version.schema().data_type(slot) {
            let (members, slots) = (attribute.members(), &data_type.slots);
            if members.is_empty() || members.iter().any(|member| data_type.slot(member.local()).is_none()) {
                return None;
            }
            let mut content = Xml::default();
            for slot in slots {
                let values: Vec<_> = members.iter().filter(|member| member.local() == slot.name).collect();
                if (values.is_empty() && slot.is_required) || (values.len() > 1 && !slot.is_repeated) {
                    return None;
                }
                for value in values {
                    content.append(&self.in_slot(value, slot)?);
                }
            }
            // 2.0 has no element for the type of a structure.
            let wrapper = (self.version == Version::V3).then(|| element(data_type.module, data_type.name));
            xml.raw(">").nest(wrapper.as_deref().as_slice(), |xml| _ = xml.append(&content));
        } else {
            let text = spelled(attribute, slot.holds)?;
            // CityJSON has a length as a number of metres.
            if let Some(unit) = attribute.unit().or((slot.holds == "gml:Length").then_some("m")) {
                xml.attribute(UNIT, &self.unit(unit));
            }
            if let Some(code_space) = attribute.mark(CODE_SPACE) {
                xml.attribute(CODE_SPACE, code_space);
            }
            xml.raw(">").text(&text);
        }
        xml.close(&name);
        Some(xml)
    }

    /// Relief must state its level, and a traffic space how finely it is divided.
    fn add_required(&self, feature: &mut Feature, level: Option<u8>) {
        let Some(class) = feature.class else { return };
        let level = level.unwrap_or_default();
        let defaults = [
            Attribute::new("lod", Value::Integer(level.into()), Origin::Json),
            Attribute::text("granularity", "way"),
        ];
        for default in defaults {
            if class
                .slot(default.local())
                .is_some_and(|slot| class.slots[slot].is_required && !feature.is_filled(slot))
            {
                self.declared(feature, &default);
            }
        }
    }

    /// Writes a plain attribute of an object as a generic one. In 3.0, `prefix` is that of the element that holds it.
    pub(super) fn generic(&mut self, xml: &mut Xml, id: ObjectId, prefix: &str, attribute: &Attribute) {
        let mut content = Xml::default();
        let code_space = if self.version == Version::V3 { attribute.mark(CODE_SPACE) } else { None };
        let kind = match (&attribute.value, attribute.unit()) {
            (value, _) if value.is_only_json() => "StringAttribute",
            (Value::List(values), _) => {
                for value in values {
                    self.generic(xml, id, prefix, &attribute.with_value(value.clone()));
                }
                return;
            }
            (Value::Set(members), _) => {
                members.iter().for_each(|member| self.generic(&mut content, id, "gen", member));
                "GenericAttributeSet"
            }
            (Value::Null, _) => "",
            (Value::Integer(_) | Value::Real(_), Some(_)) => "MeasureAttribute",
            // Only a number can be a measure, so another value stands beside its unit.
            (value, Some(unit)) => {
                let members =
                    vec![Attribute::new("value", value.clone(), Origin::Json), Attribute::text(UNIT, unit)];
                return self.generic(
                    xml,
                    id,
                    prefix,
                    &Attribute::new(attribute.local(), Value::Set(members), Origin::Json),
                );
            }
            _ if code_space.is_some() => "CodeAttribute",
            (Value::Integer(_), _) => "IntAttribute",
            (Value::Real(_), _) => "DoubleAttribute",
            (Value::Date(date), _) if is_date(date) => "DateAttribute",
            (Value::Uri(_), _) if spelled(attribute, "anyURI").is_some() => "UriAttribute",
            _ => "StringAttribute",
        };
        match kind {
            "" | "GenericAttributeSet" if content.as_str().is_empty() => {
                return self.city.count(Omission::NullValue.loss(), id);
            }
            "GenericAttributeSet" => {
                if let Some(code_space) = code_space {
                    content.insert(0, Xml::default().leaf("gen:codeSpace", code_space));
                }
            }
            _ => {
                content.start("gen:value");
                match (kind, attribute.unit(), code_space) {
                    ("MeasureAttribute", Some(unit), _) => _ = content.attribute(UNIT, &self.unit(unit)),
                    ("CodeAttribute", _, Some(code_space)) => _ = content.attribute(CODE_SPACE, code_space),
                    _ => {}
                }
                content.raw(">").text(&attribute.value.to_string()).close("gen:value");
            }
        }
        if self.version == Version::V2 {
            let name = format!("gen:{}{}", kind[..1].to_ascii_lowercase(), &kind[1..]);
            xml.start(&name).attribute("name", attribute.local()).raw(">").append(&content).close(&name);
        } else {
            xml.nest(&[&format!("{prefix}:genericAttribute"), &format!("gen:{kind}")], |xml| {
                xml.leaf("gen:name", attribute.local()).append(&content);
            });
        }
    }
}
