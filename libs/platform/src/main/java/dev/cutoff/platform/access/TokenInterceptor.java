package dev.cutoff.platform.access;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.cutoff.platform.Calls;
import dev.cutoff.v1.Caller;
import dev.cutoff.wire.BearerToken;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.internal.ErrorReason;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Lets through only calls with a good token, and times them. Health and reflection are open. */
public final class TokenInterceptor implements ServerInterceptor {
  private static final Context.Key<Caller> CALLER = Context.key("caller");
  private static final Context.Key<String> TOKEN = Context.key("token");

  private final Function<String, Caller> authenticate;
  private final Consumer<String> confirm;
  private final Set<String> selfChecking;
  private final MeterRegistry metrics;

  /** Takes a function that returns a token's holder, or throws the status to refuse it with. */
  public TokenInterceptor(Function<String, Caller> authenticate, MeterRegistry metrics) {
    this(authenticate, token -> requireNonNull(authenticate.apply(token)), Set.of(), metrics);
  }

  /**
   * With a check of its own for calls that last.
   *
   * @param confirm throws if a token that was admitted has ended since
   * @param selfChecking the methods of these full names get no caller, and must judge the token
   *     themselves
   */
  public TokenInterceptor(
      Function<String, Caller> authenticate,
      Consumer<String> confirm,
      Set<String> selfChecking,
      MeterRegistry metrics) {
    this.confirm = confirm;
    this.authenticate = authenticate;
    this.selfChecking = selfChecking;
    this.metrics = metrics;
  }

  /** What the present call carries, if its method judges that itself. */
  public static String uncheckedToken() {
    return requireNonNull(TOKEN.get());
  }

  /** Who made the present call. */
  public static Caller caller() {
    return requireNonNull(CALLER.get());
  }

  @Override
  public <Q, A> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
    String method = call.getMethodDescriptor().getFullMethodName();
    if (method.startsWith("grpc.health.") || method.startsWith("grpc.reflection.")) {
      return next.startCall(call, headers);
    }
    ServerCall<Q, A> timed = timed(call, method);
    Context context;
    try {
      String token = tokenIn(headers);
      context =
          selfChecking.contains(method)
              ? Context.current().withValue(TOKEN, token)
              : Context.current()
                  .withValues(
                      CALLER,
                      authenticate.apply(token),
                      Calls.TOKEN_CHECK,
                      () -> confirm.accept(token));
    } catch (RuntimeException refusal) {
      StatusRuntimeException error = Calls.asStatus(refusal);
      timed.close(error.getStatus(), requireNonNullElseGet(error.getTrailers(), Metadata::new));
      return new ServerCall.Listener<>() {};
    }
    return Contexts.interceptCall(context, timed, headers, next);
  }

  private <Q, A> ServerCall<Q, A> timed(ServerCall<Q, A> call, String method) {
    long start = System.nanoTime();
    return new ForwardingServerCall.SimpleForwardingServerCall<>(call) {
      @Override
      public void close(Status status, Metadata trailers) {
        metrics
            .timer("cutoff.calls", "method", method, "code", status.getCode().name())
            .record(Duration.ofNanos(System.nanoTime() - start));
        if (status.isOk()) {
          super.close(status, trailers);
        } else {
          StatusRuntimeException error =
              StatusProto.toStatusRuntimeException(ErrorReason.explained(status, trailers));
          super.close(error.getStatus(), requireNonNull(error.getTrailers()));
        }
      }
    };
  }

  /** Throws UNAUTHENTICATED if there is none. */
  public static String tokenIn(Metadata headers) {
    String header = headers.get(BearerToken.HEADER);
    if (header == null
        || !header.regionMatches(true, 0, BearerToken.PREFIX, 0, BearerToken.PREFIX.length())) {
      throw Errors.of(
          Status.Code.UNAUTHENTICATED,
          "The call has no token. Send the header \"authorization: Bearer TOKEN\".");
    }
    return header.substring(BearerToken.PREFIX.length()).strip();
  }
}
