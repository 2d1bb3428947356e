package org.venotrace.replay;

import java.util.List;
import org.venotrace.cause.Verdict;
import org.venotrace.path.course.PathCourse;
import org.venotrace.path.course.Timeline;

/** All that a capture tells of a flow's path, its two ends and its demand. */
final class InferredPath {
  final PathCourse course;
  final Timeline line;
  final List<Verdict> verdicts;
  final RadioLosses losses;
  final Hosts hosts;
  final Writes bursts;

  InferredPath(Recording recording) {
    course = recording.course();
    line = course.line;
    verdicts = recording.verdicts();
    bursts = new Writes(line, recording.diagnosis().limit());
    losses = RadioLosses.judged(line, verdicts);
    hosts = new Hosts(line, recording.diagnosis().limit());
  }

  double recordedBps() {
    return bursts.totalBytes() * 8 / bursts.duration();
  }
}
