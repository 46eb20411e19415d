//! The rows of `tenon.product`: the role, the storey and the geometry of each product.

use postgres::Transaction;
use rustc_hash::FxHashMap;
use tenon_compiler::{
    Error,
    diagnostic::{Fate, Loss},
};
use tenon_geometry::{Footprint, Shape};
use tenon_ifc::common::{IfcRoot, IfcTypeObject};
use tenon_scene::{Georeference, Roles, Scene, Shapes};
use tenon_step::Id;

use crate::{
    copy::{self, Rows},
    ewkb,
    failure::Failure,
    footprints,
    sources::Sources,
    tables::Tables,
};

/// When the geometry of the features is made.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Meshing {
    Now,
    OnRefresh,
}

pub(crate) struct FeatureRows<'a> {
    scene: &'a Scene,
    roles: Roles,
    georeference: &'a Georeference,
    /// None if they are left for later.
    shapes: Option<&'a Shapes>,
    footprints: FxHashMap<Id, Footprint>,
}

impl<'a> FeatureRows<'a> {
    /// Does the slow work, so that a transaction need not wait for it.
    pub fn of(scene: &'a Scene, meshing: Meshing) -> Result<Self, Error> {
        let georeference = scene.georeference()?;
        let roles = Roles::load(None)?;
        let (shapes, footprints) = match meshing {
            Meshing::Now => {
                let shapes = scene.shapes(&|_, _| {});
                (Some(shapes), footprints::of(scene, &roles, shapes))
            }
            Meshing::OnRefresh => (None, FxHashMap::default()),
        };
        Ok(Self { scene, roles, georeference, shapes, footprints })
    }

    /// A feature that was there keeps its `fid`.
    pub fn write(&self, transaction: &mut Transaction, model: i32, tables: &Tables) -> Result<(), Failure> {
        let sources = Sources::new(self.scene);
        self.write_products(transaction, model, tables, &sources)?;
        self.write_types(transaction, model, tables)?;
        let update =
            "UPDATE tenon.model SET srid = $2, sources = $3::text::int8multirange WHERE model_id = $1";
        transaction.execute(update, &[&model, &ewkb::srid(self.georeference), &sources.of_model()])?;
        Ok(())
    }

    fn write_products(
        &self,
        transaction: &mut Transaction,
        model: i32,
        tables: &Tables,
        sources: &Sources,
    ) -> Result<(), Failure> {
        let products = self.with_tables(self.scene.products(), tables, "feature");
        let columns = "instance_id, ifc_table, class, global_id, role, storey_id, building_id, geometry, is_stale, sources";
        transaction.batch_execute(&format!(
            "CREATE TEMPORARY TABLE incoming ON COMMIT DROP AS SELECT {columns} FROM tenon.product WITH NO DATA"
        ))?;
        copy::send(transaction, "incoming", &products, |(id, table), out| {
            self.row(*id, table, sources, out)
        })?;
        let excluded = columns.replace(", ", ", excluded.");
        let merge = format!(
            "INSERT INTO tenon.product (model_id, {columns}) SELECT $1, * FROM incoming
            ON CONFLICT (model_id, instance_id) DO UPDATE SET ({columns}) = (excluded.{excluded})"
        );
        transaction.execute(&merge, &[&model])?;
        let outline = "UPDATE tenon.product SET outline = tenon.outline(geometry) WHERE model_id = $1 AND role = 'building'";
        transaction.execute(outline, &[&model])?;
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

    fn row(&self, product: Id, table: &str, sources: &Sources, out: &mut Rows) {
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
        out.number(product.0)
            .text(table)
            .text(scene.class(product))
            .optional(scene.get::<IfcRoot>(product).and_then(|root| root.global_id))
            .text(role)
            .optional(storey.map(|id| id.0))
            .optional(building.map(|id| id.0))
            .optional(self.geometry(product))
            .number(is_stale)
            .optional((!is_stale).then(|| sources.of_product(product)));
    }

    fn geometry(&self, product: Id) -> Option<String> {
        let map = self.georeference;
        let geometry = match self.footprints.get(&product) {
            Some(Footprint(parts)) => ewkb::polygons(&Vec::from_iter(parts), map),
            // The scene has accounted for a representation that gave no shape.
            None => match self.shapes?.get(product)? {
                Shape::Curves(lines) => ewkb::lines(lines, map),
                shape @ Shape::Bodies(_) => ewkb::polygons(&Vec::from_iter(shape.polygons()), map),
            },
        };
        if geometry.is_none() {
            self.scene.note_off_the_map(product);
        }
        geometry
    }
}
