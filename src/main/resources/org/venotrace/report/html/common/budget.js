// A flow's time budget, from the members that BudgetJson.java writes.
import { capitalized, colour, element } from "./dom.js";
import { duration, percent } from "./format.js";
import { unpack } from "./packed.js";
import { pointerOn } from "./plot.js";

const BAND_PIXELS = 7;

/** Smaller shares are left out of the key, though not out of the bar. */
const LEAST_SHARE = 0.005;

export const totalOf = (items) => items.reduce((sum, item) => sum + item.seconds, 0);

const tintOf = (reason) => `var(--why-${reason}, var(--unknown))`;

function tinted(name, reason, properties) {
  const node = element(name, properties);
  node.style.background = tintOf(reason);
  return node;
}

/** One bar for the `items`, each with reason and seconds. `labels` has the words for each reason. */
export function budgetBar(items, labels) {
  const parts = items.map(({ reason, seconds }) => {
    const part = tinted("div", reason, { title: `${capitalized(labels[reason])}: ${duration(seconds)}` });
    part.style.flexGrow = (1000 * seconds) / totalOf(items);
    return part;
  });
  return element("div.budget", {}, ...parts);
}

/** What each colour of a bar means, with its time and, where an item says so, whose it is. */
export function budgetKey(items, labels) {
  const total = totalOf(items);
  const entries = items
    .filter(({ seconds }) => seconds >= LEAST_SHARE * total)
    .map(({ reason, seconds, whose }) =>
      element(
        "span",
        {},
        tinted("i.shape", reason),
        element("strong", {}, duration(seconds)),
        ` ${labels[reason]} `,
        element("span.quiet", {}, [percent(seconds / total), whose].filter(Boolean).join(", ")),
      ),
    );
  return element("div.key", {}, ...entries);
}

/** Spans with from, to and reason. */
export function spansOf({ edges, reasons }, labels) {
  const names = Object.keys(labels);
  const times = unpack(edges, 1e6);
  return unpack(reasons).map((reason, span) => ({ from: times[span], to: times[span + 1], reason: names[reason] }));
}

/** A plot's layer with the spans as a band along its time axis. The pointer's tooltip names the reason. */
export const budgetBand = (spans, labels) => ({
  under(_, { ctx, x, width, height }) {
    const tints = {};
    for (const { from, to, reason } of spans) {
      const [left, right] = [Math.max(0, x(from)), Math.min(width, x(to))];
      if (right <= left) continue;
      ctx.fillStyle = tints[reason] ??= colour(`why-${reason}`) || colour("unknown");
      ctx.fillRect(left, height + 1, right - left + 0.3, BAND_PIXELS);
    }
  },
  attach(plot) {
    const band = element("div.band");
    plot.over.append(band);
    band.addEventListener("mousemove", (event) => {
      const time = plot.posToVal(pointerOn(plot, event).x, "x");
      const span = spans.find(({ from, to }) => from <= time && time < to);
      band.title = span ? `${capitalized(labels[span.reason])}: ${duration(span.to - span.from)}` : "";
    });
  },
});
