//! Lays out a store that has no frame as a `gml:FeatureCollection`, with its header in the metadata.

use std::io::{self, Write};

use rustc_hash::FxHashSet;
use tenon_base::{
    Losses,
    diagnostic::{Fate, Loss},
    xml::{self, Xml},
};
use tenon_step::{Id, Instance};

use super::{
    Mode, Pen, Writer, declare,
    nesting::Nesting,
    objects::{kept_as_metadata, values},
};
use crate::{chunks, gml::plan::Class};

/// The elements around Tenon's metadata.
pub(super) const METADATA: [&str; 2] = ["gml:metaDataProperty", "gml:GenericMetaData"];

impl Writer<'_> {
    pub(super) fn write_collection(
        &self,
        out: &mut dyn Write,
        progress: &dyn Fn(usize, usize),
    ) -> io::Result<Losses> {
        let mut losses = Losses::new();
        for instance in self.without_element() {
            losses.warn(kept_as_metadata(instance, &instance.id().to_string()));
        }
        if self.plan.is_numbered() {
            self.write_flat(out, progress, &mut losses)?;
        } else {
            self.write_nested(out, &mut losses)?;
        }
        out.write_all(b"</gml:FeatureCollection>\n")?;
        let names = Loss::new(Fate::LeftOut, "data section name", "GML has one collection");
        losses.add(names.times(self.store.named_sections()));
        Ok(losses)
    }

    fn without_element(&self) -> impl Iterator<Item = Instance<'_>> {
        self.store.instances().filter(|&instance| self.class_of(instance).is_none())
    }

    /// Gives all before the first member. `objects` are those that stand in the metadata.
    fn head(&self, objects: &Xml) -> Xml {
        let mut xml = Xml::default();
        xml.raw(xml::DECLARATION).start("gml:FeatureCollection");
        for (prefix, namespace) in self.prefixes.iter() {
            declare(&mut xml, prefix, namespace);
        }
        xml.attribute("gml:id", "model").raw(">\n  ");
        xml.nest(&METADATA, |xml| {
            for entity in &self.store.header().entities {
                xml.raw("\n    ").leaf("tenon:header", &entity.to_string());
            }
            for instance in self.without_element() {
                xml.raw("\n    ").leaf("tenon:instance", &format!("{instance:#}"));
            }
            xml.append(objects).raw("\n  ");
        });
        xml.raw("\n");
        xml
    }

    fn write_flat(
        &self,
        out: &mut dyn Write,
        progress: &dyn Fn(usize, usize),
        losses: &mut Losses,
    ) -> io::Result<()> {
        const PER_CHUNK: usize = 512;
        out.write_all(self.head(&Xml::default()).as_bytes())?;
        let format = |indices: std::ops::Range<usize>| {
            let mut pen = Pen::new(self, Mode::Flat);
            for instance in indices.filter_map(|index| self.store.at(index)) {
                if let Some(class) = self.class_of(instance) {
                    pen.member(instance, class);
                }
            }
            (pen.xml, pen.warnings)
        };
        chunks::for_each(self.store.indices().end, PER_CHUNK, format, progress, |(xml, warnings)| {
            losses.extend(warnings);
            out.write_all(xml.as_bytes())
        })
    }

    fn write_nested(&self, out: &mut dyn Write, losses: &mut Losses) -> io::Result<()> {
        let mut pen = Pen::new(self, Mode::Nested(Nesting::default()));
        let parts = self.parts();
        for instance in self.store.instances().filter(|instance| !parts.contains(&instance.id())) {
            if let Some(class) = self.class_of(instance)
                && self.plan.is_feature(class.id)
                && !pen.nesting().is_placed(instance.id())
            {
                pen.member(instance, class);
            }
        }
        let members = std::mem::take(&mut pen.xml);
        pen.others();
        losses.extend(pen.warnings);
        out.write_all(self.head(&pen.xml).append(&members).as_bytes())
    }

    /// Gives the instances that are held by a property which takes no link.
    fn parts(&self) -> FxHashSet<Id> {
        let mut parts = FxHashSet::default();
        for instance in self.store.instances() {
            let Some(class) = self.class_of(instance) else { continue };
            for (_, entry) in values(instance, class).filter(|(field, _)| !field.may_link()) {
                entry.value().for_each_reference(&mut |id| _ = parts.insert(id));
            }
        }
        parts
    }
}

impl<'a> Pen<'_, 'a> {
    fn member(&mut self, instance: Instance, class: &'a Class) {
        self.xml.raw("  <gml:featureMember>");
        self.object(instance, class);
        self.xml.raw("</gml:featureMember>\n");
    }

    fn nesting(&self) -> &Nesting {
        let Mode::Nested(nesting) = &self.mode else {
            unreachable!("only a nested document asks for its nesting")
        };
        nesting
    }

    /// Writes what no feature holds, for the collection's metadata, which takes any element.
    fn others(&mut self) {
        let store = self.writer.store;
        let mut held = FxHashSet::default();
        for value in store.instances().flat_map(|instance| instance.values().iter()) {
            value.for_each_reference(&mut |id| _ = held.insert(id));
        }
        // Owners come first. Each round may link to more instances that have no id yet.
        let mut instances: Vec<_> = store.instances().collect();
        instances.sort_by_key(|instance| held.contains(&instance.id()));
        loop {
            let start = self.xml.mark();
            for &instance in &instances {
                let is_wanted =
                    !self.nesting().is_placed(instance.id()) || self.nesting().lacks_id(instance.id());
                if is_wanted && let Some(class) = self.writer.class_of(instance) {
                    self.xml.raw("\n    ");
                    self.object(instance, class);
                }
            }
            if self.xml.mark() == start {
                return;
            }
        }
    }
}
