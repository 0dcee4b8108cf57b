package dev.cutoff.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A build of the last release, for any suite to measure beside this one. */
final class Release {

  private static final String COMMIT = "0ba8455";
  private static final String CLI = "cli/target/cutoff-cli.jar";

  private Release() {}

  /** The built checkout that {@code CUTOFF_RELEASE} names, or else one made from the commit. */
  static Path home() throws IOException, InterruptedException {
    String given = System.getenv("CUTOFF_RELEASE");
    Path home =
        (given == null ? Markets.WORK.resolve("release-" + COMMIT) : Path.of(given))
            .toAbsolutePath();
    if (!Files.exists(home.resolve(CLI))) {
      if (given != null) {
        throw new IllegalStateException(
            "CUTOFF_RELEASE must name a built checkout, but " + home + " has no " + CLI);
      }
      System.err.println("Building the release " + COMMIT + "...");
      Path archive = Files.createDirectories(home).resolve("source.tar");
      run(Path.of("."), List.of("git", "archive", "--output=" + archive, COMMIT));
      run(home, List.of("tar", "-xf", archive.toString()));
      run(
          home,
          List.of("mvn", "--batch-mode", "--quiet", "package", "-DskipTests", "-pl", "cli", "-am"));
    }
    return home;
  }

  /** The release's classes, and behind them the benchmarks, which can then call its libraries. */
  static String classPath() throws IOException, InterruptedException {
    Path home = home();
    return String.join(
        File.pathSeparator,
        home.resolve(CLI).toString(),
        home.resolve("cli/target/lib") + File.separator + "*",
        System.getProperty("java.class.path"));
  }

  /** Runs a program to its successful end, and returns what it printed. */
  static String run(Path folder, List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command.get(0) + " failed: " + output);
    }
    return output;
  }
}
