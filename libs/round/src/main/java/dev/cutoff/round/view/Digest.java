package dev.cutoff.round.view;

import dev.cutoff.cache.v1.HistoryRecord;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.v1.RoundChangeKind;
import dev.cutoff.wire.ChildName;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Something that takes the whole round to work out, and is then kept up with single edits and
 * answers from its history: so one person's change costs the same in a round of any size. Any other
 * change has it worked out anew. It may be a moment ahead of the view that asks.
 */
public abstract sealed class Digest permits Mentions, WaitingLists {
  private static final int MOST_FOLLOWED = 10_000;

  private long revision = -1;
  private List<Object> basis = List.of();

  /** Tells this history from another with the same numbers, as after a restore. */
  private Optional<HistoryRecord> mark = Optional.empty();

  abstract void workOut(RoundView round);

  /** Returns whether it could follow the saving of this entry. */
  abstract boolean followEdit(RoundView round, EntryKind kind, String id);

  abstract void followAnswer(RoundView round, String applicant);

  /** Call it, and then read, while holding this object's lock. */
  final void catchUp(RoundView round) {
    long wanted = round.market().revision();
    List<Object> present =
        List.of(round.isGuarded(), round.isPublished(), round.record().getLastPublishedRun());
    boolean isUsable =
        revision >= 0
            && present.equals(basis)
            && wanted - revision <= MOST_FOLLOWED
            && mark.equals(round.state().recordAt(revision));
    if (isUsable && wanted <= revision) {
      return;
    }
    long from = revision;
    // Whatever fails halfway must not be built on.
    revision = -1;
    if (!isUsable
        || !LongStream.rangeClosed(from + 1, wanted).allMatch(next -> follow(round, next))) {
      workOut(round);
    }
    mark = round.state().recordAt(wanted);
    basis = present;
    revision = wanted;
  }

  private boolean follow(RoundView round, long next) {
    HistoryRecord change = round.state().recordAt(next).orElse(null);
    if (change == null) {
      return true;
    }
    if (change.getKindValue() != 0
        && change.getChange() != RoundChangeKind.ROUND_CHANGE_KIND_TEAM_CHANGED) {
      return followEdit(round, change.getKind(), change.getId());
    }
    String resource = change.getItem().getResource();
    // Setting an answer aside may reach those who are teammates no longer.
    if (!resource.startsWith(round.name() + "/offers/")
        || change.getChange() == RoundChangeKind.ROUND_CHANGE_KIND_ANSWER_SET_ASIDE
        || change.getChange() == RoundChangeKind.ROUND_CHANGE_KIND_ANSWER_RESTORED) {
      return false;
    }
    String applicant = ChildName.parse("name", resource, "offers").id();
    followAnswer(round, applicant);
    round
        .state()
        .marketAt(next)
        .teammates(applicant)
        .forEach(mate -> followAnswer(round, mate.getId()));
    return true;
  }
}
