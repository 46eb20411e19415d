//! Joins parsed blocks into a store, and checks the order of the sections.

use std::{ops::ControlFlow, sync::Arc};

use rustc_hash::FxHashMap;

use super::{
    conform,
    statements::{Block, END, Mark, START},
};
use crate::{
    Dictionary, Error, Finding, FindingKind, Header, HeaderEntity, Position, Store, Values, cell::Segment,
    dictionary::bare_name, finding::Tally, index::IdIndex, layout::Keywords, limits, store::Record,
};

/// What has been read last.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Nothing,
    Start,
    InHeader,
    BetweenSections,
    InData,
    End,
    /// Something out of place, after which nothing can be trusted.
    OutOfOrder,
}

/// Whether a statement out of place is reported.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    Checked,
    /// After a syntax error some statements were skipped, so the order of the rest says nothing.
    Unchecked,
}

/// What becomes of a file in which some instances cannot be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Faults {
    Refused,
    PassedOver,
}

#[derive(Default)]
pub(super) struct Assembly {
    pub tally: Tally,
    state: State,
    pub header: Header,
    sections: Vec<(usize, Values)>,
    pub records: Vec<Record>,
    pub segments: Vec<Segment>,
    pub frame: Option<Values>,
    layouts: FxHashMap<Keywords, u32>,
    comments: usize,
    signatures: usize,
    lines: usize,
    last_line_bytes: usize,
}

impl Assembly {
    /// Starts one for instances that come from another format, and so stand in no section of a file.
    pub fn without_sections() -> Self {
        Self { state: State::End, sections: vec![(0, Values::new())], ..Self::default() }
    }

    /// Takes header entities and instances that stand on `line` of a file in another format.
    pub fn add_embedded(&mut self, mut block: Block, line: usize) {
        for position in block.tally.listed.iter_mut().filter_map(|finding| finding.position.as_mut()) {
            *position = Position::of_line(line);
        }
        self.take_records(&mut block, line);
        for Mark { keyword, parameters, .. } in block.marks {
            match parameters {
                Some(values) => {
                    self.header
                        .entities
                        .push(HeaderEntity { line: Some(line), ..HeaderEntity::new(&keyword, values) });
                }
                None => {
                    self.refuse(line, format!("expected a header entity or an instance, found `{keyword}`"))
                }
            }
        }
        self.tally.append(block.tally);
        self.segments.push(block.segment);
    }

    pub fn layout_id(&mut self, keywords: Keywords) -> u32 {
        let next = self.layouts.len() as u32;
        *self.layouts.entry(keywords).or_insert(next)
    }

    /// Takes the next block, and says whether reading on is of any use.
    pub fn add(&mut self, mut block: Block) -> ControlFlow<()> {
        let first_line = self.lines + 1;
        let first_record = self.records.len();
        self.place_findings(&mut block, first_line);
        self.take_records(&mut block, first_line);
        let order = if block.tally.errors() == 0 && self.tally.errors() == 0 {
            Order::Checked
        } else {
            Order::Unchecked
        };
        if self.state == State::Nothing
            && block.consumed > 0
            && block.marks.first().is_none_or(|mark| mark.keyword != START)
        {
            self.refuse(1, format!("this is not ISO 10303-21: it does not start with `{START};`"));
            return ControlFlow::Break(());
        }
        let mut checked = first_record;
        for mark in block.marks {
            let next_record = first_record + mark.records_before;
            self.check_in_data(checked..next_record, order);
            self.add_mark(Mark { line: first_line + mark.line, ..mark }, next_record, order);
            checked = next_record;
        }
        self.check_in_data(checked..self.records.len(), order);

        self.tally.append(block.tally);
        self.segments.push(block.segment);
        self.comments += block.comments;
        self.signatures += block.signatures;
        self.lines += block.lines;
        if block.lines > 0 {
            self.last_line_bytes = 0;
        }
        self.last_line_bytes += block.last_line_bytes;
        let is_hopeless =
            self.tally.errors() >= limits::LISTED_FINDINGS || self.tally.has(FindingKind::Limit);
        if is_hopeless || matches!(self.state, State::End | State::OutOfOrder) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    /// Turns positions within a block into positions within the file.
    fn place_findings(&self, block: &mut Block, first_line: usize) {
        for position in block.tally.listed.iter_mut().filter_map(|finding| finding.position.as_mut()) {
            if position.line == 0
                && let Some(column) = &mut position.column
            {
                *column += self.last_line_bytes;
            }
            position.line += first_line;
        }
    }

    /// Adds the records of a block, with their layouts and lines counted for the whole file.
    fn take_records(&mut self, block: &mut Block, first_line: usize) {
        let layouts: Vec<_> = block.keywords.drain(..).map(|keywords| self.layout_id(keywords)).collect();
        let segment = self.segments.len() as u32;
        self.records.extend(block.records.iter().map(|record| Record {
            layout: layouts[record.layout as usize],
            segment,
            line: record.line.saturating_add(first_line as u32),
            ..*record
        }));
    }

    fn refuse(&mut self, line: usize, message: String) {
        self.tally.push(Finding::new(FindingKind::Syntax, message).on_line(line));
        self.state = State::OutOfOrder;
    }

    fn expected(&self) -> &'static str {
        match self.state {
            State::Start => "`HEADER;`",
            State::InHeader => "a header entity or `ENDSEC;`",
            State::InData => "an instance or `ENDSEC;`",
            _ if self.sections.is_empty() => "`DATA;`",
            _ => "`DATA;` or `END-ISO-10303-21;`",
        }
    }

