package dev.cutoff.round.fold;

import dev.cutoff.cache.v1.AnswerLog;
import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.events.v1.Offered;
import dev.cutoff.round.state.Keys;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Placement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The answers as one event changes them. */
final class AnswerBook {
  private final Step step;
  private final Map<String, AnswerLog.Builder> changed = new LinkedHashMap<>();

  AnswerBook(Step step) {
    this.step = step;
  }

  /** Leaving replaces no answer, so that whoever is restored has said what they said before. */
  void add(Offered offered, Answer answer, boolean bySilence) {
    RoundRecord.Builder round = step.round();
    AnswerLog.Builder log = logOf(offered.getApplicant());
    boolean leaves = answer == Answer.ANSWER_LEAVE;
    List<AnswerRecord> kept =
        log.getAnswersList().stream()
            .filter(
                earlier ->
                    !earlier.getProject().equals(offered.getProject())
                        || (leaves && earlier.getAnswer() != Answer.ANSWER_LEAVE))
            .map(
                earlier ->
                    earlier.getProject().equals(offered.getProject())
                        ? earlier
                        : earlier.toBuilder().setEnded(true).build())
            .toList();
    log.clearAnswers()
        .addAllAnswers(kept)
        .addAnswersBuilder()
        .setRun(round.getPublishedRun())
        .setProject(offered.getProject())
        .setAnswer(answer)
        .setBySilence(bySilence)
        .setTime(step.event.getTime())
        .setActor(step.event.getActor())
        .setRevision(round.getRevision());
    Placement said = Answers.placement("", offered.getProject(), answer);
    if (!leaves && !log.getFormerList().contains(said)) {
      log.addFormer(said);
    }
    round.setLastAnswer(round.getRevision());
  }

  void end(String applicant) {
    logOf(applicant).getAnswersBuilderList().forEach(said -> said.setEnded(true));
  }

  /** Takes these answers out of force or puts them back, and says whether that changed any. */
  boolean setAside(String applicant, Predicate<AnswerRecord> which, boolean aside) {
    boolean any = false;
    List<AnswerRecord> answers = step.before.answers().of(applicant).getAnswersList();
    for (int index = 0; index < answers.size(); index++) {
      if (which.test(answers.get(index)) && answers.get(index).hasSetAside() != aside) {
        AnswerRecord.Builder said = logOf(applicant).getAnswersBuilder(index).clearSetAside();
        if (aside) {
          said.getSetAsideBuilder()
              .setRevision(step.round().getRevision())
              .setRun(step.round().getLastPublishedRun())
              .setTime(step.event.getTime())
              .setActor(step.event.getActor());
        }
        any = true;
      }
    }
    return any;
  }

  void write() {
    changed.forEach(
        (applicant, log) -> {
          long revision = step.round().getRevision();
          step.put(
              Keys.answer(step.stream, applicant, revision), log.setRevision(revision).build());
        });
  }

  private AnswerLog.Builder logOf(String applicant) {
    return changed.computeIfAbsent(applicant, id -> step.before.answers().of(id).toBuilder());
  }
}
