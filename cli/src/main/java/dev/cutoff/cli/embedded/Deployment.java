package dev.cutoff.cli.embedded;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.cli.command.Exit;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.platform.Disk;
import dev.cutoff.platform.Meters;
import dev.cutoff.platform.Service;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.view.Views;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import io.grpc.StatusRuntimeException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * The broker and the services, started side by side. They share one cache, and talk only over Kafka
 * and gRPC.
 */
public final class Deployment implements AutoCloseable {
  /** The one university that a new deployment has. */
  public static final String UNIVERSITY = "local";

  private static final String LOOPBACK = "127.0.0.1";
  private static final Duration TOKEN_LIFETIME = Duration.ofDays(365);

  private final DataFolder folder;
  private final Settings settings;
  private final ExecutorService starter =
      Executors.newCachedThreadPool(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("start-%d").build());
  private final CompletableFuture<Broker> broker;
  private final Map<String, CompletableFuture<Service>> services = new LinkedHashMap<>();
  private final Views views = new Views();
  private final Meters meters = new Meters();
  private final Path cache;
  private String token = "";

  private Deployment(Path data, int port, Settings given, boolean withMailer) {
    folder = new DataFolder(data);
    cache = folder.resolve("cache/intake");
    // Folders of format 1 have a second cache, which no erasure would reach.
    folder.remove("cache/matcher");
    // Logging first sets itself up here, or it would complain of the threads that race it.
    LoggerFactory.getLogger(Deployment.class).info("Starting in {}", data);
    int brokerPort = Broker.freePort();
    broker =
        CompletableFuture.supplyAsync(
            () -> Broker.start(folder.resolve("kafka"), brokerPort), starter);
    settings =
        given
            .with("HOST", LOOPBACK)
            .with("PORT", 0)
            .with("PROBE_PORT", "")
            .with("TLS_CERT", "")
            .with("FEASIBILITY_CA", "")
            .with("KAFKA_SERVERS", LOOPBACK + ":" + brokerPort)
            .with("KAFKA_CONFIG_FILE", "")
            .with("KAFKA_PARTITIONS", 4)
            .with("DISK", data)
            .with("MAIL_FOLDER", given.find("MAIL_FOLDER").orElse(data.resolve("mail").toString()))
            .with(
                "RESTORED_AT",
                given.find("RESTORED_AT").orElse(folder.resolve("secret").toString()))
            .with("SECRET_FILE", "")
            .with("SECRET", folder.keep("secret", secret -> !secret.isEmpty(), Tokens::newSecret));
    meters.registry(given);
    launch("feasibility", () -> settings);
    CompletableFuture<Service> feasibility = requireNonNull(services.get("feasibility"));
    launch(
        "intake",
        () -> settings.with("PORT", port).with("PROBE_PORT", given.find("PROBE_PORT").orElse("")));
    launch(
        "matcher", () -> settings.with("FEASIBILITY", LOOPBACK + ":" + feasibility.join().port()));
    launch("milp", () -> settings);
    launch("funding", () -> settings);
    if (withMailer) {
      launch("mailer", () -> settings.with("WORKERS", settings.number("WORKERS", 1)));
    }
  }

  /**
   * Returns once everything is ready.
   *
   * @param port of the public API; 0 for any that is free
   */
  public static Deployment start(Path data, int port, Settings settings) {
    return ready(new Deployment(data, port, settings, true));
  }

  /** Only the five services that a run needs. */
  static Deployment startForRuns(Path data, Settings settings) {
    return ready(new Deployment(data, 0, settings, false));
  }

  private static Deployment ready(Deployment deployment) {
    try {
      deployment.awaitReady();
      return deployment;
    } catch (RuntimeException failure) {
      deployment.close();
      throw failure instanceof CompletionException
              && failure.getCause() instanceof RuntimeException cause
          ? cause
          : failure;
    }
  }

