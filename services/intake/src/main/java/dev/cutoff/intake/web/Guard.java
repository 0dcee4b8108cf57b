package dev.cutoff.intake.web;

import dev.cutoff.intake.app.Gate;
import dev.cutoff.platform.Settings;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.cookie.Cookie;
import io.micronaut.http.cookie.SameSite;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.Optional;

/** The check that every request passes: who is this, and did the form come from here? */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
final class Guard {
  static final String COOKIE = "cutoff_session";

  /** Only a coordinator's upload may be larger. */
  private static final int LARGEST_FORM = 128 << 10;

  private final Gate gate;
  private final Optional<String> publicUrl;

  Guard(Gate gate, Settings settings) {
    this.gate = gate;
    publicUrl = settings.find("PUBLIC_URL").map(url -> url.replaceAll("/+$", ""));
  }

  /** Runs before any body is read. */
  @RequestFilter
  @ExecuteOn(TaskExecutors.IO)
  void admit(HttpRequest<?> request) {
    if (request.getMethod() == HttpMethod.POST && isFromAnotherSite(request)) {
      throw Errors.of(Status.Code.PERMISSION_DENIED, "The form was sent from another site.");
    }
    if (!request.getPath().equals(SignInPages.PATH) && !request.getPath().startsWith("/assets/")) {
      String token =
          request
              .getCookies()
              .findCookie(COOKIE)
              .map(Cookie::getValue)
              .orElseThrow(() -> Errors.of(Status.Code.UNAUTHENTICATED, "You are not signed in."));
      request.setAttribute(
          Visit.ATTRIBUTE, new Visit(admitPerson(token), token, request.getParameters().asMap()));
    }
    if (request.getMethod() == HttpMethod.POST
        && !isUpload(request)
        && (request.getContentLength() < 0 || request.getContentLength() > LARGEST_FORM)) {
      throw Errors.invalid("form", "The form is too large, or does not state its length.");
    }
  }

  /** The holder of a token that is good for the console. */
  Caller admitPerson(String token) {
    Caller caller = gate.admit(token);
    if (caller.getUniversity().isEmpty()) {
      throw Errors.of(
          Status.Code.PERMISSION_DENIED,
          "The console is for coordinators, supervisors and applicants.");
    }
    return caller;
  }

  /** The address at which people reach the console. */
  String baseUrl(HttpRequest<?> request) {
    return publicUrl.orElseGet(() -> "http://" + request.getHeaders().get(HttpHeaders.HOST));
  }

  /**
   * A session cookie. It is secure unless the console is plain HTTP on loopback, where Safari would
   * drop it.
   */
  Cookie cookie(HttpRequest<?> request, String token) {
    boolean loopback =
        baseUrl(request).matches("http://(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");
    return Cookie.of(COOKIE, token)
        .path("/")
        .httpOnly(true)
        .secure(!loopback)
        .sameSite(SameSite.Lax);
  }

  private static boolean isUpload(HttpRequest<?> request) {
    return request.getPath().matches("/rounds/[^/]+/(upload|import)")
        && request
            .getAttribute(Visit.ATTRIBUTE, Visit.class)
            .filter(visit -> visit.is(Role.ROLE_COORDINATOR))
            .isPresent();
  }

  private boolean isFromAnotherSite(HttpRequest<?> request) {
    String origin = request.getHeaders().get(HttpHeaders.ORIGIN);
    return origin != null
        && !origin.equals(baseUrl(request))
        && !origin
            .replaceFirst("^https?://", "")
            .equals(request.getHeaders().get(HttpHeaders.HOST));
  }
}
