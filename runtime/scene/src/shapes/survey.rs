//! Tells from the instances of a body whether the mesher can be trusted with it.

use glam::DVec3;
use rustc_hash::FxHashMap;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_ifc::common::*;
use tenon_step::{Any, Id, Instance, Value};

use super::{
    builder::{frames, is_bounded_surface, is_placed_linearly, is_section},
    representation,
};
use crate::Scene;

/// In metres. Within it, f32 is exact to 0.03 mm.
pub(super) const NEAR: f64 = 1024.0;

/// In metres. The mesher divides arcs by their angles, which keeps within 1 cm only up to this size.
pub(super) const SMALL: f64 = 1.0;

const DEEPEST: usize = 64;

/// The mesher's time for an operation has no bound, so it gets only those with so few instances in all.
const MOST_INSTANCES_TO_CUT: u32 = 600;

/// More than this come only of maps within maps, and the builder knows when to stop.
const MOST_INSTANCES: u32 = 20_000_000;

/// Up to this many instances in all copies of one map, making each copy anew takes no time to speak of.
const MOST_REPEATED_INSTANCES: u32 = 200_000;

/// Who makes a body.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Route {
    /// The mesher.
    #[default]
    Mesher,
    /// Both, as the mesher is wrong with some of these kinds.
    Compared,
    /// Both, as something is cut out of it.
    Cut,
    /// The builder, as the mesher may be slow. It gets only what the builder cannot cut.
    BuilderFirst,
    /// The builder.
    Builder,
}

/// What is known of an instance and all that it refers to.
#[derive(Clone, Copy, Default)]
struct Findings {
    route: Route,
    /// With each instance counted as often as it is referred to.
    instances: u32,
    is_curved: bool,
    /// Whether an operator makes something of it larger.
    is_enlarged: bool,
    /// Whether it has boolean results or lists its faces, so that the mesher has no short cut for its openings.
    is_intricate: bool,
}

impl Findings {
    const BUILDER: Self = Self {
        route: Route::Builder,
        instances: 1,
        is_curved: false,
        is_enlarged: false,
        is_intricate: false,
    };

    fn add(&mut self, other: Self) {
        self.route = self.route.max(other.route);
        self.is_curved |= other.is_curved;
        self.is_enlarged |= other.is_enlarged;
        self.is_intricate |= other.is_intricate;
        self.instances = self.instances.saturating_add(other.instances);
    }
}

/// What the entity of an instance says of its route.
#[derive(Clone, Copy)]
enum Kind {
    Settled(Route),
    Spline,
    Conic,
    Rectangle,
    Map,
    Intricate(Route),
    IndexedCurve,
    Circle,
    Points,
    Operator,
    SweptDisk,
    ClosedProfile,
    /// What it refers to is no part of the shape.
    Context,
}

pub(super) struct Survey<'a> {
    scene: &'a Scene,
    /// These two are in the file's unit.
    near: f64,
    small: f64,
    /// By layout.
    kinds: Vec<Option<Kind>>,
    /// By instance.
    findings: Vec<Option<Findings>>,
    /// How many mapped items each map has.
    uses: FxHashMap<Id, u32>,
}

impl<'a> Survey<'a> {
    pub fn new(scene: &'a Scene, unit: f64) -> Self {
        let store = scene.store();
        let mut uses = FxHashMap::default();
        for mapped in scene.all::<IfcMappedItem>().filter_map(|id| scene.peek::<IfcMappedItem>(id)) {
            if let Some(map) = reference(&mapped.mapping_source) {
                *uses.entry(map).or_default() += 1;
            }
        }
        Self {
            uses,
            scene,
            near: NEAR / unit,
            small: SMALL / unit,
            kinds: vec![None; store.layouts().len()],
            findings: vec![None; store.indices().end],
        }
    }

    pub fn route(&mut self, product: Id) -> Route {
        let mut findings = self.body(product);
        if findings.instances == 0 {
            return findings.route;
        }
        for opening in representation::cutters(self.scene, product) {
            findings.add(Findings { route: Route::Cut, ..Findings::default() });
            findings.add(self.body(opening));
        }
        if findings.is_curved && findings.is_enlarged {
            return Route::Builder;
        }
        if findings.route != Route::Cut {
            return if findings.instances > MOST_INSTANCES { Route::Builder } else { findings.route };
        }
        if (findings.is_curved && findings.is_intricate) || findings.instances > 10 * MOST_INSTANCES_TO_CUT {
            Route::Builder
        } else if findings.instances > MOST_INSTANCES_TO_CUT {
            Route::BuilderFirst
        } else {
            Route::Cut
        }
    }

