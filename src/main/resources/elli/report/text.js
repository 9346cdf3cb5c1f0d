// Formats. Names come from the graph: they reach the page through text() and fillText() only.

const count = d3.format(",");
const score = d3.format(".3f");
const amount = (value) => d3.format(Math.abs(value) >= 100 && Math.abs(value) < 1e9 ? ",.0f" : ".3~g")(value);
const times = (lift) => `×${d3.format(lift < 0.1 ? ".1~r" : lift < 10 ? ".1f" : ",.0f")(lift)}`;
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
const listOf = (items) => new Intl.ListFormat("en-GB").format(items);
const sentences = (...parts) => parts.filter(Boolean).join(" ");

/** Never rounds some to none, or most to all. */
function percent(share) {
  return share > 0 && share < 0.005 ? "<1%" : share < 1 && share >= 0.995 ? ">99%" : d3.format(".0%")(share);
}

const BEYOND_ASCII = /[^ -~]/;
const OVERRIDES = /[\u202a-\u202e\u2066-\u2069]/g;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc]/;

/** The text as it can stand among other text, without changing the direction of that. */
function isolated(text) {
  if (!BEYOND_ASCII.test(text)) {
    return text;
  }
  const bare = text.replace(OVERRIDES, "");
  return RIGHT_TO_LEFT.test(bare) ? `\u2068${bare}\u2069` : bare;
}

/** Cuts from the middle, since like names often differ at their ends. */
function shorten(text, length) {
  const letters = [...text];
  const tail = Math.floor(length / 3);
  return letters.length > length ? `${letters.slice(0, length - tail - 1).join("")}…${letters.slice(-tail).join("")}` : text;
}

/** What a search compares: no case, and no accents. */
const folded = (text) => (BEYOND_ASCII.test(text) ? text.normalize("NFKD").replace(/[\u0300-\u036f\p{Cf}]/gu, "") : text).toLowerCase();

/** Tells the folded texts that have every word of the query. */
function matcher(query) {
  const words = folded(query).split(/\s+/).filter(Boolean);
  return (text) => words.every((word) => text.includes(word));
}

/** Appends an element with a class and a text to a selection. */
const add = (parent, tag, className = null, text = null) => parent.append(tag).attr("class", className).text(text);
