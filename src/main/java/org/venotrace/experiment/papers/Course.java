package org.venotrace.experiment.papers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.venotrace.experiment.Probe;
import org.venotrace.experiment.Scenario;
import org.venotrace.experiment.Testbed;
import org.venotrace.sender.ForwardingSender;
import org.venotrace.sender.Sender;
import org.venotrace.sender.Window;
import org.venotrace.sim.EventLoop;

/**
 * One figure of one flow, read at even steps of time through a run.
 *
 * @param step seconds between two values
 */
record Course(double step, List<Double> values) {
  /** For each flow of the run. A flow that has not started counts as 0. */
  static List<Course> of(
      Scenario scenario, int seed, double step, ToDoubleFunction<Window> figure) {
    Windows windows = new Windows();
    Testbed network = new Testbed(scenario, seed, windows);
    List<Course> courses = new ArrayList<>();
    for (int flow = 0; flow < windows.flows; flow++) {
      courses.add(new Course(step, new ArrayList<>()));
    }
    long nanos = Math.round(step * EventLoop.SECOND);
    for (long time = 0; network.advanceTo(time); time += nanos) {
      for (int flow = 0; flow < courses.size(); flow++) {
        Window window = windows.started.get(flow);
        courses.get(flow).values.add(window == null ? 0 : figure.applyAsDouble(window));
      }
    }
    return courses;
  }

  /** The congestion windows, in segments. */
  static List<Course> ofWindows(Scenario scenario, int seed, double step) {
    return of(scenario, seed, step, Window::segments);
  }

  /** The data sent so far, in kB. */
  static List<Course> ofKilobytes(Scenario scenario, int seed, double step) {
    return of(scenario, seed, step, window -> window.nextToSend() * window.segmentBytes() / 1e3);
  }

  /** How much it grows in a second, over each stretch of so many steps. */
  Course slopes(int steps) {
    List<Double> slopes = new ArrayList<>();
    for (int i = steps; i < values.size(); i += steps) {
      slopes.add((values.get(i) - values.get(i - steps)) / (steps * step));
    }
    return new Course(steps * step, slopes);
  }

  Course secondHalf() {
    return new Course(step, values.subList(values.size() / 2, values.size()));
  }

  double mean() {
    return values.stream().mapToDouble(Double::doubleValue).average().orElse(0);
  }

  /** The standard deviation. */
  double deviation() {
    double mean = mean();
    return Math.sqrt(values.stream().mapToDouble(x -> (x - mean) * (x - mean)).average().orElse(0));
  }

  /** Seconds until it first reaches this level, or all of them. */
  double timeToReach(double level) {
    return step * values.stream().takeWhile(value -> value < level).count();
  }

  void draw(Plot plot, String line) {
    for (int i = 0; i < values.size(); i++) {
      plot.ours(line, i * step, values.get(i));
    }
  }

  /** Gets hold of each flow's window as it starts. */
  private static final class Windows implements Probe {
    final Map<Integer, Window> started = new HashMap<>();
    int flows;

    @Override
    public Sender watch(int flow, Sender sender) {
      flows++;
      return new ForwardingSender(sender) {
        @Override
        public void onStart(Window window, long now) {
          started.put(flow, window);
          super.onStart(window, now);
        }
      };
    }
  }
}
