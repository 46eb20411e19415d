//! A point of an axis, with the directions that belong to it.

use glam::{DMat3, DMat4, DQuat, DVec3};

/// Where an axis is at some station, and how it lies there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// The point.
    pub point: DVec3,
    /// The direction in which the stations rise.
    pub ahead: DVec3,
    /// The direction to the left. It is level unless there is cant.
    pub left: DVec3,
    /// The direction that is square to both.
    pub up: DVec3,
}

impl Frame {
    /// Makes one without cant. `ahead` has the length one.
    pub(super) fn level(point: DVec3, ahead: DVec3) -> Self {
        let left = DVec3::Z.cross(ahead).normalize_or(DVec3::Y);
        Self { point, ahead, left, up: ahead.cross(left) }
    }

    /// Gives it turned about the axis, so that it leans to the left by an angle.
    pub(super) fn rolled(self, angle: f64) -> Self {
        self.turned(DQuat::from_rotation_x(-angle))
    }

    /// Gives it turned by a rotation about its own directions, which are x, y and z in their order.
    pub(super) fn turned(self, rotation: DQuat) -> Self {
        let [ahead, left, up] = DVec3::AXES.map(|axis| self.direction(rotation * axis));
        Self { ahead, left, up, ..self }
    }

    /// Gives it with another `up`, and with `ahead` as near to a direction as that allows.
    #[must_use]
    pub fn facing(self, ahead: DVec3, up: DVec3) -> Self {
        let Some(left) = up.cross(ahead).try_normalize() else { return self };
        Self { point: self.point, ahead: left.cross(up), left, up }
    }

    /// Gives the vector that goes so far ahead, left and up.
    pub fn direction(&self, steps: DVec3) -> DVec3 {
        self.axes() * steps
    }

    /// Gives the point that is so far ahead, left and up.
    pub fn offset(&self, steps: DVec3) -> DVec3 {
        self.point + self.direction(steps)
    }

    /// Gives the transformation from what is ahead, left and up.
    pub fn matrix(&self) -> DMat4 {
        DMat4::from_translation(self.point) * DMat4::from_mat3(self.axes())
    }

    pub(super) fn axes(&self) -> DMat3 {
        DMat3::from_cols(self.ahead, self.left, self.up)
    }

    /// Gives the frame of the mitre between this one and the next. It is wider in the direction of the bend.
    pub(super) fn mitred(self, next: Self) -> Self {
        /// A corner that all but doubles back would have a mitre without end.
        const SHARPEST: f64 = 0.02;
        let middle = self.ahead.midpoint(next.ahead);
        let bend = (next.ahead - self.ahead).normalize_or_zero();
        let widening = 1.0 / middle.length().max(SHARPEST).powi(2) - 1.0;
        let widened = |side: DVec3| side + bend * side.dot(bend) * widening;
        Self {
            point: next.point,
            ahead: middle.normalize_or(next.ahead),
            left: widened(self.left.midpoint(next.left)),
            up: widened(self.up.midpoint(next.up)),
        }
    }
}
