//! One record as a row with those that belong to it, both ways.

use tenon_base::{
    Losses,
    diagnostic::{Fate, Loss},
};
use tenon_model::{
    ClassifierId,
    data::{DataMapping, Member},
    tables::{Cells, Column, ColumnKind, Content, Dialect, Place, Slot, TableMapping},
};

use super::Cell;
use crate::{
    geometry::Projector,
    records::{Datum, Habits, Item, Object, Qualifier},
};

/// A row, with the rows of related tables that belong to it.
pub(super) struct Nest {
    /// The position of its table.
    pub table: usize,
    pub cells: Vec<Cell>,
    pub related: Vec<Nest>,
}

/// Hears of a column of a row whose content cannot be read, and why.
pub(super) type Complain<'c> = &'c mut dyn FnMut(&Column, &str);

pub(super) struct RowMapper<'m> {
    pub data: &'m DataMapping<'m>,
    pub habits: &'m Habits<'m>,
    pub mapping: &'m TableMapping,
    pub dialect: Dialect,
    pub projector: &'m Projector,
}

fn qualifier_columns(cells: &Cells) -> impl Iterator<Item = (Qualifier, usize)> {
    Qualifier::ALL
        .into_iter()
        .zip([cells.unit, cells.code_space, cells.nil_reason])
        .filter_map(|(which, column)| Some((which, column?)))
}

impl RowMapper<'_> {
    fn blank(&self, table: usize) -> Nest {
        Nest { table, cells: vec![Cell::Null; self.mapping.tables[table].columns.len()], related: Vec::new() }
    }

    fn instances(&self, table: usize) -> (ClassifierId, &[Slot]) {
        let Content::Instance(class, slots) = &self.mapping.contents[table] else {
            unreachable!("a record is in the table of a class")
        };
        (*class, slots)
    }

    fn values(&self, table: usize) -> &Cells {
        let Content::Value(cells) = &self.mapping.contents[table] else {
            unreachable!("a related table has values")
        };
        cells
    }

    /// Gives the rows of a record.
    pub fn show(&self, record: &Object, losses: &mut Losses) -> Nest {
        let mut nest =
            self.blank(self.mapping.table_of(record.class).expect("each class of the data has a table"));
        nest.cells[0] = record.id.clone().map_or(Cell::Null, Cell::Text);
        self.show_members(record, self.instances(nest.table).1, &mut nest, losses);
        nest
    }

    fn show_members(&self, object: &Object, slots: &[Slot], nest: &mut Nest, losses: &mut Losses) {
        let members = self.data.members(object.class);
        for slot in slots {
            for item in &object.values[slot.member] {
                match slot.place {
                    Place::Here(ref cells) => {
                        self.show_item(&members[slot.member], item, cells, nest, losses)
                    }
                    Place::Related(table) => {
                        let mut related = self.blank(table);
                        self.show_item(&members[slot.member], item, self.values(table), &mut related, losses);
                        nest.related.push(related);
                    }
                }
            }
        }
    }

    fn show_item(&self, member: &Member, item: &Item, cells: &Cells, nest: &mut Nest, losses: &mut Losses) {
        for (which, column) in qualifier_columns(cells) {
            let text = item.qualifier(which).and_then(|text| self.text(&ColumnKind::Text, text.into()));
            nest.cells[column] = text.unwrap_or_default();
        }
        let shown = match (&item.datum, &cells.nested, cells.link) {
            (Datum::Nil, ..) => return,
            (Datum::Object(inner), Some((_, slots)), _) => {
                return self.show_members(inner, slots, nest, losses);
            }
            (Datum::Link(address), _, Some(column)) => Some((column, Cell::Text(address.clone()))),
            (datum, ..) => cells.value.and_then(|column| {
                Some((
                    column,
                    self.cell(member, &self.mapping.tables[nest.table].columns[column].kind, datum, losses)?,
                ))
            }),
        };
        if let Some((column, cell)) = shown {
            nest.cells[column] = cell;
        } else {
            let loss = Loss::new(Fate::LeftOut, "value", "its column has no form for it, so it is not shown");
            losses
                .add(loss.such_as(format!("`{}` of {}", member.name, self.mapping.tables[nest.table].name)));
        }
    }

    /// Gives the record that some rows show.
    pub fn parse(&self, nest: &Nest, complain: Complain) -> Object {
        let (class, slots) = self.instances(nest.table);
        let mut record = self.parse_members(class, slots, nest, complain);
        record.id = if let Cell::Text(id) = &nest.cells[0] { Some(id.clone()) } else { None };
        record.void_what_is_missing(self.data);
        record
    }

    fn parse_members(&self, class: ClassifierId, slots: &[Slot], nest: &Nest, complain: Complain) -> Object {
        let mut object = Object::new(self.data, class);
        for slot in slots {
            let (member, items) = (&self.data.members(class)[slot.member], &mut object.values[slot.member]);
            match slot.place {
                Place::Here(ref cells) => items.extend(self.parse_item(member, cells, nest, complain)),
                Place::Related(table) => {
                    for related in nest.related.iter().filter(|related| related.table == table) {
                        items.push(
                            self.parse_item(member, self.values(table), related, complain)
                                .unwrap_or_default(),
                        );
                    }
                }
            }
        }
        object
    }

    /// Gives None where all the columns of a value are empty.
    fn parse_item(&self, member: &Member, cells: &Cells, nest: &Nest, complain: Complain) -> Option<Item> {
        let columns = &self.mapping.tables[nest.table].columns;
        let text = |column: usize| {
            if let Cell::Text(text) = &nest.cells[column] { Some(text.as_str()) } else { None }
        };
        let mut data = Vec::new();
        if let Some(column) = cells.value {
            match self.datum(member, &nest.cells[column]) {
                Ok(Datum::Nil) => {}
                Ok(datum) => data.push((column, datum)),
                Err(reason) => complain(&columns[column], reason),
            }
        }
        data.extend(cells.link.and_then(|column| Some((column, Datum::Link(text(column)?.into())))));
        let inner =
            cells.nested.as_ref().map(|(class, slots)| self.parse_members(*class, slots, nest, complain));
        let mut data = data.into_iter();
        let datum = match inner.filter(|inner| inner.values.iter().any(|items| !items.is_empty())) {
            Some(mut inner) => {
                inner.void_what_is_missing(self.data);
                Datum::Object(Box::new(inner))
            }
            None => data.next().map(|(_, datum)| datum).unwrap_or_default(),
        };
        data.for_each(|(column, _)| {
            complain(&columns[column], "another column has a value for the same property")
        });
        let mut item = Item::from(datum);
        // A reason for having no value is outdated once there is one.
        for (which, column) in qualifier_columns(cells) {
            if (which == Qualifier::NilReason) == (item.datum == Datum::Nil) {
                item = item.with(which, text(column));
            }
        }
        (item != Item::default()).then_some(item)
    }
}
