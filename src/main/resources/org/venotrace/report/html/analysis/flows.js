import { budgetBar, totalOf } from "../common/budget.js";
import { causeLabel, causesIn } from "../common/causes.js";
import { button, element, find } from "../common/dom.js";
import { bytes, count, duration, percent, rate } from "../common/format.js";
import { showTable } from "../common/table.js";

const FEW_FLOWS = 5;
const QUEUES = { "drop-tail": "drop-tail", active: "managed", shaper: "shaper", policer: "none: a policer" };

/** The table of flows, to sort and filter. `choose(number)` is called for a flow that has plots. */
export function showFlows({ flows, leaders, totals, reasons }, choose) {
  const plotted = new Set(leaders.map((leader) => leader.flow));
  const name = ({ flow }) => (plotted.has(flow) ? button(`${flow} ▸ plots`, () => choose(flow)) : String(flow));
  const columns = [
    { key: "flow", title: "Flow", content: name, kind: "name" },
    { key: "from", title: "From", kind: "address", content: ({ from }) => breakable(from) },
    { key: "to", title: "To", kind: "address.to", content: ({ to }) => breakable(to) },
    { key: "bytes", title: "Data", format: bytes },
    { key: "seconds", title: "Time", format: duration },
    { key: "goodput", title: "Goodput", format: rate },
    { key: "rtt", title: "Base RTT", format: duration },
    totals.losses > 0 && { key: "lost", title: "Lost", format: percent, content: lostCell },
    {
      key: "limit",
      title: "Limited by",
      kind: "wide",
      content: (flow) => [flow.limit, budgetBar(flow.budget, reasons)],
    },
  ];
  const filter = {
    input: find("#flow-filter"),
    text: (flow) => `flow ${flow.flow} ${flow.from} ${flow.to} ${flow.limit} ${causesIn(flow).join(" ")}`,
    onShown(shown) {
      find("#flow-count").textContent =
        totals.flows <= FEW_FLOWS
          ? ""
          : `${count(shown)} of ${count(totals.flows)} flows. Choose a heading to sort by it.`;
    },
  };
  showTable(find("#flow-table"), { columns: columns.filter(Boolean), rows: flows, filter });
}

/** An IPv6 address may wrap, but only between its groups. */
const breakable = (address) =>
  address.startsWith("[") ? address.split(/(?<=:)/).flatMap((group) => [group, element("wbr")]) : address;

function lostCell(flow) {
  const causes = causesIn(flow).map((cause) => Object.assign(causeLabel(cause, count(flow[cause])), { title: cause }));
  return [percent(flow.lost), element("small.causes", {}, ...causes)];
}

function sharersOf(flow, flows) {
  const others = flows.filter((other) => other.bottleneck === flow.bottleneck && other.flow !== flow.flow);
  if (others.length === 0 || others.length > FEW_FLOWS) return others.length > 0 && `${count(others.length)} flows`;
  return `flow ${others
    .map((other) => other.flow)
    .sort((a, b) => a - b)
    .join(", ")}`;
}

/** The chosen flow's figures, as a row of tiles. */
export function showFigures(flow, flows) {
  const sharers = flow.bottleneck !== null && sharersOf(flow, flows);
  const figures = [
    ["Data", bytes(flow.unique_bytes)],
    ["Time", duration(totalOf(flow.budget) || flow.duration_s)],
    flow.goodput_bps !== null && ["Goodput", rate(flow.goodput_bps)],
    flow.base_rtt_ms !== null && ["Base RTT", duration(flow.base_rtt_ms / 1e3)],
    flow.mean_rtt_ms !== null && ["Mean RTT", duration(flow.mean_rtt_ms / 1e3)],
    flow.bottleneck_bps !== null && ["Bottleneck", rate(flow.bottleneck_bps)],
    flow.queue_kind in QUEUES && ["Its queue", QUEUES[flow.queue_kind]],
    flow.bottleneck_bps !== null && flow.queue_delay_ms > 0 && ["Typical wait", duration(flow.queue_delay_ms / 1e3)],
    sharers && ["Shared with", sharers],
    ["Lost", count(flow.losses)],
  ];
  const tile = ([label, value]) => element("div", {}, element("small", {}, label), element("strong", {}, value));
  find("#flow-figures").replaceChildren(...figures.filter(Boolean).map(tile));
}
