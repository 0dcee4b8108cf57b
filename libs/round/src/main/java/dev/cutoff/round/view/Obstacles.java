package dev.cutoff.round.view;

import dev.cutoff.core.round.CannotSolve;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.internal.RuleWarnings;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.v1.Concern;
import dev.cutoff.v1.ConcernKind;
import dev.cutoff.wire.internal.RemarkMessages;
import java.util.List;
import java.util.stream.Stream;

/** Finds what would make a run fail and which rules are doubtful, by the matcher's own checks. */
final class Obstacles {
  private Obstacles() {}

  static List<Concern> of(
      RoundView round, RunInput input, dev.cutoff.core.outcome.RunOptions options) {
    List<Fault> faults = input.faults();
    if (!faults.isEmpty()) {
      return placed(round, input, faults, ConcernKind.CONCERN_KIND_FAULT);
    }
    return Stream.concat(
            refusal(round, input, options).stream(),
            placed(
                round, input, RuleWarnings.of(input.spec()), ConcernKind.CONCERN_KIND_DOUBTFUL_RULE)
                .stream())
        .toList();
  }

  private static List<Concern> placed(
      RoundView round, RunInput input, List<Fault> faults, ConcernKind kind) {
    List<Entry> entries = faults.isEmpty() ? List.of() : Entries.of(input.lists().market());
    return faults.stream()
        .limit(Concerns.MOST_NAMED)
        .map(
            fault ->
                Concern.newBuilder()
                    .setKind(kind)
                    .setText(fault.message())
                    .addAllEntries(
                        entries.stream()
                            .filter(entry -> Entries.table(Entries.kind(entry)) == fault.table())
                            .skip(fault.entry())
                            .limit(1)
                            .map(entry -> round.name().entry(fault.table(), Entries.id(entry)))
                            .toList())
                    .build())
        .toList();
  }

  private static List<Concern> refusal(
      RoundView round, RunInput input, dev.cutoff.core.outcome.RunOptions options) {
    try {
      Pass.check(input.spec(), options);
      return List.of();
    } catch (CannotSolve refusal) {
      return List.of(
          fatal(refusal.reason().toString())
              .addAllRemarks(RemarkMessages.encode(List.of(refusal.reason())))
              .setNeedsRelease(refusal.needsRelease())
              .setCount(refusal.applicants().size())
              .addAllEntries(
                  refusal.applicants().stream()
                      .limit(Concerns.MOST_NAMED)
                      .map(id -> round.name().entry(Table.PLACEMENTS, id))
                      .toList())
              .build());
    }
  }

  private static Concern.Builder fatal(String text) {
    return Concern.newBuilder().setKind(ConcernKind.CONCERN_KIND_FAULT).setText(text);
  }
}
