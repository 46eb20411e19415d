//! The rows of `tenon.product`: the role, the storey and the geometry of each product.

use postgres::Transaction;
use tenon_base::{
    Error,
    diagnostic::{Fate, Loss},
};
use tenon_convert::citygml::{CityBuilding, CityMapping};
use tenon_geometry::{Crs, Footprint, Shape};
use tenon_ifc::common::{IfcElement, IfcPhysicalQuantity, IfcProperty, IfcRoot, IfcTypeObject, reference};
use tenon_scene::{Footprints, Roles, Scene, Shapes};
use tenon_step::Id;

use crate::{
    buildings,
    copy::{self, Rows},
    ewkb,
    failure::Failure,
    map::Map,
    sources::Sources,
    tables::Tables,
};

/// When the geometry of the features is made.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Meshing {
    Now,
    OnRefresh,
}

/// In SQL, 2000 millimetres would pass for 2000 of the project's metres.
fn note_own_units(scene: &Scene) {
    let of_properties =
        scene.all::<IfcProperty>().filter_map(|id| Some((id, scene.get::<IfcProperty>(id)?.unit)));
    let of_quantities = scene
        .all::<IfcPhysicalQuantity>()
        .filter_map(|id| Some((id, scene.get::<IfcPhysicalQuantity>(id)?.unit)));
    for (id, unit) in of_properties.chain(of_quantities) {
        if reference(&unit).is_some_and(|unit| !scene.units().is_of_project(unit)) {
            let reason = "a property is a bare number, and this one is not in the project's unit";
            scene.note(id, Loss::new(Fate::LeftOut, "property unit", reason));
        }
    }
}

pub(crate) struct FeatureRows<'a> {
    scene: &'a Scene,
    roles: Roles,
    /// None if they are left for later.
    shapes: Option<&'a Shapes>,
    footprints: Footprints,
    buildings: Vec<CityBuilding>,
}

impl<'a> FeatureRows<'a> {
    /// Does the slow work, so that a transaction need not wait for it.
    pub fn of(scene: &'a Scene, meshing: Meshing) -> Result<Self, Error> {
        scene.georeference()?;
        note_own_units(scene);
        let roles = Roles::load(None)?;
        let mut rows =
            Self { scene, roles, shapes: None, footprints: Footprints::default(), buildings: Vec::new() };
        if meshing == Meshing::Now {
            let shapes = scene.shapes(&|_, _| {});
            rows.shapes = Some(shapes);
            rows.footprints = Footprints::of(scene, &rows.roles, shapes);
            rows.buildings = CityBuilding::all(scene, &CityMapping::load(None)?);
        }
        Ok(rows)
    }

