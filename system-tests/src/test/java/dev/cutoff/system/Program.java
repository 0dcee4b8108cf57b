package dev.cutoff.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code bin/cutoff} as a real process. */
public final class Program implements AutoCloseable {
  private final Process process;
  private final Path output = Site.scratchFolder().resolve("output");

  public Program(Map<String, String> environment, List<String> command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
    builder.environment().putAll(environment);
    process = builder.start();
  }

  public static Program cutoff(Object... args) throws IOException {
    return cutoffWith(Map.of(), args);
  }

  public static Program cutoffWith(Map<String, String> environment, Object... args)
      throws IOException {
    return new Program(
        environment,
        Stream.concat(Stream.of(Site.ROOT.resolve("bin/cutoff")), Arrays.stream(args))
            .map(Object::toString)
            .toList());
  }

  public String output() throws IOException {
    return new String(Files.readAllBytes(output), UTF_8);
  }

  /** Waits for the exit, checks its status, and returns all that was printed. */
  public String expect(int status) throws IOException, InterruptedException {
    int actual = process.waitFor();
    assertThat(actual).as(output()).isEqualTo(status);
    return output();
  }

  /** Waits for a line that matches, and returns its first group. */
  public String awaitLine(String regex) throws IOException {
    return awaitLine(regex, Duration.ofMinutes(3));
  }

  public String awaitLine(String regex, Duration patience) throws IOException {
    Pattern line = Pattern.compile(regex);
    await().atMost(patience).until(() -> line.matcher(output()).find() || !process.isAlive());
    Matcher found = line.matcher(output());
    assertThat(found.find()).as(output()).isTrue();
    return found.group(1);
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** SIGKILL. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** SIGTERM. */
  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }

  /** A class's {@code main} in a JVM of its own, which logs as a service does. */
  public static Program java(
      Map<String, String> environment, String classPath, Class<?> main, List<String> args)
      throws IOException {
    return new Program(
        environment,
        Stream.concat(
                Stream.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    "-Dlogback.configurationFile=logback.xml",
                    "-cp",
                    classPath,
                    main.getName()),
                args.stream())
            .toList());
  }
}
