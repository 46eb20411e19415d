//! The rows of `tenon.product`: the role, the storey and the geometry of each product.

use postgres::Transaction;
use tenon_base::{
    Error,
    diagnostic::{Fate, Loss},
};
use tenon_convert::citygml::{CityBuilding, CityFeature, CityFeatures, CityMapping};
use tenon_geometry::{Crs, Footprint, Shape};
use tenon_ifc::common::{IfcElement, IfcRoot, IfcTypeObject};
use tenon_scene::{Footprints, Roles, Scene, Shapes};
use tenon_step::Id;

use crate::{
    buildings, cities,
    copy::{self, Rows},
    ewkb,
    failure::Failure,
    map::Map,
    sources::Sources,
    tables::Tables,
    units,
};

/// When the geometry of the features is made.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Meshing {
    Now,
    OnRefresh,
}

/// What the features are made of.
#[derive(Clone, Copy)]
pub(crate) enum Basis<'a> {
    /// The instances in these tables.
    Ifc(&'a Scene, &'a Tables),
    City(&'a CityFeatures),
}

/// A product with the table that has its other attributes.
struct Row {
    id: Id,
    table: String,
    is_surface: bool,
}

pub(crate) struct FeatureRows<'a> {
    basis: Basis<'a>,
    scene: &'a Scene,
    roles: Roles,
    mapping: CityMapping,
    /// None if they are left for later.
    shapes: Option<&'a Shapes>,
    footprints: Footprints,
    /// What has been worked out of the buildings of IFC.
    buildings: Vec<CityBuilding>,
}

impl<'a> FeatureRows<'a> {
    /// Does the slow work, so that a transaction need not wait for it.
    pub fn of(basis: Basis<'a>, meshing: Meshing) -> Result<Self, Error> {
        let scene = match basis {
            Basis::Ifc(scene, _) => scene,
            Basis::City(city) => &city.scene,
        };
        scene.georeference()?;
        let (roles, mapping) = (Roles::load(None)?, CityMapping::load(None)?);
        let mut rows = Self {
            basis,
            scene,
            roles,
            mapping,
            shapes: None,
            footprints: Footprints::default(),
            buildings: Vec::new(),
        };
        if meshing == Meshing::Now {
            let shapes = scene.shapes(&|_, _| {});
            rows.shapes = Some(shapes);
            rows.footprints = Footprints::of(scene, &rows.roles, shapes);
            if !scene.is_city() {
                rows.buildings = CityBuilding::all(scene, &rows.mapping);
            }
        }
        Ok(rows)
    }

    pub fn scene(&self) -> &'a Scene {
        self.scene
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
    pub fn write(&self, transaction: &mut Transaction, model: i32, map: &Map) -> Result<(), Failure> {
        let sources = Sources::new(self.scene);
        let update = "UPDATE tenon.model SET srid = $2, heights = $3, sources = $4::text::int8multirange, units = $5::text::jsonb,
            is_outdated = false WHERE model_id = $1";
        let (heights, scales) =
            (map.crs().and_then(Crs::height_datum), units::scales(self.scene).to_string());
        transaction.execute(update, &[&model, &map.srid(), &heights, &sources.of_model(), &scales])?;
        match self.basis {
            Basis::Ifc(scene, tables) => {
                // The properties of a product are read by way of its type.
                self.write_types(transaction, model, tables)?;
                let products = self.with_tables(scene.products(), tables, "feature");
                self.write_products(transaction, model, &tables.schema, &products, &sources, map)?;
                buildings::write(transaction, model, &self.buildings, map)
            }
            Basis::City(city) => {
                let row = |feature: &CityFeature| Row {
                    id: feature.id,
                    table: cities::FEATURE_TABLE.into(),
                    is_surface: feature.is_surface,
                };
                cities::write_keys(transaction, model, city)?;
                self.write_products(
                    transaction,
                    model,
                    cities::SCHEMA,
                    &Vec::from_iter(city.features.iter().map(row)),
                    &sources,
                    map,
                )?;
                buildings::write(
                    transaction,
                    model,
                    if self.shapes.is_some() { &city.buildings } else { &[] },
                    map,
                )
            }
        }
    }

