// The drawing of the graph, on a canvas: thousands of SVG elements would make zooming slow.

const canvas = document.getElementById("drawing");
const pen = canvas.getContext("2d");
let zoomed = d3.zoomIdentity;

/** Sets each drawn node's place and radius on the screen. */
function project() {
  const fitted = fit(drawnNodes, canvas.clientWidth, canvas.clientHeight, 32, 3);
  for (const node of drawnNodes) {
    [node.px, node.py] = zoomed.apply(fitted.apply([node.x, node.y]));
    node.pr = Math.max(1.5, node.r * fitted.k * zoomed.k ** 0.6);
  }
}

function strokeEdges(edges, colour, opacity) {
  pen.beginPath();
  for (const { source, target } of edges) {
    pen.moveTo(source.px, source.py);
    pen.lineTo(target.px, target.py);
  }
  Object.assign(pen, { strokeStyle: colour, globalAlpha: opacity, lineWidth: drawnEdges.length > 1000 ? 0.6 : 1.2 });
  pen.stroke();
}

function paintEdges(theme) {
  const groups = d3.group(drawnEdges, (edge) => (edge.inside ? edge.source.cluster : null));
  const between = groups.get(null) ?? [];
  const faint = (edges) => Math.min(0.45, 7 / Math.sqrt(edges.length));
  const shown = between.filter((edge) => !isDimmed(edge.source.cluster) || !isDimmed(edge.target.cluster));
  strokeEdges(shown, theme.muted, faint(shown));
  for (const cluster of clusters) {
    strokeEdges(groups.get(cluster) ?? [], cluster.colour, isDimmed(cluster) ? 0.08 : 0.42);
  }
}

function paintNode(node, radius, outline, lineWidth) {
  pen.beginPath();
  pen.arc(node.px, node.py, radius, 0, 2 * Math.PI);
  Object.assign(pen, {
    globalAlpha: isDimmed(node.cluster) ? 0.18 : 1,
    fillStyle: node.cluster.colour,
    strokeStyle: outline,
    lineWidth,
  });
  pen.fill();
  pen.stroke();
}

/** Names as many nodes as fit without overlap, the most important first. */
function paintLabels(theme) {
  const visible = (node) => !isDimmed(node.cluster) && node.px > 0 && node.px < canvas.clientWidth && node.py > 0 && node.py < canvas.clientHeight;
  const representatives = clusters.map((cluster) => cluster.representative).filter(visible);
  const inView = drawnNodes.filter(visible);
  const others = inView.length <= 120 ? d3.sort(inView.filter((node) => node.pr >= 4), (node) => -node.degree) : [];
  const taken = [];
  for (const node of new Set([...representatives.slice(0, 24 * zoomed.k), ...others])) {
    const leads = node === node.cluster.representative;
    const text = shorten(node.name, leads ? 28 : 18);
    pen.font = `${leads ? "700 12px" : "11px"} ${theme.font}`;
    const half = pen.measureText(text).width / 2 + (leads ? 6 : 2);
    const x = Math.max(half, Math.min(canvas.clientWidth - half, node.px));
    const y = node.py - node.pr - (leads ? 15 : 7);
    if (taken.some((box) => Math.abs(box.x - x) < box.half + half && Math.abs(box.y - y) < (leads ? 21 : 15))) {
      continue;
    }
    taken.push({ x, y, half });
    Object.assign(pen, { globalAlpha: 0.92, fillStyle: theme.card, textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    if (leads) {
      pen.beginPath();
      pen.roundRect(x - half, y - 10, 2 * half, 19, 6);
      pen.fill();
      Object.assign(pen, { strokeStyle: node.cluster.colour, lineWidth: 1 }).stroke();
    } else {
      Object.assign(pen, { strokeStyle: theme.card, lineWidth: 3 }).strokeText(text, x, y);
    }
    Object.assign(pen, { globalAlpha: 1, fillStyle: leads ? theme.ink : theme.muted }).fillText(text, x, y);
  }
}

function paint() {
  const style = getComputedStyle(canvas);
  const [ink, card, muted] = ["--ink", "--card", "--muted"].map((name) => style.getPropertyValue(name));
  const theme = { ink, card, muted, font: style.fontFamily };
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  project();
  paintEdges(theme);
  drawnNodes.forEach((node) => paintNode(node, node.pr, card, Math.min(1.5, node.pr / 5)));
  for (const { representative } of clusters) {
    paintNode(representative, Math.max(representative.pr, isCrowded ? 2.5 : 5), ink, isCrowded ? 1 : 2);
  }
  paintLabels(theme);
}

function nodeAt(event) {
  const [x, y] = d3.pointer(event, canvas);
  const distance = (node) => Math.hypot(node.px - x, node.py - y) - node.pr;
  const nearest = d3.least(drawnNodes, distance);
  return distance(nearest) < 8 ? nearest : null;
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
  surface.on("click", (event) => select(nodeAt(event)?.cluster ?? null));
  surface.on("pointerleave", (event) => showTip(event, null));
  surface.on("pointermove", (event) => {
    const node = nodeAt(event);
    surface.style("cursor", node ? "pointer" : "grab");
    showTip(event, node && `${node.name}\nCluster ${node.cluster.id} · degree ${amount(node.degree)}`);
  });
  d3.select("#zoom-in").on("click", () => surface.call(zoom.scaleBy, 1.6));
  d3.select("#zoom-out").on("click", () => surface.call(zoom.scaleBy, 1 / 1.6));
  d3.select("#reset").on("click", () => {
    surface.call(zoom.transform, d3.zoomIdentity);
    select(null);
  });
  events.on("select.drawing redraw.drawing", paint);

  // The layout settles in slices, so that the page answers meanwhile.
  const simulation = nodeSimulation(Math.max(1, canvas.clientWidth / canvas.clientHeight));
  const settled = () => simulation.alpha() < 0.005;
  (function advance() {
    const until = performance.now() + 150;
    while (!settled() && performance.now() < until) {
      simulation.tick();
    }
    paint();
    settled() ? surface.attr("aria-busy", false) : setTimeout(advance);
  })();
}
