//! Takes the geometry of a document to another reference system.

use indexmap::{IndexMap, IndexSet};
use tenon_base::{
    Diagnostic, Losses,
    diagnostic::{Fate, Loss},
    xml::{Name, is_blank},
};
use tenon_geometry::{Crs, Point, Precision, Reprojection};
use tenon_step::{Annotations, Node, Store, Value, Values};

use super::{
    GeometryChange,
    geometry::{first_system, geometry_kind, has_positions},
    names::{annotation, is_gml},
    positions::{self, Positions, Refusal, dimension_of},
};
use crate::codes::GEOREFERENCE;

/// The parts of a geometry that are lengths or directions on the map, and no positions.
const NOT_POSITIONS: [&str; 10] = [
    "bulge",
    "distance",
    "endAngle",
    "offsetVector",
    "radius",
    "refDirection",
    "startAngle",
    "vector",
    "vectorAtEnd",
    "vectorAtStart",
];

/// Reprojects each geometry that a [`super::Writer`] meets. One that it cannot stays in its own system, and is counted.
pub struct Reprojector {
    to: Crs,
    /// The names of all systems of the document.
    stated: IndexSet<String>,
    /// These are by the name of their system.
    sources: IndexMap<String, Source>,
    losses: Losses,
}

/// The way from one system of a document.
struct Source {
    crs: Crs,
    target: Crs,
    is_north_first: bool,
    reprojection: Reprojection,
}

/// What a part of a geometry takes from those around it.
#[derive(Clone, Copy)]
struct Around<'a> {
    system: &'a str,
    dimension: Option<usize>,
    is_outermost: bool,
}

impl Reprojector {
    /// Prepares to take the geometry of a store to the system `to`.
    pub fn new(store: &Store, to: Crs) -> Self {
        let mut stated = IndexSet::new();
        let annotations =
            store.instances().flat_map(|instance| instance.annotations().iter()).map(|(_, value)| value);
        let values = store.instances().map(|instance| Value::List(instance.values()));
        for value in store.frame().map(|frame| frame.value()).into_iter().chain(values).chain(annotations) {
            add_systems(value, &mut stated);
        }
        Self { to, stated, sources: IndexMap::new(), losses: Losses::new() }
    }

    /// Says in words where the geometry is now, if any has been met.
    pub fn placement(&self) -> Option<String> {
        let moved = self.sources.values().filter(|source| !source.crs.is_same_map(self.to));
        let from: IndexSet<_> = moved.map(|source| source.crs.to_string()).collect();
        let first = self.sources.values().next()?;
        let mut placement = format!("in {}", first.target);
        if !from.is_empty() {
            placement += &format!(", from {}", Vec::from_iter(from).join(" and "));
        }
        if let Some(shift) = first.reprojection.datum_shift() {
            placement += &format!(", with {shift}");
        }
        Some(placement)
    }

    /// Gives the account of what was guessed, and of what stays in another system. It names no file.
    pub fn into_losses(self) -> Losses {
        self.losses
    }

    /// Gives the system for a geometry that names none.
    fn assumed(&mut self) -> Result<String, Refusal> {
        let is_one_map = |first: &String| self.stated.iter().all(|other| is_same_map(first, other));
        let (system, reason) = match self.stated.first() {
            None => (self.to.name_in_gml(), "it names none, and is taken to be in that of --crs already"),
            Some(first) if is_one_map(first) => {
                (first.clone(), "it names none, and is taken to be in that of the others")
            }
            Some(_) => return Err("it names no system, and the document has several"),
        };
        self.losses.add(Loss::new(Fate::Guessed, "CRS of a geometry", reason).such_as(&system));
        Ok(system)
    }

    fn source(&mut self, system: &str, first: [f64; 2]) -> Result<&Source, Refusal> {
        if !self.sources.contains_key(system) {
            let source = self.new_source(system, first)?;
            self.sources.insert(system.into(), source);
        }
        Ok(&self.sources[system])
    }

