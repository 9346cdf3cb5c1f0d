// Where clusters and nodes go. d3's simulations are seeded, so a report always looks the same.

/** A drawn node has an area of this radius to itself. */
const ROOM = 10;

/** Few discs are placed from several starts, of which the one that keeps linked discs closest counts. */
const TRIED_DISCS = 3000;

/** How much a cluster mixes with the others in view: 0 without links to them, 1 like a random group. */
function mixingOf(cluster, viewVolume) {
  const inside = cluster.volume * (1 - (cluster.conductance ?? 0));
  const across = view.parent ? cluster.toSiblings : cluster.volume - inside;
  const byChance = 1 - cluster.volume / viewVolume;
  return view.clusters.length > 1 && across > 0 && byChance > 0 ? Math.min(1, across / (across + inside) / byChance) : 0;
}

/** Each cluster's heaviest links within the view, each pair once. Fewer are kept the more clusters there are. */
function strongestLinks() {
  const kept = view.clusters.length > 40 ? 2 : view.clusters.length > 12 ? 4 : Infinity;
  const pairs = new Map();
  for (const cluster of view.clusters) {
    for (const link of cluster.links.filter((each) => each.cluster.look).slice(0, kept)) {
      const [source, target] = d3.sort([cluster.disc, link.cluster.disc], (disc) => disc.at);
      pairs.set(`${source.at} ${target.at}`, { source, target, weight: link.weight });
    }
  }
  return [...pairs.values()];
}

/**
 * A disc for each cluster in view, with an area in proportion to its size. Discs collide with their
 * cores, and a core shrinks as its cluster mixes: so clean clusters lie apart and mixed ones overlap.
 */
function placeDiscs(nodeCount, aspect) {
  const size = d3.sum(view.clusters, (cluster) => cluster.size);
  const volume = d3.sum(view.clusters, (cluster) => cluster.volume);
  const spacing = 2 * ROOM * Math.sqrt(nodeCount / view.clusters.length);
  const discs = view.clusters.map((cluster, at) => {
    const r = ROOM * Math.sqrt((nodeCount * cluster.size) / size);
    const mixing = mixingOf(cluster, volume);
    const core = r * (1.1 - mixing) + 0.04 * spacing * (1 - mixing);
    return (cluster.disc = { cluster, at, r, core });
  });
  const links = strongestLinks();
  const random = d3.randomLcg(1);
  const tries = d3.range(Math.ceil(TRIED_DISCS / discs.length ** 2)).slice(0, 24).map((attempt) => {
    settle(attempt === 0 ? discs : d3.shuffler(random)([...discs]), links, spacing, aspect);
    const gap = ({ source, target }) => Math.hypot(source.x - target.x, source.y - target.y) - source.core - target.core;
    return { places: discs.map(({ x, y }) => ({ x, y })), strain: d3.sum(links, (link) => pullOf(link) * gap(link) ** 2) };
  });
  d3.least(tries, (each) => each.strain).places.forEach((place, at) => Object.assign(discs[at], place));
  return { discs, links };
}

/** How much a link matters to the end to which it matters more. */
const pullOf = ({ source, target, weight }) => weight / d3.min([source, target], (disc) => disc.cluster.links[0]?.weight);

/** Starts the discs on a spiral in the given order, and lets linked ones close up. */
function settle(discs, links, spacing, aspect) {
  discs.forEach((disc, at) => {
    const reach = 0.6 * spacing * Math.sqrt(at + 0.5);
    Object.assign(disc, { x: reach * Math.cos(2.4 * at), y: reach * Math.sin(2.4 * at), vx: 0, vy: 0 });
  });
  const simulation = d3
    .forceSimulation(discs)
    .stop()
    .force("link", d3.forceLink(links).distance((link) => link.source.core + link.target.core).strength((link) => 0.4 * pullOf(link)))
    .force("charge", d3.forceManyBody().strength(-0.03 * spacing ** 2))
    .force("x", d3.forceX().strength(0.08 / aspect))
    .force("y", d3.forceY().strength(0.08 * aspect));
  // Discs first slide through each other to find their neighbours, and only then make room.
  simulation.alpha(0.5).tick(60);
  simulation.force("charge", null).force("collide", d3.forceCollide((disc) => disc.core).iterations(2));
  simulation.alpha(0.5).tick(discs.length > 200 ? 90 : 160);
}

