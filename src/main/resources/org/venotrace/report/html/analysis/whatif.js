import { definitions, element, find, numberCell, rowHeading } from "../common/dom.js";
import { change, count, duration, rate } from "../common/format.js";
import { addPlot, refresh } from "../common/plot.js";

const DASHES = [undefined, [7, 3], [2, 3], [9, 3, 2, 3]];
const SENDER_COLOURS = 6;
const WINDOWS_AT_FIRST = 3;

/** Shows one flow's what-if and inferred path, and returns the plots that it drew. */
export function showWhatIf({ flow, whatIf }) {
  const { gain, ranked, caveats = [], path = [], senders = [], recorded } = whatIf ?? {};
  find("#gain").textContent =
    gain ?? `This flow was not replayed. To replay it, analyze the capture with --flow ${flow}.`;
  find("#caveats").replaceChildren(...definitions(recorded ? caveats : []));
  find("#senders").replaceChildren(...(recorded ? senderRows(recorded, senders) : []));
  find("#path").hidden = path.length === 0;
  find("#path table").replaceChildren(
    ...path.map(([label, amount, remark]) =>
      element("tr", {}, rowHeading(label, remark !== "" && element("small", {}, remark)), numberCell(amount)),
    ),
  );
  find("#windows").replaceChildren();
  const traced = senders.filter((sender) => sender.window.length > 0);
  const reveal = (shown) => {
    find("#figures").hidden = !shown;
    find("#show-figures").hidden = shown || !recorded;
  };
  reveal(true);
  const plots = traced.length > 0 ? [windowPlot(traced)] : [];
  // Bars persuade more than a caveat does, so those of an untrusted replay wait to be asked for.
  reveal(ranked);
  find("#show-figures").onclick = () => {
    reveal(true);
    plots.forEach(refresh);
  };
  return plots;
}

function senderRows(recorded, senders) {
  const top = Math.max(recorded.goodput_bps, ...senders.map((sender) => sender.goodput_high_bps));
  const share = (bitsPerSecond) => `${(100 * bitsPerSecond) / top}%`;
  const bursts = recorded.bursts > 1;
  // For a flow with pauses, the time of a burst may be all that a sender changes.
  const timeColumn = bursts ? "number" : "number.minor";
  const time = (run) => element(`td.${timeColumn}`, {}, duration(bursts ? run.mean_burst_s : run.duration_s));
  const placedAt = (name, from, to) => {
    const node = element(name);
    Object.assign(node.style, { left: share(from), width: share(to - from) });
    return node;
  };
  const barCell = (...parts) =>
    element(
      "td.bar-cell",
      {},
      element("div.track", {}, ...parts, placedAt("div.recorded-line", recorded.goodput_bps, recorded.goodput_bps)),
    );
  const minor = (text) => element("td.number.minor", {}, text);
  const minorHeadings = ["Resent", "Timeouts", "Queue delay"];
  const minorCells = ({ retransmissions, timeouts, mean_queue_delay_ms: delay }) =>
    [count(retransmissions), count(timeouts), duration(delay === null ? null : delay / 1000)].map(minor);
  const reno = senders.find((sender) => sender.algorithm === "reno");
  return [
    element(
      "tr",
      {},
      element("th", {}, "Sender"),
      element("th", { colSpan: 2 }, "Goodput, with its likely range"),
      element("th.number", {}, "Gain"),
      element("th.number.minor", {}, "Against Reno"),
      element(`th.${timeColumn}`, {}, bursts ? "Mean burst" : "Time"),
      ...minorHeadings.map((text) => element("th.number.minor", {}, text)),
    ),
    element(
      "tr",
      {},
      rowHeading("as recorded"),
      barCell(placedAt("div.goodput.recorded", 0, recorded.goodput_bps)),
      numberCell(rate(recorded.goodput_bps)),
      numberCell(element("span.quiet", {}, "baseline")),
      minor(change(reno ? recorded.goodput_bps / reno.goodput_bps - 1 : null)),
      time(recorded),
      ...minorCells(recorded),
    ),
    ...senders.map((sender) =>
      element(
        "tr",
        { title: `9 times in 10: ${rate(sender.goodput_low_bps)} to ${rate(sender.goodput_high_bps)}` },
        rowHeading(sender.algorithm),
        barCell(
          placedAt("div.goodput", 0, sender.goodput_bps),
          placedAt("div.range", sender.goodput_low_bps, sender.goodput_high_bps),
        ),
        numberCell(rate(sender.goodput_bps)),
        numberCell(element("strong", {}, change(sender.versus_recording))),
        minor(change(sender.versus_reno)),
        time(sender),
        ...minorCells(sender),
      ),
    ),
  ];
}

function windowPlot(senders) {
  // A window comes as time, size, time, size...
  const [times, ...windows] = uPlot.join(
    senders.map(({ window }) => [0, 1].map((odd) => window.filter((_, i) => i % 2 === odd))),
  );
  const shown = new Set(
    ["reno", "veno", ...senders.map((sender) => sender.algorithm)].filter((name) =>
      senders.some((sender) => sender.algorithm === name),
    ),
  );
  const atFirst = [...shown].slice(0, WINDOWS_AT_FIRST);
  return addPlot(find("#windows"), {
    title: "The senders' windows",
    hint: "Packets that each allows in flight, from the start of its replay. Choose a name below to show or hide it.",
    unit: "packets",
    height: 220,
    times,
    lines: senders.map(({ algorithm }, index) => ({
      label: algorithm,
      values: windows[index],
      colour: `sender-${[...shown].indexOf(algorithm) % SENDER_COLOURS}`,
      dash: DASHES[[...shown].indexOf(algorithm) % DASHES.length],
      hidden: !atFirst.includes(algorithm),
    })),
  });
}
