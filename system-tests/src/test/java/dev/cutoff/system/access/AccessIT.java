package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Iterators;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import dev.cutoff.system.Site;
import dev.cutoff.system.Who;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.AccessServiceGrpc;
import dev.cutoff.v1.MailServiceGrpc;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.OfferServiceGrpc;
import dev.cutoff.v1.RoundServiceGrpc;
import dev.cutoff.v1.RunServiceGrpc;
import dev.cutoff.wire.BearerToken;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.internal.Json;
import io.grpc.CallOptions;
import io.grpc.Context;
import io.grpc.MethodDescriptor;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.reflection.v1.ServiceResponse;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Tries every RPC as every kind of caller. */
class AccessIT extends WithClient {
  private static final List<ServiceDescriptor> SERVICES =
      List.of(
          AccessServiceGrpc.getServiceDescriptor(),
          RoundServiceGrpc.getServiceDescriptor(),
          MarketServiceGrpc.getServiceDescriptor(),
          MailServiceGrpc.getServiceDescriptor(),
          RunServiceGrpc.getServiceDescriptor(),
          OfferServiceGrpc.getServiceDescriptor());
  private static final Map<Who, String> TOKENS = Who.tokens(Site.shared());

  /**
   * An RPC, a valid request ($U is the university, $R the round, $N a new id, $P the project
   * offered, $S the calling supervisor), who may make it, and the round's stage if it has one.
   */
  private static final String RULES =
      """
      GetCaller | | SIGNED_IN
      ListSeats | | SIGNED_IN
      CreateUniversity | university_id: "$N" | OPERATOR
      GetUniversity | name: "$U" | OPERATOR COORDINATOR
      ListUniversities | | OPERATOR
      UpdateUniversity | university { name: "$U" display_name: "Local" } | OPERATOR
      IssueToken | holder { role: ROLE_APPLICANT university: "local" subject: "$N" } | COORDINATOR
      RevokeToken | holder { role: ROLE_APPLICANT university: "local" subject: "$N" } | COORDINATOR
      ListColleagues | parent: "$U" | OPERATOR COORDINATOR
      AddColleague | parent: "$U" subject: "$N" | OPERATOR COORDINATOR
      RemoveColleague | parent: "$U" subject: "$N" | OPERATOR COORDINATOR
      IssueToken | holder { role: ROLE_READER university: "local" subject: "$N" } | OPERATOR COORDINATOR
      RevokeToken | holder { role: ROLE_READER university: "local" subject: "$N" } | OPERATOR COORDINATOR
      DeleteUniversity | name: "$U" | OPERATOR
      ListAccessRecords | parent: "$U" page_size: 1 | OPERATOR COORDINATOR
      ExportPerson | parent: "$U" person: "nobody" | COORDINATOR
      WatchChanges | parent: "$R" | COORDINATOR READER
      WatchChanges | parent: "$U" | COORDINATOR READER
      CreateRound | parent: "$U" round_id: "$N" | COORDINATOR
      GetRound | name: "$R" | MEMBERS READER
      ListRounds | parent: "$U" | OF_THE_UNIVERSITY
      UpdateRound | round { name: "$R" display_name: "x" } | COORDINATOR
      DeleteRound | name: "$R" | COORDINATOR
      ListHistory | parent: "$R" | COORDINATOR READER
      ImportMarket | parent: "$R" | COORDINATOR
      ExportMarket | parent: "$R" | COORDINATOR READER
      ListApplications | parent: "$R/projects/kelp" | SUPERVISOR COORDINATOR READER
      CreateApplicant | parent: "$R" applicant { id: "$N" } | COORDINATOR
      GetApplicant | name: "$R/applicants/s1001" | APPLICANT COORDINATOR READER
      ListApplicants | parent: "$R" | COORDINATOR READER
      UpdateApplicant | applicant { name: "$R/applicants/s1001" choices { project: "kelp" } } | APPLICANT COORDINATOR
      UpdateApplicant | applicant { name: "$R/applicants/s1001" display_name: "$N" } | COORDINATOR
      DeleteApplicant | name: "$R/applicants/s1001" | COORDINATOR
      CreateProject | parent: "$R" project { id: "$N" } | COORDINATOR
      GetProject | name: "$R/projects/kelp" | MEMBERS READER
      ListProjects | parent: "$R" | MEMBERS READER
      UpdateProject | project { name: "$R/projects/kelp" capacity: 9 } | COORDINATOR
      DeleteProject | name: "$R/projects/kelp" | COORDINATOR
      CreateRanking | parent: "$R" ranking { project: "spare" } | SUPERVISOR COORDINATOR
      GetRanking | name: "$R/rankings/kelp" | SUPERVISOR COORDINATOR READER
      ListRankings | parent: "$R" | COORDINATOR READER
      UpdateRanking | ranking { name: "$R/rankings/kelp" applicants { applicant: "s1001" } } | SUPERVISOR COORDINATOR
      DeleteRanking | name: "$R/rankings/kelp" | COORDINATOR
      CreateSupervisor | parent: "$R" supervisor { id: "$N" budget: "1" } | COORDINATOR
      GetSupervisor | name: "$R/supervisors/Marlowe" | SUPERVISOR COORDINATOR READER
      ListSupervisors | parent: "$R" | COORDINATOR READER
      UpdateSupervisor | supervisor { name: "$R/supervisors/Marlowe" budget: "5" } | SUPERVISOR COORDINATOR
      UpdateSupervisor | supervisor { name: "$R/supervisors/Marlowe" position: 999 } | COORDINATOR
      DeleteSupervisor | name: "$R/supervisors/idle" | COORDINATOR
      CreateLimit | parent: "$R" limit { id: "$N" maximum: "1" } | COORDINATOR
      GetLimit | name: "$R/limits/Boat%20seats" | COORDINATOR READER
      ListLimits | parent: "$R" | COORDINATOR READER
      UpdateLimit | limit { name: "$R/limits/Boat%20seats" maximum: "1" } | COORDINATOR
      DeleteLimit | name: "$R/limits/Boat%20seats" | COORDINATOR
      CreateRoom | parent: "$R" room { id: "$N" seats: 9 } | COORDINATOR
      GetRoom | name: "$R/rooms/hall" | COORDINATOR READER
      ListRooms | parent: "$R" | COORDINATOR READER
      UpdateRoom | room { name: "$R/rooms/hall" seats: 9 } | COORDINATOR
      DeleteRoom | name: "$R/rooms/hall" | COORDINATOR
      CreateFund | parent: "$R" fund { id: "$N" budget: "1" } | COORDINATOR
      GetFund | name: "$R/funds/gift" | COORDINATOR READER
      ListFunds | parent: "$R" | COORDINATOR READER
      UpdateFund | fund { name: "$R/funds/gift" budget: "2" } | COORDINATOR
      DeleteFund | name: "$R/funds/gift" | COORDINATOR
      UpdateSupervisor | supervisor { name: "$R/supervisors/Marlowe" account: "$N" } | COORDINATOR
      ListJournal | parent: "$R/runs/1" | COORDINATOR READER
      ListPayers | parent: "$R/runs/1" | COORDINATOR READER
      CompareJournals | before: "$R/runs/1" after: "$R/runs/1" | COORDINATOR READER
      FindTopUps | run: "$R/runs/1" amount: "1" | COORDINATOR
      ListGroups | parent: "$R/runs/1" column: "name" | COORDINATOR READER
      GetTeam | name: "$R/applicants/s1001" | APPLICANT COORDINATOR READER
      ChangeTeam | name: "$R/applicants/s1001" action: TEAM_ACTION_INVITE other: "s1002" | APPLICANT COORDINATOR | CHOICES
      UpdateApplicant | applicant { name: "$R/applicants/s1001" team: "$N" } | COORDINATOR
      UpdateSupervisor | supervisor { name: "$R/supervisors/Marlowe" at_least: 1 } | COORDINATOR
      UpdateProject | project { name: "$R/projects/kelp" max_rooms: 2 } | COORDINATOR | PROJECTS
      ListLoads | parent: "$R/runs/1" | COORDINATOR READER
      ListMissedFloors | parent: "$R/runs/1" | COORDINATOR READER
      UpdateApplicant | applicant { name: "$R/applicants/s1001" programme: "$N" } | COORDINATOR
      UpdateSupervisor | supervisor { name: "$R/supervisors/Marlowe" ranking { refused: "s1001" } } | SUPERVISOR COORDINATOR
      CreatePlacement | parent: "$R" placement { applicant: "s1002" project: "kelp" kind: PLACEMENT_KIND_HELD } | COORDINATOR
      GetPlacement | name: "$R/placements/s1001" | COORDINATOR READER
      ListPlacements | parent: "$R" | COORDINATOR READER
      UpdatePlacement | placement { name: "$R/placements/s1001" kind: PLACEMENT_KIND_FIXED } | COORDINATOR
      DeletePlacement | name: "$R/placements/s1001" | COORDINATOR
      PreviewMailing | parent: "$R" spec { kind: MAIL_KIND_INVITATION console_url: "https://uni.example" } | COORDINATOR
      CreateMailing | parent: "$R" spec { kind: MAIL_KIND_INVITATION console_url: "https://uni.example" } | COORDINATOR
      GetMailing | name: "$R/mailings/1" | COORDINATOR
      ListMailings | parent: "$R" | COORDINATOR
      CancelMailing | name: "$R/mailings/1" | COORDINATOR
      ListDeliveries | parent: "$R" | COORDINATOR
      ListDeliveries | parent: "$R/mailings/1" | COORDINATOR
      SendLostLink | parent: "$U" email: "nobody@uni.example" | COORDINATOR
      CreateRun | parent: "$R" | COORDINATOR
      GetRun | name: "$R/runs/1" | COORDINATOR READER
      ListRuns | parent: "$R" | COORDINATOR READER
      WatchRun | name: "$R/runs/1" | COORDINATOR READER
      CancelRun | name: "$R/runs/1" | COORDINATOR
      PublishRun | name: "$R/runs/1" | COORDINATOR
      GetAssignment | name: "$R/runs/1/assignments/s1001" | APPLICANT COORDINATOR READER
      ExplainAssignment | name: "$R/runs/1/assignments/s1001" | APPLICANT COORDINATOR READER
      ListAssignments | parent: "$R/runs/1" | OTHER_SUPERVISOR SUPERVISOR COORDINATOR READER
      ListPayments | parent: "$R/runs/1" | OTHER_SUPERVISOR SUPERVISOR COORDINATOR READER
      ListCutoffs | parent: "$R/runs/1" | COORDINATOR READER
      ListBottlenecks | parent: "$R/runs/1" | COORDINATOR READER
      ExportOutcome | name: "$R/runs/1" | COORDINATOR READER
      PreviewPublication | name: "$R/runs/1" | COORDINATOR
      CompareRuns | before: "$R/runs/1" after: "$R/runs/1" | COORDINATOR READER
      VerifyMatching | parent: "$R" | COORDINATOR
      GetOffer | name: "$R/offers/s1001" | APPLICANT COORDINATOR READER | RESULTS
      ListOffers | parent: "$R" | COORDINATOR READER | RESULTS
      AnswerOffer | name: "$R/offers/s1001" project: "$P" answer: ANSWER_HOLD | APPLICANT COORDINATOR | RESULTS
      CheckRound | name: "$R" | COORDINATOR
      ListStaff | parent: "$R" | MEMBERS READER
      ListDeletedEntries | parent: "$R" | COORDINATOR READER
      RestoreEntry | name: "$R/applicants/gone" | COORDINATOR
      CreateRound | parent: "$U" round_id: "$N" copy_from: "$R" | COORDINATOR
      UpdateRound | round { name: "$R" stage: ROUND_STAGE_CHOICES } | COORDINATOR | PROJECTS
      CreateProject | parent: "$R" project { id: "$N" supervisors { supervisor: "$S" } } | COORDINATOR
      CreateProject | parent: "$R" project { id: "$N" supervisors { supervisor: "$S" } } | OTHER_SUPERVISOR SUPERVISOR COORDINATOR | PROJECTS
      UpdateProject | project { name: "$R/projects/kelp" capacity: 9 } | SUPERVISOR COORDINATOR | PROJECTS
      UpdateProject | project { name: "$R/projects/kelp" supervisors { supervisor: "$S" } } | SUPERVISOR COORDINATOR | PROJECTS
      UpdateProject | project { name: "$R/projects/kelp" description: "$N" } | SUPERVISOR COORDINATOR | CHOICES
      DeleteProject | name: "$R/projects/kelp" | COORDINATOR | PROJECTS
      UpdateApplicant | applicant { name: "$R/applicants/s1001" statement: "$N" } | APPLICANT COORDINATOR | CHOICES
      UpdateSupervisor | supervisor { name: "$R/supervisors/Marlowe" email: "$N@uni.example" } | COORDINATOR | PROJECTS
      RestoreEntry | name: "$R/applicants/gone" | COORDINATOR | PROJECTS
      PublishRun | name: "$R/runs/1" overrides: "$R/runs/1" | COORDINATOR | MATCHING
      """;

