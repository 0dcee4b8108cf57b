package dev.cutoff.core.rules.internal;

import dev.cutoff.core.spec.Words;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A count at some projects with a maximum, a minimum or both: one part of a limit, or a
 * supervisor's own bound. Its numbers are in units of {@link Rulebook#amount}.
 *
 * @param name the id of the limit, or of the supervisor
 * @param part the id of the project or supervisor for which a limit holds; otherwise empty
 * @param counted the applicants who count; null for all
 * @param holdsIfRunning whether the minimum holds only where the one project runs, and is never
 *     broken
 */
public record Tally(
    Source source,
    String name,
    String part,
    List<Term> terms,
    @Nullable BitSet counted,
    boolean countsProjects,
    long maximum,
    long minimum,
    boolean holdsIfRunning) {
  public static final long NO_MAXIMUM = Long.MAX_VALUE;

  /** Where it was stated. */
  public enum Source {
    LIMIT,
    AT_LEAST,
    MAX_PROJECTS
  }

  /** One project's part in one tally. Terms are numbered from 0 across all tallies. */
  public record Term(int number, int tally, int project, long weight) {}

  public boolean hasMaximum() {
    return maximum != NO_MAXIMUM;
  }

  /** A floor may be missed, by as little as can be. */
  public boolean isFloor() {
    return minimum > 0 && !holdsIfRunning;
  }

  /** How many of the party's heads count. */
  public int heads(Parties parties, int party) {
    if (counted == null) {
      return parties.heads(party);
    }
    int heads = 0;
    for (int index = 0; index < parties.memberCount(party); index++) {
      int member = parties.member(party, index);
      heads += counted.get(member) ? parties.size(member) : 0;
    }
    return heads;
  }

  /** What a project adds when it holds so many who count. */
  public long load(Term term, int heads) {
    return term.weight() * (countsProjects ? Math.min(1, heads) : heads);
  }

  public long shortfall(long load) {
    return isFloor() ? Math.max(0, minimum - load) : 0;
  }

  /** Such as {@code the limit "Overseas" at "reef"}. */
  public String words() {
    return switch (source) {
      case LIMIT ->
          "the limit " + Words.quote(name) + (part.isEmpty() ? "" : " for " + Words.quote(part));
      case AT_LEAST -> "the least load of " + Words.quote(name);
      case MAX_PROJECTS -> "the most projects of " + Words.quote(name);
    };
  }
}
