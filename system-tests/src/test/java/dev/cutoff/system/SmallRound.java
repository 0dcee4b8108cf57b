package dev.cutoff.system;

import static dev.cutoff.v1.MarketServiceGrpc.getImportMarketMethod;
import static dev.cutoff.v1.RoundServiceGrpc.getCheckRoundMethod;
import static dev.cutoff.v1.RoundServiceGrpc.getCreateRoundMethod;
import static dev.cutoff.v1.RoundServiceGrpc.getGetRoundMethod;
import static dev.cutoff.v1.RoundServiceGrpc.getUpdateRoundMethod;
import static dev.cutoff.v1.RunServiceGrpc.getCreateRunMethod;
import static dev.cutoff.v1.RunServiceGrpc.getListAssignmentsMethod;
import static dev.cutoff.v1.RunServiceGrpc.getPublishRunMethod;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.BearerToken;
import dev.cutoff.wire.RoundName;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.stub.ClientCalls;
import java.util.List;

/**
 * A round of four applicants, as one of its people calls it. Requests are in protobuf's text
 * format, where $R is the round's name.
 */
public record SmallRound(Site site, CutoffClient client, RoundName name, String token) {
  /** A run gives ana coral, ben kelp and cy maps. Diaz cannot pay for dee too. */
  private static final String MARKET =
      """
      applicants { id: 'ana' display_name: 'Ana Lima' score: '4'
                   choices { project: 'coral' } choices { project: 'kelp' } }
      applicants { id: 'ben' display_name: 'Ben Oduya' score: '3'
                   choices { project: 'coral' } choices { project: 'kelp' } }
      applicants { id: 'cy' score: '2' choices { project: 'maps' } }
      applicants { id: 'dee' score: '1' choices { project: 'maps' } }
      projects { id: 'coral' capacity: 1 cost: '1237.25' supervisors { supervisor: 'Ng' } }
      projects { id: 'kelp' capacity: 2 cost: '1237.25' supervisors { supervisor: 'Ng' } }
      projects { id: 'maps' capacity: 2 cost: '1237.25' supervisors { supervisor: 'Diaz' } }
      supervisors { id: 'Ng' budget: '7391.25' }
      supervisors { id: 'Diaz' budget: '1913.75' }
      """;

  /** A new round with these settings, as its coordinator calls it. */
  public static SmallRound create(Site site, CutoffClient client, String settings) {
    SmallRound round =
        new SmallRound(
            site,
            client,
            client.round(Site.newId()),
            site.token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "tester"));
    round.call(
        getCreateRoundMethod(),
        "parent: '$U' round_id: '" + round.name.round() + "' round { " + settings + " }");
    round.call(getImportMarketMethod(), "parent: '$R' part { " + MARKET + " }");
    return round;
  }

  public SmallRound asApplicant(String id) {
    return new SmallRound(site, client, name, site.token(Role.ROLE_APPLICANT, Site.UNIVERSITY, id));
  }

  public SmallRound asSupervisor(String id) {
    return new SmallRound(
        site, client, name, site.token(Role.ROLE_SUPERVISOR, Site.UNIVERSITY, id));
  }

  /** The call's first answer. */
  public <Q, A> A call(MethodDescriptor<Q, A> method, String text) {
    Message.Builder request =
        ((Message)
                ((MethodDescriptor.PrototypeMarshaller<Q>) method.getRequestMarshaller())
                    .getMessagePrototype())
            .toBuilder();
    try {
      TextFormat.merge(
          text.replace("$R", name.toString())
              .replace("$U", RoundName.universityName(Site.UNIVERSITY)),
          request);
    } catch (TextFormat.ParseException typo) {
      throw new IllegalArgumentException(text, typo);
    }
    return Lists.newArrayList(
            ClientCalls.blockingServerStreamingCall(
                client.channel(),
                method,
                CallOptions.DEFAULT.withCallCredentials(new BearerToken(() -> token)),
                method.parseRequest(request.build().toByteString().newInput())))
        .get(0);
  }

  /** The words of the refusal, which must have this code. */
  public String refusal(Status.Code code, MethodDescriptor<?, ?> method, String text) {
    return Jobs.assertRefused(code, () -> call(method, text)).getMessage();
  }

  public Round get() {
    return call(getGetRoundMethod(), "name: '$R'");
  }

  public void set(String settings) {
    call(getUpdateRoundMethod(), "round { name: '$R' " + settings + " }");
  }

  public void merge(String part) {
    call(getImportMarketMethod(), "parent: '$R' merge: true part { " + part + " }");
  }

  public MarketPart export() {
    return Jobs.export(client, name);
  }

  /** A run with these further fields in its request, once it has succeeded. */
  public Run run(String more) {
    Run run =
        client.awaitEnd(
            call(getCreateRunMethod(), "parent: '$R' " + more).getName(), progress -> {});
    assertThat(run.getState()).as(run.getFailure()).isEqualTo(RunState.RUN_STATE_SUCCEEDED);
    return run;
  }

  public void publish(Run run) {
    call(getPublishRunMethod(), "name: '" + run.getName() + "'");
  }

  /** Such as {@code ana=coral ben=kelp}. */
  public String places(Run run) {
    return call(getListAssignmentsMethod(), "parent: '" + run.getName() + "'")
        .getAssignmentsList()
        .stream()
        .filter(given -> !given.getProject().isEmpty())
        .map(given -> given.getApplicant() + "=" + given.getProject())
        .collect(joining(" "));
  }

  /** Each concern's kind and ids, such as {@code no_choices [dee]}. */
  public List<String> concerns() {
    return call(getCheckRoundMethod(), "name: '$R'").getConcernsList().stream()
        .map(
            concern ->
                Words.lower(concern.getKind()).replace("concern_kind_", "")
                    + " "
                    + concern.getIdsList())
        .toList();
  }
}
