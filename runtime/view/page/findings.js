// The findings of validation, and the account of losses.

import { ask } from "./api.js";
import { grouped, link, make, quiet } from "./dom.js";

/** @typedef {{kind: string, title: string, text: string, subject: import("./api.js").Entry | null}} Finding */

/** @param {string[]} files */
export async function listFindings(files) {
  /** @type {{note: string, total: number, findings: Finding[], losses: Finding[]}[]} */
  const reports = await ask("findings");
  return reports.flatMap(({ note, total, findings, losses }, file) => [
    files.length > 1 && make("h3", {}, files[file]),
    make("h2", {}, "Validation"),
    ...list(findings),
    total > findings.length && quiet(`and ${total - findings.length} more; tenon validate lists them all.`),
    (total === 0 || note !== "") && quiet(`${total === 0 ? "No findings. " : ""}${note}`),
    make("h2", {}, "Lost, guessed or left out"),
    ...list(losses),
    losses.length === 0 && quiet("Nothing."),
  ]);
}

/** @param {Finding[]} findings */
function list(findings) {
  return [...grouped(findings, ({ kind, title }) => `${kind} ${title}`).values()].map((members) => {
    const { kind, title } = members[0];
    const row = make(
      "div",
      { className: "row" },
      make("span", { className: `badge ${kind}` }, kind),
      make("span", { className: "name", title }, title),
      members.length > 1 && make("span", { className: "count" }, String(members.length)),
    );
    const entries = members.map(({ text, subject }) => make("div", { className: "entry" }, subject && link(subject), quiet(text)));
    return make("details", { open: findings.length <= 5 }, make("summary", {}, row), ...entries);
  });
}
