package dev.cutoff.intake.console.page;

import dev.cutoff.intake.app.access.Admitted;
import dev.cutoff.intake.app.access.Gate;
import dev.cutoff.intake.app.rounds.Rounds;
import dev.cutoff.intake.console.site.Cookies;
import dev.cutoff.intake.console.site.PublicAddress;
import dev.cutoff.v1.Caller;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.internal.ErrorReason;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MutableHttpResponse;
import jakarta.inject.Singleton;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps a person's token in their browser's cookies. */
@Singleton
public final class Sessions {

  private static final Pattern IN_ROUND = Pattern.compile("/rounds/([^/]+)(/.*)?");

  private final Gate gate;
  private final Rounds rounds;
  private final PublicAddress address;
  private final Cookies cookies;

  Sessions(Gate gate, Rounds rounds, PublicAddress address, Cookies cookies) {
    this.rounds = rounds;
    this.gate = gate;
    this.address = address;
    this.cookies = cookies;
  }

  /** Empty if there is no session. */
  public String token(HttpRequest<?> request) {
    return cookies.get(request, Cookies.Kind.SESSION);
  }

  /** The holder of a token that is good for the console. */
  public Caller admit(String token) {
    return admitted(token).holder();
  }

  /** A request by the token's holder, under the id that the request's round knows them by. */
  public Visit visit(String token, HttpRequest<?> request) {
    Matcher round = IN_ROUND.matcher(request.getPath());
    return new Visit(
        admitted(token),
        token,
        request.getParameters().asMap(),
        address.baseUrl(request),
        round.matches() ? round.group(1) : "",
        rounds);
  }

  private Admitted admitted(String token) {
    Admitted person;
    try {
      person = gate.admitWithSeats(token);
    } catch (StatusRuntimeException refusal) {
      // The gate speaks to programs, of tokens.
      throw Stream.of(
                  ErrorReason.TOKEN_INVALID, ErrorReason.TOKEN_EXPIRED, ErrorReason.TOKEN_REVOKED)
              .anyMatch(reason -> reason.isOf(refusal))
          ? Errors.of(
              Status.Code.UNAUTHENTICATED,
              "This link or sign-in no longer works: it is incomplete, has expired, or has been"
                  + " ended. Sign in again, or ask for a new link.")
          : refusal;
    }
    if (person.holder().getUniversity().isEmpty()) {
      throw Errors.of(
          Status.Code.PERMISSION_DENIED,
          "The console is for coordinators, supervisors and applicants.");
    }
    return person;
  }

  /** Replaces the browser's session with this token's, or with none if it is empty. */
  public MutableHttpResponse<View> replace(
      MutableHttpResponse<View> response, HttpRequest<?> request, String token) {
    return cookies.set(response, request, Cookies.Kind.SESSION, token);
  }
}
