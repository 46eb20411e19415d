//! Solids and surfaces through cross sections along any curve, and sweeps along an alignment.

use glam::{DVec2, DVec3};
use tenon_base::diagnostic::{Fate, Loss};
use tenon_geometry::{
    Mesh, Polygon,
    alignment::{Attitude, Frame, Offsets, Outline, Section, Sweep},
};
use tenon_ifc::common::{
    IfcArbitraryClosedProfileDef, IfcAxis2PlacementLinear, IfcCartesianPointList2D,
    IfcDirectrixDerivedReferenceSweptAreaSolid, IfcFixedReferenceSweptAreaSolid, IfcIndexedPolyCurve,
    IfcOffsetCurve, IfcOpenCrossProfileDef, IfcSectionedSolid, IfcSectionedSurface, number, reference,
    references,
};
use tenon_step::Id;

use super::{Builder, Cause, frames};

/// In metres. A long body has many faces, so they may be further from their surface than a chord from its arc.
const LARGEST_GAP: f64 = 4e-3;

fn outline(corners: &[DVec3]) -> Outline {
    Outline { corners: corners.iter().map(|corner| corner.truncate()).collect(), tags: Vec::new() }
}

fn parts(areas: &[Polygon]) -> Vec<Vec<Outline>> {
    areas.iter().map(|area| area.rings.iter().map(|ring| outline(ring)).collect()).collect()
}

impl Builder<'_, '_> {
    pub(super) fn sectioned_solid(&mut self, item: Id, solid: &IfcSectionedSolid) -> Option<Mesh> {
        let profiles = references(&solid.cross_sections);
        let mut areas = self.corresponding(|builder| {
            profiles.iter().map(|&profile| builder.profile(profile)).collect::<Option<Vec<_>>>()
        })?;
        for index in 1..areas.len() {
            let (earlier, later) = areas.split_at_mut(index);
            let rings = later[0].iter_mut().flat_map(|area| &mut area.rings);
            for (ring, before) in rings.zip(earlier[index - 1].iter().flat_map(|area| &area.rings)) {
                untwist(ring, before);
            }
        }
        let mut all = Vec::new();
        for (&profile, areas) in profiles.iter().zip(&areas) {
            let mut parts = parts(areas);
            self.tag_corners(profile, &mut parts[0][0]);
            all.push(parts);
        }
        let (directrix, positions) =
            (reference(&solid.directrix)?, references(&solid.cross_section_positions));
        self.sectioned(item, directrix, &positions, all, |sweep, sections| sweep.solid(sections))
    }

    pub(super) fn sectioned_surface(&mut self, item: Id, surface: &IfcSectionedSurface) -> Option<Mesh> {
        let mut all = Vec::new();
        let profiles = references(&surface.cross_sections);
        let widths = self.widths_of(item, &profiles);
        for profile in profiles {
            let lines = match self.cross_profile(profile, widths) {
                Some(line) => Some(vec![line]),
                None => self.profile_lines(profile),
            };
            let mut outlines: Vec<_> = self.blame(profile, lines)?.iter().map(|line| outline(line)).collect();
            let tags = self.scene.get::<IfcOpenCrossProfileDef>(profile).and_then(|profile| profile.tags);
            outlines.first_mut()?.tags = tags.into_iter().flatten().map(Some).collect();
            all.push(vec![outlines]);
        }
        let (directrix, positions) =
            (reference(&surface.directrix)?, references(&surface.cross_section_positions));
        self.sectioned(item, directrix, &positions, all, |sweep, sections| sweep.surface(sections))
    }

