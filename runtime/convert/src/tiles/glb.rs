//! The features of one tile as binary glTF.

use std::collections::BTreeMap;

use glam::{DAffine3, DMat3, DVec3};
use indexmap::IndexSet;
use serde_json::{Value, json};
use tenon_geometry::bounds;

use super::{
    carried::Carried,
    features::Feature,
    mesh::{Look, Piece},
    palette::Rgba,
    repeats::{self, Copies},
    table,
};

const BYTE: u32 = 5120;
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;
const LINES: u32 = 1;
const TRIANGLES: u32 = 4;

/// In metres. Where 16 bits would be coarser than this, positions are floats.
const COARSEST_STEP: f64 = 0.005;

/// glTF has y up, where the tileset has z.
const TO_Y_UP: DMat3 = DMat3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y);

/// The binary chunk, and the views into it.
#[derive(Default)]
pub(super) struct Binary {
    bytes: Vec<u8>,
    views: Vec<Value>,
}

impl Binary {
    /// Adds a view, and gives its index.
    pub fn view(&mut self, bytes: impl IntoIterator<Item = u8>) -> usize {
        // Property tables need this alignment.
        let start = self.bytes.len().next_multiple_of(8);
        self.bytes.resize(start, 0);
        self.bytes.extend(bytes);
        self.views.push(json!({ "buffer": 0, "byteOffset": start, "byteLength": self.bytes.len() - start }));
        self.views.len() - 1
    }
}

/// How the positions of a mesh are stored: as steps from a corner, with y up.
#[derive(Clone, Copy)]
struct Grid {
    corner: DVec3,
    /// None for floats in metres.
    step: Option<f64>,
}

impl Grid {
    fn around(positions: impl Iterator<Item = DVec3>) -> Self {
        let (corner, high) = bounds(positions.map(|position| TO_Y_UP * position));
        let step = ((high - corner).max_element() / f64::from(u16::MAX)).max(1e-6);
        Self { corner, step: (step <= COARSEST_STEP).then_some(step) }
    }

    fn stored(self, position: DVec3) -> DVec3 {
        let offset = TO_Y_UP * position - self.corner;
        self.step.map_or(offset.as_vec3().as_dvec3(), |step| (offset / step).round())
    }
}

#[derive(Default)]
struct Document {
    binary: Binary,
    accessors: Vec<Value>,
    materials: IndexSet<Rgba>,
    meshes: Vec<Value>,
    nodes: Vec<Value>,
}

pub(super) fn write(features: &[Feature], carried: &Carried) -> Vec<u8> {
    let mut document = Document::default();
    let mut is_single: Vec<_> = features.iter().map(|feature| !feature.mesh.is_empty()).collect();
    for copies in repeats::find(features) {
        document.add_instances(features, &copies);
        for (index, _) in copies {
            is_single[index] = false;
        }
    }
    let singles: Vec<_> = (0..features.len()).filter(|&index| is_single[index]).collect();
    if !singles.is_empty() {
        document.add_singles(features, &singles);
    }
    let metadata = table::metadata(features, carried, &mut document.binary);
    document.finish(&metadata)
}

fn feature_ids(count: usize) -> Value {
    json!({ "featureIds": [{ "featureCount": count, "attribute": 0, "propertyTable": 0 }] })
}

impl Document {
    fn accessor(&mut self, mut accessor: Value, view: usize) -> usize {
        accessor["bufferView"] = view.into();
        self.accessors.push(accessor);
        self.accessors.len() - 1
    }

    /// Each element takes a multiple of four bytes.
    fn attribute(&mut self, accessor: Value, stride: usize, bytes: impl IntoIterator<Item = u8>) -> usize {
        let view = self.binary.view(bytes);
        self.binary.views[view]["byteStride"] = stride.into();
        self.binary.views[view]["target"] = ARRAY_BUFFER.into();
        self.accessor(accessor, view)
    }

    fn floats<const N: usize>(&mut self, elements: &[[f64; N]]) -> usize {
        let view = self
            .binary
            .view(elements.as_flattened().iter().flat_map(|&number| (number as f32).to_le_bytes()));
        let kind = if N == 1 { "SCALAR".into() } else { format!("VEC{N}") };
        self.accessor(json!({ "componentType": FLOAT, "count": elements.len(), "type": kind }), view)
    }

