package dev.cutoff.round.command;

import static java.util.stream.Collectors.toMap;

import com.google.common.base.Suppliers;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Deletions;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.v1.Project;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What has been withdrawn from a market, or awaits approval, and so is not shown to most who edit
 * it.
 */
final class Absences {
  private static final Set<EntryKind> WITH_DEPENDANTS =
      Set.of(
          EntryKind.ENTRY_KIND_APPLICANT,
          EntryKind.ENTRY_KIND_PROJECT,
          EntryKind.ENTRY_KIND_SUPERVISOR);

  private final MarketState market;
  private final Supplier<Map<String, Deletions.Deletion>> byKey;
  private final Map<String, Boolean> proposed = new HashMap<>();

  Absences(MarketState market) {
    this.market = market;
    byKey =
        Suppliers.memoize(
            () ->
                market.deletions().all().stream()
                    .filter(gone -> WITH_DEPENDANTS.contains(Entries.kind(gone.entry())))
                    .collect(
                        toMap(
                            gone -> key(Entries.kind(gone.entry()), Entries.id(gone.entry())),
                            gone -> gone,
                            (later, earlier) -> later,
                            LinkedHashMap::new)));
  }

  /** The withdrawn applicant, project or supervisor whose id this is, to a person. */
  Optional<Deletions.Deletion> withdrawn(EntryKind kind, String id) {
    return Optional.ofNullable(byKey.get().get(key(kind, id)))
        .filter(gone -> market.find(kind, id).isEmpty());
  }

  Collection<Deletions.Deletion> allWithdrawn() {
    return byKey.get().values();
  }

  boolean isWithdrawn(EntryKind kind, String id) {
    return market.deletions().find(kind, id).isPresent();
  }

  boolean isHidden(EntryKind kind, String id) {
    return isWithdrawn(kind, id)
        || (kind == EntryKind.ENTRY_KIND_PROJECT
            && proposed.computeIfAbsent(
                id, own -> market.project(own).filter(Project::getProposed).isPresent()));
  }

  private static String key(EntryKind kind, String id) {
    return kind.getNumber() + "/" + Ids.key(id);
  }
}
