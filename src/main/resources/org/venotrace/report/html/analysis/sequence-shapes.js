// What the time-sequence graph draws, in seconds and sequence numbers.
import { firstAtLeast } from "../common/packed.js";

// The bits of a packet's `kind`, as TimelineJson.java sets them. The lowest two are its place in SENDS.
const SENDS = ["first", "fast retransmit", "after a timeout", "tail loss probe"];
const KIND = { send: 3, lost: 4, unseen: 8, needless: 16, overtaken: 32 };

/** `packets` in order of time; the lines `sent`, `acknowledged` and `window`; `resends`; and the `gaps` in packets. */
export function shapesOf({ fine, excerpts }) {
  const packets = excerpts.flatMap(packetsOf);
  const sample = (value) =>
    fine.end_time
      .map((time, point) => ({ time, value: value(point), step: fine.single[point] }))
      .filter((vertex) => vertex.value !== null);
  const ack = (point) => fine.acknowledged?.[point] ?? null;
  const window = (point) => fine.receive_window?.[point] ?? null;
  const acks = packets.filter((packet) => packet.passed !== null);
  const steps = acks.map((packet) => ({ time: packet.passed, value: packet.end, step: true }));
  return {
    packets,
    packetTimes: packets.map((packet) => packet.time),
    sacked: acks.filter((packet) => packet.reported !== null && packet.passed > packet.reported),
    sent: lineOf(sample((point) => fine.sent[point])),
    acknowledged: lineOf(rising([...sample(ack), ...steps])),
    window: lineOf(
      sample((point) => (ack(point) === null || window(point) === null ? null : ack(point) + window(point))),
    ),
    resends: sample((point) => fine.resent?.[point] ?? null),
    gaps: gapsOf(fine),
  };
}

const packetsOf = (excerpt) =>
  excerpt.time.map((time, index) => {
    const kind = excerpt.kind[index];
    return {
      time,
      frame: excerpt.frame[index],
      seq: excerpt.seq[index],
      end: excerpt.seq[index] + excerpt.length[index],
      reported: excerpt.reported[index],
      passed: excerpt.passed[index],
      resend: kind & KIND.send ? SENDS[kind & KIND.send] : null,
      lost: Boolean(kind & KIND.lost),
      unseen: Boolean(kind & KIND.unseen),
      needless: Boolean(kind & KIND.needless),
      overtaken: Boolean(kind & KIND.overtaken),
    };
  });

function rising(vertices) {
  let highest = -Infinity;
  return vertices
    .sort((a, b) => a.time - b.time || a.value - b.value)
    .map((vertex) => ({ ...vertex, value: (highest = Math.max(highest, vertex.value)) }));
}

/** Between single packets a line is a stair. Between points that stand for many, it is straight. */
function lineOf(vertices) {
  const line = { times: [], values: [] };
  const add = (time, value) => {
    line.times.push(time);
    line.values.push(value);
  };
  vertices.forEach(({ time, value, step }, index) => {
    const before = vertices[index - 1];
    if (step && before?.step) add(time, before.value);
    add(time, value);
  });
  return line;
}

function gapsOf({ end_time: times, single }) {
  const gaps = [];
  times.forEach((time, point) => {
    if (point === 0 || (single[point] && single[point - 1])) return;
    if (gaps.at(-1)?.to === times[point - 1]) gaps.at(-1).to = time;
    else gaps.push({ from: times[point - 1], to: time });
  });
  return gaps;
}

/** A line's height at a time; before its start and after its end, that of the nearest end. */
export function heightAt({ times, values }, time) {
  const after = firstAtLeast(times, time);
  if (after === 0 || after === times.length) return values[Math.min(after, times.length - 1)];
  const share = (time - times[after - 1]) / (times[after] - times[after - 1]);
  return values[after - 1] + share * (values[after] - values[after - 1]);
}

/** The time from a little before a loss to a little after the ACK that ends it. */
export function aroundLoss({ acknowledged, packets, packetTimes }, loss, roundTrip) {
  const repaired = acknowledged.times[firstAtLeast(acknowledged.values, loss.seq + loss.length)] ?? loss.time_s;
  const near = firstAtLeast(packetTimes, loss.time_s);
  const spacing = (packets[near + 4]?.time ?? loss.time_s) - loss.time_s;
  const span = Math.max(repaired - loss.time_s, roundTrip || spacing || 0.01);
  return { min: loss.time_s - 0.4 * span, max: loss.time_s + 1.35 * span };
}
