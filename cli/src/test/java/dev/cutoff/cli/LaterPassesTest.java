package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.write.Folders;
import dev.cutoff.files.write.MarketListings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LaterPassesTest {
  @TempDir Path work;

  @Test
  void theManualsRoundGoesAsItSays() throws IOException {
    String page = Files.readString(Path.of("..", "docs", "rules.md"));
    List<Cli> runs = new ArrayList<>();
    for (String line :
        page.substring(page.indexOf("```sh"), page.lastIndexOf("```")).lines().toList()) {
      List<String> words = List.of(line.split(" ", -1));
      switch (words.get(0)) {
        case "cp" -> copy(path(words.get(words.size() - 2)), path(words.get(words.size() - 1)));
        case "cat" ->
            Files.write(
                path(words.get(3)),
                Files.readAllBytes(path(words.get(1))),
                StandardOpenOption.APPEND);
        case "bin/cutoff" ->
            runs.add(
                Cli.run(
                    words.stream()
                        .skip(1)
                        .map(word -> word.matches("round|first|second|third") ? path(word) : word)
                        .toArray()));
        default -> assertThat(line).matches("|#.*|```sh");
      }
    }

    assertThat(runs).extracting(Cli::status).containsExactly(0, 0, 0, 2, 0, 0);
    assertThat(runs.get(0).out())
        .contains("1 fixed")
        .containsPattern("did not run: \"[^\"]+\" \\(\"kiln\"\\)");
    assertThat(runs.get(2).out())
        .contains("3 declined", "moved up", "gained a place", "Nobody lost");
    assertThat(runs.get(3).err()).contains("Birchall", "500", "--release");
    assertThat(runs.get(4).out()).contains("1 held place could not be kept");
    assertThat(runs.get(5).out())
        .containsPattern("1 (lost their place|moved down)")
        .doesNotContain("Nobody lost");
    assertThat(Files.readString(path("first/cutoffs.csv")))
        .contains(",closed,\"did not run: it needs 4");
    assertThat(Files.readString(path("first/assignments.csv")))
        .contains("g17,radio,1,placed,,fixed");
    assertThat(Files.readString(path("first/report.html"))).contains("not listed, fixed");
    assertThat(Cli.run("check", path("round"), "--after", path("second")).status()).isEqualTo(2);
    assertThat(Cli.run("run", path("round"), "--after", path("second"), "--out", path("no")).err())
        .contains("--release")
        .doesNotContain("Starting Kafka");
    assertThat(Cli.run("verify", path("round"), path("first/assignments.csv"), "--as-stated").out())
        .startsWith("infeasible")
        .contains("gave up");
  }

  @Test
  void everyOutcomeOpensAndItsStatedMarketSolvesTheSame() throws IOException {
    int solved = 0;
    for (int seed = 0; seed < 60; seed++) {
      Path market = path("market" + seed);
      MarketSpec spec = RandomMarkets.withDeclines(seed, 7, 4);
      Folders.write(
          market,
          MarketListings.of(Frozen.of(spec, FreezeOptions.DEFAULT).stated()).stream()
              .map(table -> table.asCsv(""))
              .toList(),
          List.of());
      String goal = List.of("cutoff", "best", "applicants", "truthful", "largest").get(seed % 5);
      String leftovers = seed % 2 == 0 ? "place" : "leave";
      Function<List<Path>, Cli> solve =
          paths ->
              Cli.run(
                  "solve",
                  paths.get(0),
                  "--out",
                  paths.get(1),
                  "--goal",
                  goal,
                  "--release",
                  "--leftovers",
                  leftovers);
      Cli first = solve.apply(List.of(market, path("one")));
      if (first.status() == 2) {
        assertThat(first.err()).containsPattern("cannot honour|cannot all be kept");
        continue;
      }
      solved++;
      assertThat(first.status()).as(first.err()).isZero();
      assertThat(solve.apply(List.of(path("one/stated"), path("two"))).status()).isZero();
      for (String table : List.of("assignments.csv", "cutoffs.csv", "funding.csv")) {
        assertThat(path("two/" + table))
            .as("seed " + seed)
            .hasSameTextualContentAs(path("one/" + table));
      }
      Cli compared = Cli.run("compare", path("one"), path("two"));
      assertThat(compared.out()).as(seed + compared.err()).contains("Nobody moved.");
      assertThat(path("one/market/placements.csv")).doesNotExist();
      assertThat(Files.readString(path("one/market/projects.csv"))).doesNotContain("open_to");
    }
    assertThat(solved).isGreaterThan(30);
  }

  @Test
  void verifyAcceptsLeftoversOnlyWhenToldOfThem() throws IOException {
    Path market = Files.createDirectory(path("small"));
    Files.writeString(market.resolve("applicants.csv"), "applicant,score,choice_1\na,2,P\nb,1,P\n");
    Files.writeString(market.resolve("projects.csv"), "project,capacity\nP,1\nQ,1\n");
    Cli.run("solve", market, "--leftovers", "place", "--out", path("out"));
    Path assignments = path("out/assignments.csv");

    assertThat(Files.readString(assignments)).contains("b,Q,2,placed,,leftover");
    assertThat(Cli.run("verify", market, assignments).status()).isEqualTo(1);
    assertThat(Cli.run("verify", market, assignments, "--leftovers", "place").status()).isZero();
    assertThat(Cli.run("verify", market, assignments, "--after", path("out")).status()).isZero();

    Files.writeString(market.resolve("applicants.csv"), "applicant,choice_1\nB,P\n");
    assertThat(Cli.run("solve", market, "--after", path("out"), "--out", path("out")).err())
        .contains("Held from the earlier outcome: 1 place.", "no longer in the round: \"a\"");
  }

  @Test
  void compareSaysInJsonWhatItSaysInWords() throws IOException {
    Path summer = Cli.EXAMPLES.resolve("summer");
    Cli.run("solve", summer, "--out", path("plain"));
    Cli.run("solve", summer, "--goal", "largest", "--out", path("most"));
    ObjectMapper json = new ObjectMapper();

    JsonNode outcomes =
        json.readTree(Cli.run("compare", path("plain"), path("most"), "--json").out());
    JsonNode goals =
        json.readTree(Cli.run("compare", Cli.EXAMPLES.resolve("groups"), "--json").out())
            .get("goals");

    assertThat(List.of(outcomes.at("/before/placed").asInt(), outcomes.at("/after/placed").asInt()))
        .containsExactly(38, 40);
    assertThat(outcomes.at("/after/cost").textValue()).isEqualTo("240000.00");
    String words = Cli.run("compare", path("plain"), path("most")).out();
    assertThat(outcomes.get("changes"))
        .isNotEmpty()
        .allMatch(
            change ->
                words.contains(
                    change.get("applicant").asText()
                        + " "
                        + change.get("kind").asText().replace('_', ' ')));
    String table = Cli.run("compare", Cli.EXAMPLES.resolve("groups")).out();
    assertThat(goals)
        .isNotEmpty()
        .allSatisfy(
            goal ->
                assertThat(table)
                    .containsPattern(
                        goal.get("goal").asText() + " +" + goal.get("placed") + " of"));
  }

  @Test
  void compareRunsTheGoalsThatFit() {
    Cli run = Cli.run("compare", Cli.EXAMPLES.resolve("groups"));

    assertThat(run.status()).isZero();
    assertThat(run.out())
        .containsPattern("(?m)^cutoff +\\d+ of 17 ")
        .containsPattern("(?m)^best +14 of 17 ")
        .contains("Left out: The goal truthful cannot honour", "Announce the goal");
    assertThat(
            Cli.run("convert", Cli.EXAMPLES.resolve("groups"), "--to", "spa", "--out", path("x"))
                .err())
        .contains("cannot hold minimum sizes, programmes and placements");
  }

  @Test
  void spaLetsALecturerChooseAcrossProjects() throws IOException {
    Path file = Files.writeString(path("spa.txt"), "2 2 1\n1 1\n2 2\n1 1 1\n2 1 1\n1 1 2 1\n");

    assertThat(
            Cli.run("solve", file, "--format", "spa", "--goal", "spa", "--out", path("out"))
                .status())
        .isZero();
    assertThat(Cli.rows(path("out/assignments.csv")))
        .extracting(row -> row[1])
        .containsExactly("", "2");
    assertThat(Cli.run("compare", path("out/stated")).out())
        .containsPattern("(?m)^spa +1 of 2 .* 0 +no$");
  }

  private Path path(String name) {
    return name.startsWith("examples/") ? Path.of("..", name) : work.resolve(name);
  }

  private static void copy(Path source, Path folder) throws IOException {
    Files.createDirectories(folder);
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.write(folder.resolve(file.getFileName()), Files.readAllBytes(file));
      }
    }
  }
}
