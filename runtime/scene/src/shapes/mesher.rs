//! Triangles, sampled curves and reports from ifc-lite, which no other module names.
//!
//! All points are in metres, in the project's coordinate system.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{Arc, OnceLock},
};

use glam::{DMat4, DVec3};
use ifc_lite_core::{DecodedEntity, EntityDecoder, EntityIndex, IfcSchema, build_entity_index};
use ifc_lite_geometry::{BoolFailureReason, GeometryRouter, ProfileProcessor, TessellationQuality};
use ifc_lite_processing::{
    Batching, Features, FrameEvent, MeshData, MeshFrame, ProcessingRequest, ProcessingSink,
    ProductGeometryAudit,
};
use rustc_hash::FxHashMap;
use tenon_step::Id;

use super::{renumbering::MesherText, survey::NEAR};

/// One body of a product.
pub(super) struct Mesh {
    pub product: Id,
    pub item: Option<Id>,
    /// Whether its f32 is too far from the origin to be exact enough.
    pub is_coarse: bool,
    pub points: Vec<DVec3>,
    pub triangles: Vec<[u32; 3]>,
}

/// Is given some meshes, and how many products of how many are done.
type Receiver<'a> = &'a mut dyn FnMut(Vec<Mesh>, usize, usize);

struct Sink<'a> {
    source: &'a MesherText,
    frame: MeshFrame,
    audit: ProductGeometryAudit,
    receive: Receiver<'a>,
}

impl ProcessingSink for Sink<'_> {
    fn product_geometry_audit(&self) -> Option<ProductGeometryAudit> {
        Some(self.audit.clone())
    }

    fn on_frame(&mut self, event: &FrameEvent) {
        self.frame = event.frame;
    }

    fn on_batch(&mut self, meshes: &[MeshData], done: usize, total: usize) {
        const SHAPES_OF_TYPES: [u8; 2] = [1, 2];
        let to_world = self.frame.world_mapper();
        let mesh = |mesh: &MeshData| {
            // The positions are f32, and only their sum with the origin in f64 is exact enough.
            let point = |position: &[f32; 3]| {
                to_world((DVec3::from(position.map(f64::from)) + DVec3::from(mesh.origin)).into()).into()
            };
            Mesh {
                product: self.source.id(mesh.express_id),
                item: mesh.geometry_item_id.map(|item| self.source.id(item)),
                is_coarse: mesh.positions.iter().any(|&coordinate| f64::from(coordinate).abs() > NEAR),
                points: mesh.positions.as_chunks().0.iter().map(point).collect(),
                triangles: mesh.indices.as_chunks().0.to_vec(),
            }
        };
        let of_products = meshes.iter().filter(|mesh| !SHAPES_OF_TYPES.contains(&mesh.geometry_class));
        let meshes = of_products.map(mesh).collect();
        (self.receive)(meshes, done, total);
    }
}

/// What the library says of its own work.
pub(super) struct Report<'a> {
    source: &'a MesherText,
    audit: ProductGeometryAudit,
    has_stopped: bool,
    has_failed_booleans: bool,
}

impl Report<'_> {
    /// The library gives its remarks on a product as one text.
    fn remarks(&self, product: Id) -> String {
        let Some(id) = self.source.number(product) else { return String::new() };
        self.audit.require_complete(id).err().unwrap_or_default()
    }

    pub fn has_dropped_items(&self, product: Id) -> bool {
        let remarks = self.remarks(product);
        remarks.contains("dropped representation items") || remarks.contains("refused geometry input")
    }

    /// Most such remarks are harmless, as that a cutter does not reach the host.
    pub fn has_boolean_remark(&self, product: Id) -> bool {
        self.remarks(product).contains("CSG")
    }

    /// Whether any of those remarks may tell of harm.
    pub fn has_failed_booleans(&self) -> bool {
        self.has_failed_booleans
    }

    /// Whether it gave up before it had been through all products.
    pub fn has_stopped(&self) -> bool {
        self.has_stopped
    }
}

pub(super) enum BooleanFailure {
    /// The name of an entity that cannot be an operand.
    Operand(String),
    Other(String),
}

/// A panic of the library counts as a failure, and the caller reports what is then missing.
fn guarded<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok().flatten()
}

pub(super) struct Mesher<'a> {
    source: &'a MesherText,
    text: &'a [u8],
    /// With the size of the unit of length.
    index: OnceLock<(Arc<EntityIndex>, f64)>,
}

impl<'a> Mesher<'a> {
    pub fn new(source: &'a MesherText) -> Self {
        // The library would print what it skips. The products that this touches are reported by name.
        ifc_lite_core::set_report_sink(|_| {});
        Self { source, text: &source.text, index: OnceLock::new() }
    }

