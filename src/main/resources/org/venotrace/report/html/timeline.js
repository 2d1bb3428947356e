import { causeLabel, causesIn } from "./causes.js";
import { element, find } from "./dom.js";
import { count } from "./format.js";
import { showLoss } from "./losses.js";
import { addPlot, aroundData } from "./plot.js";

// For each button: the new middle, in widths of the view, and the new width.
const MOVES = { earlier: [-0.4, 1], later: [0.4, 1], closer: [0, 0.4], wider: [0, 2.5], whole: [0, Infinity] };
const LEAST_SECONDS = 1e-4;
const SIGNAL_MARGIN_DB = 3;

/** Draws one flow's plots on a shared time axis, and returns them. */
export function showTimeline(report, flow) {
  const times = scaled(flow.series.time, 1e6);
  const losses = flow.marks;
  const start = Math.min(times[0], ...losses.map((loss) => loss.time_s));
  const end = Math.max(times.at(-1), start + LEAST_SECONDS, ...losses.map((loss) => loss.time_s));
  let plots = [];
  let view = { min: start, max: end };
  let chosen = losses[0];

  function zoom({ min, max }) {
    view = { min, max };
    Object.assign(find("#timeline").dataset, view);
    plots.filter(({ scales: { x } }) => x.min !== min || x.max !== max).forEach((plot) => plot.setScale("x", view));
  }

  function centre(time, seconds) {
    const width = Math.max(LEAST_SECONDS, Math.min(seconds, end - start));
    const min = Math.max(start, Math.min(time - width / 2, end - width));
    zoom({ min, max: min + width });
  }

  function choose(loss) {
    chosen = loss;
    showLoss(report, flow, loss, choose);
    if (loss.time_s < view.min || loss.time_s > view.max) centre(loss.time_s, view.max - view.min);
    else plots.forEach((plot) => plot.redraw(false));
  }

  find("#zoom").onclick = ({ target }) => {
    if (!target.dataset.move) return;
    const [shift, factor] = MOVES[target.dataset.move];
    const width = view.max - view.min;
    const onChosen = factor < 1 && chosen?.time_s >= view.min && chosen.time_s <= view.max;
    centre(onChosen ? chosen.time_s : view.min + width * (0.5 + shift), width * factor);
  };

  const [first, others] = [find("#sequence-plot"), find("#other-plots")];
  first.replaceChildren();
  others.replaceChildren();
  find("#loss").hidden = !chosen;
  find("#timeline").classList.toggle("with-losses", Boolean(chosen));
  find("#zoom-hint").textContent = hintFor(flow);
  plots = [sequencePlot(flow), ...delayPlots(flow, report.beta), flightPlot(flow), ...radioPlots(flow)]
    .filter(Boolean)
    .map(({ lossHeight, ...plot }, index) =>
      addPlot(index === 0 ? first : others, {
        height: index === 0 ? 260 : 160,
        times,
        pause: index === 0 ? Infinity : pauseIn(times, flow),
        group: "timeline",
        onZoom: zoom,
        marks: lossHeight && { losses, height: lossHeight, chosen: () => chosen, choose, countPiles: index === 0 },
        ...plot,
      }),
    );
  first
    .querySelector("figcaption")
    .append(element("span.key", {}, ...causesIn(flow).map((cause) => causeLabel(cause))));
  if (!flow.series.rtt)
    others.append(
      element("p.quiet", {}, "Round trips cannot be measured in this capture, so delay and backlog are not plotted."),
    );
  zoom(view);
  if (chosen) showLoss(report, flow, chosen, choose);
  return plots;
}

const scaled = (values, unit) => values.map((value) => (value === null ? null : value / unit));

/** Long on the plot, and long for this flow. */
function pauseIn(times, flow) {
  const span = times.at(-1) - times[0];
  return Math.max(span / 50, (10 * span) / times.length, (3 * flow.mean_rtt_ms) / 1e3);
}

/** In bytes. Only the sender's capture shows them; elsewhere they are what passed in the last round trip. */
function inFlight({ series: { time, sequence, rtt, "in-flight": seen }, vantage }) {
  if (vantage === "sender" || !rtt) return seen;
  const sentBy = (moment, point) => {
    while (point > 0 && time[point] > moment) point--;
    if (time[point] > moment) return null;
    return (
      sequence[point] +
      ((sequence[point + 1] - sequence[point]) * (moment - time[point])) / (time[point + 1] - time[point])
    );
  };
  return rtt.map((trip, point) => {
    const before = trip ? sentBy(time[point] - trip, point) : null;
    return before === null ? null : sequence[point] - before;
  });
}

