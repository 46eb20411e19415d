//! Tells a building's own parts from what its file also holds in it: terrain, trees, garden walls and piles.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss},
};
use tenon_geometry::{Core, Polygon, bounds};
use tenon_scene::{Role, Scene};

use super::{
    files::Files,
    levels::HEADROOM,
    members::{Key, Member},
};
use crate::codes;

/// In metres. A low proxy or slab that is nearer to the walls may be a step, a terrace or a light well.
const FURTHEST_PART: f64 = 3.0;

/// Whether a product, or a whole that it is a part of, has this class or this GlobalId.
fn is_named(files: Files, key: Key, name: &str) -> bool {
    const DEEPEST: usize = 64;
    let scene = files.scene(key);
    let dictionary = scene.store().dictionary();
    std::iter::successors(Some(key.id), |&id| scene.parent(id)).take(DEEPEST).any(|id| {
        let mut classes = scene.store().get(id).into_iter().flat_map(|instance| instance.layout().entities());
        classes.any(|&entity| dictionary.entity_name(entity).eq_ignore_ascii_case(name))
            || files.global_id(Key { id, ..key }).as_deref() == Some(name)
    })
}

/// Gives the products that the user names, and removes them and each building of which nothing is left.
/// It warns of a name that fits nothing.
pub(super) fn exclude(
    files: Files,
    buildings: &mut BTreeMap<Key, Vec<Member>>,
    names: &[String],
) -> FxHashSet<Key> {
    let mut excluded = FxHashSet::default();
    let mut unused = Vec::new();
    for name in names {
        let of_file =
            |(file, scene): (usize, &&Scene)| Vec::from_iter(scene.products().map(|id| Key { file, id }));
        let products = files.0.iter().enumerate().flat_map(of_file);
        let named: Vec<_> = products.filter(|&key| is_named(files, key, name)).collect();
        if named.is_empty() {
            unused.push(name);
        }
        excluded.extend(named);
    }
    buildings.retain(|_, members| {
        let was_empty = members.is_empty();
        members.retain(|member| !excluded.contains(&member.key));
        was_empty || !members.is_empty()
    });
    for name in unused {
        let warning = Diagnostic::warning(
            &codes::NOTHING_TO_CONVERT,
            format!("no product is `{name}`, so nothing is excluded for it"),
        );
        files.0[0].warn(warning);
    }
    excluded
}

/// The members that are the building's own. A model without walls has nothing to go by.
pub(super) fn of_building<'a>(files: Files, members: &[Member<'a>]) -> Vec<Member<'a>> {
    let faces = |is_wanted: &dyn Fn(&Member) -> bool| -> Vec<&Polygon> {
        members.iter().filter(|member| is_wanted(member)).flat_map(|member| member.shape.polygons()).collect()
    };
    let walls = members.iter().filter(|member| member.role == Role::Wall);
    let Some(foot) = walls.map(|wall| wall.shape.bounds().0).min_by(|a, b| a.z.total_cmp(&b.z)) else {
        return members.to_vec();
    };
    let is_cover = |member: &Member| {
        member.role == Role::Room
            || (matches!(member.role, Role::Roof | Role::Slab)
                && member.shape.bounds().1.z > foot.z + HEADROOM)
    };
    let core = Core::of(
        &faces(&|member| member.role == Role::Wall || member.role.is_filling()),
        &faces(&|member| member.role == Role::Slab),
        &faces(&is_cover),
        foot,
    );
    let share_of_walls = core.share_of(faces(&|member| member.role == Role::Wall).into_iter());
    let (lowest, highest) = bounds(
        faces(&|member| member.role == Role::Wall || is_cover(member)).into_iter().flat_map(Polygon::points),
    );
    let is_own = |member: &Member| {
        let (low, high) = member.shape.bounds();
        let size = high - low;
        let share = || core.share_of(member.shape.polygons());
        let is_vast = || size.x * size.y > 2.0 * core.area() && share() < 0.4;
        let is_far = (low - highest).max(lowest - high).truncate().max_element() > FURTHEST_PART;
        let guess = match member.role {
            Role::Structure | Role::Installation
                if high.z < foot.z + 0.05 && size.z > 3.0 * size.x.max(size.y) =>
            {
                ("pile", "it is slender, and stands below all walls")
            }
            // The floors and roofs are too few to tell where the building is.
            _ if share_of_walls < 0.5 => return true,
            Role::Wall if size.z < 2.0 * HEADROOM && share() < 0.4 => {
                ("garden wall", "it is low, and stands under no roof and around no floor")
            }
            Role::Installation | Role::Slab | Role::Structure if low.z < foot.z + HEADROOM && is_vast() => {
                ("terrain", "it lies at the foot of the building, and is much larger")
            }
            Role::Slab if is_far && high.z < foot.z + HEADROOM => {
                ("paving", "it lies at the foot of the building, and stands apart from that")
            }
            Role::Installation
                if share() == 0.0
                    && low.z < foot.z + HEADROOM
                    && (size.z > HEADROOM || is_far)
                    && files.scene(member.key).class(member.key.id).ends_with("Proxy") =>
            {
                ("object of the site", "it is a proxy that stands apart from the building")
            }
            _ => return true,
        };
        files.note(
            member.key,
            Loss::new(Fate::Guessed, guess.0, format!("{}, so it is taken for no part of it", guess.1)),
        );
        false
    };
    members.iter().copied().filter(is_own).collect()
}
