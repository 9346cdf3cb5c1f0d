// The clusters of the view by name, and the way between levels.

/** Rows that are listed until the reader asks for more, and traits in a row. */
const FIRST_ROWS = 12;
const ROW_TRAITS = 3;

const collator = new Intl.Collator("en", { numeric: true });
const measure = (key, name, valueOf, format, whole) => ({ key, name, valueOf, format, whole, sign: -1, order: (a, b) => (valueOf(a) ?? -1) - (valueOf(b) ?? -1) });
const COLUMNS = [
  { key: "name", name: "Cluster", sign: 1, order: (a, b) => collator.compare(a.name, b.name) },
  measure("size", "Nodes", (cluster) => cluster.size, count),
  totals.inside !== undefined && measure("conductance", "Links leaving", (cluster) => cluster.conductance, percent, 1),
  measure("evidence", "Evidence", (cluster) => cluster.evidence, amount),
  measure("tightness", "Evidence per node", (cluster) => cluster.evidence / cluster.size, amount),
].filter(Boolean);

/** The address names a column, with a minus where its order is reversed. */
function ordering() {
  const column = COLUMNS.find(({ key }) => key === address.sort?.replace(/^-/, "")) ?? COLUMNS[1];
  return { column, sign: address.sort?.startsWith("-") ? -column.sign : column.sign };
}

let sorted = {};
let rowLimit = FIRST_ROWS;

/** The view's clusters that match the search, by their name, id, traits or nodes, in the chosen order. */
function listedClusters() {
  if (sorted.view !== view || sorted.by !== address.sort) {
    const { column, sign } = ordering();
    const most = COLUMNS.slice(1).map(({ valueOf, whole }) => whole ?? d3.max(view.clusters, valueOf));
    sorted = { view, by: address.sort, most, clusters: view.clusters.toSorted((a, b) => sign * column.order(a, b)) };
  }
  const { query, clusters } = found();
  const matches = matcher(query);
  return query ? sorted.clusters.filter((cluster) => clusters.has(cluster) || matches(wordsOfCluster(cluster))) : sorted.clusters;
}

/** A few members, one of each label first, and the number that have each label. */
function membersLine({ representative, leaders, labels, size, nodes: own }) {
  const all = [...new Set([representative, ...(leaders.length > 0 ? leaders : own.filter((node) => !node.connects).slice(0, 3))])];
  const examples = [...new Set([...d3.groups(all, (node) => node.label).map(([, same]) => same[0]), ...all])].slice(0, 3);
  const names = examples.map((node) => shorten(node.name, 30)).join(" · ") + (size > examples.length ? ` +${count(size - examples.length)}` : "");
  const kinds = labels.map(([label, holders]) => isolated(label) + (holders === size ? "" : ` (${count(holders)})`)).join(", ");
  return kinds && !names.startsWith(`${kinds} `) && !(data.ofFile && kinds === "Node") ? `${kinds}: ${names}` : names;
}

/** The nearest clusters below that split this one, or none. */
function partsOf(cluster) {
  return cluster.children.length === 1 ? partsOf(cluster.children[0]) : cluster.children;
}

function goTo(level, parent) {
  go(viewOf(level, parent));
  document.getElementById("list-title").focus();
}

function appendIdentity(cells) {
  const names = add(cells, "button", "name").call(appendSwatch);
  add(names, "span", "caption", (cluster) => cluster.name);
  add(names, "span", "id", (cluster) => idOf(cluster.id));
  const traits = add(cells, "ul", "chips");
  const chips = traits.selectAll("li").data((cluster) => cluster.traits.slice(0, ROW_TRAITS)).join("li");
  add(chips, "span", null, (trait) => `${trait.keys[0]} `);
  add(chips, "strong", null, (trait) => trait.value);
  add(chips, "span", null, (trait) => ` ${percent(trait.share)} ${times(trait.lift)}`);
  add(traits.filter((cluster) => cluster.traits.length > ROW_TRAITS), "li", "rest", (cluster) => `+${cluster.traits.length - ROW_TRAITS}`);
  add(cells, "p", null, membersLine);
  cells.selectAll("p.warning").data((cluster) => cluster.warnings).join("p").attr("class", "warning").text(String);
  const split = cells.filter((cluster) => partsOf(cluster).length > 0);
  add(split, "button", "drill", (cluster) => `Open its ${count(partsOf(cluster).length)} parts ›`).on("click", (event, cluster) => {
    event.stopPropagation();
    const [part] = partsOf(cluster);
    goTo(part.level, part.parent);
  });
}

