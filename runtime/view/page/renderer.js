// Draws tiles with WebGL 2, and tells which feature is at a pixel.

import { findEdges } from "./edges.js";
import { FRAGMENT, Pass, STYLES_PER_ROW, Style, VERTEX } from "./shaders.js";

/** @import { Attribute, Primitive } from "./glb.js" */
/** @import { Content, Feature } from "./tiles.js" */

/**
 * @typedef {object} Frame
 * @property {Content[]} contents
 * @property {number[]} camera
 * @property {number[]} light
 * @property {number[]} section A plane, beyond which nothing is drawn.
 * @property {boolean} hasEdges
 */

/**
 * A primitive in the graphics card.
 * @typedef {object} Batch
 * @property {Primitive} primitive
 * @property {Feature[]} features
 * @property {WebGLVertexArrayObject} vertices
 * @property {WebGLBuffer} faces
 * @property {{buffer: WebGLBuffer, count: number} | null} edges They are found when they are first drawn.
 * @property {number} passes A bit for each pass in which it has something to draw.
 */

const BACKGROUND = [0.933, 0.945, 0.957];
const FLOATS_PER_INSTANCE = 17;

export class Renderer {
  /** @type {Map<Content, Batch[]>} */
  #batches = new Map();
  #styles = new Uint8Array();
  /** @type {Record<string, WebGLUniformLocation | null>} */
  #uniforms = {};
  #gl;

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.#gl = gl;
    const program = gl.createProgram();
    for (const [kind, source] of /** @type {const} */ ([[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, FRAGMENT]])) {
      const shader = gl.createShader(kind);
      if (!shader) throw new Error("WebGL has stopped working. Load the page again.");
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`WebGL cannot draw the model: ${gl.getProgramInfoLog(program)}`);
    gl.useProgram(program);
    for (const name of ["camera", "light", "material", "section", "pass"]) this.#uniforms[name] = gl.getUniformLocation(program, name);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE);
    gl.depthFunc(gl.LEQUAL);
    // Faces step back a little, so that their edges show.
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(1, 1);
  }

  /**
   * @param {Iterable<Feature>} features
   * @param {number} count
   * @param {(feature: Feature) => number[]} styleOf Gives red, green, blue and a `Style`.
   */
  restyle(features, count, styleOf) {
    const gl = this.#gl;
    const rows = Math.max(1, Math.ceil(count / STYLES_PER_ROW));
    this.#styles = new Uint8Array(4 * STYLES_PER_ROW * rows);
    for (const feature of features) this.#styles.set(styleOf(feature), 4 * feature.index);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, STYLES_PER_ROW, rows, 0, gl.RGBA, gl.UNSIGNED_BYTE, this.#styles);
    for (const batch of [...this.#batches.values()].flat()) batch.passes = this.#passesOf(batch.primitive, batch.features);
  }

  /** @type {(primitive: Primitive, features: Feature[]) => number} */
  #passesOf(primitive, features) {
    let passes = 0;
    for (const feature of features) {
      const style = this.#styles[4 * feature.index + 3];
      if (style === Style.hidden) continue;
      const isOpaque = style === Style.painted || style === Style.lit || (style === Style.plain && primitive.colour[3] === 1);
      passes |= (1 << (isOpaque ? Pass.opaque : Pass.clear)) | (1 << Pass.edges) | (1 << Pass.pick);
      if (style >= Style.lit) passes |= (1 << Pass.lit) | (1 << Pass.litEdges);
    }
    return passes;
  }

  /** @type {(target: number, data: AllowSharedBufferSource) => WebGLBuffer} */
  #buffer(target, data) {
    const buffer = this.#gl.createBuffer();
    this.#gl.bindBuffer(target, buffer);
    this.#gl.bufferData(target, data, this.#gl.STATIC_DRAW);
    return buffer;
  }

  /** @type {(primitive: Primitive, features: Feature[]) => Batch} */
  #upload(primitive, features) {
    const gl = this.#gl;
    const vertices = gl.createVertexArray();
    gl.bindVertexArray(vertices);
    /** @type {(location: number, width: number, attribute: Attribute) => void} */
    const point = (location, width, { numbers, type, stride }) => {
      this.#buffer(gl.ARRAY_BUFFER, numbers);
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, width, type, type === gl.BYTE, stride * numbers.BYTES_PER_ELEMENT, 0);
    };
    const { positions, normals, rows, instances } = primitive;
    point(0, 3, positions);
    if (normals) point(1, 3, normals);
    if (rows) point(2, 1, { ...rows, numbers: rows.numbers.map((row) => features[row].index) });
    const placements = instances.flatMap(({ matrix, row }) => [rows ? 0 : features[row].index, ...matrix]);
    this.#buffer(gl.ARRAY_BUFFER, new Float32Array(placements));
    // The feature, and then each column of the matrix.
    for (const [place, offset] of [0, 4, 20, 36, 52].entries()) {
      gl.enableVertexAttribArray(3 + place);
      gl.vertexAttribPointer(3 + place, place ? 4 : 1, gl.FLOAT, false, 4 * FLOATS_PER_INSTANCE, offset);
      gl.vertexAttribDivisor(3 + place, 1);
    }
    const used = Array.from(new Set(rows ? rows.numbers : instances.map(({ row }) => row)), (row) => features[row]);
    const faces = this.#buffer(gl.ELEMENT_ARRAY_BUFFER, primitive.indices.numbers);
    return { primitive, features: used, vertices, faces, edges: null, passes: this.#passesOf(primitive, used) };
  }

  /** @type {(frame: Frame, pass: number) => void} */
  #drawPass(frame, pass) {
    const gl = this.#gl;
    gl.uniform1i(this.#uniforms.pass, pass);
    for (const content of frame.contents) {
      const batches = this.#batches.get(content) ?? content.primitives.map((primitive) => this.#upload(primitive, content.features));
      this.#batches.set(content, batches);
      for (const batch of batches.filter(({ passes }) => passes & (1 << pass))) {
        const { colour, normals, indices, instances } = batch.primitive;
        gl.bindVertexArray(batch.vertices);
        gl.uniform4fv(this.#uniforms.material, colour);
        if (pass === Pass.edges || pass === Pass.litEdges) {
          if (!batch.edges) {
            const edges = findEdges(batch.primitive);
            batch.edges = { buffer: this.#buffer(gl.ELEMENT_ARRAY_BUFFER, edges), count: edges.length };
          }
          gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, batch.edges.buffer);
          gl.drawElementsInstanced(gl.LINES, batch.edges.count, gl.UNSIGNED_INT, 0, instances.length);
        } else {
          gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, batch.faces);
          gl.drawElementsInstanced(normals ? gl.TRIANGLES : gl.LINES, indices.count, indices.type, 0, instances.length);
        }
      }
    }
  }

  /** @type {(frame: Frame, background: number[]) => void} */
  #begin(frame, [red, green, blue]) {
    const gl = this.#gl;
    gl.uniformMatrix4fv(this.#uniforms.camera, false, frame.camera);
    gl.uniform3fv(this.#uniforms.light, frame.light);
    gl.uniform4fv(this.#uniforms.section, frame.section);
    gl.enable(gl.DEPTH_TEST);
    gl.disable(gl.BLEND);
    gl.depthMask(true);
    gl.clearColor(red, green, blue, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  /** @param {Frame} frame */
  draw(frame) {
    const gl = this.#gl;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    this.#begin(frame, BACKGROUND);
    this.#drawPass(frame, Pass.opaque);
    gl.enable(gl.BLEND);
    gl.depthMask(false);
    if (frame.hasEdges) this.#drawPass(frame, Pass.edges);
    this.#drawPass(frame, Pass.clear);
    // What is lit shows through whatever is before it.
    gl.disable(gl.DEPTH_TEST);
    this.#drawPass(frame, Pass.lit);
    this.#drawPass(frame, Pass.litEdges);
  }

  /**
   * The index of the feature at a pixel, counted from the lower left, or -1.
   * @type {(frame: Frame, x: number, y: number) => number}
   */
  pick(frame, x, y) {
    const gl = this.#gl;
    const target = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    const stores = [[gl.COLOR_ATTACHMENT0, gl.RGBA8], [gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24]].map(([attachment, format]) => {
      const store = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, store);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, 1, 1);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, store);
      return store;
    });
    gl.viewport(-x, -y, gl.drawingBufferWidth, gl.drawingBufferHeight);
    this.#begin(frame, [0, 0, 0]);
    this.#drawPass(frame, Pass.pick);
    const pixel = new Uint8Array(4);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    gl.deleteFramebuffer(target);
    for (const store of stores) gl.deleteRenderbuffer(store);
    return pixel[0] + (pixel[1] << 8) + (pixel[2] << 16) - 1;
  }
}
