// The clusters of the view by name, and the way between levels.

/** Rows that are listed until the reader asks for all, and traits in a row. */
const FIRST_ROWS = 12;
const ROW_TRAITS = 3;

const collator = new Intl.Collator("en", { numeric: true });
const COLUMNS = [
  { name: "Cluster", sign: 1, order: (a, b) => collator.compare(a.name, b.name) },
  { name: "Nodes", sign: -1, order: (a, b) => a.size - b.size },
  { name: "Links leaving", sign: -1, order: (a, b) => (a.conductance ?? -1) - (b.conductance ?? -1) },
];
const listing = { column: COLUMNS[1], sign: -1, isWhole: false };

/** A few members, one of each label first, and the number that have each label. */
function membersLine({ representative, leaders, labels, size }) {
  const all = [...new Set([representative, ...leaders])];
  const examples = [...new Set([...d3.groups(all, (node) => node.label).map(([, same]) => same[0]), ...all])].slice(0, 3);
  const names = examples.map((node) => shorten(node.name, 26)).join(" · ") + (size > 3 ? ` +${count(size - 3)}` : "");
  const kinds = labels.map(([label, members]) => (members === size ? label : `${label} (${count(members)})`)).join(", ");
  return kinds && !names.startsWith(`${kinds} `) ? `${kinds}: ${names}` : names;
}

/** The view's clusters that match the search, in the chosen order. */
function listedClusters() {
  const wanted = document.getElementById("search").value.trim().toLowerCase();
  const texts = (cluster) => [cluster.id, cluster.name, ...cluster.traits.map((trait) => trait.value), ...cluster.leaders.map((node) => node.name)];
  return view.clusters
    .filter((cluster) => texts(cluster).some((text) => text.toLowerCase().includes(wanted)))
    .sort((a, b) => listing.sign * listing.column.order(a, b));
}

/** The nearest clusters below that split this one, or none. */
function partsOf(cluster) {
  return cluster.children.length === 1 ? partsOf(cluster.children[0]) : cluster.children;
}

function goTo(level, parent) {
  openView(level, parent);
  document.getElementById("list-title").focus();
}

function appendIdentity(cells) {
  const names = cells.append("button").attr("class", "name");
  names.call(appendSwatch).append("span").text((cluster) => cluster.name);
  names.append("span").attr("class", "id").text((cluster) => `#${cluster.id}`);
  const traits = cells.append("ul").attr("class", "chips");
  const chips = traits.selectAll("li").data((cluster) => cluster.traits.slice(0, ROW_TRAITS)).join("li");
  chips.append("span").text((trait) => `${trait.keys[0]} `);
  chips.append("strong").text((trait) => trait.value);
  chips.append("span").text((trait) => ` ${percent(trait.share)} ${times(trait.lift)}`);
  traits
    .filter((cluster) => cluster.traits.length > ROW_TRAITS)
    .append("li")
    .attr("class", "rest")
    .text((cluster) => `+${cluster.traits.length - ROW_TRAITS}`);
  cells.append("p").text(membersLine);
  cells.selectAll("p.warning").data((cluster) => cluster.warnings).join("p").attr("class", "warning").text(String);
  cells
    .filter((cluster) => partsOf(cluster).length > 0)
    .append("button")
    .attr("class", "drill")
    .text((cluster) => `Open its ${count(partsOf(cluster).length)} parts ›`)
    .on("click", (event, cluster) => {
      event.stopPropagation();
      const [part] = partsOf(cluster);
      goTo(part.level, part.parent);
    });
}

function appendMeasure(rows, textOf, shareOf) {
  const cells = rows.append("td").attr("class", "measure");
  cells.append("span").text(textOf);
  cells
    .append("div")
    .attr("class", "bar")
    .style("--bar", (cluster) => cluster.look.colour)
    .style("--share", (cluster) => `${100 * shareOf(cluster)}%`);
}

