import { showAgreement, showShares, showTwoPoint } from "./causes.js";
import { definitions, element, find } from "./dom.js";
import { showFlows } from "./flows.js";
import { endpoint } from "./format.js";
import { refresh } from "./plot.js";
import { showTimeline } from "./timeline.js";
import { showWhatIf } from "./whatif.js";

const data = JSON.parse(find("#data").textContent);
let openPlots = [];

const ends = (flow) => `${endpoint(flow.src_ip, flow.src_port)} → ${endpoint(flow.dst_ip, flow.dst_port)}`;

function showFlow(number) {
  const flow = data.leaders.find((leader) => leader.flow === number);
  openPlots.forEach((plot) => plot.destroy());
  find("#flow-choice").value = number;
  find("#flow-title").replaceChildren(`Flow ${number} `, element("small", {}, `${ends(flow)}, ${flow.place}`));
  // The answer at the top has already given a lone flow's verdict and advice.
  const lone = data.leaders.length === 1;
  Object.assign(find("#flow-verdict"), { textContent: flow.verdict, hidden: lone });
  find("#remarks").replaceChildren(...definitions(flow.remarks.filter(([label]) => !lone || label !== "Try")));
  document.querySelectorAll(".of-flow").forEach((node) => (node.textContent = lone ? "" : `flow ${number}`));
  showAgreement(flow);
  openPlots = [...showTimeline(data, flow), ...showWhatIf(flow)];
}

function setTheme(theme) {
  document.documentElement.dataset.theme = theme;
  find("#theme").textContent = theme === "dark" ? "Light theme" : "Dark theme";
  openPlots.forEach(refresh);
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const followSystem = () => setTheme(prefersDark.matches ? "dark" : "light");
followSystem();
prefersDark.addEventListener("change", followSystem);
find("#theme").onclick = () => setTheme(document.documentElement.dataset.theme === "dark" ? "light" : "dark");
new ResizeObserver(() => requestAnimationFrame(() => openPlots.forEach(refresh))).observe(find("header"));

if (data.leaders.length > 0) {
  showShares(data.totals);
  if (data.totals.two_point) showTwoPoint(data.totals.two_point);
  showFlows(data, (number) => {
    showFlow(number);
    find("#flow").scrollIntoView();
  });
  const choice = find("#flow-choice");
  choice.append(...data.leaders.map((flow) => new Option(`Flow ${flow.flow}: ${ends(flow)}`, flow.flow)));
  choice.hidden = data.leaders.length === 1;
  choice.onchange = () => showFlow(Number(choice.value));
  showFlow(data.leaders[0].flow);
}
