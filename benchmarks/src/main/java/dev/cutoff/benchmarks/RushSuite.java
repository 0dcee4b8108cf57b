package dev.cutoff.benchmarks;

import com.google.common.collect.Lists;
import com.google.protobuf.FieldMask;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Placement;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.AnswerOfferRequest;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.UpdateApplicantRequest;
import dev.cutoff.wire.BearerToken;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** A deadline: everyone in one round saves their list, and later answers their offer. */
final class RushSuite {
  private static final int APPLICANTS = 5_000;
  private static final int AT_A_TIME = 300;

  private final CutoffClient office;
  private final RoundName round;
  private final MarketSpec market;
  private final List<BearerToken> tokens = new ArrayList<>();
  private final AtomicInteger refused = new AtomicInteger();

  private record Rush(double saving, double answering, int refused) {
    String describe() {
      return Figures.round(APPLICANTS / saving)
          + " saves and "
          + Figures.round(APPLICANTS / answering)
          + " answers a second; "
          + refused
          + " refused";
    }
  }

  private RushSuite(Launched.Served serve, CutoffClient office) throws IOException {
    this.office = office;
    market = Markets.spec("budgets-" + APPLICANTS + "-1");
    round = office.openRound("rush");
    office.importMarket(round, market);
    Tokens issuer = serve.tokens();
    for (ApplicantSpec applicant : market.applicants()) {
      String token =
          issuer.issue(
              Caller.newBuilder()
                  .setRole(Role.ROLE_APPLICANT)
                  .setUniversity(round.university())
                  .setSubject(applicant.id())
                  .build(),
              Duration.ofDays(1));
      tokens.add(new BearerToken(() -> token));
    }
  }

  static void run() throws Exception {
    Launched.Work<Rush> rush =
        serve -> {
          try (CutoffClient office = serve.coordinator()) {
            return new RushSuite(serve, office).rush();
          }
        };
    // Otherwise this client would be cold for the release alone.
    try (Launched.Served serve = Launched.serve(Map.of())) {
      rush.on(serve);
    }
    Launched.Pair<Rush> both = Launched.onBoth(Map.of(), rush);
    Rush now = both.now();
    Rush released = both.released();
    Figures.row(
        "5,000 save and then answer, 300 at a time",
        now.describe(),
        Figures.round((released.saving + released.answering) / (now.saving + now.answering))
            + " times the rate of the release ("
            + released.describe()
            + ")");
  }

  private Rush rush() throws Exception {
    double saving = everyone(this::save);
    Run run =
        office.awaitEnd(
            office
                .startRun(
                    round,
                    "",
                    new RunOptions(
                        Goal.CUTOFF, RunOptions.DEFAULT_TIME_LIMIT, FreezeOptions.DEFAULT))
                .getName(),
            progress -> {});
    office
        .runs()
        .publishRun(
            PublishRunRequest.newBuilder()
                .setName(run.getName())
                .setOffers(
                    OfferTerms.newBuilder()
                        .setSilence(Answer.ANSWER_HOLD)
                        .setAnswerDeadline(
                            Protos.timestamp(Instant.now().plus(Duration.ofDays(1)))))
                .build());
    Allocation places = office.outcome(run.getName()).allocation();
    return new Rush(
        saving,
        everyone(applicant -> answer(applicant, Placement.of(places, applicant))),
        refused.get());
  }

  private double everyone(IntConsumer call) throws Exception {
    return Figures.seconds(
        () ->
            Figures.atATime(
                AT_A_TIME,
                tokens.size(),
                applicant -> {
                  try {
                    call.accept(applicant);
                  } catch (StatusRuntimeException refusal) {
                    refused.incrementAndGet();
                  }
                }));
  }

  /** The same list, turned round. */
  private void save(int number) {
    ApplicantSpec applicant = market.applicants().get(number);
    Applicant.Builder wanted =
        Applicant.newBuilder().setName(round + "/applicants/" + applicant.id());
    Lists.reverse(applicant.choices().ids())
        .forEach(project -> wanted.addChoicesBuilder().setProject(project));
    office
        .markets()
        .withCallCredentials(tokens.get(number))
        .updateApplicant(
            UpdateApplicantRequest.newBuilder()
                .setApplicant(wanted)
                .setUpdateMask(FieldMask.newBuilder().addPaths("choices"))
                .build());
  }

  private void answer(int number, Placement place) {
    office
        .offers()
        .withCallCredentials(tokens.get(number))
        .answerOffer(
            AnswerOfferRequest.newBuilder()
                .setName(round + "/offers/" + place.applicant())
                .setProject(place.project())
                .setAnswer(
                    place.project().isEmpty()
                        ? Answer.ANSWER_LEAVE
                        : number % 2 == 0 ? Answer.ANSWER_ACCEPT : Answer.ANSWER_HOLD)
                .build());
  }
}
