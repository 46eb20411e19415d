// Vectors, boxes, and matrices by columns.

/** @typedef {number[]} Vector */
/** @typedef {number[]} Matrix */
/** @typedef {{low: Vector, high: Vector}} Box */

/** @type {(a: Vector, b: Vector, times?: number) => Vector} */
export const add = (a, b, times = 1) => a.map((value, axis) => value + b[axis] * times);

/** @type {(a: Vector, b: Vector) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Vector, b: Vector) => number} */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** @type {(a: Matrix, b: Matrix) => Matrix} */
export function multiply(a, b) {
  return b.map((_, index) => {
    const row = index % 4;
    const column = index - row;
    return a[row] * b[column] + a[row + 4] * b[column + 1] + a[row + 8] * b[column + 2] + a[row + 12] * b[column + 3];
  });
}

/**
 * Gives four coordinates.
 * @type {(matrix: Matrix, point: Vector) => Vector}
 */
export function transform(matrix, [x, y, z]) {
  return [0, 1, 2, 3].map((row) => matrix[row] * x + matrix[row + 4] * y + matrix[row + 8] * z + matrix[row + 12]);
}

/** @type {(translation?: ArrayLike<number>, rotation?: ArrayLike<number>, scale?: number) => Matrix} */
export function compose(translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = 1) {
  const [x, y, z, w] = Array.from(rotation);
  const axes = [
    [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w), 0],
    [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w), 0],
    [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y), 0],
  ];
  return [...axes.flat().map((value) => value * scale), ...Array.from(translation), 1];
}

/** @returns {Box} */
export function emptyBox() {
  return { low: [Infinity, Infinity, Infinity], high: [-Infinity, -Infinity, -Infinity] };
}

/** @type {(box: Box, point: ArrayLike<number>) => void} */
export function include(box, point) {
  for (let axis = 0; axis < 3; axis++) {
    box.low[axis] = Math.min(box.low[axis], point[axis]);
    box.high[axis] = Math.max(box.high[axis], point[axis]);
  }
}

/** @type {(boxes: Iterable<Box>) => Box | null} */
export function around(boxes) {
  const whole = emptyBox();
  for (const box of boxes) {
    if (box.low[0] > box.high[0]) continue;
    include(whole, box.low);
    include(whole, box.high);
  }
  return whole.low[0] > whole.high[0] ? null : whole;
}

/** @type {(box: Box) => Vector} */
export const middle = (box) => box.low.map((low, axis) => (low + box.high[axis]) / 2);

/** @type {(box: Box) => Vector[]} */
export function corners(box) {
  return Array.from({ length: 8 }, (_, bits) => [0, 1, 2].map((axis) => ((bits >> axis) & 1 ? box.high : box.low)[axis]));
}
