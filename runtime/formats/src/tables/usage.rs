//! Finds what the records of a store have in each member, and so which columns they need.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tenon_model::{
    ClassifierId,
    data::{Member, ValueKind},
    tables::{Flatness, GeometryColumn, Heights, Usage, Use},
};
use tenon_step::{Geometry, ShapeKind};

use super::cells::shown_geometry;
use crate::{
    geometry::wkb,
    records::{Datum, Item, Object, Qualifier, Recorder},
};

pub(super) struct Survey {
    pub usage: Usage,
    /// Each system that some geometries are in, with the other one that their column has.
    pub changes_of_system: BTreeSet<(u16, u16)>,
}

/// What has been counted in one member.
#[derive(Clone, Default)]
struct Tally {
    /// Its geometry, its remark and what is nested in it are filled in at the end.
    used: Use,
    /// This has a bit for each kind of shape.
    kinds: u16,
    with_heights: usize,
    /// How many geometries are in each system.
    systems: BTreeMap<Option<u16>, usize>,
    nested: Option<(ClassifierId, Vec<Tally>)>,
}

type Tallies = FxHashMap<ClassifierId, Vec<Tally>>;

impl Survey {
    pub fn of(recorder: &Recorder, flatness: &Flatness) -> Self {
        let counter = Counter { recorder, flatness };
        let add = |mut tallies: Tallies, position| {
            let record = recorder.record(position);
            counter.object(&record, tallies.entry(record.class).or_default());
            tallies
        };
        let join = |mut all: Tallies, more: Tallies| {
            more.into_iter().for_each(|(class, tallies)| merge(all.entry(class).or_default(), tallies));
            all
        };
        let tallies =
            (0..recorder.len()).into_par_iter().fold(Tallies::default, add).reduce(Tallies::default, join);
        let mut changes_of_system = BTreeSet::new();
        let of_class = |(class, tallies)| (class, counter.uses(class, tallies, &mut changes_of_system));
        Self { usage: tallies.into_iter().map(of_class).collect(), changes_of_system }
    }
}

struct Counter<'c> {
    recorder: &'c Recorder<'c>,
    flatness: &'c Flatness,
}

impl Counter<'_> {
    fn object(&self, object: &Object, tallies: &mut Vec<Tally>) {
        let members = self.recorder.plan.data().members(object.class);
        tallies.resize_with(members.len(), Tally::default);
        for ((member, items), tally) in members.iter().zip(&object.values).zip(tallies) {
            tally.used.values += items.len();
            tally.used.repeats |= items.len() > 1;
            items.iter().for_each(|item| self.item(member, item, tally));
        }
    }

    fn item(&self, member: &Member, item: &Item, tally: &mut Tally) {
        let used = &mut tally.used;
        let usual_space = self.recorder.habits().usual(Qualifier::CodeSpace, member, &item.datum);
        used.has_units |= item.qualifier(Qualifier::Unit).is_some() && item.datum != Datum::Nil;
        used.has_code_spaces |=
            item.qualifier(Qualifier::CodeSpace) != usual_space && item.datum != Datum::Nil;
        used.has_nil_reasons |= item.qualifier(Qualifier::NilReason).is_some();
        match &item.datum {
            Datum::Reference(_) => used.has_ids = true,
            Datum::Link(_) => {
                used.has_links |= matches!(member.kind, ValueKind::Object(_) | ValueKind::Geometry(_))
            }
            Datum::Object(inner) if !self.flatness.is_geometry_choice(self.recorder.plan.data(), member) => {
                self.object(inner, &mut tally.nested.get_or_insert((inner.class, Vec::new())).1);
            }
            other => shown_geometry(other).into_iter().for_each(|geometry| tally.add(geometry)),
        }
    }

    fn uses(&self, class: ClassifierId, tallies: Vec<Tally>, changes: &mut BTreeSet<(u16, u16)>) -> Vec<Use> {
        let of_member = |(member, tally): (&Member, Tally)| {
            let geometry = tally.column();
            if let Some(to) = geometry.and_then(|column| column.epsg) {
                changes.extend(tally.systems.keys().flatten().map(|&from| (from, to)));
            }
            let nested =
                tally.nested.map(|(class, tallies)| self.uses(class, tallies, changes)).unwrap_or_default();
            Use { geometry, remark: self.remark(member, &tally.used), nested, ..tally.used }
        };
        self.recorder.plan.data().members(class).iter().zip(tallies).map(of_member).collect()
    }

    /// Says what the values of a member have that its columns do not show.
    fn remark(&self, member: &Member, used: &Use) -> Option<String> {
        let habits = self.recorder.habits();
        if used.has_code_spaces {
            return None;
        }
        let list = match member.kind {
            ValueKind::LinkedCode(_) => habits.base(member),
            _ => habits.usual(Qualifier::CodeSpace, member, &Datum::Integer(0))?.into(),
        };
        (!list.is_empty()).then(|| format!("The codes are those of {list}"))
    }
}