  /**
   * Sends all logging to the folder's log file, and has the broker say why if it ends the process.
   * Call it before anything logs.
   */
  public static void logTo(Path data) {
    Broker.onFatalError(
        () -> {
          Disk disk = new Disk(new Settings(Map.of()).with("DISK", data));
          System.err.println(
              "Cutoff stops, because its Kafka broker cannot go on. "
                  + (disk.level() == Disk.Level.FULL
                      ? "The disk of " + data + " is full. Make room"
                      : "The cause is at the end of " + data.resolve("cutoff.log") + ". Mend it")
                  + ", and start again: nothing that was saved is lost.");
          Runtime.getRuntime().halt(Exit.SERVICE);
        });
    System.setProperty("logback.configurationFile", "logback-embedded.xml");
    System.setProperty("cutoff.log", data.resolve("cutoff.log").toString());
  }

  private void launch(String name, Supplier<Settings> own) {
    CompletableFuture<Service> service =
        CompletableFuture.supplyAsync(
            () -> Service.start(name, own.get().with("CACHE", cache), views, meters), starter);
    services.put(name, service);
  }

  private void awaitReady() {
    broker.join();
    services.values().forEach(service -> service.join().awaitReady());
    Tokens tokens = Tokens.from(settings, Clock.systemUTC());
    try (CutoffClient operator =
        CutoffClient.plaintext(
            address(),
            tokens.issue(
                Caller.newBuilder().setRole(Role.ROLE_OPERATOR).setSubject("setup").build(),
                Duration.ofMinutes(5)))) {
      operator.openUniversity(UNIVERSITY);
    }
    Caller coordinator =
        Caller.newBuilder()
            .setRole(Role.ROLE_COORDINATOR)
            .setUniversity(UNIVERSITY)
            .setSubject("coordinator")
            .build();
    token = folder.keep("token", this::isAccepted, () -> tokens.issue(coordinator, TOKEN_LIFETIME));
  }

  private boolean isAccepted(String candidate) {
    try (CutoffClient client = CutoffClient.plaintext(address(), candidate)) {
      return client.caller().getRole() == Role.ROLE_COORDINATOR;
    } catch (StatusRuntimeException expiredOrRevoked) {
      return false;
    }
  }

  /** Where the public API listens. */
  public String address() {
    return address("intake");
  }

  /** Where one of the services listens. */
  public String address(String service) {
    return LOOPBACK + ":" + requireNonNull(services.get(service)).join().port();
  }

  /** The console's address, if {@code CUTOFF_HTTP_PORT} asked for one. */
  public String consoleUrl() {
    return "http://"
        + LOOPBACK
        + ":"
        + requireNonNull(services.get("intake")).join().port("console").orElseThrow();
  }

  /** Where mail is written, unless a mail server is set. */
  public Optional<Path> mailFolder() {
    return settings
        .find("MAIL_FOLDER")
        .filter(unused -> settings.find("SMTP_URL").isEmpty())
        .map(Path::of);
  }

  /** The coordinator's token. */
  public String token() {
    return token;
  }

  /** What another replica needs in order to join. */
  public Settings settings() {
    return settings;
  }

  /**
   * Never returns; throws why if a service breaks. Meanwhile it tells when the disk fills or
   * empties.
   */
  public void awaitFailure(Consumer<String> warn) {
    Disk disk = new Disk(settings);
    Disk.Level told = Disk.Level.AMPLE;
    while (true) {
      Disk.Level level = disk.level();
      if (level != told) {
        told = level;
        warn.accept(disk.describe());
        LoggerFactory.getLogger(Deployment.class).warn(disk.describe());
      }
      services.values().forEach(service -> service.join().checkAlive());
      Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(1));
    }
  }

  @Override
  public void close() {
    // Services that still wait for a broker that failed would never finish starting.
    if (!broker.isCompletedExceptionally()) {
      CompletableFuture.allOf(
              services.values().stream()
                  .map(service -> service.thenAcceptAsync(Service::close, starter))
                  .toArray(CompletableFuture<?>[]::new))
          .exceptionally(neverStarted -> null)
          .join();
      broker.join().close();
    }
    starter.shutdown();
    folder.close();
  }
}
