package dev.cutoff.benchmarks;

import static java.util.stream.Collectors.joining;

import com.google.common.io.MoreFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Whole searches under a time limit, beside the release. */
final class SearchSuites {
  private static final Path OUT = Markets.WORK.resolve("outcome");
  private static final Path HERE = Path.of(".");
  private static final Pattern FIGURE = Pattern.compile("\"(placed|bound)\"\\s*:\\s*(\\d+)");

  private SearchSuites() {}

  /** The work around a search is that of one with no time at all. */
  static void timedOut() throws Exception {
    for (String name :
        List.of("alltied-30000-1", "alltied-100000-1", "ties-100000-1", "teams-100000-1")) {
      double around = seconds(HERE, name, 0);
      double whole = seconds(HERE, name, 3);
      Figures.row(
          "`solve --goal best --time-limit 3`, " + name,
          Figures.time(whole),
          Figures.time(around)
              + " with no time to search"
              + (name.equals("alltied-30000-1")
                  ? "; the release: " + Figures.time(seconds(Release.home(), name, 3))
                  : ""));
    }
  }

  private static double seconds(Path checkout, String market, int limit) throws Exception {
    Path folder = Markets.folder(market);
    return Figures.seconds(() -> best(checkout, folder, limit));
  }

  /** Real data is not shipped: put a market into {@code markets/scores}, as grids of scores. */
  static void heavyTies() throws Exception {
    Path real = Markets.WORK.resolve("markets").resolve("scores");
    for (int seed = 0; seed < 5; seed++) {
      Object[] flags =
          Files.exists(real)
              ? new Object[] {"--seed", seed, "--cells", "scores"}
              : new Object[] {"--seed", seed};
      Path market = Files.exists(real) ? real : Markets.folder("centres-900-1");
      Figures.row(
          "`solve --goal best --time-limit 10`, " + market.getFileName() + ", seed " + seed,
          best(HERE, market, 10, flags),
          "the release: " + best(Release.home(), market, 10, flags));
    }
  }

  private static String best(Path checkout, Path market, int limit, Object... flags)
      throws Exception {
    if (Files.exists(OUT)) {
      MoreFiles.deleteRecursively(OUT);
    }
    Launched.outputOf(
        checkout,
        Map.of(),
        Stream.concat(
                Stream.of("solve", market, "--goal", "best", "--time-limit", limit, "--out", OUT),
                Stream.of(flags))
            .toArray());
    return FIGURE
        .matcher(Files.readString(OUT.resolve("summary.json")))
        .results()
        .map(found -> found.group(1) + " " + found.group(2))
        .distinct()
        .collect(joining(", "));
  }
}
