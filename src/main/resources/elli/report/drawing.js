// The picture of the view, on a canvas: thousands of SVG elements would make zooming slow.

const canvas = document.getElementById("drawing");
const pen = canvas.getContext("2d");
const PAPER = { ink: "#16203a", card: "#ffffff", muted: "#56617b" };

let zoomed = d3.zoomIdentity;
let scene = null;

/** What stands out: the clusters, and of the dots those that the search found. Null stands for all. */
let lit = { clusters: null, nodes: null };

const isDimmed = (cluster) => lit.clusters !== null && !lit.clusters.has(cluster);
const isOnCanvas = ({ px, py }) => px > 0 && px < canvas.clientWidth && py > 0 && py < canvas.clientHeight;

/** Sets each disc's and dot's place and radius on the screen, and each link's ends and width. */
function project() {
  const extent = (axis) => [d3.min(scene.discs, (disc) => disc[axis] - disc.r), d3.max(scene.discs, (disc) => disc[axis] + disc.r)];
  const [[left, right], [top, bottom]] = [extent("x"), extent("y")];
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const scale = Math.min((width - 40) / (right - left), (height - 56) / (bottom - top), height / 3);
  for (const each of [...scene.discs, ...scene.dots]) {
    each.px = zoomed.applyX(width / 2 + scale * (each.x - (left + right) / 2));
    each.py = zoomed.applyY(height / 2 - 10 + scale * (each.y - (top + bottom) / 2));
    each.pr = Math.max(each.node ? 0.5 : 2, each.r * scale * zoomed.k ** (each.node ? 0.7 : 1));
  }
  const widest = Math.max(3, Math.min(18, scale * Math.sqrt(zoomed.k) * (scene.discs.length < 4 ? 0.15 : 0.7)));
  scene.lines = selected ? scene.links.filter(({ from, to }) => from.cluster === selected || to.cluster === selected) : scene.backbone;
  for (const line of scene.lines) {
    const { from, to } = line;
    const length = Math.hypot(to.px - from.px, to.py - from.py);
    const along = (reach) => [from.px + ((to.px - from.px) * reach) / length, from.py + ((to.py - from.py) * reach) / length];
    Object.assign(line, { ends: [along(from.pr), along(length - to.pr)], width: Math.max(0.6, (widest * line.weight) / scene.links[0].weight) });
  }
}

function strokeLine([start, end], style) {
  pen.beginPath();
  pen.moveTo(...start);
  pen.lineTo(...end);
  Object.assign(pen, style).stroke();
}

/** Lines run from rim to rim and over other circles, so that one which only passes by does not seem to end there. */
function paintLines(theme) {
  for (const { link, ends, width, from, to } of scene.lines) {
    const isFaint = isDimmed(from.cluster) || isDimmed(to.cluster);
    const strokeStyle = link === chosenLink ? theme.ink : (selected?.look.colour ?? theme.muted);
    strokeLine(ends, { strokeStyle, lineWidth: width, globalAlpha: isFaint ? 0.12 : link === chosenLink ? 0.8 : 0.45 });
  }
}

function paintDiscs() {
  const home = ancestorAt(chosenNode?.leaf, view.level);
  for (const { cluster, px, py, pr } of scene.discs) {
    pen.beginPath();
    pen.arc(px, py, pr, 0, 2 * Math.PI);
    const { colour } = cluster.look;
    Object.assign(pen, { fillStyle: colour, globalAlpha: isDimmed(cluster) ? 0.05 : scene.dots.length > 0 ? 0.16 : 0.4 }).fill();
    Object.assign(pen, { strokeStyle: colour, globalAlpha: isDimmed(cluster) ? 0.25 : 0.95, lineWidth: cluster === selected || cluster === home ? 3 : 1.2 }).stroke();
  }
}