    fn check_in_data(&mut self, records: std::ops::Range<usize>, order: Order) {
        if order == Order::Checked
            && !records.is_empty()
            && !matches!(self.state, State::InData | State::OutOfOrder)
        {
            self.refuse(
                self.records[records.start].line as usize,
                format!("expected {}, found an instance", self.expected()),
            );
        }
    }

    fn add_mark(&mut self, mark: Mark, next_record: usize, order: Order) {
        self.state = match (self.state, mark.keyword.as_str(), mark.parameters) {
            (State::Nothing, START, None) => State::Start,
            (State::Start, "HEADER", None) => State::InHeader,
            (State::InHeader | State::InData, "ENDSEC", None) => State::BetweenSections,
            (State::InHeader, name, Some(values)) => {
                self.header
                    .entities
                    .push(HeaderEntity { line: Some(mark.line), ..HeaderEntity::new(name, values) });
                State::InHeader
            }
            (State::BetweenSections, "DATA", parameters) => {
                self.sections.push((next_record, parameters.unwrap_or_default()));
                State::InData
            }
            (State::BetweenSections, END, None) if !self.sections.is_empty() => State::End,
            (State::BetweenSections, name @ ("ANCHOR" | "REFERENCE"), None) => {
                return self
                    .refuse(mark.line, format!("the {name} section of ISO 10303-21:2016 is not supported"));
            }
            (state, ..) if state == State::OutOfOrder || order == Order::Unchecked => state,
            (_, name, _) => {
                return self.refuse(mark.line, format!("expected {}, found `{name}`", self.expected()));
            }
        };
    }

    pub fn finish(
        mut self,
        choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>,
        faults: Faults,
    ) -> Result<Store, Error> {
        if self.state != State::End && self.tally.errors() == 0 {
            let last_line = self.lines + usize::from(self.last_line_bytes > 0 || self.lines == 0);
            let message = if self.state == State::Nothing {
                "the file is empty".into()
            } else {
                format!("the file is truncated: it ends before `{END};`")
            };
            self.refuse(last_line, message);
        }
        // A file that marks its encoding has one warning for that, in place of one for each string.
        if self.tally.has(FindingKind::FileEncoding) || self.header.allows_utf8() {
            self.tally.forget(FindingKind::Utf8Text);
        }
        let ids = self.index();
        let is_salvaged = faults == Faults::PassedOver
            && self.state == State::End
            && !self.tally.has(FindingKind::Limit)
            && self.header.schema().is_some();
        let dictionary = if self.tally.errors() == 0 || is_salvaged { self.dictionary(choose) } else { None };
        let Some(dictionary) = dictionary else { return Err(Error(self.tally.into_findings())) };

        let mut store = Store::new(dictionary);
        let mut layouts: Vec<_> = self.layouts.into_iter().collect();
        layouts.sort_unstable_by_key(|(_, id)| *id);
        for (keywords, _) in layouts {
            store.layout_id(keywords);
        }
        store.header = self.header;
        store.sections = self.sections;
        store.comments = self.comments;
        store.signatures = self.signatures;
        store.records = self.records;
        store.segments = self.segments;
        store.ids = ids;
        store.frame = self.frame;
        // The reader of a document has taken each value by its type already.
        if store.frame.is_none() {
            self.tally.append(conform::to_dictionary(&mut store));
        }
        store.may_dangle = store.frame.is_some() || self.tally.has(FindingKind::DanglingReference);
        store.warnings = self.tally.into_findings();
        Ok(store)
    }

    fn index(&mut self) -> IdIndex {
        let highest = self.records.iter().map(|record| record.id.0).max().unwrap_or(0);
        let mut ids = IdIndex::with_room(self.records.len(), highest);
        for (position, &Record { id, line, .. }) in self.records.iter().enumerate() {
            match ids.get(id) {
                None => ids.insert(id, position),
                Some(first) => self.tally.add(FindingKind::RepeatedId, || {
                    let message = format!(
                        "{id} is already the id of the instance on line {}",
                        self.records[first].line
                    );
                    Finding::new(FindingKind::RepeatedId, message).on_line(line as usize).about(id)
                }),
            }
        }
        ids
    }

    fn dictionary(
        &mut self,
        choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>,
    ) -> Option<Arc<Dictionary>> {
        let named = self.header.schema().unwrap_or_default();
        let line = self.header.get("FILE_SCHEMA").and_then(|entity| entity.line).unwrap_or(1);
        let dictionary = choose(named);
        let finding = match &dictionary {
            None if named.is_empty() => {
                Finding::new(FindingKind::UnknownSchema, "the header names no schema")
            }
            None => Finding::new(
                FindingKind::UnknownSchema,
                format!("the file is of the schema `{named}`, which is not known here"),
            ),
            Some(chosen) if bare_name(named) == bare_name(chosen.schema()) => return dictionary,
            Some(chosen) => Finding::new(
                FindingKind::OtherEdition,
                format!(
                    "the file names the schema `{named}`, and is read as {}; other findings may come from that",
                    chosen.schema()
                ),
            ),
        };
        self.tally.push(finding.on_line(line));
        dictionary
    }
}
