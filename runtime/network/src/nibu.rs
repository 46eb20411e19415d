//! The network as instances of the NIBU model, and as its GML.

use std::{
    io::{self, Write},
    time::UNIX_EPOCH,
};

use rustc_hash::FxHashMap;
use tenon_compiler::Loader;
use tenon_convert::gml::write_features;
use tenon_ifc::nibu::{
    Connection, Controller, Dataset, Device, Fitting, FlowBasis, NibuElement, NibuObject, Schema, Segment,
    Terminal,
};
use tenon_open::Instances;
use tenon_scene::{Scene, Shapes};
use tenon_step::{Entity, Error, Header, Id, Ref, Store};

use crate::{
    Answer, Network,
    answer::{Content, Thing},
    graph::{Basis, Kind, Side},
};

struct Builder<'a> {
    network: &'a Network,
    file: Dataset,
    /// The id in NIBU and the id in IFC of each element.
    elements: Vec<(Id, Id)>,
    /// The same of each building, storey, room and wall.
    places: Vec<(Id, Id)>,
    /// The ids of places and systems in NIBU, by entity and by the id in IFC.
    shared: FxHashMap<(&'static str, Id), Id>,
}

impl Network {
    /// Writes GML of the NIBU model: the elements and rooms of an answer, or else all.
    pub fn write_gml(&self, answer: Option<&Answer>, out: &mut dyn Write) -> io::Result<()> {
        let model = Loader::new().built_in("nibu").load().expect("the built-in model loads").model;
        let built = Builder::build(self, &self.elements_of(answer));
        let map = self.shapes_to_write();
        let elements = built.elements.iter().map(|&(id, in_ifc)| (id, map.of_elements.get(in_ifc)));
        let places = built.places.iter().map(|&(id, in_ifc)| (id, map.of_building.get(in_ifc)));
        // The scene has accounted for each shape that failed.
        let shapes: Shapes =
            elements.chain(places).filter_map(|(id, shape)| Some((id, shape?.clone()))).collect();
        let nibu = Scene::new(Instances::new(built.file.into_store(), self.scene.name()));
        write_features(out, &model, &nibu, &shapes, map.crs)?;
        for warning in nibu.losses().warnings() {
            self.scene.warn(warning.clone());
        }
        Ok(())
    }

    /// All of it as instances of the NIBU model, which have no geometry.
    pub fn to_nibu(&self) -> Store {
        Builder::build(self, &self.elements_of(None)).file.into_store()
    }

    /// The elements that an answer names. A summary is about all of them.
    fn elements_of(&self, answer: Option<&Answer>) -> Vec<usize> {
        match answer {
            None | Some(Answer { content: Content::Summary(_), .. }) => self.graph.all().collect(),
            Some(answer) => {
                let entries =
                    answer.lists().into_iter().flat_map(|(_, entries)| entries).chain(&answer.subjects);
                // Only the answer of another network can name an element that this one lacks.
                entries.filter_map(|entry| self.graph.find(Id(entry.thing.id))).collect()
            }
        }
    }
}

impl<'a> Builder<'a> {
    /// Some elements, and the connections between them.
    fn build(network: &'a Network, elements: &[usize]) -> Self {
        let mut file = Dataset::new();
        *file.header_mut() = Header::new("NIBU", UNIX_EPOCH);
        let mut builder =
            Self { network, file, elements: Vec::new(), places: Vec::new(), shared: FxHashMap::default() };
        builder.add_all(&network.graph.marks(elements)).expect("the values are those of the model");
        builder
    }

    fn add_all(&mut self, is_wanted: &[bool]) -> Result<(), Error> {
        let graph = &self.network.graph;
        let mut added = vec![None; graph.elements.len()];
        for element in graph.all().filter(|&element| is_wanted[element]) {
            added[element] = Some(self.element(element)?);
        }
        for link in &graph.links {
            let basis = match link.basis {
                Basis::Stated => FlowBasis::Stated,
                Basis::Inferred => FlowBasis::Inferred,
                Basis::Unknown => FlowBasis::Notknown,
            };
            if let [Some(from), Some(to)] = link.ends.map(|end| added[end]) {
                let is_return = link.side == Side::Return;
                self.file.add(Connection::new(
                    from,
                    to,
                    basis,
                    link.is_two_way,
                    is_return,
                    link.is_joined,
                ))?;
            }
        }
        Ok(())
    }

    /// A place or a system of `scene`, which is added when it is first needed.
    fn shared<T: Entity<Schema = Schema>>(&mut self, scene: &Scene, id: Id) -> Result<Ref<T>, Error> {
        if !self.shared.contains_key(&(T::NAME, id)) {
            let Thing { global_id, class, name, .. } = Thing::of(scene, id);
            let values = NibuObject { ifc_instance: id.0 as i64, ifc_class: class, global_id, name };
            self.shared.insert((T::NAME, id), self.file.add_as(T::NAME, &values)?.id());
        }
        Ok(self.file.cast(self.shared[&(T::NAME, id)]).expect("it was added as this entity"))
    }

    fn place<T: Entity<Schema = Schema>>(&mut self, id: Id) -> Result<Ref<T>, Error> {
        let is_new = !self.shared.contains_key(&(T::NAME, id));
        let place = self.shared::<T>(self.network.building(), id)?;
        if is_new {
            self.places.push((place.id(), id));
        }
        Ok(place)
    }

    fn element(&mut self, index: usize) -> Result<Ref<NibuElement>, Error> {
        let network = self.network;
        let element = &network.graph.elements[index];
        let place = &network.places()[index];
        let Thing { global_id, class, name, .. } = network.thing(index);
        let systems = element.systems.iter().map(|&system| network.graph.systems[system].id);
        let values = NibuElement {
            ifc_instance: element.id.0 as i64,
            ifc_class: class,
            global_id,
            name,
            is_source: element.is_source,
            material: network.scene.material(element.id),
            systems: systems.map(|system| self.shared(&network.scene, system)).collect::<Result<_, _>>()?,
            in_building: place.building.map(|building| self.place(building)).transpose()?,
            in_storey: place.storey.map(|storey| self.place(storey)).transpose()?,
            in_spaces: place.spaces.iter().map(|&space| self.place(space)).collect::<Result<_, _>>()?,
            held_by: place.within.iter().map(|&wall| self.place(wall)).collect::<Result<_, _>>()?,
            whereabouts: place.in_words(network.building()),
        };
        let entity = match element.kind {
            Kind::Segment => Segment::NAME,
            Kind::Fitting => Fitting::NAME,
            Kind::Controller => Controller::NAME,
            Kind::Terminal => Terminal::NAME,
            Kind::Source | Kind::Feeder | Kind::Device => Device::NAME,
        };
        let added = self.file.add_as(entity, &values)?;
        self.elements.push((added.id(), element.id));
        Ok(added)
    }
}
