// The parts that all panels are made of.

/** The entries of a list at first, with each click for more, and on paper. */
const FIRST_NODES = 10;
const MORE_ROWS = 200;
const PRINTED_ROWS = 300;

/** Appends the mark that stands for each element's cluster in the picture. */
function appendSwatch(elements, clusterOf = (cluster) => cluster) {
  const look = (datum) => ancestorAt(clusterOf(datum), view.level)?.look;
  elements
    .append("svg")
    .attr("class", "swatch")
    .attr("viewBox", "-8 -8 16 16")
    .attr("aria-hidden", true)
    .append("path")
    .attr("d", (datum) => d3.symbol(look(datum)?.shape ?? d3.symbolCircle, 80)())
    .attr("fill", (datum) => look(datum)?.colour ?? "var(--muted)");
}

/** Appends a cluster's mark, name and id as a button that opens it. */
function appendCluster(parent, cluster) {
  const button = add(parent, "button", "cluster").on("click", () => select(cluster));
  appendSwatch(button, () => cluster);
  add(button, "span", "caption", cluster.name);
  add(button, "span", "id", idOf(cluster.id));
  return button;
}

/** Appends a section under a heading, with a word on what its figures are. */
function appendSection(parent, id, title, hint) {
  const section = add(parent, "section").attr("id", id);
  add(add(section, "h3", null, title), "span", null, hint);
  return section;
}

/** Appends an entry with a bar behind it, of a length from 0 to 1. */
const appendEntry = (list, share) => add(list, "li").style("--share", `${100 * share}%`);

/** Labels a button that shows more of a list, or hides it. */
function labelMore(button, shown, all) {
  button.property("hidden", shown >= all).text(all - shown > MORE_ROWS ? `Show ${MORE_ROWS} more` : `Show all ${count(all)}`);
}

function whereabouts(node) {
  const cluster = ancestorAt(node.leaf, view.level);
  return cluster?.name ?? (node.rank === NO_CLUSTER ? "no cluster" : "a cluster beyond this page");
}

/**
 * Appends a list of nodes that can be searched, lengthened and downloaded.
 *
 * @param all those on the page, of {@code total}
 * @param key the parameter of the address that holds the list's own search; none for a list without
 * @param note what stands beside a node's name, in place of its cluster
 * @param missing says why some of the total are not there
 */
function appendNodes(parent, { all, total = all.length, key, file, noun, note, figure = () => "", share = () => 0, missing = missingNote() }) {
  const box = add(parent, "div", "nodes");
  const tools = add(box, "div", "buttons").property("hidden", all.length === 0);
  const search = tools.append("input").attr("type", "search").attr("placeholder", "Search these").attr("aria-label", `Search the ${noun}`);
  const save = add(tools, "button", "download");
  const list = add(box, "ol", "ranking");
  const foot = add(box, "p", "more");
  const status = add(foot, "span").attr("role", "status");
  const more = add(foot, "button");
  let limit = FIRST_NODES;
  function fill() {
    const query = address[key]?.trim();
    const found = query ? matching(all, query) : all;
    list.text("");
    for (const node of found.slice(0, limit)) {
      const entry = appendEntry(list, share(node));
      const button = add(entry, "button").on("click", () => choose(node));
      if (!note) {
        appendSwatch(button, () => node.leaf);
      }
      add(button, "span", "caption", node.name);
      add(button, "small", null, (note ?? whereabouts)(node));
      add(entry, "span", null, figure(node));
    }
    const isWhole = found.length === total;
    save.text(isWhole ? `Download ${total > 1 ? "all " : ""}${count(total)}` : `Download ${count(found.length)} of ${count(total)}`);
    save.property("disabled", found.length === 0).on("click", () => download(file, NODE_COLUMNS, found));
    const cut = found.length > limit && `${count(limit)} of ${count(found.length)} shown.`;
    status.text(sentences(query && `${count(found.length)} of ${count(all.length)} match.`, cut, all.length < total && missing));
    labelMore(more, limit, found.length);
  }
  search.property("hidden", !key || all.length <= FIRST_NODES).property("value", address[key] ?? "");
  search.on("input", (event) => {
    go({ [key]: event.target.value || null }, true);
    limit = FIRST_NODES;
    fill();
  });
  more.on("click", () => {
    const first = limit;
    limit += MORE_ROWS;
    fill();
    list.selectAll("button").nodes()[first].focus();
  });
  fill();
}

/** What a node is beside its name: what its file calls it, or its label. */
const kindOf = (node) => (data.ofFile && node.key ? shorten(isolated(node.key), 40) : data.ofFile && node.label === "Node" ? "" : node.label);
const sureness = (node) => (node.confidence < 0 ? "" : `${percent(Math.min(node.confidence, 0.999))} sure`);
