//! One value as the content of one column, both ways.

use tenon_base::{
    Losses,
    diagnostic::{Fate, Loss},
};
use tenon_model::{
    data::{GeometryType, Member, ValueKind},
    tables::{ColumnKind, Dialect, GeometryColumn},
};
use tenon_step::{DateTime, Geometry};

use super::{Cell, rows::RowMapper};
use crate::{
    geometry::{self, wkb},
    records::{Datum, Object, plain, times},
};

/// Gives the geometry that a value is, or that it holds as a union of geometries.
pub(super) fn shown_geometry(datum: &Datum) -> Option<&Geometry> {
    let geometry = match datum {
        Datum::Object(union) => union.values.iter().flatten().find_map(|item| item.datum.as_geometry()),
        other => other.as_geometry(),
    };
    geometry.filter(|geometry| geometry.shape.start().is_some() && geometry::is_well_formed(&geometry.shape))
}

impl RowMapper<'_> {
    /// Gives the cell for a value, unless its column cannot show it.
    pub(super) fn cell(
        &self,
        member: &Member,
        column: &ColumnKind,
        datum: &Datum,
        losses: &mut Losses,
    ) -> Option<Cell> {
        Some(match (column, datum) {
            (&ColumnKind::Geometry(column), _) => {
                Cell::Geometry(Box::new(self.geometry(column, shown_geometry(datum)?, losses)?))
            }
            (ColumnKind::Integer, &Datum::Integer(integer)) => Cell::Integer(integer),
            (ColumnKind::Real, &Datum::Integer(integer)) => Cell::Real(integer as f64),
            // SQLite has no negative zero.
            (ColumnKind::Real, &Datum::Real(real)) => Cell::Real(if real == 0.0 { 0.0 } else { real }),
            (ColumnKind::Boolean, &Datum::Boolean(truth)) => Cell::Boolean(truth),
            (ColumnKind::Date, Datum::Text(text)) => Cell::Text(times::day(text)?),
            (ColumnKind::Timestamp, Datum::Text(text)) => {
                let time: DateTime = text.parse().ok()?;
                if time.offset.is_none() {
                    losses.add(times::guess_of_zone());
                }
                Cell::Text(times::in_utc(time)?)
            }
            (ColumnKind::Text | ColumnKind::Listed(_) | ColumnKind::Reference(_), _) => {
                let text = match (member.kind, datum) {
                    (ValueKind::Structure, _) => plain::write(datum)?.to_string(),
                    (ValueKind::LinkedCode(_), Datum::Link(address)) => {
                        self.habits.code_name(member, address).into()
                    }
                    _ => datum.text()?,
                };
                self.text(column, text)?
            }
            _ => return None,
        })
    }

    /// PostgreSQL refuses a null character, and a value that its enumeration lacks.
    pub(super) fn text(&self, column: &ColumnKind, text: String) -> Option<Cell> {
        let is_unlisted = matches!(column, ColumnKind::Listed(codes) if codes.is_closed && codes.values.iter().all(|(value, _)| *value != text));
        let is_refused = self.dialect == Dialect::Postgres && is_unlisted;
        (!is_refused && !text.contains('\0')).then_some(Cell::Text(text))
    }

    fn geometry(&self, column: GeometryColumn, geometry: &Geometry, losses: &mut Losses) -> Option<Geometry> {
        let mut geometry = match column.epsg {
            Some(epsg) if geometry.epsg != column.epsg => {
                let reason = "its layer has another system, so it is shown in that one";
                self.projector
                    .moved(geometry, epsg)
                    .inspect(|_| losses.add(Loss::new(Fate::LeftOut, "reference system", reason)))?
            }
            _ => geometry.clone(),
        };
        geometry.shape = geometry.shape.without_solids();
        if let Some(kind) = wkb::kind_named(column.type_name) {
            geometry.shape = geometry::promoted(geometry.shape, kind);
        }
        Some(geometry)
    }

    /// Gives the value that a cell has, or says why it is none.
    pub(super) fn datum(&self, member: &Member, cell: &Cell) -> Result<Datum, &'static str> {
        Ok(match (cell, member.kind) {
            (Cell::Null, _) => Datum::Nil,
            (Cell::Unreadable(reason), _) => return Err(reason),
            (Cell::Geometry(geometry), ValueKind::Geometry(declared)) => {
                as_declared(geometry, declared).into()
            }
            (Cell::Geometry(geometry), ValueKind::Object(Some(union))) => {
                let option = |(position, option): (usize, &Member)| {
                    let ValueKind::Geometry(declared) = option.kind else { return None };
                    Some((position, as_declared(geometry, declared)))
                        .filter(|(_, chosen)| geometry::takes(declared, &chosen.shape))
                };
                let options = self.data.members(union).iter().enumerate().filter_map(option);
                // A polygon is a surface before it is a multi-surface with one part.
                let chosen = options.min_by_key(|(_, chosen)| chosen.shape.kind as usize);
                let (position, chosen) = chosen.ok_or("its property takes no geometry of this type")?;
                let mut object = Object::new(self.data, union);
                object.values[position].push(Datum::from(chosen).into());
                Datum::Object(Box::new(object))
            }
            (Cell::Geometry(_), _) => return Err("its property takes no geometry"),
            (&Cell::Integer(integer), _) => Datum::Integer(integer),
            (&Cell::Real(real), _) if real.is_finite() => Datum::Real(real),
            (&Cell::Real(real), _) => Datum::Text(
                if real.is_nan() {
                    "NaN"
                } else if real > 0.0 {
                    "INF"
                } else {
                    "-INF"
                }
                .into(),
            ),
            (&Cell::Boolean(truth), _) => Datum::Boolean(truth),
            (Cell::Text(text), ValueKind::Object(_)) if text.contains([':', '/', '#']) => {
                Datum::of_address(text)
            }
            (Cell::Text(id), ValueKind::Object(_)) => Datum::Reference(id.clone()),
            (Cell::Text(name), ValueKind::LinkedCode(_)) => {
                Datum::Link(self.habits.code_address(member, name))
            }
            (Cell::Text(text), ValueKind::Timestamp) => Datum::Text(times::shortest(text)),
            (Cell::Text(text), ValueKind::Logical) if let Ok(truth) = text.parse() => Datum::Boolean(truth),
            (Cell::Text(text), ValueKind::Structure) => serde_json::from_str(text)
                .ok()
                .as_ref()
                .and_then(plain::read)
                .ok_or("it is not the JSON of a list or a select")?,
            (Cell::Text(text), _) => Datum::Text(text.clone()),
        })
    }
}

fn as_declared(geometry: &Geometry, declared: GeometryType) -> Geometry {
    Geometry { shape: geometry::conformed(geometry::demoted(geometry.shape.clone()), declared), ..*geometry }
}
