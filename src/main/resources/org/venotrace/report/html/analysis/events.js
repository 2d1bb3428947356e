import { button, colour, element, find } from "../common/dom.js";
import { count, duration, endpoint } from "../common/format.js";
import { plotFont } from "../common/plot.js";
import { showTable } from "../common/table.js";

const EVENT_KINDS = {
  stall: { name: "stall", colour: "resend" },
  "zero-window": { name: "closed window", colour: "window" },
  "syn-lost": { name: "lost SYN", colour: "resend" },
  unanswered: { name: "unanswered", colour: "resend" },
  refused: { name: "refused", colour: "resend" },
  reset: { name: "reset", colour: "resend" },
  away: { name: "away", colour: "sender-4" },
  roam: { name: "roam", colour: "sender-2" },
};
const FEW_EVENTS = 8;
const SHADE = 0.14;
const THIN_PIXELS = 3;
const LABEL_GAP = 6;

const kindOf = (event) => EVENT_KINDS[event.kind] ?? { name: event.kind, colour: "unknown" };

export const eventEnd = (event) => event.time_s + (event.duration_s ?? 0);

/** A plot's layer that shades each event's time. With `labelled`, it names those that there is room for. */
export const eventShades = (events, labelled) => ({
  under(_, { ctx, x, width, height }) {
    Object.assign(ctx, { font: plotFont(11, 600), textAlign: "left", textBaseline: "bottom" });
    const colours = {};
    let labelsEnd = -Infinity;
    for (const event of events) {
      const [left, right] = [Math.max(0, x(event.time_s)), Math.min(width, x(eventEnd(event)))];
      if (right < left) continue;
      const kind = kindOf(event);
      ctx.fillStyle = colours[event.kind] ??= colour(kind.colour);
      ctx.globalAlpha = right - left > THIN_PIXELS ? SHADE : 0.6;
      ctx.fillRect(left, 0, Math.max(1.5, right - left), height);
      ctx.globalAlpha = 1;
      ctx.fillRect(left, -2, Math.max(2, right - left), 2);
      if (!labelled || left < labelsEnd) continue;
      const labelWidth = ctx.measureText(kind.name).width;
      const at = Math.max(labelsEnd, Math.min(left, width - labelWidth));
      ctx.fillText(kind.name, at, -3);
      labelsEnd = at + labelWidth + LABEL_GAP;
    }
  },
});

function eventLabel(event, text = kindOf(event).name) {
  const sample = element("i.sample.event");
  sample.style.color = `var(--${kindOf(event).colour})`;
  return element("span.cause", {}, sample, text);
}

/** The table of events. `show(event)` is called for one whose flow has plots. */
export function showEvents({ events, eventCounts, leaders }, show) {
  find("#events").hidden = events.length === 0;
  find("#event-counts").append(
    ...Object.entries(eventCounts).map(([kind, number]) =>
      eventLabel({ kind }, `${count(number)} × ${kindOf({ kind }).name}`),
    ),
  );
  const plotted = new Set(leaders.map((leader) => leader.flow));
  const ends = (event) =>
    event.src_ip ? `${endpoint(event.src_ip, event.src_port)} → ${endpoint(event.dst_ip, event.dst_port)}` : "";
  const flowCell = (event) =>
    plotted.has(event.flow) ? button(`${event.flow} ▸ plots`, () => show(event)) : String(event.flow ?? ends(event));
  const columns = [
    { key: "kind", title: "Event", content: (event) => eventLabel(event), kind: "name" },
    { key: "time_s", title: "At", format: (time) => `${time.toFixed(3)} s` },
    { key: "duration_s", title: "For", format: duration },
    { key: "frame", title: "Frame", format: String },
    { key: "flow", title: "Flow", content: flowCell },
    { key: "detail", title: "What happened", kind: "wide.sentence" },
  ];
  const input = Object.assign(find("#event-filter"), { hidden: events.length <= FEW_EVENTS });
  const text = (event) => `${event.kind} ${kindOf(event).name} flow ${event.flow ?? ""} ${ends(event)} ${event.detail}`;
  showTable(find("#event-table"), { columns, rows: events, filter: { input, text } });
}
