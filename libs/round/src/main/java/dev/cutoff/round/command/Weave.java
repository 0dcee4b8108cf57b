package dev.cutoff.round.command;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import com.google.common.math.IntMath;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.lists.Marks;
import dev.cutoff.round.lists.Order;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Puts back into a rewritten list what its writer could not see, so that restoring finds it there.
 */
final class Weave {
  private Weave() {}

  static Entry of(Entry stored, Entry wanted, BiPredicate<EntryKind, String> isHidden) {
    Set<Entries.Reference> named = Entries.references(wanted).collect(toSet());
    List<Entries.Reference> lost =
        Entries.references(stored)
            .filter(old -> !named.contains(old) && isHidden.test(old.kind(), old.id()))
            .toList();
    if (lost.isEmpty()) {
      return wanted;
    }
    // An applicant names both projects and people, which may have the same ids.
    Map<Boolean, List<String>> byBeingApart =
        lost.stream()
            .collect(
                Collectors.partitioningBy(
                    old -> old.field().equals("apart_from"),
                    Collectors.mapping(Entries.Reference::id, Collectors.toList())));
    Set<String> missing = Set.copyOf(byBeingApart.getOrDefault(false, List.of()));
    return switch (wanted.getKindCase()) {
      case APPLICANT ->
          Entries.holding(
              wanted.getApplicant().toBuilder()
                  .addAllApartFrom(byBeingApart.getOrDefault(true, List.of()))
                  .clearChoices()
                  .addAllChoices(
                      of(
                              Order.ofChoices(stored.getApplicant()),
                              Order.ofChoices(wanted.getApplicant()),
                              missing::contains)
                          .asChoices())
                  .build());
      case RANKING, SUPERVISOR ->
          of(Marks.of(stored), Marks.of(wanted), missing::contains).in(wanted);
      case PROJECT ->
          Entries.holding(
              wanted.getProject().toBuilder()
                  .addAllSupervisors(
                      stored.getProject().getSupervisorsList().stream()
                          .filter(share -> missing.contains(share.getSupervisor()))
                          .toList())
                  .build());
      case LIMIT ->
          Entries.holding(
              wanted.getLimit().toBuilder()
                  .addAllProjects(
                      stored.getLimit().getProjectsList().stream()
                          .filter(term -> missing.contains(term.getProject()))
                          .toList())
                  .build());
      case PLACEMENT, ROOM, FUND, KIND_NOT_SET -> wanted;
    };
  }

  static Marks of(Marks stored, Marks wanted, Predicate<String> isHidden) {
    Map<String, String> marks = new LinkedHashMap<>(wanted.byApplicant());
    of(stored.order(), wanted.order(), isHidden)
        .ranks()
        .forEach((id, rank) -> marks.put(id, rank.toString()));
    Maps.filterKeys(stored.byApplicant(), isHidden::test).forEach(marks::putIfAbsent);
    return new Marks(marks);
  }

  /** A hidden item stays tied with its equals, or else comes right after all that were above it. */
  static Order of(Order stored, Order wanted, Predicate<String> isHidden) {
    Map<String, Integer> ranks = new LinkedHashMap<>(wanted.ranks());
    int floor = 0;
    for (Set<String> tier : stored.tiers()) {
      List<String> missing =
          tier.stream().filter(id -> !wanted.has(id) && isHidden.test(id)).toList();
      if (!missing.isEmpty()) {
        int old = requireNonNull(stored.ranks().get(missing.get(0)));
        int rank =
            tier.stream()
                .filter(wanted::has)
                .min(Comparator.comparing(id -> !Objects.equals(wanted.ranks().get(id), old)))
                .map(ranks::get)
                .orElse(0);
        int place = rank != 0 ? rank : makeRoom(ranks, floor, old);
        missing.forEach(id -> ranks.put(id, place));
      }
      for (String id : tier) {
        floor = Math.max(floor, ranks.getOrDefault(id, 0));
      }
    }
    return new Order(ranks);
  }

  /** A free rank that comes next after the floor: the old one if it will do. */
  private static int makeRoom(Map<String, Integer> ranks, int floor, int old) {
    int next =
        ranks.values().stream()
            .filter(rank -> rank > floor)
            .min(Integer::compare)
            .orElse(Integer.MAX_VALUE);
    if (floor < old && old < next) {
      return old;
    }
    if (next == floor + 1) {
      ranks.replaceAll((id, rank) -> rank > floor ? IntMath.saturatedAdd(rank, 1) : rank);
    }
    return IntMath.saturatedAdd(floor, 1);
  }
}
