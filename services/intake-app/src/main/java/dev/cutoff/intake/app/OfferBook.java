package dev.cutoff.intake.app;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.spec.Person;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Answers;
import dev.cutoff.round.fold.Deletions;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Offer;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The published run, set beside what has been answered since. */
final class OfferBook {
  private final OpenRound round;
  private final Solved solved;
  private final MarketState market;
  private final Answers answers;

  OfferBook(OpenRound round, Solved solved) {
    this.round = round;
    this.solved = solved;
    market = round.market();
    answers = round.state().answers();
  }

  OfferBook asOf(OpenRound later) {
    return new OfferBook(later, solved);
  }

  int size() {
    return solved.outcome().market().applicantCount();
  }

  Stream<Offer> all() {
    return IntStream.range(0, size()).mapToObj(this::offer);
  }

  /**
   * An assignment with what the round says now: the person's name, and whether the place stands.
   */
  Assignment assignment(int applicant) {
    return offer(applicant).getAssignment();
  }

  Offer offer(int applicant) {
    Assignment given = solved.assignment(applicant);
    Person then = solved.outcome().market().applicants().get(applicant);
    Optional<Applicant> now =
        market
            .find(EntryKind.ENTRY_KIND_APPLICANT, given.getApplicant())
            .map(stored -> stored.entry().getApplicant());
    boolean isPlaced = !given.getProject().isEmpty();
    boolean isWithdrawn =
        now.isEmpty()
            || (isPlaced
                && market.find(EntryKind.ENTRY_KIND_PROJECT, given.getProject()).isEmpty());
    Optional<AnswerRecord> said =
        round.record().getPublishedRun() == solved.name().number()
            ? answers.to(given.getApplicant(), given.getProject())
            : Optional.empty();
    Offer.Builder offer =
        Offer.newBuilder()
            .setName(Offers.nameOf(round.name(), given.getApplicant()))
            .setAwaitsAnswer(isPlaced && !isWithdrawn && said.isEmpty());
    // Someone who left and was restored has no answer, and silence does not remove them again.
    said.filter(record -> record.getAnswer() != Answer.ANSWER_LEAVE || now.isEmpty())
        .ifPresent(
            record ->
                offer
                    .setAnswer(record.getAnswer())
                    .setAnswerTime(record.getTime())
                    .setBySilence(record.getBySilence()));
    return offer
        .setAssignment(
            given.toBuilder()
                .setDisplayName(now.map(Applicant::getDisplayName).orElse(then.name()))
                .setEmail(now.map(Applicant::getEmail).orElse(then.email()))
                .setWithdrawn(isWithdrawn)
                .setDeclined(offer.getAnswer() == Answer.ANSWER_DECLINE))
        .build();
  }

  Offer withQueues(String id) {
    int applicant = solved.applicant(id);
    Offer.Builder offer = offer(applicant).toBuilder();
    Market witness = solved.outcome().market();
    Set<String> outOfLine = outOfLine();
    for (int choice = 0;
        !outOfLine.contains(id) && choice < witness.choices().size(applicant);
        choice++) {
      int project = witness.choices().get(applicant, choice);
      int position =
          solved
                  .standings()
                  .preferring(project)
                  .mapToObj(witness::applicantId)
                  .filter(other -> !outOfLine.contains(other))
                  .toList()
                  .indexOf(id)
              + 1;
      if (position > 0
          && market.find(EntryKind.ENTRY_KIND_PROJECT, witness.projectId(project)).isPresent()) {
        offer.addQueuesBuilder().setProject(witness.projectId(project)).setPosition(position);
      }
    }
    return offer.build();
  }

  /** Those with a fixed place, and those who have gone. */
  private Set<String> outOfLine() {
    return Stream.concat(
            placements()
                .map(stored -> stored.entry().getPlacement())
                .filter(placement -> placement.getKind() == PlacementKind.PLACEMENT_KIND_FIXED)
                .map(Placement::getApplicant),
            market.deletions().all().stream()
                .map(Deletions.Deletion::entry)
                .filter(Entry::hasApplicant)
                .map(Entries::id))
        .collect(toSet());
  }

  /** Those whom the run placed above a held or declined place, which would now hide the new one. */
  List<String> movedUp() {
    long frozen = Long.parseLong(solved.run().getMarketEtag());
    return placements()
        .filter(stored -> Long.parseLong(stored.etag()) <= frozen)
        .map(stored -> stored.entry().getPlacement())
        .filter(placement -> placement.getKind() != PlacementKind.PLACEMENT_KIND_FIXED)
        .filter(this::isOutgrown)
        .map(Placement::getApplicant)
        .toList();
  }

  /**
   * A leftover's place does not undo a decline, or they could be given the declined place again.
   */
  private boolean isOutgrown(Placement placement) {
    Assignment given = solved.assignment(solved.applicant(placement.getApplicant()));
    return given.getStatedChoice() > 0 && !given.getProject().equals(placement.getProject());
  }

  private Stream<MarketState.Versioned> placements() {
    return market.inOrder(EntryKind.ENTRY_KIND_PLACEMENT);
  }
}
