package dev.cutoff.core.descent;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.rules.internal.Parties;
import org.jspecify.annotations.Nullable;

/**
 * Whose move comes first where several are possible. The paper allows any order, and this one
 * decides who gets shared money.
 */
public final class Turns {
  /** Early projects first. */
  public static final Turns LISTED = new Turns(false, null);

  /** Late projects first. */
  public static final Turns REVERSED = new Turns(true, null);

  /** Numbers the moves of one market. The lowest goes first. */
  @FunctionalInterface
  public interface Sequence {
    /** Of the move to a project of the one who stands in a slot of the rankings, and chose it. */
    int of(int project, int rankingSlot);
  }

  private final boolean isReversed;
  private final int @Nullable [] merit;

  private Turns(boolean isReversed, int @Nullable [] merit) {
    this.isReversed = isReversed;
    this.merit = merit;
  }

  /**
   * These applicants in this order, each to the project that they like most. A team stands where
   * its last member does.
   */
  public static Turns byMerit(int[] applicants) {
    return new Turns(false, applicants.clone());
  }

  /** Whether a project's turn depends on who is first in line there. */
  public boolean followApplicants() {
    return merit != null;
  }

  /**
   * Takes a market in which each team is one party. The numbers stay below its projects or its
   * choices, whichever are more.
   */
  public Sequence in(Market market) {
    if (merit == null) {
      return (project, slot) -> isReversed ? market.projectCount() - 1 - project : project;
    }
    Parties parties = market.constraints().rulebook().parties();
    int[] first = new int[market.applicantCount()];
    int[] seen = new int[first.length];
    int next = 0;
    for (int applicant : merit) {
      int party = parties.of(applicant);
      if (++seen[party] == parties.memberCount(party)) {
        first[party] = next;
        next += market.choices().size(party);
      }
    }
    return (project, slot) -> first[market.rankings().at(slot)] + market.choiceAt(slot);
  }
}
