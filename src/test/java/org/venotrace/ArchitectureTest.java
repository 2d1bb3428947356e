package org.venotrace;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the order of packages that docs/architecture.md gives. */
class ArchitectureTest {
  private static final String ROOT = "org.venotrace";
  private static final List<String> ORDER =
      List.of(
          ".capture",
          ".packet",
          ".flow",
          ".path",
          ".cause",
          ".diagnosis",
          ".sender",
          ".sim",
          ".replay",
          ".model",
          ".analysis",
          ".report",
          ".experiment",
          "",
          ".cli");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Venotrace.class.getProtectionDomain().getCodeSource().getLocation());

  private static String pattern(String layer) {
    return layer.isEmpty() ? ROOT : ROOT + layer + "..";
  }

  private static void forbid(String layer, List<String> others) {
    noClasses()
        .that()
        .resideInAPackage(pattern(layer))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            others.stream()
                .filter(other -> !other.equals(layer))
                .map(ArchitectureTest::pattern)
                .toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void everyPackageHasItsPlace() {
    Set<String> layers =
        CLASSES.stream()
            .map(JavaClass::getPackageName)
            .map(name -> name.substring(ROOT.length()).replaceAll("(?<=\\w)\\..*", ""))
            .collect(Collectors.toSet());
    assertEquals(Set.copyOf(ORDER), layers);
  }

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    for (int i = 0; i + 1 < ORDER.size(); i++) {
      forbid(ORDER.get(i), ORDER.subList(i + 1, ORDER.size()));
    }
  }

  @Test
  void aClassNameIsUsedOnce() {
    Map<String, Long> uses =
        CLASSES.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"))
            .collect(Collectors.groupingBy(JavaClass::getSimpleName, Collectors.counting()));
    uses.values().removeIf(count -> count == 1);
    assertEquals(Map.of(), uses);
  }

  @Test
  void sendersAndEquationsStandAlone() {
    forbid(".sender", ORDER);
    forbid(".model", ORDER);
  }

  @Test
  void onlyTheCapturePackageNeedsLibpcap() {
    noClasses()
        .that()
        .resideOutsideOfPackage(pattern(".capture"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.pcap4j..")
        .check(CLASSES);
  }
}
