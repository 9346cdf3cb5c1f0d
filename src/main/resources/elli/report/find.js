// The search, and the card of one node.

let lastSearch = { query: "", nodes: [], clusters: new Set() };

/** The nodes that the search finds, and their clusters on every level. */
function found() {
  const query = address.q?.trim() ?? "";
  if (query !== lastSearch.query) {
    const hits = query ? matching(nodes, query) : [];
    const clusters = new Set();
    for (const node of hits) {
      for (let cluster = node.leaf; cluster && !clusters.has(cluster); cluster = cluster.parent) {
        clusters.add(cluster);
      }
    }
    lastSearch = { query, nodes: hits, clusters };
  }
  return lastSearch;
}

const wordsOfCluster = (cluster) => (cluster.words ??= folded([`#${cluster.id}`, cluster.name, ...cluster.traits.map((trait) => trait.value)].join(" ")));

function fillFound() {
  const { query, nodes: hits } = found();
  const input = document.getElementById("search");
  if (input.value !== (address.q ?? "")) {
    input.value = address.q ?? "";
  }
  const box = d3.select("#found").text("");
  const verdict = hits.length === 0 ? "No node on this page matches." : `${plural(hits.length, "node")} ${hits.length === 1 ? "matches" : "match"}.`;
  d3.select("#found-note").text(query ? sentences(verdict, missingNote()) : "");
  if (hits.length > 0) {
    const figure = (node) => (node.connects ? node.label : sureness(node));
    appendNodes(box, { all: hits, file: "matches", noun: "matches", figure });
  }
  const matches = matcher(query);
  const elsewhere = query && levels.length > 1 ? levels.flat().filter((cluster) => !cluster.look && matches(wordsOfCluster(cluster))) : [];
  if (elsewhere.length > 0) {
    const list = add(appendSection(box, "elsewhere", "Clusters outside this view", count(elsewhere.length)), "ol", "ranking");
    for (const cluster of elsewhere.slice(0, FIRST_NODES)) {
      const entry = appendEntry(list, 0);
      appendCluster(entry, cluster);
      add(entry, "span", null, `level ${cluster.level}`);
    }
  }
}

function fillFacts(facts, node) {
  const fact = (name, text) => add(facts.call(add, "dt", null, name), "dd", null, text);
  const own = fact(node.connects ? "Mostly linked to" : "Cluster", node.leaf ? null : whereabouts(node)).attr("id", "node-cluster");
  for (const level of node.leaf ? d3.range(levels.length) : []) {
    const cluster = ancestorAt(node.leaf, level);
    cluster && appendCluster(own, cluster);
  }
  if (node.confidence >= 0) {
    fact("Confidence", `${sureness(node)} that it belongs there rather than to another`).attr("id", "node-confidence");
  }
  if (node.homes.length > 0) {
    const homes = fact("Lies between").attr("id", "node-homes");
    for (const [rank, share] of node.homes.filter(([each]) => each >= 0)) {
      add(appendCluster(homes, data.clusters[rank]), "span", "id", percent(share));
    }
  }
  const neighbours = node.neighbours.map((at) => nodes[at]);
  const places = d3.sort(d3.rollups(neighbours, (same) => same.length, whereabouts), ([, number]) => -number);
  if (places.length > 1 && neighbours.length === node.neighbourCount) {
    const others = d3.sum(places.slice(3), ([, number]) => number);
    fact("Neighbours", [...places.slice(0, 3).map(([name, number]) => `${count(number)} in ${name}`), ...(others ? [`${count(others)} elsewhere`] : [])].join("; "));
  }
  if (node.outlierScore >= 0) {
    fact("Outlier score", `${d3.format(".2f")(node.outlierScore)}${isOutlier(node) ? ": no cluster explains it" : ""}`).attr("id", "node-outlier");
  }
  if (node.flow) {
    fact("Earlier", `${earlierName(node.flow)} (${node.flow.stays ? "stayed" : node.flow.event})`).attr("id", "node-earlier");
  }
}

function fillNode() {
  const node = chosenNode;
  d3.select("#node").property("hidden", !node);
  const body = d3.select("#node-body").text("");
  if (!node) {
    return;
  }
  add(d3.select("#node-title").text(node.name), "span", "id", kindOf(node));
  fillFacts(add(body, "dl", "facts"), node);
  const all = node.neighbours.map((at) => nodes[at]);
  const hint = node.neighbourCount === 0 ? "it has none" : `${count(node.neighbourCount)}, the strongest links first`;
  const missing = sentences(`${count(all.length)} of its ${count(node.neighbourCount)} are listed.`, missingNote());
  appendNodes(appendSection(body, "node-neighbours", "Neighbours", hint), { all, total: node.neighbourCount, key: "neighbours", file: "neighbours", noun: "neighbours", missing });
}

function showFinder() {
  d3.select("#search")
    .on("input", (event) => go({ ...NO_SELECTION, q: event.target.value || null }, address.q !== undefined && event.target.value !== ""))
    .on("keydown", (event) => event.key === "Enter" && found().nodes.length > 0 && choose(found().nodes[0]));
  d3.selectAll("#close-node").on("click", closeLast);
  watch([...VIEW, "q"], fillFound);
  watch([...VIEW, "node"], fillNode);
  // The first search would otherwise wait for this.
  setTimeout(() => {
    nodes.forEach(wordsOf);
    levels.forEach((clusters) => clusters.forEach(wordsOfCluster));
  });
}
