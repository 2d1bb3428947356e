package org.venotrace.analysis;

import java.util.List;
import org.venotrace.capture.CaptureNames;
import org.venotrace.capture.FileSpan;

/**
 * A capture of the same connections from another place.
 *
 * @param files numbered on from the frames of the captures before it
 * @param clockAhead by how many seconds its clock is ahead of the first capture's
 * @param drift how much faster its clock runs, as a share; NaN if no flow shows it
 * @param ownFlows whether it adds flows that the captures before it lack
 */
public record OtherCapture(
    List<FileSpan> files, boolean air, double clockAhead, double drift, boolean ownFlows) {
  /** Its first file's name, without the folder. */
  public String name() {
    return files.isEmpty() ? "" : CaptureNames.shown(files.get(0).name());
  }
}
