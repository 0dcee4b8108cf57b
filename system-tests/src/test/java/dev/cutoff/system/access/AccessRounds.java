package dev.cutoff.system.access;

import com.google.common.base.Splitter;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Table;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Who;
import dev.cutoff.system.mail.Mailshots;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.DeleteApplicantRequest;
import dev.cutoff.v1.Fund;
import dev.cutoff.v1.GetAssignmentRequest;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Room;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.v1.UpdateRoundRequest;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** The summer example with an entry of every kind to try, and a withdrawn applicant. */
final class AccessRounds {
  private static final Map<String, RoundName> READ_ONLY = new HashMap<>();

  private AccessRounds() {}

  /**
   * A new round in this stage, or without stages if that is empty. RESULTS asks for answers. A
   * published one has a mailing too.
   */
  static RoundName fresh(CutoffClient client, String stage, boolean published) {
    RoundName round = Jobs.roundWith(client, Jobs.summer());
    if (published || stage.equals("RESULTS")) {
      PublishRunRequest.Builder request =
          PublishRunRequest.newBuilder().setName(Jobs.finish(client, round).getName());
      if (stage.equals("RESULTS")) {
        request
            .getOffersBuilder()
            .setSilence(Answer.ANSWER_HOLD)
            .setAnswerDeadline(Protos.timestamp(Instant.now().plus(Duration.ofDays(1))));
      }
      client.runs().publishRun(request.build());
    }
    MarketPart more =
        MarketPart.newBuilder()
            .addApplicants(Applicant.newBuilder().setId("gone"))
            .addRooms(Room.newBuilder().setId("hall").setSeats(9).setProjects("spare"))
            .addFunds(Fund.newBuilder().setId("gift").setBudget("1"))
            .addSupervisors(Supervisor.newBuilder().setId("idle").setBudget("0"))
            .addPlacements(
                Placement.newBuilder()
                    .setApplicant(Who.APPLICANT_ID)
                    .setProject("spare")
                    .setKind(PlacementKind.PLACEMENT_KIND_DECLINED))
            .addProjects(
                Project.newBuilder()
                    .setId("spare")
                    .addSupervisors(Share.newBuilder().setSupervisor(Who.SUPERVISOR_ID)))
            .build();
    client.importMarket(
        ImportMarketRequest.newBuilder()
            .setParent(round.toString())
            .setMerge(true)
            .setPart(more)
            .build(),
        send -> {});
    client
        .markets()
        .deleteApplicant(
            DeleteApplicantRequest.newBuilder()
                .setName(round.entry(Table.APPLICANTS, "gone"))
                .build());
    if (published) {
      new Mailshots(client, round).invite();
    }
    if (!stage.isEmpty()) {
      client
          .rounds()
          .updateRound(
              UpdateRoundRequest.newBuilder()
                  .setRound(
                      Round.newBuilder()
                          .setPlan(RoundPlan.newBuilder().setLargestTeam(2))
                          .setName(round.toString())
                          .setStage(RoundStage.valueOf("ROUND_STAGE_" + stage)))
                  .build());
    }
    return round;
  }

  /**
   * The published rounds that all reads share: the one in this stage, or if none is named, one
   * without stages and one with.
   */
  static synchronized List<RoundName> toRead(CutoffClient client, String stage) {
    return (stage.isEmpty() ? Stream.of("", "RESULTS") : Stream.of(stage))
        .map(
            each ->
                READ_ONLY.computeIfAbsent(
                    client.channel().authority() + each, key -> fresh(client, each, true)))
        .toList();
  }

  /** The project that the first run gives the applicant. */
  static String offered(CutoffClient client, String applicant) {
    return client
        .runs()
        .getAssignment(
            GetAssignmentRequest.newBuilder()
                .setName(toRead(client, "RESULTS").get(0).run(1) + "/assignments/" + applicant)
                .build())
        .getProject();
  }

  /** Each line's four columns. The last, the round's stage, may be left out. */
  static Stream<Arguments> table(String rules) {
    return rules
        .lines()
        .map(
            line ->
                Arguments.of(
                    Splitter.on('|').trimResults().splitToStream(line + "|").limit(4).toArray()));
  }
}
