package dev.cutoff.platform;

import dev.cutoff.wire.internal.ErrorReason;
import jakarta.inject.Singleton;
import java.io.File;
import java.util.Optional;

/**
 * The disk under a broker that shares the services' machine, named by {@code CUTOFF_DISK}. Kafka
 * halts when it is full, so the last of it is kept for work in progress, and for erasing.
 */
@Singleton
public final class Disk {
  private static final long MOST_RESERVE = 256L << 20;

  /** A change is stored in the log and the cache, and again while each is compacted. */
  private static final int COPIES = 4;

  private final Optional<File> folder;
  private final long reserve;

  public Disk(Settings settings) {
    folder = settings.find("DISK").map(File::new);
    reserve = Math.min(MOST_RESERVE, folder.map(File::getTotalSpace).orElse(0L) / 5);
  }

  /** Throws unless a change of this size leaves the reserve whole. */
  public void requireRoom(long bytes) {
    if (free() - COPIES * bytes < reserve) {
      throw ErrorReason.DISK_FULL.error(
          "The server's disk is nearly full, so this was not saved. Nothing earlier is lost. Ask"
              + " the operator to make room, then try again.");
    }
  }

  /** How much room there is. */
  public enum Level {
    AMPLE,
    LOW,
    FULL
  }

  public Level level() {
    long free = free();
    return free < reserve ? Level.FULL : free < 3 * reserve ? Level.LOW : Level.AMPLE;
  }

  /** For the operator. */
  public String describe() {
    String kept = (reserve >> 20) + " MB. Make room, or erase old rounds.";
    return "The data folder's disk has "
        + (free() >> 20)
        + " MB left. "
        + switch (level()) {
          case AMPLE -> "Changes are taken.";
          case LOW -> "Changes will be refused below " + kept;
          case FULL -> "Changes are refused until it has more than " + kept;
        };
  }

  private long free() {
    return folder.map(File::getUsableSpace).orElse(Long.MAX_VALUE);
  }
}
