//! The instances of one file.

use std::{
    fmt,
    sync::{Arc, OnceLock},
    time::SystemTime,
};

use rustc_hash::FxHashMap;

use crate::{
    Annotations, Dictionary, Entry, Error, Finding, FindingKind, Header, Id, Layout, List, Value, Values,
    cell::{Cell, Segment, Tag},
    index::IdIndex,
    layout::Keywords,
    limits,
    referrers::Referrers,
    value::is_entity_or_type_name,
};

/// The instances of one file, with its header. It holds them whether or not they fit the schema.
#[derive(Clone)]
pub struct Store {
    dictionary: Arc<Dictionary>,
    pub(crate) header: Header,
    pub(crate) records: Vec<Record>,
    pub(crate) segments: Vec<Segment>,
    pub(crate) layouts: Vec<Layout>,
    layout_ids: FxHashMap<Keywords, u32>,
    pub(crate) ids: IdIndex,
    /// The first record and the parameters of each data section.
    pub(crate) sections: Vec<(usize, Values)>,
    pub(crate) frame: Option<Values>,
    pub(crate) warnings: Vec<Finding>,
    pub(crate) comments: usize,
    pub(crate) signatures: usize,
    removed: usize,
    /// Made on first use, and then kept up to date.
    referrers: OnceLock<Referrers>,
    /// Whether a reference may be waiting for an instance that is yet to come.
    pub(crate) may_dangle: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Record {
    pub id: Id,
    /// The list of its values, which is annotated with what is said of the instance.
    pub values: Cell,
    pub layout: u32,
    pub segment: u32,
    /// 0 if it was not read from a file.
    pub line: u32,
}

const REMOVED: u32 = u32::MAX;

impl Store {
    /// An empty store, with a header that says that it was made now.
    pub fn new(dictionary: Arc<Dictionary>) -> Self {
        Self {
            header: Header::new(&dictionary.schema().to_ascii_uppercase(), SystemTime::now()),
            dictionary,
            records: Vec::new(),
            segments: Vec::new(),
            layouts: Vec::new(),
            layout_ids: FxHashMap::default(),
            ids: IdIndex::default(),
            sections: vec![(0, Values::new())],
            frame: None,
            warnings: Vec::new(),
            comments: 0,
            signatures: 0,
            removed: 0,
            referrers: OnceLock::new(),
            may_dangle: false,
        }
    }

    /// What it knows of its schema.
    pub fn dictionary(&self) -> &Arc<Dictionary> {
        &self.dictionary
    }

    /// Its header.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// Its header, for changing.
    pub fn header_mut(&mut self) -> &mut Header {
        &mut self.header
    }

    /// The root of the document that it was read from, if instances stand within one another there.
    ///
    /// That is an instance, or a node that holds some. Its annotations are the prefixes of the document, with their namespaces.
    pub fn frame(&self) -> Option<Entry<'_>> {
        self.frame.as_ref()?.as_list().entry(0)
    }

    /// The illegal forms and the faults against the schema that were met on reading it.
    pub fn warnings(&self) -> &[Finding] {
        &self.warnings
    }

    /// How many comments its file had. They are not kept.
    pub fn comments_left_out(&self) -> usize {
        self.comments
    }

    /// How many signature sections its file had. They are neither verified nor kept.
    pub fn signatures_left_out(&self) -> usize {
        self.signatures
    }

    /// How many of its data sections have a name.
    pub fn named_sections(&self) -> usize {
        self.sections.iter().filter(|(_, parameters)| !parameters.as_list().is_empty()).count()
    }

