import { traceShape } from "../common/causes.js";
import { colour } from "../common/dom.js";
import { plotFont, pointerOn } from "../common/plot.js";

const PICK_DISTANCE = 16;
const CROWDED = 150;
const PILE = { pixels: 28, pixelsForEach: 6, leastMarks: 4, mostLabels: 12 };

/** A plot's layer with a mark for each of the `losses`, at its `height(loss)`. A click calls `choose(loss)`. */
export function lossMarks({ losses, height, chosen, choose, countPiles }) {
  let inView = [];

  const nearest = ({ x, y }) => {
    const distance = (mark) => Math.hypot(mark.x - x, mark.y - y);
    return inView.filter((mark) => distance(mark) < PICK_DISTANCE).sort((a, b) => distance(a) - distance(b))[0]?.loss;
  };

  return {
    over(plot, pen) {
      const { min, max } = plot.scales.x;
      inView = losses
        .filter((loss) => loss.time_s >= min && loss.time_s <= max && height(loss) !== null)
        .map((loss) => ({ loss, x: pen.x(loss.time_s), y: Math.max(0, Math.min(pen.height, pen.y(height(loss)))) }));
      drawMarks(pen.ctx, inView, inView.length > CROWDED || pen.width < 400 ? 3.5 : 5);
      if (countPiles) labelPiles(pen.ctx, inView);
      const mark = inView.find(({ loss }) => loss === chosen());
      if (mark) drawChosen(pen.ctx, mark);
    },
    attach(plot) {
      const at = (event) => nearest(pointerOn(plot, event));
      plot.over.addEventListener("mousemove", (event) => plot.over.classList.toggle("on-mark", Boolean(at(event))));
      plot.over.addEventListener("click", (event) => at(event) && choose(at(event)));
    },
  };
}

/** Every outline lies under every mark, or the marks of a pile would hide each other's colour. */
function drawMarks(ctx, marks, radius) {
  const pass = (paint) =>
    marks.forEach((mark) => {
      traceShape(ctx, mark.loss.cause, { ...mark, radius });
      paint(mark.loss.cause);
    });
  Object.assign(ctx, { strokeStyle: colour("card"), lineWidth: 3.5, lineJoin: "round" });
  pass(() => ctx.stroke());
  Object.assign(ctx, { strokeStyle: colour("text"), lineWidth: 1.5 });
  pass(() => ctx.stroke());
  const fills = {};
  pass((cause) => {
    ctx.fillStyle = fills[cause] ??= colour(cause);
    ctx.fill();
  });
}

function drawChosen(ctx, mark) {
  drawMarks(ctx, [mark], 5.5);
  ctx.lineWidth = 1.5;
  ctx.beginPath();
  ctx.arc(mark.x, mark.y, 11, 0, 2 * Math.PI);
  ctx.stroke();
}

/** Marks that hide one another would pass for one loss, so their number is written above them. */
function labelPiles(ctx, marks) {
  const piles = [];
  for (const mark of marks) {
    const pile = piles.at(-1);
    if (pile && mark.x - pile[0].x < PILE.pixels) pile.push(mark);
    else piles.push([mark]);
  }
  const isTight = (pile) => Math.abs(pile.at(-1).y - pile[0].y) < pile.length * PILE.pixelsForEach;
  const high = piles.filter((pile) => pile.length >= PILE.leastMarks && isTight(pile));
  if (high.length > PILE.mostLabels) return;
  Object.assign(ctx, { font: plotFont(11), textAlign: "center", textBaseline: "bottom", fillStyle: colour("text") });
  high.forEach((pile) =>
    ctx.fillText(`×${pile.length}`, pile[0].x, Math.max(12, Math.min(...pile.map((mark) => mark.y)) - 13)),
  );
}
