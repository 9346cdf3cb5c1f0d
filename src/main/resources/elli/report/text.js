// The parts of the page that are text: the headline, the table and the selected cluster.

function fillFigures(id, figures) {
  const items = d3.select(id).text("").selectAll("div").data(figures).join("div").attr("title", ([, , meaning]) => meaning);
  items.append("dt").text(([name]) => name);
  items.append("dd").text(([, value]) => value);
}

function showHeadline() {
  document.title = data.title;
  d3.select("#title").text(data.title);
  const without = totals.nodes - totals.assigned;
  d3.select("#summary").text(
    `${plural(totals.assigned, "node")} in ${plural(totals.clusters, "cluster")}, by the property “${data.property}”.` +
      (without > 0 ? ` Without a cluster: ${plural(without, "node")}.` : ""),
  );
  fillFigures("#figures", [
    ["Clusters", count(totals.clusters)],
    ["Nodes", count(totals.nodes)],
    ["Relationships", count(totals.relationships)],
    ["Worst conductance", score(totals.maxConductance), "The largest share of a cluster's links that leave it. Lower is better."],
    ["Mean conductance", score(totals.meanConductance), "The dashed line in the conductance chart. Lower is better."],
    ["Modularity", score(totals.modularity), "How much more weight lies inside clusters than by chance. Higher is better."],
  ]);
  const sampled = drawnNodes.length < totals.assigned;
  d3.select("#drawing-note").text(
    (sampled ? `A sample of ${count(drawnNodes.length)} nodes: the well-connected core of each cluster. ` : "") +
      "Rings mark representatives. Click a cluster to explore it.",
  );
  d3.select("#table-note").text(
    (clusters.length < totals.clusters ? `The ${count(clusters.length)} largest. ` : "") + "Click a heading to sort.",
  );
}

function showTable() {
  const collator = new Intl.Collator("en", { numeric: true });
  const columns = [
    { name: "Cluster", value: (cluster) => cluster.id, order: collator.compare },
    { name: "Representative", value: (cluster) => cluster.representative.name, order: collator.compare },
    { name: "Nodes", value: (cluster) => cluster.size, format: count },
    { name: "Volume", value: (cluster) => cluster.volume, format: amount },
    { name: "Conductance", value: (cluster) => cluster.conductance, format: score },
  ];
  const rows = d3
    .select("#clusters tbody")
    .selectAll("tr")
    .data(clusters)
    .join("tr")
    .attr("tabindex", 0)
    .on("click", (event, cluster) => select(cluster))
    .on("keydown", (event, cluster) => event.key === "Enter" && select(cluster));
  for (const { value, format = String } of columns) {
    rows.append("td").text((cluster) => format(value(cluster)));
  }
  rows.select("td").insert("span", function () { return this.firstChild; })
    .attr("class", "swatch")
    .style("background", (cluster) => cluster.colour);
  events.on("select.table", () => rows.attr("aria-current", (cluster) => cluster === selected));

  const headings = d3.select("#clusters thead tr").selectAll("th").data(columns).join("th");
  let sorted = { column: null, sign: 1 };
  const sortBy = (column) => {
    const { value, order = d3.ascending } = column;
    sorted = { column, sign: column === sorted.column ? -sorted.sign : column.order ? 1 : -1 };
    rows.sort((a, b) => sorted.sign * order(value(a), value(b)));
    headings.attr("aria-sort", (each) => (each !== column ? null : sorted.sign > 0 ? "ascending" : "descending"));
  };
  headings.append("button").text((column) => column.name).on("click", (event, column) => sortBy(column));
  sortBy(columns[2]);
}

/** Lists names with a bar behind each. An entry has a name, a value, a label and a cluster. */
function fillRanking(id, entries) {
  const most = d3.max(entries, (entry) => entry.value) || 1;
  const items = d3
    .select(id)
    .text("")
    .selectAll("li")
    .data(entries)
    .join("li")
    .attr("title", (entry) => entry.name)
    .style("--bar", (entry) => `${entry.cluster.colour}38`)
    .style("--share", (entry) => `${(100 * entry.value) / most}%`);
  items.append("span").text((entry) => entry.name);
  items.append("span").text((entry) => entry.label);
  return items;
}

function fillDetail(cluster) {
  d3.select("#detail-swatch").style("background", cluster.colour);
  d3.select("#detail-id").text(`Cluster ${cluster.id}`);
  d3.select("#detail-name").text(cluster.representative.name);
  fillFigures("#detail-figures", [
    ["Nodes", count(cluster.size)],
    ["Share", percent(cluster.size / totals.assigned)],
    ["Conductance", score(cluster.conductance)],
  ]);
  fillRanking("#members", cluster.leaders.map(({ name, degree }) => ({ name, value: degree, label: amount(degree), cluster })));
  const neighbours = cluster.links.slice(0, 4).map((link) => ({
    name: `Cluster ${link.cluster.id} · ${link.cluster.representative.name}`,
    value: link.weight,
    label: percent(link.weight / cluster.volume),
    cluster: link.cluster,
  }));
  fillRanking("#neighbours", neighbours).on("click", (event, entry) => select(entry.cluster));
  d3.select("#cypher").text(cluster.cypher);
  d3.select("#copy").text("Copy");
}

function showDetail() {
  events.on("select.detail", () => {
    fillDetail(selected ?? clusters[0]);
    const panel = document.getElementById("detail");
    if (selected && getComputedStyle(panel).position === "static") {
      panel.scrollIntoView({ behavior: "smooth", block: "nearest" });
    }
  });
  // The clipboard API is closed to pages that come over plain HTTP or sit in a frame.
  d3.select("#copy").on("click", (event) => {
    getSelection().selectAllChildren(document.getElementById("cypher"));
    event.target.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  });
  fillDetail(clusters[0]);
}
