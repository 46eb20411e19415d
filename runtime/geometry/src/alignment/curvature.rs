//! How curvature, or cant, changes along a curve.

use std::f64::consts::{PI, TAU};

/// The way from one value to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transition {
    /// It changes evenly, as the curvature of a clothoid does.
    Linear,
    /// It follows a cubic that starts and ends level.
    Bloss,
    /// It follows two parabolas that meet in the middle.
    Helmert,
    /// It changes evenly, less one wave of a sine.
    Sine,
    /// It follows half a wave of a cosine.
    Cosine,
    /// It follows a polynomial of degree seven.
    Viennese,
}

impl Transition {
    /// Gives how much of the change is made at a share of the way.
    fn share(self, way: f64) -> f64 {
        match self {
            Self::Linear => way,
            Self::Bloss => way * way * (3.0 - 2.0 * way),
            Self::Helmert if way <= 0.5 => 2.0 * way * way,
            Self::Helmert => 1.0 - 2.0 * (1.0 - way).powi(2),
            Self::Sine => way - (TAU * way).sin() / TAU,
            Self::Cosine => (1.0 - (PI * way).cos()) / 2.0,
            Self::Viennese => way.powi(4) * polynomial(&[35.0, -84.0, 70.0, -20.0], way),
        }
    }

    /// Gives the integral of [`Transition::share`] from the start.
    fn area(self, way: f64) -> f64 {
        match self {
            Self::Linear => way * way / 2.0,
            Self::Bloss => way.powi(3) * (1.0 - way / 2.0),
            Self::Helmert if way <= 0.5 => way.powi(3) * 2.0 / 3.0,
            Self::Helmert => way - 0.5 + (1.0 - way).powi(3) * 2.0 / 3.0,
            Self::Sine => way * way / 2.0 + ((TAU * way).cos() - 1.0) / (TAU * TAU),
            Self::Cosine => (way - (PI * way).sin() / PI) / 2.0,
            Self::Viennese => way.powi(5) * polynomial(&[7.0, -14.0, 10.0, -2.5], way),
        }
    }
}

/// The curvature of a spiral by the distance along it. It is positive where the spiral turns left.
#[derive(Clone, Debug, PartialEq)]
pub enum Curvature {
    /// It is a sum of powers of the distance, and of two waves.
    Series {
        /// The factor of each power, from the constant up.
        powers: Vec<f64>,
        /// The height of a cosine that makes half a wave over `length`.
        cosine: f64,
        /// The height of a sine that makes a whole wave over `length`.
        sine: f64,
        /// It must not be zero.
        length: f64,
    },
    /// It goes from one value to another.
    Transition {
        /// How it does so.
        kind: Transition,
        /// Its values at the start and at the end.
        ends: [f64; 2],
        /// It must not be zero.
        length: f64,
        /// How far cant moves the centre of gravity to the left. A Viennese bend swings out to make up for that.
        sway: f64,
    },
}

impl Curvature {
    /// Gives that of a circle, or with zero that of a line.
    pub fn constant(curvature: f64) -> Self {
        Self::Series { powers: vec![curvature], cosine: 0.0, sine: 0.0, length: 1.0 }
    }

    /// Gives one that goes from one value to another.
    pub fn between(kind: Transition, ends: [f64; 2], length: f64) -> Self {
        Self::Transition { kind, ends, length, sway: 0.0 }
    }

    pub(super) fn at(&self, distance: f64) -> f64 {
        match *self {
            Self::Series { ref powers, cosine, sine, length } => {
                let phase = PI * distance / length;
                polynomial(powers, distance) + cosine * phase.cos() + sine * (2.0 * phase).sin()
            }
            Self::Transition { kind, ends: [start, end], length, sway } => {
                let way = distance / length;
                let swing = 420.0 * (way * (1.0 - way)).powi(2) * (1.0 - 2.0 * way);
                start + (end - start) * kind.share(way) - sway * swing / (length * length)
            }
        }
    }

    /// Gives the angle by which the spiral has turned since the distance zero.
    pub(super) fn turn(&self, distance: f64) -> f64 {
        match *self {
            Self::Series { ref powers, cosine, sine, length } => {
                let terms = powers
                    .iter()
                    .zip(1..)
                    .map(|(factor, power)| factor * distance.powi(power) / f64::from(power));
                if cosine == 0.0 && sine == 0.0 {
                    return terms.sum();
                }
                let phase = PI * distance / length;
                terms.sum::<f64>()
                    + length / PI * (cosine * phase.sin() + sine * (1.0 - (2.0 * phase).cos()) / 2.0)
            }
            Self::Transition { kind, ends: [start, end], length, sway } => {
                let way = distance / length;
                let swing = 140.0 * (way * (1.0 - way)).powi(3);
                start * distance + (end - start) * length * kind.area(way) - sway * swing / length
            }
        }
    }
}

/// `factors` are those of the powers from the constant up.
pub(super) fn polynomial(factors: &[f64], at: f64) -> f64 {
    factors.iter().rev().fold(0.0, |sum, factor| sum * at + factor)
}