/** The transform that centres discs in a panel. */
function fit(discs, width, height, margin, maxScale) {
  const [left, right] = [d3.min(discs, (disc) => disc.x - disc.r), d3.max(discs, (disc) => disc.x + disc.r)];
  const [top, bottom] = [d3.min(discs, (disc) => disc.y - disc.r), d3.max(discs, (disc) => disc.y + disc.r)];
  const scale = Math.min(maxScale, (width - 2 * margin) / (right - left), (height - 2 * margin) / (bottom - top));
  return d3.zoomIdentity.translate(width / 2, height / 2).scale(scale).translate(-(left + right) / 2, -(top + bottom) / 2);
}

/** Moves each node that has left its cluster's disc back to the rim. */
function confine(dots) {
  for (const dot of dots) {
    const { x, y, r } = dot.cluster.disc;
    const excess = Math.hypot(dot.x - x, dot.y - y) / Math.max(0.01, r - dot.r - 1);
    if (excess > 1) {
      Object.assign(dot, { x: x + (dot.x - x) / excess, y: y + (dot.y - y) / excess });
    }
  }
}

/** A force by which each cluster's dots fill its disc. They ignore other clusters', and so mingle where discs overlap. */
function spreadWithin(groups) {
  const layers = [...groups.values()].flatMap((own) => [...d3.group(own, (dot) => dot.node.connects).values()]);
  const forces = layers.map((own) => {
    const force = d3.forceCollide((0.97 * own[0].cluster.disc.r) / Math.sqrt(own.length + 1));
    force.initialize(own, d3.randomLcg(1));
    return force;
  });
  return () => forces.forEach((force) => force());
}

/** What the picture shows of the view, with a stopped simulation that spreads each cluster's nodes over its disc. */
function arrange(aspect) {
  const all = nodes.slice(0, data.drawnNodes).map((node) => ({ node, cluster: ancestorAt(node.leaf, view.level), edgeCount: 0 }));
  const dots = all.filter((dot) => dot.cluster?.look);
  const edges = d3
    .range(0, data.ends.length, 2)
    .map((at) => ({ source: all[data.ends[at]], target: all[data.ends[at + 1]] }))
    .filter(({ source, target }) => source.cluster?.look && target.cluster?.look);
  const { discs, links } = placeDiscs(Math.max(dots.length, 4 * view.clusters.length), aspect);
  const heaviest = d3.max(dots, ({ node }) => (node.connects ? 0 : node.weight)) || 1;
  const memberShare = d3.mean(dots, ({ node }) => 1 - node.connects);
  const radius = d3.scaleSqrt([0, heaviest], dots.length <= 150 ? [1.6, 4] : memberShare < 0.5 ? [5, 11] : [3.6, 8.5]);
  const groups = d3.group(dots, (dot) => dot.cluster);
  for (const [cluster, own] of groups) {
    const { x, y, r } = cluster.disc;
    own.forEach((dot, at) => {
      const reach = r * Math.sqrt(at / own.length);
      Object.assign(dot, { x: x + reach * Math.cos(2.4 * at), y: y + reach * Math.sin(2.4 * at) });
      dot.r = dot.node.connects ? Math.min(2.4, radius(0)) : radius(dot.node.weight);
    });
  }
  for (const edge of edges) {
    edge.inside = edge.source.cluster === edge.target.cluster;
    edge.source.edgeCount++;
    edge.target.edgeCount++;
  }
  const pull = (edge) => (edge.inside ? 0.12 : 0.02) / Math.min(edge.source.edgeCount, edge.target.edgeCount);
  const simulation = d3
    .forceSimulation(dots)
    .stop()
    .alphaDecay(dots.length <= 150 ? 0.02 : 0.06)
    .force("link", d3.forceLink(edges).distance(2 * ROOM).strength(pull))
    .force("spread", spreadWithin(groups))
    .force("collide", d3.forceCollide((dot) => dot.r));
  return { discs, links, dots, edges, simulation };
}
