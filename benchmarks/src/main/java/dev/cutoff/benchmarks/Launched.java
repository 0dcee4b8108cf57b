package dev.cutoff.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code bin/cutoff} as a process of its own. */
final class Launched implements AutoCloseable {
  private final Process process;
  private final Path output;

  Launched(Map<String, String> environment, Object... args) throws IOException {
    this(Path.of("."), environment, args);
  }

  private Launched(Path checkout, Map<String, String> environment, Object... args)
      throws IOException {
    output = Files.createTempFile(Files.createDirectories(Markets.WORK), "output", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of(checkout.resolve("bin/cutoff").toString()),
                    Arrays.stream(args).map(Object::toString))
                .toList());
    builder.environment().putAll(environment);
    process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
  }

  /** Has the work done on a {@code serve} of the release, and then on one of today. */
  static <T> Pair<T> onBoth(Map<String, String> environment, Work<T> work) throws Exception {
    T released;
    try (Served serve = serve(Release.home(), environment)) {
      released = work.on(serve);
    }
    try (Served serve = serve(environment)) {
      return new Pair<>(work.on(serve), released);
    }
  }

  /** A measurement of one server. */
  @FunctionalInterface
  interface Work<T> {
    T on(Served serve) throws Exception;
  }

  record Pair<T>(T now, T released) {}

  /** A {@code serve} on a new folder, once it is ready. */
  static Served serve(Map<String, String> environment) throws IOException {
    return serve(Path.of("."), environment);
  }

  static Served serve(Path checkout, Map<String, String> environment) throws IOException {
    Path data = Files.createTempDirectory(Files.createDirectories(Markets.WORK), "data");
    Launched serve =
        new Launched(checkout, environment, "serve", "--data", data, "--port", 0, "--http-port", 0);
    return new Served(serve, serve.await("ready at (\\S+:\\d+)"), data);
  }

  /** Runs a command to its successful end. */
  static void complete(Map<String, String> environment, Object... args)
      throws IOException, InterruptedException {
    outputOf(Path.of("."), environment, args);
  }

  /** The same in any checkout, with what it printed. */
  static String outputOf(Path checkout, Map<String, String> environment, Object... args)
      throws IOException, InterruptedException {
    try (Launched command = new Launched(checkout, environment, args)) {
      if (command.process.waitFor() != 0) {
        throw new IllegalStateException(Files.readString(command.output));
      }
      return Files.readString(command.output);
    }
  }

  Duration cpu() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  /** The size of all objects that survive a full collection. */
  String liveHeap() throws IOException {
    Process histogram =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                Long.toString(process.pid()),
                "GC.class_histogram")
            .start();
    Matcher total =
        Pattern.compile("Total +\\d+ +(\\d+)")
            .matcher(new String(histogram.getInputStream().readAllBytes(), UTF_8));
    if (!total.find()) {
      throw new IllegalStateException("jcmd gave no histogram");
    }
    return (Long.parseLong(total.group(1)) >> 20) + " MB";
  }

  /** Waits for output that matches, and returns its first group. */
  String await(String regex) throws IOException {
    while (true) {
      boolean alive = process.isAlive();
      Matcher found = Pattern.compile(regex).matcher(Files.readString(output));
      if (found.find()) {
        return found.group(1);
      }
      if (!alive) {
        throw new IllegalStateException(Files.readString(output));
      }
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(50));
    }
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().join();
    Files.delete(output);
  }

  /** A running {@code serve}. Closing it removes its data. */
  record Served(Launched process, String address, Path data) implements AutoCloseable {
    Tokens tokens() throws IOException {
      return new Tokens(Files.readString(data.resolve("secret")).strip(), Clock.systemUTC());
    }

    /** Adds the university, too. */
    CutoffClient coordinatorOf(String university) throws IOException {
      try (CutoffClient operator = connect(Caller.newBuilder().setRole(Role.ROLE_OPERATOR))) {
        operator.openUniversity(university);
      }
      return connect(Caller.newBuilder().setRole(Role.ROLE_COORDINATOR).setUniversity(university));
    }

    private CutoffClient connect(Caller.Builder caller) throws IOException {
      return CutoffClient.plaintext(
          address, tokens().issue(caller.setSubject("benchmark").build(), Duration.ofDays(1)));
    }

    CutoffClient coordinator() throws IOException {
      return CutoffClient.plaintext(address, Files.readString(data.resolve("token")).strip());
    }

    @Override
    public void close() throws IOException {
      process.close();
      MoreFiles.deleteRecursively(data);
    }
  }
}
