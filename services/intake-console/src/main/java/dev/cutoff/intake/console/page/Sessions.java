package dev.cutoff.intake.console.page;

import com.google.common.base.Splitter;
import dev.cutoff.intake.app.access.Admitted;
import dev.cutoff.intake.app.access.Gate;
import dev.cutoff.intake.app.rounds.Rounds;
import dev.cutoff.platform.Loopback;
import dev.cutoff.platform.Settings;
import dev.cutoff.v1.Caller;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.cookie.Cookie;
import io.micronaut.http.cookie.SameSite;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Keeps a person's token in their browser's cookies. */
@Singleton
public final class Sessions {
  private static final String COOKIE = "cutoff_session";

  /** Browsers drop a cookie of more than 4,096 bytes, so a long token takes several. */
  private static final int COOKIE_LENGTH = 3_900;

  private static final Pattern IN_ROUND = Pattern.compile("/rounds/([^/]+)(/.*)?");

  private final Gate gate;
  private final Rounds rounds;
  private final Optional<String> publicUrl;

  Sessions(Gate gate, Rounds rounds, Settings settings) {
    this.rounds = rounds;
    this.gate = gate;
    publicUrl = settings.publicUrl();
  }

  /** Empty if there is no session. */
  public static String token(HttpRequest<?> request) {
    return String.join("", cookieParts(request));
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
        baseUrl(request),
        round.matches() ? round.group(1) : "",
        rounds);
  }

  private Admitted admitted(String token) {
    Admitted person;
    try {
      person = gate.admitWithSeats(token);
    } catch (StatusRuntimeException refusal) {
      // The gate speaks to programs, of tokens.
      throw Refusals.is(Status.Code.UNAUTHENTICATED, refusal)
              && Refusals.problems(refusal)
                  .get(0)
                  .text()
                  .matches("The token (has|is not valid here).*")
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

  /** The address at which people reach the console. */
  public String baseUrl(HttpRequest<?> request) {
    return publicUrl.orElseGet(() -> "http://" + request.getHeaders().get(HttpHeaders.HOST));
  }

  /** Replaces the browser's session with this token's, or with none if it is empty. */
  public MutableHttpResponse<View> replace(
      MutableHttpResponse<View> response, HttpRequest<?> request, String token) {
    List<String> parts = Splitter.fixedLength(COOKIE_LENGTH).omitEmptyStrings().splitToList(token);
    for (int part = 0; part < parts.size(); part++) {
      response.cookie(cookie(request, cookieName(part), parts.get(part)));
    }
    int held = cookieParts(request).size();
    for (int part = parts.size(); part < held; part++) {
      response.cookie(cookie(request, cookieName(part), "").maxAge(0));
    }
    return response;
  }

  /** It is secure unless the console is plain HTTP on loopback, where Safari would drop it. */
  public Cookie cookie(HttpRequest<?> request, String name, String text) {
    boolean loopback = Loopback.isPlainHttp(baseUrl(request));
    return Cookie.of(name, text).path("/").httpOnly(true).secure(!loopback).sameSite(SameSite.Lax);
  }

  private static List<String> cookieParts(HttpRequest<?> request) {
    return IntStream.iterate(0, part -> part + 1)
        .mapToObj(part -> request.getCookies().findCookie(cookieName(part)))
        .takeWhile(Optional::isPresent)
        .flatMap(Optional::stream)
        .map(Cookie::getValue)
        .toList();
  }

  private static String cookieName(int part) {
    return part == 0 ? COOKIE : COOKIE + "_" + part;
  }
}