    fn sectioned(
        &mut self,
        item: Id,
        directrix: Id,
        positions: &[Id],
        profiles: Vec<Vec<Vec<Outline>>>,
        make: impl FnOnce(Sweep, &[Section]) -> Option<Mesh>,
    ) -> Option<Mesh> {
        let axis = self.axis(directrix)?;
        if positions.len() != profiles.len() {
            return None;
        }
        let mut sections = Vec::new();
        for (&position, parts) in positions.iter().zip(profiles) {
            let position: IfcAxis2PlacementLinear = self.scene.get(position)?;
            let point = reference(&position.location)?;
            let (_, offset) = self.offset(point)?;
            self.note_overrun(point, &axis, offset.station);
            let attitude = self.attitude(&position, axis.frame(offset.station));
            sections.push(Section { station: offset.station, offset: offset.steps, attitude, parts });
        }
        sections.sort_by(|one, other| one.station.total_cmp(&other.station));
        if !sections.array_windows().all(|[one, next]| one.corresponds_to(next)) {
            self.fail(Cause::Approximate(item));
        }
        let guides = self.guides(directrix, &sections);
        make(Sweep { axis: &axis, guides: &guides, tolerance: LARGEST_GAP / self.worker.unit() }, &sections)
    }

    /// The standard has the directions of a position relative to the curve, and most programs have them absolute.
    /// The reading counts by which the section faces more nearly along the curve.
    fn attitude(&self, position: &IfcAxis2PlacementLinear, frame: Frame) -> Attitude {
        let [up, ahead] =
            [&position.axis, &position.ref_direction].map(|direction| frames::axis(self.scene, direction));
        match (up, ahead) {
            (None, None) => Attitude::Square,
            (Some(up), None) => Attitude::Upright(up),
            (_, Some(ahead)) if ahead.x > ahead.dot(frame.ahead) + 1e-6 => Attitude::of(
                frame.facing(frame.direction(ahead), frame.direction(up.unwrap_or(DVec3::Z))),
                frame,
            ),
            (_, Some(ahead)) => {
                let up = up.unwrap_or_else(|| frame.up.reject_from_normalized(ahead).normalize_or(frame.up));
                Attitude::of(frame.facing(ahead, up), frame)
            }
        }
    }

    /// Gives the corners of an outline the tags that the points of its profile have.
    fn tag_corners(&self, profile: Id, outline: &mut Outline) {
        let scene = self.scene;
        let list = || {
            let curve = reference(&scene.get::<IfcArbitraryClosedProfileDef>(profile)?.outer_curve)?;
            let list: IfcCartesianPointList2D =
                scene.get(scene.get::<IfcIndexedPolyCurve>(curve)?.points?)?;
            list.tag_list.zip(list.coord_list)
        };
        let Some((tags, points)) = list() else { return };
        let tag_of = |corner: &DVec2| {
            points
                .iter()
                .zip(&tags)
                .find(|(point, _)| point[..] == corner.to_array())
                .map(|(_, tag)| tag.clone())
        };
        outline.tags = outline.corners.iter().map(tag_of).collect();
    }

    /// Finds the curves beside a directrix that have the tag of a corner. Of several, the one that passes nearest to it counts.
    fn guides(&mut self, directrix: Id, sections: &[Section]) -> Vec<(String, Offsets)> {
        let scene = self.scene;
        let corner_with = |tag: &str| {
            sections.iter().find_map(|section| {
                let outline = section.parts.first()?.first()?;
                let corner =
                    outline.corners.get(outline.tags.iter().position(|own| own.as_deref() == Some(tag))?)?;
                Some((section.station, section.offset + DVec3::new(0.0, corner.x, corner.y)))
            })
        };
        let has_tags = sections
            .iter()
            .flat_map(|section| section.parts.iter().flatten())
            .any(|outline| !outline.tags.is_empty());
        let referrers =
            if has_tags { scene.store().get(directrix).map(|directrix| directrix.referrers()) } else { None };
        let mut guides = Vec::new();
        for curve in referrers.into_iter().flatten().map(|(curve, _)| curve.id()) {
            let Some(tag) = scene.get::<IfcOffsetCurve>(curve).and_then(|curve| curve.tag) else { continue };
            if let (Some((station, corner)), Some((_, offsets))) = (corner_with(&tag), self.offsets(curve)) {
                guides.push((offsets.at(station).distance(corner), tag, offsets));
            }
        }
        guides.sort_by(|one, other| one.0.total_cmp(&other.0));
        guides.into_iter().map(|(_, tag, offsets)| (tag, offsets)).collect()
    }