    fn body(&mut self, product: Id) -> Findings {
        // The mesher measures along a slope, knows few transitions, and makes a ribbon of an axis.
        if self.scene.is::<IfcAlignment>(product)
            || self.scene.is::<IfcAlignmentSegment>(product)
            || is_placed_linearly(self.scene, product)
        {
            return Findings::BUILDER;
        }
        let mut findings = Findings::default();
        let candidates = representation::with_faces(self.scene, product);
        // The mesher would join them all.
        if candidates.len() > 1 || candidates.iter().any(representation::is_beside_body) {
            return Findings::BUILDER;
        }
        for item in candidates.iter().flat_map(|body| references(&body.items)) {
            findings.add(self.visit(item, 0));
        }
        findings
    }

    fn visit(&mut self, id: Id, depth: usize) -> Findings {
        // The builder reports an instance that is missing, or lies too deep.
        let Some(instance) = self.scene.store().get(id).filter(|_| depth < DEEPEST) else {
            return Findings::BUILDER;
        };
        if let Some(findings) = self.findings[instance.index()] {
            return findings;
        }
        // This is what an instance finds that refers to itself.
        self.findings[instance.index()] = Some(Findings::BUILDER);
        let scene = self.scene;
        let kind = *self.kinds[instance.layout_index()].get_or_insert_with(|| kind(scene, id));
        let mut findings = Findings {
            route: self.route_of(instance, kind),
            instances: 1,
            is_curved: matches!(kind, Kind::Spline | Kind::Conic | Kind::Circle)
                || (matches!(kind, Kind::IndexedCurve) && self.has_arcs(id)),
            is_enlarged: matches!(kind, Kind::Operator) && self.scales(id).any(|scale| scale.abs() > 1.0),
            is_intricate: matches!(kind, Kind::Intricate(_)),
        };
        match kind {
            Kind::Context => {}
            Kind::Points => findings.instances = points_in(instance),
            _ => Value::List(instance.values())
                .for_each_reference(&mut |part| findings.add(self.visit(part, depth + 1))),
        }
        if matches!(kind, Kind::Map) && self.is_much_repeated(id, findings) {
            findings.route = Route::Builder;
        }
        self.findings[instance.index()] = Some(findings);
        findings
    }

    /// The builder makes the shells of a map once, and the mesher for each copy.
    fn is_much_repeated(&self, map: Id, findings: Findings) -> bool {
        let copies = self.uses.get(&map).map_or(0, |uses| uses - 1);
        findings.route == Route::Mesher
            && findings.instances > MOST_INSTANCES_TO_CUT
            && findings.instances.saturating_mul(copies) > MOST_REPEATED_INSTANCES
    }

    fn scales(&self, operator: Id) -> impl Iterator<Item = f64> {
        let operator = self.scene.peek::<IfcCartesianTransformationOperator>(operator);
        // One that cannot be read counts as flat, which the builder reports.
        let scales =
            operator.map_or([Some(0.0); 3], |operator| [operator.scale, operator.scale2, operator.scale3]);
        scales.into_iter().flatten()
    }

    fn is_wide<const N: usize>(&self, radii: Option<[Option<f64>; N]>) -> bool {
        radii.into_iter().flatten().flatten().any(|radius| radius > self.small)
    }

