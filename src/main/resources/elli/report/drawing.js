// The picture of the view, on a canvas: thousands of SVG elements would make zooming slow.

const canvas = document.getElementById("drawing");
const pen = canvas.getContext("2d");
const PAPER = { ink: "#16203a", card: "#ffffff", muted: "#56617b" };
let zoomed = d3.zoomIdentity;
let scene = null;

const isDimmed = (cluster) => selected !== null && cluster !== selected;
const isOnCanvas = ({ px, py }) => px > 0 && px < canvas.clientWidth && py > 0 && py < canvas.clientHeight;

/** Sets each disc's and dot's place and radius on the screen. */
function project() {
  const fitted = fit(scene.discs, canvas.clientWidth, canvas.clientHeight, 14, 6);
  for (const each of [...scene.discs, ...scene.dots]) {
    [each.px, each.py] = zoomed.apply(fitted.apply([each.x, each.y]));
    each.pr = each.node ? Math.max(1.2, each.r * fitted.k * zoomed.k ** 0.6) : each.r * fitted.k * zoomed.k;
  }
}

function strokeLines(lines, style) {
  pen.beginPath();
  for (const { source, target } of lines) {
    pen.moveTo(source.px, source.py);
    pen.lineTo(target.px, target.py);
  }
  Object.assign(pen, style).stroke();
}

const touchesSelection = ({ source, target }) => !isDimmed(source.cluster) || !isDimmed(target.cluster);

/** A sample lacks most edges between clusters, so bands show their whole weight. */
function paintBands(theme) {
  const width = d3.scaleLinear([0, d3.max(scene.links, (link) => link.weight)], [0.5, scene.discs.length > 40 ? 5 : 12]);
  for (const link of scene.links.filter(touchesSelection)) {
    strokeLines([link], { strokeStyle: theme.muted, globalAlpha: 0.2, lineWidth: width(link.weight), lineCap: "round" });
  }
}

function paintDiscs() {
  for (const { cluster, px, py, pr } of scene.discs) {
    pen.beginPath();
    pen.arc(px, py, pr, 0, 2 * Math.PI);
    const { colour } = cluster.look;
    Object.assign(pen, { fillStyle: colour, globalAlpha: isDimmed(cluster) ? 0.04 : 0.12 }).fill();
    Object.assign(pen, { strokeStyle: colour, globalAlpha: isDimmed(cluster) ? 0.25 : 0.85, lineWidth: cluster === selected ? 2.5 : 1.2 }).stroke();
  }
}

function paintEdges(theme) {
  const lineWidth = scene.edges.length > 1000 ? 0.5 : 1;
  const globalAlpha = Math.min(0.45, 10 / Math.sqrt(scene.edges.length));
  for (const [cluster, edges] of d3.group(scene.edges.filter(touchesSelection), (edge) => (edge.inside ? edge.source.cluster : null))) {
    strokeLines(edges, { strokeStyle: cluster?.look.colour ?? theme.muted, globalAlpha: globalAlpha * (cluster ? 1.3 : 0.8), lineWidth });
  }
}

function paintDots(theme) {
  const symbol = d3.symbol().context(pen);
  for (const { node, cluster, px, py, pr } of d3.sort(scene.dots, (dot) => -dot.node.connects, (dot) => dot.node === dot.cluster.representative)) {
    const { colour, shape } = cluster.look;
    const leads = node === cluster.representative && scene.discs.length <= 40;
    pen.save();
    pen.translate(px, py);
    pen.beginPath();
    symbol.type(node.connects ? d3.symbolCircle : shape).size(Math.PI * (leads ? Math.max(4, pr) : pr) ** 2)();
    pen.restore();
    Object.assign(pen, {
      globalAlpha: isDimmed(cluster) ? 0.15 : node.connects ? 0.6 : 1,
      fillStyle: node.connects ? theme.card : colour,
      strokeStyle: node.connects ? colour : leads ? theme.ink : theme.card,
      lineWidth: leads ? 1.6 : node.connects ? 0.8 : Math.min(1, pr / 5),
    });
    pen.fill();
    pen.stroke();
  }
}