  static Stream<Arguments> rules() {
    return AccessRounds.table(RULES);
  }

  @Test
  void theRulesCoverEveryRpcThatIsServed() throws Exception {
    BlockingClientCall<ServerReflectionRequest, ServerReflectionResponse> reflection =
        ServerReflectionGrpc.newBlockingV2Stub(client.channel()).serverReflectionInfo();
    reflection.write(ServerReflectionRequest.newBuilder().setListServices("").build());
    assertThat(
            reflection.read().getListServicesResponse().getServiceList().stream()
                .map(ServiceResponse::getName)
                .filter(name -> !name.startsWith("grpc.")))
        .containsExactlyInAnyOrderElementsOf(
            SERVICES.stream().map(ServiceDescriptor::getName).toList());
    assertThat(rules().map(rule -> (String) rule.get()[0]).distinct())
        .containsExactlyInAnyOrderElementsOf(
            methods().map(MethodDescriptor::getBareMethodName).toList());
    assertThat(
            HealthGrpc.newBlockingStub(client.channel())
                .check(HealthCheckRequest.getDefaultInstance())
                .getStatus())
        .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
  }

  @ParameterizedTest(name = "{0} by {2} {3}")
  @MethodSource("rules")
  void onlyThoseAllowedGetThrough(String rpc, String request, String allowed, String stage)
      throws Exception {
    MethodDescriptor<?, ?> method =
        methods()
            .filter(candidate -> rpc.equals(candidate.getBareMethodName()))
            .findFirst()
            .orElseThrow();
    Supplier<RoundName> fresh =
        () -> AccessRounds.fresh(client, stage, request.matches(".*/(runs|mailings)/.*"));
    boolean reads = rpc.matches("(Get|List|Export|Explain|Compare|Check|Verify|Watch).*");
    for (boolean inJson :
        method.getType() == MethodDescriptor.MethodType.UNARY
                && !Boolean.getBoolean("cutoff.containers")
            ? List.of(false, true)
            : List.of(false)) {
      for (RoundName round : reads ? AccessRounds.toRead(client, stage) : List.of(fresh.get())) {
        tryAsEveryone(method, request, allowed, round, fresh, inJson);
      }
    }
  }

