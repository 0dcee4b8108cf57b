package dev.cutoff.intake.console.coordinator.files;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.server.netty.NettyHttpRequest;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Does long work only for as long as its caller is connected. */
record WhileWaiting(Channel connection) {
  static WhileWaiting on(HttpRequest<?> request) {
    return new WhileWaiting(((NettyHttpRequest<?>) request).getChannelHandlerContext().channel());
  }

  /** Runs on this thread, which is interrupted if the caller leaves. */
  <T> T get(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    ChannelFutureListener stop = closed -> task.cancel(true);
    connection.closeFuture().addListener(stop);
    // A connection's end shows only while it is read from.
    connection.read();
    task.run();
    connection.closeFuture().removeListener(stop);
    if (task.isCancelled()) {
      Thread.interrupted();
      throw Errors.of(Status.Code.ABORTED, "The upload was given up. Choose the files again.");
    }
    try {
      return requireNonNull(Futures.getDone(task));
    } catch (ExecutionException failure) {
      Throwables.throwIfUnchecked(requireNonNull(failure.getCause()));
      throw new IllegalStateException(failure);
    }
  }
}
