package org.venotrace.experiment;

import org.venotrace.report.terminal.TextTable;
import org.venotrace.sender.Parameter;
import org.venotrace.sender.Senders;

/** The senders on the class path, with their parameters. */
public final class SenderTable {
  private SenderTable() {}

  public static TextTable table() {
    TextTable table = new TextTable("sender", "parameter", ">default", "meaning");
    for (String name : Senders.names()) {
      String label = name;
      for (Parameter parameter : Senders.named(name).parameters()) {
        table.row(label, parameter.name(), Rule.plain(parameter.standard()), parameter.meaning());
        label = "";
      }
      if (!label.isEmpty()) {
        table.row(label);
      }
    }
    return table;
  }
}
