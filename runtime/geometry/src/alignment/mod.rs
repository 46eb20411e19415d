//! The axes of roads and railways, and what is swept along them.
//!
//! An [`Axis`] is made in layers: [`Element`]s in plan, then those of a profile, then [`Cant`]. Any unit of length will do.
//!
//! ```
//! use tenon_geometry::alignment::{Axis, Course, Curvature, Element, Pose};
//!
//! let arc = Course::Spiral(Curvature::constant(1.0 / 200.0));
//! let axis = Axis::in_plan(vec![Element::new(arc, [0.0, 100.0], Pose::ORIGIN).unwrap()]).unwrap();
//! assert!((axis.frame(100.0).point.y - 200.0 * (1.0 - 0.5_f64.cos())).abs() < 1e-9);
//! ```

mod axis;
mod curvature;
mod division;
mod element;
mod frame;
mod polyline;
mod sections;

pub use axis::{Axis, Cant, Offset, Offsets};
pub use curvature::{Curvature, Transition};
pub use element::{Course, Element, Pose};
pub use frame::Frame;
pub use sections::{Attitude, Outline, Section, Sweep};

#[cfg(test)]
mod tests;
