//! From one coordinate reference system to another.

use glam::{DVec2, DVec3, Vec3Swizzles};

use super::{Crs, CrsError, DatumShift, Doubt, datum::DatumChange, geoid, projection::Projection};

/// From one system to another. Heights change their unit, and between sea level and the ellipsoid their datum.
pub struct Reprojection {
    from: Crs,
    to: Crs,
    /// None if the systems differ in their heights alone.
    horizontal: Option<Horizontal>,
    height_factor: f64,
    geoid: Option<GeoidShift>,
}

/// From sea level to the ellipsoid, or back.
struct GeoidShift {
    /// The projection of the target.
    projection: Projection,
    /// It takes the height of the geoid to what is added in the target.
    factor: f64,
}

impl GeoidShift {
    /// A target that names no heights keeps those of the source.
    fn between(from: Crs, to: Crs) -> Result<Option<Self>, CrsError> {
        let sign = match (from.has_ellipsoidal_heights(), to.has_ellipsoidal_heights()) {
            (false, true) => 1.0,
            (true, false) if to.vertical().is_some() => -1.0,
            _ => return Ok(None),
        };
        Ok(Some(Self { projection: to.projection()?, factor: sign / to.height_metres() }))
    }
}

struct Horizontal {
    from: Projection,
    datum_change: Option<DatumChange>,
    to: Projection,
}

impl Horizontal {
    fn new(from: Projection, to: Crs, near: DVec2) -> Result<Self, CrsError> {
        let target = to.projection()?;
        let mut datum_change = None;
        if from.datum.code != target.datum.code {
            // A position that is nowhere fails in `apply`, whichever shift is chosen.
            let degrees = from.to_globe(near).unwrap_or_default().map(f64::to_degrees);
            let change = DatumChange::new(from.datum, target.datum, degrees);
            datum_change = Some(change.map_err(|reason| CrsError::Unsupported { crs: to, reason })?);
        }
        Ok(Self { from, datum_change, to: target })
    }

    fn apply(&self, position: DVec2) -> Option<DVec2> {
        let mut radians = self.from.to_globe(position)?;
        if let Some(change) = &self.datum_change {
            radians = change.apply(radians)?;
        }
        self.to.to_plane(radians)
    }
}

impl Reprojection {
    /// Between two systems of the register, for positions `near` one in `from`.
    pub fn new(from: Crs, to: Crs, near: DVec2) -> Result<Self, CrsError> {
        let mut horizontal = None;
        if !from.is_same_map(to) {
            horizontal = Some(Horizontal::new(from.projection()?, to, near)?);
        }
        let (height_factor, geoid) =
            (from.height_metres() / to.height_metres(), GeoidShift::between(from, to)?);
        Ok(Self { from, to, horizontal, height_factor, geoid })
    }

    /// Gives the way between two systems, unless they are one. It adds what is doubtful at `sample`, a position in `from`.
    pub fn checked(
        from: Crs,
        to: Crs,
        sample: Option<DVec2>,
        doubts: &mut Vec<Doubt>,
    ) -> Result<Option<Self>, CrsError> {
        let reprojection =
            if from == to { None } else { Some(Self::new(from, to, sample.unwrap_or_default())?) };
        let Some(position) = sample else { return Ok(reprojection) };
        let is_outside = from.covers(position) == Some(false);
        if is_outside {
            doubts.push(Doubt::OutsideArea(from, position));
        }
        doubts.extend(reprojection.iter().flat_map(Self::doubts));
        if let Some(moved) = reprojection.as_ref().and_then(|way| way.apply(position.extend(0.0)))
            && !is_outside
            && to.covers(moved.xy()) == Some(false)
        {
            doubts.push(Doubt::OutsideArea(to, moved.xy()));
        }
        Ok(reprojection)
    }

    /// From metres east, north and up from a longitude and latitude in the geographic system `from`.
    pub fn around(degrees: DVec2, from: Crs, to: Crs) -> Result<Self, CrsError> {
        let plane = Projection::around(degrees, from.system().ok_or(CrsError::Unknown(from))?)
            .map_err(|reason| CrsError::Unsupported { crs: from, reason })?;
        let horizontal = Some(Horizontal::new(plane, to, DVec2::ZERO)?);
        Ok(Self {
            from,
            to,
            horizontal,
            height_factor: 1.0 / to.height_metres(),
            geoid: GeoidShift::between(from, to)?,
        })
    }

    /// East comes first on both sides, and angles are degrees. None for a point that has no place.
    pub fn apply(&self, point: DVec3) -> Option<DVec3> {
        let position = match &self.horizontal {
            Some(horizontal) => horizontal.apply(point.xy())?,
            None => point.xy(),
        };
        let mut height = point.z * self.height_factor;
        if let Some(GeoidShift { projection, factor }) = &self.geoid {
            height += geoid::height(projection.to_globe(position)?.map(f64::to_degrees)) * factor;
        }
        Some(position.extend(height))
    }

    /// How well the change of datum is known, if there is one.
    pub fn datum_shift(&self) -> Option<DatumShift> {
        Some(self.horizontal.as_ref()?.datum_change.as_ref()?.shift)
    }

    /// What a user must be warned of.
    pub fn doubts(&self) -> Vec<Doubt> {
        const MOST_METRES: f64 = 5.0;
        let mut doubts = Vec::new();
        match self.datum_shift() {
            None | Some(DatumShift::Within(..=MOST_METRES)) => {}
            Some(shift) => doubts.push(Doubt::RoughShift(self.from, self.to, shift)),
        }
        if self.geoid.is_none() && self.from.has_other_height_datum(self.to) {
            doubts.push(Doubt::HeightsNotShifted(self.from, self.to));
        }
        doubts
    }
}
