// The time-sequence graph, in the manner of tcptrace.
import { packetsIn } from "../common/course.js";
import { colour, element, keyOf } from "../common/dom.js";
import { count, duration } from "../common/format.js";
import { firstAtLeast } from "../common/packed.js";
import { plotFont, pointerOn } from "../common/plot.js";
import { heightAt } from "./sequence-shapes.js";

/** With more in view, the segments would merge into the line of what was sent. */
const MOST_SEGMENTS = 2500;
const LEAST_PIXELS_FOR_TIPS = 4;
const MOST_RESEND_LABELS = 12;
const HOVER_PIXELS = 10;

/** The window's edge joins the scale if it is no farther above the data than this many heights of the data. */
const WINDOW_REACH = 0.75;

/** The options of addPlot that draw a flow's `shapes` in the current `view()`. */
export function sequencePlot(flow, course, shapes, view) {
  const [unit, size] = heightAt(shapes.sent, view().max) < 1e6 ? ["kB", 1e3] : ["MB", 1e6];
  const beyondHole = flow.sack ? "SACK block" : "arrived beyond a hole";
  const layer = {
    under(_, pen) {
      const bytesPen = { ...pen, y: (seq) => pen.y(seq / size) };
      pen.clip();
      drawGraph(bytesPen, shapes, view(), packetsIn(course, view()) <= MOST_SEGMENTS);
    },
    attach: (plot) => showPacketUnderPointer(plot, shapes, size, beyondHole),
  };
  return {
    title: "Time and sequence",
    hint: "Steeper is faster; flat is a stall or a pause. Zoom in for single packets.",
    unit,
    times: [course.start, course.end],
    lines: [{ values: [null, null] }],
    range: () => sequenceRange(shapes, view()).map((seq) => seq / size),
    layers: [layer],
    key: keyOf(
      [
        ["segment", "segment"],
        shapes.packets.some((packet) => packet.unseen) && ["segment.unseen", "not captured"],
        shapes.resends.length > 0 && ["resend", "resend"],
        shapes.acknowledged.times.length > 0 && ["ack", "ACK"],
        shapes.sacked.length > 0 && ["sack", beyondHole],
        shapes.window.times.length > 0 && ["window", "receiver's window"],
      ].filter(Boolean),
    ),
    lossHeight: (loss) => (loss.seq + loss.length / 2) / size,
  };
}

function sequenceRange({ packets, packetTimes, sent, acknowledged, window }, { min, max }) {
  let low = heightAt(acknowledged.times.length > 0 ? acknowledged : sent, min);
  let high = heightAt(sent, max + 1e-9);
  for (let index = firstAtLeast(packetTimes, min); packetTimes[index] <= max; index++) {
    low = Math.min(low, packets[index].seq);
  }
  const span = Math.max(high - low, packets[0].end - packets[0].seq);
  const edge = window.times.length > 0 ? heightAt(window, max) : high;
  high = Math.max(low + span, edge - high <= WINDOW_REACH * span ? edge : high);
  return [low - span * 0.04, high + span * 0.06];
}

function drawGraph(pen, shapes, view, closely) {
  const gaps = shapes.gaps.filter(({ from, to }) => to > view.min && from < view.max);
  if (closely) gaps.forEach((gap) => drawGap(pen, gap));
  drawSacks(pen, shapes.sacked, view);
  drawLine(pen, shapes.window, view, "window", 1.75);
  drawWindowNote(pen, shapes.window, view);
  if (closely) {
    for (const { from, to } of gaps) drawLine(pen, shapes.sent, { min: from + 1e-9, max: to }, "line", 1.25);
  }
  drawLine(pen, shapes.acknowledged, view, "ack", closely ? 1.75 : 2.5);
  if (!closely) drawLine(pen, shapes.sent, view, "line", 1.25);
  const from = firstAtLeast(shapes.packetTimes, view.min);
  const shown = closely ? shapes.packets.slice(from, firstAtLeast(shapes.packetTimes, view.max + 1e-9)) : [];
  drawSegments(pen, shown);
  drawResendDots(
    pen,
    shapes.resends.filter(({ time, step }) => time >= view.min && time <= view.max && !(closely && step)),
  );
}

function drawLine({ ctx, x, y, width }, { times, values }, { min, max }, name, lineWidth) {
  if (times.length === 0) return;
  const last = Math.min(times.length - 1, firstAtLeast(times, max));
  Object.assign(ctx, { strokeStyle: colour(name), lineWidth, lineJoin: "round" });
  ctx.beginPath();
  for (let vertex = Math.max(0, firstAtLeast(times, min) - 1); vertex <= last; vertex++) {
    ctx.lineTo(x(times[vertex]), y(values[vertex]));
  }
  if (times[last] < max) ctx.lineTo(width, y(values[last]));
  ctx.stroke();
}

