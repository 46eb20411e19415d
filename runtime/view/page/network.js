// The questions to a utility network, answered in words and lit up in the model.

import { ask } from "./api.js";
import { entryRow, loader, make, quiet } from "./dom.js";
import { heading } from "./element.js";

/** @import { Entry } from "./api.js" */
/** @import { View } from "./view.js" */

/** @typedef {Entry & {kind?: string, location?: {text: string}}} Member */

const QUESTIONS = [
  ["shutoff", "Shut off", "What isolates it, and what loses service then"],
  ["upstream", "Upstream", "What the flow passes on its way to it"],
  ["downstream", "Downstream", "What the flow passes after it"],
  ["sources", "Sources", "Where the flow to it starts"],
  ["ancestors", "Ancestors", "What is upstream of all that are selected"],
  ["disconnected", "Disconnected", "What loses service if it lets nothing pass"],
];

const RED = [192, 57, 43];
const TEAL = [22, 150, 160];
const AMBER = [232, 160, 32];

/**
 * The lists of an answer. Of two that have one element, the first gives its colour.
 * @type {[field: string, title: string, colour: number[]][]}
 */
const LISTS = [
  ["valves", "Valves and switches", RED],
  ["sources", "Fed directly by", RED],
  ["terminals", "Terminals without service", AMBER],
  ["rooms", "Rooms without service", AMBER],
  ["section", "Isolated with it", TEAL],
  ["elements", "Elements", TEAL],
];

/**
 * @param {import("./element.js").Element} element
 * @param {View} view
 * @param {(keys: string[]) => void} fit
 */
export function offerQuestions(element, view, fit) {
  if (!element.isInNetwork) return [quiet("Select a pipe, a duct, a cable or a device to ask about its network.")];
  const keys = view.selection;
  const result = make("div", {});
  const show = loader(result);
  const buttons = QUESTIONS.map(([question, name, title]) => {
    const button = make("button", { type: "button", title, disabled: question === "ancestors" && keys.length < 2 }, name);
    button.addEventListener("click", () => {
      const isAsked = button.ariaPressed !== "true";
      for (const other of buttons) other.ariaPressed = String(isAsked && other === button);
      clearAnswer(view);
      show(async (isCurrent) => {
        if (!isAsked) return [];
        const subjects = question === "ancestors" || question === "disconnected" ? keys : [element.key];
        const answer = await ask("network", [["question", question], ...subjects.map((key) => ["key", key])]);
        if (isCurrent() && result.isConnected) fit([...light(answer, view), ...subjects]);
        return inWords(answer, view);
      });
    });
    return button;
  });
  const hint = keys.length > 1 ? `${keys.length} elements are selected.` : "Shift-click to select several.";
  return [...heading(element), make("div", { className: "questions" }, ...buttons), result, quiet(hint)];
}

/** @param {View} view */
export function clearAnswer(view) {
  view.answer = null;
  view.pins = [];
  view.changed();
}

/**
 * Gives the keys that it has lit.
 * @type {(answer: Record<string, Member[] | undefined>, view: View) => string[]}
 */
function light(answer, view) {
  view.answer = new Map();
  for (const [field, , colour] of LISTS) {
    for (const { key, kind } of answer[field] ?? []) {
      if (!view.answer.has(key)) view.answer.set(key, field === "elements" && kind === "controller" ? RED : colour);
    }
  }
  view.pins = [...view.answer].filter(([, colour]) => colour === RED).map(([key]) => key);
  view.changed();
  return [...view.answer.keys()];
}

/** @type {(answer: any, view: View) => HTMLElement[]} */
function inWords(answer, view) {
  /** @type {(member: Member) => string} */
  const place = ({ key, location }) => [location?.text, !view.features.has(key) && "it has no shape to show"].filter(Boolean).join("; ");
  const MOST_LISTED = 100;
  const parts = [make("p", { className: "answer" }, answer.message)];
  for (const caution of answer.cautions) parts.push(make("p", { className: "caution" }, caution));
  for (const [field, title, colour] of LISTS) {
    /** @type {Member[]} */
    const members = answer[field] ?? [];
    if (members.length === 0) continue;
    const swatch = make("span", { className: "swatch" });
    swatch.style.background = `rgb(${colour.join(" ")})`;
    parts.push(make("h2", { className: "row" }, swatch, title));
    parts.push(make("div", {}, ...members.slice(0, MOST_LISTED).map((member) => entryRow(member, place(member)))));
    if (members.length > MOST_LISTED) parts.push(quiet(`and ${members.length - MOST_LISTED} more`));
  }
  return parts;
}
