package dev.cutoff.intake.json;

import com.google.protobuf.Any;
import com.google.protobuf.ListValue;
import com.google.protobuf.util.Structs;
import com.google.protobuf.util.Values;
import dev.cutoff.core.spec.Words;
import dev.cutoff.wire.internal.ErrorReason;
import dev.cutoff.wire.internal.Json;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import java.util.Base64;

/** Errors as the Connect protocol has them. */
final class ConnectErrors {
  private static final int CLIENT_CLOSED = 499;

  private ConnectErrors() {}

  static MutableHttpResponse<String> of(StatusRuntimeException failure) {
    return of(failure, httpStatus(failure.getStatus().getCode()));
  }

  static MutableHttpResponse<String> of(StatusRuntimeException failure, int httpStatus) {
    Status.Code code = failure.getStatus().getCode();
    com.google.rpc.Status error = ErrorReason.explained(failure.getStatus(), failure.getTrailers());
    ListValue.Builder details = ListValue.newBuilder();
    for (Any detail : error.getDetailsList()) {
      details.addValues(
          Values.of(
              Structs.of(
                  "type",
                      Values.of(
                          detail.getTypeUrl().substring(detail.getTypeUrl().indexOf('/') + 1)),
                  "value",
                      Values.of(
                          Base64.getEncoder()
                              .withoutPadding()
                              .encodeToString(detail.getValue().toByteArray())))));
    }
    return HttpResponse.<String>status(httpStatus, code.name())
        .contentType(MediaType.APPLICATION_JSON)
        .body(
            Json.of(
                Structs.of(
                    "code",
                        Values.of(code == Status.Code.CANCELLED ? "canceled" : Words.lower(code)),
                    "message", Values.of(error.getMessage()),
                    "details", Values.of(details.build()))));
  }

  private static int httpStatus(Status.Code code) {
    return switch (code) {
      case INVALID_ARGUMENT, FAILED_PRECONDITION, OUT_OF_RANGE -> 400;
      case UNAUTHENTICATED -> 401;
      case PERMISSION_DENIED -> 403;
      case NOT_FOUND -> 404;
      case ALREADY_EXISTS, ABORTED -> 409;
      case RESOURCE_EXHAUSTED -> 429;
      case CANCELLED -> CLIENT_CLOSED;
      case UNIMPLEMENTED -> 501;
      case UNAVAILABLE -> 503;
      case DEADLINE_EXCEEDED -> 504;
      default -> 500;
    };
  }
}
