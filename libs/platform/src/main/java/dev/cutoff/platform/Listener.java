package dev.cutoff.platform;

import java.util.OptionalInt;

/** A server beside the gRPC one. The service opens it last and closes it with that one. */
public interface Listener extends AutoCloseable {
  String name();

  /** Does nothing if the settings give it no port. */
  void open();

  OptionalInt port();

  @Override
  void close();
}
