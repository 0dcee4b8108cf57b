package dev.cutoff.round.view;

import dev.cutoff.cache.v1.RunRecord;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps runs' decoded results for their next reader. They never change, so any copy will do. */
public interface Results {
  Solved solved(RunRecord run, Supplier<Solved> decode);

  Places places(RunRecord run, Supplier<Places> decode);

  /** Keeps all that it is asked for, and so suits one job on one thread. */
  static Results forOneJob() {
    Map<String, Solved> solved = new HashMap<>();
    Map<String, Places> places = new HashMap<>();
    return new Results() {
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
