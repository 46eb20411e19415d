//! One piece of a plan or of a profile: a smooth curve in a plane, by the distance along it.

use glam::DVec2;

use super::Curvature;

/// A point of a curve, with the direction in which that goes on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    /// The point.
    pub point: DVec2,
    /// The direction, of length one.
    pub direction: DVec2,
}

impl Pose {
    /// It is at the origin, and looks along x.
    pub const ORIGIN: Self = Self { point: DVec2::ZERO, direction: DVec2::X };
}

/// The form of a curve, wherever that lies.
#[derive(Clone, Debug, PartialEq)]
pub enum Course {
    /// Its parameter is the distance along it.
    Spiral(Curvature),
    /// Each coordinate is a polynomial of its parameter, with these factors from the constant up.
    Polynomial([Vec<f64>; 2]),
    /// It has these half axes, and its parameter is an angle.
    Ellipse(DVec2),
}

impl Course {
    /// Gives a straight line.
    pub fn line() -> Self {
        Self::Spiral(Curvature::constant(0.0))
    }

    /// Gives the derivative of its points by its parameter.
    fn velocity(&self, parameter: f64) -> DVec2 {
        let derivative = |factors: &[f64]| {
            let powers = factors.iter().enumerate().skip(1).rev();
            powers.fold(0.0, |sum, (power, factor)| sum * parameter + power as f64 * factor)
        };
        match self {
            Self::Spiral(curvature) => DVec2::from_angle(curvature.turn(parameter)),
            Self::Polynomial([x, y]) => DVec2::new(derivative(x), derivative(y)),
            Self::Ellipse(radii) => DVec2::from_angle(parameter).perp() * *radii,
        }
    }

