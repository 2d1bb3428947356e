import { CAUSES, causeLabel, causesIn } from "../common/causes.js";
import { element, find } from "../common/dom.js";
import { bytes, count, duration, percent, rate } from "../common/format.js";
import { showTable } from "../common/table.js";
import { followThemeAndWidth } from "../common/theme.js";

const TEXTS = new Set(["folder", "answer", "limit", "queue_kind", "src_ip", "dst_ip"]);

const data = JSON.parse(find("#data").textContent);

/** The figures come as index.csv spells them. */
function captureOf(cells) {
  const value = (name, text) => (text === "" ? null : TEXTS.has(name) ? text : Number(text));
  const row = Object.fromEntries(Object.entries(cells).map(([name, text]) => [name, value(name, text)]));
  return { ...row, limited: data.limits[row.limit] ?? "" };
}

function reportLink({ folder, answer, warnings }) {
  const href = `./${folder.split("/").map(encodeURIComponent).join("/")}/report.html`;
  const link = element("a", { href, title: answer }, folder);
  link.style.color = "var(--accent)";
  return [link, warnings > 0 && element("small", { title: "Its report has warnings" }, ` ⚠${warnings}`)];
}

function lossesCell(row) {
  const causes = causesIn(row).map((cause) => Object.assign(causeLabel(cause, count(row[cause])), { title: cause }));
  return [percent(row.loss_share), element("small.causes", {}, ...causes)];
}

followThemeAndWidth();

const rows = data.rows.map(captureOf);
const milliseconds = (value) => duration(value === null || value === undefined ? null : value / 1e3);
const columns = [
  { key: "folder", title: "Capture", content: reportLink, kind: "address" },
  { key: "flows", title: "Flows", format: count },
  { key: "unique_bytes", title: "Data", format: bytes },
  { key: "loss_share", title: "Lost", format: percent, content: lossesCell },
  { key: "goodput_bps", title: "Goodput", format: rate },
  { key: "bottleneck_bps", title: "Bottleneck", format: rate },
  { key: "base_rtt_ms", title: "Base RTT", format: milliseconds },
  { key: "queue_delay_ms", title: "Queueing", format: milliseconds },
  { key: "limited", title: "Limited by", kind: "wide" },
];
const filter = {
  input: find("#capture-filter"),
  text: (row) =>
    [row.folder, row.src_ip, row.dst_ip, row.limit, row.limited, row.queue_kind, ...causesIn(row)].join(" "),
  onShown(shown) {
    const hint = "Choose a heading to sort by it. From goodput on, the figures are the leading flow's.";
    find("#capture-count").textContent = `${count(shown)} of ${count(rows.length)} shown. ${hint}`;
  },
};
if (rows.length > 0) {
  showTable(find("#capture-table"), { columns, rows, filter });
  const causes = Object.keys(CAUSES).filter((cause) => rows.some((row) => row[cause] > 0));
  find("#cause-key").append(...causes.map((cause) => causeLabel(cause)));
}
