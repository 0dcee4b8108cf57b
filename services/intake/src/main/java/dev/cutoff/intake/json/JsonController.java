package dev.cutoff.intake.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.access.Gate;
import dev.cutoff.platform.Calls;
import dev.cutoff.platform.Tracing;
import dev.cutoff.platform.access.TokenInterceptor;
import dev.cutoff.wire.BearerToken;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.internal.Json;
import io.grpc.CallOptions;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Error;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code POST /cutoff.v1.Service/Method}. It reads no cookie, so no other site can call as
 * a visitor.
 */
@Controller
@ExecuteOn(TaskExecutors.IO)
record JsonController(UnaryCalls calls, Gate gate) {
  /** As for a gRPC message. */
  private static final int MOST_BYTES = 4 << 20;

  private static final String ANSWER = "answer";

  @Post(value = "/cutoff.v1.{service}/{rpc}", consumes = MediaType.ALL, produces = MediaType.ALL)
  HttpResponse<String> call(
      HttpRequest<?> http, String service, String rpc, @Body @Nullable InputStream body)
      throws IOException {
    // Closing discards what was not read, which would otherwise block the connection.
    try (body) {
      HttpResponse<String> answer = answer(http, service, rpc, body);
      http.setAttribute(ANSWER, answer);
      return answer;
    }
  }

  /** Micronaut passes every 404 to a handler, which would otherwise be the console's page. */
  @Error(status = HttpStatus.NOT_FOUND)
  HttpResponse<?> missing(HttpRequest<?> http) {
    return (HttpResponse<?>) http.getAttribute(ANSWER).orElseThrow();
  }

  private HttpResponse<String> answer(
      HttpRequest<?> http, String service, String rpc, @Nullable InputStream body) {
    MethodDescriptor<?, ?> method = calls.find("cutoff.v1." + service + "/" + rpc).orElse(null);
    if (method == null) {
      return ConnectErrors.of(
          Errors.of(
              Status.Code.UNIMPLEMENTED,
              "There is no RPC " + Words.quote(service + "/" + rpc) + ". The protos list them."),
          HttpStatus.NOT_FOUND.getCode());
    }
    if (!http.getContentType()
        .map(MediaType::getName)
        .orElse("")
        .equalsIgnoreCase(MediaType.APPLICATION_JSON)) {
      return ConnectErrors.of(
              Errors.invalid("Content-Type", "Send application/json."),
              HttpStatus.UNSUPPORTED_MEDIA_TYPE.getCode())
          .header("Accept-Post", MediaType.APPLICATION_JSON);
    }
    try {
      if (method.getType() != MethodDescriptor.MethodType.UNARY) {
        throw Errors.of(Status.Code.UNIMPLEMENTED, rpc + " is a stream. Call it over gRPC.");
      }
      Metadata headers = headers(http);
      Message.Builder request = UnaryCalls.requestOf(method);
      // No body is read for a stranger. A request without fields needs none, and may judge its own
      // token.
      if (!request.getDescriptorForType().getFields().isEmpty()) {
        gate.confirm(TokenInterceptor.tokenIn(headers));
        read(body, request);
      }
      return HttpResponse.ok(Json.of(calls.call(method, request.build(), headers, options(http))))
          .contentType(MediaType.APPLICATION_JSON);
    } catch (RuntimeException failure) {
      return ConnectErrors.of(Calls.asStatus(failure));
    }
  }

  private static Metadata headers(HttpRequest<?> http) {
    Metadata headers = new Metadata();
    for (Metadata.Key<String> key : List.of(BearerToken.HEADER, Tracing.HEADER)) {
      http.getHeaders().findFirst(key.name()).ifPresent(value -> headers.put(key, value));
    }
    return headers;
  }

  private static CallOptions options(HttpRequest<?> http) {
    String millis = http.getHeaders().get("Connect-Timeout-Ms");
    if (millis != null && !millis.matches("\\d{1,10}")) {
      throw Errors.invalid(
          "Connect-Timeout-Ms", Words.quote(millis) + " is no number of milliseconds.");
    }
    return millis == null
        ? CallOptions.DEFAULT
        : CallOptions.DEFAULT.withDeadlineAfter(Long.parseLong(millis), TimeUnit.MILLISECONDS);
  }

  private static void read(@Nullable InputStream body, Message.Builder request) {
    try {
      byte[] bytes = body == null ? new byte[0] : body.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw Errors.of(
            Status.Code.RESOURCE_EXHAUSTED, "The request is larger than 4 MiB. Send less at once.");
      }
      if (bytes.length > 0) {
        JsonFormat.parser()
            .merge(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), request);
      }
    } catch (IOException malformed) {
      throw Errors.invalid(
          "body",
          "It is no "
              + request.getDescriptorForType().getName()
              + " in protobuf's JSON and UTF-8: "
              + Ascii.truncate(
                  String.valueOf(Throwables.getRootCause(malformed).getMessage()), 200, "..."));
    }
  }
}
