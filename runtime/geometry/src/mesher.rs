//! Triangles and sampled curves from ifc-lite, which no other module names.
//!
//! All points are in metres, in the project's coordinate system.

use std::panic::{AssertUnwindSafe, catch_unwind};

use glam::{DMat4, DVec3};
use ifc_lite_core::{AttributeValue, DecodedEntity, EntityDecoder, IfcSchema, IfcType, build_entity_index};
use ifc_lite_geometry::{
    AlignmentSamplingOptions, GeometryRouter, ProfileProcessor, TessellationQuality, sample_alignment_axes,
};
use ifc_lite_processing::{
    Batching, Features, FrameEvent, MeshData, MeshFrame, ProcessingRequest, ProcessingSink,
};
use tenon_step::Id;

/// One body of a product.
pub(crate) struct Mesh {
    pub product: Id,
    pub points: Vec<DVec3>,
    pub triangles: Vec<[u32; 3]>,
}

/// Is given some meshes, and how many products of how many are done.
type Receiver<'a> = &'a mut dyn FnMut(Vec<Mesh>, usize, usize);

struct Sink<'a> {
    frame: MeshFrame,
    receive: Receiver<'a>,
}

impl ProcessingSink for Sink<'_> {
    fn on_frame(&mut self, event: &FrameEvent) {
        self.frame = event.frame;
    }

    fn on_batch(&mut self, meshes: &[MeshData], done: usize, total: usize) {
        const SHAPES_OF_TYPES: [u8; 2] = [1, 2];
        let to_world = self.frame.world_mapper();
        let mesh = |mesh: &MeshData| {
            // The positions are f32, and only their sum with the origin in f64 is exact enough.
            let point = |own: &[f32; 3]| {
                to_world((DVec3::from(own.map(f64::from)) + DVec3::from(mesh.origin)).into()).into()
            };
            Mesh {
                product: Id(mesh.express_id.into()),
                points: mesh.positions.as_chunks().0.iter().map(point).collect(),
                triangles: mesh.indices.as_chunks().0.to_vec(),
            }
        };
        let of_products = meshes.iter().filter(|mesh| !SHAPES_OF_TYPES.contains(&mesh.geometry_class));
        (self.receive)(of_products.map(mesh).collect(), done, total);
    }
}

/// Where the library gives up, the products that it has not reached stay without a shape.
fn guarded<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok().flatten()
}

pub(crate) fn mesh(text: &[u8], receive: Receiver) {
    const BATCH: usize = 512;
    let request = ProcessingRequest::default()
        .batching(Batching::new(BATCH, BATCH))
        .features(Features::default().properties(false).presentation_layers(false))
        .retain_meshes(false);
    guarded(|| {
        Some(ifc_lite_processing::process(text, &request, &mut Sink { frame: MeshFrame::RawIfc, receive }))
    });
}

/// The axis of each alignment, with its heights.
pub(crate) fn alignments(text: &[u8]) -> Vec<(Id, Vec<DVec3>)> {
    let axes =
        guarded(|| sample_alignment_axes(text, AlignmentSamplingOptions::default()).ok()).map(|own| own.axes);
    let axes = axes.into_iter().flatten();
    axes.map(|axis| (Id(axis.express_id.into()), axis.samples.iter().map(|own| own.point.into()).collect()))
        .collect()
}

pub(crate) struct CurveSampler<'a> {
    decoder: EntityDecoder<'a>,
    router: GeometryRouter,
    curves: ProfileProcessor,
}

impl<'a> CurveSampler<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let mut decoder = EntityDecoder::with_index(text, build_entity_index(text));
        let router = GeometryRouter::with_units(text, &mut decoder);
        Self { decoder, router, curves: ProfileProcessor::new(IfcSchema::new()) }
    }

    /// From the coordinates of a product's items to the project's.
    pub fn placement(&mut self, product: Id) -> Option<DMat4> {
        guarded(|| {
            let product = self.decoder.decode_by_id(product.0.try_into().ok()?).ok()?;
            let matrix = self.router.resolve_scaled_placement(&product, &mut self.decoder).ok()?;
            Some(DMat4::from_cols_array(&matrix) * DMat4::from_scale(DVec3::splat(self.router.unit_scale())))
        })
    }

    pub fn sample(&mut self, curve: Id, placement: DMat4) -> Option<Vec<DVec3>> {
        guarded(|| {
            let mut curve = self.decoder.decode_by_id(curve.0.try_into().ok()?).ok()?;
            // The library samples a segment only as part of a curve.
            if curve.ifc_type == IfcType::IfcCurveSegment {
                let segments = AttributeValue::List(vec![AttributeValue::EntityRef(curve.id)]);
                curve = DecodedEntity::new(0, IfcType::IfcCompositeCurve, vec![segments]);
            }
            let points =
                self.curves.get_curve_points(&curve, &mut self.decoder, TessellationQuality::High).ok()?;
            Some(
                points
                    .iter()
                    .map(|own| placement.transform_point3(DVec3::new(own.x, own.y, own.z)))
                    .collect(),
            )
        })
    }
}
