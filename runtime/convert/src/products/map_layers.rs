//! The view of products as a GeoPackage, GeoJSON or JSON-FG. A map shows each by its footprint.

use std::io::{self, Write};

use serde_json::Value as Json;
use tenon_base::{Error, Losses};
use tenon_formats::{
    geometry::wkb,
    geopackage::Package,
    gml::ID_PREFIX,
    json::{self, JsonEncoding, SimpleFeature},
    tables::{Cell, Row},
};
use tenon_geometry::{Plan, Point, Polygon};
use tenon_model::tables::{Column, ColumnKind, GeometryColumn, Heights, PARENT, Table};
use tenon_scene::{Footprints, Georeference, Overrides, PropertyValue, Roles, Scene, Shapes};
use tenon_step::{Geometry, Id, Shape, ShapeKind};

use super::layers::{self, FieldType, Layer, Product};
use crate::{
    Stage,
    citygml::to_ifc::Use,
    format::{Writer, Written},
    options::Options,
    output::Output,
};

pub(crate) struct MapWriter {
    overrides: Overrides,
    /// It is None for a GeoPackage.
    encoding: Option<JsonEncoding>,
}

impl MapWriter {
    pub fn new(options: &Options, encoding: Option<JsonEncoding>) -> Self {
        Self { overrides: options.take_overrides(), encoding }
    }
}

impl Writer for MapWriter {
    fn overrides(&self) -> Overrides {
        self.overrides
    }

    fn use_of_city(&self) -> Use {
        Use::Layers
    }

    fn write(&self, scene: &Scene, output: &mut Output) -> Result<Written, Error> {
        let georeference = scene.georeference()?;
        let shapes = scene.shapes(&output.progress(Stage::Meshing));
        let footprints = Footprints::of(scene, &Roles::load(None)?, shapes);
        let layers =
            layers::of(scene, scene.products().filter(|id| footprints.plans.contains_key(id)).collect());
        let view = MapView { scene, georeference, shapes, footprints, layers };
        let losses = output.add(output.path, |out| match self.encoding {
            Some(encoding) => json::write_simple(encoding, view.epsg(), view.features(encoding), out),
            None => view.write_package(out).map(|()| Losses::new()),
        })?;
        let mut written = super::account(scene, view.layers);
        written.losses.merge(losses);
        Ok(written)
    }
}

struct MapView<'a> {
    scene: &'a Scene,
    georeference: &'a Georeference,
    shapes: &'a Shapes,
    footprints: Footprints,
    layers: Vec<Layer>,
}

fn line(points: impl Iterator<Item = Point>) -> Shape {
    Shape::of_positions(ShapeKind::LineString, points.map(|point| point.to_array()).collect())
}

fn areas<'p>(polygons: impl Iterator<Item = &'p Polygon>) -> Shape {
    // Simple features repeat the first point of a ring.
    let rings = |polygon: &Polygon| {
        polygon.rings.iter().map(|ring| line(ring.iter().chain(ring.first()).copied())).collect()
    };
    Shape::of_parts(
        ShapeKind::MultiPolygon,
        polygons.map(|polygon| Shape::of_parts(ShapeKind::Polygon, rings(polygon))).collect(),
    )
}

fn lines(all: &[Vec<Point>]) -> Shape {
    Shape::of_parts(
        ShapeKind::MultiLineString,
        all.iter().map(|points| line(points.iter().copied())).collect(),
    )
}

fn points(all: &[Point]) -> Shape {
    let point = |point: &Point| Shape::of_positions(ShapeKind::Point, vec![point.to_array()]);
    Shape::of_parts(ShapeKind::MultiPoint, all.iter().map(point).collect())
}