fn merge(all: &mut Vec<Tally>, more: Vec<Tally>) {
    all.resize_with(all.len().max(more.len()), Tally::default);
    for (tally, other) in all.iter_mut().zip(more) {
        let used = &mut tally.used;
        used.values += other.used.values;
        used.repeats |= other.used.repeats;
        used.has_ids |= other.used.has_ids;
        used.has_links |= other.used.has_links;
        used.has_units |= other.used.has_units;
        used.has_code_spaces |= other.used.has_code_spaces;
        used.has_nil_reasons |= other.used.has_nil_reasons;
        tally.kinds |= other.kinds;
        tally.with_heights += other.with_heights;
        other
            .systems
            .into_iter()
            .for_each(|(system, count)| *tally.systems.entry(system).or_default() += count);
        if let Some((class, nested)) = other.nested {
            merge(&mut tally.nested.get_or_insert((class, Vec::new())).1, nested);
        }
    }
}

impl Tally {
    fn add(&mut self, geometry: &Geometry) {
        let is_solid = matches!(geometry.shape.kind, ShapeKind::Solid | ShapeKind::MultiSolid);
        self.kinds |= 1 << if is_solid { ShapeKind::MultiPolygon } else { geometry.shape.kind } as u16;
        self.with_heights += usize::from(geometry.has_heights);
        *self.systems.entry(geometry.epsg).or_default() += 1;
    }

    /// Gives the column that takes all its geometries, in the system that most of them are in.
    fn column(&self) -> Option<GeometryColumn> {
        let (&epsg, _) = self.systems.iter().max_by_key(|&(system, count)| (system.is_some(), count))?;
        let heights = match self.with_heights {
            0 => Heights::None,
            count if count == self.systems.values().sum::<usize>() => Heights::All,
            _ => Heights::Some,
        };
        let kinds: Vec<_> =
            ShapeKind::ALL.into_iter().filter(|&kind| self.kinds & (1 << kind as u16) != 0).collect();
        Some(GeometryColumn {
            type_name: common_kind(&kinds).map_or("GEOMETRY", wkb::type_name),
            epsg,
            heights,
        })
    }
}

/// Gives the narrowest kind that shapes of all these kinds can be made into.
fn common_kind(kinds: &[ShapeKind]) -> Option<ShapeKind> {
    use ShapeKind::*;
    const WIDER: [(ShapeKind, &[ShapeKind]); 7] = [
        (MultiPoint, &[Point]),
        (CompoundCurve, &[LineString, CircularString]),
        (MultiLineString, &[LineString]),
        (MultiCurve, &[LineString, CircularString, CompoundCurve, MultiLineString]),
        (CurvePolygon, &[Polygon]),
        (MultiPolygon, &[Polygon]),
        (MultiSurface, &[Polygon, CurvePolygon, MultiPolygon]),
    ];
    if let [only] = kinds {
        return Some(*only);
    }
    let takes_all = |(wide, narrow): &(ShapeKind, &[ShapeKind])| {
        kinds.iter().all(|kind| kind == wide || narrow.contains(kind))
    };
    WIDER.into_iter().find(takes_all).map(|(wide, _)| wide)
}
