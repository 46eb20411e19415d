// Finds elements by name or GlobalId.

import { ask } from "./api.js";
import { byId, entryRow, loader, quiet } from "./dom.js";

export function attachSearch() {
  const input = byId("search", HTMLInputElement);
  const matches = byId("matches", HTMLElement);
  const show = loader(matches);
  let pending = Promise.resolve();

  function search() {
    matches.hidden = !input.value.trim();
    if (matches.hidden) return;
    pending = show(async () => {
      /** @type {{total: number, entries: import("./api.js").Entry[]}} */
      const { total, entries } = await ask("search", { text: input.value });
      const more = total - entries.length;
      return [...entries.map((entry) => entryRow(entry)), total === 0 && quiet("Nothing has that name or GlobalId."), more > 0 && quiet(`and ${more} more`)];
    });
  }

  input.addEventListener("input", search);
  input.addEventListener("focus", search);
  input.addEventListener("keydown", async (event) => {
    if (event.key !== "Enter" || matches.hidden) return;
    await pending;
    matches.querySelector("button")?.click();
  });
  document.addEventListener("click", (event) => {
    if (event.target !== input) matches.hidden = true;
  });
}
