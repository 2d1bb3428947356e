package org.venotrace.analysis.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.capture.Captures;
import org.venotrace.cause.twopoint.SecondPoint;
import org.venotrace.packet.ReadOptions;

/**
 * Sorts files by the place where they were taken. Files that hold the same packets at other times
 * are views from different places. All others are parts of one capture.
 */
public final class ViewFinder {
  /** From so many files on, names that differ only in their numbers mean a rotated capture. */
  private static final int LEAST_SERIES = 3;

  private final List<SharedPackets> overlaps;
  private final List<List<FileSketch>> places = new ArrayList<>();

  private ViewFinder(OverlapSearch search) {
    overlaps = search.overlaps;
    for (FileSketch file :
        search.files.stream().sorted(Comparator.comparing(sketch -> sketch.name)).toList()) {
      placeOf(file).add(file);
    }
  }

  /**
   * The view to report on comes first: the wired one that is nearest to the senders of most data.
   * The order in which the files are named does not matter.
   *
   * @param captures must be readable several times if there are several files
   */
  public static List<View> find(Captures captures, ReadOptions options) {
    List<String> names = captures.names();
    List<View> one = List.of(new View(captures, false, 0, 0, Map.of()));
    if (names.size() < 2) {
      return one;
    }
    boolean series =
        names.size() >= LEAST_SERIES
            && names.stream().map(ViewFinder::pattern).distinct().count() == 1;
    OverlapSearch search = new OverlapSearch(captures.eachBySize(), options, series);
    return search.overlaps.isEmpty() ? one : new ViewFinder(search).views();
  }

  private static String pattern(String name) {
    return name.replaceAll("\\d", "");
  }

  /** Among the places with such names that it shares no packet with, the one named most like it. */
  private List<FileSketch> placeOf(FileSketch file) {
    List<FileSketch> best = null;
    for (List<FileSketch> place : places) {
      if (pattern(place.get(0).name).equals(pattern(file.name))
          && between(place, List.of(file)).isEmpty()
          && (best == null || likeness(place, file) > likeness(best, file))) {
        best = place;
      }
    }
    if (best == null) {
      best = new ArrayList<>();
      places.add(best);
    }
    return best;
  }

  private static int likeness(List<FileSketch> place, FileSketch file) {
    return Arrays.mismatch(place.get(0).name.toCharArray(), file.name.toCharArray());
  }

  private List<SharedPackets> between(List<FileSketch> some, List<FileSketch> others) {
    return overlaps.stream()
        .filter(
            shared ->
                (some.contains(shared.one) && others.contains(shared.other))
                    || (some.contains(shared.other) && others.contains(shared.one)))
        .toList();
  }

  private List<View> views() {
    List<List<FileSketch>> ranked = new ArrayList<>();
    List<FileSketch> unrelated = new ArrayList<>();
    IdentityHashMap<List<FileSketch>, Long> leads = new IdentityHashMap<>();
    for (List<FileSketch> place : places) {
      if (places.stream().allMatch(other -> between(place, other).isEmpty())) {
        unrelated.addAll(place);
      } else {
        ranked.add(place);
        leads.put(place, lead(place));
      }
    }
    ranked.sort(
        Comparator.comparing(ViewFinder::isAir)
            .thenComparing(leads::get, Comparator.reverseOrder()));
    List<FileSketch> first = ranked.get(0);
    first.addAll(unrelated);
    List<View> views = new ArrayList<>();
    for (List<FileSketch> place : ranked) {
      views.add(view(place, ranked, views));
    }
    return views;
  }

  /** How many more places lie downstream of it than upstream. */
  private long lead(List<FileSketch> place) {
    long lead = 0;
    for (List<FileSketch> other : places) {
      lead +=
          Long.signum(
              between(place, other).stream()
                  .mapToLong(
                      shared -> place.contains(shared.one) ? shared.order() : -shared.order())
                  .sum());
    }
    return lead;
  }

  private View view(List<FileSketch> place, List<List<FileSketch>> ranked, List<View> earlier) {
    Map<Long, SecondPoint.Alias> aliases = new HashMap<>();
    long ahead = 0;
    // Backwards, so that the first view has the last word.
    for (int i = earlier.size() - 1; i >= 0; i--) {
      for (SharedPackets shared : between(ranked.get(i), place)) {
        boolean isOther = place.contains(shared.other);
        shared.addAliases(isOther ? shared.other : shared.one, aliases);
        ahead = earlier.get(i).clockAhead() + (isOther ? shared.offset() : -shared.offset());
      }
    }
    return new View(
        Captures.joined(place.stream().map(sketch -> sketch.file).toList()),
        isAir(place),
        ahead,
        place.stream()
            .mapToLong(sketch -> sketch.start)
            .filter(start -> start != 0)
            .min()
            .orElse(0),
        aliases);
  }

  private static boolean isAir(List<FileSketch> place) {
    return place.stream().anyMatch(sketch -> sketch.air);
  }
}