    /// Gives the chord and the signed length between two parameters that are near each other, by Gauss and Legendre.
    fn step(&self, from: f64, to: f64) -> (DVec2, f64) {
        const NODES: [(f64, f64); 5] = [
            (-0.906_179_845_938_664, 0.236_926_885_056_189_1),
            (-0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
            (0.0, 0.568_888_888_888_888_9),
            (0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
            (0.906_179_845_938_664, 0.236_926_885_056_189_1),
        ];
        let (middle, half) = (from.midpoint(to), (to - from) / 2.0);
        NODES.iter().fold((DVec2::ZERO, 0.0), |(chord, length), (node, weight)| {
            let velocity = self.velocity(middle + half * node);
            (chord + velocity * weight * half, length + velocity.length() * weight * half)
        })
    }

    /// Gives the parameter that lies a distance along it from another, or with a negative distance before that.
    pub fn parameter_after(&self, from: f64, distance: f64) -> f64 {
        const PARTS: u32 = 32;
        if let Self::Spiral(_) = self {
            return from + distance;
        }
        let mut to = from + distance / self.velocity(from).length().max(1e-9);
        for _ in 0..50 {
            let at = |part: u32| from + (to - from) * f64::from(part) / f64::from(PARTS);
            let excess = (0..PARTS).map(|part| self.step(at(part), at(part + 1)).1).sum::<f64>() - distance;
            if excess.abs() <= 1e-12 * distance.abs() {
                break;
            }
            to -= excess / self.velocity(to).length();
        }
        to
    }

    /// Gives about how far it turns between two parameters, left and right together.
    fn turning(&self, from: f64, to: f64) -> f64 {
        const PARTS: u32 = 16;
        let at = |part: u32| from + (to - from) * f64::from(part) / f64::from(PARTS);
        let turn = |part: u32| match self {
            Self::Spiral(curvature) => curvature.turn(at(part + 1)) - curvature.turn(at(part)),
            _ => self.velocity(at(part)).angle_to(self.velocity(at(part + 1))),
        };
        (0..PARTS).map(|part| turn(part).abs()).sum()
    }
}

/// A part of a course, moved and turned to where it starts.
#[derive(Clone, Debug)]
pub struct Element {
    course: Course,
    /// It takes a velocity of the course to the plane.
    rotation: DVec2,
    /// They are so near one another that one step from each is exact.
    knots: Vec<Knot>,
}

#[derive(Clone, Copy, Debug)]
struct Knot {
    parameter: f64,
    distance: f64,
    point: DVec2,
}

impl Element {
    /// Takes a course from one parameter to another, which may be the lower.
    ///
    /// It gives None for one that has no length, or that winds without end.
    pub fn new(course: Course, [from, to]: [f64; 2], start: Pose) -> Option<Self> {
        const TURN_PER_KNOT: f64 = 0.1;
        const MOST_TURNING: f64 = 1000.0;
        let turning = Some(course.turning(from, to)).filter(|turning| *turning < MOST_TURNING)?;
        // An even number puts a knot where the parabolas of Helmert meet.
        let count =
            if turning == 0.0 { 1 } else { ((turning / TURN_PER_KNOT) as usize + 8).next_multiple_of(2) };
        let heading = (course.velocity(from) * (to - from)).try_normalize()?;
        let rotation = start.direction.rotate(DVec2::new(heading.x, -heading.y));
        let mut knots = vec![Knot { parameter: from, distance: 0.0, point: start.point }];
        for index in 1..=count {
            let (last, parameter) = (knots[index - 1], from + (to - from) * index as f64 / count as f64);
            let (chord, length) = course.step(last.parameter, parameter);
            knots.push(Knot {
                parameter,
                distance: last.distance + length.abs(),
                point: last.point + rotation.rotate(chord),
            });
        }
        knots[count].point.is_finite().then_some(Self { course, rotation, knots })
    }

    /// Makes the straight line between two points, unless they are one.
    pub fn between(start: DVec2, end: DVec2) -> Option<Self> {
        Self::new(
            Course::line(),
            [0.0, start.distance(end)],
            Pose { point: start, direction: (end - start).try_normalize()? },
        )
    }

    /// The distance along it to its end.
    pub fn length(&self) -> f64 {
        self.knots[self.knots.len() - 1].distance
    }

    /// The point where it starts.
    pub fn start(&self) -> DVec2 {
        self.knots[0].point
    }

    /// The point where it ends.
    pub fn end(&self) -> DVec2 {
        self.knots[self.knots.len() - 1].point
    }

    /// Gives its pose at a distance from its start. Beyond its ends, it goes straight on.
    pub fn at(&self, distance: f64) -> Pose {
        let within = distance.clamp(0.0, self.length());
        let next = self.knots.partition_point(|knot| knot.distance <= within).clamp(1, self.knots.len() - 1);
        let knot = self.knots[next - 1];
        let sense = (self.knots[next].parameter - knot.parameter).signum();
        let wanted = (within - knot.distance) * sense;
        let mut parameter = knot.parameter + wanted / self.course.velocity(knot.parameter).length();
        let mut step = self.course.step(knot.parameter, parameter);
        for _ in 0..8 {
            if (step.1 - wanted).abs() <= 1e-12 * self.length() {
                break;
            }
            parameter -= (step.1 - wanted) / self.course.velocity(parameter).length();
            step = self.course.step(knot.parameter, parameter);
        }
        let direction = self.rotation.rotate(self.course.velocity(parameter) * sense).normalize_or(DVec2::X);
        Pose { point: knot.point + self.rotation.rotate(step.0) + direction * (distance - within), direction }
    }

    /// Gives its pose at a first coordinate, which must rise along it, as the stations of a profile do.
    pub(super) fn above(&self, x: f64) -> Pose {
        /// A steeper profile is a wall.
        const LEAST_ADVANCE: f64 = 1e-3;
        let mut distance = x - self.start().x;
        let mut pose = self.at(distance);
        for _ in 0..12 {
            if (x - pose.point.x).abs() <= 1e-12 * (x.abs() + self.length()) {
                break;
            }
            distance += (x - pose.point.x) / pose.direction.x.max(LEAST_ADVANCE);
            pose = self.at(distance);
        }
        pose
    }
}
