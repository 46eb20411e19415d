//! The network as instances of the NIBU model, and as its GML.

use std::{
    io::{self, Write},
    time::UNIX_EPOCH,
};

use rustc_hash::FxHashMap;
use tenon_compiler::Loader;
use tenon_convert::gml::write_features;
use tenon_formats::Instances;
use tenon_ifc::nibu::{
    Connection, Controller, Dataset, Device, Fitting, FlowBasis, NibuElement, NibuObject, Schema, Segment,
    Terminal,
};
use tenon_scene::{Scene, Shapes};
use tenon_step::{Entity, Error, Header, Id, Ref, Store};

use crate::{
    Answer, Network,
    answer::{Content, Thing},
    files::Key,
    graph::{Basis, Kind, Side},
};

/// A network as instances of the NIBU model, which have no geometry, and what a trace needs beside those.
#[derive(Debug)]
#[non_exhaustive]
pub struct Nibu {
    /// The instances.
    pub store: Store,
    /// For each element.
    pub elements: Vec<ElementFacts>,
    /// The connections that are earthing, and so feed nothing.
    pub earthing: Vec<Id>,
    /// Those that fill a closed circuit or end one, and so give no service.
    pub idle: Vec<Id>,
}

/// What has been worked out of an element.
#[derive(Debug)]
#[non_exhaustive]
pub struct ElementFacts {
    /// Its instance in [`Nibu::store`].
    pub id: Id,
    /// Its kind, as answers name it.
    pub kind: &'static str,
    /// Whether it is switched off, and not closed.
    pub is_switch: bool,
    /// Whether it counts as closable only because all of its kind have a type that is not.
    pub has_doubtful_type: bool,
    /// Whether more may be connected to it than the model shows.
    pub has_open_end: bool,
    /// Whether it is the source of a closed circuit alone, and passes on to the rest what flows into it.
    pub passes_inflow: bool,
    /// Whether it serves only while the flow can go on from it to an outlet.
    pub circulates: bool,
    /// Whether the flow of a circuit ends here.
    pub is_outlet: bool,
}

struct Builder<'a> {
    network: &'a Network,
    file: Dataset,
    /// The id in NIBU and the index of each element.
    elements: Vec<(Id, usize)>,
    /// The id in NIBU and the key of each building, storey, room and wall.
    places: Vec<(Id, Key)>,
    earthing: Vec<Id>,
    idle: Vec<Id>,
    /// The ids of places and systems in NIBU, by entity and by key.
    shared: FxHashMap<(&'static str, Key), Id>,
}

impl Network {
    /// Writes GML of the NIBU model: the elements and rooms of an answer, or else all.
    pub fn write_gml(&self, answer: Option<&Answer>, out: &mut dyn Write) -> io::Result<()> {
        let model = Loader::new().built_in("nibu").load().expect("the built-in model loads").model;
        let built = Builder::build(self, &self.elements_of(answer));
        let map = self.map.shapes(&self.files);
        let elements =
            built.elements.iter().map(|&(id, index)| (id, map.get(self.graph.elements[index].key)));
        let places = built.places.iter().map(|&(id, key)| (id, map.get(key)));
        // The scene has accounted for each shape that failed.
        let shapes: Shapes =
            elements.chain(places).filter_map(|(id, shape)| Some((id, shape?.clone()))).collect();
        let nibu = Scene::new(Instances::new(built.file.into_store(), self.files.all[0].name()));
        write_features(out, &model, &nibu, &shapes, self.map.crs_to_write(&self.files))?;
        for warning in nibu.losses().warnings() {
            self.files.all[0].warn(warning.clone());
        }
        Ok(())
    }

    /// All of it in the NIBU model.
    pub fn to_nibu(&self) -> Nibu {
        let built = Builder::build(self, &self.elements_of(None));
        let facts = |&(id, index): &(Id, usize)| {
            let element = &self.graph.elements[index];
            ElementFacts {
                id,
                kind: element.kind.name(),
                is_switch: self.is_switch(index),
                has_doubtful_type: element.has_doubtful_type,
                has_open_end: element.has_open_end(),
                passes_inflow: element.passes_inflow,
                circulates: element.circulates,
                is_outlet: element.is_outlet,
            }
        };
        Nibu {
            elements: built.elements.iter().map(facts).collect(),
            earthing: built.earthing,
            idle: built.idle,
            store: built.file.into_store(),
        }
    }

