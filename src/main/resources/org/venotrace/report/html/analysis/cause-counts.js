import { CAUSES, causeLabel, causesIn } from "../common/causes.js";
import { element, find, headingRow, numberCell, rowHeading } from "../common/dom.js";
import { count, percent } from "../common/format.js";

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
  const key = element("div.key", {}, element("span.quiet", {}, `${count(losses)} lost:`), ...keys);
  if (losses > 0) find("#shares").append(element("div.shares", {}, ...parts), key);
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
