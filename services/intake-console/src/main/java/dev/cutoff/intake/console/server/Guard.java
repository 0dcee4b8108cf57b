package dev.cutoff.intake.console.server;

import dev.cutoff.intake.console.page.Sessions;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.intake.console.site.PublicAddress;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.regex.Pattern;

/** The check that every request passes: who is this, and did the form come from here? */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
record Guard(Sessions sessions, PublicAddress address) {
  /** Only a coordinator's upload may be larger. */
  private static final int LARGEST_FORM = 128 << 10;

  private static final Pattern OPEN_TO_ALL =
      Pattern.compile("/sign-in(/[a-z-]+)?|/sign-in/callback/[a-z0-9-]+|/assets/.*");

  /** Runs before any body is read. */
  @RequestFilter
  @ExecuteOn(TaskExecutors.IO)
  void admit(HttpRequest<?> request) {
    // The API in JSON checks a bearer token itself, and never sees a session.
    if (request.getPath().startsWith("/cutoff.v1.")) {
      return;
    }
    if (request.getMethod() == HttpMethod.POST && isFromAnotherSite(request)) {
      throw Errors.of(Status.Code.PERMISSION_DENIED, "The form was sent from another site.");
    }
    if (!OPEN_TO_ALL.matcher(request.getPath()).matches()) {
      String token = sessions.token(request);
      if (token.isEmpty()) {
        throw Errors.of(Status.Code.UNAUTHENTICATED, "You are not signed in.");
      }
      request.setAttribute(Visit.ATTRIBUTE, sessions.visit(token, request));
    }
    if (request.getMethod() == HttpMethod.POST
        && !isUpload(request)
        && (request.getContentLength() < 0 || request.getContentLength() > LARGEST_FORM)) {
      throw Errors.invalid("form", "The form is too large, or does not state its length.");
    }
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
        && !origin.equals(address.origin(request))
        && !origin
            .replaceFirst("^https?://", "")
            .equals(request.getHeaders().get(HttpHeaders.HOST));
  }
}
