// Finds the edges to draw: the outlines of faces, but not those between the facets of a round surface.

/** Faces whose normals are nearer than about 25° are facets. A normal has the length 127. */
const SMOOTH = 0.9 * 127 * 127;

/**
 * Gives pairs of vertices.
 * @param {import("./glb.js").Primitive} primitive
 */
export function findEdges({ positions, normals, rows, indices }) {
  if (!normals) return new Uint32Array();
  const places = weld(positions, rows);
  const corners = indices.numbers;
  const normal = normals.numbers;
  /**
   * By its two places, each edge that has had no smooth partner so far.
   * @type {Map<number, number>}
   */
  const lone = new Map();
  /** @type {(corner: number) => number} */
  const next = (corner) => (corner % 3 === 2 ? corner - 2 : corner + 1);
  for (let corner = 0; corner < indices.count; corner++) {
    const from = places[corners[corner]];
    const to = places[corners[next(corner)]];
    const key = Math.min(from, to) * positions.count + Math.max(from, to);
    const partner = lone.get(key);
    if (partner === undefined) {
      lone.set(key, corner);
      continue;
    }
    const a = corners[corner] * normals.stride;
    const b = corners[partner] * normals.stride;
    if (normal[a] * normal[b] + normal[a + 1] * normal[b + 1] + normal[a + 2] * normal[b + 2] > SMOOTH) lone.delete(key);
  }
  const edges = new Uint32Array(2 * lone.size);
  let end = 0;
  for (const corner of lone.values()) {
    edges[end++] = corners[corner];
    edges[end++] = corners[next(corner)];
  }
  return edges;
}

/**
 * For each vertex, the first of its feature that is in the same place.
 * @param {import("./glb.js").Attribute} positions
 * @param {import("./glb.js").Attribute | null} rows
 */
function weld({ numbers, stride, count }, rows) {
  const places = new Uint32Array(count);
  const isQuantized = numbers instanceof Uint16Array;
  /** @type {Map<number | string, number>} */
  const firsts = new Map();
  for (let vertex = 0; vertex < count; vertex++) {
    if (rows && vertex > 0 && rows.numbers[vertex] !== rows.numbers[vertex - 1]) firsts.clear();
    const x = numbers[vertex * stride];
    const y = numbers[vertex * stride + 1];
    const z = numbers[vertex * stride + 2];
    const key = isQuantized ? (x * 65536 + y) * 65536 + z : `${x} ${y} ${z}`;
    places[vertex] = firsts.get(key) ?? vertex;
    firsts.set(key, places[vertex]);
  }
  return places;
}
