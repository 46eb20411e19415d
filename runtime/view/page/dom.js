// Builds elements. Text from a model only ever becomes a text node.

/** @typedef {Node | string | null | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

/**
 * @param {Element} parent
 * @param {...Child} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => child !== null && child !== false));
}

/**
 * @template {Element} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`The page lacks #${id}.`);
  return element;
}

/** @param {string} text */
export function quiet(text) {
  return make("p", { className: "quiet" }, text);
}

/**
 * A link that selects what it names.
 * @param {import("./api.js").Entry} entry
 */
export function link(entry) {
  const button = make("button", { type: "button", className: "link" }, entry.name || entry.class);
  button.dataset.key = entry.key;
  return button;
}

/**
 * @param {import("./api.js").Entry} entry
 * @param {string} [remark]
 */
export function entryRow(entry, remark) {
  return make("div", { className: "entry" }, link(entry), quiet(remark ? `${entry.class} · ${remark}` : entry.class));
}

/**
 * A line with a check box, a name and a count.
 * @param {HTMLInputElement} box
 * @param {string} name
 * @param {number} count
 * @param {Child} [swatch]
 */
export function checkRow(box, name, count, swatch = null) {
  box.ariaLabel = name;
  const text = make("span", { className: "name", title: name }, name);
  return make("div", { className: "row" }, box, swatch, text, make("span", { className: "count" }, String(count)));
}

/**
 * @template Value
 * @param {Iterable<Value>} values
 * @param {(value: Value) => string} keyOf
 */
export function grouped(values, keyOf) {
  /** @type {Map<string, Value[]>} */
  const groups = new Map();
  for (const value of values) {
    const members = groups.get(keyOf(value));
    if (members) members.push(value);
    else groups.set(keyOf(value), [value]);
  }
  return groups;
}

/**
 * Shows in a panel what the last request for it gives, or why that failed.
 * @param {HTMLElement} panel
 */
export function loader(panel) {
  let latest = 0;
  /** @param {(isCurrent: () => boolean) => Promise<Child[]>} load */
  return async (load) => {
    const request = ++latest;
    const isCurrent = () => request === latest;
    panel.ariaBusy = "true";
    const content = await load(isCurrent).catch((error) => [make("p", { className: "caution" }, error.message)]);
    if (!isCurrent()) return;
    fill(panel, ...content);
    panel.ariaBusy = "false";
  };
}
