package dev.cutoff.system.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.TextFormat;
import com.google.rpc.BadRequest;
import com.google.rpc.ErrorInfo;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.ListApplicantsRequest;
import dev.cutoff.v1.ListProjectsRequest;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.v1.UpdateRoundRequest;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import org.junit.jupiter.api.Test;

/** What the API takes from Google's API Improvement Proposals. */
class ConventionsIT extends WithClient {
  private final RoundName round = Jobs.roundWith(client, Jobs.summer());

  @Test
  void everyErrorNamesItsReasonAfterAnyFaults() throws InvalidProtocolBufferException {
    com.google.rpc.Status invalid =
        StatusProto.fromThrowable(
            Jobs.assertRefused(Status.Code.INVALID_ARGUMENT, () -> update("", "plan.colour")));
    assertThat(invalid.getDetails(0).is(BadRequest.class)).isTrue();
    assertThat(invalid.getDetails(1).unpack(ErrorInfo.class))
        .returns("INVALID_ARGUMENT", ErrorInfo::getReason)
        .returns("cutoff", ErrorInfo::getDomain);

    try (CutoffClient stranger = site.connect("nonsense")) {
      StatusRuntimeException refusal =
          Jobs.assertRefused(Status.Code.UNAUTHENTICATED, stranger::caller);
      com.google.rpc.Status status = StatusProto.fromThrowable(refusal);
      assertThat(status.getMessage()).isEqualTo(refusal.getStatus().getDescription());
      assertThat(status.getDetails(0).unpack(ErrorInfo.class).getReason())
          .isEqualTo("TOKEN_INVALID");
    }
  }

  @Test
  void aMaskReachesIntoAMessageAndLeavesTheRestOfIt() {
    update("plan { currency: 'AUD' most_choices: 6 }", "plan");

    assertThat(update("plan { currency: 'EUR' most_choices: 1 }", "plan.currency").getPlan())
        .returns("EUR", RoundPlan::getCurrency)
        .returns(6, RoundPlan::getMostChoices);
    assertThat(update("", "plan.most_choices", "deadline.seconds"))
        .returns(RoundPlan.newBuilder().setCurrency("EUR").build(), Round::getPlan)
        .returns(false, Round::hasDeadline);
    assertThat(Jobs.assertRefused(Status.Code.INVALID_ARGUMENT, () -> update("", "display_name.x")))
        .hasMessageContaining("Use display_name");
  }

  @Test
  void aPageTokenFitsItsOwnListAlone() {
    ListApplicantsRequest first =
        ListApplicantsRequest.newBuilder().setParent(round.toString()).setPageSize(2).build();
    String token = client.markets().listApplicants(first).getNextPageToken();
    ListApplicantsRequest second = first.toBuilder().setPageToken(token).setPageSize(1).build();
    Applicant third =
        client.markets().listApplicants(first.toBuilder().setPageSize(3).build()).getApplicants(2);

    assertThat(client.markets().listApplicants(second).getApplicantsList()).containsExactly(third);
    assertThat(
            client
                .markets()
                .listApplicants(
                    second.toBuilder().setPageToken(token.replaceFirst("\\..*", "")).build())
                .getApplicantsList())
        .as("as the last release wrote it")
        .containsExactly(third);
    String other = Jobs.roundWith(client, Jobs.summer()).toString();
    Jobs.assertRefused(
        Status.Code.INVALID_ARGUMENT,
        () -> client.markets().listApplicants(second.toBuilder().setParent(other).build()));
    Jobs.assertRefused(
        Status.Code.INVALID_ARGUMENT,
        () ->
            client
                .markets()
                .listProjects(
                    ListProjectsRequest.newBuilder()
                        .setParent(round.toString())
                        .setPageToken(token)
                        .build()));
  }

  private Round update(String fields, String... paths) {
    try {
      return client
          .rounds()
          .updateRound(
              UpdateRoundRequest.newBuilder()
                  .setRound(TextFormat.parse("name: '" + round + "' " + fields, Round.class))
                  .setUpdateMask(Jobs.mask(paths))
                  .build());
    } catch (TextFormat.ParseException mistyped) {
      throw new AssertionError(mistyped);
    }
  }
}
