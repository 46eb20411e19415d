// What to show: the shell, one storey or all, the tree of storeys and classes, and the section.

import { byId, checkRow, fill, grouped, make } from "./dom.js";
import { branchOf, storeyOf } from "./view.js";

/** @import { Feature } from "./tiles.js" */
/** @import { View } from "./view.js" */

/**
 * @param {Feature[]} features
 * @param {View} view
 * @param {() => void} fit
 */
export function showTree(features, view, fit) {
  /** @type {(members: Feature[]) => number} */
  const height = ([first]) => first.level ?? -Number.MAX_VALUE;
  const storeys = [...grouped(features, storeyOf)].sort(([a, ofA], [b, ofB]) => height(ofB) - height(ofA) || a.localeCompare(b, undefined, { numeric: true }));
  fill(byId("tree", HTMLElement), ...storeys.map(([name, members]) => branch(name, members, view, storeys.length === 1)));

  const extent = byId("extent", HTMLSelectElement);
  fill(extent, new Option("Everything"), new Option("Shell only"), ...storeys.map(([name]) => new Option(name)));
  extent.addEventListener("change", () => {
    view.isShellOnly = extent.selectedIndex === 1;
    view.onlyStorey = storeys[extent.selectedIndex - 2]?.[0] ?? null;
    view.changed();
    fit();
  });

  const section = byId("section", HTMLSelectElement);
  const depth = byId("depth", HTMLInputElement);
  for (const control of [section, depth]) {
    control.addEventListener("input", () => {
      depth.hidden = !section.value;
      view.section = section.value ? { axis: Number(section.value), share: depth.valueAsNumber } : null;
      view.changed();
    });
  }
}

/** @type {(storey: string, features: Feature[], view: View, isOpen: boolean) => HTMLElement} */
function branch(storey, features, view, isOpen) {
  const whole = make("input", { type: "checkbox" });
  const classes = [...grouped(features, (feature) => feature.class)].sort(([a], [b]) => a.localeCompare(b));
  const boxes = classes.map(([, [first]]) => make("input", { type: "checkbox", checked: view.isTurnedOn(first) }));
  const atFirst = boxes.map((box) => box.checked);
  const isUsual = () => boxes.every((box, index) => box.checked || !atFirst[index]);

  function update() {
    for (const [index, [, [first]]] of classes.entries()) {
      if (boxes[index].checked === atFirst[index]) view.branches.delete(branchOf(first));
      else view.branches.set(branchOf(first), boxes[index].checked);
    }
    whole.checked = boxes.some((box) => box.checked);
    whole.indeterminate = whole.checked && !isUsual();
  }

  update();
  whole.addEventListener("input", () => {
    for (const [index, box] of boxes.entries()) box.checked = whole.checked && (atFirst[index] || !atFirst.includes(true));
  });
  const rows = classes.map(([name, members], index) => checkRow(boxes[index], name, members.length));
  const details = make("details", { open: isOpen }, make("summary", {}, checkRow(whole, storey, features.length)), ...rows);
  details.addEventListener("change", () => {
    update();
    view.changed();
  });
  return details;
}
