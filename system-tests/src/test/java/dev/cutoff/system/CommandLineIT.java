package dev.cutoff.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import dev.cutoff.cli.Main;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Table;
import dev.cutoff.v1.DeleteApplicantRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Protos;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, each in a process of its own, against a {@code serve}. */
public class CommandLineIT {
  private static final String READY = "ready at (\\S+:\\d+)";

  @TempDir Path work;

  @Test
  void runWritesTheSameBytesAsSolveAndKeepsTheTerminalClean() throws Exception {
    String terminal =
        Program.cutoff("run", Site.SUMMER, "--out", work.resolve("run"), "--goal", "largest")
            .expect(0);
    assertThat(terminal)
        .containsSubsequence(
            "Starting Kafka",
            "Sending 60 applicants",
            "Matching...",
            "Searching...",
            "Funding...",
            "Placed 40 of 60")
        .doesNotContain("WARN", "INFO", "SLF4J", "Exception");
    Program.cutoff("solve", Site.SUMMER, "--out", work.resolve("solve"), "--goal", "largest")
        .expect(0);
    assertSameTables(work.resolve("run"), work.resolve("solve"));
  }

  @Test
  void aRoundSurvivesACrashAndARestoreFromBackup() throws Exception {
    Path data = work.resolve("data");
    Path token = data.resolve("token");
    try (Program serve = serve(data)) {
      String server = serve.awaitLine(READY);
      Program.cutoff(
              "run",
              Site.SUMMER,
              "--out",
              work.resolve("before"),
              "--server",
              server,
              "--token-file",
              token,
              "--round",
              "summer")
          .expect(0);
      assertThat(Program.cutoff("serve", "--data", data).expect(2))
          .contains("Another Cutoff is using this folder");
      serve.kill();
      assertThat(fetch(server, token, "summer", "none").expect(3)).contains("could not be reached");
    }
    // A backup is a copy of the folder, and needs no cache.
    MoreFiles.deleteRecursively(data.resolve("cache"));
    new Program(Map.of(), List.of("cp", "-R", data.toString(), work.resolve("restored").toString()))
        .expect(0);
    Path unused = Files.createDirectories(work.resolve("restored/cache/matcher"));
    try (Program serve = serve(work.resolve("restored"))) {
      String server = serve.awaitLine(READY);
      assertThat(unused).as("a cache that no erasure would reach").doesNotExist();
      fetch(server, token, "summer", "after").expect(0);
      assertThat(fetch(server, token, "winter", "none").expect(3))
          .contains("There is no round \"winter\"");
    }
    assertSameTables(work.resolve("before"), work.resolve("after"));
  }

  private static Program serve(Path data) throws Exception {
    return Program.cutoff("serve", "--data", data, "--port", 0, "--http-port", 0);
  }

  private Program fetch(String server, Path token, String round, String out) throws Exception {
    return Program.cutoff(
        "fetch",
        "--server",
        server,
        "--token-file",
        token,
        "--round",
        round,
        "--out",
        work.resolve(out));
  }

  @Test
  void anOperatorAddsAUniversityWhoseCoordinatorRunsPublishesAndErasesARound() throws Exception {
    Path secret =
        Files.writeString(work.resolve("secret"), Site.embedded().settings().require("SECRET", ""));
    Path operator =
        Files.writeString(
            work.resolve("operator"),
            cutoff(
                0,
                null,
                "token",
                "--secret-file",
                secret,
                "--role",
                "operator",
                "--subject",
                "it"));
    assertThat(cutoff(0, operator, "university", "west", "--name", "West College"))
        .contains("Added universities/west");
    Path coordinator =
        Files.writeString(
            work.resolve("coordinator"),
            cutoff(
                0,
                operator,
                "token",
                "--role",
                "coordinator",
                "--subject",
                "kim",
                "--university",
                "west"));
    cutoff(0, coordinator, "run", Site.SUMMER, "--out", work.resolve("out"), "--round", "summer");
    assertThat(cutoff(0, coordinator, "publish", "--round", "summer"))
        .contains("Published universities/west/rounds/summer/runs/1");
    assertThat(cutoff(3, coordinator, "cancel", "--round", "summer")).contains("has ended");
    cutoff(2, coordinator, "erase", "--round", "summer");
    cutoff(0, coordinator, "erase", "--round", "summer", "--yes");
    cutoff(0, operator, "revoke", coordinator);
    assertThat(cutoff(3, coordinator, "publish", "--round", "summer")).contains("revoked");
  }

