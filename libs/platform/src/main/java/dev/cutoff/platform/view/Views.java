package dev.cutoff.platform.view;

import dev.cutoff.platform.Settings;
import dev.cutoff.platform.log.Kafka;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Gives services their views. Those of one process can share one, and so fold each event once. */
public final class Views {
  /** Raise it when the cache's layout changes; caches then rebuild themselves. */
  private static final int CACHE_LAYOUT = 9;

  private @Nullable Follower follower;
  private int users;

  /** The first starts following the event topic from where its cache left off. */
  public synchronized View open(Kafka kafka, Settings settings, MeterRegistry metrics) {
    if (follower == null) {
      Path folder = Path.of(settings.require("CACHE", "a folder for this process's cache"));
      follower =
          new Follower(
              kafka,
              new RocksState(
                  folder, CACHE_LAYOUT + "/" + kafka.eventTopicId() + "/" + kafka.partitions()));
      follower.start();
      metrics.gauge("cutoff.view.lag", follower, Follower::lag);
    }
    users++;
    return new View(kafka, follower, this::release);
  }

  private synchronized void release() {
    if (--users == 0 && follower != null) {
      follower.close();
      follower.state().close();
      follower = null;
    }
  }
}
