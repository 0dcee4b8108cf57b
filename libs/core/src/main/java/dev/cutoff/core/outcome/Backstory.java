package dev.cutoff.core.outcome;

import java.util.Set;

/**
 * What a round knows of one applicant's run, and the run's market does not show.
 *
 * @param unanswered the ids of projects that their placement gives up only because they did not
 *     answer in time
 * @param withdrawn the ids of projects that were withdrawn, and are in the market only so that
 *     choices keep their numbers
 */
public record Backstory(Set<String> unanswered, Set<String> withdrawn) {
  public static final Backstory NONE = new Backstory(Set.of(), Set.of());

  public Backstory {
    unanswered = Set.copyOf(unanswered);
    withdrawn = Set.copyOf(withdrawn);
  }
}
