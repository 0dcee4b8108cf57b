package dev.cutoff.round.lists;

import com.google.common.collect.Maps;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.SharedRanking;
import dev.cutoff.wire.Appraisals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A ranking as its form has it: for each applicant a number, or no. */
public record Marks(Map<String, String> byApplicant) {
  public static final String NO = "no";
  public static final String STRONG = "1";
  public static final String FINE = "2";

  /** Of a project's ranking, or of a supervisor's one ranking. */
  public static Marks of(Entry entry) {
    SharedRanking shared = entry.getSupervisor().getRanking();
    Map<String, String> marks = new LinkedHashMap<>();
    Order.ofRanked(
            entry.hasRanking()
                ? entry.getRanking().getApplicantsList()
                : shared.getApplicantsList())
        .ranks()
        .forEach((id, rank) -> marks.put(id, rank.toString()));
    (entry.hasRanking() ? entry.getRanking().getRefusedList() : shared.getRefusedList())
        .forEach(id -> marks.put(id, NO));
    return new Marks(marks);
  }

  public static Marks of(Ranking ranking) {
    return of(Entries.holding(ranking));
  }

  /** The entry with these marks in place of its own. */
  public Entry in(Entry entry) {
    List<String> refused = byApplicant.keySet().stream().filter(id -> of(id).equals(NO)).toList();
    return entry.hasRanking()
        ? Entries.holding(
            entry.getRanking().toBuilder()
                .clearApplicants()
                .addAllApplicants(order().asRanked())
                .clearRefused()
                .addAllRefused(refused)
                .build())
        : Entries.holding(
            entry.getSupervisor().toBuilder()
                .setRanking(
                    SharedRanking.newBuilder()
                        .addAllApplicants(order().asRanked())
                        .addAllRefused(refused))
                .build());
  }

  /** Empty for someone who is neither ranked nor refused. */
  public String of(String applicant) {
    return byApplicant.getOrDefault(applicant, "");
  }

  public Order order() {
    return new Order(
        Maps.transformValues(
            Maps.filterValues(byApplicant, mark -> !mark.equals(NO)), Integer::valueOf));
  }

  /** Whether strong, fine and no can say it all. */
  public boolean fitsGroups() {
    return Set.of(STRONG, FINE, NO).containsAll(byApplicant.values());
  }

  /** The rank that comes after all who have one. */
  public int next() {
    return order().ranks().values().stream().max(Integer::compare).orElse(0) + 1;
  }

  public Appraisals.Said said() {
    return new Appraisals.Said(
        order().ranks().keySet(), Set.copyOf(Maps.filterValues(byApplicant, NO::equals).keySet()));
  }
}
