import { causeLabel, causesIn } from "./causes.js";
import { button, element, find } from "./dom.js";
import { bytes, count, duration, percent, rate } from "./format.js";

const FEW_FLOWS = 5;

/** The table of flows, to sort and filter. `choose(number)` is called for a flow that has plots. */
export function showFlows({ flows, leaders, totals }, choose) {
  const plotted = new Set(leaders.map((leader) => leader.flow));
  const columns = columnsFor(totals, (number) =>
    plotted.has(number) && flows.length > 1 ? button(`${number} ▸ plots`, () => choose(number)) : String(number),
  );
  const rows = flows.map((flow) => ({ flow, node: flowRow(flow, columns) }));
  const body = element("tbody");
  const filter = find("#flow-filter");

  function fill() {
    const words = filter.value.toLowerCase().split(/\s+/);
    const shown = rows.filter(({ flow }) => words.every((word) => searchText(flow).includes(word)));
    body.replaceChildren(...shown.map((row) => row.node));
    find("#flow-count").textContent =
      totals.flows <= FEW_FLOWS
        ? ""
        : `${count(shown.length)} of ${count(totals.flows)} flows. Choose a heading to sort by it.`;
  }

  function sort(column, heading) {
    const first = column.format ? "descending" : "ascending";
    const other = column.format ? "ascending" : "descending";
    const order = heading.ariaSort === first ? other : first;
    headings.forEach((each) => (each.ariaSort = each === heading ? order : null));
    rows.sort((a, b) => compare(a.flow[column.key], b.flow[column.key]) * (order === "ascending" ? 1 : -1));
    fill();
  }

  const headings = columns.map((column) => {
    const heading = element(column.format ? "th.number" : "th", { scope: "col" });
    heading.append(button(column.title, () => sort(column, heading)));
    return heading;
  });
  find("#flow-table").append(element("thead", {}, element("tr", {}, ...headings)), body);
  filter.hidden = flows.length === 1;
  filter.addEventListener("input", fill);
  fill();
}

function columnsFor(totals, numberOrButton) {
  return [
    { key: "flow", title: "Flow", content: numberOrButton },
    { key: "from", title: "From" },
    { key: "to", title: "To" },
    { key: "bytes", title: "Data", format: bytes },
    { key: "goodput", title: "Goodput", format: rate },
    { key: "rtt", title: "Base RTT", format: duration },
    { key: "lost", title: "Lost", format: percent },
    ...causesIn(totals.causes).map((cause) => ({ key: cause, title: causeLabel(cause), format: count })),
    { key: "limit", title: "Limited by" },
  ];
}

function flowRow(flow, columns) {
  const cells = columns.map(({ key, format, content = String }) =>
    element(format ? "td.number" : `td.${key}-cell`, {}, (format ?? content)(flow[key])),
  );
  return element("tr", {}, ...cells);
}

const searchText = (flow) =>
  `flow ${flow.flow} ${flow.from} ${flow.to} ${flow.limit} ${causesIn(flow).join(" ")}`.toLowerCase();

const collator = new Intl.Collator("en", { numeric: true });

const compare = (a, b) => (typeof a === "string" ? collator.compare(a, b) : (a ?? -1) - (b ?? -1));