    fn route_of(&self, instance: Instance, kind: Kind) -> Route {
        let needs_builder = match kind {
            Kind::Settled(route) | Kind::Intricate(route) => return route,
            Kind::Spline => {
                let is_wide = self.is_wide(Some([self.extent_of_spline(instance.id())]));
                return if is_wide { Route::Builder } else { Route::Compared };
            }
            Kind::Conic => {
                let conic = self.scene.peek::<IfcConic>(instance.id());
                let radii = conic.map(|conic| [conic.radius, conic.semi_axis1, conic.semi_axis2]);
                return if self.is_wide(radii) { Route::Builder } else { Route::Compared };
            }
            Kind::Rectangle => {
                let profile = self.scene.peek::<IfcRectangleProfileDef>(instance.id());
                self.is_wide(profile.map(|profile| [profile.rounding_radius, profile.outer_fillet_radius]))
            }
            Kind::IndexedCurve => {
                return match self.has_arcs(instance.id()) {
                    true if self.extent(instance.id()).is_none_or(|extent| extent > self.small) => {
                        Route::Builder
                    }
                    true => Route::Compared,
                    false => Route::Mesher,
                };
            }
            Kind::Circle => {
                let profile = self.scene.peek::<IfcCircleProfileDef>(instance.id());
                self.is_wide(profile.map(|profile| [profile.radius]))
            }
            Kind::Context | Kind::Map => false,
            Kind::ClosedProfile => self.has_whole_conic(instance.id()),
            Kind::Points => exceeds(Value::List(instance.values()), self.near),
            Kind::Operator => self.scales(instance.id()).any(|scale| scale == 0.0),
            Kind::SweptDisk => {
                let radii = self.scene.peek::<IfcSweptDiskSolid>(instance.id()).map(|solid| [solid.radius]);
                let is_plain = self.is_straight(instance.id()) && !self.is_wide(radii);
                return if is_plain { Route::Compared } else { Route::Builder };
            }
        };
        if needs_builder { Route::Builder } else { Route::Mesher }
    }

    /// The mesher divides these by their size in the file's unit, and a small one into too few sides.
    fn has_whole_conic(&self, profile: Id) -> bool {
        self.scene.peek::<IfcArbitraryClosedProfileDef>(profile).is_some_and(|profile| {
            let curves = [references(&profile.outer_curve), references(&profile.inner_curves)].concat();
            curves.into_iter().any(|curve| self.scene.is::<IfcConic>(curve))
        })
    }

    fn has_arcs(&self, indexed_curve: Id) -> bool {
        let segments = self.scene.peek::<IfcIndexedPolyCurve>(indexed_curve).and_then(|curve| curve.segments);
        let Some(Value::List(segments)) = segments.as_ref().map(Any::value) else { return false };
        segments
            .iter()
            .any(|segment| matches!(segment, Value::Typed(typed) if typed.name().ends_with("ARCINDEX")))
    }

    /// Gives the diagonal of the box around the points of an indexed curve.
    fn extent(&self, indexed_curve: Id) -> Option<f64> {
        let list = self.scene.peek::<IfcIndexedPolyCurve>(indexed_curve)?.points?;
        let coordinates = self.scene.peek::<IfcCartesianPointList>(list)?.coord_list?;
        let (low, high) =
            tenon_geometry::bounds(coordinates.iter().filter_map(|point| frames::vector(point)));
        Some(low.distance(high))
    }

    /// Gives the diagonal of the box around the control points of a spline.
    fn extent_of_spline(&self, spline: Id) -> Option<f64> {
        let points = self.scene.peek::<IfcBSplineCurve>(spline)?.control_points_list?;
        let (low, high) =
            tenon_geometry::bounds(points.into_iter().filter_map(|id| frames::point(self.scene, id)));
        Some(low.distance(high))
    }

    fn is_straight(&self, swept_disk: Id) -> bool {
        let directrix =
            self.scene.peek::<IfcSweptDiskSolid>(swept_disk).and_then(|solid| reference(&solid.directrix));
        let points = directrix.and_then(|curve| self.scene.peek::<IfcPolyline>(curve)?.points);
        points.is_some_and(|points| points.len() == 2)
    }
}

