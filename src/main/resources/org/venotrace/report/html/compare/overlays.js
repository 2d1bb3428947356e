// The two flows' courses in the same plots, each from its own first data.
import { courseOf, goodputOf } from "../common/course.js";
import { find } from "../common/dom.js";
import { addPlot } from "../common/plot.js";
import { sharedZoom } from "../common/zoom.js";

/** Draws the plots that at least one of the `sides` has values for, and returns them. */
export function showOverlays(sides) {
  const flows = sides.map((side) => ({ ...side, course: courseOf(side.timeline) }));
  const seconds = Math.max(...flows.map(({ course }) => course.end - course.start));
  const zoom = sharedZoom(0, seconds * 1.005, (view) => Object.assign(find("#overlays").dataset, view));
  find("#zoom").onclick = ({ target }) => target.dataset.move && zoom.move(target.dataset.move);

  function overlay({ seriesOfFlow, ...plot }) {
    const shown = flows.filter((flow) => seriesOfFlow(flow, seconds));
    if (shown.length === 0) return null;
    const dataIn = ({ min, max }) =>
      uPlot.join(
        shown.map((flow) => {
          const [times, values] = seriesOfFlow(flow, max - min);
          return [times.map((time) => time - flow.course.start), values];
        }),
      );
    const [times, ...values] = dataIn(zoom.view);
    const lines = shown.map(({ label, colour }, line) => ({ label, colour, values: values[line] }));
    return addPlot(find("#overlays"), { height: 180, zoom, times, lines, dataIn, ...plot });
  }

  return overlayPlots(flows).map(overlay).filter(Boolean);
}

function overlayPlots(flows) {
  const slow = flows.every((flow) => (flow.goodput_bps ?? Infinity) < 2e5);
  const [rateUnit, rateSize] = slow ? ["kbit/s", 1e3] : ["Mbit/s", 1e6];
  const small = flows.every((flow) => flow.unique_bytes < 1e6);
  return [
    {
      title: "Goodput",
      hint: "New data that reached the receiver.",
      unit: rateUnit,
      height: 220,
      seriesOfFlow(flow, viewSeconds) {
        const { times, rates } = goodputOf(flow.course, viewSeconds, (flow.mean_rtt_ms ?? flow.base_rtt_ms ?? 0) / 1e3);
        return [times, rates.map((value) => value / rateSize)];
      },
    },
    {
      title: "Data sent",
      hint: "The steeper line is the faster one.",
      unit: small ? "kB" : "MB",
      seriesOfFlow({ course: { coarse } }) {
        const first = coarse.sent[0];
        return [coarse.end_time, coarse.sent.map((sent) => (sent - first) / (small ? 1e3 : 1e6))];
      },
    },
    {
      title: "Round trip",
      hint: "It rises as a queue fills, or as a radio retries.",
      unit: "ms",
      seriesOfFlow: ({ course: { coarse } }) => coarse.rtt && [coarse.time, inUnits(coarse.rtt, 1e-3)],
    },
    {
      title: "Data in flight",
      hint: "Sent and not yet acknowledged.",
      unit: "kB",
      seriesOfFlow: ({ vantage, course: { coarse } }) =>
        vantage === "sender" && coarse.in_flight && [coarse.time, inUnits(coarse.in_flight, 1e3)],
    },
    {
      title: "Losses",
      hint: "How many packets had been lost by then.",
      unit: "packets",
      seriesOfFlow: (flow) => flows.some(({ losses }) => losses > 0) && lossSteps(flow),
    },
  ];
}

const inUnits = (values, unit) => values.map((value) => (value === null ? null : value / unit));

/** Of many losses only an even sample has its times, and each of those stands for several. */
function lossSteps({ course, lossTimes, losses }) {
  const times = [course.start];
  const counts = [0];
  const step = (time, count) => {
    times.push(Math.max(time, times.at(-1) + 1e-7));
    counts.push(count);
  };
  lossTimes.forEach((time, index) => {
    step(time, counts.at(-1));
    step(time, Math.round(((index + 1) * losses) / lossTimes.length));
  });
  step(course.end, losses);
  return [times, counts];
}