    fn add_singles(&mut self, features: &[Feature], indices: &[usize]) {
        let grid = Grid::around(indices.iter().flat_map(|&index| features[index].mesh.positions()));
        let mut by_look = BTreeMap::<_, Vec<_>>::new();
        let pieces: Vec<_> = indices.iter().map(|&index| features[index].mesh.pieces()).collect();
        for (&index, pieces) in indices.iter().zip(&pieces) {
            for (look, piece) in pieces.iter() {
                by_look.entry(*look).or_default().push((index, piece));
            }
        }
        let mut primitives = Vec::new();
        for (look, members) in by_look {
            let pieces: Vec<_> = members.iter().map(|&(_, piece)| piece).collect();
            let mut primitive = self.primitive(look, &pieces, grid);
            let ids = members
                .iter()
                .flat_map(|&(index, piece)| std::iter::repeat_n(index as f32, piece.positions.len()));
            let accessor = json!({ "componentType": FLOAT, "count": ids.clone().count(), "type": "SCALAR" });
            primitive["attributes"]["_FEATURE_ID_0"] =
                self.attribute(accessor, 4, ids.flat_map(f32::to_le_bytes)).into();
            primitive["extensions"] = json!({ "EXT_mesh_features": feature_ids(members.len()) });
            primitives.push(primitive);
        }
        let scale = [grid.step.unwrap_or(1.0); 3];
        self.nodes.push(
            json!({ "mesh": self.meshes.len(), "translation": grid.corner.to_array(), "scale": scale }),
        );
        self.meshes.push(json!({ "primitives": primitives }));
    }

    fn add_instances(&mut self, features: &[Feature], copies: &Copies) {
        let original = &features[copies[0].0].mesh;
        let grid = Grid::around(original.positions());
        let primitives: Vec<_> =
            original.pieces().iter().map(|(look, piece)| self.primitive(*look, &[piece], grid)).collect();
        let y_up = DAffine3::from_mat3(TO_Y_UP);
        // The translations are floats, and so are kept small.
        let from_corner = DAffine3::from_translation(grid.corner);
        let motions = copies.iter().map(|&(_, motion)| {
            (from_corner.inverse() * y_up * motion * y_up.inverse() * from_corner)
                .to_scale_rotation_translation()
        });
        let (rotations, translations): (Vec<_>, Vec<_>) = motions
            .map(|(_, rotation, translation)| (rotation.normalize().to_array(), translation.to_array()))
            .unzip();
        let attributes = json!({
            "TRANSLATION": self.floats(&translations),
            "ROTATION": self.floats(&rotations),
            "SCALE": self.floats(&vec![[grid.step.unwrap_or(1.0); 3]; copies.len()]),
            "_FEATURE_ID_0": self.floats(&Vec::from_iter(copies.iter().map(|&(index, _)| [index as f64]))),
        });
        self.nodes.push(json!({
            "mesh": self.meshes.len(),
            "translation": grid.corner.to_array(),
            "extensions": {
                "EXT_mesh_gpu_instancing": { "attributes": attributes },
                "EXT_instance_features": feature_ids(copies.len()),
            },
        }));
        self.meshes.push(json!({ "primitives": primitives }));
    }

    fn primitive(&mut self, look: Look, pieces: &[&Piece], grid: Grid) -> Value {
        let stored: Vec<_> =
            pieces.iter().flat_map(|piece| &piece.positions).map(|&position| grid.stored(position)).collect();
        let count = stored.len();
        let (low, high) = bounds(stored.iter().copied());
        let mut accessor = json!({ "componentType": FLOAT, "count": count, "type": "VEC3", "min": low.to_array(), "max": high.to_array() });
        let positions = if grid.step.is_some() {
            accessor["componentType"] = UNSIGNED_SHORT.into();
            let shorts = stored.iter().flat_map(|position| position.extend(0.0).as_u16vec4().to_array());
            self.attribute(accessor, 8, shorts.flat_map(u16::to_le_bytes))
        } else {
            let floats = stored.iter().flat_map(|position| position.as_vec3().to_array());
            self.attribute(accessor, 12, floats.flat_map(f32::to_le_bytes))
        };
        let mut attributes = json!({ "POSITION": positions });
        if !look.is_lines {
            let accessor =
                json!({ "componentType": BYTE, "normalized": true, "count": count, "type": "VEC3" });
            let normals = pieces.iter().flat_map(|piece| &piece.normals);
            let bytes = normals.flat_map(|&normal| {
                (TO_Y_UP * normal.as_dvec3() * 127.0).round().extend(0.0).as_i8vec4().to_array()
            });
            attributes["NORMAL"] = self.attribute(accessor, 4, bytes.map(i8::cast_unsigned)).into();
        }
        json!({
            "attributes": attributes,
            "indices": self.indices(pieces, count),
            "material": self.materials.insert_full(look.colour).0,
            "mode": if look.is_lines { LINES } else { TRIANGLES },
        })
    }

