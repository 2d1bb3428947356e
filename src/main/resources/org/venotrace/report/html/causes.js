import { element, find, headingRow, numberCell, rowHeading } from "./dom.js";
import { count, percent } from "./format.js";

// Each cause has a shape and a word as well as a colour. The shapes match those in figures.css.
export const CAUSES = {
  congestive: { gloss: "a full queue", corners: 3, turn: -Math.PI / 2, size: 1.3 },
  random: { gloss: "the radio or a faulty link", corners: 16, turn: 0, size: 1 },
  policed: { gloss: "a rate limiter", corners: 4, turn: Math.PI / 4, size: 1.25 },
  unknown: { gloss: "the capture does not tell", corners: 4, turn: 0, size: 1.2 },
};

export const causeLabel = (cause, text = cause) => element("span.cause", {}, element(`i.shape.${cause}`), text);

export const causesIn = (tally) => Object.keys(CAUSES).filter((cause) => tally[cause] > 0);

export function traceShape(context, cause, { x, y, radius }) {
  const { corners, turn, size } = CAUSES[cause];
  context.beginPath();
  for (let corner = 0; corner < corners; corner++) {
    const angle = turn + (2 * Math.PI * corner) / corners;
    context.lineTo(x + radius * size * Math.cos(angle), y + radius * size * Math.sin(angle));
  }
  context.closePath();
}

/** All losses as one bar, split by cause. */
export function showShares({ causes, losses }) {
  const parts = causesIn(causes).map((cause) => {
    const part = element(`div.${cause}`, { title: `${cause}: ${count(causes[cause])}` });
    part.style.flexGrow = causes[cause];
    return part;
  });
  const keys = causesIn(causes).map((cause) =>
    causeLabel(cause, `${percent(causes[cause] / losses)} ${cause}: ${CAUSES[cause].gloss}`),
  );
  if (losses > 0) find("#shares").append(element("div.shares", {}, ...parts), element("div.key", {}, ...keys));
}

export function showAgreement(flow) {
  const hasUnknown = flow.veno_congestive + flow.veno_random < flow.losses;
  const verdicts = hasUnknown ? ["congestive", "random", "unknown"] : ["congestive", "random"];
  const cell = (cause, verdict) =>
    numberCell(element(cause === verdict ? "strong" : "span", {}, count(flow.agreement[cause][verdict])));
  find("#veno").hidden = flow.losses === 0;
  find("#agreement").replaceChildren(
    headingRow("Cause found", ...verdicts.map((verdict) => `Veno: ${verdict}`)),
    ...causesIn(flow).map((cause) =>
      element("tr", {}, rowHeading(causeLabel(cause)), ...verdicts.map((verdict) => cell(cause, verdict))),
    ),
  );
}

export function showTwoPoint(comparison) {
  const row = (verdict, truth) =>
    element(
      "tr",
      {},
      rowHeading(`${verdict}, ${verdict === truth ? "rightly" : `but truly ${truth}`}`),
      numberCell(count(comparison.by_loss[`${truth}_called_${verdict}`])),
      numberCell(count(comparison.by_fast_retransmit[`${truth}_called_${verdict}`])),
    );
  find("#two-point").hidden = false;
  find("#two-point table").append(
    headingRow("Veno says", "Losses", "Fast retransmits"),
    row("random", "congestive"),
    row("random", "random"),
    row("congestive", "congestive"),
    row("congestive", "random"),
  );
}
