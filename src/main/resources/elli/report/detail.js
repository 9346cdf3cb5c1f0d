// The unfolded row of the selected cluster, and the card of its link to another.

const CLOSEST = 6;

function appendTraits(detail, cluster) {
  const list = add(appendSection(detail, "traits", "Traits", "share, against all nodes"), "ol", "ranking");
  for (const { keys, value, share, lift } of cluster.traits) {
    const entry = appendEntry(list, share);
    const name = add(entry, "div");
    add(name, "span", "caption", value);
    add(name, "small", null, keys.join(", "));
    add(entry, "span", null, `${percent(share)} ${times(lift)}`);
  }
}

/** A mean is a number, or a date as text. */
const meanValue = (mean) => (typeof mean === "number" ? mean : Date.parse(mean));

/** A share is a bar. A mean is a dot, on a line from the lowest to the highest of the clusters' means. A tick marks all members. */
function appendChart(entry, cluster, [key, value, own, all]) {
  const chart = add(entry, "div", `chart ${value ? "share" : "mean"}`).attr("aria-hidden", true);
  const meansOf = (other) => other.profile.filter((line) => line[0] === key && !line[1]).map((line) => meanValue(line[2]));
  const place = d3.scaleLinear(value ? [0, 1] : d3.extent([meanValue(all), ...levels[cluster.level].flatMap(meansOf)]), [0, 100]);
  chart.style("--own", `${place(meanValue(own))}%`).style("--all", `${place(meanValue(all))}%`);
}

function appendProfile(detail, cluster) {
  const list = add(appendSection(detail, "profile", "Profile", "the tick marks all members"), "ol");
  for (const line of cluster.profile) {
    const [key, value, own, all] = line;
    const shown = (figure) => (value ? percent(figure) : typeof figure === "number" ? amount(figure) : figure);
    const entry = add(list, "li");
    const name = add(entry, "div");
    add(name, "span", "caption", isolated(key));
    add(name, "small", null, isolated(value) || "mean");
    appendChart(entry, cluster, line);
    add(entry, "span", null, `${shown(own)} (all: ${shown(all)})`);
  }
}

function appendClosest(detail, cluster) {
  const section = appendSection(detail, "closest", "Closest clusters", "weight, and share of its links");
  const list = add(section, "ol", "ranking");
  const foot = add(section, "p", "more");
  const [note, more] = [add(foot, "span"), add(foot, "button")];
  function fill(limit) {
    list.text("");
    for (const link of cluster.links.slice(0, limit)) {
      const other = otherEnd(link, cluster);
      const entry = appendEntry(list, link.weight / cluster.links[0].weight);
      appendCluster(entry, other);
      add(entry, "button", "between", `${amount(link.weight)} · ${percent(link.weight / cluster.volume)} ›`)
        .attr("aria-label", `Weight ${amount(link.weight)}. Show the nodes between this cluster and ${other.name}`)
        .on("click", () => select(cluster, other));
    }
    labelMore(more, limit, cluster.links.length);
    more.on("click", () => {
      fill(limit + MORE_ROWS);
      list.selectAll(".cluster").nodes()[limit].focus();
    });
  }
  note.text(cluster.links.length < cluster.linkCount ? `This page has ${count(cluster.links.length)} of its ${count(cluster.linkCount)} links.` : "");
  fill(CLOSEST);
}

function appendQuery(detail, cluster) {
  const section = appendSection(detail, "query", "Fetch its nodes");
  const query = add(section, "pre", null, cluster.cypher).attr("id", "cypher");
  // The clipboard API is closed to pages that come over plain HTTP or sit in a frame.
  add(section.select("h3"), "button", null, "Copy").attr("id", "copy").on("click", (event) => {
    getSelection().selectAllChildren(query.node());
    event.target.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  });
}

function appendMembers(detail, cluster) {
  const all = membersOf(cluster);
  const shareAmong = (some) => (node) => node.weight / (some[0].weight || 1);
  const note = (node) => [kindOf(node), node.confidence < 0.9 && sureness(node)].filter(Boolean).join(" · ");
  const figure = (node) => (node.weight > 0 ? amount(node.weight) : "");
  const section = appendSection(detail, "members", "Members", cluster.volume > 0 ? "weight" : "");
  appendNodes(section, { all, total: cluster.size, key: "members", file: `cluster-${cluster.id}`, noun: "members", note, figure, share: shareAmong(all) });
  const through = byWeight(cluster.nodes.filter((node) => node.connects));
  if (through.length > 0) {
    const total = Math.max(through.length, cluster.connectorCount);
    const list = { all: through, total, key: "connectors", file: `cluster-${cluster.id}-through`, noun: "connecting nodes", missing: "The others are not on this page." };
    appendNodes(appendSection(detail, "connectors", "Connected through", "weight"), { ...list, note, figure, share: shareAmong(through) });
  }
}

function fillDetail(row, cluster) {
  const detail = row.append("td").attr("colspan", COLUMNS.length).append("div").attr("id", "detail");
  detail.style("--bar", `${cluster.look.colour}33`).style("--mark", cluster.look.colour);
  add(detail, "p").attr("id", "detail-summary").text(
    sentences(
      `Its representative is ${cluster.representative.name}. It holds ${percent(cluster.size / totals.assigned)} of the clustered nodes` +
        (cluster.conductance === undefined ? ", and has no links." : `, and its conductance is ${score(cluster.conductance)}.`),
      cluster.traits.length === 0 && "No property or neighbour sets it apart beyond chance.",
    ),
  );
  cluster.profile.length > 0 && appendProfile(detail, cluster);
  appendMembers(detail, cluster);
  cluster.traits.length > 0 && appendTraits(detail, cluster);
  cluster.linkCount > 0 && appendClosest(detail, cluster);
  cluster.cypher && appendQuery(detail, cluster);
}

function fillLink() {
  d3.select("#link").property("hidden", !chosenLink);
  const body = d3.select("#link-body").text("");
  if (!chosenLink) {
    return;
  }
  const { weight, lift, bridges } = chosenLink;
  const ends = [selected, otherEnd(chosenLink, selected)];
  d3.select("#link-title").text(`Between ${ends[0].name} and ${ends[1].name}`);
  add(body, "p", null, `Their links weigh ${amount(weight)}, which is ${times(lift)} what chance gives two such clusters.`);
  const columns = add(body, "div", "columns");
  if (bridges.length > 0) {
    appendNodes(appendSection(columns, "bridges", "Carry most of it"), { all: bridges.map((at) => nodes[at]), file: "bridges", noun: "bridges" });
  }
  const hasHome = (node, end) => node.homes.some(([rank]) => ancestorAt(data.clusters[rank], end.level) === end);
  const all = byWeight(ends.flatMap(membersOf).filter((node) => ends.every((end) => hasHome(node, end))));
  const section = appendSection(columns, "shared", "Belong to both", all.length === 0 ? "none on this page" : "");
  appendNodes(section, { all, key: "shared", file: "between", noun: "members of both" });
  add(section, "p", null, missingNote());
}

function showLink() {
  d3.select("#close-link").on("click", () => {
    go({ with: null, shared: null });
    focusOn("#clusters .selected .name");
  });
  watch([...VIEW, "cluster", "with"], fillLink);
}
