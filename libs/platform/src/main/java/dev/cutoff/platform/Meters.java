package dev.cutoff.platform;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Gives services their registry of metrics. Those of one process can share one, behind one port.
 */
public final class Meters {
  private @Nullable MeterRegistry registry;

  /** The first settings decide. Without a port to read them from, metrics are dropped. */
  public synchronized MeterRegistry registry(Settings settings) {
    if (registry == null) {
      registry =
          settings.find(Probes.PORT).isPresent()
              ? Probes.newRegistry()
              : new CompositeMeterRegistry();
    }
    return registry;
  }
}
