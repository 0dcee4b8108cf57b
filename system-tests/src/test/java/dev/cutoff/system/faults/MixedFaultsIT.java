package dev.cutoff.system.faults;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Three brokers and two replicas of each service, under as many faults as {@code -Dcutoff.faults}
 * says. {@code -Dcutoff.seed} picks another schedule.
 */
@EnabledIfSystemProperty(named = "cutoff.faults", matches = ".+")
class MixedFaultsIT {
  private final int faults = Integer.parseInt(System.getProperty("cutoff.faults"));
  private final long seed = Long.parseLong(System.getProperty("cutoff.seed", "1"));

  @Test
  @Timeout(value = 3, unit = TimeUnit.HOURS)
  void noFaultBreaksAGuaranteeAndPlantedDamageIsFound() throws Exception {
    assumeTrue(
        canMakeNamespaces(), "This machine cannot make namespaces. It takes Linux and root.");
    Path folder =
        Files.createTempDirectory(Files.createDirectories(Path.of("target", "faults")), "trial")
            .toAbsolutePath();
    runTrial(folder);

    History history = History.read(folder.resolve(Trial.HISTORY));
    System.out.println("Seed " + seed + ": " + tally(history));
    assertThat(Checker.check(history, Markets::solve)).as("violations in " + folder).isEmpty();
    assertThat(history.all(History.Blow.class)).hasSize(faults);
    assertThat(history.all(History.Cache.class)).hasSize(6);
    assertThat(history.all(History.Crossing.class)).isNotEmpty();
    assertThat(history.all(History.Feed.class))
        .hasSize(3)
        .allMatch(feed -> !feed.changes().isEmpty());
    assertThat(history.all(History.Post.class))
        .singleElement()
        .matches(post -> !post.asked().isEmpty());
    assertThat(history.all(History.RunSeen.class)).anyMatch(run -> !run.outcome().isEmpty());

    History damaged = history.plus(History.read(folder.resolve(Trial.PLANTED)).facts());
    assertThat(Checker.check(damaged, Markets::solve))
        .extracting(Violation::kind)
        .containsExactly(Violation.Kind.LOST_WRITE, Violation.Kind.REPLICA_DIFFERS);
  }

  private static boolean canMakeNamespaces() throws IOException, InterruptedException {
    return System.getProperty("os.name").equals("Linux")
        && new ProcessBuilder(Stream.concat(Network.SANDBOX.stream(), Stream.of("true")).toList())
                .start()
                .waitFor()
            == 0;
  }

  private void runTrial(Path folder) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(Network.SANDBOX);
    command.addAll(Processes.SMALL_JAVA);
    command.addAll(
        List.of(
            "-Xmx1g",
            "-Dlogback.configurationFile=logback-silent.xml",
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Trial.class.getName(),
            Path.of(System.getProperty("cutoff.root", "..")).toRealPath().toString(),
            folder.toString(),
            Long.toString(seed),
            Integer.toString(faults)));
    Path log = folder.resolve("trial.log");
    Process trial =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      int status = trial.waitFor();
      assertThat(status).as("the trial in %s:%n%s", folder, Files.readString(log)).isZero();
    } finally {
      trial.destroyForcibly();
    }
  }

  private static Map<String, Long> tally(History history) {
    return Stream.of(
            history.all(History.Blow.class).stream().map(blow -> "fault " + blow.kind()),
            history.all(History.Write.class).stream()
                .map(write -> write.action() + " " + write.answer()),
            history.all(History.Crossing.class).stream()
                .map(seen -> "crossed acceptance " + seen.acceptance()),
            history.all(History.Post.class).stream()
                .flatMap(post -> post.asked().stream().map(address -> "mail asked")),
            history.all(History.Post.class).stream()
                .flatMap(post -> post.delivered().stream().map(address -> "mail delivered")),
            history.all(History.Read.class).stream().map(read -> "read " + read.answer()),
            history.all(History.RunSeen.class).stream()
                .filter(History.RunSeen::ended)
                .map(run -> List.<Object>of(run.state(), run.round(), run.run()))
                .distinct()
                .map(run -> run.get(0).toString()))
        .flatMap(names -> names)
        .collect(groupingBy(name -> name, TreeMap::new, counting()));
  }
}
