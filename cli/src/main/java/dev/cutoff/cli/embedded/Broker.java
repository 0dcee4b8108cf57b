package dev.cutoff.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cutoff.platform.SetupException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** One Kafka node, both broker and controller, that keeps its data in a folder. */
public final class Broker implements AutoCloseable {
  private static final String CONTROLLER = "CONTROLLER";

  private final KafkaRaftServer server;

  private Broker(KafkaRaftServer server) {
    this.server = server;
  }

  /** Starts a cluster of one on the port, formatting the folder first if it is new. */
  public static Broker start(Path folder, int port) {
    return start(folder, Uuid.randomUuid().toString(), alone(port));
  }

  /** Starts a node with these settings. The cluster id matters only if the folder is new. */
  public static Broker start(Path folder, String clusterId, Map<String, String> settings) {
    String data = folder.toAbsolutePath().toString();
    Properties properties = new Properties();
    properties.putAll(settings);
    properties.put("log.dirs", data);
    KafkaConfig config = KafkaConfig.fromProps(properties, false);
    if (!Files.exists(folder.resolve("meta.properties"))) {
      format(data, clusterId, config.nodeId());
    }
    KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
    server.startup();
    return new Broker(server);
  }

  /** The settings of a cluster of one, tuned to start and hand out jobs quickly. */
  public static Map<String, String> alone(int port) {
    String controller = "127.0.0.1:" + freePortBesides(port);
    Map<String, String> settings = new HashMap<>();
    try (InputStream defaults =
        requireNonNull(Broker.class.getResourceAsStream("broker.properties"))) {
      Properties properties = new Properties();
      properties.load(defaults);
      properties.forEach((name, value) -> settings.put(name.toString(), value.toString()));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    settings.put("controller.quorum.voters", "1@" + controller);
    settings.put(
        "listeners", "PLAINTEXT://127.0.0.1:" + port + "," + CONTROLLER + "://" + controller);
    return settings;
  }

  /** The broker's own port is still free too, and so could be drawn again. */
  private static int freePortBesides(int port) {
    int drawn = freePort();
    return drawn == port ? freePortBesides(port) : drawn;
  }

  /**
   * Kafka ends the whole process when its disk fails. This is run in its place, and must do so too.
   */
  static void onFatalError(Runnable end) {
    Exit.setHaltProcedure((status, message) -> end.run());
    Exit.setExitProcedure((status, message) -> end.run());
  }

  /** A loopback port that is free now. */
  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }

  private static void format(String data, String clusterId, int nodeId) {
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(nodeId)
          .setClusterId(clusterId)
          .addDirectory(data)
          .setMetadataLogDirectory(data)
          .setControllerListenerName(CONTROLLER)
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    } catch (Exception failure) {
      throw new SetupException(
          "The broker's folder " + data + " cannot be prepared: " + failure.getMessage());
    }
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
