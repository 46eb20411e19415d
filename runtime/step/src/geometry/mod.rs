//! Geometry as a GIS has it: the simple features of ISO 19125, with arcs and solids.

mod arcs;
#[cfg(feature = "geo-types")]
mod geo;

/// East, north and up. Without heights, the last is 0.
pub type Coordinates = [f64; 3];

/// A shape in a reference system.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Geometry {
    /// Its shape. East or the longitude comes first, whichever order its system has.
    pub shape: Shape,
    /// Whether its positions have heights.
    pub has_heights: bool,
    /// The code of its system. Without one, it is in that of its dataset.
    pub epsg: Option<u16>,
}

/// A point in a reference system.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Point {
    /// Its easting or longitude.
    pub x: f64,
    /// Its northing or latitude.
    pub y: f64,
    /// Its height.
    pub z: Option<f64>,
    /// The code of its system. Without one, it is in that of its dataset.
    pub epsg: Option<u16>,
}

/// Positions, or other shapes.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Shape {
    /// What it is.
    pub kind: ShapeKind,
    /// The positions of a point, a line string or a circular string.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Vec::is_empty"))]
    pub positions: Vec<Coordinates>,
    /// The parts of any other kind.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Vec::is_empty"))]
    pub parts: Vec<Shape>,
}

/// What a [`Shape`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum ShapeKind {
    /// It has one position.
    Point,
    /// It has positions with straight lines between them.
    LineString,
    /// It has an odd number of positions, of which each three are an arc.
    CircularString,
    /// It has line strings and circular strings, each of which starts where the last has ended.
    CompoundCurve,
    /// It has closed line strings: its outline, and then its holes.
    Polygon,
    /// It has closed curves of any kind.
    CurvePolygon,
    /// It has multi-polygons: its outer shell, and then its cavities.
    Solid,
    /// It has points.
    MultiPoint,
    /// It has line strings.
    MultiLineString,
    /// It has curves of any kind.
    MultiCurve,
    /// It has polygons.
    MultiPolygon,
    /// It has polygons of either kind.
    MultiSurface,
    /// It has solids.
    MultiSolid,
    /// It has shapes of any kind.
    Collection,
}

impl ShapeKind {
    /// Every kind, in the order of their declaration.
    pub const ALL: [Self; 14] = [
        Self::Point,
        Self::LineString,
        Self::CircularString,
        Self::CompoundCurve,
        Self::Polygon,
        Self::CurvePolygon,
        Self::Solid,
        Self::MultiPoint,
        Self::MultiLineString,
        Self::MultiCurve,
        Self::MultiPolygon,
        Self::MultiSurface,
        Self::MultiSolid,
        Self::Collection,
    ];

    /// Whether a shape of this kind has positions, and no parts.
    pub fn has_positions(self) -> bool {
        matches!(self, Self::Point | Self::LineString | Self::CircularString)
    }

    /// Gives the kind that takes its place once all arcs are straight lines.
    pub fn straight(self) -> Self {
        match self {
            Self::CircularString | Self::CompoundCurve => Self::LineString,
            Self::CurvePolygon => Self::Polygon,
            Self::MultiCurve => Self::MultiLineString,
            Self::MultiSurface => Self::MultiPolygon,
            other => other,
        }
    }
}

impl Shape {
    /// Makes a point, a line string or a circular string.
    pub fn of_positions(kind: ShapeKind, positions: Vec<Coordinates>) -> Self {
        Self { kind, positions, parts: Vec::new() }
    }

    /// Makes a shape of any other kind.
    pub fn of_parts(kind: ShapeKind, parts: Vec<Self>) -> Self {
        Self { kind, positions: Vec::new(), parts }
    }

    /// Calls `visit` for it and for each shape within it, in order.
    pub fn for_each<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.parts.iter().for_each(|part| part.for_each(visit));
    }

    /// Gives it with each position changed, unless `change` gives none for one.
    pub fn moved(&self, change: &mut impl FnMut(Coordinates) -> Option<Coordinates>) -> Option<Self> {
        Some(Self {
            kind: self.kind,
            positions: self.positions.iter().map(|&position| change(position)).collect::<Option<_>>()?,
            parts: self.parts.iter().map(|part| part.moved(change)).collect::<Option<_>>()?,
        })
    }

    /// Gives its first position, unless it is empty.
    pub fn start(&self) -> Option<Coordinates> {
        self.positions.first().copied().or_else(|| self.parts.iter().find_map(Self::start))
    }

    /// Gives the lowest and the highest corner of the box around it, unless it is empty.
    pub fn bounds(&self) -> Option<[Coordinates; 2]> {
        let mut corners = [self.start()?; 2];
        let mut take = |position: Coordinates| {
            for (axis, number) in position.into_iter().enumerate() {
                corners[0][axis] = corners[0][axis].min(number);
                corners[1][axis] = corners[1][axis].max(number);
            }
        };
        self.for_each(&mut |shape| {
            shape.positions.iter().copied().for_each(&mut take);
            if shape.kind == ShapeKind::CircularString {
                arcs::extremes(&shape.positions).into_iter().for_each(&mut take);
            }
        });
        Some(corners)
    }

    /// Gives it with short straight lines in the place of each arc.
    #[must_use]
    pub fn straightened(&self) -> Self {
        let kind = self.kind.straight();
        match self.kind {
            ShapeKind::CircularString => Self::of_positions(kind, arcs::chords(&self.positions)),
            ShapeKind::CompoundCurve => {
                let mut positions: Vec<Coordinates> = Vec::new();
                for part in self.parts.iter().map(Self::straightened) {
                    let is_joined = positions.last().is_some() && positions.last() == part.positions.first();
                    positions.extend(&part.positions[usize::from(is_joined)..]);
                }
                Self::of_positions(kind, positions)
            }
            _ => Self {
                kind,
                positions: self.positions.clone(),
                parts: self.parts.iter().map(Self::straightened).collect(),
            },
        }
    }

    /// Gives it with the faces of each solid in the place of that, as a multi-polygon.
    #[must_use]
    pub fn without_solids(self) -> Self {
        if !matches!(self.kind, ShapeKind::Solid | ShapeKind::MultiSolid) {
            return Self { parts: self.parts.into_iter().map(Self::without_solids).collect(), ..self };
        }
        let faces = self.parts.into_iter().flat_map(|part| part.without_solids().parts);
        Self::of_parts(ShapeKind::MultiPolygon, faces.collect())
    }
}

impl From<Point> for Geometry {
    fn from(Point { x, y, z, epsg }: Point) -> Self {
        Self {
            shape: Shape::of_positions(ShapeKind::Point, vec![[x, y, z.unwrap_or(0.0)]]),
            has_heights: z.is_some(),
            epsg,
        }
    }
}

impl Geometry {
    /// Gives it as a point, if it is one.
    pub fn as_point(&self) -> Option<Point> {
        let (ShapeKind::Point, &[[x, y, z]]) = (self.shape.kind, &self.shape.positions[..]) else {
            return None;
        };
        Some(Point { x, y, z: self.has_heights.then_some(z), epsg: self.epsg })
    }
}

impl Point {
    /// Makes a point without a height, in the system of its dataset.
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y, z: None, epsg: None }
    }
}
