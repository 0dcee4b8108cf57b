package dev.cutoff.intake.app.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Calls a provider within limits of time and size, which the library's own client lacks. It follows
 * no redirect.
 */
public final class ProviderHttp {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final int LARGEST_ANSWER = 256 << 10;

  /** Most deployments never need it, and it is slow to make. */
  private final Supplier<HttpClient> client =
      Suppliers.memoize(
          () ->
              HttpClient.newBuilder()
                  .version(HttpClient.Version.HTTP_1_1)
                  .connectTimeout(PATIENCE)
                  .build());

  HTTPResponse send(HTTPRequest request) throws IOException {
    HttpRequest.Builder call =
        HttpRequest.newBuilder(request.getURI())
            .method(
                request.getMethod().name(),
                request.getBody() == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(request.getBody()));
    request
        .getHeaderMap()
        .forEach((name, values) -> values.forEach(value -> call.header(name, value)));
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> tooLarge = new CompletableFuture<>();
    CompletableFuture<HttpResponse<Void>> exchange =
        client
            .get()
            .sendAsync(
                call.build(),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                    piece ->
                        piece.ifPresent(
                            bytes -> {
                              if (body.size() + bytes.length > LARGEST_ANSWER) {
                                tooLarge.completeExceptionally(
                                    new IOException(
                                        "The answer is larger than "
                                            + (LARGEST_ANSWER >> 10)
                                            + " KB"));
                              } else {
                                body.writeBytes(bytes);
                              }
                            })));
    try {
      HttpResponse<Void> answer =
          tooLarge
              .applyToEither(exchange, whole -> whole)
              .get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      HTTPResponse response = new HTTPResponse(answer.statusCode());
      answer
          .headers()
          .firstValue("Content-Type")
          .ifPresent(type -> response.setHeader("Content-Type", type));
      response.setBody(body.toString(UTF_8));
      return response;
    } catch (ExecutionException failure) {
      throw new IOException(failure.getCause());
    } catch (TimeoutException slow) {
      throw new IOException("No answer within " + PATIENCE.toSeconds() + " seconds", slow);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      throw new IOException(stopping);
    } finally {
      exchange.cancel(true);
    }
  }
}
