//! Solids and surfaces through cross sections along an axis. A section has its x to the left, and its y up.

use glam::{DQuat, DVec2, DVec3};

use super::{Axis, Frame, Offsets};
use crate::{Mesh, Polygon};

/// A cross section at a station.
#[derive(Clone, Debug)]
pub struct Section {
    /// Where it stands.
    pub station: f64,
    /// How far its origin is ahead of the axis, to the left and up.
    pub offset: DVec3,
    /// How it is held.
    pub attitude: Attitude,
    /// Its areas, each with its outline and then its holes. A section of a surface has just one line.
    pub parts: Vec<Vec<Outline>>,
}

/// How a section is held.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attitude {
    /// It is square to the axis, and follows its cant.
    Square,
    /// Its y has this direction.
    Upright(DVec3),
    /// It is turned from the frame of the axis by this rotation about what is ahead, left and up.
    Turned(DQuat),
    /// It is square to the axis, and its x is as near to this direction as it can be.
    Fixed(DVec3),
    /// It is as if fixed, and then follows the cant.
    Derived(DVec3),
}

/// A ring or a line of a section.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// Its corners. A ring does not repeat its first.
    pub corners: Vec<DVec2>,
    /// The name of each corner, if it has one. It may be empty.
    pub tags: Vec<Option<String>>,
}

/// What is common to the sections of one body.
#[derive(Clone, Copy, Debug)]
pub struct Sweep<'s> {
    /// The axis that they stand on.
    pub axis: &'s Axis,
    /// Between two sections, a corner with one of these tags swerves as that curve does.
    pub guides: &'s [(String, Offsets)],
    /// How far a face may be from its true surface.
    pub tolerance: f64,
}

/// Whether the outlines of a body are rings or lines.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Solid,
    Surface,
}

/// The way of one corner from a section to the next.
struct Track<'s> {
    ends: [DVec2; 2],
    guide: Option<&'s Offsets>,
}

impl Attitude {
    /// Gives the attitude in which a section has the directions of `wanted`, where the axis has those of `frame`.
    pub fn of(wanted: Frame, frame: Frame) -> Self {
        Self::Turned(DQuat::from_mat3(&(frame.axes().transpose() * wanted.axes())))
    }

    fn apply(self, frame: Frame) -> Frame {
        let towards = |direction: DVec3, from: Frame| {
            DQuat::from_rotation_x(direction.dot(from.up).atan2(direction.dot(from.left)))
        };
        match self {
            Self::Square => frame,
            Self::Upright(up) => Frame {
                left: frame.facing(frame.ahead, up).left * frame.left.length(),
                ..frame.facing(frame.ahead, up)
            },
            Self::Turned(rotation) => frame.turned(rotation),
            Self::Fixed(direction) => frame.turned(towards(direction, frame)),
            Self::Derived(direction) => {
                frame.turned(towards(direction, Frame::level(frame.point, frame.ahead)))
            }
        }
    }

    fn rotation(self, frame: Frame) -> DQuat {
        DQuat::from_mat3(&(frame.axes().transpose() * self.apply(frame).axes()))
    }
}

impl Section {
    /// Whether each corner has its like in the next section, by its position or by its tag.
    pub fn corresponds_to(&self, next: &Self) -> bool {
        let outlines = self.parts.iter().flatten().zip(next.parts.iter().flatten());
        outlines
            .into_iter()
            .all(|(one, other)| one.corners.len() == other.corners.len() || by_tags(one, other).is_some())
    }
}

