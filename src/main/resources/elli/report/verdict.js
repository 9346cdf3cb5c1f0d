// What the page opens with: how good the clusters are, and what has none.

/** A tone, a headline and a sentence on what to make of the clusters. */
function verdict(totals) {
  if (totals.inside === undefined && !totals.byFeatures) {
    const others = data.outsideLabels.slice(0, 6).map(isolated);
    const advice = others.length === 0 ? "" : ` They are linked to nodes labelled ${listOf(others)}. To measure through such nodes, name their labels in “through”.`;
    return ["none", "These clusters cannot be judged", `No relationship joins the clustered nodes, so nothing shows how well the clusters stand apart.${advice}`];
  }
  if (totals.clusters === 1) {
    return ["none", "There is only one cluster", "Nothing is set apart from anything else."];
  }
  const inside = totals.inside === undefined ? "" : `${percent(totals.inside)} of the links stay inside a cluster; by chance, ${percent(totals.insideByChance)} would. `;
  return {
    clear: ["clear", "The structure is clear", `${inside}The clusters stand well apart.`],
    weak: ["weak", "The structure is weak", `${inside}The evidence for the clusters is weak: read them as tendencies, not as separate groups.`],
    none: ["none", "The structure is too weak to tell from chance", `${inside}Yet a random graph can be split about as well: do not rely on these clusters.`],
  }[totals.structure];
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

function notesOn(level) {
  const words = { clear: "clear", weak: "weak", none: "like chance" };
  const each = levelTotals.map(({ clusters, structure }) => `${count(clusters)} (${words[structure]})`);
  return [
    leftoverNote(),
    listing && missingNote(),
    levels.length > 1 && `There are ${levels.length} levels, whose clusters number ${listOf(each)}. This verdict is on level ${level}.`,
    totals.connecting > 0 && `The links run through ${plural(totals.connecting, "other node")}, which ${totals.connecting === 1 ? "is" : "are"} in no cluster.`,
    ...data.warnings.map((warning) => warning.replace(OVERRIDES, "")),
  ].filter(Boolean);
}

function fillVerdict() {
  const own = levelTotals[view.level];
  const [tone, headline, sentence] = verdict(own);
  d3.select("#verdict").attr("class", `card ${tone}`);
  d3.select("#headline").text(headline);
  d3.select("#summary").text(sentence);
  d3.select("#notes").text("").selectAll("li").data(notesOn(view.level)).join("li").text(String);
  const jumps = [
    moves && ["moves", `${plural(moves.moved, "node")} changed cluster`],
    ...DOUBTS.map(({ key, title, total }) => total > 0 && [key, `${title}: ${count(total)}`]),
    data.contributions.length > 1 && ["contributions", "What drove the result"],
  ];
  d3.select("#jumps")
    .selectAll("button")
    .data(jumps.filter(Boolean))
    .join("button")
    .text(([, words]) => `${words} ↓`)
    .on("click", (event, [key]) => focusOn(`#${key} h2`));
  const figures = [
    ["Clusters", count(own.clusters)],
    ["Nodes", count(own.nodes)],
    own.relationships > 0 && [own.byVectors ? "Links" : "Relationships", count(own.relationships)],
    own.modularity !== undefined && ["Modularity", d3.format(".2f")(own.modularity)],
  ].filter(Boolean);
  const items = d3.select("#figures").text("").selectAll("div").data(figures).join("div");
  items.append("dt").text(([name]) => name);
  items.append("dd").text(([, value]) => value);
}

/** A single source of evidence has nothing to be compared with. */
function showContributions() {
  const list = d3.select("#contributions").property("hidden", data.contributions.length < 2).select("ol");
  for (const [name, kind, number, share] of data.contributions) {
    const entry = appendEntry(list, share);
    const words = add(entry, "div");
    add(words, "span", "caption", isolated(name));
    add(words, "small", null, kind === "relationship" ? plural(number, kind) : `${kind} of ${plural(number, "node")}`);
    add(entry, "span", null, percent(share));
  }
}

function showVerdict() {
  showContributions();
  document.title = isolated(data.title);
  d3.select("#title").text(isolated(data.title));
  watch(VIEW, fillVerdict);
}
