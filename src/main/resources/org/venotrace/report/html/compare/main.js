import { budgetBar, budgetKey, totalOf } from "../common/budget.js";
import { capitalized, element, find } from "../common/dom.js";
import { duration, endpoint } from "../common/format.js";
import { refresh } from "../common/plot.js";
import { followThemeAndWidth } from "../common/theme.js";
import { showOverlays } from "./overlays.js";

const data = JSON.parse(find("#data").textContent);
const sides = [
  { ...data.before, label: "before", colour: "sender-3" },
  { ...data.after, label: "after", colour: "sender-1" },
];

/** The two bars share one scale of time. */
function budgetOf(side) {
  const link = element("a", { href: `${side.label}/report.html` }, side.name);
  link.style.color = "var(--accent)";
  const ends = `${endpoint(side.src_ip, side.src_port)} → ${endpoint(side.dst_ip, side.dst_port)}`;
  const title = element("strong", {}, `${capitalized(side.label)}: ${duration(totalOf(side.budget))}`);
  const heading = element("p", {}, title, " in ", link, element("small", {}, ` flow ${side.flow}, ${ends}`));
  const bar = budgetBar(side.budget, data.reasons);
  const longest = Math.max(...sides.map(({ budget }) => totalOf(budget)));
  bar.style.width = `${Math.max(1, (100 * totalOf(side.budget)) / longest)}%`;
  bar.style.marginTop = "0";
  return [heading, bar, budgetKey(side.budget, data.reasons)];
}

let overlays = [];
followThemeAndWidth(() => overlays.forEach(refresh));
find("#budgets").replaceChildren(...sides.flatMap(budgetOf));
overlays = showOverlays(sides);