    fn new_source(&mut self, system: &str, [first, second]: [f64; 2]) -> Result<Source, Refusal> {
        let crs = Crs::named(system).filter(|crs| crs.is_known()).ok_or("Tenon does not know its system")?;
        let stated = positions::is_north_first_by_name(crs, system);
        let fitting = positions::is_north_first_by_area(crs, system, [first, second]);
        let is_north_first = fitting.unwrap_or(stated);
        if is_north_first != stated {
            self.guess(
                format!("the coordinates fit `{system}` only with their axes swapped"),
                "the order of axes is inferred",
            );
        } else if fitting.is_none() {
            self.guess(
                format!("{first} {second} is outside the area of `{system}`"),
                "the system may be wrong",
            );
        }
        let target = self.to.with_heights_of(crs);
        let near = if is_north_first { [second, first] } else { [first, second] };
        let reprojection = Reprojection::new(crs, target, near.into())
            .map_err(|_| "Tenon cannot project from its system")?;
        let moved = reprojection.apply(Point::new(near[0], near[1], 0.0));
        if !crs.is_same_map(target)
            && moved.is_some_and(|moved| target.covers(moved.truncate()) == Some(false))
        {
            self.guess(format!("the geometry is outside the area of {target}"), "the system may be wrong");
        }
        for doubt in reprojection.doubts() {
            self.guess(doubt.to_string(), doubt.reason());
        }
        Ok(Source { crs, target, is_north_first, reprojection })
    }

    fn guess(&mut self, message: String, reason: &str) {
        let loss = Loss::new(Fate::Guessed, "georeference", reason);
        self.losses.warn(Diagnostic::warning(&GEOREFERENCE, message).with_loss(loss));
    }

    /// Gives the positions of a list in the target system, east first.
    fn moved(&mut self, positions: &Positions, system: &str) -> Result<Vec<Point>, Refusal> {
        let Some(first) = positions.points.first() else { return Ok(Vec::new()) };
        let source = self.source(system, [first.x, first.y])?;
        let (is_same_map, precision) =
            (source.crs.is_same_map(source.target), Precision::of(Some(source.target)));
        let apply = |point: &Point| {
            let point = if source.is_north_first { Point::new(point.y, point.x, point.z) } else { *point };
            let moved = source.reprojection.apply(point).ok_or("a position has no place in that system")?;
            Ok(if is_same_map { moved } else { precision.rounded(moved) })
        };
        positions.points.iter().map(apply).collect()
    }

    /// Gives the corners of the box around a box. Its sides bend on the way, so points along them are taken too.
    fn moved_box(&mut self, envelope: Node, around: Around) -> Result<Vec<Point>, Refusal> {
        const STEPS: u8 = 16;
        let mut corners = Vec::new();
        for part in envelope.content().iter() {
            if let Value::Node(list) = part
                && has_positions(list.name())
            {
                corners.extend(Positions::of(list, around.dimension, 2)?.points);
            }
        }
        let [low, high] = corners[..] else {
            return if corners.is_empty() { Ok(corners) } else { Err(positions::MALFORMED) };
        };
        let ring = [low, low.with_x(high.x), high, high.with_x(low.x), low];
        let mut points = Vec::new();
        for side in ring.windows(2) {
            points.extend((0..=STEPS).map(|step| side[0].lerp(side[1], f64::from(step) / f64::from(STEPS))));
        }
        let moved = self.moved(&Positions { points, dimension: 3 }, around.system)?;
        let has_jump =
            self.to.is_geographic() && moved.windows(2).any(|pair| (pair[0].x - pair[1].x).abs() > 180.0);
        if has_jump || low.x > high.x || low.y > high.y {
            return Err(
                "its box holds a pole or crosses the meridian of 180°, or has its corners in the wrong order",
            );
        }
        let corner = |pick: fn(Point, Point) -> Point| moved.iter().copied().reduce(pick).unwrap_or_default();
        Ok(vec![corner(Point::min), corner(Point::max)])
    }

    /// Gives a list its dimension, where a reader could not tell that from the old system or from the new one.
    fn state_dimension(&mut self, positions: &Positions, usual: usize, attributes: &mut Vec<(&str, Value)>) {
        let Positions { points, dimension } = positions;
        if *dimension != usual && (points.len() * dimension).is_multiple_of(usual) {
            let reason =
                "it states none, and its numbers lie close together only in another than that of its system";
            self.losses.add(Loss::new(Fate::Guessed, "dimension of a geometry", reason));
        }
        if *dimension != usual || *dimension < dimension_of(self.to) {
            attributes.push(("srsDimension", Value::String(if *dimension == 3 { "3" } else { "2" })));
        }
    }