function hintFor(flow) {
  return [
    "Drag across a plot to zoom all of them.",
    flow.losses > 0 && "Choose a mark to see its evidence.",
    flow.packetsPerPoint > 1 && `A point is the mean of ${count(flow.packetsPerPoint)} packets.`,
    flow.marks.length < flow.losses &&
      `${count(flow.marks.length)} of ${count(flow.losses)} losses are marked, evenly chosen.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Puts a loss on a line: at the last value that is known by its time. */
function onLine(flow, values) {
  const heights = new Map();
  let [point, last] = [0, null];
  for (const loss of flow.marks) {
    for (; flow.series.time[point] <= Math.round(loss.time_s * 1e6); point++) last = values[point] ?? last;
    heights.set(loss, last);
  }
  return (loss) => heights.get(loss);
}

function sequencePlot(flow) {
  const [unit, size] = flow.unique_bytes < 1e6 ? ["kB", 1e3] : ["MB", 1e6];
  return {
    title: "Data sent",
    hint: "Steeper is faster; flat is a stall or a pause.",
    unit,
    lines: [{ label: `sent, ${unit}`, values: scaled(flow.series.sequence, size), colour: "line" }],
    range: (plot, min, max) => aroundData(plot, min, max).map((edge) => Math.max(0, edge)),
    lossHeight: (loss) => (loss.seq + loss.length) / size,
  };
}

function delayPlots(flow, beta) {
  if (!flow.series.rtt) return [];
  const rtts = scaled(flow.series.rtt, 1e3);
  const base = flow.base_rtt_ms;
  const rttPlot = {
    title: "Round trip",
    hint: "It rises as a queue fills. A queue drops at the top, a radio at any height.",
    unit: "ms",
    lines: [{ label: "round trip, ms", values: rtts, colour: "line" }],
    level: base !== null && { value: base, label: "base" },
    range: (plot, min, max) => aroundData(plot, Math.min(min ?? base, base ?? min), max ?? base),
    lossHeight: onLine(flow, rtts),
  };
  const flights = inFlight(flow);
  if (base === null || !flights) return [rttPlot];
  const backlogs = rtts.map((rtt, point) =>
    rtt && flights[point] ? ((flights[point] / flow.mss) * Math.max(0, rtt - base)) / rtt : null,
  );
  const backlogPlot = {
    title: "Backlog",
    hint: "Packets in queues. Marks are at Veno's own estimate; below β it says random.",
    unit: "packets",
    lines: [{ label: "backlog, packets", values: backlogs, colour: "line" }],
    level: { value: beta, label: `β = ${beta}` },
    lossHeight: (loss) => loss.backlog,
  };
  return [rttPlot, backlogPlot];
}

function flightPlot(flow) {
  const { series, vantage } = flow;
  const flights = inFlight(flow);
  if (!flights) return null;
  const lines = [{ label: "in flight, kB", values: scaled(flights, 1e3), colour: "line" }];
  if (series["receive-window"]) {
    const values = scaled(series["receive-window"], 1e3);
    lines.push({
      label: "receiver's window, kB (may be off the top)",
      values,
      colour: "sender-2",
      dash: [6, 4],
      mayOverflow: true,
    });
  }
  const hint =
    vantage === "sender"
      ? "Sent and not yet acknowledged. It falls when the sender backs off."
      : series.rtt
        ? "Estimated as the data that passed in the last round trip."
        : "Not yet acknowledged, as far as this capture point shows.";
  return { title: "Data in flight", hint, unit: "kB", lines };
}

function radioPlots(flow) {
  const plots = [];
  if (flow.series.retries) {
    const values = scaled(flow.series.retries, 100);
    plots.push({
      title: "Wi-Fi retries",
      hint: "Further attempts at each packet. The radio loses a packet when it runs out of them.",
      unit: "retries",
      lines: [{ label: "retries", values, colour: "line" }],
      lossHeight: onLine(flow, values),
    });
  }
  if (flow.series.signal) {
    plots.push({
      title: "Signal",
      hint: "As the monitor heard it, which is not where the receiver is.",
      unit: "dBm",
      lines: [{ label: "signal, dBm", values: flow.series.signal, colour: "line" }],
      range: (_, min, max) => [min - SIGNAL_MARGIN_DB, max + SIGNAL_MARGIN_DB],
    });
  }
  return plots;
}
