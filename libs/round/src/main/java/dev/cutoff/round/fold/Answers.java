package dev.cutoff.round.fold;

import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.v1.Answer;
import java.util.Optional;

/** What applicants have said to the places of the published run. */
public final class Answers {
  private final State state;
  private final StreamKey stream;
  private final int published;

  Answers(State state, StreamKey stream, int published) {
    this.state = state;
    this.stream = stream;
    this.published = published;
  }

  /**
   * The answer that stands for the place which the published run gives them.
   *
   * @param project empty for no place
   */
  public Optional<AnswerRecord> to(String applicant, String project) {
    return latest(applicant)
        .filter(said -> said.getProject().equals(project))
        .filter(
            said ->
                said.getRun() == published
                    || said.getAnswer() == Answer.ANSWER_ACCEPT
                    || said.getAnswer() == Answer.ANSWER_HOLD);
  }

  /** Their last answer, whichever offer it was to. */
  public Optional<AnswerRecord> latest(String applicant) {
    return state.find(Keys.answer(stream, applicant), AnswerRecord.parser());
  }
}
