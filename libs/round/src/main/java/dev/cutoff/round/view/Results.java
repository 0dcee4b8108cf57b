package dev.cutoff.round.view;

import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.RunRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps runs' decoded results for their next reader. They never change, so any copy will do. */
public interface Results {
  Solved solved(RunRecord run, Supplier<Solved> decode);

  Places places(RunRecord run, Supplier<Places> decode);

  /** The round's digest of that kind. It brings itself up to date. */
  <T extends Digest> T digest(RoundRecord round, Class<T> kind, Supplier<T> empty);

  /** Keeps all that it is asked for, and so suits one job on one thread. */
  static Results forOneJob() {
    Map<String, Solved> solved = new HashMap<>();
    Map<String, Places> places = new HashMap<>();
    Map<List<Object>, Digest> digests = new HashMap<>();
    return new Results() {
      @Override
      public <T extends Digest> T digest(RoundRecord round, Class<T> kind, Supplier<T> empty) {
        return kind.cast(
            digests.computeIfAbsent(List.of(round.getName(), kind), first -> empty.get()));
      }

      @Override
      public Solved solved(RunRecord run, Supplier<Solved> decode) {
        return solved.computeIfAbsent(run.getId(), id -> decode.get());
      }

      @Override
      public Places places(RunRecord run, Supplier<Places> decode) {
        return places.computeIfAbsent(run.getId(), id -> decode.get());
      }
    };
  }
}
