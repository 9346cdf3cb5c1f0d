// What is on show. The address holds all of it, so Back, a reload and a copied link restore it.

/** The address's parameters: level, in, cluster, with, node, q, sort, flow, and what each list is searched for. */
let address = {};

/** The clusters on show: a whole level, or the children of one parent. Only they have a look. */
let view = { level: -1, parent: null, clusters: [] };

/** What the address names, or null. */
let selected = null;
let chosenNode = null;
let chosenLink = null;

const panels = [];

/** Calls {@code render} at first, and whenever one of these parameters has changed. */
const watch = (keys, render) => panels.push({ keys, render, shown: null });

const VIEW = ["level", "in"];

function resolve() {
  const find = (clusters, id) => (id === undefined ? null : (clusters?.find((cluster) => cluster.id === id) ?? null));
  const item = (items, at) => (/^\d+$/.test(at) ? (items[at] ?? null) : null);
  const level = item(levels, address.level) ? Number(address.level) : 0;
  const above = find(levels[level - 1], address.in);
  const parent = above?.children.length ? above : null;
  if (level !== view.level || parent !== view.parent) {
    view.clusters.forEach((cluster) => (cluster.look = null));
    view = { level, parent, clusters: parent?.children ?? levels[level] };
    view.clusters.forEach((cluster, at) => (cluster.look = LOOKS[at % LOOKS.length]));
  }
  selected = find(view.clusters, address.cluster);
  chosenLink = selected?.links.find((link) => otherEnd(link, selected).id === address.with) ?? null;
  chosenNode = item(nodes, address.node);
}

function render() {
  resolve();
  for (const panel of panels) {
    const shown = JSON.stringify(panel.keys.map((key) => address[key]));
    if (shown !== panel.shown) {
      panel.shown = shown;
      panel.render();
    }
  }
}

function renderAll() {
  panels.forEach((panel) => (panel.shown = null));
  render();
}

function readAddress() {
  address = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  renderAll();
}

/** Changes some parameters, of which null removes one. Back undoes that, unless it only amends the last step. */
function go(changes, amends = false) {
  const before = `${new URLSearchParams(address)}`;
  address = Object.fromEntries(Object.entries({ ...address, ...changes }).flatMap(([key, value]) => (value === null ? [] : [[key, `${value}`]])));
  const after = `${new URLSearchParams(address)}`;
  try {
    history[amends || after === before ? "replaceState" : "pushState"](null, "", `${location.href.split("#")[0]}#${after}`);
  } catch {
    // A sandboxed frame has no address to keep, and the page works without one.
  }
  render();
}

const NO_SELECTION = { cluster: null, with: null, members: null, connectors: null, shared: null };
const viewOf = (level, parent) => ({ level: level || null, in: parent?.id ?? null, ...NO_SELECTION });

/** Moves the keyboard's focus, and brings the element's card or row into sight. */
function focusOn(selector) {
  const element = document.querySelector(selector);
  element?.focus({ preventScroll: true });
  element?.closest("tbody, .card").scrollIntoView({ block: "nearest" });
}

/** Unfolds a cluster, in a view and under a search that show it. {@code partner} opens its link to another. */
function select(cluster, partner = null) {
  const isListed = cluster.look && listedClusters().includes(cluster);
  const place = cluster.look ? NO_SELECTION : viewOf(cluster.level, cluster.parent);
  go({ ...place, cluster: cluster.id, with: partner?.id ?? null, ...(!isListed && { q: null }) });
  focusOn(partner ? "#link-title" : "#clusters .selected .name");
}

function choose(node) {
  go({ node: node.at, neighbours: null });
  focusOn("#node-title");
}

/** Closes what was opened last. */
function closeLast() {
  if (chosenNode) {
    go({ node: null, neighbours: null });
    focusOn("#search");
  } else if (selected) {
    const cluster = selected;
    go(chosenLink ? { with: null, shared: null } : NO_SELECTION);
    d3.selectAll("#clusters .name").filter((each) => each === cluster).node()?.focus();
  }
}

let isPrinting = false;

function start() {
  const setPrinting = (prints) => {
    isPrinting = prints;
    renderAll();
  };
  addEventListener("popstate", readAddress);
  addEventListener("beforeprint", () => setPrinting(true));
  addEventListener("afterprint", () => setPrinting(false));
  matchMedia("print").addEventListener("change", (event) => setPrinting(event.matches));
  addEventListener("keydown", (event) => {
    const types = event.target.matches?.("input");
    if (event.key === "Escape" && !(types && event.target.value)) {
      closeLast();
    } else if (event.key === "/" && !types && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      focusOn("#search");
    }
  });
  readAddress();
}
