package dev.cutoff.system;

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
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;

/** A broker and the six services as real processes on loopback, each of which can be killed. */
public final class Fleet implements AutoCloseable {
  static final List<String> SERVICES =
      List.of("intake", "feasibility", "matcher", "milp", "funding", "mailer");

  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx768m";

  public final Site site;

  private final Map<String, Callable<Program>> launchers = new LinkedHashMap<>();
  private final Map<String, Program> running = new LinkedHashMap<>();
  private final Path folder = Site.scratchFolder();
  private final StringBuilder pastOutput = new StringBuilder();

  public Fleet() {
    List<Integer> ports = Stream.generate(Ports::next).limit(1L + SERVICES.size()).toList();
    addBroker(ports.get(0));
    String secret = Tokens.newSecret();
    Function<String, String> portOf =
        service -> ports.get(1 + SERVICES.indexOf(service)).toString();
    String servers = "127.0.0.1:" + ports.get(0);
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

  private void addBroker(int port) {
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
            folder.resolve("kafka").toString(),
            Uuid.randomUuid().toString()));
    Broker.alone(port).forEach((name, value) -> command.add(name + "=" + value));
    launchers.put("broker", () -> new Program(Map.of(), command));
  }

  public void startAll() throws Exception {
    start(List.of("broker"));
    start(SERVICES);
    site.with(Site.UNIVERSITY);
  }

  public void start(List<String> names) throws Exception {
    for (String name : names) {
      running.put(name, launchers.get(name).call());
    }
    for (String name : names) {
      running.get(name).awaitLine("(is ready)");
    }
  }

  public void kill(String name) throws IOException {
    Program victim = running.remove(name);
    assertThat(victim.isAlive()).as(victim.output()).isTrue();
    victim.kill();
    pastOutput.append(victim.output());
  }

  /** All that the processes have logged. */
  public String output() throws IOException {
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