    /// Sweeps areas along an alignment, between two stations or else along all of it.
    pub(super) fn along_alignment(
        &mut self,
        item: Id,
        solid: &IfcFixedReferenceSweptAreaSolid,
        areas: &[Polygon],
    ) -> Option<Mesh> {
        let axis = self.axis(reference(&solid.directrix)?)?;
        let direction = frames::axis(self.scene, &solid.fixed_reference)?;
        let is_derived = self.scene.is::<IfcDirectrixDerivedReferenceSweptAreaSolid>(item);
        let attitude = if is_derived { Attitude::Derived(direction) } else { Attitude::Fixed(direction) };
        let mut stations =
            [number(&solid.start_param).unwrap_or(0.0), number(&solid.end_param).unwrap_or(axis.length())];
        stations.sort_by(f64::total_cmp);
        stations.iter().for_each(|&station| self.note_overrun(item, &axis, station));
        let sections =
            stations.map(|station| Section { station, offset: DVec3::ZERO, attitude, parts: parts(areas) });
        Sweep { axis: &axis, guides: &[], tolerance: LARGEST_GAP / self.worker.unit() }.solid(&sections)
    }

    /// Gives the corners of a profile of widths and slopes. A slope is an angle from x, which points left.
    pub(super) fn cross_profile(&self, profile: Id, widths: Widths) -> Option<Vec<DVec3>> {
        let profile: IfcOpenCrossProfileDef = self.scene.get(profile)?;
        let start = reference(&profile.offset_point).map(|point| frames::point(self.scene, point));
        let mut corners = vec![start.unwrap_or(Some(DVec3::ZERO))?];
        for (width, slope) in profile.widths?.into_iter().zip(profile.slopes?) {
            let way = DVec2::from_angle(slope * self.angle_unit()).extend(0.0);
            // An upright part has no horizontal width, so its width can only be its height.
            let is_horizontal = profile.horizontal_widths == Some(true) && way.x.abs() > 1e-6;
            let length = match (is_horizontal, widths) {
                (false, _) => width,
                (true, Widths::Rightward) => width / -way.x,
                (true, Widths::ByAngle) => width / way.x.abs(),
            };
            corners.push(corners[corners.len() - 1] + way * length);
        }
        Some(corners)
    }

    /// Widths run by their angles only if each section then starts right of the axis, and has an inner corner on that.
    fn widths_of(&self, surface: Id, profiles: &[Id]) -> Widths {
        let crosses_axis = |&profile: &Id| match self.cross_profile(profile, Widths::ByAngle).as_deref() {
            Some([first, inner @ .., _]) => {
                first.x < 0.0 && inner.iter().any(|corner| corner.length() < self.tolerance())
            }
            _ => false,
        };
        if !profiles.iter().all(crosses_axis) {
            return Widths::Rightward;
        }
        let reason = "it has a corner on the axis if it runs to the left, so it is taken to run that way";
        self.scene.note(surface, Loss::new(Fate::Guessed, "cross profile", reason));
        Widths::ByAngle
    }
}

/// Which way the horizontal widths of an open cross profile run.
#[derive(Clone, Copy)]
pub(super) enum Widths {
    /// The figure of the standard has them so, whatever their slopes are.
    Rightward,
    ByAngle,
}

/// Starts a ring at the corner that makes it most like the one before, so that no twist comes of how it is listed.
fn untwist(ring: &mut [DVec3], before: &[DVec3]) {
    /// A ring with more corners is left as it is, since trying each start takes quadratic time.
    const MOST_CORNERS: usize = 2000;
    if ring.len() != before.len() || ring.len() > MOST_CORNERS {
        return;
    }
    // The sum of the products is largest where the corners are nearest, wherever the two rings lie.
    let likeness = |start: usize| {
        before.iter().zip(ring.iter().cycle().skip(start)).map(|(one, other)| one.dot(*other)).sum::<f64>()
    };
    let best =
        (1..ring.len()).fold(0, |best, start| if likeness(start) > likeness(best) { start } else { best });
    ring.rotate_left(best);
}