    fn write_products(
        &self,
        transaction: &mut Transaction,
        model: i32,
        schema: &str,
        products: &[Row],
        sources: &Sources,
        map: &Map,
    ) -> Result<(), Failure> {
        let sent = "instance_id, ifc_table, class, global_id, name, role, storey_id, building_id, \
            predefined_type, element_type, facility_id, facility_part_id, length, start_station, station, \
            city_class, is_surface, geometry, is_stale, sources, area";
        transaction.batch_execute(&format!(
            "CREATE TEMPORARY TABLE incoming ON COMMIT DROP AS SELECT {sent}, footprint, properties FROM tenon.product WITH NO DATA"
        ))?;
        copy::send(transaction, "incoming", products, |row, out| self.row(row, sources, map, out))?;
        let columns = format!("{sent}, footprint, outline, properties");
        let excluded = columns.replace(", ", ", excluded.");
        let merge = format!(
            "INSERT INTO tenon.product (model_id, {columns})
            SELECT $1, {sent}, valid, tenon.outline(valid), coalesce(properties, tenon.properties($2::text, $1, instance_id))
            FROM incoming, LATERAL (SELECT tenon.valid(footprint) AS valid OFFSET 0) mended
            ON CONFLICT (model_id, instance_id) DO UPDATE SET ({columns}) = (excluded.{excluded})"
        );
        transaction.execute(&merge, &[&model, &schema])?;
        // The triggers of IFC remove a feature with its instance. Those of a city may have other numbers than they had.
        if self.scene.is_city() {
            let gone = "SELECT instance_id FROM tenon.product WHERE model_id = $1 EXCEPT SELECT instance_id FROM incoming";
            transaction.execute(
                &format!(
                    "DELETE FROM tenon.product WHERE model_id = $1 AND instance_id = ANY (ARRAY({gone}))"
                ),
                &[&model],
            )?;
        }
        Ok(())
    }

    fn write_types(&self, transaction: &mut Transaction, model: i32, tables: &Tables) -> Result<(), Failure> {
        let types = self.with_tables(self.scene.all::<IfcTypeObject>(), tables, "type object");
        transaction.execute("DELETE FROM tenon.object_type WHERE model_id = $1", &[&model])?;
        copy::send(transaction, "tenon.object_type", &types, |row, out| {
            out.number(model).number(row.id.0).text(&row.table);
        })
    }

    /// Each instance with the name of its table. One that fits no table is a lost thing of `kind`.
    fn with_tables(&self, ids: impl Iterator<Item = Id>, tables: &Tables, kind: &str) -> Vec<Row> {
        let mut placed = Vec::new();
        for id in ids {
            match self.scene.store().get(id).and_then(|instance| tables.holding(instance)) {
                Some(table) => placed.push(Row { id, table: tables.qualified(table), is_surface: false }),
                None => {
                    let reason = "its instance fits no table and is kept in tenon.irregular, which the views do not read";
                    self.scene.note(id, Loss::new(Fate::Lost, kind, reason));
                }
            }
        }
        placed
    }

    fn row(&self, row: &Row, sources: &Sources, map: &Map, out: &mut Rows) {
        let (scene, product) = (self.scene, row.id);
        let city_object = scene.city_object(product);
        let city_class =
            city_object.map(|object| &*object.class).or_else(|| self.mapping.outdoor_class(scene, product));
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
            .text(&row.table)
            .text(scene.own_class(product))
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
            .optional(city_class)
            .number(row.is_surface)
            .optional(self.geometry(product, map))
            .number(is_stale)
            .optional((!is_stale).then(|| sources.of_product(product)))
            .optional(plan.map(|plan| (plan.area() * 1e4).round() / 1e4))
            .optional(plan.and_then(|plan| ewkb::plan(plan, map)))
            .optional(city_object.map(|_| cities::to_json(scene.properties(product))));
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
