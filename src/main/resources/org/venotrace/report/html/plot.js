import { traceShape } from "./causes.js";
import { colour, element } from "./dom.js";
import { brief } from "./format.js";

const PICK_DISTANCE = 16;
const CROWDED = 150;
const LABEL_MARGIN = 40;
const PILE = { pixels: 14, leastMarks: 4, mostLabels: 12 };

/**
 * Adds a plot over time to the parent, and returns the uPlot.
 *
 * - `lines`: each with label, values, colour and perhaps dash.
 * - `pause`: the lines break where there is no value for longer than this.
 * - `level`: a labelled horizontal line, which the scale always includes.
 * - `marks`: `losses`, the `height` of each, the `chosen()` one, `choose(loss)` and `countPiles`.
 */
export function addPlot(parent, { title, hint, unit, height, times, lines, level, marks, ...more }) {
  const figure = element("figure", {}, element("figcaption", {}, element("strong", {}, title), ` ${hint}`));
  figure.classList.toggle("one-line", lines.length === 1);
  parent.append(figure);
  const options = {
    width: figure.clientWidth,
    height,
    padding: [10, LABEL_MARGIN, 0, 0],
    scales: { x: { time: false }, y: { range: more.range ?? fromZero(level?.value ?? 0) } },
    axes: [
      axis({ values: (_, ticks) => ticks.map((tick) => `${tick} s`), size: 30, space: 70 }),
      axis({ label: unit, size: 54, space: 26 }),
    ],
    series: [
      { label: "time", value: (_, time) => (time === null ? "" : `${time.toFixed(3)} s`) },
      ...lines.map((line) => seriesOf(line, more.pause ?? Infinity)),
    ],
    cursor: { y: false, sync: { key: more.group }, focus: { prox: lines.length > 2 ? 20 : -1 } },
    hooks: {
      draw: [(plot) => level && drawLevel(plot, level), (plot) => marks && drawMarks(plot, marks)],
      setScale: [(plot, key) => key === "x" && more.onZoom?.(plot.scales.x)],
    },
  };
  const plot = new uPlot(options, [times, ...lines.map((line) => line.values)], figure);
  if (marks) listenForMarks(plot, marks);
  return plot;
}

export const fromZero = (least) => (_, __, max) => [0, Math.max(least * 1.25, (max ?? 0) * 1.08) || 1];

export const aroundData = (_, min, max) => {
  const margin = (max - min) * 0.06 || Math.abs(max) * 0.02 || 1;
  return [min - margin, max + margin];
};

/** Follows the width and the theme. */
export function refresh(plot) {
  if (!plot.root.offsetParent) return;
  plot.setSize({ width: plot.root.parentElement.clientWidth, height: plot.height });
  plot.redraw(false, true);
}

function axis(options) {
  const font = "12px system-ui, sans-serif";
  const faint = { stroke: () => colour("rule"), width: 1 };
  return {
    stroke: () => colour("quiet"),
    grid: faint,
    ticks: { ...faint, size: 4 },
    font,
    labelFont: font,
    labelSize: 16,
    ...options,
  };
}

function seriesOf(line, pause) {
  return {
    points: { size: 4, space: 12 },
    label: line.label,
    stroke: () => colour(line.colour),
    dash: line.dash?.map((length) => length * devicePixelRatio),
    width: 1.5,
    gaps: (plot, index) => pausesIn(plot, plot.data[index], pause),
    auto: !line.mayOverflow,
    show: !line.hidden,
    value: (_, value) => (value === null || value === undefined ? "" : brief(value)),
  };
}

/** Pairs of canvas pixels. A line across a pause would show values that nobody measured. */
function pausesIn(plot, values, pause) {
  const times = plot.data[0].filter((_, point) => Number.isFinite(values[point]));
  return times
    .slice(1)
    .map((time, before) => [times[before], time])
    .filter(([from, to]) => to - from > pause && to > plot.scales.x.min && from < plot.scales.x.max)
    .map((ends) => ends.map((time) => plot.valToPos(time, "x", true)));
}

