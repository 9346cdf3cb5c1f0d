// The unfolded row of the selected cluster.

/**
 * Lists entries with a bar behind each, and says how many of {@code total} are left out.
 * An entry has a name, a note beside it, a figure as text, and a value for the bar.
 */
function fillRanking(id, entries, total = entries.length, most = d3.max(entries, (entry) => entry.value)) {
  const list = d3.select(id);
  list.node().parentNode.hidden = entries.length === 0;
  const items = list
    .selectAll("li")
    .data(entries)
    .join("li")
    .style("--share", (entry) => `${(100 * entry.value) / (most || 1)}%`);
  const names = items.append((entry) => document.createElement(entry.cluster ? "button" : "div"));
  names.append("span").attr("class", "caption").text((entry) => entry.name);
  names.append("small").text((entry) => entry.note);
  names.filter("button").on("click", (event, entry) => select(entry.cluster));
  items.append("span").text((entry) => entry.figure);
  if (total > entries.length) {
    list.append("li").attr("class", "rest").text(`and ${count(total - entries.length)} more`);
  }
}

function fillDetail(row, cluster) {
  row.append(document.getElementById("detail-template").content.cloneNode(true));
  d3.select("#detail").style("--bar", `${cluster.look.colour}33`);
  const { name, label } = cluster.representative;
  d3.select("#detail-summary").text(
    `Its representative is ${name}${label && ` (${label})`}. It holds ${percent(cluster.size / totals.assigned)} of the clustered nodes` +
      (cluster.conductance === undefined ? ", and has no links." : `, and its conductance is ${score(cluster.conductance)}.`) +
      (cluster.traits.length === 0 ? " No property or neighbour sets it apart beyond chance." : ""),
  );
  const traits = cluster.traits.map(({ keys, value, share, lift }) => ({ name: value, note: keys.join(", "), value: share, figure: `${percent(share)} ${times(lift)}` }));
  fillRanking("#traits", traits, 0, 1);
  const shown = (value, figure) => (value ? percent(figure) : typeof figure === "number" ? amount(figure) : figure);
  const profile = cluster.profile.map(([key, value, own, all]) => ({
    name: value || "mean",
    note: key,
    value: value ? own : 0,
    figure: `${shown(value, own)} (all: ${shown(value, all)})`,
  }));
  fillRanking("#profile", profile, 0, 1);
  const weighed = ({ name, label, weight }) => ({ name, note: label, value: weight, figure: amount(weight) });
  fillRanking("#members", cluster.leaders.map(weighed), cluster.size);
  fillRanking("#connectors", cluster.connectors.map(weighed), cluster.connectorCount);
  const neighbours = cluster.links.slice(0, 5).map((link) => ({
    name: link.cluster.name,
    note: `#${link.cluster.id}`,
    value: link.weight,
    figure: percent(link.weight / cluster.volume),
    cluster: link.cluster,
  }));
  fillRanking("#neighbours", neighbours, cluster.linkCount);
  d3.select("#cypher").text(cluster.cypher);
  // The clipboard API is closed to pages that come over plain HTTP or sit in a frame.
  d3.select("#copy").on("click", (event) => {
    getSelection().selectAllChildren(document.getElementById("cypher"));
    event.target.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  });
}
