package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.rounds.PublishCommand;
import dev.cutoff.core.funding.EgalitarianFunding;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Lapse;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.round.Settled;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.write.OutcomeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Outcomes that are opened again after people have answered. */
class SinceTheRunTest {
  @TempDir Path work;

  private Path market(String... namesAndTexts) throws IOException {
    Path market = Files.createDirectories(work.resolve("market"));
    for (int index = 0; index < namesAndTexts.length; index += 2) {
      Files.writeString(market.resolve(namesAndTexts[index] + ".csv"), namesAndTexts[index + 1]);
    }
    return market;
  }

  private Path solve(Path market, String name, Object... flags) {
    Path out = work.resolve(name);
    Cli run =
        Cli.run(
            Stream.concat(Stream.of("solve", market, "--out", out), Stream.of(flags)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return out;
  }

  private static Outcome outcome(MarketSpec spec) {
    StatedMarket stated = Frozen.of(spec, FreezeOptions.DEFAULT).stated();
    RunOptions options =
        new RunOptions(Goal.CUTOFF, RunOptions.DEFAULT_TIME_LIMIT, FreezeOptions.DEFAULT);
    Settled settled = new Pass(stated, options).descend();
    return new Outcome(
        settled.witness(),
        options,
        settled.matching(),
        settled.stability(),
        null,
        EgalitarianFunding.of(
            settled.witness().constraints(), settled.matching().headCounts(spec.projects().size())),
        List.of(),
        stated,
        List.of(),
        List.of());
  }

  @Test
  void aLapsedPlaceIsNotCalledPlacedNorHeld() throws IOException {
    Path market =
        market(
            "applicants", "applicant,name,score,choice_1\na,Ada,3,P\nb,Bo,2,P\nc,Cy,1,P\n",
            "projects", "project,capacity,cost,supervisors\nP,2,10,ng\n",
            "supervisors", "supervisor,budget\nng,20\n");
    Path out = work.resolve("lapsed");
    OutcomeFiles.write(
        outcome(MarketReader.read(market, ReadOptions.DEFAULT).spec())
            .since(Map.of("a", Lapse.UNANSWERED, "c", Lapse.LEFT))
            .warnedOf(List.of()),
        out);

    assertThat(Cli.rows(out.resolve("assignments.csv")))
        .extracting(row -> row[1] + " " + row[3])
        .containsExactly("P did not answer", "P placed", " not placed");
    assertThat(Files.readAllLines(out.resolve("funding.csv")).get(0)).endsWith(",lapsed_places");
    assertThat(Cli.rows(out.resolve("funding.csv")).get(0)[6]).isEqualTo("1");
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("1 place no longer stands", "still count it until the next pass");
    assertThat(Cli.run("explain", out, "--applicant", "a").err()).contains("no longer stand");
    assertThat(Cli.run("compare", out, solve(market, "plain")).out()).contains("Nobody moved.");
    assertThat(Files.readString(work.resolve("plain/funding.csv"))).doesNotContain("lapsed");
    assertThat(Cli.run("verify", market, out.resolve("assignments.csv")).status()).isZero();
    assertThat(
            Files.readAllLines(
                solve(market, "next", "--after", out).resolve("stated/placements.csv")))
        .containsExactly("applicant,project,kind", "b,P,held");
  }

  @Test
  void whoeverDeclinedAndGotAnotherPlaceHoldsItAndNeverGoesBack() throws IOException {
    Path market =
        market(
            "applicants", "applicant,score,choice_1,choice_2,choice_3\na,1,P,Q,R\n",
            "projects", "project,capacity\nP,1\nQ,1\nR,1\n",
            "placements", "applicant,project,kind,declined\na,Q,declined,R\n");
    Path second = solve(market, "second", "--after", solve(market, "first"));
    Path third = solve(market, "third", "--after", second);
    assertThat(Files.readAllLines(third.resolve("stated/placements.csv")))
        .containsExactly("applicant,project,kind,declined", "a,P,held,R;Q");

    market("projects", "project,capacity\nP,0\nQ,1\nR,1\n");
    assertThat(
            Cli.rows(
                    solve(market, "fourth", "--after", third, "--release")
                        .resolve("assignments.csv"))
                .get(0)[3])
        .isEqualTo("not placed");
  }

  @Test
  void aSavedOutcomeKnowsWhoStoodByScore() throws IOException {
    Path market =
        market(
            "applicants", "applicant,score,choice_1\na,2,P\nb,1,P\nc,1,Q\n",
            "projects", "project,capacity\nP,1\nQ,1\n",
            "rankings", "project,applicant,rank\nQ,c,1\n");
    assertThat(
            Cli.run("explain", solve(market, "out", "--unranked", "silent"), "--applicant", "b")
                .out())
        .contains("with a higher score than yours", "It ranked nobody")
        .doesNotContain("ranks above");
  }

  @Test
  void anOutcomeOpensThoughNobodyHasAProgramme() throws IOException {
    MarketSpec spec =
        MarketReader.read(
                market(
                    "applicants",
                    "applicant,choice_1\na,P\n",
                    "projects",
                    "project,capacity\nP,1\n"),
                ReadOptions.DEFAULT)
            .spec();
    Path out = work.resolve("out");
    OutcomeFiles.write(
        outcome(
            new MarketSpec(
                spec.applicants(),
                List.of(spec.projects().get(0).withRules(0, List.of("Physics"))),
                List.of(),
                List.of(),
                List.of())),
        out);
    assertThat(Cli.run("explain", out, "--applicant", "a").out())
        .contains("it is open only to Physics");
  }

  @Test
  void theTimeToAnswerByIsReadAsTheManualWritesIt() {
    // With --help the flags are read, and no server is called.
    Cli good = Cli.run("publish", "--answer-by", "2027-01-31T17:00+01:00", "--help");
    assertThat(good.status()).as(good.err()).isZero();
    assertThat(System.getProperty("picocli.converters.excludes")).contains("time");
    assertThat(new PublishCommand.Time().convert("2027-01-31T17:00+01:00").toInstant())
        .isEqualTo("2027-01-31T16:00:00Z");
    Cli bad = Cli.run("publish", "--answer-by", "2027-01-31");
    assertThat(bad.status()).isEqualTo(Exit.BAD_INPUT);
    assertThat(bad.err()).contains("--answer-by", "\"2027-01-31\" is no time", "Write it like");
  }
}