function drawWindowNote({ ctx, y }, window, view) {
  if (window.times.length === 0 || y(heightAt(window, view.min)) >= 0) return;
  Object.assign(ctx, { font: plotFont(11), fillStyle: colour("window"), textAlign: "left", textBaseline: "top" });
  ctx.fillText("↑ window", 6, 4);
}

function drawGap({ ctx, x, width, height }, { from, to }) {
  const [left, right] = [Math.max(0, x(from)), Math.min(width, x(to))];
  const text = "single packets not kept";
  ctx.fillStyle = colour("shade");
  ctx.fillRect(left, 0, right - left, height);
  Object.assign(ctx, { font: plotFont(11), fillStyle: colour("quiet"), textAlign: "center", textBaseline: "bottom" });
  if (ctx.measureText(text).width < right - left) ctx.fillText(text, (left + right) / 2, height - 4);
}

/** A block stands from the ACK that first holds it until the cumulative ACK passes it. */
function drawSacks({ ctx, x, y }, sacked, { min, max }) {
  ctx.beginPath();
  for (const { reported, passed, seq, end } of sacked) {
    if (passed > min && reported < max) ctx.rect(x(reported), y(end), x(passed) - x(reported), y(seq) - y(end));
  }
  ctx.fillStyle = colour("sack");
  ctx.fill();
}

function drawSegments({ ctx, x, y }, packets) {
  const resends = packets.filter((packet) => packet.resend);
  const strokeAll = (some, name, lineWidth) => {
    ctx.beginPath();
    for (const packet of some) {
      const [at, bottom] = [x(packet.time), y(packet.seq)];
      const top = Math.min(y(packet.end), bottom - (packet.resend ? 4 : 1.5));
      ctx.moveTo(at, bottom);
      ctx.lineTo(at, top);
      for (const tip of bottom - top >= LEAST_PIXELS_FOR_TIPS ? [top, bottom] : []) {
        ctx.moveTo(at - 2.5, tip);
        ctx.lineTo(at + 2.5, tip);
      }
    }
    Object.assign(ctx, { strokeStyle: colour(name), lineWidth });
    ctx.stroke();
  };
  const firsts = (unseen) => packets.filter((packet) => !packet.resend && packet.unseen === unseen);
  strokeAll(firsts(false), "text", 1.25);
  strokeAll(firsts(true), "unseen", 1.25);
  strokeAll(resends, "resend", 2.25);
  if (resends.length > MOST_RESEND_LABELS) return;
  Object.assign(ctx, { font: plotFont(11, 700), fillStyle: colour("resend"), textAlign: "center" });
  ctx.textBaseline = "bottom";
  resends.forEach((packet) => ctx.fillText("R", x(packet.time), Math.min(y(packet.end), y(packet.seq) - 4) - 1));
}

function drawResendDots({ ctx, x, y }, resends) {
  ctx.fillStyle = colour("resend");
  resends.forEach(({ time, value }) => ctx.fillRect(x(time) - 1, y(value) - 3, 2, 6));
}

function showPacketUnderPointer(plot, { packets, packetTimes }, size, beyondHole) {
  const readout = element("div.readout", { hidden: true });
  plot.over.append(readout);
  plot.over.addEventListener("mouseleave", () => (readout.hidden = true));
  plot.over.addEventListener("mousemove", (event) => {
    const pointer = pointerOn(plot, event);
    const [from, to] = [-1, 1].map((side) =>
      firstAtLeast(packetTimes, plot.posToVal(pointer.x + side * HOVER_PIXELS, "x")),
    );
    let [nearest, least] = [null, HOVER_PIXELS];
    for (const packet of packets.slice(from, to)) {
      const [top, bottom] = [packet.end, packet.seq].map((seq) => plot.valToPos(seq / size, "y"));
      const off = Math.hypot(
        plot.valToPos(packet.time, "x") - pointer.x,
        Math.max(0, top - pointer.y, pointer.y - bottom),
      );
      if (off < least) [nearest, least] = [packet, off];
    }
    readout.hidden = !nearest;
    if (nearest) readout.replaceChildren(...packetFacts(nearest, beyondHole).map((line) => element("div", {}, line)));
  });
}

function packetFacts(packet, beyondHole) {
  const after = (time) => `after ${duration(Math.max(0, time - packet.time))}`;
  const waited = packet.reported !== null && packet.passed > packet.reported;
  return [
    `${packet.unseen ? "Not captured; shown by frame" : "Frame"} ${packet.frame}, at ${packet.time.toFixed(6)} s`,
    `Bytes ${packet.seq} to ${packet.end - 1} (${count(packet.end - packet.seq)})`,
    packet.resend && `${packet.needless ? "Needless resend" : "Resend"}: ${packet.resend}`,
    packet.lost && "Lost",
    packet.overtaken && "Overtaken: it came later",
    waited && `${beyondHole}: ${after(packet.reported)}`,
    packet.passed > packet.time && !packet.lost && `ACK ${after(packet.passed)}`,
  ].filter(Boolean);
}
