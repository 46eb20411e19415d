//! Compares freshly read instances with the dictionary, and makes reals of integers that should be.

use rayon::prelude::*;

use crate::{
    Dictionary, Finding, FindingKind, Id, Layout, Store,
    cell::{Cell, Segment, Tag},
    finding::Tally,
    index::IdIndex,
    store::Record,
};

pub(super) fn to_dictionary(store: &mut Store) -> Tally {
    let dictionary = store.dictionary().clone();
    let (records, layouts, ids) = (&store.records, &store.layouts, &store.ids);
    let mut runs = vec![Vec::new(); store.segments.len()];
    for run in records.chunk_by(|one, next| one.segment == next.segment) {
        runs[run[0].segment as usize].push(run);
    }
    let check = |(index, segment): (usize, &mut Segment)| {
        let mut check = Check {
            dictionary: &dictionary,
            ids,
            segment,
            tally: Tally::default(),
            has_integer: false,
            missing: Vec::new(),
        };
        for record in runs[index].iter().copied().flatten() {
            check.record(record, &layouts[record.layout as usize]);
        }
        check.tally
    };
    let tallies: Vec<_> = match &mut store.segments[..] {
        [only] => vec![check((0, only))],
        many => many.par_iter_mut().enumerate().map(check).collect(),
    };
    let mut all = Tally::default();
    for tally in tallies {
        all.append(tally);
    }
    all
}

/// What the type of a value makes of the integers in it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Integers {
    Stay,
    AreReals,
}

struct Check<'a> {
    dictionary: &'a Dictionary,
    ids: &'a IdIndex,
    segment: &'a mut Segment,
    tally: Tally,
    /// These two are about the current record.
    has_integer: bool,
    missing: Vec<Id>,
}

impl Check<'_> {
    fn record(&mut self, record: &Record, layout: &Layout) {
        let is_annotated = record.values.tag() == Tag::Annotated;
        let values = if is_annotated { self.segment.cells_of(record.values)[0] } else { record.values };
        let span = self.segment.span(values);
        for (position, at) in span.clone().enumerate() {
            let attribute = || layout.slots().get(position).and_then(|slot| slot.attribute);
            if matches!(
                self.segment.cells[at].tag(),
                Tag::Reference | Tag::Integer | Tag::WideInteger | Tag::List | Tag::Typed
            ) {
                let holds_reals =
                    attribute().is_some_and(|id| self.dictionary.attributes[id.index()].holds_reals);
                self.value(at, if holds_reals { Integers::AreReals } else { Integers::Stay });
            }
        }
        let id = record.id;
        let name = layout.name();
        let mut report = |kind, describe: &dyn Fn() -> String| {
            self.tally.add(kind, || Finding::new(kind, describe()).on_line(record.line as usize).about(id));
        };
        if !layout.is_known() {
            report(FindingKind::UnknownEntity, &|| {
                format!("{id} is of `{name}`, which {} does not have", self.dictionary.schema())
            });
        } else if span.len() != layout.slots().len() {
            report(FindingKind::AttributeCount, &|| {
                format!("{id} has {} values, and {name} takes {}", span.len(), layout.slots().len())
            });
        }
        if std::mem::take(&mut self.has_integer) {
            report(FindingKind::IntegerForReal, &|| format!("{id} has an integer where a real belongs"));
        }
        for target in self.missing.drain(..) {
            report(FindingKind::DanglingReference, &|| {
                format!("{id} refers to {target}, which is not in the file")
            });
        }
    }

    fn value(&mut self, at: usize, integers: Integers) {
        let cell = self.segment.cells[at];
        match cell.tag() {
            Tag::Reference if self.ids.get(Id(cell.payload())).is_none() => {
                self.missing.push(Id(cell.payload()));
            }
            Tag::Integer if integers == Integers::AreReals => self.make_real(at, cell.integer()),
            Tag::WideInteger if integers == Integers::AreReals => {
                self.make_real(at, self.segment.wide_integer(cell));
            }
            Tag::List => {
                for member in self.segment.span(cell) {
                    self.value(member, integers);
                }
            }
            Tag::Typed => {
                let name = self.segment.span(cell).start;
                let holds_reals =
                    self.dictionary.real_types.contains(self.segment.text_of(self.segment.cells[name]));
                self.value(name + 1, if holds_reals { Integers::AreReals } else { Integers::Stay });
            }
            // The other values stay as they are. Whether they fit their types is for validation to say.
            _ => {}
        }
    }

    fn make_real(&mut self, at: usize, integer: i64) {
        self.segment.cells[at] = Cell::from_real(integer as f64);
        self.has_integer = true;
    }
}