/** Takes the first free one of the places for a label, and returns it; null if none is free. */
function claim(taken, places, half, height) {
  const place = places
    .map(([x, y]) => ({ x: Math.max(half + 1, Math.min(canvas.clientWidth - half - 1, x)), y: Math.max(11, Math.min(canvas.clientHeight - 11, y)), half, height }))
    .find(({ x, y }) => !taken.some((box) => Math.abs(box.x - x) < box.half + half + 2 && Math.abs(box.y - y) < (box.height + height) / 2));
  place && taken.push(place);
  return place ?? null;
}

/** Names the clusters that have room, the largest first: on the side of each disc that faces away from the others. */
function paintNames(theme, taken) {
  const middle = { x: d3.mean(scene.discs, (disc) => disc.px), y: d3.mean(scene.discs, (disc) => disc.py) };
  const named = scene.discs.filter((disc) => !isDimmed(disc.cluster) && isOnCanvas(disc)).slice(0, 24 * zoomed.k);
  const isFew = scene.discs.length <= 12;
  pen.font = `600 ${isFew ? 12 : 11}px ${theme.font}`;
  for (const { cluster, px, py, pr, core, r } of named) {
    const start = shorten(cluster.name, isFew ? 30 : 21);
    const text = start === cluster.name ? start : `${start} #${shorten(cluster.id, 6)}`;
    const half = pen.measureText(text).width / 2 + 14;
    const away = Math.atan2(py - middle.y, px - middle.x);
    const out = pr * Math.min(0.9, Math.max(0, 2 * (1 - core / r)));
    const [x, y] = scene.dots.length <= 150 ? [px, py + pr * Math.sign(Math.sin(away) || -1)] : [px + out * Math.cos(away), py + out * Math.sin(away)];
    const place = claim(taken, [0, -22, 22, -44, 44].filter((dy) => Math.abs(dy) <= pr + 22 * isFew).map((dy) => [x, y + dy]), half, 22);
    if (place) {
      const { colour, shape } = cluster.look;
      pen.beginPath();
      pen.roundRect(place.x - half, place.y - 10, 2 * half, 20, 6);
      Object.assign(pen, { globalAlpha: 0.94, fillStyle: theme.card }).fill();
      Object.assign(pen, { globalAlpha: 1, strokeStyle: colour, lineWidth: 1.2 }).stroke();
      Object.assign(pen, { fillStyle: theme.ink }).fillText(text, place.x + 7, place.y + 0.5);
      pen.save();
      pen.translate(place.x - half + 11, place.y);
      Object.assign(pen, { fillStyle: colour }).fill(new Path2D(d3.symbol(shape, 48)()));
      pen.restore();
    }
  }
}

/** Names nodes once few enough are in sight, the heaviest first. */
function paintCaptions(theme, taken) {
  const inSight = scene.dots.filter((dot) => !isDimmed(dot.cluster) && isOnCanvas(dot));
  const members = inSight.filter((dot) => !dot.node.connects);
  const named = inSight.length <= 150 ? inSight : selected && members.length <= 150 ? members : [];
  Object.assign(pen, { font: `11px ${theme.font}`, globalAlpha: 1, strokeStyle: theme.card, lineWidth: 3, fillStyle: theme.ink });
  for (const { node, px, py, pr } of d3.sort(named, (dot) => dot.node.connects, (dot) => -dot.node.weight)) {
    const text = shorten(node.name, 18);
    const place = claim(taken, [[px, py - pr - 7]], pen.measureText(text).width / 2, 14);
    if (place) {
      pen.strokeText(text, place.x, place.y);
      pen.fillText(text, place.x, place.y);
    }
  }
}

const drawnMembers = () => d3.sum(scene.dots, (dot) => 1 - dot.node.connects);
const drawnShare = () => drawnMembers() / d3.sum(view.clusters, (cluster) => cluster.size);
const hasBands = () => drawnShare() < 0.5;

