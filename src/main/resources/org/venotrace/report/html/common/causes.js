import { element } from "./dom.js";

// Each cause has a shape and a word as well as a colour. The shapes match those in figures.css.
export const CAUSES = {
  congestive: { gloss: "dropped by a queue", corners: 3, turn: -Math.PI / 2, size: 1.3 },
  random: { gloss: "lost whatever the load", corners: 16, turn: 0, size: 1 },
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
