package dev.cutoff.intake.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.cutoff.intake.app.access.Admitted;
import dev.cutoff.intake.app.rounds.Rounds;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.micronaut.http.server.multipart.MultipartBody;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;

/** One request by someone who is signed in. */
public final class Visit {
  public static final String ATTRIBUTE = "visit";

  private final Caller caller;
  private final Admitted person;
  private final String csrf;
  private final Map<String, List<String>> query;
  private final String baseUrl;
  private final String round;
  private final Rounds rounds;
  private Form sent = Form.NONE;

  /** The round is the id in the address, or empty. */
  Visit(
      Admitted person,
      String token,
      Map<String, List<String>> query,
      String baseUrl,
      String round,
      Rounds rounds) {
    caller = round.isEmpty() ? person.holder() : person.holderIn(round);
    this.person = person;
    this.query = query;
    this.baseUrl = baseUrl;
    this.round = round;
    this.rounds = rounds;
    csrf = Hashing.sha256().hashString("csrf\n" + token, UTF_8).toString();
  }

  public Caller caller() {
    return caller;
  }

  /** All that they were found to be when they signed in. */
  public List<Caller> seats() {
    return person.seats();
  }

  /** Whether they came through their university's provider, and not by a link. */
  public boolean isSession() {
    return person.isSession();
  }

  /** The roles that they can switch to. */
  public List<Role> otherRoles() {
    return seats().stream().map(Caller::getRole).distinct().filter(role -> !is(role)).toList();
  }

  /** Proves that a form came from a page of this session: only its cookie's holder can know it. */
  public String csrf() {
    return csrf;
  }

  /** A parameter of the address; empty if absent. */
  public String query(String name) {
    return query.getOrDefault(name, List.of()).stream().findFirst().orElse("").strip();
  }

  /** The only way to read a signed-in person's form, so that none skips the check. */
  public Form form(MultipartBody body) {
    sent = Form.read(body);
    if (!MessageDigest.isEqual(sent.text("csrf").getBytes(UTF_8), csrf.getBytes(UTF_8))) {
      throw Errors.of(
          Status.Code.PERMISSION_DENIED,
          "The form is from another session. Reload the page, and try again.");
    }
    return sent;
  }

  /** The form that came with this request, if it has been read. */
  public Form sent() {
    return sent;
  }

  /** The address at which they reach the console. */
  public String baseUrl() {
    return baseUrl;
  }

  /** The personal link that signs in with this token. */
  public String linkWith(String token) {
    return baseUrl + "/sign-in#" + token;
  }

  /** The name of their university. */
  public String university() {
    return RoundName.universityName(caller.getUniversity());
  }

  /** The round that the address names. */
  public RoundName round() {
    return new RoundName(caller.getUniversity(), RoundName.checkId("round", round));
  }

  /** Opens that round, if they have a part in it. A reader has none. */
  public RoundVisit asMember() {
    return open(is(Role.ROLE_READER));
  }

  /** For the pages that a reader may see too. */
  public RoundVisit asReader() {
    return open(!is(Role.ROLE_READER));
  }

  public RoundVisit asCoordinator() {
    return open(true);
  }

  public RoundVisit asStaff() {
    return open(!is(Role.ROLE_SUPERVISOR));
  }

  private RoundVisit open(boolean asCoordinator) {
    Rounds.Opened opened = rounds.open(caller, round(), asCoordinator);
    return new RoundVisit(this, round(), opened.round(), opened.agenda());
  }

  public boolean is(Role role) {
    return caller.getRole() == role;
  }
}
