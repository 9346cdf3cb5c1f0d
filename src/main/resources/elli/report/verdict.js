// What the page opens with: how good the clusters are, and what has none.

/** A tone, a headline and a sentence on what to make of the clusters. */
function verdict() {
  if (totals.inside === undefined && !totals.byFeatures) {
    const others = data.outsideLabels.slice(0, 6);
    const advice = others.length === 0 ? "" : ` They are linked to nodes labelled ${listOf(others)}. To measure through such nodes, name their labels in “through”.`;
    return ["none", "These clusters cannot be judged", `No relationship joins the clustered nodes, so nothing shows how well the clusters stand apart.${advice}`];
  }
  if (totals.clusters === 1) {
    return ["none", "There is only one cluster", "Nothing is set apart from anything else."];
  }
  const inside = totals.inside === undefined ? "" : `${percent(totals.inside)} of the links stay inside a cluster. `;
  return {
    clear: ["clear", "The structure is clear", `${inside}The clusters stand apart far better than chance would allow.`],
    weak: ["weak", "The structure is weak", `${inside}The clusters run into each other: read them as tendencies, not as separate groups.`],
    none: ["none", "The structure is too weak to tell from chance", `${inside}A random graph would split about as well, so do not rely on these clusters.`],
  }[data.structures.at(-1)];
}

/** Why some nodes have no cluster. */
function leftoverNote() {
  const { isolated, detached, groups, linked } = data.leftovers;
  const some = (number, one, many) => (number === 0 ? [] : [`${count(number)} ${number === 1 ? one : many}`]);
  const lack = totals.byVectors ? "no usable vector" : "no links";
  const apart = `in ${plural(groups, "group")} with no link to any cluster`;
  const late = "linked to clustered nodes, and may have been added or left out since";
  const reasons = [
    ...some(isolated, `has ${lack}`, `have ${lack}`),
    ...some(detached, `lies ${apart}`, `lie ${apart}`),
    ...some(linked, `is ${late}`, `are ${late}`),
  ];
  const without = totals.nodes - totals.assigned;
  const why = reasons.length === 1 ? reasons[0].replace(/^\S+/, without === 1 ? "it" : "they") : reasons.join("; ");
  return without === 0
    ? "Every node has a cluster."
    : `${plural(without, "node")} (${percent(without / totals.nodes)}) ${without === 1 ? "has" : "have"} no cluster: ${why}.`;
}

function showVerdict() {
  document.title = data.title;
  d3.select("#title").text(data.title);
  const [tone, headline, sentence] = verdict();
  d3.select("#verdict").classed(tone, true);
  d3.select("#headline").text(headline);
  d3.select("#summary").text(sentence);
  const notes = [leftoverNote()];
  if (levels.length > 1) {
    const words = { clear: "clear", weak: "weak", none: "like chance" };
    const each = data.clusterCounts.map((clusters, level) => `${count(clusters)} (${words[data.structures[level]]})`);
    notes.push(`This verdict is on the finest of ${levels.length} levels. From the coarsest, their clusters number ${listOf(each)}.`);
  }
  if (totals.connecting > 0) {
    notes.push(`The links run through ${plural(totals.connecting, "other node")}, which ${totals.connecting === 1 ? "is" : "are"} in no cluster.`);
  }
  d3.select("#notes").selectAll("li").data([...notes, ...data.warnings]).join("li").text(String);
  const figures = [
    ["Clusters", count(totals.clusters)],
    ["Nodes", count(totals.nodes)],
    [totals.byVectors ? "Links" : "Relationships", count(totals.relationships)],
    ["Modularity", totals.modularity === undefined ? "–" : d3.format(".2f")(totals.modularity)],
  ];
  const items = d3.select("#figures").selectAll("div").data(figures).join("div");
  items.append("dt").text(([name]) => name);
  items.append("dd").text(([, value]) => value);
}
