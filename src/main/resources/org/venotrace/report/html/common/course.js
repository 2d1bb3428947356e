// A flow's course over time, from the member `timeline` that TimelineJson.java writes.
import { firstAtLeast, unpack } from "./packed.js";

// The units in which the columns come, for each second, byte or retry.
const COLUMN_UNITS = { end_time: 1e6, time: 1e6, rtt: 1e6, retries: 100, reported: 1e6, passed: 1e6 };
const GOODPUT_POINTS = 160;

const unpackAll = (columns) =>
  Object.fromEntries(Object.entries(columns).map(([name, text]) => [name, unpack(text, COLUMN_UNITS[name])]));

/**
 * - `coarse`: the whole flow as columns of points, each for `packetsPerPoint` packets.
 * - `excerpts`: runs of single packets, as columns.
 * - `fine`: `coarse`, with the single packets in place of the points that they cover. Its `single` tells them apart.
 * - `start`, `end`: in seconds.
 */
export function courseOf(timeline) {
  const coarse = unpackAll(timeline.points);
  const excerpts = timeline.excerpts.map(unpackAll).map((excerpt) => ({ ...excerpt, end_time: excerpt.time }));
  const goodput = { ...timeline.goodput, bytes: unpack(timeline.goodput.bytes) };
  const last = excerpts.at(-1);
  const end = (last?.passed ?? []).reduce((latest, time) => Math.max(latest, time), coarse.end_time.at(-1));
  const { packetsPerPoint } = timeline;
  return { coarse, excerpts, fine: merged(coarse, excerpts), goodput, packetsPerPoint, start: goodput.start, end };
}

function merged(coarse, excerpts) {
  const names = Object.keys(coarse);
  const fine = Object.fromEntries([...names, "single"].map((name) => [name, []]));
  const copy = (from, point) => {
    names.forEach((name) => fine[name].push(from[name]?.[point] ?? null));
    fine.single.push(from !== coarse);
  };
  let point = 0;
  for (const excerpt of excerpts) {
    for (; coarse.end_time[point] < excerpt.time[0]; point++) copy(coarse, point);
    excerpt.time.forEach((_, packet) => copy(excerpt, packet));
    while (coarse.time[point] <= excerpt.time.at(-1)) point++;
  }
  for (; point < coarse.time.length; point++) copy(coarse, point);
  return fine;
}

/** About how many packets were sent in the view. */
export function packetsIn({ coarse, packetsPerPoint }, { min, max }) {
  return (firstAtLeast(coarse.end_time, max) - firstAtLeast(coarse.end_time, min)) * packetsPerPoint;
}

/**
 * Times and bit/s, each the mean of a span that suits a view of this many seconds. A span shorter than a round trip
 * would show the sender's bursts, and not its speed.
 */
export function goodputOf({ goodput: { start, binSeconds, bytes } }, viewSeconds, roundTrip) {
  const wanted = Math.max(viewSeconds / GOODPUT_POINTS, Math.min(2 * roundTrip, viewSeconds / 8));
  const joined = Math.max(1, Math.round(wanted / binSeconds));
  const sums = [0];
  bytes.forEach((count) => sums.push(sums.at(-1) + count));
  const times = [];
  const rates = [];
  for (let bin = 0; bin < bytes.length; bin += Math.ceil(joined / 4)) {
    const from = Math.max(0, Math.min(bin - (joined >> 1), bytes.length - joined));
    const to = Math.min(bytes.length, from + joined);
    times.push(start + (bin + 0.5) * binSeconds);
    rates.push((8 * (sums[to] - sums[from])) / ((to - from) * binSeconds));
  }
  return { times, rates };
}
