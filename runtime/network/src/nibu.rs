//! The network as instances of the NIBU model, and as its GML.

use std::{
    io::{self, Write},
    time::UNIX_EPOCH,
};

use rustc_hash::FxHashMap;
use tenon_compiler::Loader;
use tenon_convert::__private::{Relations, write_gml};
use tenon_geometry::{Shape, Shapes};
use tenon_ifc::nibu::{Connection, Dataset, FlowBasis, NibuElement, NibuObject};
use tenon_step::{Entity, Error, Header, Id, Ref, Store};

use crate::{
    Answer, Network,
    answer::{Content, Thing},
    graph::{Basis, Kind, Side},
};

struct Builder<'a> {
    network: &'a Network,
    file: Dataset,
    shapes: Vec<(Id, Shape)>,
    /// By entity, and by the id in IFC.
    shared: FxHashMap<(&'static str, Id), Id>,
}

impl Network {
    /// Writes GML of the NIBU model: the elements and rooms of an answer, or else all.
    pub fn write_gml(&self, answer: Option<&Answer>, out: &mut dyn Write) -> io::Result<()> {
        let model = Loader::new().built_in("nibu").load().expect("the built-in model loads").model;
        let (store, shapes) = instances(self, answer);
        write_gml(out, &model, store, shapes, self.site().crs)
    }
}

pub(crate) fn instances(network: &Network, answer: Option<&Answer>) -> (Store, Shapes) {
    let mut builder =
        Builder { network, file: Dataset::new(), shapes: Vec::new(), shared: FxHashMap::default() };
    *builder.file.header_mut() = Header::new("NIBU", UNIX_EPOCH);
    let wanted: Vec<_> = match answer.filter(|own| !matches!(own.content, Content::Summary(_))) {
        Some(answer) => {
            let entries = answer.lists().into_iter().flat_map(|(_, entries)| entries).chain(&answer.subjects);
            entries.filter_map(|own| network.graph.find(Id(own.thing.id))).collect()
        }
        None => network.graph.all().collect(),
    };
    builder.add_all(&network.graph.marks(&wanted)).expect("the values are those of the model");
    (builder.file.into_store(), builder.shapes.into_iter().collect())
}

impl Builder<'_> {
    fn add_all(&mut self, is_wanted: &[bool]) -> Result<(), Error> {
        let (graph, relations) = (&self.network.graph, Relations::of(&self.network.file));
        let added = graph
            .all()
            .map(|own| is_wanted[own].then(|| self.element(own, &relations)).transpose())
            .collect::<Result<Vec<_>, _>>()?;
        for link in &graph.links {
            let basis = match link.basis {
                Basis::Stated => FlowBasis::Stated,
                Basis::Inferred => FlowBasis::Inferred,
                Basis::Unknown => FlowBasis::Notknown,
            };
            if let [Some(from), Some(to)] = link.ends.map(|own| added[own]) {
                self.file.add(Connection::new(
                    from,
                    to,
                    basis,
                    link.is_two_way,
                    link.side == Side::Return,
                    link.is_joined,
                ))?;
            }
        }
        Ok(())
    }

    /// A place or a system, which is added when it is first needed.
    fn shared<T: Entity<Schema = tenon_ifc::nibu::Schema>>(
        &mut self,
        id: Id,
        is_place: bool,
    ) -> Result<Ref<T>, Error> {
        if !self.shared.contains_key(&(T::NAME, id)) {
            let Thing { global_id, class, name, .. } =
                Thing::of(if is_place { self.network.building() } else { &self.network.file }, id);
            let added = self
                .file
                .add_as(
                    T::NAME,
                    &NibuObject { ifc_instance: id.0 as i64, ifc_class: class, global_id, name },
                )?
                .id();
            self.shapes.extend(
                self.network.site().building_shape(id).filter(|_| is_place).map(|own| (added, own.clone())),
            );
            self.shared.insert((T::NAME, id), added);
        }
        Ok(self.file.cast(self.shared[&(T::NAME, id)]).expect("it was added as this entity"))
    }

    fn element(&mut self, place: usize, relations: &Relations) -> Result<Ref<NibuElement>, Error> {
        let (network, site) = (self.network, self.network.site());
        let (element, around, Thing { global_id, class, name, .. }) =
            (&network.graph.elements[place], &site.places[place], network.thing(place));
        let values = NibuElement {
            ifc_instance: element.id.0 as i64,
            ifc_class: class,
            global_id,
            name,
            is_source: element.is_source,
            material: relations.material(element.id),
            systems: element
                .systems
                .iter()
                .map(|&own| self.shared(network.graph.systems[own].id, false))
                .collect::<Result<_, _>>()?,
            in_building: around.building.map(|own| self.shared(own, true)).transpose()?,
            in_storey: around.storey.map(|own| self.shared(own, true)).transpose()?,
            in_spaces: around.spaces.iter().map(|&own| self.shared(own, true)).collect::<Result<_, _>>()?,
            held_by: around.holders.iter().map(|&own| self.shared(own, true)).collect::<Result<_, _>>()?,
            whereabouts: around.in_words(network.building()),
        };
        let entity =
            if matches!(element.kind, Kind::Source | Kind::Feeder) { Kind::Device } else { element.kind };
        let added = self.file.add_as(&format!("{entity:?}"), &values)?;
        self.shapes.extend(site.shapes.get(element.id).map(|own| (added.id(), own.clone())));
        Ok(added)
    }
}
