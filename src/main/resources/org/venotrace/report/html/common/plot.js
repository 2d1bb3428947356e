import { colour, element } from "./dom.js";
import { brief } from "./format.js";

const LABEL_MARGIN = 40;
const AXIS_WIDTH = 48;

export const plotFont = (pixels, weight = 400) => `${weight} ${pixels}px system-ui, sans-serif`;

/**
 * Adds a plot over time to the parent, and returns the uPlot.
 *
 * - `lines`: each with label, values and colour, and perhaps dash, fill, hidden and mayOverflow.
 * - `pause`: the lines break where there is no value for longer than this, and across the `breaks`: pairs of times.
 * - `level`: a labelled horizontal line, which the scale always includes.
 * - `layers`: each may draw `under(plot, pen)` and `over(plot, pen)` the lines, and `attach(plot)` its listeners.
 * - `key`: nodes that explain what the layers draw.
 * - `zoom`: the shared view of zoom.js. With `dataIn(view)`, the plot gets new times and values for each view.
 * - `alwaysKey`: even a lone line is named. `headroom`: the pixels above the plotting area.
 * - `small`: without a caption and margins.
 */
export function addPlot(parent, { title, hint, unit, height, times, lines, level, layers = [], zoom, ...more }) {
  const key = more.key && element("span.key", {}, ...more.key);
  const caption = element("figcaption", {}, element("strong", {}, title), ` ${hint}`);
  const figure = element("figure", {}, !more.small && caption);
  figure.classList.toggle("one-line", lines.length === 1 && !more.alwaysKey);
  parent.append(figure);
  const all = level ? [levelLayer(level), ...layers] : layers;
  const paint = (side) => (plot) => all.forEach((layer) => layer[side] && withPen(plot, layer[side]));
  const options = {
    width: figure.clientWidth,
    height,
    padding: [more.headroom ?? 10, more.small ? 8 : LABEL_MARGIN, 0, 0],
    scales: { x: { time: false }, y: { range: more.range ?? fromZero(level?.value ?? 0) } },
    axes: [
      axis({ values: (_, ticks) => tickLabels(ticks).map((tick) => `${tick} s`), size: 32, gap: 8, space: 76 }),
      axis({ label: unit, values: (_, ticks) => tickLabels(ticks), size: AXIS_WIDTH, gap: 2, space: 26 }),
    ],
    series: [
      { label: "time", value: (_, time) => (time === null ? "" : `${time.toFixed(3)} s`) },
      ...lines.map((line) => seriesOf(line, more)),
    ],
    legend: { show: lines.some((line) => line.label) },
    cursor: { y: false, focus: { prox: lines.length > 2 ? 20 : -1 }, ...(zoom?.cursor ?? more.cursor) },
    hooks: { drawAxes: [paint("under")], draw: [paint("over")], setSelect: [(plot) => zoom?.toSelection(plot)] },
  };
  const plot = new uPlot(options, [times, ...lines.map((line) => line.values)], figure);
  if (key) figure.append(key);
  all.forEach((layer) => layer.attach?.(plot));
  zoom?.add(plot, more.dataIn);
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

/** A pen has the canvas's context in CSS pixels from the plotting area's corner, its size, and the scales. */
function withPen(plot, draw) {
  const { ctx, bbox, scales } = plot;
  if (scales.x.min === null) return;
  const [width, height] = [bbox.width / devicePixelRatio, bbox.height / devicePixelRatio];
  const x = (time) => ((time - scales.x.min) / (scales.x.max - scales.x.min)) * width;
  const y = (value) => ((scales.y.max - value) / (scales.y.max - scales.y.min)) * height;
  const clip = () => ctx.clip(new Path2D(`M0 0H${width}V${height}H0Z`));
  ctx.save();
  ctx.translate(bbox.left, bbox.top);
  ctx.scale(devicePixelRatio, devicePixelRatio);
  ctx.setLineDash([]);
  draw(plot, { ctx, width, height, x, y, clip });
  ctx.restore();
}

/** Where the pointer is, in CSS pixels from the plotting area's corner. */
export function pointerOn(plot, event) {
  const area = plot.over.getBoundingClientRect();
  return { x: event.clientX - area.left, y: event.clientY - area.top };
}

/** With just the decimals that tell neighbours apart. */
function tickLabels(ticks) {
  const step = ticks.length > 1 ? ticks[1] - ticks[0] : 1;
  let decimals = 0;
  while (decimals < 9 && Math.abs(Number(step.toFixed(decimals)) - step) > step / 100) decimals++;
  return ticks.map((tick) => tick.toFixed(decimals));
}

function axis(options) {
  const faint = { stroke: () => colour("rule"), width: 1 };
  return {
    stroke: () => colour("quiet"),
    grid: faint,
    ticks: { ...faint, size: 4 },
    font: plotFont(11),
    labelFont: plotFont(12),
    labelSize: 16,
    ...options,
  };
}

function seriesOf(line, { pause = Infinity, breaks = [] }) {
  const shortest = Math.min(...breaks.map(([start, end]) => end - start));
  const covers = (from, to) =>
    breaks.some(([start, end]) => Math.min(to, end) - Math.max(from, start) > 0.7 * (to - from));
  const isPause = (from, to) => to - from > pause || (to - from > shortest / 2 && covers(from, to));
  return {
    points: line.fill ? { show: false } : { size: 4, space: 12 },
    label: line.label,
    stroke: () => colour(line.colour),
    fill: line.fill && (() => colour(line.fill)),
    dash: line.dash?.map((length) => length * devicePixelRatio),
    width: 1.5,
    gaps: (plot, index) => pausesIn(plot, plot.data[index], isPause),
    auto: !line.mayOverflow,
    show: !line.hidden,
    value: (_, value) => (value === null || value === undefined ? "" : brief(value)),
  };
}

/** Pairs of canvas pixels. A line across a pause would show values that nobody measured. */
function pausesIn(plot, values, isPause) {
  const times = plot.data[0].filter((_, point) => Number.isFinite(values[point]));
  return times
    .slice(1)
    .map((time, before) => [times[before], time])
    .filter(([from, to]) => to > plot.scales.x.min && from < plot.scales.x.max && isPause(from, to))
    .map((ends) => ends.map((time) => plot.valToPos(time, "x", true)));
}

const levelLayer = ({ value, label }) => ({
  over(_, { ctx, width, y }) {
    Object.assign(ctx, { strokeStyle: colour("text"), fillStyle: colour("text"), lineWidth: 1 });
    Object.assign(ctx, { font: plotFont(11, 600), textAlign: "right", textBaseline: "middle" });
    ctx.setLineDash([5, 4]);
    ctx.stroke(new Path2D(`M0 ${y(value)}h${width}`));
    ctx.fillText(label, width + LABEL_MARGIN, y(value));
  },
});
