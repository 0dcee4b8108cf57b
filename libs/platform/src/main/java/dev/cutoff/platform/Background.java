package dev.cutoff.platform;

import org.jspecify.annotations.Nullable;

/** Work that goes on beside the gRPC server, on which the service's health depends. */
public interface Background extends AutoCloseable {
  /** Whether it has caught up and can serve. */
  boolean isReady();

  /** Why it has stopped for good, or null while it runs. */
  @Nullable Throwable failure();

  @Override
  void close();
}
