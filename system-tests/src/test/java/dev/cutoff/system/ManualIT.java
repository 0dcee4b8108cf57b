package dev.cutoff.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types the manual's shell examples into Bash, beside a {@code serve} on a port that is free. */
class ManualIT {
  private static final Pattern EXAMPLE = Pattern.compile("(?s)```sh\n(.*?)```");

  /** These need a cluster, or are the build and the benchmarks themselves. */
  private static final String ELSEWHERE = "(?m)^(kubectl|openssl|mvn|bin/benchmark) .*";

  /** They make the round and the token that the other pages go on with. */
  private static final List<String> FIRST =
      List.of("README.md", "docs/commands.md", "docs/operations.md");

  @TempDir Path work;

  @Test
  void everyExampleEndsAsItsPageSays() throws Exception {
    Path script = Files.createDirectories(work.resolve("bin")).resolve("cutoff");
    Files.writeString(
        script,
        "#!/bin/sh\nexec '" + Site.ROOT.toAbsolutePath().resolve("bin/cutoff") + "' \"$@\"\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    new Program(
            Map.of(),
            List.of("cp", "-R", Site.ROOT.resolve("examples").toString(), work.toString()))
        .expect(0);
    Files.writeString(work.resolve("answers.csv"), "Student,First choice\ns1,Salt pans\n");
    Files.writeString(work.resolve("late-students.csv"), "applicant,name\ns9001,Late Comer\n");
    Files.writeString(
        work.resolve("bids.soi"), "# DATA TYPE: soi\n# NUMBER ALTERNATIVES: 2\n2: 1,2\n1: 2\n");
    Files.writeString(work.resolve("instance.txt"), "2 2 1\n1 1 2\n2 2\n1 1 1\n2 1 1\n1 2 1 2\n");

    List<String> failed = new ArrayList<>();
    try (Program serve =
        Program.cutoff(
            "serve", "--data", work.resolve("data"), "--port", 0, "--http-port", Ports.next())) {
      String address = serve.awaitLine("ready at (\\S+:\\d+)");
      for (Path page : pages()) {
        String examples =
            EXAMPLE
                .matcher(Files.readString(page))
                .results()
                .map(example -> example.group(1))
                .collect(joining());
        String output =
            new Program(
                    Map.of(),
                    List.of(
                        "bash",
                        "-c",
                        "cd '"
                            + work
                            + "'; trap 'echo \"exit $?: $BASH_COMMAND\"' ERR\n"
                            + examples.replaceAll(ELSEWHERE, "").replace("localhost:50051", address)
                            + "\ntrue"))
                .expect(0);
        output.lines().filter(line -> line.matches("exit \\d+: .*")).forEach(failed::add);
      }
    }
    assertThat(failed)
        .as("two would ask at a terminal, and the last is shown as a refusal")
        .containsExactly(
            "exit 2: bin/cutoff invite $at --to applicants --only s1004",
            "exit 2: bin/cutoff announce $at",
            "exit 2: bin/cutoff solve round --goal best --after second --out third");
    assertThat(
            List.of("outcome", "result", "other", "third").stream()
                .map(folder -> work.resolve(folder).resolve("report.html")))
        .allMatch(Files::exists);
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Site.ROOT.resolve("docs"))) {
      return Stream.concat(
              FIRST.stream().map(Site.ROOT::resolve),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .distinct()
          .toList();
    }
  }

  @Test
  void everyFlagIsUsedInSomeTest() throws IOException {
    String tests = sources("cli/src/test") + sources("system-tests/src/test");
    assertThat(
            Pattern.compile("names = \"(--[a-z-]+)\"")
                .matcher(sources("cli/src/main"))
                .results()
                .map(flag -> flag.group(1))
                .distinct())
        .hasSizeGreaterThan(50)
        .filteredOn(flag -> !Pattern.compile(flag + "[\" =]").matcher(tests).find())
        .isEmpty();
  }

  private static String sources(String folder) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(Site.ROOT.resolve(folder))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        all.append(Files.readString(file));
      }
    }
    return all.toString();
  }
}
