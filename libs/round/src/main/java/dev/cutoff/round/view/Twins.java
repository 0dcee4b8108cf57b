package dev.cutoff.round.view;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.wire.RunMessages;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Finds entries that may be one person or one project, entered twice. */
public final class Twins {
  private final ListMultimap<String, Entry> byText = ArrayListMultimap.create();

  public Twins(Collection<Entry> entries) {
    entries.forEach(this::add);
  }

  /** Among a round's entries of these kinds, the withdrawn too. */
  public static Twins in(RoundView round, List<EntryKind> kinds) {
    return new Twins(
        Stream.concat(
                kinds.stream().flatMap(kind -> round.market().all(kind).stream()),
                round.market().deletions().entries())
            .toList());
  }

  public void add(Entry entry) {
    texts(entry).forEach(text -> byText.put(text, entry));
  }

  /** A sentence for each other entry that has this one's name, title or address. */
  public List<String> of(Entry entry) {
    return others(entry)
        .map(
            other ->
                Words.quote(Entries.label(entry))
                    + " ("
                    + Entries.id(entry)
                    + ") has the same "
                    + (shareAnAddress(entry, other)
                        ? "address"
                        : entry.hasProject() ? "title" : "name")
                    + " as the "
                    + RunMessages.word(Entries.kind(other))
                    + " with the id "
                    + Words.quote(Entries.id(other))
                    + ". If they are one, keep only one.")
        .toList();
  }

  /** The ids of those who may well be another. */
  List<String> doubtful() {
    return byText.asMap().values().stream()
        .filter(alike -> alike.size() > 1)
        .flatMap(Collection::stream)
        .filter(this::isDoubtful)
        .map(Entries::id)
        .distinct()
        .sorted()
        .toList();
  }

  /** Two people with addresses of their own are taken to be two, whatever their names. */
  private boolean isDoubtful(Entry entry) {
    return others(entry)
        .anyMatch(
            other ->
                shareAnAddress(entry, other)
                    || Entries.email(entry).isEmpty()
                    || Entries.email(other).isEmpty());
  }

  /** A few will do, and a placeholder that everyone has must not take quadratic time. */
  private Stream<Entry> others(Entry entry) {
    return texts(entry).stream()
        .flatMap(text -> byText.get(text).stream().limit(4))
        .filter(other -> !Entries.id(other).equals(Entries.id(entry)))
        .distinct();
  }

  private static boolean shareAnAddress(Entry one, Entry other) {
    return !Entries.email(one).isEmpty()
        && Entries.email(one).equalsIgnoreCase(Entries.email(other));
  }

  private static List<String> texts(Entry entry) {
    List<String> texts = new ArrayList<>(2);
    for (String text : List.of(Entries.label(entry), Entries.email(entry))) {
      if (!text.isEmpty() && !entry.hasRanking() && !entry.hasPlacement()) {
        texts.add(entry.getKindCase() + Ids.key(text.toLowerCase(Locale.ROOT).replace(" ", "")));
      }
    }
    return texts;
  }
}
