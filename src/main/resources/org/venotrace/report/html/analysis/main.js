import { budgetBar, budgetKey } from "../common/budget.js";
import { definitions, element, find } from "../common/dom.js";
import { endpoint } from "../common/format.js";
import { records } from "../common/packed.js";
import { refresh } from "../common/plot.js";
import { followThemeAndWidth } from "../common/theme.js";
import { showAgreement, showShares, showTwoPoint } from "./cause-counts.js";
import { showEvents } from "./events.js";
import { showFigures, showFlows } from "./flows.js";
import { showTimeline } from "./timeline.js";
import { showWhatIf } from "./whatif.js";
import { showWifi } from "./wifi.js";

const data = JSON.parse(find("#data").textContent);
data.leaders.forEach((flow) => (flow.marks = records(flow.marks)));
data.events = records(data.events);
let flowPlots = () => [];

const endsOf = (flow) => `${endpoint(flow.src_ip, flow.src_port)} → ${endpoint(flow.dst_ip, flow.dst_port)}`;

function showBudget(selector, { budget }, hidden) {
  find(selector).hidden = hidden || budget.length === 0;
  find(selector).replaceChildren(budgetBar(budget, data.reasons), budgetKey(budget, data.reasons));
}

function showFlow(number) {
  const flow = data.leaders.find((leader) => leader.flow === number);
  flowPlots().forEach((plot) => plot.destroy());
  find("#flow-choice").value = number;
  find("#flow-title").replaceChildren(`Flow ${number} `, element("small", {}, `${endsOf(flow)}, ${flow.place}`));
  // The answer at the top has already given a lone flow's verdict and advice.
  const lone = data.leaders.length === 1;
  Object.assign(find("#flow-verdict"), { textContent: flow.verdict, hidden: lone });
  const remarks = flow.remarks.filter(([label]) => label !== "Time" && !(lone && label === "Try"));
  find("#remarks").replaceChildren(...definitions(remarks));
  document.querySelectorAll(".of-flow").forEach((node) => (node.textContent = lone ? "" : `flow ${number}`));
  showBudget("#flow-budget", flow, lone && data.told === number);
  showFigures(flow, data.flows);
  showAgreement(flow);
  const timeline = showTimeline(data, flow);
  const windows = showWhatIf(flow);
  flowPlots = () => [...timeline.plots(), ...windows];
  return timeline;
}

showEvents(data, (event) => {
  showFlow(event.flow).zoomTo(event);
  find("#flow").scrollIntoView();
});
const wifiPlots = data.wifi ? showWifi(data.wifi) : () => [];
followThemeAndWidth(() => [...flowPlots(), ...wifiPlots()].forEach(refresh));

if (data.leaders.length > 0) {
  // The flow that the answer opens with. It may open with something else, such as a connection that failed.
  const told = data.flows.find(({ flow }) => flow === data.told);
  if (told) showBudget("#answer-budget", told, false);
  if (told && data.flows.length > 1) {
    find("#answer-budget .key").prepend(element("span.quiet", {}, `Flow ${told.flow}:`));
  }
  showShares(data.totals);
  if (data.totals.two_point) showTwoPoint(data.totals.two_point);
  find("#flows").hidden = data.flows.length === 1;
  showFlows(data, (number) => {
    showFlow(number);
    find("#flow").scrollIntoView();
  });
  const choice = find("#flow-choice");
  choice.append(...data.leaders.map((flow) => new Option(`Flow ${flow.flow}: ${endsOf(flow)}`, flow.flow)));
  choice.hidden = data.leaders.length === 1;
  choice.onchange = () => showFlow(Number(choice.value));
  showFlow((data.leaders.find(({ flow }) => flow === data.told) ?? data.leaders[0]).flow);
}
