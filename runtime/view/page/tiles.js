// The tree of tiles, and the features of all of them.

import { request } from "./api.js";
import { readGlb } from "./glb.js";
import { add, corners, distance, emptyBox, include, middle, transform } from "./math.js";

/** @import { Box } from "./math.js" */
/** @import { Label, Primitive } from "./glb.js" */

/** @typedef {Label & {index: number, box: Box}} Feature */

/**
 * @typedef {object} Content
 * @property {Primitive[]} primitives
 * @property {Feature[]} features By the rows of its table.
 */

/**
 * @typedef {object} Tile
 * @property {Box} box
 * @property {number} error In metres.
 * @property {boolean} isShell Whether its children take its place.
 * @property {string | null} address
 * @property {Content | null} content
 * @property {Tile[]} children
 */

/** @type {(tile: any) => Tile} */
function readTile(tile) {
  const box = tile.boundingVolume.box;
  const half = [box[3], box[7], box[11]];
  /** @type {Tile[]} */
  const children = (tile.children ?? []).map(readTile);
  return {
    box: { low: add(box.slice(0, 3), half, -1), high: add(box.slice(0, 3), half) },
    error: tile.geometricError,
    isShell: tile.refine === "REPLACE" && children.length > 0,
    address: tile.content ? `tiles/${tile.content.uri}` : null,
    content: null,
    children,
  };
}

export class Tiles {
  /**
   * By key. A wall that is in the shell and in its storey is one feature.
   * @type {Map<string, Feature>}
   */
  features = new Map();

  /** @param {Tile} root */
  constructor(root) {
    this.root = root;
  }

  static async open() {
    const tileset = await (await request("tiles/tileset.json")).json();
    return new Tiles(readTile(tileset.root));
  }

  /** The tiles that show the outside of everything, and then those within the shells. */
  stages() {
    const outer = [this.root];
    /** @type {Tile[]} */
    const inner = [];
    for (const tile of outer) (tile.isShell ? inner : outer).push(...tile.children);
    return [outer, inner];
  }

  /** @param {Tile} tile */
  async load(tile) {
    if (!tile.address) return;
    const { labels, primitives } = readGlb(await (await request(tile.address)).arrayBuffer());
    const features = labels.map((label) => {
      const feature = this.features.get(label.key) ?? { ...label, index: this.features.size, box: emptyBox() };
      this.features.set(label.key, feature);
      return feature;
    });
    for (const primitive of primitives) measure(primitive, features);
    tile.content = { primitives, features };
  }
}

/**
 * Grows the boxes of the features by a primitive.
 * @type {(primitive: Primitive, features: Feature[]) => void}
 */
function measure({ positions, rows, instances }, features) {
  /** @type {Map<number, Box>} */
  const boxes = new Map();
  for (let vertex = 0; vertex < positions.count; vertex++) {
    const row = rows ? rows.numbers[vertex] : 0;
    const box = boxes.get(row) ?? emptyBox();
    boxes.set(row, box);
    include(box, positions.numbers.subarray(vertex * positions.stride, vertex * positions.stride + 3));
  }
  for (const instance of instances) {
    for (const [row, box] of boxes) {
      for (const corner of corners(box)) include(features[row + instance.row].box, transform(instance.matrix, corner));
    }
  }
}

/**
 * Those that lie with the most others. One stray among them would make the rest too small to see.
 * @type {(features: Feature[]) => Feature[]}
 */
export function together(features) {
  const LEAST_REACH = 2000;
  const centres = features.map(({ box }) => middle(box));
  const centre = centres.toSorted((a, b) => a[0] - b[0])[centres.length >> 1];
  const distances = centres.map((other) => distance(other, centre));
  const reach = Math.max(LEAST_REACH, 20 * distances.toSorted((a, b) => a - b)[centres.length >> 2]);
  return features.filter((_, index) => !(distances[index] > reach));
}
