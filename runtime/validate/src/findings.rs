//! Takes the findings of one file as the checks make them. It keeps those that will be listed, and counts the others.

use std::{
    collections::BTreeMap,
    sync::{Mutex, PoisonError},
};

use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic,
    diagnostic::{Code, Severity, codes::LIMIT},
};

use crate::{codes, policy::Policy, requirements::Requirements};

/// Where a finding stands in its report. It does not depend on the order in which threads have made them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// The faults of an IDS file come first.
    is_of_model: bool,
    line: usize,
    stage: Stage,
    part: usize,
    number: usize,
}

/// The checks, in the order of their findings on one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    Reading,
    Instances,
    File,
    Invariants,
    Requirements,
    Last,
}

/// Findings of one kind that were only counted.
#[derive(Debug)]
#[non_exhaustive]
pub struct Unlisted {
    /// The first of them. Its loss, if it has any, counts them all.
    pub example: Diagnostic,
    /// How many there are.
    pub count: usize,
}

/// Hears of each finding that is not allowed, on any thread and in no order.
pub(crate) type Observer<'a> = &'a (dyn Fn(Rank, &Diagnostic) + Sync);

pub(crate) struct Collector<'a> {
    pub file: String,
    /// Whether the lines of findings are those of the file, and not of a document that it stands for.
    pub has_lines: bool,
    pub policy: &'a Policy,
    pub requirements: &'a Requirements,
    pub most_listed: usize,
    pub observer: Observer<'a>,
    pub tally: Mutex<Tally>,
}

#[derive(Default)]
pub(crate) struct Tally {
    pub allowed: usize,
    groups: FxHashMap<Kind, Group>,
}

/// What findings must share for one to stand for another in every report.
#[derive(PartialEq, Eq, Hash)]
struct Kind {
    code: &'static str,
    severity: Severity,
    subject: String,
}

#[derive(Default)]
struct Group {
    listed: BTreeMap<Rank, Diagnostic>,
    /// The rank is that of the example, which is the first of them.
    unlisted: Option<(Rank, Unlisted)>,
}

impl Kind {
    fn of(finding: &Diagnostic) -> Self {
        let details = ["rule", "attribute", "specification"]
            .map(|key| finding.details.get(key).and_then(|detail| detail.as_str()));
        let loss = finding.loss.as_ref().map(|loss| [Some(loss.kind.as_str()), Some(loss.reason.as_str())]);
        // One that has no line would leave nothing to find it by, were it only counted.
        let message = finding.place.is_none().then_some(finding.message.as_str());
        let parts: Vec<_> = details
            .into_iter()
            .chain(loss.unwrap_or_default())
            .chain([message])
            .map(Option::unwrap_or_default)
            .collect();
        Self { code: finding.code.name, severity: finding.severity, subject: parts.join("\n") }
    }
}

impl Group {
    fn add(&mut self, rank: Rank, finding: Diagnostic, most_listed: usize) {
        self.listed.insert(rank, finding);
        if self.listed.len() <= most_listed {
            return;
        }
        let Some((rank, mut last)) = self.listed.pop_last() else { return };
        let Some((first, unlisted)) = &mut self.unlisted else {
            self.unlisted = Some((rank, Unlisted { example: last, count: 1 }));
            return;
        };
        if rank < *first {
            *first = rank;
            std::mem::swap(&mut unlisted.example, &mut last);
        }
        unlisted.count += 1;
        if let (Some(total), Some(loss)) = (&mut unlisted.example.loss, &last.loss) {
            total.count += loss.count;
        }
    }
}

impl Tally {
    /// Gives the findings that are listed, in order, and the counts of the others.
    pub fn into_findings(self) -> (Vec<Diagnostic>, Vec<Unlisted>) {
        let mut groups: Vec<_> = self.groups.into_values().collect();
        groups.sort_by_key(|group| group.listed.keys().next().copied());
        let unlisted = groups.iter_mut().filter_map(|group| Some(group.unlisted.take()?.1)).collect();
        let listed: BTreeMap<_, _> = groups.into_iter().flat_map(|group| group.listed).collect();
        (listed.into_values().collect(), unlisted)
    }
}

/// The way of findings into a collector.
#[derive(Clone, Copy)]
pub(crate) struct Outlet<'a> {
    collector: &'a Collector<'a>,
    /// The only codes that it lets through, if it does not let all.
    only: Option<&'a [Code]>,
}

impl<'a> Outlet<'a> {
    pub fn new(collector: &'a Collector<'a>) -> Self {
        Self { collector, only: None }
    }

    pub fn only(self, codes: &'a [Code]) -> Self {
        Self { only: Some(codes), ..self }
    }

    /// Opens a feed for one part of a stage. Each part must have just one.
    pub fn feed(self, stage: Stage, part: usize) -> Feed<'a> {
        Feed { outlet: self, stage, part, count: 0 }
    }
}

/// Numbers the findings of one thread.
pub(crate) struct Feed<'a> {
    outlet: Outlet<'a>,
    stage: Stage,
    part: usize,
    count: usize,
}

impl Feed<'_> {
    pub fn extend(&mut self, findings: impl IntoIterator<Item = Diagnostic>) {
        let only = self.outlet.only;
        for finding in
            findings.into_iter().filter(|finding| only.is_none_or(|codes| codes.contains(finding.code)))
        {
            self.push(finding);
        }
    }

    /// Adds a finding, and says whether it counts. One that is allowed does not.
    pub fn push(&mut self, mut finding: Diagnostic) -> bool {
        let collector = self.outlet.collector;
        let tally = || collector.tally.lock().unwrap_or_else(PoisonError::into_inner);
        if !collector.policy.apply(&mut finding) {
            tally().allowed += 1;
            return false;
        }
        let is_in_ids = finding.file.as_deref().is_some_and(|file| collector.requirements.is_ids(file));
        let is_of_model = !is_in_ids || ![codes::BAD_IDS, LIMIT].contains(finding.code);
        if is_of_model {
            finding.file = Some(collector.file.clone());
        }
        let line = finding.place.as_ref().map_or(usize::MAX, |place| place.line);
        let rank = Rank { is_of_model, line, stage: self.stage, part: self.part, number: self.count };
        self.count += 1;
        if is_of_model && !collector.has_lines {
            finding.place = None;
        }
        (collector.observer)(rank, &finding);
        let kind = Kind::of(&finding);
        tally().groups.entry(kind).or_default().add(rank, finding, collector.most_listed);
        true
    }
}
