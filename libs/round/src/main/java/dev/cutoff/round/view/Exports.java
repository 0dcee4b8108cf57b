package dev.cutoff.round.view;

import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.fold.Pruning;
import dev.cutoff.v1.FormerName;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.MarketView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A round's whole market, in each of the forms that {@link MarketView} names. */
public final class Exports {
  private static final List<EntryKind> NAMED =
      List.of(
          EntryKind.ENTRY_KIND_APPLICANT,
          EntryKind.ENTRY_KIND_PROJECT,
          EntryKind.ENTRY_KIND_SUPERVISOR);

  private Exports() {}

  public static MarketPart of(RoundView round, MarketView view) {
    return new StandIns(round.market())
        .fill(view == MarketView.MARKET_VIEW_STORED ? stored(round) : present(round, view));
  }

  private static MarketPart present(RoundView round, MarketView view) {
    Lists lists = Lists.closedUp(round.market());
    return lists
        .with(
            TeamPlacements.of(lists.market().getApplicantsList(), new Placements(round).all())
                .stream()
                // A program that knows no earlier declines would refuse the whole export for them.
                .map(
                    derived ->
                        view == MarketView.MARKET_VIEW_WITH_DECLINES
                                || derived.ground() == Standing.Ground.PIN
                            ? derived.placement()
                            : derived.placement().toBuilder().clearDeclined().build())
                .toList())
        .market();
  }

  private static MarketPart stored(RoundView round) {
    MarketState market = round.market();
    MarketPart all =
        market.stored().toBuilder()
            .clearPlacements()
            .addAllPlacements(
                round.facts().ofAllWhoSpoke().stream()
                    .flatMap(standing -> standing.pin().stream())
                    .map(Standing.Pin::placement)
                    .toList())
            .mergeFrom(
                Entries.toMarket(
                    market.deletions().all().stream()
                        .filter(gone -> NAMED.contains(Entries.kind(gone.entry())))
                        .flatMap(gone -> gone.entries().stream())
                        .filter(entry -> !entry.hasPlacement())
                        .toList()))
            .build();
    return Pruning.withoutDeletedIds(
        Entries.toMarket(
            Entries.of(all).stream().sorted(Comparator.comparingInt(Entries::position)).toList()));
  }

  /** What its people and projects were called before, so that an older file still finds them. */
  public static List<FormerName> formerNames(RoundView round) {
    List<FormerName> former = new ArrayList<>();
    for (EntryKind kind : NAMED) {
      Map<String, Set<String>> known = new HashMap<>();
      round
          .market()
          .forEachVersion(
              kind,
              entry -> {
                Set<String> newer =
                    known.putIfAbsent(Entries.id(entry), new HashSet<>(names(entry)));
                names(entry).stream()
                    .filter(text -> newer != null && newer.add(text))
                    .forEach(
                        text ->
                            former.add(
                                FormerName.newBuilder()
                                    .setEntry(
                                        round.name().entry(Entries.table(kind), Entries.id(entry)))
                                    .setText(text)
                                    .build()));
              });
    }
    return former;
  }

  private static List<String> names(Entry entry) {
    return Stream.of(Entries.label(entry), Entries.email(entry))
        .filter(text -> !text.isEmpty() && !text.equals(Entries.id(entry)))
        .toList();
  }
}
