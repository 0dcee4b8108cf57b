package dev.cutoff.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.MethodDescriptor;
import java.time.Duration;

/** Gives a deadline to each call that has none, so that a hung server cannot hold it for good. */
final class DefaultDeadlines implements ClientInterceptor {
  /** Longer than a server waits for Kafka and for its view together. */
  private static final Duration SINGLE = Duration.ofMinutes(5);

  private static final Duration TRANSFER = Duration.ofMinutes(30);

  @Override
  public <Q, A> ClientCall<Q, A> interceptCall(
      MethodDescriptor<Q, A> method, CallOptions options, Channel next) {
    if (options.getDeadline() != null
        || String.valueOf(method.getBareMethodName()).startsWith("Watch")) {
      return next.newCall(method, options);
    }
    return next.newCall(
        method,
        options.withDeadlineAfter(
            method.getType() == MethodDescriptor.MethodType.UNARY ? SINGLE : TRANSFER));
  }
}
