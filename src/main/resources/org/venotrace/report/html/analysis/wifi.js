import { definitions, element, find } from "../common/dom.js";
import { count, percent, rate } from "../common/format.js";
import { records, unpack } from "../common/packed.js";
import { addPlot } from "../common/plot.js";
import { showTable } from "../common/table.js";
import { sharedZoom } from "../common/zoom.js";
import { eventShades } from "./events.js";

const SIGNAL_MARGIN_DB = 3;

/** With fewer frames in a step, their share of retries is noise. */
const LEAST_FRAMES = 3;

/** Shows the Wi-Fi section, and returns a function for its current plots. */
export function showWifi({ remarks, links, step, stations }) {
  let plots = [];

  function choose(address) {
    plots.forEach((plot) => plot.destroy());
    find("#wifi-plots").replaceChildren();
    plots = stationPlots(
      stations.find(({ station }) => station === address),
      step,
    );
  }

  find("#wifi").hidden = false;
  find("#wifi-station").textContent = `station ${stations[0].station}`;
  // The table has each direction's figures.
  find("#wifi-remarks").append(...definitions(remarks.filter(([label]) => label !== "Down" && label !== "Up")));
  showLinks(links.filter((link) => link.frames > 0));
  const choice = find("#station-choice");
  choice.append(...stations.map(({ station }) => new Option(`Plots of ${station}`, station)));
  Object.assign(choice, { hidden: stations.length === 1, onchange: () => choose(choice.value) });
  choose(stations[0].station);
  return () => plots;
}

function showLinks(rows) {
  const columns = [
    { key: "station", title: "Station", kind: "name" },
    { key: "direction", title: "Direction", content: ({ direction }) => (direction === "down" ? "↓ down" : "↑ up") },
    { key: "bssid", title: "Access point", kind: "name" },
    { key: "frames", title: "Frames", format: count },
    { key: "median_rate_bps", title: "Median rate", format: rate },
    { key: "retry_share", title: "Retries", format: percent },
    { key: "given_up", title: "Given up", format: count },
    { key: "signal_dbm", title: "Signal", format: (dbm) => (dbm === null ? "–" : `${dbm.toFixed(0)} dBm`) },
    { key: "airtime_share", title: "Airtime", format: percent },
  ];
  showTable(find("#station-table"), { columns, rows });
}

/** One direction's samples by their step. In the step of a roam there are two, and the busier stands for both. */
function samplesByStep(packed, step) {
  const columns = Object.entries(packed).map(([name, text]) => [name, unpack(text)]);
  const byStep = new Map();
  columns[0][1].forEach((_, index) => {
    const sample = Object.fromEntries(columns.map(([name, values]) => [name, values[index]]));
    const at = Math.round(sample.micros / 1e6 / step);
    const other = byStep.get(at);
    const [busier, quieter] = other?.frames > sample.frames ? [other, sample] : [sample, other];
    for (const name of quieter ? ["frames", "retries", "givenUp", "airtimePermille"] : []) {
      if (quieter[name] !== null) busier[name] += quieter[name];
    }
    byStep.set(at, busier);
  });
  return byStep;
}

function stationPlots(station, step) {
  const [down, up] = [station.down, station.up].map((packed) => samplesByStep(packed, step));
  const heard = [...down.keys(), ...up.keys()];
  if (heard.length === 0) return [];
  const [first, last] = [Math.min(...heard), Math.max(...heard)];
  const steps = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const line = (label, colour, samples, value, silent = null) => ({
    label,
    colour,
    values: steps.map((at) => (samples.has(at) ? value(samples.get(at)) : silent)),
  });
  const both = (value, silent, labels = ["down", "up"]) => [
    line(labels[0], "sender-1", down, value, silent),
    line(labels[1], "sender-3", up, value, silent),
  ];
  const part = (name, unit) => (sample) => (sample[name] === null ? null : sample[name] / unit);
  const kinds = [
    { title: "Rate", hint: "The mean at which frames were sent.", unit: "Mbit/s", lines: both(part("kbps", 1e3)) },
    {
      title: "Signal",
      hint: "As the monitor heard each end.",
      unit: "dBm",
      lines: both(part("centibels", 10), null, ["access point", "station"]),
      range: (_, min, max) => [min - SIGNAL_MARGIN_DB, max + SIGNAL_MARGIN_DB],
    },
    {
      title: "Retries",
      hint: "They cost time, and are not losses.",
      unit: "% of frames",
      lines: both(({ frames, retries }) => (frames < LEAST_FRAMES ? null : (100 * retries) / frames)),
    },
    {
      title: "Airtime",
      hint: "Who had the channel.",
      unit: "%",
      lines: [
        ...both(part("airtimePermille", 10), 0),
        line("other stations", "unknown", new Map([...up, ...down]), part("othersPermille", 10)),
      ],
    },
    { title: "Frames given up", hint: "After the last retry.", unit: "frames", lines: both(part("givenUp", 1), 0) },
  ];
  const zoom = sharedZoom(first * step, (last + 1) * step);
  const absences = records(station.absences);
  const times = steps.map((at) => (at + 0.5) * step);
  const plots = kinds
    .map((kind) => ({ ...kind, lines: kind.lines.filter(({ values }) => values.some(Boolean)) }))
    .filter(({ lines }) => lines.length > 0)
    .map((kind, index) => ({ ...kind, layers: [eventShades(absences, index < 2)] }));
  const holders = plots.map(() => element("div"));
  find("#wifi-plots").append(...holders);
  return plots.map((plot, index) =>
    addPlot(holders[index], { ...plot, times, zoom, height: 170, headroom: 18, pause: 2.5 * step, alwaysKey: true }),
  );
}
