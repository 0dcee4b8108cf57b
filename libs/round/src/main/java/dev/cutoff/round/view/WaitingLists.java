package dev.cutoff.round.view;

import dev.cutoff.core.market.Market;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Who is still in line after the run that was published last. Those with a fixed place are not, nor
 * those who have gone.
 */
final class WaitingLists extends Digest {
  private final BitSet outOfLine = new BitSet();
  private final Map<Integer, int[]> queues = new HashMap<>();

  static boolean isOutOfLine(RoundView round, String applicant) {
    return new Placements(round)
            .of(applicant)
            .map(Standing.Derived::placement)
            .filter(WaitingLists::isFixed)
            .isPresent()
        || round.market().deletions().find(EntryKind.ENTRY_KIND_APPLICANT, applicant).isPresent();
  }

  /** From 1; or 0 if they do not wait there. The numbers are the run's. */
  synchronized int position(RoundView round, int applicant, int project) {
    catchUp(round);
    int ahead = 0;
    for (int other :
        queues.computeIfAbsent(
            project, first -> told(round).standings().preferring(project).toArray())) {
      if (other == applicant) {
        return ahead + 1;
      }
      ahead += outOfLine.get(other) ? 0 : 1;
    }
    return 0;
  }

  @Override
  void workOut(RoundView round) {
    queues.clear();
    outOfLine.clear();
    Stream.concat(
            new Placements(round)
                .inForce().stream().filter(WaitingLists::isFixed).map(Placement::getApplicant),
            round.market().deletions().entries().filter(Entry::hasApplicant).map(Entries::id))
        .mapToInt(told(round)::find)
        .filter(applicant -> applicant != Market.NONE)
        .forEach(outOfLine::set);
  }

  @Override
  boolean followEdit(RoundView round, EntryKind kind, String id) {
    if (kind == EntryKind.ENTRY_KIND_APPLICANT || kind == EntryKind.ENTRY_KIND_PLACEMENT) {
      followAnswer(round, id);
    }
    // A project may have gone off offer, with all its places.
    return kind != EntryKind.ENTRY_KIND_PROJECT;
  }

  @Override
  void followAnswer(RoundView round, String applicant) {
    int number = told(round).find(applicant);
    if (number != Market.NONE) {
      // A view of its own, since one that is asked about many reads everyone.
      outOfLine.set(number, isOutOfLine(round.afresh(), applicant));
    }
  }

  private static Solved told(RoundView round) {
    return round.solved(round.record().getLastPublishedRun());
  }

  private static boolean isFixed(Placement placement) {
    return placement.getKind() == PlacementKind.PLACEMENT_KIND_FIXED;
  }
}
