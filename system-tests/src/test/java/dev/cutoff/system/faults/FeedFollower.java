package dev.cutoff.system.faults;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.v1.WatchChangesRequest;
import dev.cutoff.v1.WatchChangesResponse;
import dev.cutoff.wire.RoundName;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Follows the university's feed through the faults, from replica to replica, by its cursor alone.
 */
final class FeedFollower {
  private static final String SUBJECT = "follower";

  private final Intakes intakes;
  private final List<History.Fed> seen = new ArrayList<>();
  private final Thread thread = new Thread(this::follow);
  private String cursor = "";
  private volatile boolean stopping;

  FeedFollower(Intakes intakes) {
    this.intakes = intakes;
  }

  void start() {
    thread.start();
  }

  private void follow() {
    while (!stopping) {
      // Each call ends at its deadline, wherever the stream then is.
      intakes.once(SUBJECT, client -> read(client, false));
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(200));
    }
  }

  private boolean read(CutoffClient client, boolean untilCaughtUp) {
    Iterator<WatchChangesResponse> feed =
        client
            .rounds()
            .watchChanges(
                WatchChangesRequest.newBuilder()
                    .setParent(RoundName.universityName(Intakes.UNIVERSITY))
                    .setCursor(cursor)
                    .build());
    while (true) {
      WatchChangesResponse next = feed.next();
      next.getChangesList()
          .forEach(
              change ->
                  seen.add(
                      new History.Fed(
                          change.getRound(),
                          change.getRevision(),
                          change.getActor().getSubject())));
      cursor = next.getCursor();
      if (untilCaughtUp && next.getCaughtUp()) {
        return true;
      }
    }
  }

  /** Once nothing is written any more: records what it saw, and each replica's whole feed. */
  void finish(Recorder recorder) {
    stopping = true;
    Uninterruptibles.joinUninterruptibly(thread);
    recorder.add(new History.Feed(true, toTheEnd()));
    intakes
        .each()
        .forEach(
            replica -> recorder.add(new History.Feed(false, new FeedFollower(replica).toTheEnd())));
  }

  private List<History.Fed> toTheEnd() {
    intakes.insist(SUBJECT, client -> read(client, true));
    return seen;
  }
}
