//! The arcs of a circular string.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::Coordinates;

/// A chord spans at most this angle, and so is off its arc by at most 0.00016 of the radius.
const STEP: f64 = PI / 90.0;

struct Arc {
    centre: [f64; 2],
    radius: f64,
    start: f64,
    /// It is positive if the arc turns left.
    sweep: f64,
}

impl Arc {
    /// Gives None if the positions are in one line. An arc that ends where it starts is a circle.
    fn through([start, middle, end]: [Coordinates; 3]) -> Option<Self> {
        let from_start = |position: Coordinates| [position[0] - start[0], position[1] - start[1]];
        let ([ax, ay], [bx, by]) = (from_start(middle), from_start(end));
        let (first, second, turn) = (ax * ax + ay * ay, bx * bx + by * by, 2.0 * (ax * by - ay * bx));
        let is_circle = second == 0.0;
        if !is_circle && turn.abs() <= 1e-12 * (first + second) {
            return None;
        }
        let [x, y] = if is_circle {
            [ax / 2.0, ay / 2.0]
        } else {
            [(by * first - ay * second) / turn, (ax * second - bx * first) / turn]
        };
        let angle = (-y).atan2(-x);
        let leftwards = ((by - y).atan2(bx - x) - angle).rem_euclid(TAU);
        let sweep = if is_circle {
            TAU
        } else if turn > 0.0 {
            leftwards
        } else {
            leftwards - TAU
        };
        Some(Self { centre: [start[0] + x, start[1] + y], radius: x.hypot(y), start: angle, sweep })
    }

    fn at(&self, angle: f64, height: f64) -> Coordinates {
        [self.centre[0] + self.radius * angle.cos(), self.centre[1] + self.radius * angle.sin(), height]
    }
}

fn triples(positions: &[Coordinates]) -> impl Iterator<Item = [Coordinates; 3]> {
    positions.array_windows().step_by(2).copied()
}

/// Gives positions along the arcs, with the ends of each as they are.
pub(super) fn chords(positions: &[Coordinates]) -> Vec<Coordinates> {
    let mut line = Vec::from_iter(positions.first().copied());
    for triple @ [start, middle, end] in triples(positions) {
        match Arc::through(triple) {
            Some(arc) => {
                let count = (arc.sweep.abs() / STEP).ceil().max(2.0) as usize;
                let shares = (1..count).map(|step| step as f64 / count as f64);
                line.extend(shares.map(|share| {
                    arc.at(arc.start + share * arc.sweep, start[2] + share * (end[2] - start[2]))
                }));
            }
            None => line.push(middle),
        }
        line.push(end);
    }
    line
}

/// Gives the positions at which the arcs reach furthest east, north, west or south.
pub(super) fn extremes(positions: &[Coordinates]) -> Vec<Coordinates> {
    let mut found = Vec::new();
    for (arc, height) in triples(positions).filter_map(|triple| Some((Arc::through(triple)?, triple[0][2]))) {
        let is_passed =
            |angle: &f64| ((angle - arc.start) * arc.sweep.signum()).rem_euclid(TAU) <= arc.sweep.abs();
        let quarters = [0.0, FRAC_PI_2, PI, -FRAC_PI_2];
        found.extend(quarters.into_iter().filter(is_passed).map(|angle| arc.at(angle, height)));
    }
    found
}

#[cfg(test)]
mod tests {
    use crate::{Shape, ShapeKind};

    #[test]
    fn three_quarters_of_a_circle_reach_three_sides() {
        let corner = 0.5_f64.sqrt();
        let positions = vec![[corner, corner, 0.0], [-corner, -corner, 0.0], [corner, -corner, 0.0]];
        let arc = Shape::of_positions(ShapeKind::CircularString, positions);
        let [low, high] = arc.bounds().unwrap();
        for (found, wanted) in [(low[0], -1.0), (low[1], -1.0), (high[0], corner), (high[1], 1.0)] {
            assert!((found - wanted).abs() < 1e-12, "{found}");
        }
        let line = arc.straightened().positions;
        let length: f64 =
            line.windows(2).map(|pair| (pair[0][0] - pair[1][0]).hypot(pair[0][1] - pair[1][1])).sum();
        assert!((length / (1.5 * std::f64::consts::PI) - 1.0).abs() < 1e-4);
    }
}
