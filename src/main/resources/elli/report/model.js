// The data as linked objects, the selection that all panels share, and formats.
// Names come from the graph: they reach the page through text() and fillText() only.

const data = JSON.parse(document.getElementById("data").textContent);
const { totals, clusters } = data;

const nodes = data.nodes.map(([name, rank, degree]) => ({ name, cluster: clusters[rank], degree }));
const drawnNodes = nodes.slice(0, data.drawnNodes);
const drawnEdges = d3.range(0, data.ends.length, 2).map((at) => ({
  source: nodes[data.ends[at]],
  target: nodes[data.ends[at + 1]],
}));

const PALETTE = ["#5b8def", "#f59e3d", "#35b89a", "#ef6479", "#a07ce8", "#e3c13b", "#4cc3e6", "#ee85c5", "#8bbd4c", "#b98b68"];

/** Beyond the palette, hues step by the golden angle, so that clusters close in rank differ. */
function colourOf(rank) {
  return PALETTE[rank] ?? d3.hcl(rank * 137.508, 42 + 9 * (rank % 2), 58 + 9 * (rank % 3)).formatHex();
}

clusters.forEach((cluster, rank) => {
  cluster.rank = rank;
  cluster.colour = colourOf(rank);
  cluster.representative = nodes[cluster.representative];
  cluster.leaders = cluster.leaders.map((at) => nodes[at]);
  cluster.links = cluster.links.map(([other, weight]) => ({ cluster: clusters[other], weight }));
  cluster.drawn = [];
});
drawnNodes.forEach((node) => node.cluster.drawn.push(node));

/** Whether there are too many clusters to tell apart by colour alone. */
const isCrowded = clusters.length > 40;

const count = d3.format(",");
const score = d3.format(".3f");
const percent = (share) => (share > 0 && share < 0.001 ? "<0.1%" : d3.format(".1%")(share));
const amount = (value) => d3.format(value >= 100 && value < 1e9 ? ",.0f" : ".3~g")(value);
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
const shorten = (text, length) => ([...text].length > length ? [...text].slice(0, length - 1).join("") + "…" : text);

const events = d3.dispatch("select", "redraw");
let selected = null;

/** Selects a cluster. Null, or the selected cluster again, clears the selection. */
function select(cluster) {
  selected = cluster === selected ? null : cluster;
  events.call("select");
}

const isDimmed = (cluster) => selected !== null && cluster !== selected;

addEventListener("keydown", (event) => event.key === "Escape" && select(null));
addEventListener("resize", () => events.call("redraw"));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => events.call("redraw"));

/** Shows text beside the pointer, or hides it for null. */
function showTip(event, text) {
  const tip = d3.select("#tip").property("hidden", text === null).text(text);
  tip.style("left", `${Math.min(event.clientX + 14, innerWidth - tip.node().offsetWidth - 20)}px`);
  tip.style("top", `${Math.min(event.clientY + 14, innerHeight - tip.node().offsetHeight - 8)}px`);
}
