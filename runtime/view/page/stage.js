// The picture: chooses the tiles to draw, and draws them when something has changed.

import { Camera } from "./camera.js";
import { attachControls } from "./controls.js";
import { byId, fill, make } from "./dom.js";
import { add, around, corners, distance, middle, transform } from "./math.js";
import { Renderer } from "./renderer.js";
import { Style } from "./shaders.js";
import { together } from "./tiles.js";

/** @import { Content, Tile, Tiles } from "./tiles.js" */
/** @import { View } from "./view.js" */

/** In pixels. A tile is refined where what it lacks would be larger. */
const MOST_ERROR = 12;
/** In milliseconds. Where a frame takes longer, a moving model is drawn more simply. */
const SLOW_FRAME = 60;
const REST = 200;

export class Stage {
  camera = new Camera();
  #canvas = byId("canvas", HTMLCanvasElement);
  #isWaiting = false;
  #isMoving = false;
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
    const isSmall = box && distance(box.low, box.high) < distance(this.#shown.low, this.#shown.high) / 3;
    this.camera.fit(box ?? this.#shown, isSmall ? 1.8 : 1.1);
    this.#redraw();
  }

  #restyle() {
    const { features, root } = this.#tiles;
    /** @type {import("./tiles.js").Feature[]} */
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

  /** @type {(x: number, y: number, adds: boolean) => void} */
  #click(x, y, adds) {
    const scale = this.#canvas.width / this.#canvas.clientWidth;
    const index = this.#renderer.pick(this.#frame(), Math.floor(x * scale), Math.floor(this.#canvas.height - y * scale));
    const key = [...this.#tiles.features.keys()][index];
    const others = adds ? this.#view.selection.filter((other) => other !== key) : [];
    const isRemoved = adds && others.length < this.#view.selection.length;
    this.#view.select(key && !isRemoved ? [...others, key] : others);
  }

  #redraw() {
    this.#canvas.ariaBusy = "true";
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    requestAnimationFrame((start) => {
      this.#isWaiting = false;
      const isFull = !(this.#isMoving && this.#isSlow);
      this.#draw();
      requestAnimationFrame((end) => {
        if (isFull) this.#isSlow = end - start > SLOW_FRAME;
        this.#canvas.ariaBusy = String(this.#isWaiting || this.#isMoving);
      });
    });
  }

  #draw() {
    const canvas = this.#canvas;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.max(1, Math.round(size * Math.min(devicePixelRatio, 2))));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.camera.aspect = width / height;
    const frame = this.#frame();
    this.#renderer.draw(frame);
    this.#placePins(frame.camera);
  }

  /** @returns {import("./renderer.js").Frame} */
  #frame() {
    const isHurried = this.#isMoving && this.#isSlow;
    const camera = this.camera.matrix(this.#depths());
    const [right, up, back] = this.camera.axes();
    const light = add(add(back.map((value) => value * 0.62), right, -0.6), up, 0.5);
    /** @type {Content[]} */
    const contents = [];
    this.#choose(this.#tiles.root, camera, isHurried ? 8 * MOST_ERROR : MOST_ERROR, contents);
    return { contents, camera, light, section: this.#section(), hasEdges: !isHurried };
  }

  /** The box whose depths are told apart. What is a country away would use them all up. */
  #depths() {
    const { box } = this.#tiles.root;
    const reach = 4 * Math.max(this.camera.range, distance(this.#shown.low, this.#shown.high), 100);
    const { target } = this.camera;
    return {
      low: box.low.map((value, axis) => Math.max(value, Math.min(target[axis], box.high[axis]) - reach)),
      high: box.high.map((value, axis) => Math.min(value, Math.max(target[axis], box.low[axis]) + reach)),
    };
  }

  /** @type {(tile: Tile, camera: number[], mostError: number, contents: Content[]) => void} */
  #choose(tile, camera, mostError, contents) {
    const inClipSpace = corners(tile.box).map((corner) => transform(camera, corner));
    const isBeside = [0, 1].some((axis) => [-1, 1].some((side) => inClipSpace.every((corner) => corner[axis] * side > corner[3])));
    if (isBeside) return;
    const view = this.#view;
    const isWanted = !view.showsNoInside() || this.camera.share(tile.error, tile.box) * this.#canvas.clientHeight > mostError;
    const isLoaded = tile.children.every((child) => child.content || !child.address);
    const isRefined = tile.isShell ? isWanted && isLoaded && !view.isShellOnly : isWanted || tile === this.#tiles.root;
    if (tile.content && !(tile.isShell && isRefined)) contents.push(tile.content);
    if (!isRefined) return;
    for (const child of tile.children) this.#choose(child, camera, mostError, contents);
  }

  /** It cuts away the side that the camera is on. */
  #section() {
    if (!this.#view.section) return [0, 0, 0, -1];
    const { axis, share } = this.#view.section;
    const place = this.#shown.low[axis] + (this.#shown.high[axis] - this.#shown.low[axis]) * share;
    const side = axis === 2 || this.camera.axes()[2][axis] > 0 ? 1 : -1;
    return [...[0, 1, 2].map((other) => (other === axis ? side : 0)), -side * place];
  }

  /**
   * A valve is too small to be seen in a whole building.
   * @param {number[]} camera
   */
  #placePins(camera) {
    const MOST_NAMED = 4;
    const marks = [];
    for (const feature of this.#view.pins.flatMap((key) => this.#tiles.features.get(key) ?? [])) {
      const [x, y, , w] = transform(camera, middle(feature.box));
      if (w <= 0) continue;
      const pair = [make("div", { className: "dot" })];
      if (this.#view.pins.length <= MOST_NAMED && feature.name) pair.push(make("div", { className: "pin" }, feature.name));
      for (const mark of pair) Object.assign(mark.style, { left: `${50 + (50 * x) / w}%`, top: `${50 - (50 * y) / w}%` });
      marks.push(...pair);
    }
    fill(byId("pins", HTMLElement), ...marks);
  }
}
