package dev.cutoff.round.fold;

import dev.cutoff.cache.v1.AnswerLog;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Versions;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.wire.Protos;
import java.util.LinkedHashMap;
import java.util.Map;

/** What applicants had said to offers at one revision of the round. */
public final class Answers {
  private final State state;
  private final StreamKey stream;
  private final long revision;

  Answers(State state, StreamKey stream, long revision) {
    this.state = state;
    this.stream = stream;
    this.revision = revision;
  }

  public AnswerLog of(String applicant) {
    return Versions.inForce(state, Keys.answer(stream, applicant, revision))
        .map(stored -> Protos.parse(AnswerLog.parser(), stored.value()))
        .orElse(AnswerLog.getDefaultInstance());
  }

  /** Of all who have answered, by their id. */
  public Map<String, AnswerLog> all() {
    Map<String, AnswerLog> logs = new LinkedHashMap<>();
    Versions.scan(
        state,
        Keys.answers(stream),
        "",
        revision,
        (applicant, stored) -> {
          logs.put(applicant, Protos.parse(AnswerLog.parser(), stored.value()));
          return true;
        });
    return logs;
  }

  /** What an answer other than leaving comes to. */
  public static Placement placement(String applicant, String project, Answer answer) {
    return Placement.newBuilder()
        .setApplicant(applicant)
        .setProject(project)
        .setKind(
            switch (answer) {
              case ANSWER_ACCEPT -> PlacementKind.PLACEMENT_KIND_FIXED;
              case ANSWER_HOLD -> PlacementKind.PLACEMENT_KIND_HELD;
              default -> PlacementKind.PLACEMENT_KIND_DECLINED;
            })
        .build();
  }
}
