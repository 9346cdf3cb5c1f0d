// Where the clusters go. Nothing is left to chance, so a report always looks the same.

/** More circles than this cannot be told apart. Around a cluster beyond them, so many are drawn. */
const MAX_DISCS = 400;
const MAX_AROUND = 40;

/** About so many lines can be told apart. */
const MAX_LINES = 150;

/** Members are drawn if their clusters have no more than this. */
const MAX_DOTS = 6000;

/** The room between linked circles, in mean radii, and what is added each time a link is weaker by a factor of e. */
const GAP = 1.1;
const GAP_PER_NAT = 0.9;
const MAX_STRETCH = 1.6;

/** The shortest way between each two discs, where a link is the longer the less it means to either end. */
function distances(discs, links) {
  const n = discs.length;
  const ways = new Float32Array(n * n).fill(Infinity);
  discs.forEach((disc, at) => (disc.at = at));
  for (const { from, to, weight } of links) {
    const weakness = Math.log(Math.min(from.strongest, to.strongest) / weight);
    ways[from.at * n + to.at] = ways[to.at * n + from.at] = from.r + to.r + GAP + GAP_PER_NAT * Math.min(6, weakness);
  }
  for (let via = 0; via < n; via++) {
    for (let a = 0; a < n; a++) {
      const first = ways[a * n + via];
      for (let b = 0; first < Infinity && b < n; b++) {
        ways[a * n + b] = Math.min(ways[a * n + b], first + ways[via * n + b]);
      }
    }
  }
  return ways;
}

/** Lowers the stress by stochastic gradient descent, as Zheng, Pawar and Goodman do. Returns what is left of it. */
function relax(discs, pairs, random) {
  const [shortest, longest] = d3.extent(pairs, (pair) => pair.length);
  discs.forEach((disc) => Object.assign(disc, { x: longest * random(), y: longest * random() }));
  const rounds = 24;
  for (let round = 0; round < rounds; round++) {
    const rate = longest ** 2 * ((0.05 * shortest ** 2) / longest ** 2) ** (round / (rounds - 1));
    for (const { a, b, length } of pairs) {
      const dx = a.x - b.x;
      const dy = a.y - b.y;
      const pull = (Math.min(1, rate / (length * length)) * (1 - length / (Math.sqrt(dx * dx + dy * dy) || 1e-9))) / 2;
      a.x -= pull * dx;
      a.y -= pull * dy;
      b.x += pull * dx;
      b.y += pull * dy;
    }
  }
  return d3.sum(pairs, ({ a, b, length }) => (Math.hypot(a.x - b.x, a.y - b.y) / length - 1) ** 2);
}

