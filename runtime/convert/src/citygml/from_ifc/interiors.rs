//! Puts the rooms and the inner elements of a building on its levels.

use rustc_hash::FxHashMap;
use tenon_geometry::Envelope;

use super::{
    files::Files,
    levels::Level,
    members::{Key, Member},
    object::Object,
    shell::OuterShell,
};

/// What is in the shell keeps only its inner faces here, and an outer door or window none.
pub(super) fn fill(
    files: Files,
    building: Key,
    levels: &mut [Level],
    members: &[Member],
    envelope: &Envelope,
    shell: &OuterShell,
) {
    let outer = members.iter().filter(|member| member.role.may_be_outside());
    let places_in_envelope: FxHashMap<_, _> = outer.map(|member| member.key).zip(0..).collect();
    for &member in members {
        let polygons: Vec<_> = if !shell.products.contains(&member.key) {
            member.shape.polygons().cloned().collect()
        } else if member.role.is_filling() {
            Vec::new()
        } else {
            envelope.inner_faces(places_in_envelope[&member.key]).cloned().collect()
        };
        if !polygons.is_empty() {
            levels[level_of(files, building, levels, member)].objects.push(Object::new(member, polygons));
        }
    }
    for level in levels {
        put_fillings_in_hosts(files, &mut level.objects);
    }
}

/// That of its storey, or else the one at its height.
fn level_of(files: Files, building: Key, levels: &[Level], member: Member) -> usize {
    let storey = (member.key.file == building.file).then(|| files.scene(building).storey(member.key.id));
    let (low, high) = member.shape.bounds();
    let middle = low.z.midpoint(high.z);
    let by_height = || levels.iter().rposition(|level| level.floor.is_some_and(|floor| floor <= middle));
    levels.iter().position(|level| Some(level.storey) == storey).or_else(by_height).unwrap_or(0)
}

fn put_fillings_in_hosts(files: Files, objects: &mut Vec<Object>) {
    let fillings: Vec<_> = objects.extract_if(.., |object| object.role.is_filling()).collect();
    for filling in fillings {
        let host = files.scene(filling.key).host(filling.key.id).map(|id| Key { id, ..filling.key });
        match objects.iter_mut().find(|object| Some(object.key) == host && object.role.is_constructive()) {
            Some(host) => host.fillings.push(filling),
            None => objects.push(filling),
        }
    }
}
