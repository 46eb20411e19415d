//! Where on earth a system or a datum shift may be used.

use glam::DVec2;

/// A box in degrees, which may cross the antimeridian.
#[derive(Clone, Copy)]
pub(super) struct Area {
    middle: DVec2,
    size: DVec2,
}

impl Area {
    /// From west, south, east and north, with spaces between them.
    pub fn parse(text: &str) -> Option<Self> {
        let sides: Vec<f64> = text.split(' ').map(|side| side.parse().ok()).collect::<Option<_>>()?;
        let [west, south, east, north] = sides[..] else { return None };
        let width = if east < west { east + 360.0 - west } else { east - west };
        let size = DVec2::new(width, north - south);
        Some(Self { middle: DVec2::new(west, south) + size / 2.0, size })
    }

    pub fn square_degrees(self) -> f64 {
        self.size.element_product()
    }

    /// How far outside a longitude and latitude is, in degrees of a great circle. Zero inside.
    pub fn distance(self, degrees: DVec2) -> f64 {
        let east = (degrees.x - self.middle.x + 180.0).rem_euclid(360.0) - 180.0;
        let from_middle = DVec2::new(east, degrees.y - self.middle.y).abs();
        let outside = (from_middle - self.size / 2.0).max(DVec2::ZERO);
        (outside.x * degrees.y.to_radians().cos()).hypot(outside.y)
    }

    /// Systems are used beyond their area: Germany has one zone of UTM for a country that spans three.
    pub fn is_near(self, degrees: DVec2) -> bool {
        const LEAST_MARGIN: f64 = 0.5;
        const MOST_MARGIN: f64 = 3.0;
        self.distance(degrees) <= self.size.min_element().clamp(LEAST_MARGIN, MOST_MARGIN)
    }
}
