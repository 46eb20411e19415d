//! Which plane each cell has.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::{
    cells::{self, CellPlan, Corner},
    slopes::Slopes,
};
use crate::flat::Ring;

/// By cell, the index of its plane. None if no plane is seen at all.
pub(super) fn of(plan: &CellPlan, slopes: &Slopes, regions: &[Vec<Ring>], bottom: f64) -> Option<Vec<usize>> {
    const LOWEST_ROOF: f64 = 0.05;
    let fits = |cell: usize, label: usize| {
        plan.ring(cell).iter().all(|&corner| slopes.all()[label].height(corner) > bottom + LOWEST_ROOF)
    };
    let seen = |cell: usize| {
        let ring = plan.ring(cell);
        let middle = cells::middle(&ring);
        let samples = ring.iter().map(|&corner| middle.lerp(corner, 0.5)).chain([middle]);
        most(samples.map(|point| (slopes.at(point, regions), 1.0)))
            .flatten()
            .filter(|&label| fits(cell, label))
    };
    let mut labels: Vec<_> = (0..plan.rings.len()).into_par_iter().map(seen).collect();
    let thin: Vec<_> =
        patches(plan, &labels).into_iter().filter(|patch| is_thin(plan, &labels, patch)).collect();
    if thin.iter().map(Vec::len).sum::<usize>() < labels.iter().flatten().count() {
        for &cell in thin.iter().flatten() {
            labels[cell] = None;
        }
    }
    // A cell without a plane takes that with which it shares most of its edges, those with the largest share first.
    for least_share in [0.45, 0.3, 0.15, 0.0] {
        loop {
            let taken = |cell: usize| {
                let perimeter: f64 = plan.neighbours(cell).map(|(length, _)| length).sum();
                let beside =
                    || plan.neighbours(cell).filter_map(|(length, other)| Some((labels[other?]?, length)));
                let label = most(beside().filter(|&(label, _)| fits(cell, label)))?;
                let shared: f64 =
                    beside().filter(|(other, _)| *other == label).map(|(_, length)| length).sum();
                (shared >= least_share * perimeter).then_some((cell, label))
            };
            let found: Vec<_> =
                (0..labels.len()).filter(|&cell| labels[cell].is_none()).filter_map(taken).collect();
            if found.is_empty() {
                break;
            }
            for (cell, label) in found {
                labels[cell] = Some(label);
            }
        }
    }
    labels.into_iter().collect()
}

/// The key with the largest sum.
fn most<K: Ord>(shares: impl Iterator<Item = (K, f64)>) -> Option<K> {
    let mut sums = BTreeMap::<K, f64>::new();
    for (key, share) in shares {
        *sums.entry(key).or_default() += share;
    }
    sums.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(key, _)| key)
}

/// The cells of one plane that hang together.
fn patches(plan: &CellPlan, labels: &[Option<usize>]) -> Vec<Vec<usize>> {
    let mut is_taken = vec![false; labels.len()];
    let mut patches = Vec::new();
    for first in (0..labels.len()).filter(|&cell| labels[cell].is_some()) {
        let mut patch = Vec::new();
        let mut pending = vec![first];
        while let Some(cell) = pending.pop() {
            if labels[cell] == labels[first] && !std::mem::replace(&mut is_taken[cell], true) {
                patch.push(cell);
                pending.extend(plan.neighbours(cell).filter_map(|(_, other)| other));
            }
        }
        if !patch.is_empty() {
            patches.push(patch);
        }
    }
    patches
}

fn is_thin(plan: &CellPlan, labels: &[Option<usize>], patch: &[usize]) -> bool {
    const SMALLEST_AREA: f64 = 0.75;
    const NARROWEST: f64 = 0.35;
    let area: f64 = patch.iter().map(|&cell| plan.area(cell)).sum();
    let edges = patch.iter().flat_map(|&cell| plan.neighbours(cell));
    let outer = edges.filter(|(_, other)| other.is_none_or(|other| labels[other] != labels[patch[0]]));
    area < SMALLEST_AREA || 2.0 * area < NARROWEST * outer.map(|(length, _)| length).sum::<f64>()
}

/// Where roofs touch in one corner only, the smallest run of cells around it takes the plane of the next.
/// If that is large, only its tip does.
pub(super) fn repair(plan: &mut CellPlan, labels: &mut Vec<usize>, corner: Corner) -> Option<()> {
    const LARGEST_CHANGE: f64 = 0.5;
    let around: Vec<_> = (0..labels.len()).filter(|&cell| plan.rings[cell].contains(&corner)).collect();
    let beside = |cell: usize| {
        plan.neighbours(cell).filter_map(|(_, other)| other).filter(|other| around.contains(other))
    };
    let run_of = |first: usize| {
        let mut run = vec![first];
        let mut next = 0;
        while let Some(&cell) = run.get(next) {
            let further: Vec<_> = beside(cell)
                .filter(|other| labels[*other] == labels[first] && !run.contains(other))
                .collect();
            run.extend(further);
            next += 1;
        }
        run
    };
    let area = |run: &Vec<usize>| run.iter().map(|&cell| plan.area(cell)).sum::<f64>();
    let run = around.iter().map(|&cell| run_of(cell)).min_by(|a, b| area(a).total_cmp(&area(b)))?;
    if area(&run) > LARGEST_CHANGE {
        let of_tips: Vec<_> = plan.cut_tips(corner).into_iter().map(|cell| labels[cell]).collect();
        labels.extend(of_tips);
        return Some(());
    }
    let others = run.iter().flat_map(|&cell| beside(cell)).filter(|other| !run.contains(other));
    let label = most(others.map(|other| (labels[other], plan.area(other))))?;
    for cell in run {
        labels[cell] = label;
    }
    Some(())
}
