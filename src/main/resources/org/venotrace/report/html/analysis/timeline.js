import { budgetBand, spansOf } from "../common/budget.js";
import { causeLabel, causesIn } from "../common/causes.js";
import { courseOf } from "../common/course.js";
import { element, find } from "../common/dom.js";
import { count } from "../common/format.js";
import { addPlot } from "../common/plot.js";
import { sharedZoom } from "../common/zoom.js";
import { curvePlots, roundTripOf } from "./curves.js";
import { eventEnd, eventShades } from "./events.js";
import { showLoss } from "./losses.js";
import { lossMarks } from "./marks.js";
import { aroundLoss, shapesOf } from "./sequence-shapes.js";
import { sequencePlot } from "./sequence.js";

/** Draws one flow's plots on a shared time axis. Returns `zoomTo(event)`, and a function for the current `plots`. */
export function showTimeline(report, flow) {
  const course = courseOf(flow.timeline);
  const shapes = shapesOf(course);
  const events = report.events.filter((event) => event.flow === flow.flow);
  const spans = spansOf(flow.spans, report.reasons);
  const start = Math.min(course.start, spans[0]?.from ?? Infinity, ...events.map((event) => event.time_s));
  const end = Math.max(course.end, spans.at(-1)?.to ?? 0, ...events.map(eventEnd));
  const margin = (end - start) * 0.005;
  const zoom = sharedZoom(Math.max(0, start - margin), end + margin, (view) =>
    Object.assign(find("#timeline").dataset, view),
  );
  let chosen = flow.marks[0];
  let closeUp = null;

  const marksAt = (height, countPiles) =>
    height ? [lossMarks({ losses: flow.marks, height, chosen: () => chosen, choose, countPiles })] : [];

  function showChosen() {
    const view = aroundLoss(shapes, chosen, roundTripOf(flow));
    closeUp?.destroy();
    const holder = showLoss(report, flow, chosen, { choose, zoomIn: () => zoom.show(view.min, view.max) });
    const { lossHeight, layers, ...options } = sequencePlot(flow, course, shapes, () => view);
    closeUp = addPlot(holder, {
      ...options,
      height: 200,
      small: true,
      key: null,
      cursor: { x: false, drag: { x: false }, bind: { dblclick: () => null } },
      layers: [eventShades(events), ...layers, ...marksAt(lossHeight)],
    });
    closeUp.setScale("x", view);
  }

  function choose(loss) {
    chosen = loss;
    showChosen();
    if (zoom.holds(loss.time_s)) plots.forEach((plot) => plot.redraw(false));
    else zoom.centre(loss.time_s);
  }

  const [first, others] = [find("#sequence-plot"), find("#other-plots")];
  first.replaceChildren();
  others.replaceChildren();
  find("#loss").hidden = !chosen;
  find("#timeline").classList.toggle("with-losses", Boolean(chosen));
  find("#zoom-hint").textContent = hintFor(flow);
  find("#zoom").onclick = ({ target }) => target.dataset.move && zoom.move(target.dataset.move, chosen?.time_s);

  const sequence = sequencePlot(flow, course, shapes, () => zoom.view);
  sequence.key.push(...causesIn(flow).map((cause) => causeLabel(cause, `${cause} loss`)));
  const plots = [sequence, ...curvePlots(flow, course, report.beta)].map(
    ({ lossHeight, layers = [], ...plot }, index) =>
      addPlot(index === 0 ? first : others, {
        height: index === 0 ? 320 : 150,
        zoom,
        breaks: plot.pause
          ? events.filter((event) => event.duration_s).map((event) => [event.time_s, eventEnd(event)])
          : [],
        headroom: index === 0 && events.length > 0 ? 18 : 10,
        layers: [
          budgetBand(spans, report.reasons),
          eventShades(events, index === 0),
          ...layers,
          ...marksAt(lossHeight, index === 0),
        ],
        ...plot,
      }),
  );
  if (!course.coarse.rtt) {
    others.append(element("p.quiet", {}, "Round trips cannot be measured in this capture, so delay is not plotted."));
  }
  if (chosen) showChosen();
  const zoomTo = (event) => {
    const around = Math.max((event.duration_s ?? 0) / 3, 3 * roundTripOf(flow), 0.01);
    zoom.show(event.time_s - around, eventEnd(event) + around);
  };
  return { zoomTo, plots: () => [...plots, closeUp].filter(Boolean) };
}

function hintFor(flow) {
  return [
    "Drag across a plot to zoom all of them.",
    "The band under each is the time budget.",
    flow.losses > 0 && "Choose a mark to see its evidence.",
    flow.marks.length < flow.losses &&
      `${count(flow.marks.length)} of ${count(flow.losses)} losses are marked, evenly chosen.`,
  ]
    .filter(Boolean)
    .join(" ");
}