    /// The elements that an answer names. A summary is about all of them.
    fn elements_of(&self, answer: Option<&Answer>) -> Vec<usize> {
        match answer {
            None | Some(Answer { content: Content::Summary(_), .. }) => self.graph.all().collect(),
            Some(answer) => {
                let entries =
                    answer.lists().into_iter().flat_map(|(_, entries)| entries).chain(&answer.subjects);
                // Only the answer of another network can name an element that this one lacks.
                entries.filter_map(|entry| self.graph.find(entry.thing.key)).collect()
            }
        }
    }
}

impl<'a> Builder<'a> {
    /// Some elements, and the connections between them.
    fn build(network: &'a Network, elements: &[usize]) -> Self {
        let mut file = Dataset::new();
        *file.header_mut() = Header::new("NIBU", UNIX_EPOCH);
        let mut builder = Self {
            network,
            file,
            elements: Vec::new(),
            places: Vec::new(),
            earthing: Vec::new(),
            idle: Vec::new(),
            shared: FxHashMap::default(),
        };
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
                let connection = self.file.add(Connection::new(
                    from,
                    to,
                    basis,
                    link.is_two_way,
                    is_return,
                    link.is_joined,
                ))?;
                if !link.feeds {
                    self.idle.push(connection.id());
                }
                if !link.carries() {
                    self.earthing.push(connection.id());
                }
            }
        }
        Ok(())
    }

    /// A place or a system, which is added when it is first needed.
    fn shared<T: Entity<Schema = Schema>>(&mut self, key: Key) -> Result<Ref<T>, Error> {
        if !self.shared.contains_key(&(T::NAME, key)) {
            let Thing { global_id, class, name, .. } = self.network.files.thing(key);
            let values = NibuObject { ifc_instance: key.id.0 as i64, ifc_class: class, global_id, name };
            self.shared.insert((T::NAME, key), self.file.add_as(T::NAME, &values)?.id());
        }
        Ok(self.file.cast(self.shared[&(T::NAME, key)]).expect("it was added as this entity"))
    }

    fn place<T: Entity<Schema = Schema>>(&mut self, key: Key) -> Result<Ref<T>, Error> {
        let is_new = !self.shared.contains_key(&(T::NAME, key));
        let place = self.shared::<T>(key)?;
        if is_new {
            self.places.push((place.id(), key));
        }
        Ok(place)
    }

    fn element(&mut self, index: usize) -> Result<Ref<NibuElement>, Error> {
        let network = self.network;
        let element = &network.graph.elements[index];
        let place = &network.places()[index];
        let Thing { global_id, class, name, .. } = network.thing(index);
        let systems = element.systems.iter().map(|&system| network.graph.systems[system].key);
        let values = NibuElement {
            ifc_instance: element.key.id.0 as i64,
            ifc_class: class,
            global_id,
            name,
            is_source: element.is_source,
            material: network.files.scene(element.key.file).and_then(|scene| scene.material(element.key.id)),
            systems: systems.map(|system| self.shared(system)).collect::<Result<_, _>>()?,
            in_building: place.building.map(|building| self.place(building)).transpose()?,
            in_storey: place.storey.map(|storey| self.place(storey)).transpose()?,
            in_spaces: place.spaces.iter().map(|&space| self.place(space)).collect::<Result<_, _>>()?,
            held_by: place.within.iter().map(|&wall| self.place(wall)).collect::<Result<_, _>>()?,
            whereabouts: place.in_words(&network.files),
        };
        let entity = match element.kind {
            Kind::Segment => Segment::NAME,
            Kind::Fitting => Fitting::NAME,
            Kind::Controller => Controller::NAME,
            Kind::Terminal => Terminal::NAME,
            Kind::Source | Kind::Feeder | Kind::Device => Device::NAME,
        };
        let added = self.file.add_as(entity, &values)?;
        self.elements.push((added.id(), index));
        Ok(added)
    }
}
