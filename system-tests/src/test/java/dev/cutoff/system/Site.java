package dev.cutoff.system;

import dev.cutoff.cli.embedded.Deployment;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;

/** A deployment as its users see it: an address, and the means to get tokens. */
public record Site(String address, Tokens tokens) {
  public static final Path ROOT = Path.of(System.getProperty("cutoff.root", ".."));
  public static final Path SUMMER = ROOT.resolve("examples/summer");
  public static final String UNIVERSITY = Deployment.UNIVERSITY;

  private static Deployment embedded;

  /** The embedded deployment that tests share, each with rounds of its own. */
  public static synchronized Deployment embedded() {
    if (embedded == null) {
      embedded = Deployment.start(scratchFolder(), 0, new Settings(Map.of()).with("HTTP_PORT", 0));
      Runtime.getRuntime().addShutdownHook(new Thread(embedded::close));
    }
    return embedded;
  }

  /** The embedded deployment, or under the profile {@code containers} the project's images. */
  public static Site shared() {
    return Boolean.getBoolean("cutoff.containers") ? Containers.site() : of(embedded());
  }

  /** Adds the university unless it exists. */
  public Site with(String university) {
    try (CutoffClient operator = operator()) {
      operator.openUniversity(university);
    }
    return this;
  }

  public CutoffClient operator() {
    return connect(token(Role.ROLE_OPERATOR, "", "tester"));
  }

  public static Site of(Deployment deployment) {
    return new Site(deployment.address(), Tokens.from(deployment.settings(), Clock.systemUTC()));
  }

  /** A new folder that the next clean build removes. */
  public static Path scratchFolder() {
    try {
      return Files.createTempDirectory(
              Files.createDirectories(Path.of("target", "scratch")), "site")
          .toAbsolutePath();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static String newId() {
    return "r" + UUID.randomUUID();
  }

  public String token(Role role, String university, String subject) {
    return tokens.issue(
        Caller.newBuilder().setRole(role).setUniversity(university).setSubject(subject).build(),
        Duration.ofHours(1));
  }

  public CutoffClient connect(String token) {
    return CutoffClient.plaintext(address, token);
  }

  public CutoffClient coordinator() {
    return connect(token(Role.ROLE_COORDINATOR, UNIVERSITY, "tester"));
  }

  public CutoffClient member(Role role, String id) {
    return connect(token(role, UNIVERSITY, id));
  }
}
