package dev.cutoff.round.lists;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.RankedApplicant;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * Ids with ranks, as in a list of choices or a ranking. A low rank is good, and equal ranks tie.
 */
public final class Order {
  private final Map<String, Integer> ranks;

  public Order(Map<String, Integer> ranks) {
    this.ranks = new LinkedHashMap<>(ranks);
  }

  public static Order ofChoices(Applicant applicant) {
    return of(applicant.getChoicesList(), Choice::getProject, Choice::getRank);
  }

  public static Order ofRanked(List<RankedApplicant> ranked) {
    return of(ranked, RankedApplicant::getApplicant, RankedApplicant::getRank);
  }

  private static <T> Order of(List<T> items, Function<T, String> idOf, ToIntFunction<T> rankOf) {
    Map<String, Integer> ranks = new LinkedHashMap<>();
    for (T item : items) {
      ranks.put(
          idOf.apply(item),
          rankOf.applyAsInt(item) == 0 ? ranks.size() + 1 : rankOf.applyAsInt(item));
    }
    return new Order(ranks);
  }

  /** Numbers these groups of equals from 1, and passes over empty ones. */
  public static Order ofTiers(List<? extends Collection<String>> tiers) {
    Map<String, Integer> ranks = new LinkedHashMap<>();
    int rank = 0;
    for (Collection<String> tier : tiers) {
      rank += tier.isEmpty() ? 0 : 1;
      for (String id : tier) {
        ranks.put(id, rank);
      }
    }
    return new Order(ranks);
  }

  /** The ranks as they were written, gaps and all. */
  public Map<String, Integer> ranks() {
    return Collections.unmodifiableMap(ranks);
  }

  public boolean has(String id) {
    return ranks.containsKey(id);
  }

  /** Best first. Orders that mean the same have equal tiers. */
  public List<Set<String>> tiers() {
    Map<Integer, Set<String>> byRank = new TreeMap<>();
    ranks.forEach(
        (id, rank) -> byRank.computeIfAbsent(rank, first -> new LinkedHashSet<>()).add(id));
    return List.copyOf(byRank.values());
  }

  /** Best first. */
  public List<String> ids() {
    return tiers().stream().flatMap(Set::stream).toList();
  }

  /** Which choice it is, from 1, with a tie as one step; 0 if it is not listed. */
  public int numberOf(String id) {
    return Iterables.indexOf(tiers(), tier -> tier.contains(id)) + 1;
  }

  public boolean isTied(String id) {
    return has(id) && Collections.frequency(ranks.values(), ranks.get(id)) > 1;
  }

  public Order only(Predicate<String> kept) {
    return new Order(Maps.filterKeys(ranks, kept::test));
  }

  public List<Choice> asChoices() {
    return ids().stream()
        .map(
            id -> Choice.newBuilder().setProject(id).setRank(requireNonNull(ranks.get(id))).build())
        .toList();
  }

  public List<RankedApplicant> asRanked() {
    return ids().stream()
        .map(
            id ->
                RankedApplicant.newBuilder()
                    .setApplicant(id)
                    .setRank(requireNonNull(ranks.get(id)))
                    .build())
        .toList();
  }
}
