package dev.cutoff.intake.app.runs;

import dev.cutoff.core.audit.StatedAudit;
import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.Leftovers;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.rounds.MarketTransfers;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.MarketView;
import dev.cutoff.v1.VerifyMatchingRequest;
import dev.cutoff.v1.VerifyMatchingResponse;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.ReasonMessages;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.util.BitSet;
import java.util.List;

/** Judges a matching that anyone may have made, against a round's market as it stands. */
@Singleton
public final class Verifications {
  private static final int MOST_EVIDENCE = 1_000;

  private final Journal journal;
  private final MarketTransfers transfers;

  Verifications(Journal journal, MarketTransfers transfers) {
    this.journal = journal;
    this.transfers = transfers;
  }

  /** Begins from the stream's first message. */
  public Verification begin(Caller caller, VerifyMatchingRequest first) {
    MarketDecoder decoder =
        new MarketDecoder(
            transfers.export(caller, first.getParent(), MarketView.MARKET_VIEW_WITH_DECLINES));
    List<Fault> faults = decoder.faults(MarketCheck::of);
    if (!faults.isEmpty()) {
      throw Errors.of(
          Status.Code.FAILED_PRECONDITION, "The round has a fault. " + faults.get(0).message());
    }
    RoundView round = journal.readOwnWrites(RoundName.parse("parent", first.getParent()));
    RunOptions options = RunMessages.decode(round.withDefaults(first.getOptions()));
    Verification verification =
        new Verification(
            Frozen.of(decoder.market(), options.freeze()).stated(),
            first.getAsStated(),
            options.placeLeftovers());
    verification.add(first);
    return verification;
  }

  /** A matching being received. */
  public static final class Verification {
    private final StatedMarket stated;
    private final boolean asStated;
    private final boolean withLeftovers;
    private final IdIndex applicants;
    private final IdIndex projects;
    private final int[] placeOf;
    private final BitSet assigned = new BitSet();
    private int received;

    private Verification(StatedMarket stated, boolean asStated, boolean withLeftovers) {
      this.withLeftovers = withLeftovers;
      this.stated = stated;
      this.asStated = asStated;
      Market market = stated.lists().drawn();
      applicants = IdIndex.of(market.applicants(), Person::id);
      projects = IdIndex.of(market.constraints().projects(), ProjectSpec::id);
      placeOf = Matching.empty(market.applicantCount()).toArray();
    }

    public void add(VerifyMatchingRequest message) {
      for (Assignment assignment : message.getAssignmentsList()) {
        String field = "assignments[" + received++ + "].";
        int applicant = applicants.find(assignment.getApplicant());
        if (applicant < 0 || assigned.get(applicant)) {
          throw Errors.invalid(
              field + "applicant",
              Words.quote(assignment.getApplicant())
                  + (applicant < 0
                      ? " is no applicant of the round. Check the id."
                      : " is assigned twice. Remove one."));
        }
        placeOf[applicant] = projects.find(assignment.getProject());
        if (placeOf[applicant] < 0 && !assignment.getProject().isEmpty()) {
          throw Errors.invalid(
              field + "project",
              Words.quote(assignment.getProject())
                  + " is no project of the round. Check the id, or leave it empty.");
        }
        assigned.set(applicant);
      }
    }

    public VerifyMatchingResponse judge() {
      Matching matching = new Matching(placeOf);
      TiedMarket market =
          withLeftovers
              ? Leftovers.admitting(stated, stated.inForce(), matching)
              : stated.inForce();
      return ReasonMessages.encode(
              stated.lists().drawn(),
              StatedAudit.judge(stated, market, matching, asStated, MOST_EVIDENCE))
          .toBuilder()
          .setAsStated(asStated)
          .build();
    }
  }
}
