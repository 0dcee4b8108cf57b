package dev.cutoff.round.feed;

import dev.cutoff.round.state.State;
import dev.cutoff.v1.RoundChange;
import java.util.List;

/** A place in a feed. Reading moves it on. */
public interface Feed {
  /** The most revisions that one reading passes. */
  int BATCH = 500;

  /** The next changes. There may be none although it has moved on. */
  List<RoundChange> next(State state);

  /** Whether the state has nothing beyond this place. */
  boolean isAtEnd(State state);

  /** Whether nothing more can come. */
  default boolean isOver() {
    return false;
  }

  void skipToEnd(State state);

  String cursor();
}