fn kind(scene: &Scene, id: Id) -> Kind {
    let is_lacking = is_section(scene, id)
        || scene.is::<IfcTrapeziumProfileDef>(id)
        || scene.is::<IfcEllipseProfileDef>(id)
        || scene.is::<IfcCenterLineProfileDef>(id)
        || scene.is::<IfcMirroredProfileDef>(id)
        || scene.is::<IfcRectangularPyramid>(id)
        || scene.is::<IfcRightCircularCone>(id)
        || scene.is::<IfcSphere>(id)
        || scene.is::<IfcRightCircularCylinder>(id)
        || scene.is::<IfcRevolvedAreaSolid>(id)
        || scene.is::<IfcFixedReferenceSweptAreaSolid>(id)
        || scene.is::<IfcSurfaceCurveSweptAreaSolid>(id)
        || scene.is::<IfcSectionedSpine>(id)
        || scene.is::<IfcSectionedSolid>(id)
        || scene.is::<IfcSectionedSurface>(id)
        || scene.is::<IfcTriangulatedIrregularNetwork>(id)
        || scene.is::<IfcCurveSegment>(id)
        || scene.is::<IfcOffsetCurve>(id)
        || scene.is::<IfcSpiral>(id)
        || scene.is::<IfcPolynomialCurve>(id)
        || is_bounded_surface(scene, id)
        || scene.is::<IfcCurveBoundedPlane>(id);
    let is_unsure = scene.is::<IfcCompositeProfileDef>(id)
        || scene.is::<IfcDerivedProfileDef>(id)
        || scene.peek::<IfcSweptAreaSolid>(id).is_some_and(|solid| solid.end_swept_area.is_some());
    let has_voids = scene.peek::<IfcManifoldSolidBrep>(id).is_some_and(|brep| brep.voids.is_some());
    if is_lacking {
        Kind::Settled(Route::Builder)
    } else if scene.is::<IfcBooleanResult>(id) || has_voids {
        Kind::Intricate(Route::Cut)
    } else if scene.is::<IfcConnectedFaceSet>(id) || scene.is::<IfcTessellatedFaceSet>(id) {
        Kind::Intricate(Route::Mesher)
    } else if scene.is::<IfcBSplineCurve>(id) {
        Kind::Spline
    } else if scene.is::<IfcConic>(id) {
        Kind::Conic
    } else if scene.is::<IfcRectangleProfileDef>(id) {
        Kind::Rectangle
    } else if scene.is::<IfcRepresentationMap>(id) {
        Kind::Map
    } else if scene.is::<IfcCircleProfileDef>(id) {
        Kind::Circle
    } else if scene.is::<IfcIndexedPolyCurve>(id) {
        Kind::IndexedCurve
    } else if is_unsure {
        Kind::Settled(Route::Compared)
    } else if scene.is::<IfcCartesianPoint>(id) || scene.is::<IfcCartesianPointList>(id) {
        Kind::Points
    } else if scene.is::<IfcCartesianTransformationOperator>(id) {
        Kind::Operator
    } else if scene.is::<IfcArbitraryClosedProfileDef>(id) {
        Kind::ClosedProfile
    } else if scene.is::<IfcSweptDiskSolid>(id) {
        Kind::SweptDisk
    } else if scene.is::<IfcGeometricRepresentationContext>(id) {
        Kind::Context
    } else {
        Kind::Settled(Route::Mesher)
    }
}

fn exceeds(value: Value, limit: f64) -> bool {
    match value {
        Value::List(members) => members.iter().any(|member| exceeds(member, limit)),
        Value::Real(real) => real.abs() > limit,
        Value::Integer(integer) => integer.unsigned_abs() as f64 > limit,
        _ => false,
    }
}

/// How many positions a point or a list of points has.
fn points_in(instance: Instance) -> u32 {
    let length = |value| match value {
        Value::List(members) if matches!(members.get(0), Some(Value::List(_))) => members.len() as u32,
        _ => 1,
    };
    instance.values().iter().map(length).max().unwrap_or(1)
}

/// Says of each placement whose axes span no space that others are taken.
pub(super) fn note_faulty_axes(scene: &Scene) {
    let direction = |id: Id| {
        let ratios = scene.peek::<IfcDirection>(id)?.direction_ratios?;
        Some(
            DVec3::new(*ratios.first()?, *ratios.get(1)?, ratios.get(2).copied().unwrap_or(0.0))
                .normalize_or_zero(),
        )
    };
    // One that cannot be read fails the shapes that need it.
    for id in scene.all::<IfcAxis2Placement3D>() {
        let Some(placement) = scene.peek::<IfcAxis2Placement3D>(id) else { continue };
        let z_axis = reference(&placement.axis).and_then(direction).unwrap_or(DVec3::Z);
        let x_axis = reference(&placement.ref_direction).and_then(direction);
        if x_axis.map_or(z_axis, |x_axis| x_axis.cross(z_axis)).length() < 1e-9 {
            let reason = "its axes are parallel or have no length, so others are taken";
            scene.note(id, Loss::new(Fate::Guessed, "placement", reason));
        }
    }
}
