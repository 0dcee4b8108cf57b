package dev.cutoff.round.command;

import static java.util.stream.Collectors.groupingBy;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Deletions;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.view.RoundView;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Keeps a file from undoing what happened after it was made. A value that the entry had before, and
 * that anyone but this same source has changed since, is no news.
 */
record OldNews(RoundView round, String source, Absences absences) {

  /** The fields in which the wanted entry would put back such a value. */
  List<FieldDescriptor> in(Entry stored, Entry wanted) {
    EntryKind kind = Entries.kind(wanted);
    Message now = Entries.resource(stored, kind);
    Message given = Entries.resource(Weave.of(stored, wanted, absences::isHidden), kind);

    List<FieldDescriptor> changed =
        given.getDescriptorForType().getFields().stream()
            .filter(field -> !Meaning.same(field, given, now))
            .toList();
    // Some fields say one thing together: a budget and its unit, or those ranked and those refused.
    Function<FieldDescriptor, String> subject =
        field ->
            wanted.hasRanking() || wanted.hasPlacement() || Meaning.ALLOWANCE.contains(field)
                ? ""
                : field.getName();
    return changed.stream()
        .collect(groupingBy(subject, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(fields -> wasSaidBefore(fields, wanted))
        .flatMap(List::stream)
        .toList();
  }

  /** A file cannot list what was withdrawn when it was made, though that may be back by now. */
  private boolean wasSaidBefore(List<FieldDescriptor> fields, Entry given) {
    BiPredicate<EntryKind, String> mayHaveBeenHidden =
        (kind, id) -> absences.isHidden(kind, id) || round.market().wasEverWithdrawn(kind, id);
    Iterator<MarketState.Versioned> newestFirst =
        round.market().history(Entries.kind(given), Entries.id(given)).iterator();
    MarketState.Versioned later = null;
    while (newestFirst.hasNext()) {
      MarketState.Versioned earlier = newestFirst.next();
      if (later != null
          && !agree(fields, earlier.entry(), later.entry())
          && round.state().sourceOf(later.revision()).equals(Optional.of(source))) {
        return false;
      }
      if (agree(fields, earlier.entry(), Weave.of(earlier.entry(), given, mayHaveBeenHidden))) {
        return true;
      }
      later = earlier;
    }
    return false;
  }

  private static boolean agree(List<FieldDescriptor> fields, Entry one, Entry other) {
    EntryKind kind = Entries.kind(one);
    return fields.stream()
        .allMatch(
            field ->
                Meaning.same(field, Entries.resource(one, kind), Entries.resource(other, kind)));
  }

  /** Whether it is a ranking, a limit or a pin just as it was withdrawn. */
  boolean wasWithdrawn(Entry wanted) {
    EntryKind kind = Entries.kind(wanted);
    return round
        .market()
        .deletions()
        .find(kind, Entries.id(wanted))
        .map(Deletions.Deletion::entry)
        .filter(
            gone ->
                Meaning.same(
                    Entries.resource(Entries.withPosition(gone, 0), kind),
                    Entries.resource(
                        Entries.withPosition(Weave.of(gone, wanted, absences::isHidden), 0), kind)))
        .isPresent();
  }
}
