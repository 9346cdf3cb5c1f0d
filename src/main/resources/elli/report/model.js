// The data as linked objects.

const data = JSON.parse(document.getElementById("data").textContent);
const { totals, listing, moves } = data;
const levelTotals = [...data.coarserTotals, totals];

/** The clusters of each level by falling size, from the coarsest level to the finest. */
const levels = [...data.coarser, data.clusters];

/** The rank of a node without a cluster. A lower one stands for a cluster that is not on the page. */
const NO_CLUSTER = -1;

/** A score below 0 is none. Neighbours are places in this list. */
const nodes = data.nodes.map(([caption, rank, weight, label, connects, key, confidence, outlierScore, homes, flow, neighbourCount, neighbours], at) => ({
  at, caption, rank, weight, connects, key, confidence, outlierScore, homes, neighbourCount, neighbours,
  name: isolated(caption),
  label: isolated(label),
  leaf: data.clusters[rank],
  flow: moves?.flows[flow],
  words: null,
}));
const members = nodes.filter((node) => !node.connects);
const byWeight = (some) => some.toSorted((a, b) => b.weight - a.weight || b.confidence - a.confidence);

/** A property often repeats what a relationship says. The two then share a line. */
function traitsOf(rows) {
  return d3
    .groups(rows, ([, value, share, lift]) => `${share} ${lift} ${value}`)
    .map(([, same]) => ({ keys: same.map(([key]) => isolated(key)).reverse(), value: isolated(same[0][1]), share: same[0][2], lift: same[0][3] }));
}

levels.forEach((clusters, level) => {
  for (const cluster of clusters) {
    Object.assign(cluster, { level, children: [], links: [], nodes: [], caption: cluster.name, name: isolated(cluster.name), look: null, words: null });
    cluster.parent = levels[level - 1]?.[cluster.parent] ?? null;
    cluster.parent?.children.push(cluster);
    cluster.representative = nodes[cluster.representative];
    cluster.leaders = cluster.leaders.map((at) => nodes[at]);
    cluster.labels.sort(([, a], [, b]) => b - a);
    cluster.traits = cluster.traits.length === 0 ? [] : traitsOf(cluster.traits);
  }
  for (const [source, target, weight, lift, bridges] of data.links[level]) {
    const link = { source: clusters[source], target: clusters[target], weight, lift, bridges };
    link.source.links.push(link);
    link.target.links.push(link);
  }
});
for (const node of nodes) {
  for (let cluster = node.leaf; cluster; cluster = cluster.parent) {
    cluster.nodes.push(node);
  }
}

const ancestorAt = (cluster, level) => (cluster && cluster.level > level ? ancestorAt(cluster.parent, level) : cluster);
const otherEnd = (link, cluster) => (link.source === cluster ? link.target : link.source);
const membersOf = (cluster) => byWeight(cluster.nodes.filter((node) => !node.connects));
const idOf = (id) => `#${isolated(id)}`;

/** A file's node is also found by what the file calls it. */
const wordsOf = (node) => (node.words ??= folded(data.ofFile && node.key ? `${node.caption} ${node.key}` : node.caption));

/** Those of the nodes that match: first those of that very name, then those whose name starts so. */
function matching(some, query) {
  const [wanted, matches, tiers] = [folded(query.trim()), matcher(query), [[], [], []]];
  for (const node of some) {
    const words = wordsOf(node);
    if (node.key === query.trim() || matches(words)) {
      tiers[words === wanted || node.key.toLowerCase() === wanted ? 0 : words.startsWith(wanted) ? 1 : 2].push(node);
    }
  }
  return tiers[0].concat(tiers[1], tiers[2]);
}

/** Why nodes are missing from the page, and how to get them; nothing if no member is. */
function missingNote() {
  if (members.length === totals.nodes) {
    return "";
  }
  const held = `This page names ${count(members.length)} of the ${plural(totals.nodes, "node")}`;
  if (!listing) {
    const how = data.ofFile ? "without listMembers=false" : data.byCommand ? "with --list-members" : "with listMembers: true";
    return `${held}. For a page with all of them, make the report again ${how}.`;
  }
  return sentences(
    `${held}.`,
    data.clusters.length < totals.clusters && `It leaves out all but the ${count(data.clusters.length)} largest clusters.`,
    listing.perCluster < totals.nodes && `It has room for ${count(listing.limit)}, so it lists the ${count(listing.perCluster)} best connected of a larger cluster.`,
    data.byCommand ? "The command's CSV has all." : "A cluster's query fetches all.",
  );
}

/** Colours after Okabe and Ito and after Tol, which colour-blind readers tell apart. Shapes and ids back them up. */
const PALETTE = ["#2b7bc4", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#b3a81c", "#7a62c9", "#8c6d53"];
const SHAPES = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle, d3.symbolDiamond2];
const LOOKS = d3.range(PALETTE.length * SHAPES.length).map((at) => ({ colour: PALETTE[at % PALETTE.length], shape: SHAPES[at % SHAPES.length] }));
