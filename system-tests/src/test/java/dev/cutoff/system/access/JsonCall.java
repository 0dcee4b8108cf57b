package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cutoff.system.Site;
import io.grpc.Status;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Locale;

/** The answer to one call in JSON to the shared deployment. */
record JsonCall(int status, JsonNode body) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** Further headers replace the usual ones. */
  static JsonCall of(String rpc, String json, String token, String... headers) throws IOException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(Site.embedded().consoleUrl() + "/" + rpc))
            .timeout(Duration.ofMinutes(1))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json));
    if (!token.isEmpty()) {
      request.header("Authorization", "Bearer " + token);
    }
    for (int name = 0; name < headers.length; name += 2) {
      request.setHeader(headers[name], headers[name + 1]);
    }
    HttpResponse<String> response =
        HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    assertThat(response.headers().firstValue("Content-Type"))
        .as(response.body())
        .contains("application/json");
    return new JsonCall(response.statusCode(), new ObjectMapper().readTree(response.body()));
  }

  Status.Code code() {
    return status == 200
        ? Status.Code.OK
        : Status.Code.valueOf(body.get("code").asText().toUpperCase(Locale.ROOT));
  }
}