impl MapView<'_> {
    fn epsg(&self) -> Option<u16> {
        self.georeference.crs().map(|crs| crs.code())
    }

    fn on_map(&self, product: Id, shape: &Shape, heights: Heights) -> Option<Geometry> {
        let shape = shape.moved(&mut |position| Some(self.georeference.to_map(position.into())?.to_array()));
        if shape.is_none() && heights == Heights::None {
            self.scene.note_off_the_map(product);
        }
        Some(Geometry { shape: shape?, has_heights: heights == Heights::All, epsg: self.epsg() })
    }

    fn footprint(&self, product: Id) -> Option<Geometry> {
        let shape = match &self.footprints.plans[&product] {
            Plan::Areas(all) => areas(all.iter()),
            Plan::Lines(all) => lines(all),
            Plan::Points(all) => points(all),
        };
        self.on_map(product, &shape, Heights::None)
    }

    fn body(&self, product: Id) -> Option<Geometry> {
        let shape = match self.shapes.get(product)? {
            tenon_geometry::Shape::Points(all) => points(all),
            tenon_geometry::Shape::Curves(all) => lines(all),
            bodies @ tenon_geometry::Shape::Bodies(_) => areas(bodies.polygons()),
        };
        self.on_map(product, &shape, Heights::All)
    }

    fn features(&self, encoding: JsonEncoding) -> impl Iterator<Item = SimpleFeature> {
        let feature = move |layer: &Layer, product: &Product| {
            let property = |(place, value): &(usize, PropertyValue)| {
                let value = match cell(layer.fields[*place].kind, value) {
                    Cell::Boolean(truth) => Json::from(truth),
                    Cell::Integer(integer) => integer.into(),
                    Cell::Real(real) => real.into(),
                    _ => value.to_string().into(),
                };
                (layer.fields[*place].name.clone(), value)
            };
            SimpleFeature {
                class: layer.name.clone(),
                id: format!("{ID_PREFIX}{}", product.id.0),
                properties: product.values.iter().map(property).collect(),
                place: if encoding == JsonEncoding::JsonFg { self.body(product.id) } else { None },
                outline: self.footprint(product.id),
            }
        };
        self.layers
            .iter()
            .flat_map(move |layer| layer.products.iter().map(move |product| feature(layer, product)))
    }

    /// Each class has a layer of footprints with the properties, and a related one with the shapes in space.
    fn write_package(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut tables = Vec::new();
        let mut rows = Vec::new();
        for layer in &self.layers {
            let footprints: Vec<_> =
                layer.products.iter().map(|product| self.footprint(product.id)).collect();
            let bodies: Vec<_> = layer.products.iter().map(|product| self.body(product.id)).collect();
            let mut columns = vec![self.column("footprint", &footprints, Heights::None)];
            columns.extend(layer.fields.iter().map(|field| Column {
                name: field.name.clone(),
                kind: column_kind(field.kind),
                notes: String::new(),
            }));
            tables.push(Table { name: layer.name.clone(), columns, ..Table::default() });
            rows.push(Vec::from_iter(
                layer
                    .products
                    .iter()
                    .zip(footprints)
                    .map(|(product, footprint)| row(layer, product, footprint)),
            ));
            if bodies.iter().any(Option::is_some) {
                let owner = Column { name: PARENT.into(), kind: ColumnKind::Parent, notes: String::new() };
                let columns = vec![owner, self.column("geometry", &bodies, Heights::All)];
                tables.push(Table {
                    name: format!("{}_3d", layer.name),
                    parent: Some(layer.name.clone()),
                    columns,
                    ..Table::default()
                });
                let of_body = |(product, body): (&Product, Option<Geometry>)| {
                    let number = product.id.0 as i64;
                    Some(Row { number, cells: vec![Cell::Integer(number), Cell::Geometry(Box::new(body?))] })
                };
                rows.push(layer.products.iter().zip(bodies).filter_map(of_body).collect());
            }
        }
        let mut package = Package::new(&tables)?;
        for (table, rows) in rows.into_iter().enumerate() {
            rows.iter().try_for_each(|row| package.add(table, row))?;
        }
        package.finish(out)
    }

    fn column(&self, name: &str, geometries: &[Option<Geometry>], heights: Heights) -> Column {
        let names = geometries.iter().flatten().map(|geometry| wkb::type_name(geometry.shape.kind));
        let type_name =
            names.reduce(|one, other| if one == other { one } else { "GEOMETRY" }).unwrap_or("GEOMETRY");
        Column {
            name: name.into(),
            kind: ColumnKind::Geometry(GeometryColumn { type_name, epsg: self.epsg(), heights }),
            notes: String::new(),
        }
    }
}

/// The number of a row is that of its instance.
fn row(layer: &Layer, product: &Product, footprint: Option<Geometry>) -> Row {
    let mut cells = vec![Cell::Null; 1 + layer.fields.len()];
    cells[0] = footprint.map_or(Cell::Null, |footprint| Cell::Geometry(Box::new(footprint)));
    for (place, value) in &product.values {
        cells[1 + place] = cell(layer.fields[*place].kind, value);
    }
    Row { number: product.id.0 as i64, cells }
}

fn column_kind(field: FieldType) -> ColumnKind {
    match field {
        FieldType::Boolean => ColumnKind::Boolean,
        FieldType::Long => ColumnKind::Integer,
        FieldType::Double => ColumnKind::Real,
        FieldType::String => ColumnKind::Text,
    }
}

fn cell(field: FieldType, value: &PropertyValue) -> Cell {
    match (field, value) {
        (FieldType::Boolean, &PropertyValue::Boolean(truth)) => Cell::Boolean(truth),
        (FieldType::Long, &PropertyValue::Integer(integer)) => Cell::Integer(integer),
        (FieldType::Double, &PropertyValue::Integer(integer)) => Cell::Real(integer as f64),
        (FieldType::Double, &PropertyValue::Real(real)) => Cell::Real(real),
        _ => Cell::Text(value.to_string()),
    }
}
