package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.fixed;

import java.util.Locale;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.ScenarioRun;
import org.venotrace.experiment.Trial;
import org.venotrace.experiment.Values;

/** Ho and Chen's experiments with twenty flows, sections 4.2 and 4.3. */
final class SnugSharing {
  private static final Values PATH =
      SnugPaper.COMMON.with(Knobs.MBPS, 20).with(Knobs.DURATION, 100);
  private static final String[] NAMES = {"Vegas", "Snug-Vegas", "Reno", "Snug-Reno"};

  private static final double[] LOSSES = {0, 0.1, 0.5, 1, 5, 10};
  private static final double[][] TABLE_2 = {
    {0.98, 0.98, 0.99, 0.99},
    {0.99, 0.99, 0.99, 0.99},
    {0.99, 1, 0.99, 1},
    {1, 1, 0.99, 0.99},
    {0.99, 0.99, 0.99, 0.99},
    {0.97, 0.98, 0.97, 0.98}
  };
  private static final double[][] TABLE_3 = {
    {999.33, 999.33, 951.58, 951.58},
    {998.20, 998.75, 950.85, 950.90},
    {994.14, 996.46, 946.71, 949.23},
    {988.72, 992.34, 942.32, 945.14},
    {767.92, 801.22, 354.67, 403.64},
    {192.49, 251.13, 123.02, 143.72}
  };

  private static final int[] PARENTS = {3, 5, 10, 15, 17};
  private static final double[][] TABLES_4_AND_5 = {
    {996.60, 999.23, 950.25, 951.78},
    {996.99, 998.81, 950.71, 951.67},
    {997.27, 999.42, 949.97, 950.94},
    {997.93, 998.91, 949.31, 951.77},
    {996.58, 999.54, 950.32, 951.80}
  };

  private SnugSharing() {}

  private static String flows(int sender, int count) {
    return NAMES[sender].toLowerCase(Locale.ROOT) + ":" + count;
  }

  static Experiment amongEquals(Lab lab) {
    Experiment result =
        new Experiment("Tables 2 and 3: twenty equal flows")
            .settings(
                "20 Mbit/s, 44 ms, 10 Mbit/s access links, 1000-byte packets.",
                "the buffer of 16 from its first network; runs of 100 s. Our goodput is payload,"
                    + " so a full link gives 962 kbit/s to each flow; ns-2's Vegas sends no"
                    + " headers, and reaches 1000. The column for 1 s has the shortest timeout of"
                    + " RFC 6298; the verdicts do not use it.")
            .example("snug-reno:20", SnugPaper.withLoss(PATH, 5))
            .columns(
                "Goodput of a flow in kbit/s, and Jain's index:",
                "Loss",
                "Sender",
                "Paper",
                "Ours",
                "Timeouts of 1 s or more",
                "Index, paper",
                "Index, ours");
    Plot goodputs =
        result.add(new Plot("snug-table-3", "Goodput of each of 20 flows", "Loss, %", "kbit/s"));
    Plot indices =
        result.add(
            new Plot("snug-table-2", "Fairness of 20 flows", "Loss, %", "Jain's index").from(0.9));
    Range fairness = new Range();
    Range lightLoss = new Range();
    Range heavyLoss = new Range();
    double[] ours = new double[NAMES.length];
    for (int i = 0; i < LOSSES.length; i++) {
      Values path = SnugPaper.withLoss(PATH, LOSSES[i]);
      for (int sender = 0; sender < NAMES.length; sender++) {
        Trial trial = lab.trial(flows(sender, 20), path);
        ours[sender] = trial.goodput(0) / 1000;
        double index = trial.mean(ScenarioRun::fairness);
        boolean heavy = LOSSES[i] > 1;
        result.row(
            Lab.label(LOSSES[i]),
            NAMES[sender],
            fixed(TABLE_3[i][sender], 0),
            fixed(ours[sender], 0),
            heavy ? fixed(lab.kbps(flows(sender, 20), path.with(Knobs.MIN_RTO, 1000)), 0) : "",
            fixed(TABLE_2[i][sender], 2),
            fixed(index, 2));
        goodputs.ours(NAMES[sender], LOSSES[i], ours[sender]);
        goodputs.paper(NAMES[sender], LOSSES[i], TABLE_3[i][sender]);
        indices.ours(NAMES[sender], LOSSES[i], index);
        indices.paper(NAMES[sender], LOSSES[i], TABLE_2[i][sender]);
        fairness.add(index / TABLE_2[i][sender] - 1);
        (heavy ? heavyLoss : lightLoss).add(ours[sender] / TABLE_3[i][sender] - 1);
      }
    }
    double[] last = TABLE_3[LOSSES.length - 1];
    return result
        .remark(
            "**Likely reason** for the rows of heavy loss: a longer timeout. With 1 s, tried in its"
                + " own column, our Reno has the paper's goodput. We keep 200 ms, since the paper"
                + " states none and a setting is not to be fitted to a result.")
        .add(Claim.table("Table 2, fairness", fairness))
        .add(Claim.table("Table 3, goodput up to 1% loss", lightLoss))
        .add(Claim.table("Table 3, goodput at 5% and 10% loss", heavyLoss))
        .add(
            Claim.gain(
                "Snug-Vegas over Vegas at 10% loss", last[1] / last[0] - 1, ours[1] / ours[0] - 1))
        .add(
            Claim.gain(
                "Snug-Reno over Reno at 10% loss", last[3] / last[2] - 1, ours[3] / ours[2] - 1));
  }

  static Experiment besideTheParent(Lab lab) {
    Values path = SnugPaper.withLoss(PATH, 0.1);
    Experiment result =
        new Experiment("Tables 4 and 5: Snug beside its parent")
            .settings("as Table 3, with 0.1% loss and mixed flows.", "as Table 3.")
            .example("reno:10,snug-reno:10", path)
            .columns(
                "Mean goodput of a flow in kbit/s, as paper / ours:",
                "Flows without Snug",
                NAMES[0],
                NAMES[1],
                NAMES[2],
                NAMES[3]);
    Plot plot =
        result.add(
            new Plot(
                "snug-tables-4-5", "Goodput in a mix of 20 flows", "Flows without Snug", "kbit/s"));
    Range[] leads = {new Range(), new Range()};
    for (int i = 0; i < PARENTS.length; i++) {
      String[] cells = {"" + PARENTS[i], "", "", "", ""};
      for (int parent = 0; parent < NAMES.length; parent += 2) {
        Trial trial =
            lab.trial(flows(parent, PARENTS[i]) + "," + flows(parent + 1, 20 - PARENTS[i]), path);
        leads[parent / 2].add(trial.goodput(1) / trial.goodput(0) - 1);
        for (int sender = parent; sender < parent + 2; sender++) {
          double ours = trial.goodput(sender - parent) / 1000;
          cells[sender + 1] = fixed(TABLES_4_AND_5[i][sender], 0) + " / " + fixed(ours, 0);
          plot.ours(NAMES[sender], PARENTS[i], ours);
          plot.paper(NAMES[sender], PARENTS[i], TABLES_4_AND_5[i][sender]);
        }
      }
      result.row(cells);
    }
    for (int pair = 0; pair < leads.length; pair++) {
      result.add(
          Claim.that(
              NAMES[2 * pair + 1]
                  + " gets about what the "
                  + NAMES[2 * pair]
                  + " beside it gets (within 10%)",
              "+0.1% to +0.3%",
              leads[pair].changes(),
              leads[pair].isWithin(0.1)));
    }
    return result;
  }
}
