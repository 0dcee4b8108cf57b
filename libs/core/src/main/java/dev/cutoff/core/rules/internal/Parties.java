package dev.cutoff.core.rules.internal;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.internal.Teams;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Who is placed together. A <em>party</em> is a team, or one applicant, and goes by the number of
 * its first member.
 */
public final class Parties {
  static final Parties ALONE = new Parties(List.of());

  private static final int[] NOBODY = {};

  // All three are empty if everyone is alone, and stands for one.
  private final int[] partyOf;
  private final int[] size;
  private final int[] heads;
  private final IntLists members;
  private final Map<Integer, int[]> apart = new HashMap<>();

  Parties(List<ApplicantSpec> applicants) {
    Collection<List<Integer>> teams = Teams.of(applicants);
    boolean any =
        teams.stream().anyMatch(team -> team.size() > 1)
            || applicants.stream().anyMatch(one -> one.size() > 1);
    partyOf = IntStream.range(0, any ? applicants.size() : 0).toArray();
    size = Arrays.stream(partyOf).map(applicant -> applicants.get(applicant).size()).toArray();
    heads = new int[size.length];
    if (any) {
      teams.forEach(team -> team.forEach(member -> partyOf[member] = team.get(0)));
    }
    IntStream.range(0, size.length)
        .forEach(applicant -> heads[partyOf[applicant]] += size[applicant]);
    members = IntLists.positionsByValue(partyOf, partyOf.length);
    if (applicants.stream().anyMatch(one -> !one.apartFrom().isEmpty())) {
      keepApart(applicants);
    }
  }

  private void keepApart(List<ApplicantSpec> applicants) {
    IdIndex ids = IdIndex.of(applicants, ApplicantSpec::id);
    Map<Integer, Set<Integer>> others = new HashMap<>();
    for (int applicant = 0; applicant < applicants.size(); applicant++) {
      for (String id : applicants.get(applicant).apartFrom()) {
        others.computeIfAbsent(of(applicant), first -> new TreeSet<>()).add(of(ids.find(id)));
        others.computeIfAbsent(of(ids.find(id)), first -> new TreeSet<>()).add(of(applicant));
      }
    }
    others.forEach(
        (party, all) -> apart.put(party, all.stream().mapToInt(Integer::intValue).toArray()));
  }

  /** Whether any party has more than one head. */
  public boolean hasTeams() {
    return partyOf.length > 0;
  }

  public boolean hasApart() {
    return !apart.isEmpty();
  }

  public int of(int applicant) {
    return hasTeams() ? partyOf[applicant] : applicant;
  }

  public boolean isParty(int applicant) {
    return of(applicant) == applicant;
  }

  public int memberCount(int party) {
    return hasTeams() ? members.size(party) : 1;
  }

  public int member(int party, int index) {
    return hasTeams() ? members.get(party, index) : party;
  }

  public IntStream members(int party) {
    return IntStream.range(0, memberCount(party)).map(index -> member(party, index));
  }

  /** The people that one applicant's entry stands for. */
  public int size(int applicant) {
    return hasTeams() ? size[applicant] : 1;
  }

  /** The places that the party takes. */
  public int heads(int party) {
    return hasTeams() ? heads[party] : 1;
  }

  /** The parties with which it never shares a project. The caller must not change the array. */
  public int[] apartFrom(int party) {
    return apart.isEmpty() ? NOBODY : apart.getOrDefault(party, NOBODY);
  }
}
