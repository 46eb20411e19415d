// Reads the binary glTF that Tenon writes.

import { compose, multiply } from "./math.js";

/** @import { Matrix } from "./math.js" */

/** @typedef {Int8Array | Uint16Array | Uint32Array | Float32Array} Numbers */

/**
 * @typedef {object} Attribute
 * @property {Numbers} numbers
 * @property {number} type Its component type, as WebGL has it too.
 * @property {number} stride In numbers.
 * @property {number} count
 */

/**
 * @typedef {object} Primitive
 * @property {Attribute} positions
 * @property {Attribute | null} normals Lines have none.
 * @property {Attribute | null} rows The row of each vertex in the table, unless its instances have one.
 * @property {Attribute} indices
 * @property {number[]} colour Linear, with its opacity.
 * @property {{matrix: Matrix, row: number}[]} instances At least one.
 */

/**
 * @typedef {object} Label
 * @property {string} key
 * @property {number} file
 * @property {string} class
 * @property {string} name
 * @property {string} facility
 * @property {string} facilityPart
 * @property {string} storey
 * @property {number | null} level
 */

/** @type {Record<number, {new (buffer: ArrayBuffer, offset: number, length: number): Numbers, BYTES_PER_ELEMENT: number}>} */
const ARRAYS = { 5120: Int8Array, 5123: Uint16Array, 5125: Uint32Array, 5126: Float32Array };
/** @type {Record<string, number>} */
const WIDTHS = { SCALAR: 1, VEC3: 3, VEC4: 4 };
const TO_Z_UP = [1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1];
const HEADERS = 20;
const CHUNK_HEADER = 8;

/**
 * @param {ArrayBuffer} buffer
 * @returns {{labels: Label[], primitives: Primitive[]}}
 */
export function readGlb(buffer) {
  const length = new DataView(buffer).getUint32(HEADERS - CHUNK_HEADER, true);
  const gltf = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, HEADERS, length)));

  /**
   * @template Kind
   * @param {{new (buffer: ArrayBuffer, offset: number, length: number): Kind, BYTES_PER_ELEMENT: number}} kind
   * @param {number} index
   */
  function view(kind, index) {
    const { byteOffset, byteLength } = gltf.bufferViews[index];
    return new kind(buffer, HEADERS + length + CHUNK_HEADER + byteOffset, byteLength / kind.BYTES_PER_ELEMENT);
  }

  /** @type {(index: number) => Attribute} */
  function attribute(index) {
    const { bufferView, componentType, count, type } = gltf.accessors[index];
    const kind = ARRAYS[componentType];
    const stride = gltf.bufferViews[bufferView].byteStride / kind.BYTES_PER_ELEMENT || WIDTHS[type];
    return { numbers: view(kind, bufferView), type: componentType, stride, count };
  }

  /** @type {(node: any) => Primitive["instances"]} */
  function instancesOf(node) {
    const matrix = multiply(TO_Z_UP, compose(node.translation, undefined, node.scale?.[0]));
    const attributes = node.extensions?.EXT_mesh_gpu_instancing.attributes;
    if (!attributes) return [{ matrix, row: 0 }];
    const [moves, turns, scales, rows] = ["TRANSLATION", "ROTATION", "SCALE", "_FEATURE_ID_0"].map(
      (name) => attribute(attributes[name]).numbers,
    );
    return Array.from(rows, (row, index) => {
      const motion = compose(moves.subarray(3 * index, 3 * index + 3), turns.subarray(4 * index, 4 * index + 4), scales[3 * index]);
      return { matrix: multiply(matrix, motion), row };
    });
  }

  /** @type {Primitive[]} */
  const primitives = [];
  for (const node of gltf.nodes) {
    const instances = instancesOf(node);
    for (const { attributes, indices, material } of gltf.meshes[node.mesh].primitives) {
      primitives.push({
        positions: attribute(attributes.POSITION),
        normals: "NORMAL" in attributes ? attribute(attributes.NORMAL) : null,
        rows: "_FEATURE_ID_0" in attributes ? attribute(attributes._FEATURE_ID_0) : null,
        indices: attribute(indices),
        colour: gltf.materials[material].pbrMetallicRoughness.baseColorFactor,
        instances,
      });
    }
  }

  const { schema, propertyTables } = gltf.extensions.EXT_structural_metadata;
  const columns = propertyTables[0].properties;
  const decoder = new TextDecoder();
  const texts = [columns.class, columns.name, columns.storey, columns.facility, columns.facilityPart];
  const [classes, names, storeys, facilities, facilityParts] = texts.map((column) => {
    if (!column) return Array.from({ length: propertyTables[0].count }, () => "");
    const bytes = view(Uint8Array, column.values);
    const offsets = view(Uint32Array, column.stringOffsets);
    return Array.from(offsets.subarray(1), (end, row) => decoder.decode(bytes.subarray(offsets[row], end)));
  });
  const files = view(Uint16Array, columns.file.values);
  const levels = view(Int16Array, columns.level.values);
  const labels = Array.from(view(Float64Array, columns.instance.values), (instance, row) => ({
    key: `${files[row]}-${instance}`,
    file: files[row],
    class: classes[row],
    name: names[row],
    facility: facilities[row],
    facilityPart: facilityParts[row],
    storey: storeys[row],
    level: levels[row] === schema.classes.product.properties.level.noData ? null : levels[row],
  }));
  return { labels, primitives };
}