impl Sweep<'_> {
    /// Makes the solid through sections in the order of their stations. They must have as many areas and holes each.
    pub fn solid(&self, sections: &[Section]) -> Option<Mesh> {
        self.body(sections, Form::Solid)
    }

    /// Makes the surface through sections in the order of their stations. It faces up.
    pub fn surface(&self, sections: &[Section]) -> Option<Mesh> {
        let mut mesh = self.body(sections, Form::Surface)?;
        let rise = |[a, b, c]: [DVec3; 3]| (b - a).cross(c - a).z;
        if mesh
            .triangles
            .iter()
            .map(|corners| rise(corners.map(|index| mesh.points[index as usize])))
            .sum::<f64>()
            < 0.0
        {
            mesh.triangles.iter_mut().for_each(|corners| corners.reverse());
        }
        Some(mesh)
    }

    fn body(&self, sections: &[Section], form: Form) -> Option<Mesh> {
        let [first, .., last] = sections else { return None };
        let mut mesh = Mesh::default();
        for (index, [start, end]) in sections.array_windows().enumerate() {
            if !start.parts.iter().map(Vec::len).eq(end.parts.iter().map(Vec::len)) {
                return None;
            }
            let outlines = start.parts.iter().flatten().zip(end.parts.iter().flatten());
            let tracks: Vec<_> = outlines.map(|(start, end)| self.tracks(start, end, form)).collect();
            let cross = |station: f64, frame: Frame| self.cross([start, end], &tracks, station, frame);
            let kinks: Vec<_> =
                tracks.iter().flatten().filter_map(|track| track.guide).flat_map(Offsets::stations).collect();
            let mut stops = self.axis.stops([start.station, end.station], &kinks, self.tolerance, &cross)?;
            let count = stops.len();
            // The spans on both sides of a section must meet in the same points.
            for (stop, section) in [(0, start), (count - 1, end)] {
                if first.station < section.station && section.station < last.station {
                    let before = self.axis.frame(section.station - self.tolerance / 1000.0);
                    stops[stop].frame = before.mitred(self.axis.frame(section.station));
                }
            }
            let mut crosses: Vec<_> = stops.iter().map(|stop| cross(stop.station, stop.frame)).collect();
            if start.station == end.station {
                crosses[count - 1] = self.cross([end, end], &at_ends(&tracks), end.station, stops[0].frame);
            }
            for [near, far] in crosses.array_windows() {
                near.iter().zip(far).for_each(|(near, far)| mesh.add_strip(near, far));
            }
            if form == Form::Solid && index == 0 {
                caps(start, &crosses[0]).for_each(|cap| mesh.add_face(&cap.flipped()));
            }
            if form == Form::Solid && index + 2 == sections.len() {
                caps(end, &crosses[count - 1]).for_each(|cap| mesh.add_face(&cap));
            }
        }
        Some(mesh)
    }

    /// Gives the tracks of the corners of one outline. Those of a ring end with the first again.
    fn tracks(&self, start: &Outline, end: &Outline, form: Form) -> Vec<Track<'_>> {
        let in_order = || {
            (start.corners.len() == end.corners.len())
                .then(|| (0..start.corners.len()).map(|at| [at, at]).collect())
        };
        let mut pairs = by_tags(start, end).or_else(in_order).unwrap_or_else(|| by_shares(start, end));
        if form == Form::Solid {
            pairs.extend(pairs.first().copied());
        }
        let track = |[from, to]: [usize; 2]| {
            let tag = start
                .tags
                .get(from)
                .and_then(Option::as_ref)
                .filter(|&tag| end.tags.get(to).and_then(Option::as_ref) == Some(tag));
            let guide = self.guides.iter().find(|(name, _)| Some(name) == tag).map(|(_, offsets)| offsets);
            Track { ends: [start.corners[from], end.corners[to]], guide }
        };
        pairs.into_iter().map(track).collect()
    }

    /// Gives the outlines at a station between two sections.
    fn cross(
        &self,
        [start, end]: [&Section; 2],
        tracks: &[Vec<Track>],
        station: f64,
        frame: Frame,
    ) -> Vec<Vec<DVec3>> {
        let share = if end.station > start.station {
            (station - start.station) / (end.station - start.station)
        } else {
            0.0
        };
        let attitude = match (start.attitude, end.attitude) {
            (one, other) if one == other || share == 0.0 => one,
            (_, other) if share == 1.0 => other,
            (Attitude::Upright(one), Attitude::Upright(other)) => {
                Attitude::Upright(one.lerp(other, share).normalize_or(one))
            }
            _ => {
                let [one, other] =
                    [start, end].map(|section| section.attitude.rotation(self.axis.frame(section.station)));
                Attitude::Turned(one.slerp(other, share))
            }
        };
        let held =
            Frame { point: frame.offset(start.offset.lerp(end.offset, share)), ..attitude.apply(frame) };
        let point = |track: &Track| {
            let corner = track.ends[0].lerp(track.ends[1], share);
            let swerve = |guide: &Offsets| {
                guide.at(station) - guide.at(start.station).lerp(guide.at(end.station), share)
            };
            held.offset(DVec3::new(0.0, corner.x, corner.y) + track.guide.map_or(DVec3::ZERO, swerve))
        };
        tracks.iter().map(|outline| outline.iter().map(point).collect()).collect()
    }
}