    fn indices(&mut self, pieces: &[&Piece], vertices: usize) -> usize {
        let mut indices = Vec::new();
        let mut first = 0;
        for piece in pieces {
            indices.extend(piece.indices.iter().map(|index| first + index));
            first += piece.positions.len() as u32;
        }
        // The highest value of each type is reserved.
        let (kind, view) = if vertices < usize::from(u16::MAX) {
            (UNSIGNED_SHORT, self.binary.view(indices.iter().flat_map(|&index| (index as u16).to_le_bytes())))
        } else {
            (UNSIGNED_INT, self.binary.view(indices.iter().flat_map(|index| index.to_le_bytes())))
        };
        self.binary.views[view]["target"] = ELEMENT_ARRAY_BUFFER.into();
        self.accessor(json!({ "componentType": kind, "count": indices.len(), "type": "SCALAR" }), view)
    }

    fn finish(self, metadata: &Value) -> Vec<u8> {
        let material = |colour: &Rgba| {
            json!({
                "pbrMetallicRoughness": { "baseColorFactor": colour.linear(), "metallicFactor": 0 },
                "alphaMode": if colour.is_opaque() { "OPAQUE" } else { "BLEND" },
                "doubleSided": true,
            })
        };
        let mut required = vec!["KHR_mesh_quantization"];
        let mut optional = vec!["EXT_structural_metadata"];
        if self.nodes.iter().any(|node| node.get("extensions").is_some()) {
            required.push("EXT_mesh_gpu_instancing");
            optional.push("EXT_instance_features");
        }
        if self.nodes.iter().any(|node| node.get("extensions").is_none()) {
            optional.push("EXT_mesh_features");
        }
        let text = json!({
            "asset": { "version": "2.0", "generator": "Tenon" },
            "extensionsUsed": ([&required[..], &optional[..]].concat()),
            "extensionsRequired": required,
            "extensions": { "EXT_structural_metadata": metadata },
            "scene": 0,
            "scenes": [{ "nodes": Vec::from_iter(0..self.nodes.len()) }],
            "nodes": self.nodes,
            "meshes": self.meshes,
            "materials": Vec::from_iter(self.materials.iter().map(material)),
            "accessors": self.accessors,
            "bufferViews": self.binary.views,
            "buffers": [{ "byteLength": self.binary.bytes.len() }],
        });
        container(text.to_string().into_bytes(), self.binary.bytes)
    }
}

/// Both chunks end on a multiple of eight bytes, so that the data of the second starts on one too.
fn container(mut text: Vec<u8>, mut binary: Vec<u8>) -> Vec<u8> {
    const FILE_HEADER: usize = 12;
    const CHUNK_HEADER: usize = 8;
    const VERSION: u32 = 2;
    text.resize((text.len() + FILE_HEADER).next_multiple_of(8) - FILE_HEADER, b' ');
    binary.resize(binary.len().next_multiple_of(8), 0);
    let length = |length: usize| (length as u32).to_le_bytes();
    let total = length(FILE_HEADER + 2 * CHUNK_HEADER + text.len() + binary.len());
    [
        b"glTF",
        &VERSION.to_le_bytes()[..],
        &total,
        &length(text.len()),
        b"JSON",
        &text,
        &length(binary.len()),
        b"BIN\0",
        &binary,
    ]
    .concat()
}