    /// Meshes some products, or else all.
    pub fn mesh(&self, products: Option<&[Id]>, receive: Receiver) -> Report<'a> {
        const BATCH: usize = 512;
        const HARMLESS: [&str; 2] = ["NoBoundsOverlap", "CutterUnionUnavailable"];
        if products.is_some_and(<[Id]>::is_empty) {
            let audit = ProductGeometryAudit::default();
            return Report { source: self.source, audit, has_stopped: false, has_failed_booleans: false };
        }
        let numbers = |ids: &[Id]| Arc::new(ids.iter().filter_map(|&id| self.source.number(id)).collect());
        let request = ProcessingRequest::default()
            .ids(products.map(numbers))
            .batching(Batching::new(BATCH, BATCH))
            .features(Features::default().properties(false).presentation_layers(false))
            .retain_meshes(false);
        let mut sink = Sink {
            source: self.source,
            frame: MeshFrame::RawIfc,
            audit: ProductGeometryAudit::default(),
            receive,
        };
        let result = guarded(|| Some(ifc_lite_processing::process(self.text, &request, &mut sink)));
        let has_stopped = result.is_none();
        let diagnostics = result.and_then(|result| result.stats.geometry_diagnostics).unwrap_or_default();
        let has_failed_booleans = has_stopped
            || diagnostics.failures_by_reason.iter().any(|count| !HARMLESS.contains(&&*count.reason));
        Report { source: self.source, audit: sink.audit, has_stopped, has_failed_booleans }
    }

    /// The size in metres that it gives the project's unit of length.
    pub fn unit(&self) -> f64 {
        self.worker().router.unit_scale()
    }

    pub fn worker(&self) -> Worker<'a> {
        let (index, unit) = self.index.get_or_init(|| {
            let index = Arc::new(build_entity_index(self.text));
            let mut decoder = EntityDecoder::with_arc_index(self.text, index.clone());
            (index, GeometryRouter::with_units(self.text, &mut decoder).unit_scale())
        });
        Worker {
            source: self.source,
            decoder: EntityDecoder::with_arc_index(self.text, index.clone()),
            router: GeometryRouter::with_scale(*unit),
            profiles: ProfileProcessor::new(IfcSchema::new()),
        }
    }
}

/// Works on single instances, on one thread.
pub(super) struct Worker<'a> {
    source: &'a MesherText,
    decoder: EntityDecoder<'a>,
    router: GeometryRouter,
    profiles: ProfileProcessor,
}

impl Worker<'_> {
    fn decode(&mut self, id: Id) -> Option<DecodedEntity> {
        self.decoder.decode_by_id(self.source.number(id)?).ok()
    }

    /// The size in metres of the project's unit of length.
    pub fn unit(&self) -> f64 {
        self.router.unit_scale()
    }

    /// From the coordinates of a product's items to the project's.
    pub fn placement(&mut self, product: Id) -> Option<DMat4> {
        guarded(|| {
            let product = self.decode(product)?;
            let matrix = self.router.resolve_scaled_placement(&product, &mut self.decoder).ok()?;
            Some(DMat4::from_cols_array(&matrix) * DMat4::from_scale(DVec3::splat(self.router.unit_scale())))
        })
    }

    pub fn sample(&mut self, curve: Id, placement: DMat4) -> Option<Vec<DVec3>> {
        guarded(|| {
            let curve = self.decode(curve)?;
            let points =
                self.profiles.get_curve_points(&curve, &mut self.decoder, TessellationQuality::High).ok()?;
            Some(
                points
                    .iter()
                    .map(|point| placement.transform_point3(DVec3::new(point.x, point.y, point.z)))
                    .collect(),
            )
        })
    }

    /// Whether it can make an area of a profile.
    pub fn can_outline(&mut self, profile: Id) -> bool {
        let outline = guarded(|| {
            let profile = self.decode(profile)?;
            self.profiles.process(&profile, &mut self.decoder, TessellationQuality::default()).ok()
        });
        outline.is_some_and(|outline| outline.outer.len() > 2)
    }

    /// The triangles of an item, in the file's unit.
    pub fn item(&mut self, item: Id) -> Option<tenon_geometry::Mesh> {
        let mesh = guarded(|| {
            let item = self.decode(item)?;
            self.router.process_representation_item(&item, &mut self.decoder).ok()
        })?;
        let point = |position: &[f32; 3]| {
            (DVec3::from(position.map(f64::from)) + DVec3::from(mesh.origin)) / self.unit()
        };
        (!mesh.is_empty()).then(|| tenon_geometry::Mesh {
            points: mesh.positions.as_chunks().0.iter().map(point).collect(),
            triangles: mesh.indices.as_chunks().0.to_vec(),
        })
    }

    /// The same for products whose representations have the same content.
    pub fn shape_key(&mut self, product: Id) -> Option<u128> {
        guarded(|| {
            let product = self.decode(product)?;
            self.router.geometry_routing_key(&product, &mut self.decoder)
        })
    }

    /// Meshes a product again, to learn what went wrong in its boolean results and openings.
    pub fn boolean_failure(&mut self, product: Id, openings: &[Id]) -> Option<BooleanFailure> {
        let failures = guarded(|| {
            let product = self.decode(product)?;
            let openings: Vec<_> =
                openings.iter().filter_map(|&opening| self.source.number(opening)).collect();
            // If it fails as a whole, the failures that it has recorded tell why.
            _ = if openings.is_empty() {
                self.router.process_element_with_submeshes(&product, &mut self.decoder)
            } else {
                let voids = FxHashMap::from_iter([(product.id, openings)]);
                self.router.process_element_with_submeshes_and_voids(&product, &mut self.decoder, &voids)
            };
            Some(self.router.take_csg_failures())
        });
        let reasons = failures?.into_values().flatten().map(|failure| failure.reason);
        let failures = reasons.filter_map(|reason| match reason {
            // The result is right all the same.
            BoolFailureReason::NoBoundsOverlap | BoolFailureReason::CutterUnionUnavailable => None,
            BoolFailureReason::KernelError(message) if message.starts_with("open topology") => None,
            BoolFailureReason::UnsupportedOperand(entity) => Some(BooleanFailure::Operand(entity)),
            other => Some(BooleanFailure::Other(other.to_string())),
        });
        failures.min_by_key(|failure| !matches!(failure, BooleanFailure::Operand(_)))
    }
}