    /// Their map, which is in `wanted` if they can be put there.
    pub fn map(&self, wanted: Option<Crs>) -> Result<Map<'a>, Error> {
        let scene = self.scene;
        Map::new(scene, wanted, || {
            let corner = self.shapes.and_then(|shapes| {
                scene.products().find_map(|product| Some(shapes.get(product)?.bounds().0))
            });
            let origin = || {
                scene
                    .origins(&Vec::from_iter(scene.all::<IfcElement>().take(1)))
                    .pop()
                    .map(|(_, point)| point)
            };
            corner.or_else(origin).unwrap_or_default()
        })
    }

    /// A feature that was there keeps its `fid`.
    pub fn write(
        &self,
        transaction: &mut Transaction,
        model: i32,
        tables: &Tables,
        map: &Map,
    ) -> Result<(), Failure> {
        let sources = Sources::new(self.scene);
        // The properties of a product are read by way of its type.
        self.write_types(transaction, model, tables)?;
        self.write_products(transaction, model, tables, &sources, map)?;
        buildings::write(transaction, model, &self.buildings, map)?;
        let update = "UPDATE tenon.model SET srid = $2, sources = $3::text::int8multirange, is_outdated = false WHERE model_id = $1";
        transaction.execute(update, &[&model, &map.srid(), &sources.of_model()])?;
        Ok(())
    }

    fn write_products(
        &self,
        transaction: &mut Transaction,
        model: i32,
        tables: &Tables,
        sources: &Sources,
        map: &Map,
    ) -> Result<(), Failure> {
        let products = self.with_tables(self.scene.products(), tables, "feature");
        let sent = "instance_id, ifc_table, class, global_id, name, role, storey_id, building_id, \
            predefined_type, element_type, facility_id, facility_part_id, length, start_station, station, \
            geometry, is_stale, sources, area";
        transaction.batch_execute(&format!(
            "CREATE TEMPORARY TABLE incoming ON COMMIT DROP AS SELECT {sent}, footprint FROM tenon.product WITH NO DATA"
        ))?;
        copy::send(transaction, "incoming", &products, |(id, table), out| {
            self.row(*id, table, sources, map, out)
        })?;
        let columns = format!("{sent}, footprint, outline, properties");
        let excluded = columns.replace(", ", ", excluded.");
        let merge = format!(
            "INSERT INTO tenon.product (model_id, {columns})
            SELECT $1, {sent}, valid, tenon.outline(valid), tenon.properties($2::text, $1, instance_id)
            FROM incoming, LATERAL (SELECT tenon.valid(footprint) AS valid OFFSET 0) mended
            ON CONFLICT (model_id, instance_id) DO UPDATE SET ({columns}) = (excluded.{excluded})"
        );
        transaction.execute(&merge, &[&model, &tables.schema])?;
        Ok(())
    }

    fn write_types(&self, transaction: &mut Transaction, model: i32, tables: &Tables) -> Result<(), Failure> {
        let types = self.with_tables(self.scene.all::<IfcTypeObject>(), tables, "type object");
        transaction.execute("DELETE FROM tenon.object_type WHERE model_id = $1", &[&model])?;
        copy::send(transaction, "tenon.object_type", &types, |(id, table), out| {
            out.number(model).number(id.0).text(table);
        })
    }

    /// Each instance with the name of its table. One that fits no table is a lost thing of `kind`.
    fn with_tables(&self, ids: impl Iterator<Item = Id>, tables: &Tables, kind: &str) -> Vec<(Id, String)> {
        let mut placed = Vec::new();
        for id in ids {
            match self.scene.store().get(id).and_then(|instance| tables.holding(instance)) {
                Some(table) => placed.push((id, tables.qualified(table))),
                None => {
                    let reason = "its instance fits no table and is kept in tenon.irregular, which the views do not read";
                    self.scene.note(id, Loss::new(Fate::Lost, kind, reason));
                }
            }
        }
        placed
    }

    fn row(&self, product: Id, table: &str, sources: &Sources, map: &Map, out: &mut Rows) {
        let scene = self.scene;
        let storey = scene.storey(product);
        let building = scene.building(product);
        let role = if building == Some(product) {
            "building"
        } else if storey == Some(product) {
            "storey"
        } else {
            self.roles.of(scene, product).name()
        };
        let is_stale = self.shapes.is_none();
        let (global_id, name) =
            scene.get::<IfcRoot>(product).map(|root| (root.global_id, root.name)).unwrap_or_default();
        let plan = self.footprints.plans.get(&product);
        let stationing = scene.stationing(product);
        out.number(product.0)
            .text(table)
            .text(scene.class(product))
            .optional(global_id)
            .optional(name)
            .text(role)
            .optional(storey.map(|id| id.0))
            .optional(building.map(|id| id.0))
            .optional(scene.predefined_type(product))
            .optional(scene.element_type(product))
            .optional(scene.facility(product).map(|id| id.0))
            .optional(scene.facility_part(product).map(|id| id.0))
            .optional(stationing.length)
            .optional(stationing.start)
            .optional(stationing.station)
            .optional(self.geometry(product, map))
            .number(is_stale)
            .optional((!is_stale).then(|| sources.of_product(product)))
            .optional(plan.map(|plan| (plan.area() * 1e4).round() / 1e4))
            .optional(plan.and_then(|plan| ewkb::plan(plan, map)));
    }

    fn geometry(&self, product: Id, map: &Map) -> Option<String> {
        let geometry = match self.footprints.of_places.get(&product) {
            Some(Footprint(parts)) => ewkb::polygons(&Vec::from_iter(parts), map),
            // The scene has accounted for a representation that gave no shape.
            None => match self.shapes?.get(product)? {
                Shape::Curves(lines) => ewkb::lines(lines, map),
                Shape::Points(points) => ewkb::points(points, map),
                shape @ Shape::Bodies(_) => ewkb::polygons(&Vec::from_iter(shape.polygons()), map),
            },
        };
        if geometry.is_none() {
            self.scene.note_off_the_map(product);
        }
        geometry
    }
}