/** The chosen node's dot, and then its neighbours'. */
const chosenDots = () => (scene.dotOf.has(chosenNode) ? [chosenNode, ...chosenNode.neighbours.map((at) => nodes[at])].flatMap((node) => scene.dotOf.get(node) ?? []) : []);

function paintDots(theme) {
  const symbol = d3.symbol().context(pen);
  const [chosen, ...near] = chosenDots();
  near.forEach((dot) => strokeLine([chosen, dot].map(({ px, py }) => [px, py]), { strokeStyle: theme.ink, lineWidth: 0.6, globalAlpha: near.length > 50 ? 0.25 : 0.6 }));
  for (const { node, cluster, px, py, pr } of scene.dots.filter(isOnCanvas)) {
    const isFound = lit.nodes?.has(node) && lit.nodes.size <= 200;
    pen.translate(px, py);
    pen.beginPath();
    symbol.type(cluster.look.shape).size(Math.PI * Math.max(pr, isFound || node === chosenNode ? 3.5 : 0) ** 2)();
    pen.translate(-px, -py);
    const isFaint = node !== chosenNode && (isDimmed(cluster) || (lit.nodes && !lit.nodes.has(node)));
    Object.assign(pen, { globalAlpha: isFaint ? 0.18 : 0.9, fillStyle: node === chosenNode ? theme.ink : cluster.look.colour }).fill();
  }
}

/** Takes the first free one of the places for a label, and returns it; null if none is free. */
function claim(taken, places, half, height) {
  const within = (value, margin, size) => Math.max(margin + 1, Math.min(size - margin - 1, value));
  const place = places
    .map(([x, y]) => ({ x: within(x, half, canvas.clientWidth), y: within(y, height / 2, canvas.clientHeight), half, height }))
    .find(({ x, y }) => !taken.some((box) => Math.abs(box.x - x) < box.half + half + 2 && Math.abs(box.y - y) < (box.height + height) / 2));
  place && taken.push(place);
  return place ?? null;
}

/** A name in up to {@code room} lines. One that has to be cut gets its id. */
function labelOf({ name, id }, length, room) {
  const [first, ...rest] = [...name].length > 14 ? name.split(" · ") : [name];
  const lines = [first, rest.join(" · ")].filter(Boolean).slice(0, room).map((line) => isolated(shorten(line, length)));
  return lines.join(" · ") === name ? lines : lines.with(-1, `${lines.at(-1)} ${idOf(shorten(id, 8))}`);
}

/** Names the clusters that have room, the largest first. */
function paintNames(theme, taken) {
  const inSight = scene.discs.filter((disc) => !isDimmed(disc.cluster) && isOnCanvas(disc));
  const isCrowded = inSight.length > 40;
  const named = d3.sort(inSight, (disc) => disc.cluster !== selected).slice(0, isCrowded ? Math.ceil(canvas.clientWidth / 70) : 40);
  pen.font = `600 11px ${theme.font}`;
  for (const { cluster, px, py, pr } of named) {
    const lines = labelOf(cluster, isCrowded || canvas.clientWidth < 450 ? 18 : 24, isCrowded ? 1 : 2);
    const [half, height] = [d3.max(lines, (line) => pen.measureText(line).width) / 2 + 5, 13 * lines.length + 5];
    const [below, beside] = [pr + height / 2 + 2, pr + half + 2];
    const outside = [[px, py + below], [px, py - below], [px + beside, py], [px - beside, py]];
    const place = claim(taken, pr > 1.6 * height && (scene.dots.length === 0 || scene.dots.length > 150) ? [[px, py], ...outside] : outside, half, height);
    if (place) {
      pen.beginPath();
      pen.roundRect(place.x - half, place.y - height / 2, 2 * half, height, 5);
      Object.assign(pen, { globalAlpha: 0.9, fillStyle: theme.card }).fill();
      Object.assign(pen, { globalAlpha: 1, strokeStyle: cluster.look.colour, lineWidth: 1, fillStyle: theme.ink }).stroke();
      lines.forEach((line, at) => pen.fillText(line, place.x, place.y + 0.5 + 13 * (at - (lines.length - 1) / 2)));
    }
  }
}