function drawLevel(plot, { value, label }) {
  const { ctx, bbox } = plot;
  const y = plot.valToPos(value, "y", true);
  ctx.save();
  ctx.strokeStyle = colour("text");
  ctx.lineWidth = devicePixelRatio;
  ctx.setLineDash([5 * devicePixelRatio, 4 * devicePixelRatio]);
  ctx.stroke(new Path2D(`M${bbox.left} ${y}h${bbox.width}`));
  ctx.font = `600 ${11 * devicePixelRatio}px system-ui, sans-serif`;
  ctx.textAlign = "right";
  ctx.textBaseline = "middle";
  ctx.fillStyle = colour("text");
  ctx.fillText(label, ctx.canvas.width, y);
  ctx.restore();
}

/** The marks in view, at CSS pixels from the corner of the plotting area. */
function placed(plot, marks) {
  const { x, y } = plot.scales;
  return marks.losses
    .filter((loss) => loss.time_s >= x.min && loss.time_s <= x.max && marks.height(loss) !== null)
    .map((loss) => ({
      loss,
      x: plot.valToPos(loss.time_s, "x"),
      y: plot.valToPos(Math.max(y.min, Math.min(y.max, marks.height(loss))), "y"),
    }));
}

function drawMarks(plot, marks) {
  const { ctx, bbox } = plot;
  const inView = placed(plot, marks);
  const radius = inView.length > CROWDED || plot.width < 500 ? 3.2 : 4.5;
  const chosen = inView.find((mark) => mark.loss === marks.chosen());
  const draw = (mark, size) => {
    traceShape(ctx, mark.loss.cause, { ...mark, radius: size });
    ctx.fillStyle = colour(mark.loss.cause);
    ctx.stroke();
    ctx.fill();
  };
  ctx.save();
  ctx.translate(bbox.left, bbox.top);
  ctx.scale(devicePixelRatio, devicePixelRatio);
  ctx.strokeStyle = colour("card");
  ctx.lineWidth = 1.5;
  inView.forEach((mark) => draw(mark, radius));
  if (marks.countPiles) labelPiles(ctx, inView);
  if (chosen) {
    draw(chosen, 5.5);
    ctx.strokeStyle = colour("text");
    ctx.beginPath();
    ctx.arc(chosen.x, chosen.y, 11, 0, 2 * Math.PI);
    ctx.stroke();
  }
  ctx.restore();
}

/** Marks that hide one another would pass for one loss, so their number is written above them. */
function labelPiles(ctx, inView) {
  const piles = [];
  for (const mark of inView) {
    const pile = piles.at(-1);
    if (pile && mark.x - pile[0].x < PILE.pixels) pile.push(mark);
    else piles.push([mark]);
  }
  const high = piles.filter((pile) => pile.length >= PILE.leastMarks);
  if (high.length > PILE.mostLabels) return;
  Object.assign(ctx, {
    font: "11px system-ui, sans-serif",
    textAlign: "center",
    textBaseline: "bottom",
    fillStyle: colour("text"),
  });
  high.forEach((pile) =>
    ctx.fillText(`×${pile.length}`, pile[0].x, Math.max(2, Math.min(...pile.map((mark) => mark.y)) - 13)),
  );
}

function listenForMarks(plot, marks) {
  const nearest = (event) => {
    const area = plot.over.getBoundingClientRect();
    const distance = (mark) => Math.hypot(area.left + mark.x - event.clientX, area.top + mark.y - event.clientY);
    return placed(plot, marks)
      .filter((mark) => distance(mark) < PICK_DISTANCE)
      .sort((a, b) => distance(a) - distance(b))[0]?.loss;
  };
  plot.over.addEventListener("mousemove", (event) => plot.over.classList.toggle("on-mark", Boolean(nearest(event))));
  plot.over.addEventListener("click", (event) => {
    const loss = nearest(event);
    if (loss) marks.choose(loss);
  });
}
