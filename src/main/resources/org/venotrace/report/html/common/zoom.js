import { pointerOn } from "./plot.js";

// For each button: the new middle, in widths of the view, and the new width.
const MOVES = { earlier: [-0.4, 1], later: [0.4, 1], closer: [0, 0.4], wider: [0, 2.5], whole: [0, Infinity] };
const LEAST_SECONDS = 1e-4;
const LEAST_DRAG_PIXELS = 3;
const WHEEL_PIXELS_PER_DOUBLING = 120;
let zoomCount = 0;

/**
 * One view of the time from `start` to `end`, shared by plots. A drag, Ctrl with the wheel and a double click move it.
 * `onChange(view)` hears of each new view.
 */
export function sharedZoom(start, end, onChange = () => {}) {
  const whole = Math.max(end - start, LEAST_SECONDS);
  const plots = new Map();

  function apply(plot) {
    const dataIn = plots.get(plot);
    plot.setSelect({ width: 0, height: 0 }, false);
    if (dataIn) plot.setData(dataIn(zoom.view), false);
    plot.setScale("x", { ...zoom.view });
  }

  function wheel(plot, event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const time = plot.posToVal(pointerOn(plot, event).x, "x");
    const factor = 2 ** (event.deltaY / WHEEL_PIXELS_PER_DOUBLING);
    zoom.show(time - (time - zoom.view.min) * factor, time + (zoom.view.max - time) * factor);
  }

  const zoom = {
    view: { min: start, max: start + whole },
    cursor: {
      sync: { key: `zoom ${zoomCount++}` },
      drag: { setScale: false },
      bind: { dblclick: () => () => zoom.move("whole") },
    },
    add(plot, dataIn) {
      plots.set(plot, dataIn);
      plot.over.addEventListener("wheel", (event) => wheel(plot, event), { passive: false });
      apply(plot);
    },
    holds: (time) => time >= zoom.view.min && time <= zoom.view.max,
    show: (from, to) => zoom.centre((from + to) / 2, to - from),
    centre(time, seconds = zoom.view.max - zoom.view.min) {
      const width = Math.max(LEAST_SECONDS, Math.min(seconds, whole));
      const min = Math.max(start, Math.min(time - width / 2, start + whole - width));
      zoom.view = { min, max: min + width };
      [...plots.keys()].forEach(apply);
      onChange(zoom.view);
    },
    /** By one of MOVES. It closes in on `target`, if that time is in view. */
    move(name, target) {
      const [shift, factor] = MOVES[name];
      const width = zoom.view.max - zoom.view.min;
      zoom.centre(factor < 1 && zoom.holds(target) ? target : zoom.view.min + width * (0.5 + shift), width * factor);
    },
    toSelection(plot) {
      const { left, width } = plot.select;
      if (width >= LEAST_DRAG_PIXELS) zoom.show(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
    },
  };
  onChange(zoom.view);
  return zoom;
}
