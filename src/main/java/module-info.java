/**
 * Says why TCP packets were lost, where a transfer's time went, and what another congestion control
 * would have achieved. Start at {@link org.venotrace.Venotrace}.
 */
// What only the command line needs is not required here: it runs from the class path.
module org.venotrace {
  requires com.fasterxml.jackson.core;
  requires com.github.luben.zstd_jni;
  requires com.samskivert.jmustache;
  requires org.apache.commons.compress;
  requires org.apache.commons.csv;
  requires org.tukaani.xz;
  requires transitive org.jspecify;
  requires static java.desktop;

  exports org.venotrace;
  exports org.venotrace.sender;

  uses org.venotrace.sender.SenderProvider;
}
