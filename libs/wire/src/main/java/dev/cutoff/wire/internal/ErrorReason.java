package dev.cutoff.wire.internal;

import com.google.protobuf.Any;
import com.google.rpc.ErrorInfo;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import org.jspecify.annotations.Nullable;

/** The causes that an error's {@code google.rpc.ErrorInfo} tells apart within one status code. */
public enum ErrorReason {
  TOKEN_INVALID(Status.Code.UNAUTHENTICATED),
  TOKEN_EXPIRED(Status.Code.UNAUTHENTICATED),
  TOKEN_REVOKED(Status.Code.UNAUTHENTICATED),
  UNIVERSITY_CLOSED(Status.Code.PERMISSION_DENIED),
  RATE_LIMITED(Status.Code.RESOURCE_EXHAUSTED),
  DISK_FULL(Status.Code.RESOURCE_EXHAUSTED),
  CATCHING_UP(Status.Code.UNAVAILABLE),
  KAFKA_UNAVAILABLE(Status.Code.UNAVAILABLE);

  public static final String DOMAIN = "cutoff";

  /** The details repeat the message, and clients drop trailers beyond 8 KiB. */
  private static final int MOST_MESSAGE_BYTES = 1_500;

  private final Status.Code code;

  ErrorReason(Status.Code code) {
    this.code = code;
  }

  public StatusRuntimeException error(String message) {
    return StatusProto.toStatusRuntimeException(
        com.google.rpc.Status.newBuilder()
            .setCode(code.value())
            .setMessage(message)
            .addDetails(info(name()))
            .build());
  }

  public boolean isOf(StatusRuntimeException error) {
    return explained(error.getStatus(), error.getTrailers())
        .getDetailsList()
        .contains(info(name()));
  }

  /** An error as callers get it. Without a reason of its own, it has its code's name. */
  public static com.google.rpc.Status explained(Status status, @Nullable Metadata trailers) {
    com.google.rpc.Status.Builder error =
        StatusProto.fromStatusAndTrailers(status, trailers).toBuilder();
    if (error.getMessageBytes().size() > MOST_MESSAGE_BYTES) {
      error.setMessage(error.getMessageBytes().substring(0, MOST_MESSAGE_BYTES).toStringUtf8());
    }
    if (error.getDetailsList().stream().noneMatch(detail -> detail.is(ErrorInfo.class))) {
      error.addDetails(info(status.getCode().name()));
    }
    return error.build();
  }

  private static Any info(String reason) {
    return Any.pack(ErrorInfo.newBuilder().setDomain(DOMAIN).setReason(reason).build());
  }
}