/** Names the dots that have room. */
function paintCaptions(theme, taken, dots) {
  Object.assign(pen, { font: `11px ${theme.font}`, globalAlpha: 1, strokeStyle: theme.card, lineWidth: 3, fillStyle: theme.ink });
  for (const { node, px, py, pr } of dots) {
    const text = shorten(node.name, 22);
    const place = claim(taken, [[px, py - Math.max(pr, 3) - 7]], pen.measureText(text).width / 2, 14);
    if (place) {
      pen.strokeText(text, place.x, place.y);
      pen.fillText(text, place.x, place.y);
    }
  }
}

function paint() {
  if (!scene) {
    return;
  }
  const style = getComputedStyle(canvas);
  const [ink, card, muted] = ["--ink", "--card", "--muted"].map((name) => style.getPropertyValue(name));
  const theme = { ...(isPrinting ? PAPER : { ink, card, muted }), font: style.fontFamily };
  const density = isPrinting ? 2 : devicePixelRatio;
  [canvas.width, canvas.height] = [canvas.clientWidth * density, canvas.clientHeight * density];
  pen.scale(density, density);
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  project();
  paintDiscs();
  paintLines(theme);
  paintDots(theme);
  const taken = [];
  const inSight = scene.dots.filter((dot) => dot.node !== chosenNode && !isDimmed(dot.cluster) && isOnCanvas(dot) && (lit.nodes?.has(dot.node) ?? true));
  paintCaptions(theme, taken, chosenDots().slice(0, 1));
  paintNames(theme, taken);
  paintCaptions(theme, taken, inSight.length <= 150 ? inSight : []);
}

function distanceToLine([x, y], { ends: [[ax, ay], [bx, by]], width }) {
  const part = Math.max(0, Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)));
  return Math.hypot(x - ax - part * (bx - ax), y - ay - part * (by - ay)) - width / 2;
}

/** The dot under the pointer if dots are large enough to aim at, or else the disc, or else the line. */
function markAt(event) {
  const point = d3.pointer(event, canvas);
  const toRim = (mark) => Math.hypot(mark.px - point[0], mark.py - point[1]) - mark.pr;
  const within = (marks, distance, reach) => [d3.least(marks, distance)].find((mark) => mark && distance(mark) < reach);
  return scene && (within(scene.dots.filter((dot) => dot.pr >= 2.5), toRim, 1) ?? within(scene.discs, toRim, 2) ?? within(scene.lines, (line) => distanceToLine(point, line), 4));
}

function tipOf({ node, cluster, link }) {
  if (link) {
    return [`Weight ${amount(link.weight)}`, link.source.name, link.target.name];
  }
  return node ? [node.name, `In ${cluster.name}`, sureness(node)] : [cluster.name, plural(cluster.size, "node")];
}

/** Shows what a mark is beside the pointer; nothing if there is no mark. */
function showTip(event, mark) {
  const tip = d3.select("#tip").property("hidden", !mark).text(mark ? tipOf(mark).join("\n") : "");
  tip.style("left", `${Math.min(event.clientX + 14, innerWidth - tip.node().offsetWidth - 20)}px`);
  tip.style("top", `${Math.min(event.clientY + 14, innerHeight - tip.node().offsetHeight - 8)}px`);
}