  private void tryAsEveryone(
      MethodDescriptor<?, ?> method,
      String request,
      String allowed,
      RoundName first,
      Supplier<RoundName> fresh,
      boolean inJson)
      throws IOException {
    String rpc = method.getBareMethodName();
    String offered = AccessRounds.offered(client, Who.APPLICANT_ID);
    RoundName round = first;
    for (Who who : Who.values()) {
      boolean mayCall = Who.group(allowed).contains(who);
      Status.Code success =
          rpc.matches("CancelRun|DeleteUniversity")
              ? Status.Code.FAILED_PRECONDITION
              : Status.Code.OK;
      String text =
          request
              .replace("$U", RoundName.universityName(Site.UNIVERSITY))
              .replace("$R", round.toString())
              .replace("$N", Site.newId())
              .replace("$P", offered)
              .replace("$S", who == Who.OTHER_SUPERVISOR ? "Zhivko" : Who.SUPERVISOR_ID);
      // An applicant may make only so many calls a second.
      assertThat(
              await()
                  .pollDelay(Duration.ZERO)
                  .pollInSameThread()
                  .atMost(Duration.ofMinutes(1))
                  .until(
                      () -> call(method, text, TOKENS.get(who), inJson),
                      code -> code != Status.Code.RESOURCE_EXHAUSTED))
          .as("%s by %s%s", rpc, who, inJson ? " in JSON" : "")
          .isEqualTo(
              mayCall
                  ? success
                  : Who.SIGNED_IN.contains(who)
                      ? Status.Code.PERMISSION_DENIED
                      : Status.Code.UNAUTHENTICATED);
      round = mayCall && who != Who.COORDINATOR && rpc.startsWith("Create") ? fresh.get() : round;
    }
  }

