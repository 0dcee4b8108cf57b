package dev.cutoff.milp;

import com.google.protobuf.ByteString;
import dev.cutoff.core.market.Matching;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.SearchProgressed;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.wire.StoredResults;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The most that any try at a run's search has shown, as the round's stream tells it. */
final class Shown {
  private final Map<String, List<ByteString>> chunks = new HashMap<>();
  private @Nullable ByteString kept;
  private int placed;
  private int bound = Integer.MAX_VALUE;

  /** Begins with the size of the matcher's result. */
  Shown(int placed) {
    this.placed = placed;
  }

  /** Takes the run's events in order. */
  void notice(Event event) {
    if (event.hasChunk()) {
      chunks
          .computeIfAbsent(event.getChunk().getPayloadId(), id -> new ArrayList<>())
          .add(event.getChunk().getData());
    } else if (event.hasSearchProgressed()) {
      SearchProgressed progress = event.getSearchProgressed();
      bound = Math.min(bound, progress.getBound());
      List<ByteString> parts = chunks.remove(progress.getKept().getId());
      if (parts != null && progress.getPlaced() > placed) {
        Payloads.join(progress.getKept(), parts)
            .ifPresent(
                whole -> {
                  kept = whole;
                  placed = progress.getPlaced();
                });
      }
    }
  }

  int placed() {
    return placed;
  }

  int bound() {
    return bound;
  }

  /** Nothing while no try has bettered the matcher's result. */
  Optional<Matching> matching() {
    return Optional.ofNullable(kept).map(StoredResults::matching);
  }
}
