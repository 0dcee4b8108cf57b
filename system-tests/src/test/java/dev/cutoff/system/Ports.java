package dev.cutoff.system;

import dev.cutoff.cli.embedded.Broker;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Ports for servers that bind later, or again after a restart. They lie below those that the system
 * hands out, so no connection and no server on port 0 takes one meanwhile.
 */
public final class Ports {
  /** A build's two forks, and builds that share a machine, start in different places. */
  private static final AtomicInteger NEXT =
      new AtomicInteger(
          20_000
              + 6_000 * (Integer.getInteger("cutoff.fork", 0) % 2)
              + 100 * (int) (ProcessHandle.current().pid() % 50));

  private Ports() {}

  /** A free loopback port, and never the same one twice. */
  public static int next() {
    return IntStream.generate(NEXT::getAndIncrement)
        .filter(Broker::isFree)
        .findFirst()
        .orElseThrow();
  }
}
