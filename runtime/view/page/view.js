// What is shown and selected. The panels change it, and the stage draws it.

import { grouped } from "./dom.js";
import { Style } from "./shaders.js";

/** @import { Feature } from "./tiles.js" */

const SELECTED = [31, 111, 178];

const ROOMS = ["IfcSpace", "Room", "BuildingRoom"];
/** These would cover what people come to see, and so are hidden at first. */
export const QUIET_CLASSES = [...ROOMS, "IfcSpatialZone", "IfcExternalSpatialElement", "IfcAnnotation", "IfcGrid", "IfcVirtualElement"];

/**
 * The storeys of several files are one where they have one name. The part of a road or a bridge counts as a storey.
 * @param {Feature} feature
 */
export function storeyOf({ storey, level, facility, facilityPart }) {
  if (storey) return storey;
  if (level !== null) return `Level ${level}`;
  return [facility, facilityPart].filter(Boolean).join(": ") || "On no storey";
}

/**
 * Adds the level to the name of a storey that has a namesake in its file.
 * @param {Feature[]} features
 */
export function tellStoreysApart(features) {
  const named = features.filter(({ storey }) => storey);
  for (const namesakes of grouped(named, ({ key, storey }) => `${key.split("-")[0]} ${storey}`).values()) {
    if (namesakes.every(({ level }) => level === namesakes[0].level)) continue;
    for (const feature of namesakes) feature.storey += ` (level ${feature.level})`;
  }
}

/** @param {Feature} feature */
export const branchOf = (feature) => JSON.stringify([storeyOf(feature), feature.class]);

export class View extends EventTarget {
  /**
   * All that have a shape, by their keys.
   * @type {Map<string, Feature>}
   */
  features = new Map();
  isShellOnly = false;
  /** @type {string | null} */
  onlyStorey = null;
  /**
   * The branches of the tree that the user has turned on or off.
   * @type {Map<string, boolean>}
   */
  branches = new Map();
  /**
   * The colour of each feature that has the chosen property, or null where its value is filtered out.
   * @type {Map<string, number[] | null> | null}
   */
  paint = null;
  hidesUnpainted = false;
  /**
   * The colours of the features of an answer, around which the rest is see-through.
   * @type {Map<string, number[]> | null}
   */
  answer = null;
  /**
   * The keys that get a label on the stage.
   * @type {string[]}
   */
  pins = [];
  /** @type {string[]} */
  selection = [];
  /**
   * The selection, with the parts that it is drawn by.
   * @type {Set<string>}
   */
  marked = new Set();
  /** @type {{axis: number, share: number} | null} */
  section = null;

  changed() {
    this.dispatchEvent(new Event("change"));
  }

  /** @param {string[]} keys */
  select(keys) {
    this.selection = keys;
    this.marked = new Set(keys);
    this.dispatchEvent(new Event("select"));
    this.changed();
  }

  /** @param {Feature} feature */
  isTurnedOn(feature) {
    return this.branches.get(branchOf(feature)) ?? !QUIET_CLASSES.includes(feature.class);
  }

  /** Whether the shell of a building can stand for all of it. */
  showsNoInside() {
    return !this.section && !this.answer && !this.paint && !this.onlyStorey && this.marked.size === 0 && this.branches.size === 0;
  }

  /**
   * Red, green, blue and a `Style`.
   * @param {Feature} feature
   */
  styleOf(feature) {
    const lit = this.marked.has(feature.key) ? SELECTED : this.answer?.get(feature.key);
    if (lit) return [...lit, ROOMS.includes(feature.class) ? Style.litRoom : Style.lit];
    const hidden = [0, 0, 0, Style.hidden];
    const paint = this.paint?.get(feature.key);
    if ((this.onlyStorey !== null && storeyOf(feature) !== this.onlyStorey) || paint === null) return hidden;
    // A property of rooms shows the rooms, unless the user has turned them off.
    if (paint && !this.answer) return this.branches.get(branchOf(feature)) === false ? hidden : [...paint, Style.painted];
    if (!this.isTurnedOn(feature) || (this.paint && !paint && this.hidesUnpainted)) return hidden;
    return [0, 0, 0, this.answer || this.paint ? Style.ghost : Style.plain];
  }
}
