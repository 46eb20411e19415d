//! Puts the rooms and the inner elements of a building on its levels.

use rustc_hash::FxHashMap;
use tenon_geometry::Envelope;
use tenon_ifc::common::IfcBuildingStorey;

use super::{Member, Object, Source, levels::Level, shell::Shell};

/// What is in the shell keeps only its inner faces here, and an outer door or window none.
pub(super) fn fill(
    source: &Source,
    levels: &mut [Level],
    members: &[Member],
    envelope: &Envelope,
    shell: &Shell,
) {
    let outer = members.iter().filter(|own| own.role.may_be_outside());
    let bodies: FxHashMap<_, _> = outer.map(|own| own.id).zip(0..).collect();
    for &member in members {
        let polygons: Vec<_> = match bodies.get(&member.id).filter(|_| shell.products.contains(&member.id)) {
            Some(_) if member.role.is_filling() => continue,
            Some(&body) => envelope.inner_faces(body).cloned().collect(),
            None => member.shape.polygons().cloned().collect(),
        };
        let storey = source.relations.within::<IfcBuildingStorey>(member.id).map(|(id, _)| id);
        let middle = member.shape.bounds().0.z.midpoint(member.shape.bounds().1.z);
        let by_height = || levels.iter().rposition(|own| own.floor.is_some_and(|floor| floor <= middle));
        let place = levels.iter().position(|own| own.storey == storey).or_else(by_height).unwrap_or(0);
        levels[place].objects.extend((!polygons.is_empty()).then(|| Object::new(member, polygons)));
    }
    for Level { objects, .. } in levels {
        for filling in objects.extract_if(.., |own| own.role.is_filling()).collect::<Vec<_>>() {
            let host = source.relations.host(filling.id);
            match objects.iter_mut().find(|own| Some(own.id) == host && own.role.is_constructive()) {
                Some(host) => host.fillings.push(filling),
                None => objects.push(filling),
            }
        }
    }
}