function drawingNote() {
  const { discs, links, dots, centre } = scene;
  const isCut = data.links[view.level].length < levelTotals[view.level].links || scene.backbone.length < links.length;
  return sentences(
    centre && `Drawn here: ${centre.name}${discs.length > 1 ? `, and the ${plural(discs.length - 1, "cluster")} nearest to it` : ""}.`,
    !centre && discs.length < view.clusters.length && `Drawn here: the ${count(discs.length)} largest of ${count(view.clusters.length)} clusters. Open another to see it.`,
    `A circle's area follows its cluster's size${dots.length > 0 ? ", and each mark is a node" : ""}.`,
    links.length === 0 ? discs.length > 1 && "No link joins these clusters, so their places mean nothing." : `A line's width follows the weight between two clusters, up to ${amount(links[0].weight)}.`,
    links.length > 0 && (selected ? "Only the open cluster's lines are drawn." : isCut && "Only the strongest are drawn: open a cluster for its own."),
    discs.length > 12 && "Zoom in for more names.",
  );
}

/** Lays out the view, or the surroundings of a cluster that it leaves out, unless the picture has that already. */
function stage(zoom) {
  const wanted = [ancestorAt(chosenNode?.leaf, view.level), selected].find((cluster) => cluster?.look);
  const centre = wanted && view.clusters.indexOf(wanted) >= MAX_DISCS ? wanted : null;
  if (scene?.view !== view || scene.centre !== centre) {
    scene = { view, centre, ...arrange(centre ? around(centre) : view.clusters.slice(0, MAX_DISCS)) };
    zoomed = d3.zoomIdentity;
    d3.select(canvas).call(zoom.transform, zoomed);
  }
  const { query, nodes: hits } = found();
  const near = chosenLink ? [otherEnd(chosenLink, selected)] : selected?.links.map((link) => otherEnd(link, selected));
  const clusters = selected ? [selected, ...near] : query && !chosenNode ? listedClusters() : null;
  const dots = scene.dotOf.has(chosenNode) ? chosenDots().map((dot) => dot.node) : hits.length > 0 && scene.dots.length > 0 ? hits : null;
  lit = { clusters: clusters && new Set(clusters), nodes: dots && new Set(dots) };
  d3.select("#drawing-note").text(drawingNote());
  paint();
  canvas.setAttribute("aria-busy", false);
}

function showDrawing() {
  // The wheel alone and one finger keep scrolling the page.
  const zoom = d3
    .zoom()
    .scaleExtent([1, 40])
    .filter((event) => (event.type === "wheel" ? event.ctrlKey || event.metaKey : (event.touches?.length ?? 2) > 1 && !event.button))
    .on("zoom", (event) => {
      if (zoomed !== event.transform) {
        zoomed = event.transform;
        paint();
      }
    });
  const surface = d3.select(canvas).call(zoom);
  surface.on("click", (event) => {
    const { node, cluster, link } = markAt(event) ?? {};
    const near = link?.target === selected ? selected : link?.source;
    node ? choose(node) : link ? select(near, otherEnd(link, near)) : cluster ? toggle(cluster) : go({ ...NO_SELECTION, node: null });
  });
  surface.on("pointerleave", (event) => showTip(event, null));
  surface.on("pointermove", (event) => {
    const mark = markAt(event);
    surface.style("cursor", mark ? "pointer" : "grab");
    showTip(event, mark);
  });
  surface.on("keydown", (event) => {
    const step = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    if (step) {
      event.preventDefault();
      surface.call(zoom.translateBy, ...step.map((sign) => (60 * sign) / zoomed.k));
    }
  });
  d3.select("#zoom-in").on("click", () => surface.call(zoom.scaleBy, 1.6));
  d3.select("#zoom-out").on("click", () => surface.call(zoom.scaleBy, 1 / 1.6));
  d3.select("#reset").on("click", () => surface.call(zoom.transform, d3.zoomIdentity));
  addEventListener("resize", paint);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", paint);
  // The text of the page comes first. Paper cannot wait.
  let waiting;
  watch([...VIEW, "q", "cluster", "with", "node"], () => {
    canvas.setAttribute("aria-busy", true);
    clearTimeout(waiting);
    isPrinting ? stage(zoom) : (waiting = setTimeout(() => stage(zoom), 30));
  });
}
