package org.venotrace.cause;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.published.CenRules;
import org.venotrace.cause.published.Classifier;
import org.venotrace.cause.twopoint.Crosscheck;
import org.venotrace.cause.twopoint.SecondPoint;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.SenderView;
import org.venotrace.flow.Trace;
import org.venotrace.flow.Vantage;
import org.venotrace.path.PathFit;
import org.venotrace.path.Phrase;
import org.venotrace.path.timing.Leg;

/** Judges one flow, stretch by stretch, and keeps the little that carries over between them. */
final class FlowJudge {
  private final CauseOptions options;
  private final @Nullable CenRules cen;
  private final List<Crosscheck> crosschecks = new ArrayList<>(0);
  private final BlackHoles blackHoles = new BlackHoles();
  private final VerdictCounter counter = new VerdictCounter();

  FlowJudge(CauseOptions options, List<SecondPoint> views, Flow flow) {
    this.options = options;
    Classifier classifier = options.classifier();
    cen =
        classifier == Classifier.EVIDENCE || classifier == Classifier.VENO
            ? null
            : new CenRules(classifier);
    views.forEach(view -> follow(view, flow, false));
    SecondPoint beforeRadio = options.beforeRadio();
    if (beforeRadio != null) {
      follow(beforeRadio, flow, true);
    }
  }

  private void follow(SecondPoint point, Flow flow, boolean beforeRadio) {
    Crosscheck crosscheck = Crosscheck.of(point, flow, beforeRadio);
    if (crosscheck != null) {
      crosschecks.add(crosscheck);
    }
  }

  Verdicts judge(Flow flow, Trace trace, PathFit fit) {
    List<Loss> losses = trace.losses();
    Judgements byEvidence = Judgements.of(fit.losses());
    hearWitnesses(flow, trace, fit, byEvidence);
    crosschecks.forEach(crosscheck -> crosscheck.revise(flow, trace, byEvidence));
    Judgements chosen =
        options.classifier() == Classifier.EVIDENCE ? byEvidence : new Judgements(losses.size());
    if (cen != null) {
      cen.judge(flow, trace, chosen);
    }
    return counter.verdicts(
        verdicts(losses, chosen, byEvidence.faults),
        blackHoles.payloadLimit(),
        crosschecks.isEmpty() ? null : crosschecks.get(crosschecks.size() - 1).comparison());
  }

  /** What was seen of the lost packets themselves outweighs what their neighbours suggest. */
  private void hearWitnesses(Flow flow, Trace trace, PathFit fit, Judgements judgements) {
    if (trace.losses().isEmpty()) {
      return;
    }
    if (!fit.model().radio()) {
      BurstPeaks.revise(flow, trace, judgements);
      DeadPaths.revise(trace, judgements);
    }
    if (flow.counts().timeouts() + flow.counts().probes() > 0
        && trace.losses().stream().anyMatch(loss -> !Leg.isUpstream(flow, trace, loss.row()))) {
      blackHoles.revise(trace, judgements);
    }
    blackHoles.reviseShrunk(flow, trace, judgements);
    VanishingFrames.revise(trace, judgements);
    ReceiverDiscards.revise(trace, judgements);
    // With --vantage air, a wired capture gives no frames to go by.
    if (flow.vantage() == Vantage.AIR && flow.air().frames() > 0) {
      new AirEvidence(flow, trace, fit.forth(), judgements).revise();
    }
  }

  private List<Verdict> verdicts(List<Loss> losses, Judgements chosen, Fault[] faults) {
    List<Verdict> verdicts = new ArrayList<>(losses.size());
    for (int i = 0; i < losses.size(); i++) {
      Verdict verdict = verdict(losses.get(i), chosen, i, faults[i]);
      verdicts.add(verdict);
      boolean beginsEpisode = counter.add(verdict);
      for (Crosscheck crosscheck : crosschecks) {
        crosscheck.count(i, verdict, beginsEpisode);
      }
    }
    return verdicts;
  }

  private Verdict verdict(Loss loss, Judgements chosen, int index, Fault fault) {
    SenderView sender = loss.sender();
    double backlog = sender == null ? Double.NaN : options.venoForm().backlog(sender);
    Cause veno = backlog < options.beta() ? Cause.RANDOM : Cause.CONGESTIVE;
    if (Double.isNaN(backlog)) {
      veno = Cause.UNKNOWN;
    }
    if (options.classifier() == Classifier.VENO && veno != Cause.UNKNOWN) {
      Phrase words = new Phrase().add("Veno: a backlog of ").figure(backlog);
      words.add(veno == Cause.RANDOM ? " packets is below beta" : " packets is not below beta");
      chosen.set(index, veno, Double.NaN, words.toString());
    }
    return new Verdict(
        loss,
        backlog,
        veno,
        chosen.causes[index],
        chosen.confidences[index],
        chosen.evidence[index],
        fault);
  }
}
