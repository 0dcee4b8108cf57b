package dev.cutoff.matcher;

import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.v1.DescendRequest;
import dev.cutoff.v1.DescendResponse;
import dev.cutoff.v1.FeasibilityServiceGrpc;
import io.grpc.Status;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** One descent stream, used in lockstep: send, then wait for the answer. */
final class OracleStream implements StreamObserver<DescendResponse>, AutoCloseable {

  private static final Duration LOOK_EVERY = Duration.ofMillis(100);

  /** Holds responses, and last a {@link Status}. */
  private final BlockingQueue<Object> inbox = new LinkedBlockingQueue<>();

  private final ClientCallStreamObserver<DescendRequest> requests;
  private final Duration patience;
  private boolean silent;

  OracleStream(FeasibilityServiceGrpc.FeasibilityServiceStub feasibility, Duration patience) {
    this.patience = patience;
    requests = (ClientCallStreamObserver<DescendRequest>) feasibility.descend(this);
  }

  void send(DescendRequest.Builder request) {
    requests.onNext(request.build());
  }

  /** The next response, or the status with which the stream broke. */
  DescendResponse receive() {
    Object next = null;
    try {
      for (BooleanSupplier isLate = Halt.after(patience);
          next == null && !isLate.getAsBoolean(); ) {
        Halt.check();
        next = inbox.poll(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(interrupted);
    }
    if (next instanceof DescendResponse response) {
      return response;
    }
    silent = next == null;
    throw (next instanceof Status status
            ? status
            : Status.UNAVAILABLE.withDescription("The feasibility service did not answer."))
        .asRuntimeException();
  }

  /** Whether the stream was given up for want of an answer. */
  boolean fellSilent() {
    return silent;
  }

  @Override
  public void onNext(DescendResponse response) {
    inbox.add(response);
  }

  @Override
  public void onError(Throwable failure) {
    inbox.add(Status.fromThrowable(failure));
  }

  @Override
  public void onCompleted() {
    inbox.add(Status.UNAVAILABLE.withDescription("The feasibility service ended the stream."));
  }

  @Override
  public void close() {
    requests.cancel("The descent is over.", null);
  }
}