/// Gives tracks that stay where these end, for the second of two sections at one station.
fn at_ends<'s>(tracks: &[Vec<Track<'s>>]) -> Vec<Vec<Track<'s>>> {
    tracks
        .iter()
        .map(|outline| outline.iter().map(|track| Track { ends: [track.ends[1]; 2], guide: None }).collect())
        .collect()
}

/// Gives the faces of a section whose rings have been placed.
fn caps<'c>(section: &'c Section, rings: &'c [Vec<DVec3>]) -> impl Iterator<Item = Polygon> + 'c {
    let mut rings = rings.iter().map(|ring| {
        let mut ring = ring.clone();
        ring.dedup();
        ring.pop();
        ring
    });
    section.parts.iter().map(move |part| Polygon { rings: rings.by_ref().take(part.len()).collect() })
}

/// Pairs corners of the same tag. One whose tag the other outline lacks branches off from the corner before it.
fn by_tags(start: &Outline, end: &Outline) -> Option<Vec<[usize; 2]>> {
    let is_tagged = |outline: &Outline| {
        outline.tags.len() == outline.corners.len() && outline.tags.iter().all(Option::is_some)
    };
    if !(is_tagged(start) && is_tagged(end) && start.tags.iter().any(|tag| end.tags.contains(tag))) {
        return None;
    }
    let (mut from, mut to) = (0, 0);
    let mut pairs = Vec::new();
    while from < start.tags.len() || to < end.tags.len() {
        match (start.tags.get(from), end.tags.get(to)) {
            (Some(one), Some(other)) if one == other => (from, to) = (from + 1, to + 1),
            (Some(one), _) if !end.tags[to..].contains(one) => from += 1,
            _ => to += 1,
        }
        pairs.push([from.max(1) - 1, to.max(1) - 1]);
    }
    Some(pairs)
}

/// Pairs the corners that lie at about the same share of the way along their outlines.
fn by_shares(start: &Outline, end: &Outline) -> Vec<[usize; 2]> {
    let [ours, theirs] = [start, end].map(|outline| {
        let mut ways = vec![0.0];
        outline
            .corners
            .array_windows()
            .for_each(|[one, next]| ways.push(ways[ways.len() - 1] + one.distance(*next)));
        Vec::from_iter(ways.iter().map(|way| way / ways[ways.len() - 1]))
    });
    let mut pairs = vec![[0, 0]];
    loop {
        let [from, to] = pairs[pairs.len() - 1];
        let steps = [[from + 1, to + 1], [from + 1, to], [from, to + 1]].into_iter();
        let apart = |&[from, to]: &[usize; 2]| (ours[from] - theirs[to]).abs();
        match steps
            .filter(|&[from, to]| from < ours.len() && to < theirs.len())
            .min_by(|one, other| apart(one).total_cmp(&apart(other)))
        {
            Some(step) => pairs.push(step),
            None => return pairs,
        }
    }
}