  @Test
  void anOldFileUndoesNothingUnlessAskedToAndOffersTakeADate() throws Exception {
    Path token =
        Files.writeString(
            work.resolve("token"),
            Site.of(Site.embedded()).token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "kim"));
    String round = Site.newId();
    cutoff(0, token, "run", Site.SUMMER, "--out", work.resolve("out"), "--round", round);
    Path late = Files.writeString(work.resolve("late.csv"), "applicant,name\ns9,Late Comer\n");
    cutoff(0, token, "import", late, "--merge", "--round", round);
    Path mended =
        Files.writeString(
            work.resolve("mended.csv"), "applicant,name,score\ns9,Late Comer-Reed,3\n");
    cutoff(0, token, "import", mended, "--merge", "--round", round);
    assertThat(cutoff(0, token, "import", late, "--merge", "--round", round))
        .contains("Kept as it is now: name");
    assertThat(cutoff(0, token, "import", late, "--merge", "--overwrite", "--round", round))
        .contains("Late Comer-Reed", "1 applicant")
        .doesNotContain("Kept");

    try (CutoffClient client = Site.of(Site.embedded()).coordinator()) {
      client
          .markets()
          .deleteApplicant(
              DeleteApplicantRequest.newBuilder()
                  .setName(client.round(round).entry(Table.APPLICANTS, "s9"))
                  .build());
    }
    assertThat(cutoff(0, token, "import", late, "--merge", "--round", round))
        .as("with neither stages nor offers")
        .contains("added applicant s9");

    cutoff(
        0,
        token,
        "publish",
        "--round",
        round,
        "--run",
        1,
        "--answer-by",
        "2027-01-31T17:00+01:00",
        "--silence",
        "hold");
    try (CutoffClient client = Site.of(Site.embedded()).coordinator()) {
      assertThat(
              Protos.instant(client.getRound(client.round(round)).getOffers().getAnswerDeadline()))
          .isEqualTo("2027-01-31T16:00:00Z");
    }
  }

  /** Runs a command in this JVM, against the shared deployment if a token is given. */
  public static String cutoff(int status, Path token, Object... args) {
    StringWriter output = new StringWriter();
    Stream<Object> server =
        token == null
            ? Stream.of()
            : Stream.of("--server", Site.embedded().address(), "--token-file", token);
    int actual =
        Main.execute(
            new PrintWriter(output),
            new PrintWriter(output),
            Stream.concat(Arrays.stream(args), server)
                .map(Object::toString)
                .toArray(String[]::new));
    assertThat(actual).as(output.toString()).isEqualTo(status);
    return output.toString();
  }

  @Test
  void aServiceAloneSaysWhichSettingItLacks() throws Exception {
    assertThat(Program.cutoff("service", "funding").expect(2)).contains("Set CUTOFF_KAFKA_SERVERS");
    assertThat(Program.cutoff("service", "feasibility").expect(2)).contains("Set CUTOFF_SECRET");
  }

  @Test
  void solveLoadsNoBrokerNoMicronautAndNoSolver() throws Exception {
    String loaded =
        Program.cutoffWith(
                Map.of("CUTOFF_JAVA_OPTS", "-Xlog:class+load"), "solve", Site.SUMMER, "--out", work)
            .expect(0);
    assertThat(
            Stream.of(
                    "dev.cutoff.core.descent.Descent",
                    "kafka.",
                    "io.micronaut",
                    "com.google.ortools",
                    "io.netty")
                .filter(loaded::contains))
        .containsExactly("dev.cutoff.core.descent.Descent");
  }

  static void assertSameTables(Path first, Path second) throws IOException {
    try (Stream<Path> files = Files.walk(first)) {
      assertThat(files.filter(file -> file.toString().endsWith(".csv")).toList())
          .hasSizeGreaterThan(5)
          .allSatisfy(
              file ->
                  assertThat(second.resolve(first.relativize(file))).hasSameBinaryContentAs(file));
    }
  }
}
