// Who moved since the earlier clusters.

function movesNote({ compared, moved, joined, dropped, renumbered }) {
  return [
    compared === 0 ? "No node has both an earlier cluster and a present one." : "",
    compared > 0 && moved === 0 ? `None of the ${plural(compared, "node")} changed cluster.` : "",
    moved > 0 ? `${count(moved)} of ${plural(compared, "node")} (${percent(moved / compared)}) changed cluster.` : "",
    joined > 0 ? `New to the clusters: ${count(joined)}.` : "",
    dropped > 0 ? `No longer in a cluster: ${count(dropped)}.` : "",
    renumbered ? "Some clusters have another id now. They are matched by their nodes." : "",
  ].join(" ");
}

/** A cluster's name, which selects it, and its id. A cluster that is not on the page has only its id. */
function appendCluster(rows, rankOf, idOf) {
  const cells = rows.append("td");
  cells
    .filter((flow) => rankOf(flow) >= 0)
    .append("button")
    .text((flow) => data.clusters[rankOf(flow)].name)
    .on("click", (event, flow) => select(data.clusters[rankOf(flow)]));
  cells.append("span").attr("class", "id").text(idOf);
}

function showMoves() {
  const { moves } = data;
  if (!moves) {
    return;
  }
  const { flows } = moves;
  d3.select("#moves").property("hidden", false);
  d3.select("#moves-note").text(movesNote(moves));
  d3.select("#flows").property("hidden", flows.length === 0);
  const rows = d3.select("#flows tbody").selectAll("tr").data(flows).join("tr").classed("beyond", (flow, at) => at >= FIRST_ROWS);
  appendCluster(rows, (flow) => flow.from, (flow) => `earlier #${flow.fromId}`);
  appendCluster(rows, (flow) => flow.to, (flow) => `#${flow.toId}`);
  rows.append("td").text((flow) => flow.event);
  const cells = rows.append("td").attr("class", "measure");
  cells.append("span").text((flow) => count(flow.count));
  cells.append("div").attr("class", "bar").style("--share", (flow) => `${(100 * flow.count) / flows[0].count}%`);
  rows.append("td").text(({ members, count: all }) =>
    members.map((at) => shorten(nodes[at].name, 36)).join(" · ") + (all > members.length ? ` and ${count(all - members.length)} more` : ""));
  const unlisted = moves.moved - d3.sum(flows, (flow) => flow.count);
  d3.select("#flows-note").text(unlisted > 0 ? `Not listed: ${plural(unlisted, "node")} in smaller moves.` : "");
  d3.select("#all-flows")
    .property("hidden", flows.length <= FIRST_ROWS)
    .text(`Show all ${count(flows.length)}`)
    .on("click", (event) => {
      rows.classed("beyond", false);
      event.target.hidden = true;
    });
}