    /// Adds a node in the target system. A list of positions takes those of `corners` if there are any.
    fn node(
        &mut self,
        node: Node,
        around: Around,
        corners: &mut Vec<Point>,
        values: &mut Values,
    ) -> Result<(), Refusal> {
        let stated = node.attributes();
        let (namespace, local) = Name::split(node.name());
        if is_gml(namespace) && NOT_POSITIONS.contains(&local) {
            return Err("it has a length or a direction, which would be wrong in another system");
        }
        let inner = Around {
            system: stated.text(Annotations::SYSTEM).unwrap_or(around.system),
            dimension: stated
                .text("srsDimension")
                .and_then(|text| text.trim().parse().ok())
                .or(around.dimension),
            is_outermost: false,
        };
        let crs = Crs::named(inner.system);
        let name = crs.map_or(self.to, |crs| self.to.with_heights_of(crs)).name_in_gml();
        let is_kept = |name: &str| {
            !matches!(name, Annotations::SYSTEM | "axisLabels" | "uomLabels" | "cs" | "ts" | "decimal")
        };
        let mut attributes: Vec<_> = stated.iter().filter(|(name, _)| is_kept(name)).collect();
        if around.is_outermost || stated.get(Annotations::SYSTEM).is_some() {
            attributes.push((Annotations::SYSTEM, Value::String(&name)));
        }
        // An element of another schema that has a system and text is one position, as a `gml:DirectPositionType` is.
        let has_system = around.is_outermost || stated.get(Annotations::SYSTEM).is_some();
        let has_text =
            node.content().iter().any(|part| matches!(part, Value::String(text) if !is_blank(text)));
        if has_positions(node.name()) || (has_system && has_text) {
            let usual = crs.map_or(2, dimension_of);
            let mut positions = Positions::of(node, inner.dimension, usual)?;
            positions.points = match positions.points.len() {
                count if count <= corners.len() => corners.drain(..count).collect(),
                _ => self.moved(&positions, inner.system)?,
            };
            if local == "posList" && inner.dimension.is_none() {
                self.state_dimension(&positions, usual, &mut attributes);
            }
            values.push_node(node.name(), attributes, |content| positions.push(node, self.to, content));
            return Ok(());
        }
        let is_box = matches!(geometry_kind(node), Some("Envelope" | "EnvelopeWithTimePeriod" | "Box"));
        let mut corners = if is_box { self.moved_box(node, inner)? } else { Vec::new() };
        values.push_node(node.name(), attributes, |content| {
            node.content().entries().try_for_each(|part| match part.value() {
                Value::Node(child) => self.node(child, inner, &mut corners, content),
                _ => {
                    content.push_entry(part);
                    Ok(())
                }
            })
        })
    }
}

impl GeometryChange for Reprojector {
    fn change(&mut self, geometry: Node, system: Option<&str>, values: &mut Values) {
        let named =
            geometry.attributes().text(Annotations::SYSTEM).or(system).or_else(|| first_system(geometry));
        let system = named.map_or_else(|| self.assumed(), |named| Ok(named.into()));
        let moved = system.clone().and_then(|system| {
            let around = Around { system: &system, dimension: None, is_outermost: true };
            values.attempt(
                |values| self.node(geometry, around, &mut Vec::new(), values),
                || positions::MALFORMED,
            )
        });
        let reason = match moved {
            Ok(moved) => return values.put(moved),
            Err(reason) => reason,
        };
        let example =
            format!("{} in `{}`", Name::split(geometry.name()).1, system.as_deref().unwrap_or_default());
        self.losses.add(Loss::new(Fate::Lost, "reprojection", reason).such_as(example));
        // The box around it is in the new system now, so it must name the old one itself.
        let others = geometry
            .attributes()
            .iter()
            .filter(|&(name, _)| name != Annotations::SYSTEM && annotation::is_attribute(name));
        let named = system.as_deref().ok().map(|system| (Annotations::SYSTEM, Value::String(system)));
        values.push_node(geometry.name(), others.chain(named), |content| {
            geometry.content().entries().for_each(|part| content.push_entry(part));
        });
    }

    fn pass_template(&mut self) {
        let reason = "its point is reprojected, and its matrix is not turned or scaled with the map";
        self.losses.add(Loss::new(Fate::Lost, "reprojection of a template", reason));
    }
}

fn is_same_map(one: &str, other: &str) -> bool {
    one == other || Crs::named(one).zip(Crs::named(other)).is_some_and(|(one, other)| one.is_same_map(other))
}

fn add_systems(value: Value, systems: &mut IndexSet<String>) {
    let parts = match value.untyped() {
        Value::List(members) => members,
        Value::Node(node) => {
            if let Some(system) =
                node.attributes().text(Annotations::SYSTEM).filter(|system| !systems.contains(*system))
            {
                systems.insert(system.into());
            }
            node.content()
        }
        _ => return,
    };
    for part in parts.iter() {
        add_systems(part, systems);
    }
}