function appendMeasure(rows, { valueOf, format }, most) {
  const cells = add(rows, "td", "measure");
  add(cells, "span", null, (cluster) => (valueOf(cluster) === undefined ? "–" : format(valueOf(cluster))));
  add(cells, "div", "bar")
    .style("--bar", (cluster) => cluster.look.colour)
    .style("--share", (cluster) => `${most > 0 ? (100 * Math.max(0, valueOf(cluster) ?? 0)) / most : 0}%`);
}

function toggle(cluster) {
  if (cluster === selected) {
    go(NO_SELECTION);
    d3.selectAll("#clusters .name").filter((each) => each === cluster).node()?.focus();
  } else {
    select(cluster);
  }
}

function fillTable() {
  const listed = listedClusters();
  const limit = Math.max(rowLimit, isPrinting ? PRINTED_ROWS : 0);
  const shown = listed.length > limit + 3 ? listed.filter((cluster, at) => at < limit || cluster === selected) : listed;
  d3.selectAll("#clusters tbody").remove();
  const bodies = d3.select("#clusters").selectAll("tbody").data(shown).join("tbody").classed("selected", (cluster) => cluster === selected);
  const rows = bodies.append("tr").on("click", (event, cluster) => toggle(cluster));
  appendIdentity(rows.append("td"));
  COLUMNS.slice(1).forEach((column, at) => appendMeasure(rows, column, sorted.most[at]));
  bodies.select(".name").attr("aria-expanded", (cluster) => cluster === selected);
  if (shown.includes(selected)) {
    fillDetail(add(bodies.filter(".selected"), "tr", "unfolded"), selected);
  }
  const { column, sign } = ordering();
  d3.selectAll("#clusters th").attr("aria-sort", (each) => (each !== column ? null : sign > 0 ? "ascending" : "descending"));
  labelMore(d3.select("#show-all"), shown.length, listed.length);
  const all = levelTotals[view.level].clusters;
  const total = view.parent ? view.clusters.length : all;
  d3.select("#download").text(listed.length < total ? `Download ${count(listed.length)} of ${count(total)}` : "Download CSV").property("disabled", listed.length === 0);
  d3.select("#table-note").text(
    sentences(
      listed.length < view.clusters.length && `${count(listed.length)} of ${count(view.clusters.length)} match the search.`,
      shown.length < listed.length && `${count(shown.length)} of ${count(listed.length)} shown.`,
      levels[view.level].length < all && `This page holds the ${count(levels[view.level].length)} largest of ${count(all)} clusters.`,
      view.clusters.every((cluster) => cluster.traits.length === 0) && "No property or neighbour sets these clusters apart, so each is named after its representative.",
    ),
  );
}

function fillLevels() {
  const clusters = plural(view.parent ? view.clusters.length : levelTotals[view.level].clusters, "cluster");
  d3.select("#list-title").text(view.parent ? `${clusters} in ${view.parent.name}` : clusters);
  d3.select("#level-buttons")
    .selectAll("button")
    .data(levelTotals)
    .join("button")
    .text((each, level) => `Level ${level}: ${plural(each.clusters, "cluster")}`)
    .attr("aria-pressed", (each, level) => level === view.level && !view.parent)
    .on("click", (event, each) => go(viewOf(levelTotals.indexOf(each), null)));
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
  const heads = d3.select("#clusters thead tr").selectAll("th").data(COLUMNS).join("th").attr("scope", "col");
  add(heads, "button", null, (column) => column.name).on("click", (event, each) => {
    const { column, sign } = ordering();
    go({ sort: each === column && sign === column.sign ? `-${each.key}` : each.key });
  });
  d3.select("#show-all").on("click", () => {
    const first = rowLimit;
    rowLimit += MORE_ROWS;
    fillTable();
    d3.selectAll("#clusters .name").nodes()[first].focus();
  });
  d3.select("#download").on("click", () => download("clusters", CLUSTER_COLUMNS, listedClusters()));
  d3.select("#levels").property("hidden", levels.length === 1);
  watch(VIEW, fillLevels);
  watch([...VIEW, "q", "sort"], () => (rowLimit = isPrinting ? rowLimit : FIRST_ROWS));
  watch([...VIEW, "q", "sort", "cluster"], fillTable);
}
