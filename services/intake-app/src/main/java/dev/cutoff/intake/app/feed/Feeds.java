package dev.cutoff.intake.app.feed;

import com.google.common.base.Stopwatch;
import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.Empty;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.FeedExtended;
import dev.cutoff.events.v1.FeedSpan;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.platform.Calls;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.feed.Feed;
import dev.cutoff.round.feed.RoundFeed;
import dev.cutoff.round.feed.UniversityFeed;
import dev.cutoff.round.feed.Unordered;
import dev.cutoff.round.fold.FeedOrder;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.view.Access;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.RoundChange;
import dev.cutoff.v1.WatchChangesRequest;
import dev.cutoff.v1.WatchChangesResponse;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Follows a feed for a caller, on the caller's own thread and at their pace. */
@Singleton
public final class Feeds {
  private static final Duration LOOK_EVERY = Duration.ofMillis(100);

  /** Each holds a thread. */
  private static final int MOST_FOR_A_UNIVERSITY = 100;

  private final Journal journal;
  private final View view;
  private final Duration heartbeat;
  private final Multiset<String> open = ConcurrentHashMultiset.create();

  Feeds(Journal journal, View view, Settings settings) {
    this.journal = journal;
    this.view = view;
    heartbeat = Calls.heartbeat(settings);
  }

  public void watch(
      Caller caller, WatchChangesRequest request, Consumer<WatchChangesResponse> send) {
    if (request.getFromNow() && !request.getCursor().isEmpty()) {
      throw Errors.invalid("from_now", "It stands in place of a cursor. Send only one of the two.");
    }
    Feed feed;
    BooleanSupplier extend = () -> false;
    if (request.getParent().contains("/rounds/")) {
      RoundName round = RoundName.parse("parent", request.getParent());
      Access.requireReader(caller, round);
      feed = new RoundFeed(view.current(), round, request.getCursor());
    } else {
      String university = RoundName.parseUniversity("parent", request.getParent());
      Access.requireReader(caller, university);
      feed = new UniversityFeed(view.current(), university, request.getCursor());
      extend = () -> extend(university);
    }
    try {
      if (open.add(caller.getUniversity(), 1) >= MOST_FOR_A_UNIVERSITY) {
        throw Errors.of(
            Status.Code.RESOURCE_EXHAUSTED,
            "Your university follows "
                + MOST_FOR_A_UNIVERSITY
                + " feeds already. Follow its own, which has every round's changes.");
      }
      if (request.getFromNow()) {
        while (extend.getAsBoolean()) {
          Calls.checkStillWanted();
        }
        feed.skipToEnd(view.state());
      }
      follow(feed, extend, send);
    } finally {
      open.remove(caller.getUniversity());
    }
  }

  private void follow(Feed feed, BooleanSupplier extend, Consumer<WatchChangesResponse> send) {
    boolean caughtUp = false;
    Stopwatch silence = Stopwatch.createStarted();
    while (!feed.isOver()) {
      long progress = view.progress();
      // What another replica put in order may lie further on in a round than this one has folded.
      List<RoundChange> changes =
          feed.isAtEnd(view.state()) ? List.of() : feed.next(view.current());
      boolean isIdle =
          feed.isAtEnd(view.state()) && !extend.getAsBoolean() && feed.isAtEnd(view.state());
      if (!changes.isEmpty()
          || (isIdle && !caughtUp)
          || silence.elapsed().compareTo(heartbeat) >= 0) {
        caughtUp |= isIdle;
        send.accept(
            WatchChangesResponse.newBuilder()
                .addAllChanges(changes)
                .setCursor(feed.cursor())
                .setCaughtUp(caughtUp)
                .build());
        silence.reset().start();
      }
      Calls.checkStillWanted();
      while (isIdle && !feed.isOver()) {
        Uninterruptibles.sleepUninterruptibly(LOOK_EVERY);
        Calls.checkStillWanted();
        isIdle = view.progress() == progress && silence.elapsed().compareTo(heartbeat) < 0;
      }
    }
  }

  /**
   * Puts the next changes in order, unless another replica is first. Returns whether there were
   * any.
   */
  private boolean extend(String university) {
    FeedOrder order = new FeedOrder(view.state(), university);
    long length = order.length();
    Map<String, Long> reach = order.reach();
    if (new Unordered(view.state(), university, reach).isEmpty()) {
      return false;
    }
    // A round that this replica has yet to fold would look like one that is gone.
    List<FeedSpan> spans = new Unordered(view.current(), university, reach).take();
    if (!spans.isEmpty()) {
      Errors.unless(
          Status.Code.ABORTED,
          () ->
              journal.append(
                  Journal.CUTOFF,
                  StreamKey.ofUniversity(university),
                  Event.newBuilder()
                      .setFeedExtended(
                          FeedExtended.newBuilder().setFollows(length).addAllSpans(spans)),
                  Empty.getDefaultInstance()));
    }
    return !spans.isEmpty();
  }
}
