import { CAUSES, causeLabel } from "../common/causes.js";
import { button, definitions, element, find } from "../common/dom.js";
import { brief, count, percent } from "../common/format.js";

const DETECTIONS = {
  dupack: "duplicate ACKs",
  sack: "selective ACKs",
  timeout: "the sender's timeout",
  probe: "a tail loss probe",
  hole: "a hole in the data",
};

const SIDES = {
  upstream: "before the capture point",
  downstream: "after the capture point",
  host: "inside the receiving host",
};

/**
 * The panel beside the plots, with one loss's evidence. `choose(loss)` steps to another, and `zoomIn()` takes the
 * plots to this one. Returns the place for its close-up.
 */
export function showLoss(report, flow, loss, { choose, zoomIn }) {
  const index = flow.marks.indexOf(loss);
  const step = (label, offset) => {
    const control = button(label, () => {
      choose(flow.marks.at((index + offset) % flow.marks.length));
      find(`#loss-${label.toLowerCase()}`).focus({ preventScroll: true });
    });
    return Object.assign(control, { id: `loss-${label.toLowerCase()}` });
  };
  const filter = element("code", { id: "loss-filter" }, wiresharkFilter(flow, loss));
  const copy = button("Copy the filter", () => copyText(filter, copy));
  const facts = [
    ["Evidence", loss.evidence],
    ["Confidence", loss.confidence ? percent(Math.min(0.99, loss.confidence)) : "none given"],
    ["Veno's rule", venoVerdict(loss, report.beta)],
    ["When", `${loss.time_s.toFixed(3)} s, frame ${loss.frame}${report.oneFile ? "" : " of the merged files"}`],
    ["Bytes", `${loss.seq} to ${loss.seq + loss.length - 1}`],
    ["Where", SIDES[loss.side]],
    ["Shown by", DETECTIONS[loss.detected_by]],
  ];
  const marked = flow.marks.length < flow.losses ? " marked" : "";
  const closeUp = element("div", { id: "close-up" });
  find("#loss").replaceChildren(
    element(
      "div.bar",
      {},
      element("h3", {}, `Loss ${count(index + 1)} of ${count(flow.marks.length)}${marked}`),
      flow.marks.length > 1 && element("div.buttons", {}, step("Previous", -1), step("Next", 1)),
    ),
    element("p", {}, element("strong", {}, causeLabel(loss.cause)), `: ${CAUSES[loss.cause].gloss}`),
    closeUp,
    Object.assign(button("Zoom the plots to this loss", zoomIn), { id: "loss-zoom" }),
    element("dl", {}, ...definitions(facts)),
    element("p.quiet", {}, "To see it in Wireshark, with its resends and the ACKs that ask for it:"),
    filter,
    copy,
  );
  return closeUp;
}

function venoVerdict(loss, beta) {
  if (loss.backlog === null) return "no verdict, as the backlog is not known";
  return `${loss.veno_cause}, as the backlog of ${brief(loss.backlog)} is ${loss.backlog < beta ? "below" : "not below"} β = ${beta}`;
}

/** Goes by sequence number, which holds in a part of the capture too, and under offloading. */
function wiresharkFilter(flow, loss) {
  const ip = flow.src_ip.includes(":") ? "ipv6" : "ip";
  const seq = loss.seq % 2 ** 32;
  const data = `${ip}.src == ${flow.src_ip} && tcp.srcport == ${flow.src_port} && tcp.dstport == ${flow.dst_port}`;
  const acks = `${ip}.src == ${flow.dst_ip} && tcp.srcport == ${flow.dst_port} && tcp.dstport == ${flow.src_port}`;
  return `(${data} && ${ip}.dst == ${flow.dst_ip} && tcp.seq <= ${seq} && tcp.nxtseq > ${seq}) || (${acks} && tcp.ack == ${seq})`;
}

async function copyText(node, control) {
  getSelection().selectAllChildren(node);
  try {
    await navigator.clipboard.writeText(node.textContent);
    control.textContent = "Copied";
  } catch {
    control.textContent = "Selected: press Ctrl+C";
  }
}
