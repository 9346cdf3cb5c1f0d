// Who moved since the earlier clusters: the rows of elli.compare.

const hasMoved = (flow) => !flow.stays && flow.fromId !== undefined && flow.toId !== undefined;
const earlierName = ({ fromId, fromName }) => (fromId === undefined ? "no cluster" : sentences(isolated(fromName), idOf(fromId)));
const presentName = ({ to, toId }) => (toId === undefined ? "no cluster" : sentences(data.clusters[to]?.name, idOf(toId)));

function movesNote({ compared, moved, joined, dropped, otherId, flows }) {
  const by = (event) => d3.sum(flows, (flow) => (hasMoved(flow) && flow.event === event ? flow.count : 0));
  const ways = Object.entries({ merged: "in a merger", split: "in a split", moved: "on their own" }).filter(([event]) => by(event) > 0);
  const how = ways.length > 1 || by("moved") < moved ? `: ${listOf(ways.map(([event, words]) => `${count(by(event))} ${words}`))}` : "";
  return sentences(
    compared === 0 && "No node has both an earlier cluster and a present one.",
    compared > 0 && moved === 0 && `None of the ${plural(compared, "node")} changed cluster.`,
    moved > 0 && `${count(moved)} of ${plural(compared, "node")} (${percent(moved / compared)}) changed cluster${how}.`,
    joined > 0 && `New to the clusters: ${count(joined)}.`,
    dropped > 0 && `No longer in a cluster: ${count(dropped)}.`,
    otherId !== moved && `Clusters are matched by their nodes, whatever their ids: ${plural(otherId, "node")} ${otherId === 1 ? "has" : "have"} another id than before.`,
  );
}

let flowLimit = FIRST_ROWS;
const chosenFlow = () => (/^\d+$/.test(address.flow) ? moves.flows[address.flow] : undefined);

function chooseFlow(flow) {
  go({ flow: flow && flow !== chosenFlow() ? moves.flows.indexOf(flow) : null, movers: null });
  focusOn("#movers h3");
}

/** The changes come first, and then those who stayed. */
function fillFlows() {
  const flows = d3.sort(moves.flows, (flow) => flow.stays);
  const shown = flows.slice(0, Math.max(flowLimit, isPrinting ? PRINTED_ROWS : 0));
  const body = d3.select("#flows tbody").text("");
  for (const flow of shown) {
    const row = add(body, "tr", flow === chosenFlow() ? "selected" : null);
    const from = add(row, "td");
    add(from, "span", "caption", flow.fromId === undefined ? "no cluster" : isolated(flow.fromName));
    flow.fromId === undefined || add(from, "span", "id", idOf(flow.fromId));
    data.clusters[flow.to] ? appendCluster(add(row, "td"), data.clusters[flow.to]) : add(row, "td", null, presentName(flow));
    add(add(row, "td", null, flow.event), "small", null, flow.stays && flow.event !== "kept" ? " (its core)" : "");
    const cell = add(row, "td", "measure");
    add(cell, "button", "between", count(flow.count)).attr("aria-label", `List these ${plural(flow.count, "node")}`).on("click", () => chooseFlow(flow));
    add(cell, "div", "bar").style("--share", `${(100 * flow.count) / moves.flows[0].count}%`);
  }
  labelMore(d3.select("#all-flows"), shown.length, flows.length);
  d3.select("#flows-note").text(
    sentences(shown.length < flows.length && `${count(shown.length)} of ${count(flows.length)} shown.`, moves.unlisted > 0 && `${plural(moves.unlisted, "smaller change")} did not fit on this page.`),
  );
}

function fillMovers() {
  const flow = chosenFlow();
  const box = d3.select("#movers").text("");
  const total = flow?.count ?? moves.moved;
  box.property("hidden", total === 0);
  const title = add(box, "h3", null, flow ? `From ${earlierName(flow)} to ${presentName(flow)}` : "All who changed cluster").attr("tabindex", -1);
  flow && add(title, "button", null, "All who changed").on("click", () => chooseFlow(null));
  const all = byWeight(members.filter((node) => node.flow && (flow ? node.flow === flow : hasMoved(node.flow))));
  const note = flow ? kindOf : (node) => `${idOf(node.flow.fromId)} → ${presentName(node.flow)}`;
  appendNodes(box, { all, total, key: "movers", file: "moved", noun: "nodes that moved", note });
}

function showMoves() {
  if (!moves) {
    return;
  }
  d3.select("#moves").property("hidden", false);
  d3.select("#moves-note").text(movesNote(moves));
  d3.select("#all-flows").on("click", () => {
    const first = flowLimit;
    flowLimit += MORE_ROWS;
    fillFlows();
    d3.selectAll("#flows .between").nodes()[first].focus();
  });
  watch([...VIEW, "flow"], fillFlows);
  watch(["flow"], fillMovers);
}
