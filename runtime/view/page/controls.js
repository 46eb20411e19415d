// Moves the camera by mouse, touch and keys.

/** In pixels. A pointer that has gone further has dragged, and not clicked. */
const CLICK = 5;
const RADIANS_PER_HEIGHT = 4;

/**
 * @typedef {object} Handlers
 * @property {() => void} moved
 * @property {(x: number, y: number, adds: boolean) => void} clicked
 * @property {() => void} fit
 */

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./camera.js").Camera} camera
 * @param {Handlers} handlers
 */
export function attachControls(canvas, camera, handlers) {
  /** @type {Map<number, {x: number, y: number}>} */
  const pointers = new Map();
  let travelled = 0;

  /** @type {(factor: number, x: number, y: number) => void} */
  function zoomAt(factor, x, y) {
    const { clientWidth: width, clientHeight: height } = canvas;
    camera.zoom(factor, (x - width / 2) / height, (height / 2 - y) / height);
  }

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, { x: event.offsetX, y: event.offsetY });
    travelled = pointers.size > 1 ? Infinity : 0;
  });

  canvas.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const now = { x: event.offsetX, y: event.offsetY };
    const across = (last.x - now.x) / canvas.clientHeight;
    const upward = (now.y - last.y) / canvas.clientHeight;
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    pointers.set(event.pointerId, now);
    travelled += Math.hypot(now.x - last.x, now.y - last.y);
    if (other) {
      const [before, after] = [last, now].map(({ x, y }) => Math.max(1, Math.hypot(x - other.x, y - other.y)));
      camera.pan(across / 2, upward / 2);
      zoomAt(before / after, (now.x + other.x) / 2, (now.y + other.y) / 2);
    } else if (event.buttons > 1 || event.shiftKey) {
      camera.pan(across, upward);
    } else {
      camera.orbit(across * RADIANS_PER_HEIGHT, upward * RADIANS_PER_HEIGHT);
    }
    handlers.moved();
  });

  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < CLICK && event.button === 0) {
      handlers.clicked(event.offsetX, event.offsetY, event.shiftKey || event.ctrlKey || event.metaKey);
    }
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("dblclick", handlers.fit);

  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 30;
      zoomAt(Math.exp(pixels / 700), event.offsetX, event.offsetY);
      handlers.moved();
    },
    { passive: false },
  );

  document.addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
    if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
    /** @type {Record<string, number[]>} */
    const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
    const arrow = arrows[event.key];
    if (arrow && event.shiftKey) camera.pan(arrow[0] / 15, arrow[1] / 15);
    else if (arrow) camera.orbit(arrow[0] / 8, arrow[1] / 8);
    else if (event.key === "+" || event.key === "=") camera.zoom(0.8);
    else if (event.key === "-") camera.zoom(1.25);
    else if (event.key.toLowerCase() === "f") handlers.fit();
    else return;
    event.preventDefault();
    handlers.moved();
  });
}
