// The table as a file.

/** A spreadsheet would run such text as a formula, or turn it into a number or a date. */
const NOT_READ_AS_TEXT = /^\s*[=+\-@]|^[\t\r]|^\s*[\d.][\d\s.,:/eE%+-]*$/;

function csvField(value) {
  if (typeof value !== "string") {
    return value ?? "";
  }
  return `"${NOT_READ_AS_TEXT.test(value) ? "'" : ""}${value.replaceAll('"', '""')}"`;
}

function csvOf(clusters) {
  const idOf = (cluster) => (cluster && String(Number(cluster.id)) === cluster.id ? Number(cluster.id) : cluster?.id);
  const trait = ({ keys, value, share, lift }) => `${keys[0]}: ${value} (${percent(share)} ${times(lift)})`;
  const columns = {
    communityId: idOf,
    name: (cluster) => cluster.name,
    size: (cluster) => cluster.size,
    volume: (cluster) => cluster.volume,
    conductance: (cluster) => cluster.conductance,
    representative: (cluster) => cluster.representative.name,
    labels: (cluster) => cluster.labels.map(([label, members]) => `${label}: ${members}`).join("; "),
    traits: (cluster) => cluster.traits.map(trait).join("; "),
    ...(levels.length > 1 && { level: (cluster) => cluster.level, parentId: (cluster) => idOf(cluster.parent) }),
  };
  const rows = clusters.map((cluster) => Object.values(columns).map((valueOf) => csvField(valueOf(cluster))));
  return [Object.keys(columns), ...rows].map((fields) => `${fields.join(",")}\r\n`).join("");
}

function downloadCsv() {
  // Excel needs the byte order mark to read UTF-8.
  const file = new Blob(["\ufeff", csvOf(listedClusters())], { type: "text/csv" });
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: "clusters.csv" }).click();
}