    /// How many instances it has.
    pub fn len(&self) -> usize {
        self.records.len() - self.removed
    }

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The instances in the order of the file, with new ones last.
    pub fn instances(&self) -> impl Iterator<Item = Instance<'_>> {
        self.indices().filter_map(|index| self.at(index))
    }

    /// A range that holds the [`Instance::index`] of every instance.
    pub fn indices(&self) -> std::ops::Range<usize> {
        0..self.records.len()
    }

    /// The instance with this [`Instance::index`].
    #[inline]
    pub fn at(&self, index: usize) -> Option<Instance<'_>> {
        let record = self.records.get(index)?;
        (record.layout != REMOVED).then_some(Instance { store: self, index })
    }

    /// The instance with this id.
    #[inline]
    pub fn get(&self, id: Id) -> Option<Instance<'_>> {
        self.ids.get(id).map(|index| Instance { store: self, index })
    }

    /// The layouts of its instances, by [`Instance::layout_index`].
    pub fn layouts(&self) -> &[Layout] {
        &self.layouts
    }

    /// The id that [`Store::add`] gives next.
    pub fn next_id(&self) -> Id {
        self.ids.next_free()
    }

    /// Adds an instance of the entity with this name, under a new id.
    pub fn add(&mut self, entity: &str, values: &Values) -> Result<Id, Error> {
        let id = self.next_id();
        self.insert(id, entity, values).map(|()| id)
    }

    /// Adds an instance under an id that is not taken.
    pub fn insert(&mut self, id: Id, entity: &str, values: &Values) -> Result<(), Error> {
        self.insert_as(id, Keywords::Simple(keyword(entity)?), values)
    }

    /// Adds a complex instance: its partial entities, each with the number of `values` that belong to it.
    pub fn insert_complex(&mut self, id: Id, parts: &[(&str, usize)], values: &Values) -> Result<(), Error> {
        if parts.is_empty() || parts.iter().map(|(_, length)| length).sum::<usize>() != values.as_list().len()
        {
            return Err(refusal(id, "its parts do not add up to its values"));
        }
        let parts =
            parts.iter().map(|&(name, length)| Ok((keyword(name)?, length))).collect::<Result<_, Error>>()?;
        self.insert_as(id, Keywords::Complex(parts), values)
    }

    fn insert_as(&mut self, id: Id, keywords: Keywords, values: &Values) -> Result<(), Error> {
        if self.ids.get(id).is_some() || id.0 > limits::HIGHEST_ID {
            return Err(Finding::new(FindingKind::RepeatedId, format!("{id} is not free")).about(id).into());
        }
        let (segment, values) = self.keep(id, values, None)?;
        let layout = self.layout_id(keywords);
        self.ids.insert(id, self.records.len());
        self.records.push(Record { id, values, layout, segment, line: 0 });
        if self.may_dangle {
            self.referrers.take();
        }
        self.update_referrers(self.records.len() - 1, Referrers::note);
        Ok(())
    }

    /// Replaces all values of an instance.
    pub fn set_values(&mut self, id: Id, values: &Values) -> Result<(), Error> {
        let instance = self.existing(id)?;
        if instance.layout().parts().next().is_some() && instance.values().len() != values.as_list().len() {
            return Err(refusal(id, "a complex instance cannot change its number of values"));
        }
        let index = instance.index;
        let annotations = instance.entry().is_annotated().then(|| instance.annotations_alone());
        let (segment, values) = self.keep(id, values, annotations)?;
        self.update_referrers(index, Referrers::forget);
        self.records[index] = Record { segment, values, ..self.records[index] };
        self.update_referrers(index, Referrers::note);
        Ok(())
    }

    /// Removes an instance that no other refers to.
    pub fn remove(&mut self, id: Id) -> Result<(), Error> {
        let instance = self.existing(id)?;
        if let Some((referrer, _)) = instance.referrers().find(|(referrer, _)| referrer.id() != id) {
            return Err(refusal(id, &format!("{} still refers to it", referrer.id())));
        }
        let index = instance.index;
        self.update_referrers(index, Referrers::forget);
        self.records[index].layout = REMOVED;
        self.ids.remove(id);
        self.removed += 1;
        Ok(())
    }

    pub(crate) fn existing(&self, id: Id) -> Result<Instance<'_>, Error> {
        self.get(id).ok_or_else(|| refusal(id, "there is no such instance"))
    }

    /// Copies values into the last segment. `annotated` has one value, whose annotations become those of the instance.
    fn keep(&mut self, id: Id, values: &Values, annotated: Option<Values>) -> Result<(u32, Cell), Error> {
        if let Some(fault) = values.fault() {
            return Err(refusal(id, fault));
        }
        Value::List(values.as_list())
            .for_each_reference(&mut |target| self.may_dangle |= self.ids.get(target).is_none());
        let mut copy = Values::new();
        copy.segment = self.segments.pop_if(|last| !last.is_full()).unwrap_or_default();
        copy.push_entries(values.as_list());
        copy.close(Tag::List, 0);
        if let Some(entry) = annotated.as_ref().and_then(|annotated| annotated.as_list().entry(0)) {
            copy.annotate(entry.annotations().iter());
        }
        let cell = copy.stack[0];
        self.segments.push(copy.segment);
        Ok((self.segments.len() as u32 - 1, cell))
    }

    fn update_referrers(&mut self, index: usize, update: fn(&mut Referrers, Instance)) {
        if let Some(mut referrers) = self.referrers.take() {
            update(&mut referrers, Instance { store: self, index });
            self.referrers = referrers.into();
        }
    }

    pub(crate) fn layout_id(&mut self, keywords: Keywords) -> u32 {
        *self.layout_ids.entry(keywords).or_insert_with_key(|keywords| {
            self.layouts.push(Layout::new(keywords.clone(), &self.dictionary));
            self.layouts.len() as u32 - 1
        })
    }
}

