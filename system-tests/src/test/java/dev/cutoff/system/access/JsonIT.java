package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.rpc.BadRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The API as JSON over HTTP. {@link AccessIT} tries every RPC in it. */
class JsonIT {
  private static final String GET = "cutoff.v1.RoundService/GetRound";
  private static final String UPDATE = "cutoff.v1.RoundService/UpdateRound";

  private final Tenant north = new Tenant();
  private final String token = north.add(north.founder, "kim");
  private final String name = "{\"name\": \"" + north.round("summer", Map.of("ana", "")) + "\"}";

  @AfterEach
  void close() {
    north.close();
  }

  @Test
  void itReadsAndWritesInProtobufsJson() throws IOException {
    String round =
        name.replace("}", ", \"displayName\": \"Été\", \"deadline\": \"2031-05-04T09:30:00Z\"}");
    JsonCall.of(
        UPDATE, "{\"round\": " + round + ", \"update_mask\": \"displayName,deadline\"}", token);

    JsonNode read =
        JsonCall.of(GET, name, token, "Content-Type", "application/json; charset=utf-8").body();
    assertThat(read.get("displayName").asText()).isEqualTo("Été");
    assertThat(read.get("deadline").asText()).isEqualTo("2031-05-04T09:30:00Z");
    assertThat(
            JsonCall.of("cutoff.v1.AccessService/GetCaller", "", token).body().get("role").asText())
        .isEqualTo("ROLE_COORDINATOR");
  }

  @Test
  void errorsAreThoseOfTheConnectProtocol() throws IOException {
    assertError(
        JsonCall.of(GET, name.replace("summer", "winter"), token), 404, "not_found", "winter");
    assertError(JsonCall.of(GET, "{\"nmae\": 1}", token), 400, "invalid_argument", "nmae");
    assertError(
        JsonCall.of(GET, "[".repeat(100_000), token), 400, "invalid_argument", "GetRoundRequest");
    assertError(JsonCall.of(GET, " ".repeat(5 << 20), token), 429, "resource_exhausted", "4 MiB");
    assertError(
        JsonCall.of(GET, name, token, "Content-Type", "text/plain"),
        415,
        "invalid_argument",
        "application/json");
    assertError(JsonCall.of(GET + "s", name, token), 404, "unimplemented", "GetRounds");
    assertError(
        JsonCall.of("cutoff.v1.RunService/WatchRun", name, token), 501, "unimplemented", "gRPC");
    assertError(JsonCall.of(GET, "{", "nonsense"), 401, "unauthenticated", "not valid");

    JsonNode detail = JsonCall.of(GET, "{}", token).body().at("/details/0");
    assertThat(detail.get("type").asText()).isEqualTo("google.rpc.BadRequest");
    assertThat(
            BadRequest.parseFrom(Base64.getDecoder().decode(detail.get("value").asText()))
                .getFieldViolations(0)
                .getField())
        .isEqualTo("name");
  }

  @Test
  void aCookieIsNoTokenAndTheLimitsHold() throws IOException {
    assertError(
        JsonCall.of(GET, name, "", "Cookie", "cutoff_session=" + token),
        401,
        "unauthenticated",
        "Bearer");

    north.configure(0, "--limit", "requests_per_second=1");
    await()
        .pollInterval(Duration.ofMillis(1))
        .until(() -> JsonCall.of(GET, name, token).status() == 429);
  }

  private static void assertError(JsonCall answer, int status, String code, String words) {
    assertThat(answer.body().get("message").asText()).contains(words);
    assertThat(List.of(answer.status(), answer.body().get("code").asText()))
        .isEqualTo(List.of(status, code));
  }
}
