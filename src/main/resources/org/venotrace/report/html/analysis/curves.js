// The plots under the time-sequence graph, as options for addPlot.
import { goodputOf, packetsIn } from "../common/course.js";
import { aroundData } from "../common/plot.js";
import { heightAt } from "./sequence-shapes.js";

/** With more in view, the means of the coarse points read better than single packets. */
const MOST_SINGLE_POINTS = 2500;

/** `lossHeight(loss)` says where a plot marks a loss. */
export function curvePlots(flow, course, beta) {
  const { coarse } = course;
  const hasFlight = Boolean(inFlight(flow, coarse));
  return [
    goodputPlot(flow, course),
    coarse.rtt && roundTripPlot(flow, course),
    hasFlight && flightPlot(flow, course),
    coarse.retries && retriesPlot(flow, course),
    hasFlight && coarse.rtt && flow.base_rtt_ms !== null && flow.losses > 0 && backlogPlot(flow, course, beta),
  ].filter(Boolean);
}

export const roundTripOf = (flow) => (flow.mean_rtt_ms ?? flow.base_rtt_ms ?? 0) / 1e3;

const scaled = (values, factor) => values.map((value) => (value === null ? null : value * factor));

/** Lines whose `of(points)` gives their values: from the coarse points, or from single packets in a close view. */
function curves(flow, course, lines, marked = false) {
  const [coarse, fine] = [course.coarse, course.fine].map((points) => [
    points.time,
    ...lines.map(({ of }) => of(points)),
  ]);
  const span = course.end - course.start;
  return {
    times: coarse[0],
    lines: lines.map((line, index) => ({ colour: "line", ...line, values: coarse[index + 1] })),
    dataIn: (view) => (packetsIn(course, view) <= MOST_SINGLE_POINTS ? fine : coarse),
    // Long on the plot, and long for this flow.
    pause: Math.max(span / 50, (10 * span) / coarse[0].length, 3 * roundTripOf(flow)),
    lossHeight: marked && onLine(flow, fine),
  };
}

/** Puts a loss on a line: at the last value that is known by its time. */
function onLine(flow, [times, values]) {
  const heights = new Map();
  let [point, last] = [0, null];
  for (const loss of flow.marks) {
    for (; times[point] <= loss.time_s + 1e-7; point++) last = values[point] ?? last;
    heights.set(loss, last);
  }
  return (loss) => heights.get(loss);
}

function goodputPlot(flow, course) {
  const [unit, size] = (flow.goodput_bps ?? Infinity) < 2e5 ? ["kbit/s", 1e3] : ["Mbit/s", 1e6];
  const dataIn = ({ min, max }) => {
    const { times, rates } = goodputOf(course, max - min, roundTripOf(flow));
    return [times, scaled(rates, 1 / size)];
  };
  const [times, values] = dataIn({ min: course.start, max: course.end });
  const acked = Boolean(course.coarse.acknowledged);
  return {
    title: acked ? "Goodput" : "Sending rate",
    hint: acked ? "New data that reached the receiver." : "New data that was sent. The capture holds no ACKs.",
    unit,
    times,
    lines: [{ label: unit, values, colour: "accent", fill: "accent-wash" }],
    level: flow.goodput_bps !== null && { value: flow.goodput_bps / size, label: "mean" },
    dataIn,
  };
}

function roundTripPlot(flow, course) {
  const base = flow.base_rtt_ms;
  return {
    title: "Round trip",
    hint: "It rises as a queue fills, or as a radio retries.",
    unit: "ms",
    level: base !== null && { value: base, label: "base" },
    range: (plot, min, max) => aroundData(plot, Math.min(min ?? base, base ?? min), max ?? base),
    ...curves(flow, course, [{ label: "round trip, ms", of: (points) => scaled(points.rtt, 1e3) }], true),
  };
}

/**
 * In bytes. Only the sender's capture shows them; elsewhere they are what passed in a round trip. At the receiver that
 * trip ends with the packet. Midway part of it lies ahead, and the lesser of the two keeps a stall from counting as data.
 */
function inFlight({ vantage }, { end_time: times, sent, rtt, in_flight: seen }) {
  if (vantage === "sender" || !rtt) return seen;
  const sentBy = (time) => heightAt({ times, values: sent }, time);
  return rtt.map((trip, point) => {
    if (!trip || times[point] - trip < times[0]) return null;
    const before = sent[point] - sentBy(times[point] - trip);
    const last = times[point] + trip > times.at(-1);
    return vantage === "receiver" || last ? before : Math.min(before, sentBy(times[point] + trip) - sent[point]);
  });
}

function flightPlot(flow, course) {
  const lines = [{ label: "in flight, kB", of: (points) => scaled(inFlight(flow, points), 1e-3) }];
  if (course.coarse.receive_window) {
    lines.push({
      label: "receiver's window, kB (may be off the top)",
      of: (points) => scaled(points.receive_window, 1e-3),
      colour: "window",
      dash: [6, 4],
      mayOverflow: true,
    });
  }
  const hint =
    flow.vantage === "sender"
      ? "Sent and not yet acknowledged. It falls when the sender backs off."
      : course.coarse.rtt
        ? "Estimated as the data that passed in a round trip."
        : "Not yet acknowledged, as far as this capture point shows.";
  return { title: "Data in flight", hint, unit: "kB", ...curves(flow, course, lines) };
}

function backlogPlot(flow, course, beta) {
  const base = flow.base_rtt_ms / 1e3;
  const of = (points) =>
    inFlight(flow, points).map((bytes, point) => {
      const rtt = points.rtt[point];
      return rtt && bytes ? ((bytes / flow.mss) * Math.max(0, rtt - base)) / rtt : null;
    });
  return {
    title: "Backlog",
    hint: "Packets in queues. Marks are at Veno's own estimate; below β it says random.",
    unit: "packets",
    level: { value: beta, label: `β = ${beta}` },
    ...curves(flow, course, [{ label: "backlog, packets", of }]),
    lossHeight: (loss) => loss.backlog,
  };
}

function retriesPlot(flow, course) {
  return {
    title: "Wi-Fi retries",
    hint: "Further attempts at each packet. The radio loses a packet when it runs out of them.",
    unit: "retries",
    ...curves(flow, course, [{ label: "retries", of: (points) => points.retries }], true),
  };
}
