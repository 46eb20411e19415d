//! Fills a store with the instances of another format, each with its line.

use std::{
    ops::{Deref, DerefMut},
    sync::Arc,
    time::UNIX_EPOCH,
};

use rustc_hash::FxHashMap;

use super::{
    assemble::{Assembly, Faults},
    statements::{self, Ending},
};
use crate::{
    Dictionary, Error, Finding, FindingKind, Header, Id, Store, Values,
    cell::{Cell, Segment, Tag},
    layout::Keywords,
    store::Record,
};

/// Fills a store. An instance may begin while others are open, as those of a document stand within one another.
///
/// ```
/// use std::sync::Arc;
/// use tenon_step::{Builder, Dictionary, Id, Value};
///
/// let mut builder = Builder::new(Arc::new(Dictionary::parse("schema park\nentity tree\nhas height real")?));
/// let mut tree = builder.begin("TREE", 7);
/// tree.push_list(|values| values.push(Value::Real(4.5)));
/// builder.end(tree, Id(1));
/// assert_eq!(builder.finish()?.get(Id(1)).unwrap().line(), Some(7));
/// # Ok::<(), tenon_step::Error>(())
/// ```
pub struct Builder {
    dictionary: Arc<Dictionary>,
    assembly: Assembly,
    layouts: FxHashMap<Box<str>, u32>,
    /// The drafts that have ended, and whose segments take further instances.
    spare: Vec<Draft>,
}

/// An instance that has begun. It is to be given one value: the list of its own, which may be annotated.
pub struct Draft {
    values: Values,
    segment: usize,
    index: usize,
}

impl Draft {
    /// How many instances began before it. That is its [`crate::Instance::index`].
    pub fn index(&self) -> usize {
        self.index
    }
}

impl Deref for Draft {
    type Target = Values;

    fn deref(&self) -> &Values {
        &self.values
    }
}

impl DerefMut for Draft {
    fn deref_mut(&mut self) -> &mut Values {
        &mut self.values
    }
}

/// What a reference turns out to lead to, once the whole file is known.
#[derive(Clone, Debug)]
pub enum Target {
    /// It leads to the instance with this id.
    Instance(Id),
    /// It leads to no instance, and becomes a link with this address.
    Link(String),
}

impl Builder {
    /// Starts a store of this dictionary.
    pub fn new(dictionary: Arc<Dictionary>) -> Self {
        Self {
            dictionary,
            assembly: Assembly::without_sections(),
            layouts: FxHashMap::default(),
            spare: Vec::new(),
        }
    }

    /// Begins an instance of the entity with this name in upper case. Instances keep the order in which they begin.
    pub fn begin(&mut self, entity: &str, line: usize) -> Draft {
        let layout = self.layouts.get(entity).copied().unwrap_or_else(|| {
            let layout = self.assembly.layout_id(Keywords::Simple(entity.into()));
            self.layouts.insert(entity.into(), layout);
            layout
        });
        let index = self.assembly.records.len();
        let draft = self.spare.pop().unwrap_or_else(|| {
            self.assembly.segments.push(Segment::default());
            Draft { values: Values::new(), segment: self.assembly.segments.len() - 1, index }
        });
        let line = u32::try_from(line).unwrap_or(u32::MAX);
        self.assembly.records.push(Record {
            id: Id(0),
            values: Cell::NULL,
            layout,
            segment: draft.segment as u32,
            line,
        });
        Draft { index, ..draft }
    }

    /// Ends an instance, and gives it its id.
    pub fn end(&mut self, mut draft: Draft, id: Id) {
        let record = &mut self.assembly.records[draft.index];
        let list = draft.as_list().get(0);
        let fault = match list {
            Some(crate::Value::List(_)) => draft.fault(),
            _ => Some("its values are no list"),
        };
        if let Some(fault) = fault {
            self.assembly
                .tally
                .push(Finding::new(FindingKind::BadValue, fault).on_line(record.line as usize));
        }
        record.id = id;
        record.values = draft.stack.drain(..).next().unwrap_or(Cell::NULL);
        if draft.values.segment.is_full() {
            self.assembly.segments[draft.segment] = draft.take_segment();
        } else {
            self.spare.push(draft);
        }
    }

    /// Adds header entities or instances that a file of another format holds on `line`, as ISO 10303-21.
    pub fn add_embedded(&mut self, text: &str, line: usize) {
        self.assembly.add_embedded(statements::parse(text.as_bytes(), Ending::File), line);
    }

    /// Sets the one value that is the [`Store::frame`].
    pub fn set_frame(&mut self, frame: Values) {
        self.assembly.frame = Some(frame);
    }

    /// Replaces every id so far, in references too. A reader can so use ids of its own until it has seen all.
    ///
    /// The id of an instance itself must lead to an instance.
    pub fn renumber(&mut self, target_of: impl Fn(Id) -> Target) {
        self.gather_segments();
        for record in &mut self.assembly.records {
            if let Target::Instance(id) = target_of(record.id) {
                record.id = id;
            }
        }
        for segment in &mut self.assembly.segments {
            renumber_cells(segment, &target_of);
        }
        if let Some(frame) = &mut self.assembly.frame {
            // The list puts the frame among the cells of the segment, where an instance as the root is renumbered too.
            frame.close(Tag::List, 0);
            renumber_cells(&mut frame.segment, &target_of);
            frame.stack = frame.segment.cells_of(frame.stack[0]).to_vec();
        }
    }

    /// Gives the store, with the findings that reading ISO 10303-21 would give. Without a header, it gets a blank one.
    pub fn finish(mut self) -> Result<Store, Error> {
        self.gather_segments();
        if self.assembly.header.entities.is_empty() {
            self.assembly.header = Header::new(&self.dictionary.schema().to_ascii_uppercase(), UNIX_EPOCH);
        }
        self.assembly.finish(|_| Some(self.dictionary), Faults::Refused)
    }

    fn gather_segments(&mut self) {
        for mut draft in self.spare.drain(..) {
            self.assembly.segments[draft.segment] = draft.take_segment();
        }
    }
}

fn renumber_cells(segment: &mut Segment, target_of: &impl Fn(Id) -> Target) {
    for at in 0..segment.cells.len() {
        let cell = segment.cells[at];
        if matches!(cell.tag(), Tag::Reference | Tag::Inline) {
            segment.cells[at] = match target_of(Id(cell.payload())) {
                Target::Instance(id) => Cell::new(cell.tag(), id.0),
                Target::Link(address) => segment.add_text(Tag::Link, &address),
            };
        }
    }
}

impl Values {
    /// Reads one value in the text of ISO 10303-21, such as `IFCLABEL('Door')`.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let mut block = statements::parse(format!("VALUE({text});").as_bytes(), Ending::File);
        match block.marks.pop().and_then(|mark| mark.parameters) {
            Some(values)
                if values.as_list().len() == 1 && block.marks.is_empty() && block.tally.errors() == 0 =>
            {
                Ok(values)
            }
            _ => Err(Finding::new(FindingKind::Syntax, "this is no value of ISO 10303-21").into()),
        }
    }
}
