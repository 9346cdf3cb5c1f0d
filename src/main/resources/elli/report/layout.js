// Where clusters and nodes go. d3's simulations are seeded, so a report always looks the same.

/** Each cluster's heaviest links, each pair once. Fewer are kept the more clusters there are. */
function strongestLinks() {
  const kept = isCrowded ? 2 : clusters.length > 12 ? 3 : Infinity;
  const pairs = new Map();
  for (const cluster of clusters) {
    for (const link of cluster.links.slice(0, kept)) {
      const [source, target] = d3.sort([cluster.rank, link.cluster.rank]);
      pairs.set(`${source} ${target}`, { source, target, weight: link.weight });
    }
  }
  return [...pairs.values()];
}

/** A disc for each cluster, none overlapping, linked ones close, filling about the given aspect. */
function placeDiscs(radiusOf, gap, aspect) {
  const discs = clusters.map((cluster) => ({ cluster, r: radiusOf(cluster) }));
  const spacing = 2 * (d3.mean(discs, (disc) => disc.r) + gap);
  discs.forEach((disc, at) => {
    disc.x = 0.6 * spacing * Math.sqrt((at + 0.5) * aspect) * Math.cos(2.4 * at);
    disc.y = 0.6 * spacing * Math.sqrt((at + 0.5) / aspect) * Math.sin(2.4 * at);
  });
  const links = strongestLinks();
  const pull = (link) => link.weight / Math.max(link.source.cluster.links[0].weight, link.target.cluster.links[0].weight);
  const simulation = d3
    .forceSimulation(discs)
    .stop()
    .force("link", d3.forceLink(links).distance((link) => link.source.r + link.target.r + 2 * gap).strength((link) => 0.5 * pull(link)))
    .force("charge", d3.forceManyBody().strength(-0.012 * spacing ** 2));
  let squeeze = aspect;
  const settle = (ticks) => {
    simulation.force("x", d3.forceX().strength(0.06 / squeeze)).force("y", d3.forceY().strength(0.06 * squeeze));
    simulation.alpha(0.5).tick(ticks);
  };
  // Discs first slide through each other to find their neighbours, and only then make room.
  settle(80);
  simulation.force("collide", d3.forceCollide((disc) => disc.r + gap).iterations(2));
  for (let round = 0; round < (isCrowded ? 2 : 8); round++) {
    const { width, height } = boundsOf(discs);
    squeeze = Math.max(clusters.length > 2 ? 1 : 3, Math.min(10, (squeeze * aspect * height) / width));
    settle(40);
  }
  simulation.tick(isCrowded ? 40 : 100);
  return { discs, links };
}

/** The centre and size of the box around points, each with its radius r. */
function boundsOf(points) {
  const [left, right] = [d3.min(points, (p) => p.x - p.r), d3.max(points, (p) => p.x + p.r)];
  const [top, bottom] = [d3.min(points, (p) => p.y - p.r), d3.max(points, (p) => p.y + p.r)];
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

/** The transform that centres points in a panel. */
function fit(points, width, height, margin, maxScale) {
  const box = boundsOf(points);
  const scale = Math.min(maxScale, (width - 2 * margin) / box.width, (height - 2 * margin) / box.height);
  return d3.zoomIdentity.translate(width / 2, height / 2).scale(scale).translate(-box.x, -box.y);
}

/** A stopped simulation that gathers each cluster's drawn nodes in a disc of its own. */
function nodeSimulation(aspect) {
  const SPACING = 11;
  const small = drawnNodes.length <= 150;
  const { discs } = placeDiscs((cluster) => SPACING * Math.sqrt(cluster.drawn.length), small ? 18 : 16, aspect);
  const radius = d3.scaleSqrt([0, d3.max(drawnNodes, (node) => node.degree) || 1], small ? [2, 7.5] : [3, 12]);
  for (const disc of discs) {
    disc.cluster.drawn.forEach((node, at) => {
      node.home = disc;
      node.r = radius(node.degree);
      node.edgeCount = 0;
      node.x = disc.x + SPACING * Math.sqrt(at) * Math.cos(2.4 * at);
      node.y = disc.y + SPACING * Math.sqrt(at) * Math.sin(2.4 * at);
    });
  }
  for (const edge of drawnEdges) {
    edge.inside = edge.source.cluster === edge.target.cluster;
    edge.source.edgeCount++;
    edge.target.edgeCount++;
  }
  const across = small ? 0.08 : 0.002;
  const pull = (edge) => (edge.inside ? 0.5 : across) / Math.min(edge.source.edgeCount, edge.target.edgeCount);
  return d3
    .forceSimulation(drawnNodes)
    .stop()
    .alphaDecay(small ? 0.015 : 0.045)
    .force("link", d3.forceLink(drawnEdges).distance(small ? 28 : 20).strength(pull))
    .force("charge", d3.forceManyBody().strength(small ? -70 : -18).theta(1.1).distanceMax(small ? 150 : 220))
    .force("x", d3.forceX((node) => node.home.x).strength(0.14))
    .force("y", d3.forceY((node) => node.home.y).strength(0.14))
    .force("collide", d3.forceCollide((node) => node.r + 1.2));
}
