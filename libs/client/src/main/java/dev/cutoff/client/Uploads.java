package dev.cutoff.client;

import dev.cutoff.wire.Errors;
import io.grpc.CallCredentials;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Calls that stream their request, no faster than the server reads it. */
final class Uploads {
  private final AtomicReference<Metadata> trailers = new AtomicReference<>();

  private Uploads() {}

  /** Sends what the source hands over. If the source throws, the server sees the call cancelled. */
  static <Q, A> A send(
      Channel channel,
      CallCredentials credentials,
      MethodDescriptor<Q, A> method,
      Consumer<Consumer<Q>> source) {
    Uploads upload = new Uploads();
    // A blocking stream drops the trailers, which hold the field violations.
    Channel capturing =
        ClientInterceptors.intercept(
            channel,
            MetadataUtils.newCaptureMetadataInterceptor(new AtomicReference<>(), upload.trailers));
    BlockingClientCall<Q, A> call =
        ClientCalls.blockingClientStreamingCall(
            capturing, method, CallOptions.DEFAULT.withCallCredentials(credentials));
    try {
      source.accept(message -> upload.unchecked(() -> call.write(message)));
    } catch (RuntimeException failure) {
      call.cancel("The upload was abandoned.", failure);
      throw failure;
    }
    call.halfClose();
    A response = upload.unchecked(call::read);
    // Reading on to the end frees the call.
    upload.unchecked(call::hasNext);
    return response;
  }

  private <T> T unchecked(StreamStep<T> step) {
    try {
      return step.run();
    } catch (StatusException refusal) {
      throw refusal.getStatus().asRuntimeException(trailers.get());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw Errors.of(Status.Code.CANCELLED, "The thread was interrupted.");
    }
  }

  @FunctionalInterface
  private interface StreamStep<T> {
    T run() throws StatusException, InterruptedException;
  }
}
