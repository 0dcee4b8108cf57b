package dev.cutoff.platform;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.round.Refusal;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.internal.ErrorReason;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers gRPC calls from plain code, which refuses a call by throwing its status. */
public final class Calls {
  /** Throws if the present call's token has expired or been revoked. */
  public static final Context.Key<Runnable> TOKEN_CHECK =
      Context.keyWithDefault("token check", () -> {});

  private static final Logger LOG = LoggerFactory.getLogger(Calls.class);
  private static final Duration FLOW_CONTROL_POLL = Duration.ofMillis(2);

  private Calls() {}

  public static <T> void unary(StreamObserver<T> response, Supplier<T> answer) {
    try {
      response.onNext(answer.get());
      response.onCompleted();
    } catch (RuntimeException failure) {
      response.onError(asStatus(failure));
    }
  }

  /**
   * How often a quiet stream speaks, because proxies cut a silent one, and pings do not count with
   * them.
   */
  public static Duration heartbeat(Settings settings) {
    return Duration.ofSeconds(Math.max(1, settings.number("WATCH_HEARTBEAT_SECONDS", 10)));
  }

  /** Streams what the body sends, no faster than the client reads. */
  public static <T> void stream(StreamObserver<T> response, Consumer<Consumer<T>> body) {
    ServerCallStreamObserver<T> call = (ServerCallStreamObserver<T>) response;
    try {
      body.accept(
          message -> {
            for (int looks = 1; !call.isReady(); looks++) {
              checkStillWanted();
              // A reader who has stalled is looked at less and less often.
              Uninterruptibles.sleepUninterruptibly(
                  FLOW_CONTROL_POLL.multipliedBy(Math.min(100, 1 + looks / 20)));
            }
            checkStillWanted();
            call.onNext(message);
          });
      call.onCompleted();
    } catch (RuntimeException failure) {
      call.onError(asStatus(failure));
    }
  }

  /** Throws if the client has gone away, its deadline has passed, or its token has ended. */
  public static void checkStillWanted() {
    if (Context.current().isCancelled()) {
      throw cancelled();
    }
    TOKEN_CHECK.get().run();
  }

  /**
   * Halts the work once the client has gone away or its deadline has passed. It must change nothing
   * that other calls share.
   */
  public static <T> T whileWanted(Supplier<T> work) {
    return Halt.unless(Context.current()::isCancelled, work).orElseThrow(Calls::cancelled);
  }

  private static StatusRuntimeException cancelled() {
    return Errors.of(Status.Code.CANCELLED, "The call was cancelled.");
  }

  /** What the caller may be told of a failure. */
  public static StatusRuntimeException asStatus(RuntimeException failure) {
    if (failure instanceof StatusRuntimeException refusal) {
      return refusal;
    }
    if (failure instanceof Refusal refusal) {
      return asStatus(refusal.verdict());
    }
    if (failure instanceof KafkaException) {
      LOG.warn("Kafka did not answer: {}", failure.toString());
      return ErrorReason.KAFKA_UNAVAILABLE.error(
          "Kafka did not answer. Try again; with the same request_id, a change takes effect once.");
    }
    LOG.error("A call failed", failure);
    return Errors.of(Status.Code.INTERNAL, "The service failed. Its log has the cause.");
  }

  private static StatusRuntimeException asStatus(Verdict refused) {
    Status.Code code = Status.fromCodeValue(refused.getCode()).getCode();
    return refused.getFaultsCount() == 0
        ? Errors.of(code, refused.getMessage())
        : Errors.of(
            code,
            refused.getFaultsList().stream()
                .map(fault -> Errors.violation(fault.getField(), fault.getDescription()))
                .toList());
  }
}