  private static Stream<MethodDescriptor<?, ?>> methods() {
    return SERVICES.stream().flatMap(service -> service.getMethods().stream());
  }

  private <Q, A> Status.Code call(
      MethodDescriptor<Q, A> method, String text, String token, boolean inJson) throws IOException {
    Message.Builder request =
        ((Message)
                ((MethodDescriptor.PrototypeMarshaller<Q>) method.getRequestMarshaller())
                    .getMessagePrototype())
            .toBuilder();
    TextFormat.merge(text, request);
    if (inJson) {
      return JsonCall.of(method.getFullMethodName(), Json.of(request.build()), token).code();
    }
    CallOptions options =
        token.isEmpty()
            ? CallOptions.DEFAULT
            : CallOptions.DEFAULT.withCallCredentials(new BearerToken(() -> token));
    Context.CancellableContext calling = Context.current().withCancellation();
    Context outer = calling.attach();
    try {
      Iterator<A> answers =
          ClientCalls.blockingServerStreamingCall(
              client.channel(),
              method,
              options,
              method.parseRequest(request.build().toByteString().newInput()));
      // A feed has no end.
      Iterators.advance(
          answers, method.getBareMethodName().equals("WatchChanges") ? 1 : Integer.MAX_VALUE);
      return Status.Code.OK;
    } catch (StatusRuntimeException refusal) {
      return refusal.getStatus().getCode();
    } finally {
      calling.detachAndCancel(outer, null);
    }
  }
}