function fillTable() {
  const listed = listedClusters();
  const isCut = !listing.isWhole && listed.length > FIRST_ROWS + 3;
  d3.selectAll("#clusters tbody").remove();
  const rows = d3
    .select("#clusters")
    .selectAll("tbody")
    .data(listed)
    .join("tbody")
    .classed("beyond", (cluster, at) => isCut && at >= FIRST_ROWS)
    .append("tr")
    .on("click", (event, cluster) => select(cluster));
  appendIdentity(rows.append("td"));
  appendMeasure(rows, (cluster) => count(cluster.size), (cluster) => cluster.size / view.clusters[0].size);
  appendMeasure(rows, (cluster) => (cluster.conductance === undefined ? "–" : percent(cluster.conductance)), (cluster) => cluster.conductance ?? 0);
  d3.selectAll("#clusters th").attr("aria-sort", (column) => (column !== listing.column ? null : listing.sign > 0 ? "ascending" : "descending"));
  d3.select("#show-all").property("hidden", !isCut).text(`Show all ${count(listed.length)}`);
  d3.select("#table-note").text(tableNote(listed));
  markSelection();
}

function tableNote(listed) {
  const shown = levels[view.level].length;
  const all = levelTotals[view.level].clusters;
  return [
    listed.length < view.clusters.length ? `${count(listed.length)} of ${count(view.clusters.length)} match.` : "",
    shown < all ? `This page holds the ${count(shown)} largest of ${count(all)} clusters.` : "",
    view.clusters.every((cluster) => cluster.traits.length === 0) ? "No property or neighbour sets these clusters apart, so each is named after its representative." : "",
  ].join(" ").trim();
}

/** Unfolds the selected cluster's row. */
function markSelection() {
  d3.select("#clusters .unfolded").remove();
  const bodies = d3.selectAll("#clusters tbody").classed("selected", (cluster) => cluster === selected);
  bodies.select(".name").attr("aria-expanded", (cluster) => cluster === selected);
  bodies.filter(".selected").append("tr").attr("class", "unfolded").each(function (cluster) {
    fillDetail(this, cluster);
  });
}

function fillLevels() {
  d3.select("#level-buttons")
    .selectAll("button")
    .data(levelTotals)
    .join("button")
    .text(({ clusters }, level) => `Level ${level}: ${plural(clusters, "cluster")}`)
    .attr("aria-pressed", (each, level) => level === view.level && !view.parent)
    .each(function (each, level) {
      this.onclick = () => openView(level, null);
    });
  const above = view.parent ? d3.range(view.level).map((level) => ancestorAt(view.parent, level)) : [];
  const steps = above.filter((cluster) => cluster?.children.length > 1);
  d3.select("#trail")
    .text("")
    .selectAll("li")
    .data(view.parent ? [null, ...steps] : [])
    .join("li")
    .append("button")
    .text((cluster) => cluster?.name ?? "All")
    .attr("aria-current", (cluster) => cluster === view.parent)
    .on("click", (event, cluster) => goTo(cluster ? cluster.level + 1 : 0, cluster));
}

function showTable() {
  d3.select("#clusters thead tr")
    .selectAll("th")
    .data(COLUMNS)
    .join("th")
    .attr("scope", "col")
    .append("button")
    .text((column) => column.name)
    .on("click", (event, column) => {
      Object.assign(listing, { column, sign: column === listing.column ? -listing.sign : column.sign });
      fillTable();
    });
  const search = d3.select("#search").on("input", fillTable);
  d3.select("#show-all").on("click", () => {
    listing.isWhole = true;
    fillTable();
    d3.selectAll("#clusters .name").nodes()[FIRST_ROWS].focus();
  });
  d3.select("#download").on("click", downloadCsv);
  d3.select("#levels").property("hidden", levels.length === 1);
  events.on("view.table", () => {
    const clusters = plural(view.parent ? view.clusters.length : levelTotals[view.level].clusters, "cluster");
    d3.select("#list-title").text(view.parent ? `${clusters} in ${view.parent.name}` : clusters);
    search.property("value", "").property("hidden", view.clusters.length <= FIRST_ROWS);
    listing.isWhole = false;
    fillLevels();
    fillTable();
  });
  events.on("select.table", () => {
    if (selected && !listedClusters().includes(selected)) {
      search.property("value", "");
      fillTable();
    }
    const left = document.activeElement.closest("#clusters tbody");
    markSelection();
    const body = document.querySelector("#clusters .selected") ?? left;
    body?.querySelector(".name").focus({ preventScroll: true });
    body?.scrollIntoView({ block: "nearest" });
  });
}
