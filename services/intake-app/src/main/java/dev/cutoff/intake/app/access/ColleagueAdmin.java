package dev.cutoff.intake.app.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.protobuf.Empty;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.ColleagueAdded;
import dev.cutoff.events.v1.ColleagueRemoved;
import dev.cutoff.events.v1.Event;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.Colleagues;
import dev.cutoff.round.fold.Universities;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.v1.AddColleagueRequest;
import dev.cutoff.v1.AddColleagueResponse;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Colleague;
import dev.cutoff.v1.ListColleaguesRequest;
import dev.cutoff.v1.RemoveColleagueRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Lists, adds and removes a university's coordinators. */
@Singleton
public final class ColleagueAdmin {
  private final Journal journal;
  private final View view;
  private final Tokens tokens;
  private final UniversityAdmin universities;
  private final Clock clock;

  ColleagueAdmin(
      Journal journal, View view, Tokens tokens, UniversityAdmin universities, Clock clock) {
    this.journal = journal;
    this.view = view;
    this.tokens = tokens;
    this.universities = universities;
    this.clock = clock;
  }

  public Page<Colleague> list(Caller caller, ListColleaguesRequest request) {
    String university = managed(caller, request.getParent());
    return Page.byKey(
        request,
        (after, most) -> Colleagues.list(view.state(), university, after, most),
        colleague -> Colleagues.keyOf(colleague.getSubject()));
  }

  public AddColleagueResponse add(Caller caller, AddColleagueRequest request) {
    String university = managed(caller, request.getParent());
    String subject = checked(request.getSubject());
    journal.append(
        caller,
        StreamKey.UNIVERSITIES,
        Event.newBuilder()
            .setColleagueAdded(
                ColleagueAdded.newBuilder().setUniversity(university).setSubject(subject)),
        request.toBuilder().setRequestId(scoped(university, request.getRequestId())).build());
    Colleague colleague =
        Colleagues.find(view.state(), university, subject)
            .orElseThrow(
                () ->
                    Errors.of(
                        Status.Code.ABORTED,
                        Words.quote(subject) + " was added, and has since been removed."));
    Caller holder =
        Caller.newBuilder()
            .setRole(Role.ROLE_COORDINATOR)
            .setUniversity(university)
            .setSubject(subject)
            .build();
    return AddColleagueResponse.newBuilder()
        .setColleague(colleague)
        .setToken(tokens.issue(holder, List.of(holder), Tokens.LINK_LIFETIME))
        .setExpireTime(
            Protos.timestamp(
                clock.instant().plus(Tokens.LINK_LIFETIME).truncatedTo(ChronoUnit.SECONDS)))
        .build();
  }

  public Empty remove(Caller caller, RemoveColleagueRequest request) {
    String university = managed(caller, request.getParent());
    journal.append(
        caller,
        StreamKey.UNIVERSITIES,
        Event.newBuilder()
            .setColleagueRemoved(
                ColleagueRemoved.newBuilder()
                    .setUniversity(university)
                    .setSubject(checked(request.getSubject()))),
        request.toBuilder().setRequestId(scoped(university, request.getRequestId())).build());
    return Empty.getDefaultInstance();
  }

  /** The id of a university that the caller may manage, once the view has caught up with it. */
  private String managed(Caller caller, String parent) {
    RoundName.parseUniversity("parent", parent);
    return Universities.idOf(universities.get(caller, parent));
  }

  private static String checked(String given) {
    String subject = given.strip();
    if (subject.isEmpty()
        || subject.length() > TokenAdmin.LONGEST_SUBJECT
        || subject.chars().anyMatch(Character::isISOControl)) {
      throw Errors.invalid(
          "subject",
          "Give their sign-in id or email address: one line of 1 to "
              + TokenAdmin.LONGEST_SUBJECT
              + " characters.");
    }
    return subject;
  }

  /** All universities share the stream, and two may have a coordinator of the same name. */
  private static String scoped(String university, String requestId) {
    return requestId.isEmpty()
        ? ""
        : Hashing.sha256().hashString(university + "/" + requestId, UTF_8).toString();
  }
}
