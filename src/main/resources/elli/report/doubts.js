// The nodes that fit their cluster least, or have none.

const isOutlier = (node) => node.outlierScore > 0.5;

const DOUBTS = [
  {
    key: "outliers",
    title: "Outliers",
    total: data.outliers,
    words: "No cluster explains them. The figure is their outlier score.",
    all: () => d3.sort(members.filter(isOutlier), (node) => -node.outlierScore),
    figure: (node) => d3.format(".2f")(node.outlierScore),
  },
  {
    key: "between",
    title: "Between clusters",
    total: data.between,
    words: "They are more tied to another cluster than chance explains. The figure is their own cluster's share.",
    all: () => d3.sort(members.filter((node) => node.homes.length > 0), (node) => node.homes[0][1]),
    figure: (node) => percent(node.homes[0][1]),
    note: (node) => node.homes.map(([rank]) => data.clusters[rank]?.name ?? "another").join(" / "),
  },
  {
    key: "unassigned",
    title: "Without a cluster",
    total: totals.nodes - totals.assigned,
    words: "",
    all: () => members.filter((node) => node.rank === NO_CLUSTER),
    note: kindOf,
  },
];

function fillDoubts() {
  const cards = d3.select("#doubts").text("");
  for (const { key, title, total, words, all, figure, note } of DOUBTS.filter((each) => each.total > 0)) {
    const card = add(cards, "section", "card").attr("id", key);
    add(add(card, "h2", null, title).attr("tabindex", -1), "span", "id", count(total));
    add(card, "p", null, words);
    appendNodes(card, { all: all(), total, key, file: key, noun: `list ${title}`, figure, note });
  }
}
