// The picture: chooses the tiles to draw, and draws them when something has changed.

import { Camera } from "./camera.js";
import { attachControls } from "./controls.js";
import { byId, fill, make } from "./dom.js";
import { add, around, corners, distance, middle, transform } from "./math.js";
import { Renderer } from "./renderer.js";
import { Style } from "./shaders.js";
import { together } from "./tiles.js";

/** @import { Box, Matrix, Vector } from "./math.js" */
/** @import { Frame } from "./renderer.js" */
/** @import { Content, Feature, Tile, Tiles } from "./tiles.js" */
/** @import { View } from "./view.js" */

/** In pixels. A tile is refined where what it lacks would be larger. */
const MOST_ERROR = 12;
/** In milliseconds. Where a frame takes longer, a moving model is drawn more simply. */
const SLOW_FRAME = 60;
/** In milliseconds. A model that has not moved for this long is drawn in full again. */
const REST = 200;
/** A simpler picture may lack this many times as much. */
const HURRIED_ERROR_FACTOR = 8;
/** More pixels than this for each one of CSS cost time, and are not seen. */
const MOST_PIXEL_RATIO = 2;
/** More pins than this have no names, which would cover one another. */
const MOST_NAMED_PINS = 4;
/** A plane that has nothing on its far side. */
const NO_SECTION = [0, 0, 0, -1];
const VERTICAL = 2;

export class Stage {
  camera = new Camera();
  #canvas = byId("canvas", HTMLCanvasElement);
  /** Whether a frame has been asked for, and is not drawn yet. */
  #isWaiting = false;
  #isMoving = false;
  /** Whether the last full frame took too long. */
  #isSlow = false;
  #restTimer = 0;
  /** The box around what is shown. */
  #shown;
  #renderer;
  #tiles;
  #view;

  /**
   * @param {WebGL2RenderingContext} gl
   * @param {Tiles} tiles
   * @param {View} view
   */
  constructor(gl, tiles, view) {
    this.#renderer = new Renderer(gl);
    this.#tiles = tiles;
    this.#view = view;
    this.#shown = tiles.root.box;
    view.addEventListener("change", () => this.#restyle());
    new ResizeObserver(() => this.#redraw()).observe(this.#canvas);
    attachControls(this.#canvas, this.camera, {
      moved: () => this.#move(),
      clicked: (x, y, adds) => this.#click(x, y, adds),
      fit: () => this.fit(view.marked),
    });
  }

  /**
   * Fills the view with some features, or with all that is shown if none of them has a shape.
   * @param {Iterable<string>} keys
   */
  fit(keys = []) {
    const box = around([...keys].flatMap((key) => this.#tiles.features.get(key)?.box ?? []));
    this.camera.aspect = this.#canvas.clientWidth / this.#canvas.clientHeight;
    // Something small is shown with what is around it.
    const isSmall = box && diagonal(box) < diagonal(this.#shown) / 3;
    this.camera.fit(box ?? this.#shown, isSmall ? 1.8 : 1.1);
    this.#redraw();
  }

  #restyle() {
    const { features, root } = this.#tiles;
    /** @type {Feature[]} */
    const shown = [];
    this.#renderer.restyle(features.values(), features.size, (feature) => {
      const style = this.#view.styleOf(feature);
      // The plot around a house may be many times its size.
      if (style[3] !== Style.hidden && feature.class !== "IfcSite") shown.push(feature);
      return style;
    });
    this.#shown = around(together(shown).map(({ box }) => box)) ?? root.box;
    this.#redraw();
  }

  #move() {
    this.#isMoving = true;
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => {
      this.#isMoving = false;
      this.#redraw();
    }, REST);
    this.#redraw();
  }

