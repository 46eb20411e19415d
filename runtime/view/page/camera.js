// A camera that circles a target. Z is up.

import { add, corners, distance, dot, middle, multiply } from "./math.js";

/** @import { Box, Vector } from "./math.js" */

/** The tangent of half the field of view. */
const SPREAD = Math.tan(Math.PI / 10);
const STEEPEST = Math.PI / 2 - 0.01;

export class Camera {
  /** @type {Vector} */
  target = [0, 0, 0];
  range = 10;
  heading = -0.65;
  pitch = 0.5;
  aspect = 1;

  /** Its directions to the right, up and backwards. */
  axes() {
    const sine = Math.sin(this.heading);
    const cosine = Math.cos(this.heading);
    const rise = Math.sin(this.pitch);
    const run = Math.cos(this.pitch);
    return [
      [cosine, sine, 0],
      [-sine * rise, cosine * rise, run],
      [sine * run, -cosine * run, rise],
    ];
  }

  eye() {
    return add(this.target, this.axes()[2], this.range);
  }

  /** @type {(right: number, up: number) => void} */
  orbit(right, up) {
    this.heading += right;
    this.pitch = Math.max(-STEEPEST, Math.min(STEEPEST, this.pitch + up));
  }

  /**
   * Both are shares of the height of the view.
   * @type {(across: number, upward: number) => void}
   */
  pan(across, upward) {
    const [right, up] = this.axes();
    const height = 2 * SPREAD * this.range;
    this.target = add(add(this.target, right, across * height), up, upward * height);
  }

  /**
   * Keeps in its place what is this far from the middle of the view.
   * @type {(factor: number, across?: number, upward?: number) => void}
   */
  zoom(factor, across = 0, upward = 0) {
    const range = Math.max(0.2, Math.min(1e7, this.range * factor));
    const share = 1 - range / this.range;
    this.pan(across * share, upward * share);
    this.range = range;
  }

  /** @type {(box: Box, margin: number) => void} */
  fit(box, margin) {
    const [right, up, back] = this.axes();
    this.target = middle(box);
    const needed = corners(box).map((corner) => {
      const offset = add(corner, this.target, -1);
      const side = Math.max(Math.abs(dot(offset, right)) / this.aspect, Math.abs(dot(offset, up)));
      return dot(offset, back) + (side * margin) / SPREAD;
    });
    this.range = Math.max(3, ...needed);
  }

  /**
   * From the model to clip space, with the depths of all that there is.
   * @param {Box} whole
   */
  matrix(whole) {
    const [right, up, back] = this.axes();
    const eye = this.eye();
    const radius = distance(whole.low, whole.high) / 2 + 1;
    const far = distance(eye, middle(whole)) + radius;
    const near = Math.max(far - 2 * radius, Math.min(this.range / 50, far / 100));
    const rotation = [0, 1, 2].flatMap((axis) => [right[axis], up[axis], back[axis], 0]);
    const view = [...rotation, -dot(right, eye), -dot(up, eye), -dot(back, eye), 1];
    const projection = [
      [1 / (SPREAD * this.aspect), 0, 0, 0],
      [0, 1 / SPREAD, 0, 0],
      [0, 0, (far + near) / (near - far), -1],
      [0, 0, (2 * far * near) / (near - far), 0],
    ];
    return multiply(projection.flat(), view);
  }

  /**
   * The share of the view's height that so many metres take at the nearest point of a box.
   * @type {(metres: number, box: Box) => number}
   */
  share(metres, box) {
    const eye = this.eye();
    const nearest = eye.map((value, axis) => Math.max(box.low[axis], Math.min(box.high[axis], value)));
    return metres / (2 * SPREAD * distance(eye, nearest));
  }
}
