package dev.cutoff.system.recovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import com.sun.net.httpserver.HttpServer;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.platform.Tracing;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Ports;
import dev.cutoff.system.Program;
import dev.cutoff.system.Site;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import io.grpc.Metadata;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What {@code serve} shows of a run: one trace, metrics and log lines. */
class WatchingIT {
  private static final String TRACE = "0af7651916cd43dd8448eb211c80319c";

  /** What was sent to the collector: each span's service and name, under its trace. */
  private final Multimap<String, String> spans =
      Multimaps.synchronizedMultimap(HashMultimap.create());

  @Test
  void aRunIsOneTraceFromItsCallerThroughEveryService() throws Exception {
    HttpServer collector = startCollector();
    Path data = Site.scratchFolder();
    int probes = Ports.next();
    try (Program serve =
            Program.cutoffWith(
                Map.of(
                    "OTEL_EXPORTER_OTLP_ENDPOINT",
                    "http://127.0.0.1:" + collector.getAddress().getPort(),
                    "OTEL_BSP_SCHEDULE_DELAY",
                    "100",
                    "CUTOFF_JAVA_OPTS",
                    "-XX:TieredStopAtLevel=1",
                    "CUTOFF_PROBE_PORT",
                    Integer.toString(probes)),
                "serve",
                "--data",
                data,
                "--port",
                0,
                "--http-port",
                0);
        CutoffClient client =
            CutoffClient.plaintext(
                serve.awaitLine("ready at (\\S+:\\d+)"),
                Files.readString(data.resolve("token")).strip())) {
      RoundName round = Jobs.roundWith(client, Jobs.summer());
      Metadata traced = new Metadata();
      traced.put(Tracing.HEADER, "00-" + TRACE + "-b7ad6b7169203331-01");
      Run run =
          client
              .runs()
              .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(traced))
              .createRun(
                  CreateRunRequest.newBuilder()
                      .setParent(round.toString())
                      .setRun(
                          Run.newBuilder()
                              .setOptions(
                                  RunMessages.encode(
                                      Jobs.options(dev.cutoff.core.outcome.Goal.LARGEST))))
                      .build());
      client.awaitEnd(run.getName(), progress -> {});

      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () -> {
                assertThat(List.copyOf(spans.get(TRACE)))
                    .contains(
                        "cutoff-intake cutoff.v1.RunService/CreateRun",
                        "cutoff-matcher matching",
                        "cutoff-feasibility cutoff.v1.FeasibilityService/Descend",
                        "cutoff-milp searching",
                        "cutoff-funding funding");
                assertThat(
                        new String(
                            URI.create("http://127.0.0.1:" + probes + "/metrics")
                                .toURL()
                                .openStream()
                                .readAllBytes(),
                            UTF_8))
                    .contains(
                        "cutoff_stage_seconds_count{result=\"done\",stage=\"funding\"} 1",
                        "cutoff_stage_seconds_count{result=\"done\",stage=\"matching\"} 1",
                        "cutoff_university_runs_total{university=\"local\"} 1",
                        "cutoff_university_rounds{university=\"local\"} 1",
                        "cutoff_university_requests_total{university=\"local\"}",
                        "cutoff_mail_waiting");
              });
      assertThat(
              new ObjectMapper()
                  .readerFor(JsonNode.class)
                  .<JsonNode>readValues(data.resolve("cutoff.log").toFile())
                  .readAll())
          .anyMatch(line -> line.at("/mdc/run").asText().equals(run.getName()));
    } finally {
      collector.stop(0);
    }
  }

  @Test
  void withoutAnEndpointNoRecordCarriesATrace() {
    try (Cluster cluster = new Cluster();
        CutoffClient client = cluster.intake().coordinator();
        Kafka kafka = Kafka.connect(cluster.settings)) {
      client.startRun(
          Jobs.roundWith(client, Jobs.summer()),
          "",
          Jobs.options(dev.cutoff.core.outcome.Goal.CUTOFF));

      assertThat(cluster.records(kafka, Topics.EVENTS))
          .isNotEmpty()
          .allMatch(record -> !record.headers().iterator().hasNext());
    }
  }

  private HttpServer startCollector() throws IOException {
    HttpServer collector = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    collector.createContext(
        "/v1/traces",
        call -> {
          try (call) {
            collect(UnknownFieldSet.parseFrom(call.getRequestBody()));
            call.sendResponseHeaders(200, -1);
          }
        });
    collector.start();
    return collector;
  }

  /** By the field numbers of OTLP's ExportTraceServiceRequest. */
  private void collect(UnknownFieldSet request) {
    for (UnknownFieldSet ofService : parts(request, 1)) {
      String service =
          parts(parts(ofService, 1).get(0), 1).stream()
              .filter(attribute -> bytes(attribute, 1).toStringUtf8().equals("service.name"))
              .map(attribute -> bytes(parts(attribute, 2).get(0), 1).toStringUtf8())
              .findFirst()
              .orElseThrow();
      parts(ofService, 2).stream()
          .flatMap(scope -> parts(scope, 2).stream())
          .forEach(
              span ->
                  spans.put(
                      HexFormat.of().formatHex(bytes(span, 1).toByteArray()),
                      service + " " + bytes(span, 5).toStringUtf8()));
    }
  }

  private static ByteString bytes(UnknownFieldSet message, int field) {
    return message.getField(field).getLengthDelimitedList().get(0);
  }

  private static List<UnknownFieldSet> parts(UnknownFieldSet message, int field) {
    return message.getField(field).getLengthDelimitedList().stream()
        .map(part -> Protos.parse(UnknownFieldSet.getDefaultInstance().getParserForType(), part))
        .toList();
  }
}
