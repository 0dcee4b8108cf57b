package dev.cutoff.round.view;

import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.cache.v1.WithdrawalRecord;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Answers;
import dev.cutoff.round.fold.Deletions;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.DeletedEntry;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All that can be restored: withdrawn entries, and answers that were set aside. */
public final class Withdrawn {
  private Withdrawn() {}

  /** The latest first. */
  public static List<DeletedEntry> all(RoundView round) {
    return Stream.concat(
            round.market().deletions().all().stream()
                .filter(
                    gone ->
                        isOfItsOwn(round, gone)
                            && (!gone.entry().hasPlacement()
                                || answer(
                                        round.facts().of(Entries.id(gone.entry())), gone.revision())
                                    .isEmpty()))
                .map(
                    gone ->
                        entry(round, gone.entry())
                            .setRevision(gone.revision())
                            .setDeleteTime(gone.record().getTime())
                            .setActor(gone.record().getActor())
                            .setCause(cause(gone.record().getCause()))),
            round.facts().ofAllWhoSpoke().stream()
                .flatMap(
                    standing ->
                        answer(round, standing.applicant()).stream()
                            .map(
                                said ->
                                    entry(
                                            round,
                                            Entries.holding(
                                                Answers.placement(
                                                    standing.applicant(),
                                                    said.getProject(),
                                                    said.getAnswer())))
                                        .setRevision(said.getSetAside().getRevision())
                                        .setDeleteTime(said.getSetAside().getTime())
                                        .setActor(said.getSetAside().getActor())
                                        .setCause("Their answer was set aside"))))
        .map(DeletedEntry.Builder::build)
        .sorted(Comparator.comparing(Withdrawn::key))
        .toList();
  }

  /** One change can withdraw several. */
  public static String key(DeletedEntry deleted) {
    return HexFormat.of().toHexDigits(~deleted.getRevision()) + deleted.getName();
  }

  /** The answer that restoring their placement would put back, unless a pin was withdrawn later. */
  public static Optional<AnswerRecord> answer(RoundView round, String applicant) {
    long pin =
        round
            .market()
            .deletions()
            .find(EntryKind.ENTRY_KIND_PLACEMENT, applicant)
            .filter(gone -> isOfItsOwn(round, gone))
            .map(Deletions.Deletion::revision)
            .orElse(0L);
    return answer(round.facts().of(applicant), pin);
  }

  private static Optional<AnswerRecord> answer(Standing standing, long after) {
    return standing.setAside().stream()
        .filter(
            said ->
                standing.isPresent()
                    && said.getAnswer() != Answer.ANSWER_LEAVE
                    && said.getSetAside().getRevision() > after)
        .filter(
            said ->
                said.getAnswer() == Answer.ANSWER_DECLINE
                    || (!said.getEnded() && said.getProject().equals(standing.told())))
        .max(Comparator.comparingLong(said -> said.getSetAside().getRevision()));
  }

  /** In format 2 an answer wrote a placement, which is no entry that anyone could want back. */
  public static boolean isOfItsOwn(RoundView round, Deletions.Deletion gone) {
    return !gone.entry().hasPlacement()
        || !round.market().originOf(gone.parts().get(0)).getByAnswer();
  }

  private static DeletedEntry.Builder entry(RoundView round, Entry last) {
    return DeletedEntry.newBuilder()
        .setName(round.name().entry(Entries.table(Entries.kind(last)), Entries.id(last)))
        .setLast(Entries.toMarket(List.of(last)));
  }

  private static String cause(WithdrawalRecord.Cause cause) {
    return switch (cause) {
      case CAUSE_LEFT -> "Left the round";
      case CAUSE_SILENCE -> "Did not answer their offer";
      case CAUSE_NO_SUPERVISOR -> "Went with its last supervisor";
      case CAUSE_OUTGROWN -> "A later pass gave them another result";
      default -> "Withdrawn";
    };
  }
}
