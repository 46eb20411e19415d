// The attributes, type, material and property sets of the selection.

import { link, make, quiet } from "./dom.js";

/** @import { Entry } from "./api.js" */

/**
 * @typedef {object} Details
 * @property {string | null} globalId
 * @property {[string, string][]} attributes
 * @property {Entry | null} type
 * @property {string | null} material
 * @property {Entry | null} facility
 * @property {Entry | null} facilityPart
 * @property {[string, string][]} stationing
 * @property {Entry | null} storey
 * @property {Entry | null} building
 * @property {[string, [string, string][]][]} sets
 * @property {boolean} isInNetwork
 * @property {string[]} parts
 */

/** @typedef {Entry & Details} Element */

/** @param {Element} element */
export function heading(element) {
  return [make("h3", {}, element.name || element.class), quiet(`${element.class} #${element.key.split("-")[1]}`)];
}

/** @param {[string, import("./dom.js").Child][]} rows */
function table(rows) {
  const stated = rows.filter(([, value]) => value !== null);
  return make("table", {}, ...stated.map(([name, value]) => make("tr", {}, make("th", { scope: "row" }, name), make("td", {}, value))));
}

/** @param {Element} element */
export function describe(element) {
  const MOST_OPEN_ROWS = 12;
  const { type, storey, building, facility, facilityPart, stationing, material, attributes, sets } = element;
  return [
    ...heading(element),
    table([
      ["Type", type && link(type)],
      ["Material", material],
      ["Storey", storey && link(storey)],
      ["Building", building && link(building)],
      ["Facility", facility && link(facility)],
      ["Facility part", facilityPart && link(facilityPart)],
      ...stationing,
      ...attributes,
    ]),
    sets.length > 0 && make("h2", {}, "Properties"),
    ...sets.map(([name, rows]) => make("details", { open: rows.length <= MOST_OPEN_ROWS }, make("summary", {}, name), table(rows))),
  ];
}