  /**
   * Selects what is under the pointer. With Shift it joins the selection, or leaves it.
   * @param {number} x
   * @param {number} y
   * @param {boolean} adds
   */
  #click(x, y, adds) {
    const key = this.#featureAt(x, y);
    const kept = adds ? this.#view.selection : [];
    if (!key) this.#view.select([...kept]);
    else if (kept.includes(key)) this.#view.select(kept.filter((other) => other !== key));
    else this.#view.select([...kept, key]);
  }

  /**
   * Gives the key of the feature at a position in CSS pixels, which count from the top.
   * @param {number} x
   * @param {number} y
   * @returns {string | undefined}
   */
  #featureAt(x, y) {
    const scale = this.#canvas.width / this.#canvas.clientWidth;
    const column = Math.floor(x * scale);
    const row = Math.floor(this.#canvas.height - y * scale);
    const index = this.#renderer.pick(this.#frame(), column, row);
    return [...this.#tiles.features.keys()][index];
  }

  /** Asks for one frame, however often it is called before that is drawn. */
  #redraw() {
    this.#canvas.ariaBusy = "true";
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    requestAnimationFrame((start) => this.#drawTimed(start));
  }

  /**
   * The graphics card works on after `draw` has returned, so only the next frame tells how long this one took.
   * @param {number} start
   */
  #drawTimed(start) {
    this.#isWaiting = false;
    const isFull = !this.#isHurried();
    this.#draw();
    requestAnimationFrame((end) => {
      if (isFull) this.#isSlow = end - start > SLOW_FRAME;
      this.#canvas.ariaBusy = String(this.#isWaiting || this.#isMoving);
    });
  }

  /** @returns {boolean} */
  #isHurried() {
    return this.#isMoving && this.#isSlow;
  }

  #draw() {
    const canvas = this.#canvas;
    const width = devicePixels(canvas.clientWidth);
    const height = devicePixels(canvas.clientHeight);
    // Setting a size clears the canvas, even if it is the same.
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.camera.aspect = width / height;
    const frame = this.#frame();
    this.#renderer.draw(frame);
    this.#placePins(frame.camera);
  }

  /** @returns {Frame} */
  #frame() {
    const isHurried = this.#isHurried();
    const camera = this.camera.matrix(this.#depths());
    const mostError = isHurried ? HURRIED_ERROR_FACTOR * MOST_ERROR : MOST_ERROR;
    return {
      contents: this.#contents(this.#tiles.root, camera, mostError),
      camera,
      light: this.#light(),
      section: this.#section(),
      hasEdges: !isHurried,
    };
  }

  /**
   * The light comes over the viewer's left shoulder, so that walls at a right angle differ in shade.
   * @returns {Vector}
   */
  #light() {
    const [right, up, back] = this.camera.axes();
    const fromBehind = back.map((value) => value * 0.62);
    return add(add(fromBehind, right, -0.6), up, 0.5);
  }

  /**
   * Gives the box whose depths are told apart. What is a country away would use them all up.
   * @returns {Box}
   */
  #depths() {
    const { low, high } = this.#tiles.root.box;
    const { range, target } = this.camera;
    const reach = 4 * Math.max(range, diagonal(this.#shown), 100);
    return {
      low: low.map((value, axis) => Math.max(value, Math.min(target[axis], high[axis]) - reach)),
      high: high.map((value, axis) => Math.min(value, Math.max(target[axis], low[axis]) + reach)),
    };
  }

  /**
   * Gives what is to be drawn of a tile and of those within it.
   * @param {Tile} tile
   * @param {Matrix} camera
   * @param {number} mostError
   * @returns {Content[]}
   */
  #contents(tile, camera, mostError) {
    if (isOutOfSight(tile.box, camera)) return [];
    const own = tile.content ? [tile.content] : [];
    if (!this.#isRefined(tile, mostError)) return own;
    const within = tile.children.flatMap((child) => this.#contents(child, camera, mostError));
    // The storeys of a building replace its shell, while the tiles of a city add to their parent.
    return tile.isShell ? within : [...own, ...within];
  }

  /**
   * @param {Tile} tile
   * @param {number} mostError
   * @returns {boolean}
   */
  #isRefined(tile, mostError) {
    const errorInPixels = this.camera.share(tile.error, tile.box) * this.#canvas.clientHeight;
    const needsDetail = !this.#view.showsNoInside() || errorInPixels > mostError;
    if (!tile.isShell) return needsDetail || tile === this.#tiles.root;
    const hasAllStoreys = tile.children.every((child) => child.content || !child.address);
    return needsDetail && hasAllStoreys && !this.#view.isShellOnly;
  }

  /**
   * Gives the plane that cuts the model, as a normal and an offset. The side that faces the camera is cut away,
   * or the upper one.
   * @returns {number[]}
   */
  #section() {
    if (!this.#view.section) return NO_SECTION;
    const { axis, share } = this.#view.section;
    const { low, high } = this.#shown;
    const position = low[axis] + (high[axis] - low[axis]) * share;
    const [, , towardsCamera] = this.camera.axes();
    const side = axis === VERTICAL || towardsCamera[axis] > 0 ? 1 : -1;
    const plane = [0, 0, 0, -side * position];
    plane[axis] = side;
    return plane;
  }

  /**
   * A valve is too small to be seen in a whole building, so a pin marks it.
   * @param {Matrix} camera
   */
  #placePins(camera) {
    const { pins } = this.#view;
    const marks = [];
    for (const feature of pins.flatMap((key) => this.#tiles.features.get(key) ?? [])) {
      const name = pins.length <= MOST_NAMED_PINS ? feature.name : "";
      marks.push(...pin(transform(camera, middle(feature.box)), name));
    }
    fill(byId("pins", HTMLElement), ...marks);
  }
}

/**
 * @param {Box} box
 * @returns {number}
 */
function diagonal(box) {
  return distance(box.low, box.high);
}

/**
 * @param {number} cssPixels
 * @returns {number}
 */
function devicePixels(cssPixels) {
  return Math.max(1, Math.round(cssPixels * Math.min(devicePixelRatio, MOST_PIXEL_RATIO)));
}

/**
 * Whether all corners of a box are beyond the same edge of the picture.
 * @param {Box} box
 * @param {Matrix} camera
 * @returns {boolean}
 */
function isOutOfSight(box, camera) {
  const inClipSpace = corners(box).map((corner) => transform(camera, corner));
  return (
    inClipSpace.every(([x, , , w]) => x < -w) ||
    inClipSpace.every(([x, , , w]) => x > w) ||
    inClipSpace.every(([, y, , w]) => y < -w) ||
    inClipSpace.every(([, y, , w]) => y > w)
  );
}

/**
 * Makes the dot and the label of a pin at a point in clip space. One behind the camera has neither.
 * @param {Vector} point
 * @param {string} name
 * @returns {HTMLElement[]}
 */
function pin([x, y, , w], name) {
  if (w <= 0) return [];
  const marks = [make("div", { className: "dot" })];
  if (name) marks.push(make("div", { className: "pin" }, name));
  const position = { left: `${50 + (50 * x) / w}%`, top: `${50 - (50 * y) / w}%` };
  for (const mark of marks) Object.assign(mark.style, position);
  return marks;
}
