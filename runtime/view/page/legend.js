// Colours and filters the model by a property.

import { ask } from "./api.js";
import { byId, checkRow, fill, grouped, loader, make } from "./dom.js";
import { storeyOf } from "./view.js";

/** @import { Feature } from "./tiles.js" */
/** @import { View } from "./view.js" */

/** @typedef {[key: string, value: string]} Pair */
/** @typedef {{name: string, colour: number[], keys: string[]}} Class */

const COLOURS = [
  [68, 119, 170], [238, 136, 102], [68, 170, 153], [221, 204, 119], [170, 68, 153],
  [136, 204, 238], [153, 153, 51], [204, 102, 119], [51, 34, 136], [17, 119, 51],
];
const RAMP = [[253, 231, 137], [161, 214, 140], [84, 181, 160], [52, 136, 170], [58, 88, 150], [64, 42, 112]];
const OTHERS = [150, 156, 163];

/**
 * @param {Map<string, Feature>} features
 * @param {View} view
 */
export async function showLegend(features, view) {
  const select = byId("property", HTMLSelectElement);
  const show = loader(byId("legend", HTMLElement));
  fill(select, new Option("The model's own colours", ""), new Option("Class", "class"), new Option("Storey", "storey"));
  select.addEventListener("change", () =>
    show(async (isCurrent) => {
      const pairs = await valuesOf(select.value, features);
      return isCurrent() ? legend(pairs, features.size, view) : [];
    }),
  );
  /** @type {[string, string][]} */
  const names = await ask("properties");
  for (const [set, members] of grouped(names, ([set]) => set)) {
    select.append(make("optgroup", { label: set }, ...members.map(([, name]) => new Option(name, JSON.stringify({ set, name })))));
  }
}

/** @type {(property: string, features: Map<string, Feature>) => Promise<Pair[] | null>} */
async function valuesOf(property, features) {
  if (!property) return null;
  if (property === "class" || property === "storey") return [...features].map(([key, feature]) => [key, property === "class" ? feature.class : storeyOf(feature)]);
  /** @type {Pair[]} */
  const pairs = await ask("values", JSON.parse(property));
  return pairs.filter(([key]) => features.has(key));
}

/** @type {(pairs: Pair[] | null, total: number, view: View) => HTMLElement[]} */
function legend(pairs, total, view) {
  const classes = pairs ? classify(pairs) : [];
  const boxes = classes.map(() => make("input", { type: "checkbox", checked: true }));
  const rest = make("input", { type: "checkbox", checked: true });

  function update() {
    view.paint = pairs && new Map(classes.flatMap(({ keys, colour }, index) => keys.map((key) => [key, boxes[index].checked ? colour : null])));
    view.hidesUnpainted = !rest.checked;
    view.changed();
  }

  update();
  for (const box of [...boxes, rest]) box.addEventListener("change", update);
  const rows = classes.map(({ name, colour, keys }, index) => {
    const swatch = make("span", { className: "swatch" });
    swatch.style.background = `rgb(${colour.join(" ")})`;
    return checkRow(boxes[index], name || "(empty)", keys.length, swatch);
  });
  if (pairs && pairs.length < total) rows.push(checkRow(rest, "Without this property", total - pairs.length));
  return rows;
}

/**
 * A class for each value, or for each range of many numbers.
 * @type {(pairs: Pair[]) => Class[]}
 */
function classify(pairs) {
  const MOST_VALUES = 200;
  const values = [...grouped(pairs, ([, value]) => value)].map(([name, members]) => ({ name, keys: members.map(([key]) => key) }));
  // A measure is a number, a space and its unit.
  const unit = / \S+$/.exec(values[0]?.name ?? "")?.[0] ?? "";
  /** @param {string} text */
  const numberOf = (text) => (text.trim() && text.endsWith(unit) ? Number(text.slice(0, text.length - unit.length)) : NaN);
  if (values.length > COLOURS.length && values.every(({ name }) => Number.isFinite(numberOf(name)))) {
    values.sort((a, b) => numberOf(a.name) - numberOf(b.name));
    return RAMP.map((colour, step) => {
      const [start, end] = [step, step + 1].map((edge) => Math.floor((edge * values.length) / RAMP.length));
      const [least, most] = [start, end - 1].map((index) => Number(numberOf(values[index].name).toPrecision(4)));
      const range = least === most ? String(least) : `${least} to ${most}`;
      return { name: range + unit, colour, keys: values.slice(start, end).flatMap(({ keys }) => keys) };
    });
  }
  values.sort((a, b) => b.keys.length - a.keys.length);
  const classes = values.slice(0, MOST_VALUES).map((value, index) => ({ ...value, colour: COLOURS[index] ?? OTHERS }));
  const rare = values.slice(MOST_VALUES).flatMap(({ keys }) => keys);
  return rare.length ? [...classes, { name: "Other values", colour: OTHERS, keys: rare }] : classes;
}
