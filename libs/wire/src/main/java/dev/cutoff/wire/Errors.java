package dev.cutoff.wire;

import com.google.protobuf.Any;
import com.google.rpc.BadRequest;
import dev.cutoff.core.spec.Fault;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Canonical gRPC errors, with field violations where input is at fault. */
public final class Errors {
  /** Errors travel in trailers, and clients drop trailers beyond 8 KiB. */
  private static final int MOST_DETAIL_BYTES = 3_500;

  private static final int LONGEST_MESSAGE = 300;

  private Errors() {}

  public static StatusRuntimeException of(Status.Code code, String message) {
    return code.toStatus().withDescription(message).asRuntimeException();
  }

  public static StatusRuntimeException invalid(String field, String description) {
    return of(Status.Code.INVALID_ARGUMENT, List.of(violation(field, description)));
  }

  /** The faults of a market, each under its path. */
  public static StatusRuntimeException invalid(List<Fault> faults, Function<Fault, String> path) {
    return of(
        Status.Code.INVALID_ARGUMENT,
        faults.stream().map(fault -> violation(path.apply(fault), fault.message())).toList());
  }

  /** Lists as many violations as fit. The message has the first, and counts them all. */
  public static StatusRuntimeException of(
      Status.Code code, List<BadRequest.FieldViolation> violations) {
    BadRequest.Builder details = BadRequest.newBuilder();
    int bytes = 0;
    for (BadRequest.FieldViolation violation : violations) {
      bytes += violation.getSerializedSize();
      if (bytes > MOST_DETAIL_BYTES) {
        break;
      }
      details.addFieldViolations(violation);
    }
    String first = violations.get(0).getField() + ": " + violations.get(0).getDescription();
    String message =
        first.substring(0, Math.min(first.length(), LONGEST_MESSAGE))
            + (violations.size() == 1 ? "" : " (" + violations.size() + " faults in all)");
    return StatusProto.toStatusRuntimeException(
        com.google.rpc.Status.newBuilder()
            .setCode(code.value())
            .setMessage(message)
            .addDetails(Any.pack(details.build()))
            .build());
  }

  /** Whether a call ended because its server died or left, and not because it was refused. */
  public static boolean isBrokenConnection(StatusRuntimeException failure) {
    Status status = failure.getStatus();
    return switch (status.getCode()) {
      case UNAVAILABLE -> true;
      // The transport gives these too, when a connection closes in the middle of a stream.
      case CANCELLED, INTERNAL, UNKNOWN ->
          status.getCause() instanceof IOException
              || String.valueOf(status.getDescription())
                  .matches("(?s).*(RST_STREAM|GOAWAY|end-of-stream).*");
      default -> false;
    };
  }

  public static BadRequest.FieldViolation violation(String field, String description) {
    return BadRequest.FieldViolation.newBuilder()
        .setField(field)
        .setDescription(description)
        .build();
  }

  /** The field violations that an error carries, if any. */
  public static List<BadRequest.FieldViolation> violations(Throwable error) {
    com.google.rpc.Status status = StatusProto.fromThrowable(error);
    for (Any detail : status == null ? List.<Any>of() : status.getDetailsList()) {
      if (detail.is(BadRequest.class)) {
        return Protos.parse(BadRequest.parser(), detail.getValue()).getFieldViolationsList();
      }
    }
    return List.of();
  }

  /** What a call answers; empty if it is refused with this code. */
  public static <T> Optional<T> unless(Status.Code code, Supplier<T> call) {
    try {
      return Optional.of(call.get());
    } catch (StatusRuntimeException refusal) {
      if (refusal.getStatus().getCode() != code) {
        throw refusal;
      }
      return Optional.empty();
    }
  }
}
