package dev.cutoff.round.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.internal.Magnitude;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.v1.Applicant;
import dev.cutoff.wire.MarketDecoder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the entries that name a project or a supervisor, without reading the rest. */
public final class Mentions extends Digest {
  // Both may hold ids that no longer name it.
  private final SetMultimap<String, String> choosers = HashMultimap.create();
  private final SetMultimap<String, String> projects = HashMultimap.create();
  private Magnitude magnitude = Magnitude.NONE;

  Mentions() {}

  /** All who chose any of the projects, with their teams and perhaps some others, by id. */
  synchronized List<Applicant> whoMayHaveChosen(RoundView round, Set<String> chosen) {
    catchUp(round);
    MarketState market = round.market();
    return chosen.stream()
        .flatMap(project -> choosers.get(project).stream())
        .distinct()
        .flatMap(id -> market.applicant(id).stream())
        .flatMap(
            one ->
                Stream.concat(
                    Stream.of(one),
                    market.team(one.getTeam()).stream()
                        .map(member -> member.entry().getApplicant())))
        .distinct()
        .sorted(Comparator.comparing(one -> one.getId().getBytes(UTF_8), Arrays::compareUnsigned))
        .toList();
  }

  /** In the listed order. */
  public synchronized List<Entry> projectsOf(RoundView round, String supervisor) {
    catchUp(round);
    return projects.get(supervisor).stream()
        .flatMap(id -> round.market().find(EntryKind.ENTRY_KIND_PROJECT, id).stream())
        .map(MarketState.Versioned::entry)
        .filter(project -> Entries.names(project, EntryKind.ENTRY_KIND_SUPERVISOR, supervisor))
        .sorted(Comparator.comparingInt(Entries::position).thenComparing(Entries::id))
        .toList();
  }

  /** Whether every total is sure to be countable with this entry in the market too. */
  public synchronized boolean isFarFromOverflow(RoundView round, Entry entry) {
    catchUp(round);
    return magnitude.plus(specOf(entry)).isFarFromOverflow();
  }

  @Override
  void workOut(RoundView round) {
    choosers.clear();
    projects.clear();
    magnitude = Magnitude.NONE;
    Stream.of(
            EntryKind.ENTRY_KIND_APPLICANT,
            EntryKind.ENTRY_KIND_PROJECT,
            EntryKind.ENTRY_KIND_SUPERVISOR,
            EntryKind.ENTRY_KIND_LIMIT,
            EntryKind.ENTRY_KIND_FUND)
        .forEach(kind -> round.market().forEach(kind, this::note));
  }

  @Override
  boolean followEdit(RoundView round, EntryKind kind, String id) {
    note(round.market().entryOrNone(kind, id));
    return true;
  }

  @Override
  void followAnswer(RoundView round, String applicant) {}

  private void note(Entry entry) {
    entry
        .getApplicant()
        .getChoicesList()
        .forEach(choice -> choosers.put(choice.getProject(), Entries.id(entry)));
    entry
        .getProject()
        .getSupervisorsList()
        .forEach(share -> projects.put(share.getSupervisor(), Entries.id(entry)));
    if (entry.hasProject() || entry.hasSupervisor() || entry.hasLimit() || entry.hasFund()) {
      magnitude = magnitude.plus(specOf(entry));
    }
  }

  private static MarketSpec specOf(Entry entry) {
    return new MarketDecoder(Entries.toMarket(List.of(entry))).market();
  }
}
