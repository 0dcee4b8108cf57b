package dev.cutoff.benchmarks;

import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Whole commands on markets with teams, quotas, loads and rooms. */
final class PeopleSuite {
  private static final Duration LIMIT = Duration.ofSeconds(60);
  private static final Path OUT = Markets.WORK.resolve("outcome");

  private PeopleSuite() {}

  static void run() throws Exception {
    best("theses", 600);
    best("theses", 20_000);
    best("capstone", 240);
    best("capstone", 1_000);
    double plain = solve("budgets-100000-1", 1, 3);
    double teams = solve("teams-100000-1", 1, 3);
    Figures.row(
        "`solve`, 100,000 with teams and a quota at each project",
        Figures.time(teams),
        Figures.round(teams / plain)
            + " times the same market without them ("
            + Figures.time(plain)
            + ")");
  }

  private static void best(String shape, int applicants) throws Exception {
    String name = shape + "-" + applicants + "-1";
    double seconds = solve(name, 0, 1);
    boolean proven =
        Files.readString(OUT.resolve("summary.json")).matches("(?s).*\"proven\" *: true.*");
    long choices =
        Files.readAllLines(OUT.resolve("assignments.csv")).stream()
            .skip(1)
            .map(line -> Splitter.on(',').splitToList(line).get(4))
            .filter(choice -> !choice.isEmpty())
            .mapToLong(Long::parseLong)
            .sum();
    PlainPeopleModel.Result plain = PlainPeopleModel.solve(Markets.spec(name), LIMIT);
    if (proven && plain.proven() && choices != plain.choices()) {
      throw new IllegalStateException(
          name + " has two proven sums of choices: " + choices + " and " + plain.choices());
    }
    Figures.row(
        String.format(Locale.ROOT, "`solve`, %s, %,d", shape, applicants),
        words(proven, seconds, choices),
        "the plain model: "
            + words(plain.proven(), plain.seconds(), plain.choices())
            + (plain.proven() || plain.bound() == 0 ? "" : ", of at least " + plain.bound()));
  }

  private static String words(boolean proven, double seconds, long choices) {
    return (proven ? "proven in " : "not proven in ")
        + Figures.time(seconds)
        + (choices == 0 ? "" : "; choices sum to " + choices);
  }

  static double solve(String name, int warmUps, int runs, String... flags) throws Exception {
    Path folder = Markets.folder(name);
    return Figures.median(
        warmUps,
        runs,
        () ->
            Launched.complete(
                Map.of("CUTOFF_JAVA_OPTS", "-Xmx3g"),
                Stream.concat(Stream.of("solve", folder, "--out", OUT), Stream.of(flags))
                    .toArray()));
  }
}
