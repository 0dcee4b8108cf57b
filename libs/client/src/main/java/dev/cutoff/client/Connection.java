package dev.cutoff.client;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.wire.BearerToken;
import dev.cutoff.wire.Errors;
import io.grpc.CallCredentials;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientInterceptors;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.AbstractStub;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/** A channel with its token and its default deadlines, which rides out an outage. */
final class Connection {
  static final Duration LONGEST_OUTAGE = Duration.ofMinutes(2);
  static final Duration PAUSE_BEFORE_RETRY = Duration.ofMillis(250);

  /** Servers allow a ping every ten seconds. */
  private static final Duration PING_AFTER = Duration.ofSeconds(15);

  private static final Duration PING_ANSWER = Duration.ofSeconds(10);

  final ManagedChannel channel;
  final Channel calls;
  final CallCredentials credentials;
  private final Duration longestOutage;

  Connection(ManagedChannel channel, String token, Duration longestOutage) {
    this.channel = channel;
    this.longestOutage = longestOutage;
    calls = ClientInterceptors.intercept(channel, new DefaultDeadlines());
    credentials = new BearerToken(() -> token);
  }

  static ManagedChannel channelTo(String target, ChannelCredentials security) {
    return Grpc.newChannelBuilder(target, security)
        .defaultLoadBalancingPolicy("round_robin")
        .keepAliveTime(PING_AFTER.toSeconds(), TimeUnit.SECONDS)
        .keepAliveTimeout(PING_ANSWER.toSeconds(), TimeUnit.SECONDS)
        .build();
  }

  <S extends AbstractStub<S>> S stub(Function<Channel, S> maker) {
    return maker.apply(calls).withCallCredentials(credentials);
  }

  <T> T retrying(Supplier<T> call) {
    long patience = longestOutage.toNanos();
    while (true) {
      long start = System.nanoTime();
      try {
        return call.get();
      } catch (StatusRuntimeException failure) {
        if (!Errors.isBrokenConnection(failure) || patience < 0) {
          throw failure;
        }
      }
      Uninterruptibles.sleepUninterruptibly(PAUSE_BEFORE_RETRY);
      channel.resetConnectBackoff();
      // A transfer that lasted long before it broke begins a new outage.
      long spent = System.nanoTime() - start;
      patience = spent > LONGEST_OUTAGE.toNanos() ? longestOutage.toNanos() : patience - spent;
    }
  }
}
