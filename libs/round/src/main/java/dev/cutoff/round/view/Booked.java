package dev.cutoff.round.view;

import com.google.protobuf.ByteString;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.core.funding.Funding;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.events.v1.StoredFunding;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.wire.RunName;
import dev.cutoff.wire.StoredResults;
import java.util.List;
import java.util.Optional;

/** The lines of a journal that a run's funding keeps. */
public final class Booked {
  private Booked() {}

  /** Those that came with the request; or else the journal of the run that it follows. */
  public static List<JournalLine> of(RoundState state, RunRecord run) {
    if (!run.getRun().getOptions().getKeepPayments()) {
      return List.of();
    }
    Optional<StoredFunding> given = state.booked(run.getNumber());
    if (given.isPresent() || run.getRun().getFollows().isEmpty()) {
      return given.map(lines -> StoredResults.journal(lines.toByteString())).orElse(List.of());
    }
    RunRecord followed =
        state.run(RunName.parse("follows", run.getRun().getFollows()).number()).orElseThrow();
    ByteString funding = state.result(followed.getFunding());
    List<JournalLine> stored = StoredResults.journal(funding);
    return !stored.isEmpty()
        ? stored
        : Funding.journalOf(
            StoredResults.market(state.result(followed.getMarket())),
            StoredResults.matching(state.result(followed.getMatching())),
            StoredResults.payments(funding));
  }
}