/** Turns the discs so that they are widest from left to right. */
function turn(discs) {
  const [x, y] = [d3.mean(discs, (disc) => disc.x), d3.mean(discs, (disc) => disc.y)];
  const moment = (term) => d3.sum(discs, (disc) => term(disc.x - x, disc.y - y));
  const angle = Math.atan2(2 * moment((u, v) => u * v), moment((u, v) => u * u - v * v)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  discs.forEach((disc) => Object.assign(disc, { x: (disc.x - x) * cos + (disc.y - y) * sin, y: (disc.y - y) * cos - (disc.x - x) * sin }));
}

/** Places discs that links hold together, so that none touches another. Few get the best of several tries. */
function placeLinked(discs, links) {
  const random = d3.randomLcg(1);
  const ways = distances(discs, links);
  const pairs = d3.shuffler(random)(discs.flatMap((a) => discs.slice(0, a.at).map((b) => ({ a, b, length: ways[a.at * discs.length + b.at] }))));
  const tries = d3.range(Math.min(8, Math.ceil(2000 / pairs.length))).map(() => ({ stress: relax(discs, pairs, random), places: discs.map(({ x, y }) => ({ x, y })) }));
  d3.least(tries, (each) => each.stress).places.forEach((place, at) => Object.assign(discs[at], place));
  turn(discs);
  // A flat layout would leave most of the picture empty.
  const span = (axis) => d3.max(discs, (disc) => disc[axis]) - d3.min(discs, (disc) => disc[axis]);
  const stretch = Math.max(1, Math.min(MAX_STRETCH, (0.85 * span("x")) / span("y")));
  discs.forEach((disc) => (disc.y *= stretch));
  d3.forceSimulation(discs).stop().force("collide", d3.forceCollide((disc) => disc.r + GAP / 4).iterations(2)).tick(40);
}

/** The groups of discs that links hold together. */
function componentsOf(discs) {
  const seen = new Set();
  const components = [];
  for (const first of discs.filter((disc) => disc.links.length > 0)) {
    if (!seen.has(first)) {
      const reached = new Set([first]);
      reached.forEach((disc) => disc.links.forEach(({ from, to }) => reached.add(from).add(to)));
      reached.forEach((disc) => seen.add(disc));
      components.push([...reached]);
    }
  }
  return components;
}

/** Lays out each component, and then settles the others in the free places nearest to the first. */
function place(discs) {
  const groups = [...componentsOf(discs), ...discs.filter((disc) => disc.links.length === 0).map((disc) => [disc])].map((own) => {
    own.length > 1 && placeLinked(own, own.flatMap((disc) => disc.links.filter((link) => link.from === disc)));
    const { x, y, r } = d3.packEnclose(own);
    own.forEach((disc) => Object.assign(disc, { x: disc.x - x, y: disc.y - y }));
    return { own, r: r + GAP / 3 };
  });
  d3.packSiblings(d3.sort(groups, (group) => -group.r));
  groups.forEach(({ own, x, y }) => own.forEach((disc) => Object.assign(disc, { x: disc.x + x, y: disc.y + y })));
}

/** A cluster and those nearest to it by their links. */
function around(cluster) {
  const near = new Set([cluster]);
  for (const each of near) {
    each.links.map((link) => otherEnd(link, each)).forEach((other) => other.look && near.size < MAX_AROUND && near.add(other));
  }
  return d3.sort(near, (each) => -each.size);
}

/** Each member's place in its disc, the best connected in the middle. */
function dotsOf(disc) {
  const { cluster, x, y, r } = disc;
  const radius = Math.min(0.12 * r, (0.55 * r) / Math.sqrt(cluster.size));
  return membersOf(cluster).map((node, at) => {
    const reach = cluster.size === 1 ? 0 : (r - radius) * 0.95 * Math.sqrt((at + 0.5) / cluster.size);
    const angle = at * Math.PI * (3 - Math.sqrt(5));
    return { node, cluster, x: x + reach * Math.cos(angle), y: y + reach * Math.sin(angle), r: radius };
  });
}

/**
 * The links that are drawn and shape the layout: a heaviest spanning forest, and each disc's next strongest while they are
 * few. With all of them, every cluster of a small world lies near every other.
 */
function backboneOf(discs, links) {
  const trees = new Map(discs.map((disc) => [disc, disc]));
  const rootOf = (disc) => (trees.get(disc) === disc ? disc : rootOf(trees.get(disc)));
  const seen = new Map();
  const next = (disc) => seen.set(disc, (seen.get(disc) ?? 0) + 1).get(disc);
  const each = links.length <= MAX_LINES ? Infinity : MAX_LINES / discs.length;
  return links.filter(({ from, to }) => {
    const joins = rootOf(from) !== rootOf(to);
    trees.set(rootOf(from), rootOf(to));
    return Math.min(next(from), next(to)) <= each || joins;
  });
}

/** What the picture shows: a disc for each of the clusters, of an area that follows its size, with their links and members. */
function arrange(clusters) {
  const meanSize = d3.mean(clusters, (cluster) => cluster.size);
  const discs = clusters.map((cluster) => ({ cluster, r: Math.sqrt(cluster.size / meanSize), x: 0, y: 0, links: [] }));
  const discOf = new Map(discs.map((disc) => [disc.cluster, disc]));
  const rows = clusters.flatMap((cluster) => cluster.links.filter((link) => link.source === cluster && discOf.has(link.target)));
  const links = d3.sort(rows, (link) => -link.weight).map((link) => ({ link, weight: link.weight, from: discOf.get(link.source), to: discOf.get(link.target) }));
  const backbone = backboneOf(discs, links);
  for (const each of backbone) {
    for (const end of [each.from, each.to]) {
      end.links.push(each);
      end.strongest ??= each.weight;
    }
  }
  place(discs);
  const dots = listing && meanSize * clusters.length <= MAX_DOTS ? discs.flatMap(dotsOf) : [];
  return { discs, links, backbone, dots, dotOf: new Map(dots.map((dot) => [dot.node, dot])) };
}
