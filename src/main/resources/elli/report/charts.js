// The two bar charts and the map of clusters.

function describe(cluster) {
  return `Cluster ${cluster.id}: ${cluster.representative.name}\n${plural(cluster.size, "node")} · conductance ${score(cluster.conductance)}`;
}

/** Makes elements that are bound to clusters answer the pointer. */
function clusterMarks(marks) {
  marks
    .classed("mark", true)
    .on("click", (event, cluster) => {
      showTip(event, null);
      select(cluster);
    })
    .on("pointermove", (event, cluster) => showTip(event, describe(cluster)))
    .on("pointerleave", (event) => showTip(event, null));
}

function emptied(id) {
  const svg = d3.select(id);
  svg.selectChildren().remove();
  const { width, height } = svg.node().getBoundingClientRect();
  return { svg: svg.attr("viewBox", [0, 0, width, height]), width, height };
}

function drawBars(id, valueOf, { whole = false, mean = null }) {
  const { svg, width, height } = emptied(id);
  const [left, bottom] = [42, height - 20];
  const x = d3.scaleBand(d3.range(clusters.length), [left, width]).padding(clusters.length > 60 ? 0.08 : 0.22);
  const y = d3.scaleLinear([0, d3.max(clusters, valueOf) || 1], [bottom, 8]).nice(4);
  const ticks = y.ticks(4).filter((tick) => !whole || Number.isInteger(tick));
  const scale = d3.axisLeft(y).tickValues(ticks).tickFormat(whole ? d3.format("~s") : y.tickFormat(4));
  svg.append("g").attr("transform", `translate(${left},0)`).call(scale.tickSize(left - width).tickPadding(6));

  const idLength = Math.min(10, d3.max(clusters, (cluster) => cluster.id.length));
  const needed = Math.ceil((7 * idLength + 8) / x.step());
  const every = needed <= 2 ? needed : 5 * Math.ceil(needed / 5);
  const names = d3.axisBottom(x).tickValues(d3.range(0, clusters.length, every));
  names.tickFormat((rank) => shorten(clusters[rank].id, 10)).tickSize(0).tickPadding(7);
  svg.append("g").attr("transform", `translate(0,${bottom})`).call(names);

  const barWidth = Math.min(x.bandwidth(), 72);
  const top = (cluster) => Math.min(y(valueOf(cluster)), bottom - 1);
  svg
    .append("g")
    .selectAll("rect")
    .data(clusters)
    .join("rect")
    .attr("x", (cluster) => x(cluster.rank) + (x.bandwidth() - barWidth) / 2)
    .attr("y", top)
    .attr("width", barWidth)
    .attr("height", (cluster) => bottom - top(cluster))
    .attr("rx", Math.min(3, barWidth / 4))
    .attr("fill", (cluster) => (isCrowded && cluster !== selected ? "#8ea4d2" : cluster.colour))
    .classed("dimmed", isDimmed)
    .call(clusterMarks);
  if (mean !== null) {
    svg.append("path").attr("class", "mean").attr("d", `M${left},${y(mean)}H${width}`);
  }
}

function drawLinks(layer, links, view, thickness) {
  layer
    .selectAll("line")
    .data(links)
    .join("line")
    .attr("x1", (link) => view.applyX(link.source.x))
    .attr("y1", (link) => view.applyY(link.source.y))
    .attr("x2", (link) => view.applyX(link.target.x))
    .attr("y2", (link) => view.applyY(link.target.y))
    .attr("stroke-width", (link) => thickness(link.weight))
    .on("pointermove", (event, { source, target, weight }) =>
      showTip(event, `Clusters ${source.cluster.id} and ${target.cluster.id}\nWeight ${amount(weight)}`))
    .on("pointerleave", (event) => showTip(event, null));
}

function drawMap({ discs, links }) {
  const { svg, width, height } = emptied("#map");
  const view = fit(discs, width, height, 8, 1.6);
  const thickness = d3.scaleSqrt([0, d3.max(links, (link) => link.weight)], [0.3, isCrowded ? 4 : clusters.length > 12 ? 7 : 12]);
  drawLinks(svg.append("g").classed("dimmed", selected !== null), links, view, thickness);
  const own = (selected?.links ?? []).map(({ cluster, weight }) => ({ source: discs[selected.rank], target: discs[cluster.rank], weight }));
  drawLinks(svg.append("g").attr("class", "chosen"), own, view, thickness);
  const radius = (cluster) => discs[cluster.rank].r * view.k;
  const marks = svg
    .append("g")
    .selectAll("g")
    .data(clusters)
    .join("g")
    .attr("transform", (cluster) => `translate(${view.apply([discs[cluster.rank].x, discs[cluster.rank].y])})`)
    .call(clusterMarks);
  const isLinked = (cluster) => own.some((link) => link.target.cluster === cluster);
  marks.classed("dimmed", (cluster) => isDimmed(cluster) && !isLinked(cluster));
  marks.append("circle").attr("r", radius).attr("fill", (cluster) => cluster.colour);
  const textSize = isCrowded ? 9 : 13;
  const room = (cluster) => Math.floor((2 * radius(cluster) - 1) / (0.62 * textSize));
  marks
    .filter((cluster) => room(cluster) >= Math.min(5, cluster.id.length))
    .append("text")
    .style("font-size", `${textSize}px`)
    .text((cluster) => shorten(cluster.id, room(cluster)));
}

function showCharts() {
  const radius = d3.scaleSqrt([0, clusters[0].size], [3, 40]);
  const gap = d3.mean(clusters, (cluster) => radius(cluster.size)) * (isCrowded ? 0.45 : 0.8);
  const places = placeDiscs((cluster) => radius(cluster.size), gap, 1.15);
  const draw = () => {
    drawBars("#sizes", (cluster) => cluster.size, { whole: true });
    drawBars("#conductances", (cluster) => cluster.conductance, { mean: totals.meanConductance });
    drawMap(places);
  };
  events.on("select.charts redraw.charts", draw);
  d3.select("#map").classed("few", clusters.length <= 3);
  draw();
}
