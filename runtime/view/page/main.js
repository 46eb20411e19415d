// Loads the model, and ties the panels to the selection.

import { ask } from "./api.js";
import { byId, loader, make, quiet } from "./dom.js";
import { describe } from "./element.js";
import { listFindings } from "./findings.js";
import { drawGraph } from "./graph.js";
import { showLegend } from "./legend.js";
import { clearAnswer, offerQuestions } from "./network.js";
import { attachSearch } from "./search.js";
import { Stage } from "./stage.js";
import { Tiles, together } from "./tiles.js";
import { showTree } from "./tree.js";
import { View, tellStoreysApart } from "./view.js";

const NO_WEBGL = "This browser has no WebGL 2, so it cannot draw the model. Turn on its hardware acceleration, or use another. Search and the panels still work.";
const NO_SELECTION = "Click an element in the model, or search for one.";

const view = new View();
const tabs = [...document.querySelectorAll("[role=tab]")];

/** @type {(state: string, text: string, share?: number | null) => void} */
function tell(state, text, share = null) {
  document.body.dataset.state = state;
  byId("notice-text", HTMLElement).textContent = text;
  const progress = byId("progress", HTMLProgressElement);
  if (share === null) progress.removeAttribute("value");
  else progress.value = share;
}

/** @param {string} name */
function openTab(name) {
  for (const tab of tabs) {
    const panel = byId(tab.getAttribute("aria-controls") ?? "", HTMLElement);
    panel.hidden = panel.id !== name;
    tab.ariaSelected = String(!panel.hidden);
  }
}

async function waitForModel() {
  for (;;) {
    const { isReady, stage, share } = await ask("progress");
    if (isReady) return;
    tell("loading", stage, share);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

/** @param {(keys: Iterable<string>) => void} fit */
function attachPanels(fit) {
  const [element, graph, network] = ["element", "graph", "network"].map((id) => loader(byId(id, HTMLElement)));
  let goesThere = false;

  view.addEventListener("select", () => {
    const key = view.selection.at(-1);
    const address = view.selection.length > 0 ? `#${view.selection.join(",")}` : "";
    if (address !== location.hash) history.pushState(null, "", address || location.pathname);
    clearAnswer(view);
    if (!key) {
      for (const show of [element, graph, network]) show(async () => [quiet(NO_SELECTION)]);
      return;
    }
    if (!byId("model", HTMLElement).hidden) openTab("element");
    /** @type {Promise<import("./element.js").Element>} */
    const asked = ask("element", { key });
    const fitsAfter = goesThere;
    goesThere = false;
    element(async (isCurrent) => {
      const details = await asked;
      if (isCurrent()) {
        for (const part of details.parts) view.marked.add(part);
        view.changed();
        if (fitsAfter) fit(view.marked);
      }
      return describe(details);
    });
    graph(() => drawGraph(key));
    network(async () => offerQuestions(await asked, view, fit));
  });

  document.addEventListener("click", (event) => {
    const key = event.target instanceof Element && event.target.closest("[data-key]")?.getAttribute("data-key");
    if (!key) return;
    // The graph leads through much that is not where the selection is.
    goesThere = byId("graph", HTMLElement).hidden === true;
    view.select(event.shiftKey ? [...view.selection, key] : [key]);
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") view.select([]);
  });
  const followAddress = () => view.select(location.hash.slice(1).split(",").filter((key) => /^\d+-\d+$/.test(key)));
  addEventListener("popstate", followAddress);
  followAddress();
}

/** @param {string[]} files */
function attachTabs(files) {
  const findings = loader(byId("findings", HTMLElement));
  for (const tab of tabs) {
    const name = tab.getAttribute("aria-controls") ?? "";
    tab.addEventListener("click", () => openTab(name));
    if (name !== "findings") continue;
    const load = () => {
      byId("findings", HTMLElement).append(quiet("Checking…"));
      findings(() => listFindings(files));
    };
    tab.addEventListener("click", load, { once: true });
  }
}

async function start() {
  const canvas = byId("canvas", HTMLCanvasElement);
  const gl = canvas.getContext("webgl2", { alpha: false, preserveDrawingBuffer: true });
  canvas.addEventListener("webglcontextlost", () => tell("failed", "WebGL has stopped working. Load the page again."));
  await waitForModel();
  const [{ files, placement, cautions }, tiles] = await Promise.all([ask("model"), Tiles.open()]);
  document.title = `${files.join(", ")} · Tenon`;
  byId("title", HTMLElement).textContent = files.join(" + ");
  byId("placement", HTMLElement).textContent = `${placement}.`;
  /** @type {(text: string) => void} */
  const caution = (text) => byId("model", HTMLElement).prepend(make("p", { className: "caution" }, text));
  cautions.forEach(caution);
  view.features = tiles.features;
  const stage = gl && new Stage(gl, tiles, view);
  /** @type {(keys?: Iterable<string>) => void} */
  const fit = (keys) => stage?.fit(keys);
  byId("fit", HTMLElement).addEventListener("click", () => fit(view.marked));
  attachSearch();
  attachTabs(files);
  attachPanels(fit);

  const [outer, inner] = tiles.stages();
  let loaded = 0;
  await Promise.all(outer.map((tile) => tiles.load(tile).then(() => tell("loading", "Loading tiles", ++loaded / outer.length))));
  view.changed();
  fit();
  tell("drawing", "Loading the storeys");
  // The outside is drawn before the inside takes the time.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  await Promise.all(inner.map((tile) => tiles.load(tile)));
  const all = [...tiles.features.values()];
  const strays = all.length - together(all).length;
  if (strays > 0) caution(`${strays} of the elements are far from these, and out of view. Search for one to go there.`);
  tellStoreysApart(all);
  showTree(all, view, fit);
  view.changed();
  if (stage) tell("ready", "");
  else tell("failed", NO_WEBGL);
  await showLegend(tiles.features, view);
}

start().catch((error) => tell("failed", error.message));
