//! The typed face of a store.

use std::{
    fmt,
    io::{Read, Seek},
    marker::PhantomData,
    path::Path,
    sync::Arc,
};

use super::{
    Concrete, Entity, Inverse, Is, Ref, Schema,
    binding::Binding,
    codec::{Codec, Decoder, Fields, Mismatch},
};
use crate::{
    AttributeId, Dictionary, Entry, Error, Finding, FindingKind, Header, Id, Instance, Layout, Store, Value,
    Values, layout::Keywords, store::refusal,
};

/// The instances of one file, as the types that were generated for the schema `S`.
///
/// They stay in their compact form, and [`Dataset::get`] makes a struct of one.
pub struct Dataset<S> {
    store: Store,
    binding: Binding,
    /// Whether it has been given a unit, a code space or a nil value, which ISO 10303-21 has no place for.
    is_annotated: bool,
    schema: PhantomData<fn() -> S>,
}

impl<S: Schema> Dataset<S> {
    /// An empty dataset.
    pub fn new() -> Self {
        Self::bind(Store::new(S::dictionary()))
    }

    /// Reads a file of this schema, which may be zipped. One of another schema is refused.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Store::open(path, Self::dictionary_for).map(Self::bind)
    }

    /// Reads the content of a file, as [`Dataset::open`] does.
    pub fn read(source: impl Read + Seek + Send) -> Result<Self, Error> {
        Store::read(source, Self::dictionary_for).map(Self::bind)
    }

    fn dictionary_for(schema: &str) -> Option<Arc<Dictionary>> {
        let dictionary = S::dictionary();
        dictionary.reads(schema).then_some(dictionary)
    }

    /// Shows any store through these types, by the names of entities and attributes.
    ///
    /// An entity that the store's schema lacks has no instances, and such an attribute no value.
    pub fn bind(store: Store) -> Self {
        Self {
            binding: Binding::new(S::dictionary(), &store),
            store,
            is_annotated: false,
            schema: PhantomData,
        }
    }

    /// Writes the file, as [`Store::save`] does.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        if self.is_annotated {
            let message =
                "ISO 10303-21 has no place for units, code spaces and nil; tenon-formats writes those";
            return Err(Finding::new(FindingKind::BadValue, message).into());
        }
        self.store.save(path)
    }

    /// The instances without their types, with the header and the warnings of reading.
    pub fn store(&self) -> &Store {
        &self.store
    }

    /// Gives up the types.
    pub fn into_store(self) -> Store {
        self.store
    }

    /// The header, for changing.
    pub fn header_mut(&mut self) -> &mut Header {
        self.store.header_mut()
    }

    fn decoder(&self) -> Decoder<'_> {
        Decoder { store: &self.store, binding: &self.binding }
    }

    /// The instances of `T` and of its subtypes, in the order of the file.
    pub fn all<T: Entity<Schema = S>>(&self) -> impl Iterator<Item = Ref<T>> {
        self.ids_of(T::INDEX).map(Ref::new)
    }

    fn ids_of(&self, entity: u32) -> impl Iterator<Item = Id> {
        let is_wanted: Vec<_> =
            self.store.layouts().iter().map(|layout| self.binding.is(layout, entity)).collect();
        self.store.instances().filter(move |instance| is_wanted[instance.layout_index()]).map(Instance::id)
    }

    /// The instance as one of `T`, if it is that. It takes any [`Ref`], or an [`Id`].
    pub fn cast<T: Entity<Schema = S>>(&self, instance: impl Into<Id>) -> Option<Ref<T>> {
        self.decoder().cast(instance.into())
    }

    /// The attributes of an instance. It fails where the file breaks the schema; see [`Dataset::attribute`] then.
    pub fn get<T: Entity<Schema = S>>(&self, reference: Ref<T>) -> Result<T, Error> {
        let instance = self.instance(reference.id(), T::INDEX, T::NAME)?;
        let mut fields = self.fields(instance, T::ATTRIBUTES);
        T::decode(&mut fields).map_err(|mismatch| self.explain(&fields, mismatch, Some(instance)))
    }

    /// The attributes of an instance as one of `T`, if it is that: [`Dataset::cast`] and then [`Dataset::get`].
    pub fn get_as<T: Entity<Schema = S>>(&self, instance: impl Into<Id>) -> Result<Option<T>, Error> {
        self.cast(instance).map(|reference| self.get(reference)).transpose()
    }

    /// Gives one attribute of an instance, by its name in any letter case. It serves where another keeps [`Dataset::get`] from it.
    pub fn attribute<V: Codec>(&self, instance: impl Into<Id>, name: &str) -> Result<V, Error> {
        let instance = self.store.existing(instance.into())?;
        let entry = instance.values().entry(self.position(instance, name)?).unwrap_or(Entry::NULL);
        V::decode(entry, self.decoder())
            .map_err(|mismatch| refusal(instance.id(), &format!("{name} {}", mismatch.0)))
    }

    /// Replaces one attribute of an instance, and leaves the others as they are, also where they break the schema.
    pub fn set_attribute<T: Entity<Schema = S>>(
        &mut self,
        reference: Ref<T>,
        name: &str,
        value: impl Codec,
    ) -> Result<(), Error> {
        let instance = self.instance(reference.id(), T::INDEX, T::NAME)?;
        let position = self.position(instance, name)?;
        let mut values = Values::new();
        for other in 0..instance.values().len().max(position + 1) {
            if other == position {
                value.encode(&mut values);
            } else {
                values.push_entry(instance.values().entry(other).unwrap_or(Entry::NULL));
            }
        }
        let mut fields = Fields { values: values.as_list(), ..self.fields(instance, T::ATTRIBUTES) };
        if let Err(mismatch) = T::decode(&mut fields)
            && self.binding.positions(instance)[T::ATTRIBUTES[fields.taken - 1] as usize]
                == Some(position as u32)
        {
            return Err(self.explain(&fields, mismatch, Some(instance)));
        }
        self.is_annotated |= values.has_annotations();
        self.store.set_values(reference.id(), &values)
    }

    fn position(&self, instance: Instance, name: &str) -> Result<usize, Error> {
        let position = instance.layout().position_named(name, self.store.dictionary());
        position.ok_or_else(|| {
            refusal(instance.id(), &format!("{} has no attribute {name}", instance.layout().name()))
        })
    }

    /// The values of an inverse attribute, such as `IfcElement::CONTAINED_IN_STRUCTURE`.
    pub fn inverse<Owner, Referrer>(
        &self,
        instance: Ref<impl Is<Owner>>,
        attribute: Inverse<Owner, Referrer>,
    ) -> impl Iterator<Item = Ref<Referrer>>
    where
        Owner: Entity<Schema = S>,
        Referrer: Entity<Schema = S>,
    {
        self.referrers(instance.id(), Referrer::INDEX, attribute.attribute).into_iter().map(Ref::new)
    }

    fn referrers(&self, id: Id, entity: u32, attribute: u32) -> Vec<Id> {
        let is_wanted = |&(referrer, position): &(Instance, usize)| {
            self.binding.is(referrer.layout(), entity)
                && self.binding.positions(referrer)[attribute as usize] == Some(position as u32)
        };
        // Nothing refers to an instance that has been removed.
        let Some(instance) = self.store.get(id) else { return Vec::new() };
        let mut ids: Vec<_> =
            instance.referrers().filter(is_wanted).map(|(referrer, _)| referrer.id()).collect();
        ids.dedup();
        ids
    }

    /// Adds an instance under a new id.
    pub fn add<T: Concrete<Schema = S>>(&mut self, entity: T) -> Result<Ref<T>, Error> {
        let fields = self.encode(&entity)?;
        self.add_fields(T::NAME, T::ATTRIBUTES, &fields).map(Ref::new)
    }

    /// Adds an instance of the entity with this name, which is `T` or a subtype in the store's schema.
    ///
    /// This is for types that are bound to several versions of a schema: a field that the entity has no
    /// attribute for is left out.
    pub fn add_as<T: Entity<Schema = S>>(&mut self, name: &str, entity: &T) -> Result<Ref<T>, Error> {
        let fields = self.encode(entity)?;
        let layout = self.layout_of(name);
        if !self.binding.is(&self.store.layouts()[layout], T::INDEX) {
            return Err(Finding::new(FindingKind::BadValue, format!("{name} is no {}", T::NAME)).into());
        }
        let positions = self.binding.positions_in(&self.store, layout);
        let placed = T::ATTRIBUTES
            .iter()
            .zip(fields.as_list().entries())
            .filter(|(attribute, _)| positions[**attribute as usize].is_some());
        let (attributes, fields): (Vec<u32>, Vec<_>) = placed.unzip();
        let values = self.merge(&self.store.layouts()[layout], Vec::new(), positions, &attributes, fields)?;
        self.store.add(name, &values).map(Ref::new)
    }

    fn layout_of(&mut self, entity: &str) -> usize {
        let layout = self.store.layout_id(Keywords::Simple(entity.to_ascii_uppercase().into())) as usize;
        self.binding.follow(&self.store);
        layout
    }

    fn add_fields(&mut self, entity: &str, attributes: &[u32], fields: &Values) -> Result<Id, Error> {
        let layout = self.layout_of(entity);
        let positions = self.binding.positions_in(&self.store, layout);
        let values = self.merge(
            &self.store.layouts()[layout],
            Vec::new(),
            positions,
            attributes,
            fields.as_list().entries(),
        )?;
        self.store.add(entity, &values)
    }

    /// Replaces the attributes that `T` has. Those of a subtype stay as they are.
    pub fn set<T: Entity<Schema = S>>(&mut self, reference: Ref<T>, entity: &T) -> Result<(), Error> {
        let fields = self.encode(entity)?;
        let instance = self.instance(reference.id(), T::INDEX, T::NAME)?;
        let old = instance.values().entries().collect();
        let positions = self.binding.positions(instance);
        let values =
            self.merge(instance.layout(), old, positions, T::ATTRIBUTES, fields.as_list().entries())?;
        self.store.set_values(reference.id(), &values)
    }

    /// Changes an instance in place: [`Dataset::get`], `change`, and [`Dataset::set`].
    pub fn update<T: Entity<Schema = S>>(
        &mut self,
        reference: Ref<T>,
        change: impl FnOnce(&mut T),
    ) -> Result<(), Error> {
        let mut entity = self.get(reference)?;
        change(&mut entity);
        self.set(reference, &entity)
    }

    /// Removes an instance that no other refers to.
    pub fn remove(&mut self, instance: impl Into<Id>) -> Result<(), Error> {
        self.store.remove(instance.into())
    }

    /// A reference may come from another dataset, or outlive its instance.
    fn instance(&self, id: Id, entity: u32, name: &str) -> Result<Instance<'_>, Error> {
        let instance = self.store.existing(id)?;
        if !self.binding.is(instance.layout(), entity) {
            return Err(refusal(id, &format!("it is no {name} in this dataset")));
        }
        Ok(instance)
    }

    fn fields<'a>(&'a self, instance: Instance<'a>, attributes: &'static [u32]) -> Fields<'a> {
        let positions = Some(self.binding.positions(instance));
        Fields { decoder: self.decoder(), values: instance.values(), positions, attributes, taken: 0 }
    }

    /// A value per field. Reading them back shows whether the references are of this dataset.
    fn encode<T: Entity>(&mut self, entity: &T) -> Result<Values, Error> {
        let mut values = Values::new();
        entity.encode(&mut values);
        if let Some(fault) = values.fault() {
            return Err(Finding::new(FindingKind::BadValue, format!("{}: {fault}", T::NAME)).into());
        }
        let mut fields = Fields {
            decoder: self.decoder(),
            values: values.as_list(),
            positions: None,
            attributes: T::ATTRIBUTES,
            taken: 0,
        };
        T::decode(&mut fields).map_err(|mismatch| self.explain(&fields, mismatch, None))?;
        self.is_annotated |= values.has_annotations();
        Ok(values)
    }

    /// Puts each field at its position among `values`.
    fn merge<'a>(
        &self,
        layout: &Layout,
        mut values: Vec<Entry<'a>>,
        positions: &[Option<u32>],
        attributes: &[u32],
        fields: impl IntoIterator<Item = Entry<'a>>,
    ) -> Result<Values, Error> {
        let refuse = |what: String| {
            let message = format!("{} has no {what}", self.store.dictionary().schema());
            Err(Finding::new(FindingKind::BadValue, message).into())
        };
        if !layout.is_known() && values.is_empty() {
            return refuse(format!("entity {}", layout.name()));
        }
        let blanks = layout.slots().iter().skip(values.len());
        values.extend(blanks.map(|slot| if slot.is_derived { Entry::DERIVED } else { Entry::NULL }));
        for (&attribute, field) in attributes.iter().zip(fields) {
            let position = positions[attribute as usize].map(|position| position as usize);
            match position {
                Some(position) if !layout.slots()[position].is_derived => values[position] = field,
                // A field that has no explicit attribute loses nothing if it is empty or unchanged.
                Some(position) if values[position] == field => {}
                None | Some(_) if field.value() == Value::Null => {}
                _ => {
                    return refuse(format!(
                        "explicit attribute {}.{}",
                        layout.name(),
                        self.binding.generated.attribute_name(AttributeId(attribute))
                    ));
                }
            }
        }
        let mut merged = Values::new();
        values.into_iter().for_each(|entry| merged.push_entry(entry));
        Ok(merged)
    }

    #[cold]
    fn explain(&self, fields: &Fields, mismatch: Mismatch, instance: Option<Instance>) -> Error {
        let attribute =
            self.binding.generated.attribute_name(AttributeId(fields.attributes[fields.taken - 1]));
        let finding = Finding::new(FindingKind::BadValue, format!("{attribute} {}", mismatch.0));
        let Some(instance) = instance else { return finding.into() };
        let message = format!("{} {}: {}", instance.id(), instance.layout().name(), finding.message);
        Finding { message, ..finding }.on_line(instance.line().unwrap_or(0)).about(instance.id()).into()
    }
}

impl<S: Schema> Default for Dataset<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S> Clone for Dataset<S> {
    fn clone(&self) -> Self {
        Self { store: self.store.clone(), binding: self.binding.clone(), ..*self }
    }
}

impl<S> fmt::Debug for Dataset<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.store.fmt(f)
    }
}
