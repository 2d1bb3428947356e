package org.venotrace.analysis.job.batch;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.venotrace.capture.CaptureException;
import org.venotrace.capture.CaptureFiles;
import org.venotrace.capture.CaptureNames;
import org.venotrace.capture.Captures;

/** Finds the captures among files and folders, and gives each a folder for its results. */
final class CaptureSearch extends SimpleFileVisitor<Path> {
  /** A capture, and its results' folder as a relative path with forward slashes. */
  record Found(Path capture, String folder) {}

  private final Path output;
  private final Map<Path, Path> byIdentity = new LinkedHashMap<>();
  private final List<Path> roots;
  private long passedOver;

  CaptureSearch(List<Path> roots, Path output) throws IOException {
    this.roots = roots;
    this.output = identity(output);
    for (Path root : roots) {
      if (Files.isDirectory(root)) {
        Files.walkFileTree(root, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, this);
      } else {
        add(root);
      }
    }
  }

  /** In the order of their paths. Their folders mirror the tree that they were found in. */
  List<Found> captures() {
    Path base = commonFolder();
    Set<String> taken = new HashSet<>(Set.of("index.csv", "index.html", BatchRecords.FOLDER));
    List<Found> found = new ArrayList<>();
    for (Path capture : byIdentity.values().stream().sorted().toList()) {
      Path whole = absolute(capture);
      StringBuilder folders = new StringBuilder();
      for (int i = base.getNameCount(); i < whole.getNameCount() - 1; i++) {
        folders.append(whole.getName(i)).append('/');
      }
      String plain = folders + CaptureNames.stem(String.valueOf(whole.getFileName()));
      String folder = plain;
      // Some file systems do not tell upper from lower case.
      for (int twin = 2; !taken.add(folder.toLowerCase(Locale.ROOT)); twin++) {
        folder = plain + "-" + twin;
      }
      found.add(new Found(capture, folder));
    }
    return found;
  }

  /** Files in the folders that are hidden or are no captures. */
  long passedOver() {
    return passedOver;
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    boolean unwanted = isHidden(folder) || identity(folder).equals(output);
    return unwanted && !roots.contains(folder)
        ? FileVisitResult.SKIP_SUBTREE
        : FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    // A pipe would never end. A link that leads nowhere is reported if it is named like a capture.
    if (!attributes.isOther() && !isHidden(file) && isCapture(file)) {
      add(file);
    } else {
      passedOver++;
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException failure) {
    if (!(failure instanceof FileSystemLoopException) && !isHidden(file)) {
      add(file);
    }
    return FileVisitResult.CONTINUE;
  }

  private void add(Path capture) {
    byIdentity.merge(identity(capture), capture, (a, b) -> a.compareTo(b) <= 0 ? a : b);
  }

  /** By its name, so that a broken one is reported, or else by its content. */
  private static boolean isCapture(Path file) {
    if (CaptureNames.isUsual(String.valueOf(file.getFileName()))) {
      return true;
    }
    try {
      new CaptureFiles(Captures.of(List.of(file)), null).close();
      return true;
    } catch (CaptureException somethingElse) {
      return false;
    }
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  private Path commonFolder() {
    Path common = null;
    for (Path root : roots) {
      Path folder = Files.isDirectory(root) ? absolute(root) : absolute(root.resolve(".."));
      common = common == null ? folder : common;
      while (!folder.startsWith(common) && common.getParent() != null) {
        common = common.getParent();
      }
    }
    return Objects.requireNonNull(common);
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  private static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notThere) {
      return absolute(path);
    }
  }
}
