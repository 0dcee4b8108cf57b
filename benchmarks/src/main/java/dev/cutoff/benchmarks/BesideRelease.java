package dev.cutoff.benchmarks;

import com.google.common.io.MoreFiles;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A whole {@code solve}, in turns with the last release, whose tables it must give. */
final class BesideRelease {

  private static final String START_UP_CACHE = "cli/target/solve.jsa";
  private static final Path STATUS = Path.of("/proc/self/status");
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s+(\\d+) kB");

  private static final Pattern REASON_OF_A_POOL =
      Pattern.compile("((?:[^,]*,){5}budget),\"(?:[^,]+, ){4}[^,]+ and ");

  private BesideRelease() {}

  /** Takes the market's name, the words for it, and any flags that the release lacks. */
  static void solve(String name, String words, Goal goal, int runs, String... newFlags)
      throws Exception {
    Path market = Markets.folder(name).toAbsolutePath();
    Build now =
        new Build(
            Path.of(""), market, goal, Markets.WORK.resolve("outcome-now"), List.of(newFlags));
    Build released =
        new Build(
            Release.home(), market, goal, Markets.WORK.resolve("outcome-released"), List.of());
    // The first run of each saves its start-up cache, which would otherwise be of some other
    // command.
    Files.deleteIfExists(now.home().resolve(START_UP_CACHE));
    Files.deleteIfExists(released.home().resolve(START_UP_CACHE));
    now.seconds();
    released.seconds();
    double[] times = new double[runs];
    double[] releasedTimes = new double[runs];
    // In turns, so that a change in the machine's load falls on both.
    for (int run = 0; run < runs; run++) {
      times[run] = now.seconds();
      releasedTimes[run] = released.seconds();
    }
    int tables = requireSameTables(released.out(), now.out(), newFlags.length == 0);
    Figures.row(
        words,
        Figures.time(median(times)),
        Figures.round(median(times) / median(releasedTimes))
            + " times the release ("
            + Figures.time(median(releasedTimes))
            + "); "
            + Words.count(tables, "table")
            + " compared");
    if (Files.exists(STATUS)) {
      Figures.row(
          "its peak memory",
          now.megabytes() + " MB",
          "the release: " + released.megabytes() + " MB");
    }
  }

  private static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }

  /** Returns how many there are. A table may have gained columns after the released ones. */
  private static int requireSameTables(Path released, Path now, boolean needsAll)
      throws IOException {
    List<Path> tables;
    try (Stream<Path> files = Files.walk(released)) {
      tables =
          files
              .filter(file -> file.toString().endsWith(".csv"))
              .filter(file -> needsAll || Files.exists(now.resolve(released.relativize(file))))
              .toList();
    }
    for (Path table : tables) {
      Path other = now.resolve(released.relativize(table));
      List<String> expected = Files.readAllLines(table);
      List<String> actual = Files.readAllLines(other);
      for (int line = 0; line < Math.max(expected.size(), actual.size()); line++) {
        if (line == Math.min(expected.size(), actual.size())
            || !(actual.get(line) + ",").startsWith(withoutReworded(expected.get(line)) + ",")) {
          throw new IllegalStateException(
              other + " differs from " + table + " in line " + (line + 1));
        }
      }
    }
    return tables.size();
  }

  /**
   * For a pool of more than five, the release's reason lists ids. Today's says who could take a
   * top-up.
   */
  private static String withoutReworded(String releasedRow) {
    Matcher reason = REASON_OF_A_POOL.matcher(releasedRow);
    return reason.lookingAt() ? reason.group(1) : releasedRow;
  }

  /** One checkout's {@code bin/cutoff}, and where it writes. */
  private record Build(Path home, Path market, Goal goal, Path out, List<String> flags) {
    double seconds() throws Exception {
      List<String> command = freshCommand();
      return Figures.seconds(() -> Release.run(Path.of("."), command));
    }

    /** In a run of its own, since watching takes time. The script hands its process to Java. */
    long megabytes() throws IOException, InterruptedException {
      Process process =
          new ProcessBuilder(freshCommand())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      long kilobytes = 0;
      while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
        kilobytes = Math.max(kilobytes, peakKilobytes(process));
      }
      if (process.exitValue() != 0) {
        throw new IllegalStateException("The solve in " + home.toAbsolutePath() + " failed");
      }
      return kilobytes >> 10;
    }

    private List<String> freshCommand() throws IOException {
      if (Files.exists(out)) {
        MoreFiles.deleteRecursively(out);
      }
      return Stream.concat(
              Stream.of(
                  home.resolve("bin/cutoff").toString(),
                  "solve",
                  market.toString(),
                  "--goal",
                  Words.lower(goal),
                  "--out",
                  out.toString()),
              flags.stream())
          .toList();
    }

    private static long peakKilobytes(Process process) {
      try {
        Matcher peak =
            PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
        return peak.find() ? Long.parseLong(peak.group(1)) : 0;
      } catch (IOException justEnded) {
        return 0;
      }
    }
  }
}
