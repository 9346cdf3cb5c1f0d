// The data as linked objects, the view and selection that all panels share, and formats.
// Names come from the graph: they reach the page through text() and fillText() only.

const data = JSON.parse(document.getElementById("data").textContent);
const { totals } = data;
const levelTotals = [...data.coarserTotals, totals];

/** The clusters of each level by falling size, from the coarsest level to the finest. */
const levels = [...data.coarser, data.clusters];

const nodes = data.nodes.map(([name, rank, weight, label, connects]) => ({ name, leaf: data.clusters[rank], weight, label, connects }));

levels.forEach((clusters, level) =>
  clusters.forEach((cluster) => {
    cluster.level = level;
    cluster.children = [];
    cluster.parent = levels[level - 1]?.[cluster.parent] ?? null;
    cluster.parent?.children.push(cluster);
    cluster.representative = nodes[cluster.representative];
    cluster.leaders = cluster.leaders.map((at) => nodes[at]);
    cluster.connectors = cluster.connectors.map((at) => nodes[at]);
    cluster.links = cluster.links.map(([other, weight]) => ({ cluster: clusters[other], weight }));
    cluster.labels = d3.sort(cluster.labels, ([, members]) => -members);
    // A property often repeats what a relationship says. The two then share a line.
    cluster.traits = d3
      .groups(cluster.traits, ([, value, share, lift]) => `${share} ${lift} ${value}`)
      .map(([, same]) => ({ keys: same.map(([key]) => key).reverse(), value: same[0][1], share: same[0][2], lift: same[0][3] }));
  }),
);

const ancestorAt = (cluster, level) => (cluster && cluster.level > level ? ancestorAt(cluster.parent, level) : cluster);

/** Colours after Okabe and Ito and after Tol, which colour-blind readers tell apart. Shapes and ids back them up. */
const PALETTE = ["#2b7bc4", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#b3a81c", "#7a62c9", "#8c6d53"];
const SHAPES = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle, d3.symbolDiamond2];

const count = d3.format(",");
const score = d3.format(".3f");
const amount = (value) => d3.format(value >= 100 && value < 1e9 ? ",.0f" : ".3~g")(value);
const times = (lift) => `×${d3.format(lift < 10 ? ".1f" : ",.0f")(lift)}`;
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
const listOf = (items) => new Intl.ListFormat("en-GB").format(items);
const shorten = (text, length) => ([...text].length > length ? [...text].slice(0, length - 1).join("") + "…" : text);

/** Never rounds some to none, or most to all. */
function percent(share) {
  return share > 0 && share < 0.005 ? "<1%" : share < 1 && share >= 0.995 ? ">99%" : d3.format(".0%")(share);
}

const events = d3.dispatch("view", "select", "redraw");

/** The clusters on show: a whole level, or the children of one parent. */
let view = { level: 0, parent: null, clusters: [] };
let selected = null;

function openView(level, parent) {
  view.clusters.forEach((cluster) => (cluster.look = null));
  view = { level, parent, clusters: parent?.children ?? levels[level] };
  view.clusters.forEach((cluster, at) => (cluster.look = { colour: PALETTE[at % PALETTE.length], shape: SHAPES[at % SHAPES.length] }));
  selected = null;
  events.call("view");
}

/** Selects a cluster, opening its view if need be. Null, or the selected cluster again, clears the selection. */
function select(cluster) {
  if (cluster && !cluster.look) {
    openView(cluster.level, cluster.parent);
  }
  selected = cluster === selected ? null : cluster;
  events.call("select");
}

/** Appends the mark that stands for each element's cluster in the picture. */
function appendSwatch(elements, clusterOf = (cluster) => cluster) {
  const look = (datum) => clusterOf(datum).look;
  elements
    .append("svg")
    .attr("class", "swatch")
    .attr("viewBox", "-8 -8 16 16")
    .attr("aria-hidden", true)
    .append("path")
    .attr("d", (datum) => d3.symbol(look(datum)?.shape ?? d3.symbolCircle, 80)())
    .attr("fill", (datum) => look(datum)?.colour ?? "var(--muted)");
}

addEventListener("keydown", (event) => event.key === "Escape" && select(null));
for (const change of ["resize", "beforeprint", "afterprint"]) {
  addEventListener(change, () => events.call("redraw", null, change === "beforeprint"));
}
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => events.call("redraw"));
