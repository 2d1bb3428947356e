package org.venotrace.report;

import java.util.Objects;

/** Which release of venotrace this is. */
public final class Release {
  private Release() {}

  /** As the jar's manifest gives it or, on the module path, its module. */
  public static String version() {
    Module module = Release.class.getModule();
    String version =
        module.isNamed()
            ? module.getDescriptor().rawVersion().orElse(null)
            : Release.class.getPackage().getImplementationVersion();
    return Objects.requireNonNullElse(version, "unreleased");
  }
}
