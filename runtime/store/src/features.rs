//! What is derived of each product: its role, its storey, and its geometry on the map.

use postgres::Transaction;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tenon_compiler::{Diagnostic, diagnostic::codes::USAGE};
use tenon_convert::{
    __private::{Mapping, Relations, Role},
    Summary,
};
use tenon_geometry::{Footprint, Georeference, Overrides, Point, Shape, Shapes, Units, bounds};
use tenon_ifc::common::{
    Dataset, IfcBuilding, IfcBuildingStorey, IfcProduct, IfcRoot, IfcSpace, IfcTypeObject, read,
};
use tenon_step::Id;

use crate::{
    copy::{self, Rows},
    failure::Failure,
    networks,
    sources::Sources,
    tables::Tables,
};

pub(crate) struct Features<'a> {
    file: &'a Dataset,
    relations: Relations<'a>,
    mapping: Mapping,
    georeference: Georeference,
    /// None if they are left for later.
    shapes: Option<Shapes>,
    /// Of buildings and storeys, and of rooms that have no shape of their own.
    footprints: FxHashMap<Id, Footprint>,
}

impl<'a> Features<'a> {
    pub fn of(
        file: &'a Dataset,
        overrides: Overrides,
        has_geometry: bool,
        summary: &mut Summary,
    ) -> Result<Self, Failure> {
        let georeference = Georeference::of(file, &Units::of(file), overrides)
            .map_err(|reason| Diagnostic::error(&USAGE, reason))?;
        let shapes = has_geometry.then(|| Shapes::of(file, &|_, _| {})).transpose()?;
        shapes.iter().for_each(|shapes| summary.note_geometry(file, shapes, &georeference, None));
        let (relations, mapping) = (Relations::of(file), Mapping::load(None)?);
        let mut features =
            Self { file, relations, mapping, georeference, shapes, footprints: FxHashMap::default() };
        features.footprints = features.footprints();
        Ok(features)
    }

    fn shape(&self, id: Id) -> Option<&Shape> {
        self.shapes.as_ref()?.get(id)
    }

    fn role(&self, id: Id) -> Role {
        self.mapping.role(self.file, &self.relations, id)
    }

    /// Under the walls, slabs and roofs, or under whatever else there is.
    fn footprints(&self) -> FxHashMap<Id, Footprint> {
        let mut members = FxHashMap::<_, [Vec<_>; 2]>::default();
        for (id, shape) in
            self.file.all::<IfcProduct>().filter_map(|own| Some((own.id(), self.shape(own.id())?)))
        {
            let (role, is_place) = (self.role(id), |own: &Id| {
                self.file.cast::<IfcBuilding>(*own).is_some()
                    || self.file.cast::<IfcBuildingStorey>(*own).is_some()
                    || (self.file.cast::<IfcSpace>(*own).is_some() && self.shape(*own).is_none())
            });
            for place in self
                .relations
                .holders(id)
                .filter(is_place)
                .filter(|_| role.may_be_outside() || role == Role::Room)
            {
                members.entry(place).or_default()
                    [usize::from(!matches!(role, Role::Wall | Role::Slab | Role::Roof))]
                .push(shape);
            }
        }
        let footprint = |(place, [fabric, others]): (Id, [Vec<&Shape>; 2])| {
            let faces =
                || if fabric.is_empty() { &others } else { &fabric }.iter().flat_map(|own| own.polygons());
            (place, Footprint::under(faces(), bounds(faces().flat_map(|own| own.points())).0))
        };
        members.into_par_iter().map(footprint).filter(|(_, own)| !own.0.is_empty()).collect()
    }

    fn srid(&self) -> Option<i32> {
        self.georeference.crs().map(|own| own.code().into())
    }

