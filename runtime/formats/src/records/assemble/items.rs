//! From the items of a member to its value in a store.

use serde_json::Value as Json;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_geometry::Crs;
use tenon_model::data::{GeometryType, Member, Origin, ValueKind};
use tenon_step::{Annotations, Geometry, ShapeKind, Value, Values};

use super::Assembler;
use crate::{
    geometry::{self, GmlBuilder, System},
    gml::{
        names::{NIL, annotation, is_id},
        plan::{Field, Leaf},
    },
    records::{
        Damaged, Datum, Hidden, Item, Qualifier, claims,
        habits::Linking,
        key, markup,
        scalars::{self, Form},
        tree,
    },
};

/// Whether an item has given a value.
#[derive(PartialEq)]
enum Outcome {
    Added,
    /// It stood for an object that is gone.
    Gone,
    /// It is no value of its member.
    Misfit,
}

impl Assembler<'_> {
    /// Adds the one value of a field, unless nothing is left of its items. It gives how many are left.
    pub(super) fn values(
        &mut self,
        member: &Member,
        field: &Field,
        mut items: Vec<Item>,
        out: &mut Values,
    ) -> Result<usize, Damaged> {
        if items.is_empty() {
            return Ok(0);
        }
        field.levels.iter().for_each(|level| self.note_namespace(level.name.namespace()));
        if let Some(whole) = items[0].hidden.shift_remove(key::WHOLE) {
            return self.push_tree(whole, out).map(|()| 1);
        }
        if !member.is_many && items.len() > 1 {
            self.notes.lose(
                "value",
                "its property has only one",
                format!("a second `{}` of {}", member.name, self.place),
            );
            items.truncate(1);
        }
        let mut held = Vec::new();
        for item in items {
            let start = out.as_list().len();
            let outcome = self.item(member, field, item, out)?;
            if outcome == Outcome::Misfit {
                self.notes.lose(
                    "value",
                    "it does not fit its property",
                    format!("`{}` of {}", member.name, self.place),
                );
            }
            while out.as_list().len() > start {
                let value = out.take();
                held.extend((outcome == Outcome::Added).then_some(value));
            }
        }
        match held[..] {
            [] => {}
            [only] if !member.is_many => out.put(only),
            _ => out.push_list(|list| held.iter().for_each(|&value| list.put(value))),
        }
        Ok(held.len())
    }

    fn item(
        &mut self,
        member: &Member,
        field: &Field,
        mut item: Item,
        out: &mut Values,
    ) -> Result<Outcome, Damaged> {
        let linking = claims::linking(&self.habits, member, &item);
        let mut hidden = std::mem::take(&mut item.hidden);
        for which in Qualifier::ALL {
            let stated =
                item.qualifier(which).map(Json::from).or_else(|| hidden.shift_remove(which.attribute()));
            let usual = || self.habits.usual(which, member, &item.datum).map(Json::from);
            hidden.extend(stated.or_else(usual).map(|text| (which.attribute().into(), text)));
        }
        let is_nil = item.datum == Datum::Nil;
        let outcome = match hidden.shift_remove(key::EXACT) {
            Some(exact) => self.tree(exact, out)?,
            None => self.datum(member, field, item.datum, linking, &mut hidden, out)?,
        };
        if outcome != Outcome::Added || self.plan.is_numbered() {
            return Ok(outcome);
        }
        let mut annotations = self.decoder.attributes(&hidden)?;
        for hint in [annotation::SPELLING, annotation::MEMBER] {
            annotations.extend(hidden.get(hint).and_then(Json::as_str).map(|text| (hint.to_owned(), text)));
        }
        if is_nil && hidden.get(key::NIL).and_then(Json::as_bool).unwrap_or(member.is_nillable) {
            annotations.push((NIL.into(), "true"));
        }
        if is_nil || !annotations.is_empty() {
            out.annotate(tree::pairs(&annotations));
        }
        Ok(Outcome::Added)
    }

    fn tree(&mut self, mut tree: Json, out: &mut Values) -> Result<Outcome, Damaged> {
        if !self.prune(&mut tree) {
            return Ok(Outcome::Gone);
        }
        self.push_pruned(&tree, out).map(|()| Outcome::Added)
    }

    fn datum(
        &mut self,
        member: &Member,
        field: &Field,
        datum: Datum,
        linking: Linking,
        hidden: &mut Hidden,
        out: &mut Values,
    ) -> Result<Outcome, Damaged> {
        match datum {
            Datum::Object(object) => {
                let number = self.ids.next_number();
                self.object(*object, number)?;
                if self.plan.is_numbered() {
                    out.push(Value::Reference(number))
                } else {
                    out.push_inline(number)
                }
            }
            Datum::Reference(id) if !self.plan.is_numbered() => {
                return Ok(self.reference(member, &id, linking, hidden, out));
            }
            Datum::Geometry(geometry) => {
                let ValueKind::Geometry(declared) = member.kind else { return Ok(Outcome::Misfit) };
                let Some(tree) = self.geometry(member, declared, *geometry, hidden)? else {
                    return Ok(Outcome::Misfit);
                };
                return self.tree(tree, out);
            }
            Datum::Text(address) if hidden.contains_key(key::LINK) => out.push(Value::Link(&address)),
            simple => return self.simple(member, field, &simple, hidden, out),
        }
        Ok(Outcome::Added)
    }

    fn simple(
        &mut self,
        member: &Member,
        field: &Field,
        datum: &Datum,
        hidden: &mut Hidden,
        out: &mut Values,
    ) -> Result<Outcome, Damaged> {
        let text = if matches!(datum, Datum::Link(_)) { None } else { datum.text() };
        if let (Some(text), Leaf::Open, false) = (&text, &field.leaf, self.plan.is_numbered()) {
            let filled = hidden.get(key::FORM).and_then(|form| markup::fill(form, member.kind, text));
            let gml = self.plan.gml;
            match filled.or_else(|| markup::time(gml, member.kind, text, || self.ids.fresh("time"))) {
                Some(tree) => return self.tree(tree, out),
                None if hidden.contains_key(key::FORM) => return Ok(Outcome::Misfit),
                None if field.takes_address
                    && member.kind == ValueKind::Markup
                    && text.contains([':', '#']) =>
                {
                    out.push(Value::Link(text));
                    return Ok(Outcome::Added);
                }
                None => {}
            }
        }
        // A whole number needs no `.0`, and seldom has had one.
        if let (Datum::Real(real), Some(text)) = (datum, text)
            && real.fract() == 0.0
            && real.abs() < 1e15
        {
            hidden.entry(key::SPELLING).or_insert(text.into());
        }
        let target = |id: &str, out: &mut Values| {
            out.push(
                self.ids.number_of(id, &self.claims).map_or(Value::Link(&format!("#{id}")), Value::Reference),
            );
        };
        let is_added = scalars::push(self.plan, &Form::of(field, member), datum, &target, out).is_some();
        Ok(if is_added { Outcome::Added } else { Outcome::Misfit })
    }

    fn reference(
        &mut self,
        member: &Member,
        id: &str,
        linking: Linking,
        hidden: &mut Hidden,
        out: &mut Values,
    ) -> Outcome {
        let position = self.ids.positions.get(id).copied();
        let has_no_id = position.is_some_and(|at| !self.ids.is_named[at]);
        if (linking == Linking::Inline || (has_no_id && member.may_hold))
            && let Some(number) = self.take_place(id)
        {
            out.push_inline(number);
            return Outcome::Added;
        }
        let number = self.ids.number_of(id, &self.claims);
        if number.is_none() && linking == Linking::Inline && !self.ids.has(id) {
            let reason = "the object that stood in it has been deleted";
            self.notes.losses.add(
                Loss::new(Fate::LeftOut, "property", reason)
                    .such_as(format!("`{}` of {}", member.name, self.place)),
            );
            return Outcome::Gone;
        }
        let id = position.map_or(id, |at| &self.ids.texts[at]);
        if linking == Linking::Bare {
            hidden.entry(key::SPELLING).or_insert(id.into());
        }
        if number.is_none() && (position.is_some() || !self.ids.has(id)) {
            self.dangling.push(id.into());
        }
        out.push(number.map_or(Value::Link(&format!("#{id}")), Value::Reference));
        Outcome::Added
    }

    /// Gives the children that an object has as a subtype of a geometry, and gives it the attributes of that.
    pub(super) fn own_shape(
        &mut self,
        member: &Member,
        items: Vec<Item>,
        of_object: &mut Hidden,
    ) -> Result<Option<Vec<Json>>, Damaged> {
        let Some(Item { datum: Datum::Geometry(geometry), mut hidden, .. }) = items.into_iter().next() else {
            return Ok(None);
        };
        let ValueKind::Geometry(declared) = member.kind else { return Ok(None) };
        let tree = match hidden.shift_remove(key::EXACT) {
            Some(exact) => Some(exact),
            None => self.geometry(member, declared, *geometry, &hidden)?,
        };
        let Some(tree) = tree else { return Ok(None) };
        if let Some(name) = tree[1].get(Annotations::SYSTEM) {
            of_object.insert(Annotations::SYSTEM.into(), name.clone());
        }
        Ok(Some(tree::content(&tree).to_vec()))
    }

    /// Gives the tree of a geometry: the one that it had if that takes its coordinates, and else the usual one.
    fn geometry(
        &mut self,
        member: &Member,
        declared: GeometryType,
        geometry: Geometry,
        hidden: &Hidden,
    ) -> Result<Option<Json>, Damaged> {
        if !geometry::is_well_formed(&geometry.shape) {
            return Ok(None);
        }
        let own = self.own_system(hidden);
        let (mut geometry, system) = self.in_system(geometry, &own);
        let form = hidden.get(key::FORM);
        // A format without solids has shown the faces of one, and a property of any geometry does not say so.
        let declared = match (declared, form.and_then(tree::local), geometry.shape.kind) {
            (GeometryType::Any, Some("Solid"), ShapeKind::MultiPolygon) => GeometryType::Solid,
            (GeometryType::Any, Some("MultiSolid" | "CompositeSolid"), ShapeKind::MultiPolygon) => {
                GeometryType::MultiSolid
            }
            _ => declared,
        };
        geometry.shape = geometry::conformed(geometry.shape, declared);
        if system.name == own.name
            && let Some(filled) = form.and_then(|form| filled(form, &system.all_numbers(&geometry)))
            && self.is_tree_of(&filled, &geometry, declared, &system)?
        {
            return Ok(Some(filled));
        }
        let mut new_id = || self.ids.fresh("geometry");
        let mut builder = GmlBuilder {
            gml: self.plan.gml,
            system: &system,
            has_heights: geometry.has_heights,
            new_id: &mut new_id,
        };
        let mut tree = match member.origin {
            Origin::Shape => builder.in_pieces(&geometry.shape),
            _ => builder.geometry(&geometry.shape, declared),
        };
        // Others may link to the geometry, so it keeps its id.
        let stated = form
            .and_then(|form| form[1].as_object())
            .map(|stated| self.decoder.attributes(stated))
            .transpose()?;
        for (name, id) in stated.into_iter().flatten().filter(|(name, _)| is_id(name)) {
            tree[1][name] = id.into();
        }
        if let Some(name) = system.name {
            tree[1][Annotations::SYSTEM] = name.into();
        }
        Ok(Some(tree))
    }

    fn own_system(&self, hidden: &Hidden) -> System {
        let position = hidden.get(key::SYSTEM).and_then(Json::as_u64).unwrap_or(0);
        self.systems.get(position as usize).cloned().unwrap_or_default()
    }

    /// Takes a geometry that has been edited in another system to that of its document, which its boxes are in.
    pub(super) fn take_to_own_system(&mut self, item: &mut Item) {
        if let Datum::Geometry(geometry) = &mut item.datum
            && !item.hidden.contains_key(key::EXACT)
            && let Some((epsg, wanted)) = geometry.epsg.zip(self.own_system(&item.hidden).epsg)
            && epsg != wanted
            && !Crs::of(wanted).is_same_map(Crs::of(epsg))
            && let Some(moved) = self.projector.take(geometry, wanted, &mut self.notes.losses)
        {
            **geometry = moved;
        }
    }

    /// Gives a geometry in the system of its document, or else with the one that it is in.
    fn in_system(&mut self, geometry: Geometry, own: &System) -> (Geometry, System) {
        let Some(epsg) = geometry.epsg else { return (geometry, own.clone()) };
        match own.epsg {
            Some(wanted) if Crs::of(wanted).is_same_map(Crs::of(epsg)) => (geometry, own.clone()),
            Some(wanted)
                if let Some(moved) = self.projector.take(&geometry, wanted, &mut self.notes.losses) =>
            {
                (moved, own.clone())
            }
            _ => (geometry, System::of_code(epsg)),
        }
    }

    fn is_tree_of(
        &mut self,
        tree: &Json,
        geometry: &Geometry,
        declared: GeometryType,
        system: &System,
    ) -> Result<bool, Damaged> {
        let mut values = Values::new();
        self.push_pruned(tree, &mut values)?;
        let Some(Value::Node(node)) = values.as_list().get(0) else { return Ok(false) };
        let read = geometry::of_node(node, system, &|_| None);
        Ok(read.is_some_and(|read| {
            read.has_heights == geometry.has_heights
                && geometry::conformed(read.shape, declared) == geometry.shape
        }))
    }
}

/// Puts coordinates into the holes of a tree, unless their numbers differ.
fn filled(form: &Json, mut numbers: &[f64]) -> Option<Json> {
    fn fill(form: &mut Json, numbers: &mut &[f64]) -> Option<()> {
        let Json::Array(parts) = form else { return Some(()) };
        match parts.get(2).and_then(|hole| hole.get(tree::NUMBERS)?.as_u64()) {
            Some(count) => {
                _ = parts
                    .splice(2.., numbers.split_off(..count as usize)?.iter().map(|&number| number.into()))
            }
            None => parts.iter_mut().try_for_each(|part| fill(part, numbers))?,
        }
        Some(())
    }
    let mut filled = form.clone();
    fill(&mut filled, &mut numbers)?;
    numbers.is_empty().then_some(filled)
}
