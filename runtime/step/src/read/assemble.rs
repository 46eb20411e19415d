//! Joins parsed blocks into a store, and checks the order of the sections.

use std::{ops::ControlFlow, sync::Arc};

use rustc_hash::FxHashMap;

use super::{
    conform,
    statements::{Block, END, Mark},
};
use crate::{
    Dictionary, Error, Finding, FindingKind, Header, HeaderEntity, Store, Values, cell::Segment,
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
    Lost,
}

#[derive(Default)]
pub(super) struct Assembly {
    pub tally: Tally,
    state: State,
    header: Header,
    sections: Vec<(usize, Values)>,
    records: Vec<Record>,
    segments: Vec<Segment>,
    layouts: FxHashMap<Keywords, u32>,
    comments: usize,
    lines: usize,
    last_line_bytes: usize,
}

impl Assembly {
    pub fn add(&mut self, mut block: Block) -> ControlFlow<()> {
        let first_line = self.lines + 1;
        for position in block.tally.listed.iter_mut().filter_map(|found| found.position.as_mut()) {
            let offset = if position.line == 0 { self.last_line_bytes } else { 0 };
            (position.line, position.column) =
                (first_line + position.line, position.column.map(|column| column + offset));
        }
        let layout_id = |keywords| {
            let next = self.layouts.len() as u32;
            *self.layouts.entry(keywords).or_insert(next)
        };
        let layouts: Vec<_> = block.keywords.into_iter().map(layout_id).collect();
        let (first_record, segment) = (self.records.len(), self.segments.len() as u32);
        self.records.extend(block.records.iter().map(|record| Record {
            layout: layouts[record.layout as usize],
            segment,
            line: record.line.saturating_add(first_line as u32),
            ..*record
        }));
        let is_sound = block.tally.errors() == 0 && self.tally.errors() == 0;
        if self.state == State::Nothing
            && block.consumed > 0
            && block.marks.first().is_none_or(|mark| mark.keyword != START)
        {
            self.lose(1, format!("this is not ISO 10303-21: it does not start with `{START};`"));
            return ControlFlow::Break(());
        }
        let mut checked = first_record;
        for mark in block.marks {
            let next_record = first_record + mark.records_before;
            self.check_in_data(std::mem::replace(&mut checked, next_record)..next_record, is_sound);
            self.add_mark(Mark { line: first_line + mark.line, ..mark }, next_record, is_sound);
        }
        self.check_in_data(checked..self.records.len(), is_sound);

        self.tally.append(block.tally);
        self.segments.push(block.segment);
        self.comments += block.comments;
        self.lines += block.lines;
        self.last_line_bytes =
            block.last_line_bytes + if block.lines == 0 { self.last_line_bytes } else { 0 };
        let is_hopeless = self.tally.errors() >= limits::LISTED_FINDINGS
            || self.tally.listed.iter().any(|found| found.kind == FindingKind::Limit);
        if is_hopeless || matches!(self.state, State::End | State::Lost) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    fn lose(&mut self, line: usize, message: String) {
        self.tally.extend([Finding::new(FindingKind::Syntax, message).on_line(line)]);
        self.state = State::Lost;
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

    /// After a syntax error some statements were skipped, and their order says nothing.
    fn check_in_data(&mut self, records: std::ops::Range<usize>, is_sound: bool) {
        if is_sound && !records.is_empty() && !matches!(self.state, State::InData | State::Lost) {
            self.lose(
                self.records[records.start].line as usize,
                format!("expected {}, found an instance", self.expected()),
            );
        }
    }

    fn add_mark(&mut self, mark: Mark, next_record: usize, is_sound: bool) {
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
                    .lose(mark.line, format!("the {name} section of ISO 10303-21:2016 is not supported"));
            }
            (state, ..) if state == State::Lost || !is_sound => state,
            (_, name, _) => {
                return self.lose(mark.line, format!("expected {}, found `{name}`", self.expected()));
            }
        };
    }

    pub fn finish(mut self, choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>) -> Result<Store, Error> {
        if self.state != State::End && self.tally.errors() == 0 {
            let last_line = self.lines + usize::from(self.last_line_bytes > 0 || self.lines == 0);
            let message = format!("the file is truncated: it ends before `{END};`");
            self.lose(
                last_line,
                if self.state == State::Nothing { "the file is empty".into() } else { message },
            );
        }
        let is_utf16 = self.tally.listed.iter().any(|found| found.kind == FindingKind::FileEncoding);
        self.tally.forget(|kind| kind == FindingKind::Utf8Text && (is_utf16 || self.header.allows_utf8()));
        let ids = self.index();
        let dictionary = if self.tally.errors() == 0 { self.dictionary(choose) } else { None };
        let Some(dictionary) = dictionary else { return Err(Error(self.tally.into_findings())) };

        let mut store = Store::new(dictionary);
        let mut layouts: Vec<_> = self.layouts.into_iter().collect();
        layouts.sort_unstable_by_key(|(_, id)| *id);
        layouts.into_iter().for_each(|(keywords, _)| _ = store.layout_id(keywords));
        (store.header, store.sections, store.comments) = (self.header, self.sections, self.comments);
        (store.records, store.segments, store.ids) = (self.records, self.segments, ids);
        self.tally.append(conform::to_dictionary(&mut store));
        store.warnings = self.tally.into_findings();
        store.may_dangle = store.warnings.iter().any(|found| found.kind == FindingKind::DanglingReference);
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
                format!("the file names the schema `{named}`, and is read as {}", chosen.schema()),
            ),
        };
        self.tally.extend([finding.on_line(line)]);
        dictionary
    }
}

const START: &str = "ISO-10303-21";
