//! Connections that no file states: between files, and between what only touches.

use std::collections::BTreeMap;

use rstar::{RTree, primitives::GeomWithData};
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss},
};
use tenon_geometry::Point;

use super::{Cause, PortFlow, Reader, ends};
use crate::{codes, files::Key, graph::Kind, map::Map};

/// In metres. A file cannot state a connection to another, so ports as near as this are joined unasked.
const BETWEEN_FILES: f64 = 0.01;

impl Reader<'_> {
    pub(super) fn join(&mut self, map: &Map, asked_within: Option<f64>) {
        let has_several_files = self.files.with_networks().len() > 1;
        if has_several_files {
            self.join_repeated(map);
        }
        if has_several_files || asked_within.is_some() {
            let open = self.open_ports(map);
            let distance = asked_within.unwrap_or(BETWEEN_FILES) / map.unit(self.files);
            let may_join = |first: Key, second: Key| asked_within.is_some() || first.file != second.file;
            for ends in self.coinciding(&open, distance, may_join) {
                self.connect_ports(ends, None, Cause::Coincidence);
            }
            if asked_within.is_some() {
                let with_ports: FxHashSet<_> = self.ports.values().map(|port| port.element).collect();
                let pairs = ends::touching(&self.graph, map.shapes(self.files), &with_ports, distance);
                self.connect_once(pairs, Cause::Coincidence);
            }
            self.warn_of_loose_files(&open, map.unit(self.files));
        }
        // What ends the network of one file, such as a house connection, passes the flow on to that of the next.
        for link in &self.graph.links {
            let [first, second] = link.ends.map(|end| self.graph.elements[end].key.file);
            for end in link.ends {
                let element = &mut self.graph.elements[end];
                if first != second
                    && element.kind == Kind::Terminal
                    && self.files.scene(element.key.file).is_none()
                {
                    element.kind = Kind::Device;
                }
            }
        }
    }

    /// An element that several files have takes the connections of all its copies. One that stands elsewhere
    /// belongs to a copy of the building.
    fn join_repeated(&mut self, map: &Map) {
        const NEAR_METRES: f64 = 1.0;
        let mut firsts = FxHashMap::default();
        let mut repeats = Vec::new();
        for (index, element) in self.graph.elements.iter().enumerate() {
            let thing = self.files.thing(element.key);
            let Some(global_id) = thing.global_id else { continue };
            let first = *firsts.entry((global_id, thing.name)).or_insert(index);
            if self.graph.elements[first].key.file != element.key.file {
                repeats.push([first, index]);
            }
        }
        let keys: Vec<_> =
            repeats.iter().flatten().map(|&element| self.graph.elements[element].key).collect();
        let origins: FxHashMap<_, _> = map.origins(self.files, &keys).into_iter().collect();
        repeats.retain(|pair| match pair.map(|element| origins.get(&self.graph.elements[element].key)) {
            [Some(first), Some(second)] => first.distance(*second) * map.unit(self.files) < NEAR_METRES,
            _ => true,
        });
        for &[_, repeat] in &repeats {
            let reason = "an earlier file has its GlobalId and its name, so the two are taken as one";
            self.files
                .note(self.graph.elements[repeat].key, Loss::new(Fate::Guessed, "repeated element", reason));
        }
        self.merge(&repeats);
    }

    /// Takes the second of each pair out, and gives its links, ports and systems to the first.
    fn merge(&mut self, pairs: &[[usize; 2]]) {
        let graph = &mut self.graph;
        let firsts: FxHashMap<_, _> = pairs.iter().map(|&[first, repeat]| (repeat, first)).collect();
        let mut new_indices: Vec<usize> = Vec::new();
        for (index, mut element) in std::mem::take(&mut graph.elements).into_iter().enumerate() {
            match firsts.get(&index) {
                Some(&first) => {
                    new_indices.push(new_indices[first]);
                    graph.elements[new_indices[first]].systems.extend(element.systems);
                }
                None => {
                    new_indices.push(graph.elements.len());
                    element.links.clear();
                    graph.elements.push(element);
                }
            }
        }
        let mut stated_by = FxHashMap::default();
        for mut link in std::mem::take(&mut graph.links) {
            let old_ends = link.ends;
            link.ends = old_ends.map(|end| new_indices[end]);
            if *stated_by.entry(link.ends).or_insert(old_ends) == old_ends {
                for end in link.ends {
                    graph.elements[end].links.push(graph.links.len());
                }
                graph.links.push(link);
            }
        }
        // What is open in one file is connected in another, as far as the element has links for its ports.
        let mut open_left = FxHashMap::default();
        let merged: FxHashSet<_> = pairs.iter().map(|&[first, _]| new_indices[first]).collect();
        let mut by_copy = FxHashMap::<usize, usize>::default();
        for port in self.ports.values() {
            *by_copy.entry(port.element).or_default() += 1;
        }
        for (copy, count) in by_copy {
            let element = new_indices[copy];
            let left: &mut usize = open_left.entry(element).or_default();
            *left = (*left).max(count.saturating_sub(graph.elements[element].links.len()));
        }
        for port in self.ports.values_mut() {
            port.element = new_indices[port.element];
            if port.is_open && merged.contains(&port.element) {
                let left = open_left.entry(port.element).or_default();
                port.is_open = *left > 0;
                *left = left.saturating_sub(1);
            }
        }
    }

    /// The open ports that have a place.
    fn open_ports(&self, map: &Map) -> Vec<(Key, Point)> {
        let open: Vec<_> = self.ports.iter().filter(|(_, port)| port.is_open).map(|(&key, _)| key).collect();
        let placed: BTreeMap<_, _> = map.origins(self.files, &open).into_iter().collect();
        for &key in open.iter().filter(|key| !placed.contains_key(key)) {
            self.files.note(
                key,
                Loss::new(Fate::LeftOut, "open port", "it has no placement, so it cannot be joined"),
            );
        }
        placed.into_iter().collect()
    }

    /// Pairs of open ports of different elements, nearest first, with no port in two.
    fn coinciding(
        &self,
        open: &[(Key, Point)],
        distance: f64,
        may_join: impl Fn(Key, Key) -> bool,
    ) -> Vec<[Key; 2]> {
        let tree = index(open);
        let mut candidates = Vec::new();
        for &(key, point) in open {
            for near in tree.locate_within_distance(point.to_array(), distance * distance) {
                let [port, other] = [key, near.data].map(|key| self.ports[&key]);
                if key < near.data && port.element != other.element && may_join(key, near.data) {
                    let is_head_on = port.flow == other.flow && port.flow != PortFlow::BothOrNeither;
                    // The bits of a real that is not negative are in its order.
                    candidates.push((
                        is_head_on,
                        point.distance(Point::from(*near.geom())).to_bits(),
                        [key, near.data],
                    ));
                }
            }
        }
        candidates.sort_unstable();
        let mut taken = FxHashSet::default();
        let mut pairs = Vec::new();
        for (_, _, pair) in candidates {
            if !pair.iter().any(|key| taken.contains(key)) {
                taken.extend(pair);
                pairs.push(pair);
            }
        }
        pairs
    }

    /// Tells of each file that nothing connects to another, with the distance that would.
    fn warn_of_loose_files(&self, open: &[(Key, Point)], unit: f64) {
        let graph = &self.graph;
        let mut connected = FxHashSet::default();
        for link in &graph.links {
            let [first, second] = link.ends.map(|end| graph.elements[end].key.file);
            if first != second {
                connected.extend([first, second]);
            }
        }
        for file in (1..self.files.with_networks().len()).filter(|file| !connected.contains(file)) {
            let (here, elsewhere): (Vec<_>, Vec<_>) = open.iter().partition(|(key, _)| key.file == file);
            let tree = index(&elsewhere);
            let gap = |&(key, point): &(Key, Point)| {
                Some((
                    point.distance(Point::from(*tree.nearest_neighbor(&point.to_array())?.geom())) * unit,
                    key,
                ))
            };
            // A file without open ports, such as one with only rooms, has nothing to join.
            let Some((metres, port)) = here.iter().filter_map(gap).min_by(|a, b| a.0.total_cmp(&b.0)) else {
                continue;
            };
            let warning = Diagnostic::warning(
                &codes::NOT_JOINED,
                "the network of this file is joined to that of no other",
            );
            let help = format!(
                "this open port is {metres:.2} m from the nearest in another file; see --join-ports=METRES"
            );
            self.files.warn(port, warning.with_help(help));
        }
    }
}

fn index(points: &[(Key, Point)]) -> RTree<GeomWithData<[f64; 3], Key>> {
    RTree::bulk_load(points.iter().map(|&(key, point)| GeomWithData::new(point.to_array(), key)).collect())
}
