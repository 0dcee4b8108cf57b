package dev.cutoff.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * {@code /metrics}, {@code /ready} and {@code /live} over plain HTTP, for probes that speak no TLS.
 */
@Singleton
final class Probes implements Listener {
  static final String PORT = "PROBE_PORT";

  private final Settings settings;
  private final Health health;
  private final MeterRegistry metrics;
  private @Nullable HttpServer server;

  Probes(Settings settings, Health health, MeterRegistry metrics) {
    this.settings = settings;
    this.health = health;
    this.metrics = metrics;
  }

  static MeterRegistry newRegistry() {
    MeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new JvmMemoryMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
    return registry;
  }

  @Override
  public String name() {
    return "probes";
  }

  @Override
  public void open() {
    if (settings.find(PORT).isEmpty()) {
      return;
    }
    try {
      server =
          HttpServer.create(new InetSocketAddress(settings.host(), settings.number(PORT, 0)), 0);
    } catch (IOException taken) {
      throw Service.cannotListen(settings.number(PORT, 0), taken);
    }
    server.createContext(
        "/metrics",
        exchange -> answer(exchange, true, ((PrometheusMeterRegistry) metrics).scrape()));
    server.createContext("/ready", exchange -> answer(exchange, health.isReady(), "\n"));
    server.createContext("/live", exchange -> answer(exchange, health.failure().isEmpty(), "\n"));
    server.start();
  }

  private static void answer(HttpExchange exchange, boolean good, String text) throws IOException {
    try (exchange) {
      byte[] body = text.getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
      exchange.sendResponseHeaders(
          good ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_UNAVAILABLE, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public OptionalInt port() {
    return server == null ? OptionalInt.empty() : OptionalInt.of(server.getAddress().getPort());
  }

  @Override
  public void close() {
    if (server != null) {
      server.stop(0);
    }
  }
}
