package dev.cutoff.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.cutoff.cli.embedded.Broker;
import dev.cutoff.platform.access.Tokens;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;

/** Brokers and the five services as real processes on loopback, each of which can be killed. */
final class Fleet implements AutoCloseable {
  static final List<String> SERVICES =
      List.of("intake", "feasibility", "matcher", "milp", "funding");

  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx768m";

  final Site site;

  private final Map<String, Callable<Program>> launchers = new LinkedHashMap<>();
  private final Map<String, Program> running = new LinkedHashMap<>();
  private final Path folder = Site.scratchFolder();
  private final StringBuilder pastOutput = new StringBuilder();

  Fleet(int brokers) throws Exception {
    List<Integer> ports =
        Stream.generate(Broker::freePort).distinct().limit(2L * brokers + SERVICES.size()).toList();
    String clusterId = Uuid.randomUuid().toString();
    IntStream.range(0, brokers).forEach(broker -> addBroker(broker, brokers, ports, clusterId));
    String secret = Tokens.newSecret();
    Function<String, String> portOf =
        service -> ports.get(2 * brokers + SERVICES.indexOf(service)).toString();
    String servers =
        ports.stream().limit(brokers).map(port -> "127.0.0.1:" + port).collect(joining(","));
    for (String service : SERVICES) {
      launchers.put(
          service,
          () ->
              Program.cutoffWith(
                  Map.of(
                      "CUTOFF_HOST",
                      "127.0.0.1",
                      "CUTOFF_PORT",
                      portOf.apply(service),
                      "CUTOFF_SECRET",
                      secret,
                      "CUTOFF_KAFKA_SERVERS",
                      servers,
                      "CUTOFF_KAFKA_PARTITIONS",
                      "3",
                      "CUTOFF_KAFKA_REPLICAS",
                      Integer.toString(brokers),
                      "CUTOFF_FEASIBILITY",
                      "127.0.0.1:" + portOf.apply("feasibility"),
                      "CUTOFF_CACHE",
                      folder.resolve(service).toString(),
                      "CUTOFF_WORKERS",
                      "2",
                      "CUTOFF_JAVA_OPTS",
                      QUICK_START),
                  "service",
                  service));
    }
    site = new Site("127.0.0.1:" + portOf.apply("intake"), new Tokens(secret, Clock.systemUTC()));
  }

  private void addBroker(int broker, int brokers, List<Integer> ports, String clusterId) {
    Map<String, String> settings = Broker.alone(ports.get(broker));
    settings.put("node.id", Integer.toString(broker + 1));
    settings.put(
        "controller.quorum.voters",
        IntStream.range(0, brokers)
            .mapToObj(voter -> (voter + 1) + "@127.0.0.1:" + ports.get(brokers + voter))
            .collect(joining(",")));
    settings.put(
        "listeners",
        "PLAINTEXT://127.0.0.1:"
            + ports.get(broker)
            + ",CONTROLLER://127.0.0.1:"
            + ports.get(brokers + broker));
    settings.put("offsets.topic.replication.factor", Integer.toString(brokers));
    settings.put("share.coordinator.state.topic.replication.factor", Integer.toString(brokers));
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(Splitter.on(' ').splitToList(QUICK_START));
    command.addAll(
        List.of(
            "-Dlogback.configurationFile=logback.xml",
            "-cp",
            System.getProperty("java.class.path"),
            BrokerMain.class.getName(),
            folder.resolve("kafka" + broker).toString(),
            clusterId));
    settings.forEach((name, value) -> command.add(name + "=" + value));
    launchers.put("broker" + broker, () -> new Program(Map.of(), command));
  }

  void startAll() throws Exception {
    start(launchers.keySet().stream().filter(name -> !SERVICES.contains(name)).toList());
    start(SERVICES);
    site.with(Site.UNIVERSITY);
  }

  void start(List<String> names) throws Exception {
    for (String name : names) {
      running.put(name, launchers.get(name).call());
    }
    for (String name : names) {
      running.get(name).awaitLine("(is ready)");
    }
  }

  void kill(String name) throws IOException {
    Program victim = running.remove(name);
    assertThat(victim.isAlive()).as(victim.output()).isTrue();
    victim.kill();
    pastOutput.append(victim.output());
  }

  /** All that the processes have logged. */
  String output() throws IOException {
    StringBuilder all = new StringBuilder(pastOutput);
    for (Program program : running.values()) {
      all.append(program.output());
    }
    return all.toString();
  }

  @Override
  public void close() {
    running.values().forEach(Program::kill);
  }
}
