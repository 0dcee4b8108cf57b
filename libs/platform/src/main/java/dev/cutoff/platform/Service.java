package dev.cutoff.platform;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.platform.view.Views;
import dev.cutoff.round.log.NewerFormat;
import dev.cutoff.wire.BearerToken;
import io.micronaut.context.ApplicationContext;
import io.micronaut.grpc.server.GrpcEmbeddedServer;
import java.net.BindException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.slf4j.LoggerFactory;

/**
 * One running Micronaut application. Its name is its environment, which switches on the beans of
 * its own package: so several can share a JVM.
 */
public final class Service implements AutoCloseable {
  private static final int DEFAULT_PORT = 50051;
  private static final Duration HEALTH_POLL = Duration.ofMillis(20);

  /** Room for the longest token, beside what proxies and browsers add. */
  private static final int HEADER_BYTES = 2 * BearerToken.LONGEST;

  private final ApplicationContext context;
  private final GrpcEmbeddedServer server;
  private final Health health;
  private final List<Listener> listeners = new ArrayList<>();

  private Service(ApplicationContext context) {
    this.context = context;
    health = context.getBean(Health.class);
    server = context.getBean(GrpcEmbeddedServer.class);
    server.start();
    context
        .getBeansOfType(Listener.class)
        .forEach(
            listener -> {
              listener.open();
              listeners.add(listener);
            });
  }

  /** Returns once the port is open, which may be before the service is ready. */
  public static Service start(String name, Settings settings) {
    return start(name, settings, new Views(), new Meters());
  }

  /** The same beside other services, with which it shares its cache and its metrics. */
  public static Service start(String name, Settings settings, Views views, Meters meters) {
    Map<String, Object> properties = new HashMap<>();
    properties.put("micronaut.application.name", name);
    properties.put("grpc.server.host", settings.host());
    properties.put("grpc.server.port", settings.number("PORT", DEFAULT_PORT));
    properties.put("grpc.server.health.enabled", false);
    properties.put("grpc.server.max-inbound-metadata-size", HEADER_BYTES);
    properties.put("grpc.server.await-termination", "5s");
    // Only intake has an HTTP server of Micronaut's: the console.
    properties.put("micronaut.server.host", settings.host());
    properties.put("micronaut.server.netty.max-header-size", HEADER_BYTES);
    properties.put("micronaut.server.port", settings.number("HTTP_PORT", 0));
    ApplicationContext context =
        ApplicationContext.builder()
            .environments(name)
            .deduceEnvironment(false)
            .environmentPropertySource(false)
            .banner(false)
            .properties(properties)
            .singletons(settings, views, meters)
            .build();
    try {
      return new Service(context.start());
    } catch (RuntimeException failure) {
      context.close();
      throw explained(failure, settings);
    }
  }

  /** The whole of a service's {@code main}: serves until it is told to stop, or breaks. */
  public static void runAlone(String name) {
    try {
      Service service = start(name, new Settings(System.getenv()));
      Runtime.getRuntime().addShutdownHook(new Thread(service::close));
      service.awaitReady();
      LoggerFactory.getLogger(Service.class).info("{} is ready on port {}", name, service.port());
      while (true) {
        service.pauseUnlessBroken(Duration.ofSeconds(1));
      }
    } catch (SetupException refusal) {
      System.err.println(name + " cannot run: " + refusal.getMessage());
      System.exit(2);
    } catch (RuntimeException broken) {
      LoggerFactory.getLogger(Service.class).error("{} is broken", name, broken);
      System.exit(1);
    }
  }

  private static RuntimeException explained(Throwable failure, Settings settings) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof SetupException setup) {
        return setup;
      }
      if (cause instanceof NewerFormat) {
        return new SetupException(String.valueOf(cause.getMessage()));
      }
      if (cause instanceof BindException) {
        return cannotListen(settings.number("PORT", DEFAULT_PORT), cause);
      }
    }
    return new IllegalStateException(failure);
  }

  /** The refusal for a port that is taken. */
  public static SetupException cannotListen(int port, Throwable cause) {
    return new SetupException(
        "Cannot listen on port " + port + ": " + cause.getMessage() + ". Choose another port.");
  }

  public int port() {
    return server.getPort();
  }

  /** The port of one of the service's other servers, if it has that one open. */
  public OptionalInt port(String listenerName) {
    return listeners.stream()
        .filter(listener -> listener.name().equals(listenerName))
        .flatMapToInt(listener -> listener.port().stream())
        .findFirst();
  }

  /** Waits until the service has caught up, or throws why it never will. */
  public void awaitReady() {
    while (!health.isReady()) {
      pauseUnlessBroken(HEALTH_POLL);
    }
  }

  /** Throws why the service has broken, if it has. */
  public void checkAlive() {
    health
        .failure()
        .ifPresent(
            failure -> {
              throw explained(failure, context.getBean(Settings.class));
            });
  }

  private void pauseUnlessBroken(Duration length) {
    checkAlive();
    Uninterruptibles.sleepUninterruptibly(length);
  }

  /** Lets calls in progress finish, hands jobs in progress back, and stops. */
  @Override
  public void close() {
    health.leave();
    server.stop();
    listeners.forEach(Listener::close);
    context.close();
  }
}
