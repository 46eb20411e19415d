// The relations of the selection, as nodes and labelled edges.

import { ask } from "./api.js";
import { grouped, make, quiet } from "./dom.js";

/** @import { Entry } from "./api.js" */

/** @typedef {{label: string, isOutward: boolean, node: Entry}} Edge */

const WIDTH = 352;
const NODE = { left: 172, width: 179, height: 34, pitch: 40 };
const MOST_OF_A_LABEL = 6;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @type {(text: string, length: number) => string} */
const shortened = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);

/** @type {(name: string, kind: string, x: number, y: number, width: number) => SVGElement} */
function box(name, kind, x, y, width) {
  return svg(
    "g",
    { transform: `translate(${x} ${y})` },
    svg("title", {}, name),
    svg("rect", { width, height: NODE.height, rx: 6 }),
    svg("text", { x: 9, y: 15 }, shortened(name, Math.floor(width / 7.3))),
    svg("text", { x: 9, y: 28, class: "class" }, shortened(kind, Math.floor(width / 5.4))),
  );
}

/** @type {(node: SVGElement, name: string) => SVGElement} */
function asLink(node, name) {
  node.setAttribute("role", "link");
  node.setAttribute("aria-label", name);
  node.tabIndex = 0;
  node.addEventListener("keydown", (event) => {
    if (event.key === "Enter") node.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  });
  return node;
}

/** @param {string} key */
export async function drawGraph(key) {
  /** @type {{node: Entry, edges: Edge[], total: number}} */
  const { node, edges, total } = await ask("relations", { key });
  const groups = grouped(edges, ({ label, isOutward }) => `${label} ${isOutward}`);
  /** @type {Set<string>} */
  const unfolded = new Set();
  const holder = make("div", {});

  function draw() {
    const centre = box(node.name || node.class, node.class, 1, 1, 250);
    centre.classList.add("centre");
    const parts = [centre];
    let top = NODE.pitch + 12;
    for (const [name, members] of groups) {
      const shown = unfolded.has(name) || members.length <= MOST_OF_A_LABEL + 1 ? members : members.slice(0, MOST_OF_A_LABEL);
      parts.push(...branch(shown, top));
      top += shown.length * NODE.pitch;
      if (shown.length < members.length) {
        const text = `${members.length - shown.length} more`;
        const more = asLink(box(text, "Show them", NODE.left, top, NODE.width), text);
        more.addEventListener("click", () => {
          unfolded.add(name);
          draw();
        });
        parts.push(more);
        top += NODE.pitch;
      }
      top += 6;
    }
    holder.replaceChildren(svg("svg", { viewBox: `0 0 ${WIDTH} ${top}` }, ...parts));
  }

  draw();
  return [holder, total === 0 && quiet("It has no relations."), total > edges.length && quiet(`It has ${total - edges.length} more edges.`)];
}

/**
 * The edges of one label, which leave the centre together, and their nodes.
 * @type {(edges: Edge[], top: number) => SVGElement[]}
 */
function branch(edges, top) {
  const { label, isOutward } = edges[0];
  const level = top + NODE.height / 2;
  const fork = NODE.left - 14;
  const parts = [
    svg("path", { d: `M10 ${NODE.height + 1}V${level - 8}q0 8 8 8H${fork}` }),
    svg("text", { x: 19, y: level - 5, class: "label" }, svg("title", {}, label), shortened(label, 24)),
  ];
  if (!isOutward) parts.push(svg("path", { class: "arrow", d: `M20 ${level}l7 -3v6z` }));
  for (const [index, { node }] of edges.entries()) {
    const y = top + index * NODE.pitch;
    parts.push(svg("path", { d: `M${fork} ${level}V${y + NODE.height / 2}H${NODE.left}` }));
    if (isOutward) parts.push(svg("path", { class: "arrow", d: `M${NODE.left - 1} ${y + NODE.height / 2}l-7 -3v6z` }));
    const name = node.name || node.class;
    const shape = asLink(box(name, node.name ? node.class : `#${node.key.split("-")[1]}`, NODE.left, y, NODE.width), name);
    shape.dataset.key = node.key;
    parts.push(shape);
  }
  return parts;
}
