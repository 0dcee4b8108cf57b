package dev.cutoff.round.view;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.v1.Share;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What hangs on an entry, for whoever is about to withdraw it. */
public final class Dependants {
  private final RoundView round;
  private final MarketState market;
  private final Supplier<List<Entry>> projects;
  private final Supplier<Multiset<String>> chosen = Suppliers.memoize(this::countChoices);

  public Dependants(RoundView round) {
    this.round = round;
    market = round.market();
    projects = Suppliers.memoize(() -> round.market().all(EntryKind.ENTRY_KIND_PROJECT));
  }

  private Multiset<String> countChoices() {
    Multiset<String> counts = HashMultiset.create();
    market
        .list(EntryKind.ENTRY_KIND_APPLICANT, "", Integer.MAX_VALUE)
        .forEach(
            stored ->
                stored
                    .entry()
                    .getApplicant()
                    .getChoicesList()
                    .forEach(choice -> counts.add(choice.getProject())));
    return counts;
  }

  /** A sentence for each thing that withdrawing it would affect. */
  public List<String> of(EntryKind kind, String id) {
    List<String> lines = new ArrayList<>();
    switch (kind) {
      case ENTRY_KIND_APPLICANT -> {
        Standing standing = round.facts().of(id);
        if (!standing.told().isEmpty() && standing.lapse().isEmpty()) {
          lines.add(
              "They lose the place at " + project(standing.told()) + " that they were told of.");
        }
        standing
            .pin()
            .ifPresent(
                pin ->
                    lines.add(
                        "Their placement at "
                            + project(pin.placement().getProject())
                            + " goes with them."));
      }
      case ENTRY_KIND_PROJECT -> ofProject(id, lines);
      case ENTRY_KIND_SUPERVISOR -> {
        List<String> alone = projectsLeftAlone(id);
        say(
            lines,
            market.all(EntryKind.ENTRY_KIND_FUND).stream()
                .filter(fund -> Entries.names(fund, kind, id))
                .map(fund -> Words.quote(Entries.id(fund)))
                .toList(),
            "Nothing is paid from %s while they are withdrawn.");
        say(
            lines,
            supervisedBy(id).filter(other -> !alone.contains(other)).map(this::project).toList(),
            "Their co-supervisors alone are left with %s.");
        for (String project : alone) {
          lines.add(project(project) + " has no other supervisor, and goes with them.");
          ofProject(project, lines);
        }
      }
      default -> {}
    }
    return lines;
  }

  private void ofProject(String id, List<String> lines) {
    if (chosen.get().contains(id)) {
      lines.add(
          Words.count(chosen.get().count(id), "applicant")
              + " chose "
              + project(id)
              + ". It keeps its number in their lists, and takes nobody.");
    }
    Places told = round.facts().told();
    List<String> placed =
        told.applicants().stream()
            .filter(
                applicant ->
                    told.idOf(applicant).equals(id)
                        && round.facts().of(applicant).lapse().isEmpty())
            .map(this::applicant)
            .toList();
    if (!placed.isEmpty()) {
      lines.add(
          "The published place there no longer stands for " + String.join(", ", placed) + ".");
    }
    say(
        lines,
        pinnedTo(id).stream().map(this::applicant).toList(),
        "The placement by hand of %s counts for nothing until it is restored.");
  }

  /** The ids of those whom a coordinator's placement names with this project. */
  public List<String> pinnedTo(String project) {
    return round.facts().ofAllWhoSpoke().stream()
        .filter(
            standing ->
                standing
                    .pin()
                    .filter(pin -> pin.placement().getProject().equals(project))
                    .isPresent())
        .map(Standing::applicant)
        .toList();
  }

  public Stream<String> supervisedBy(String supervisor) {
    return projects.get().stream()
        .filter(entry -> Entries.names(entry, EntryKind.ENTRY_KIND_SUPERVISOR, supervisor))
        .map(Entries::id);
  }

  /** The ids of the projects that would have no supervisor without this one. */
  public List<String> projectsLeftAlone(String supervisor) {
    return supervisedBy(supervisor)
        .filter(
            id ->
                market.project(id).orElseThrow().getSupervisorsList().stream()
                    .map(Share::getSupervisor)
                    .allMatch(
                        other ->
                            other.equals(supervisor)
                                || market.find(EntryKind.ENTRY_KIND_SUPERVISOR, other).isEmpty()))
        .toList();
  }

  private static void say(List<String> lines, List<String> names, String sentence) {
    if (!names.isEmpty()) {
      lines.add(sentence.replace("%s", Words.list(names)));
    }
  }

  private String project(String id) {
    return market.quoted(EntryKind.ENTRY_KIND_PROJECT, id);
  }

  private String applicant(String id) {
    return market.quoted(EntryKind.ENTRY_KIND_APPLICANT, id);
  }
}
