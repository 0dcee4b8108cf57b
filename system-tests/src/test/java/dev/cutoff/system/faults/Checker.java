package dev.cutoff.system.faults;

import static java.util.stream.Collectors.toSet;

import io.grpc.Status;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Judges a history. It is a pure function: it asks no service, and reads no clock. */
final class Checker {
  private Checker() {}

  /** The digest of the right outcome of a round, with these applicants added in this order. */
  interface Reference {
    String solve(int round, List<String> marks, String goal);
  }

  static List<Violation> check(History history, Reference reference) {
    List<Violation> found = new ArrayList<>();
    List<History.Blow> blows = history.all(History.Blow.class);
    Map<Integer, List<History.Fact>> rounds = new TreeMap<>();
    for (History.Call call : history.all(History.Call.class)) {
      rounds.computeIfAbsent(call.round(), first -> new ArrayList<>()).add(call);
    }
    for (List<History.Fact> calls : rounds.values()) {
      RoundHistory round = RoundHistory.of(new History(calls));
      new WriteRules(round, found::add).check();
      new ReadRules(round, found::add).check();
      new RunRules(round, blows, reference, found::add).check();
    }
    history.all(History.Crossing.class).forEach(seen -> OfferRules.check(seen, found::add));
    history.all(History.Post.class).forEach(post -> OfferRules.check(post, blows, found::add));
    checkFeeds(history, found);
    for (History.Cache cache : history.all(History.Cache.class)) {
      if (!cache.held().equals(cache.replayed())) {
        found.add(Violation.of(Violation.Kind.REPLICA_DIFFERS, cache));
      }
    }
    return found;
  }

  /** An erased round's changes go with it, so a later reading has only its erasure. */
  private static void checkFeeds(History history, List<Violation> found) {
    List<History.Feed> feeds = history.all(History.Feed.class);
    Set<List<History.Fed>> orders = new HashSet<>();
    // A run may still end between two closing reads, so each round's last one counts.
    Map<Integer, History.Read> last = new TreeMap<>();
    history.all(History.Read.class).stream()
        .filter(read -> read.closing() && read.listing() == History.Listing.CHANGES)
        .forEach(read -> last.put(read.round(), read));
    for (History.Feed feed : feeds) {
      if (Set.copyOf(feed.changes()).size() != feed.changes().size()) {
        found.add(Violation.of(Violation.Kind.FEED_REPEAT, feed));
      }
      Set<String> erased =
          feed.changes().stream()
              .filter(History.Fed::erases)
              .map(History.Fed::round)
              .collect(toSet());
      orders.add(
          feed.changes().stream()
              .filter(change -> change.erases() || !erased.contains(change.round()))
              .distinct()
              .toList());
      for (History.Read read : last.values()) {
        String round = Markets.name(read.round()).toString();
        if (!hasAll(feed, round, read, erased)) {
          found.add(Violation.of(Violation.Kind.FEED_GAP, feed.live(), read));
        }
      }
    }
    if (orders.size() > 1) {
      found.add(Violation.of(Violation.Kind.FEED_DIFFERS, orders));
    }
  }

  private static boolean hasAll(
      History.Feed feed, String round, History.Read read, Set<String> erased) {
    return read.answer() == Status.Code.NOT_FOUND
        ? erased.contains(round)
        : feed.changes().stream()
            .filter(change -> change.round().equals(round))
            .map(History.Fed::mark)
            .toList()
            .equals(read.items().stream().map(History.Item::mark).toList());
  }
}