fn keyword(name: &str) -> Result<Box<str>, Error> {
    if is_entity_or_type_name(name) {
        return Ok(name.to_ascii_uppercase().into());
    }
    Err(Finding::new(FindingKind::BadValue, format!("`{name}` cannot be the name of an entity")).into())
}

pub(crate) fn refusal(id: Id, reason: &str) -> Error {
    Finding::new(FindingKind::BadValue, format!("{id}: {reason}")).about(id).into()
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Store({} instances of {})", self.len(), self.dictionary.schema())
    }
}

/// One instance in a [`Store`]. `Display` gives its line in a file, but with strings unescaped.
#[derive(Clone, Copy)]
pub struct Instance<'a> {
    store: &'a Store,
    index: usize,
}

impl<'a> Instance<'a> {
    #[inline]
    fn record(self) -> &'a Record {
        &self.store.records[self.index]
    }

    /// The store that holds it.
    pub fn store(self) -> &'a Store {
        self.store
    }

    /// Its id.
    #[inline]
    pub fn id(self) -> Id {
        self.record().id
    }

    /// A small number that no other instance of the store has, for side tables.
    pub fn index(self) -> usize {
        self.index
    }

    /// The line where it starts, if it was read from a file.
    pub fn line(self) -> Option<usize> {
        match self.record().line {
            0 => None,
            line => Some(line as usize),
        }
    }

    /// Its entity, and what its values are for.
    #[inline]
    pub fn layout(self) -> &'a Layout {
        &self.store.layouts[self.layout_index()]
    }

    /// The position of its layout in [`Store::layouts`], for side tables.
    #[inline]
    pub fn layout_index(self) -> usize {
        self.record().layout as usize
    }

    /// Its values. Those of a complex instance follow one another, part by part.
    #[inline]
    pub fn values(self) -> List<'a> {
        let Entry { cell, segment } = self.entry();
        List::of(if cell.tag() == Tag::Annotated { segment.cells_of(cell)[0] } else { cell }, segment)
    }

    #[inline]
    fn entry(self) -> Entry<'a> {
        Entry { cell: self.record().values, segment: &self.store.segments[self.record().segment as usize] }
    }

    /// What its document says of it besides its values.
    pub fn annotations(self) -> Annotations<'a> {
        self.entry().annotations()
    }

    fn annotations_alone(self) -> Values {
        let mut values = Values::from_iter([Value::Null]);
        values.annotate(self.annotations().iter());
        values
    }

    /// The id that its document gives it, such as its `gml:id`.
    pub fn own_id(self) -> Option<&'a str> {
        self.annotations().text(Annotations::OWN_ID)
    }

    /// The value of the attribute with this name, in any letter case.
    pub fn value(self, attribute: &str) -> Option<Value<'a>> {
        self.values().get(self.layout().position_named(attribute, &self.store.dictionary)?)
    }

    /// Each reference to it: the instance that refers, and the position of the value that does.
    ///
    /// The first call indexes the whole store.
    pub fn referrers(self) -> impl Iterator<Item = (Self, usize)> {
        let referrers = self.store.referrers.get_or_init(|| Referrers::new(self.store));
        referrers
            .of(self.index)
            .map(move |(index, position)| (Self { index: index as usize, ..self }, position as usize))
    }
}

impl fmt::Debug for Instance<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