function paint(forPrint) {
  const style = getComputedStyle(canvas);
  const [ink, card, muted] = ["--ink", "--card", "--muted"].map((name) => style.getPropertyValue(name));
  const theme = { ...(forPrint ? PAPER : { ink, card, muted }), font: style.fontFamily };
  const density = forPrint ? 2 : devicePixelRatio;
  [canvas.width, canvas.height] = [canvas.clientWidth * density, canvas.clientHeight * density];
  pen.scale(density, density);
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  project();
  if (hasBands()) {
    paintBands(theme);
  }
  paintDiscs();
  paintEdges(theme);
  paintDots(theme);
  const taken = [];
  paintNames(theme, taken);
  paintCaptions(theme, taken);
}

/** The dot under the pointer, or else the smallest disc there. */
function markAt(event) {
  const [x, y] = d3.pointer(event, canvas);
  const distance = (mark) => Math.hypot(mark.px - x, mark.py - y) - mark.pr;
  const nearest = d3.least(scene.dots, distance);
  return nearest && distance(nearest) < 4 ? nearest : scene.discs.findLast((disc) => distance(disc) < 0);
}

/** Shows what a mark is beside the pointer; nothing if there is no mark. */
function showTip(event, mark) {
  const { node, cluster } = mark ?? {};
  const lines = node
    ? [node.name, `${node.label && `${node.label} · `}weight ${amount(node.weight)}`, `${node.connects ? "Mostly linked to" : "In"} ${cluster.name}`]
    : [cluster?.name, cluster && plural(cluster.size, "node")];
  const tip = d3.select("#tip").property("hidden", !mark).text(lines.join("\n"));
  tip.style("left", `${Math.min(event.clientX + 14, innerWidth - tip.node().offsetWidth - 20)}px`);
  tip.style("top", `${Math.min(event.clientY + 14, innerHeight - tip.node().offsetHeight - 8)}px`);
}

function drawingNote() {
  return [
    "A circle's area follows its cluster's size. The more of a cluster's links lead to the others, the more it overlaps them.",
    drawnShare() < 1 ? `The marks are a sample of ${count(drawnMembers())} well-connected nodes.` : "Each mark is a node.",
    hasBands() ? "Grey bands are the strongest links between clusters." : "",
    totals.connecting > 0 ? "Hollow dots are nodes that connect them." : "",
    view.clusters.length > 12 ? "Zoom in for more names." : "",
  ].join(" ");
}

/** Lays out the view in slices, so that the page answers meanwhile. */
function layOut(surface) {
  const own = (scene = arrange(Math.max(0.8, canvas.clientWidth / canvas.clientHeight)));
  const settled = () => own.simulation.alpha() < 0.005;
  surface.attr("aria-busy", true);
  d3.select("#drawing-note").text(drawingNote());
  (function advance() {
    const until = performance.now() + 150;
    while (own === scene && !settled() && performance.now() < until) {
      own.simulation.tick();
      confine(own.dots);
    }
    if (own === scene) {
      paint();
      settled() ? surface.attr("aria-busy", false) : setTimeout(advance);
    }
  })();
}

function showDrawing() {
  // The wheel alone and one finger keep scrolling the page.
  const zoom = d3
    .zoom()
    .scaleExtent([1, 40])
    .filter((event) => (event.type === "wheel" ? event.ctrlKey || event.metaKey : (event.touches?.length ?? 2) > 1 && !event.button))
    .on("zoom", (event) => {
      zoomed = event.transform;
      paint();
    });
  const surface = d3.select(canvas).call(zoom);
  surface.on("click", (event) => select(markAt(event)?.cluster ?? null));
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
  d3.select("#reset").on("click", () => {
    surface.call(zoom.transform, d3.zoomIdentity);
    select(null);
  });
  events.on("select.drawing redraw.drawing", paint);
  events.on("view.drawing", () => {
    layOut(surface);
    surface.call(zoom.transform, d3.zoomIdentity);
  });
}