    /// PostGIS's extended well-known binary, in hexadecimal.
    fn geometry(&self, id: Id) -> Option<String> {
        const HAS_Z: u32 = 0x8000_0000;
        const HAS_SRID: u32 = 0x2000_0000;
        const LINE: u32 = 2;
        const POLYGON: u32 = 3;
        const MULTI: u32 = 3;
        let (kind, parts): (_, Vec<&[Vec<Point>]>) = match (self.footprints.get(&id), self.shape(id)) {
            (Some(footprint), _) => (POLYGON, footprint.0.iter().map(|own| &own.rings[..]).collect()),
            (None, Some(Shape::Curves(lines))) => (LINE, lines.chunks(1).collect()),
            (None, shape) => (POLYGON, shape?.polygons().map(|own| &own.rings[..]).collect()),
        };
        let mut bytes = vec![1];
        bytes.extend(
            [(kind + MULTI) | HAS_Z | HAS_SRID, self.srid().unwrap_or(0) as u32, parts.len() as u32]
                .map(u32::to_le_bytes)
                .as_flattened(),
        );
        for lines in parts {
            bytes.push(1);
            bytes.extend((kind | HAS_Z).to_le_bytes());
            bytes.extend(
                (kind == POLYGON).then_some((lines.len() as u32).to_le_bytes()).into_iter().flatten(),
            );
            for line in lines {
                let closing = line.first().filter(|_| kind == POLYGON);
                bytes.extend((line.len() as u32 + u32::from(closing.is_some())).to_le_bytes());
                for &point in line.iter().chain(closing) {
                    bytes.extend(
                        self.georeference.to_map(point)?.to_array().map(f64::to_le_bytes).as_flattened(),
                    );
                }
            }
        }
        Some(
            bytes
                .iter()
                .flat_map(|byte| [byte >> 4, byte & 15])
                .map(|digit| char::from(b"0123456789ABCDEF"[usize::from(digit)]))
                .collect(),
        )
    }

    fn row(&self, id: Id, table: &str, sources: &Sources, out: &mut Rows) {
        let Some(instance) = self.file.store().get(id) else { return };
        let (storey, building) = (
            self.relations.within::<IfcBuildingStorey>(id).map(|own| own.0),
            self.relations.within::<IfcBuilding>(id).map(|own| own.0),
        );
        let role = match Some(id) {
            own if own == building => "building".into(),
            own if own == storey => "storey".into(),
            _ => format!("{:?}", self.role(id)).to_lowercase(),
        };
        out.number(id.0)
            .text(table)
            .text(instance.layout().name())
            .optional(read::<IfcRoot>(self.file, id).and_then(|own| own.global_id))
            .text(&role);
        out.optional(storey.map(|own| own.0)).optional(building.map(|own| own.0)).optional(self.geometry(id));
        out.number(self.shapes.is_none()).optional(self.shapes.is_some().then(|| sources.of_product(id)));
    }

    /// A feature that was there keeps its `fid`.
    pub fn write(&self, transaction: &mut Transaction, model: i32, tables: &Tables) -> Result<(), Failure> {
        let with_table = |id: Id| Some((id, tables.qualified(tables.holding(self.file.store().get(id)?)?)));
        let products: Vec<_> = self.file.all::<IfcProduct>().map(Id::from).filter_map(with_table).collect();
        let types: Vec<_> = self.file.all::<IfcTypeObject>().map(Id::from).filter_map(with_table).collect();
        let sources = Sources::new(self.file);
        let columns = "instance_id, ifc_table, class, global_id, role, storey_id, building_id, geometry, is_stale, sources";
        transaction.batch_execute(&format!("CREATE TEMPORARY TABLE incoming ON COMMIT DROP AS SELECT {columns} FROM tenon.product WITH NO DATA"))?;
        copy::send(transaction, "incoming", &products, |(id, table), out| {
            self.row(*id, table, &sources, out)
        })?;
        let excluded = columns.replace(", ", ", excluded.");
        let merge = format!(
            "INSERT INTO tenon.product (model_id, {columns}) SELECT $1, * FROM incoming ON CONFLICT (model_id, instance_id) DO UPDATE SET ({columns}) = (excluded.{excluded})"
        );
        transaction.execute(&merge, &[&model])?;
        transaction.execute("UPDATE tenon.product SET outline = tenon.outline(geometry) WHERE model_id = $1 AND role = 'building'", &[&model])?;
        transaction.execute("DELETE FROM tenon.object_type WHERE model_id = $1", &[&model])?;
        copy::send(transaction, "tenon.object_type", &types, |(id, table), out| {
            _ = out.number(model).number(id.0).text(table)
        })?;
        networks::write(
            transaction,
            model,
            tenon_network::nibu_of(self.file, self.shapes.as_ref())?.as_ref(),
        )?;
        let update =
            "UPDATE tenon.model SET srid = $2, sources = $3::text::int8multirange WHERE model_id = $1";
        Ok(transaction.execute(update, &[&model, &self.srid(), &sources.of_model()]).map(drop)?)
    }
}
