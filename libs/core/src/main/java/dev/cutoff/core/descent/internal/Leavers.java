package dev.cutoff.core.descent.internal;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.rules.internal.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Some parties at one project, who are supposed to leave it. */
final class Leavers {
  private final Rulebook rules;
  private final List<Tally.Term> terms;
  private final IntList parties = new IntList();

  /** In the order of the project's terms. */
  private final int[] counted;

  private int heads;

  Leavers(Rulebook rules, int project) {
    this.rules = rules;
    terms = rules.termsAt(project);
    counted = new int[terms.size()];
  }

  void add(int party) {
    parties.add(party);
    heads += rules.parties().heads(party);
    for (int index = 0; index < counted.length; index++) {
      counted[index] += rules.counted(terms.get(index), party);
    }
  }

  IntStream parties() {
    return Arrays.stream(parties.toArray());
  }

  int heads() {
    return heads;
  }

  int counted(int termIndex) {
    return counted[termIndex];
  }
}
