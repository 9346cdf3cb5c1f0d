// Lists as files.

const DATE_WORDS = /jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t(ember)?)?|oct(ober)?|nov(ember)?|dec(ember)?|[ap]m?\b|(?<=\d)([et](?=[+-]?\d)|z$)/gi;

/** Whether a spreadsheet would run the text as a formula, or turn it into a truth value, a number or a date. */
function wouldChange(text) {
  const isPlainInteger = /^(0|[1-9]\d{0,10})$/.test(text);
  const isFigure = /\d/.test(text) && /^[\d\s.,:/%()+\-\p{Sc}]*$/u.test(text.replace(DATE_WORDS, ""));
  return /^\s*[=+\-@#]|^[\t\r']|^\s*(true|false)\s*$/i.test(text) || (isFigure && !isPlainInteger);
}

function csvField(value) {
  if (typeof value !== "string") {
    return value ?? "";
  }
  return `"${wouldChange(value) ? "'" : ""}${value.replaceAll('"', '""')}"`;
}

/** {@code columns} has a function for each heading. */
function download(name, columns, items) {
  const rows = items.map((item) => Object.values(columns).map((valueOf) => csvField(valueOf(item))));
  const text = [Object.keys(columns), ...rows].map((fields) => `${fields.join(",")}\r\n`).join("");
  // Excel needs the byte order mark to read UTF-8.
  const file = new Blob(["\ufeff", text], { type: "text/csv" });
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: `${name}.csv` }).click();
}

const idField = (id) => (String(Number(id)) === id ? Number(id) : id);
const scoreField = (value) => (value < 0 ? null : value);

const CLUSTER_COLUMNS = {
  communityId: (cluster) => idField(cluster.id),
  name: (cluster) => cluster.caption,
  size: (cluster) => cluster.size,
  volume: (cluster) => cluster.volume,
  conductance: (cluster) => cluster.conductance,
  representative: (cluster) => cluster.representative.caption,
  labels: (cluster) => cluster.labels.map(([label, holders]) => `${label}: ${holders}`).join("; "),
  traits: (cluster) => cluster.traits.map(({ keys, value, share, lift }) => `${keys[0]}: ${value} (${percent(share)} ${times(lift)})`).join("; "),
  ...(levels.length > 1 && { level: (cluster) => cluster.level, parentId: (cluster) => idField(cluster.parent?.id) }),
  evidence: (cluster) => cluster.evidence,
};

const NODE_COLUMNS = {
  node: (node) => (data.ofFile && node.key) || node.caption,
  ...(data.ofFile ? { name: (node) => node.caption } : listing && { id: (node) => idField(node.key || node.caption) }),
  label: (node) => node.label,
  cluster: (node) => idField(node.leaf?.id ?? node.flow?.toId),
  clusterName: (node) => node.leaf?.caption,
  confidence: (node) => scoreField(node.confidence),
  memberships: (node) => node.homes.map(([rank]) => data.clusters[rank]?.id ?? "?").join(";") || idField(node.connects ? undefined : node.leaf?.id),
  outlierScore: (node) => scoreField(node.outlierScore),
  ...(moves && { previous: (node) => idField(node.flow?.fromId), previousName: (node) => node.flow?.fromName, event: (node) => node.flow?.event }),
};
