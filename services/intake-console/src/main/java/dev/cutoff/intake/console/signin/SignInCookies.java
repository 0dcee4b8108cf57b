package dev.cutoff.intake.console.signin;

import dev.cutoff.intake.app.signin.SignIns;
import dev.cutoff.intake.console.page.Sessions;
import dev.cutoff.intake.console.page.View;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.cookie.Cookie;
import jakarta.inject.Singleton;
import java.time.Duration;

/** What a browser remembers around a sign-in at a provider. */
@Singleton
record SignInCookies(Sessions sessions) {
  private static final String FLOW = "cutoff_flow";
  private static final String UNIVERSITY = "cutoff_university";
  private static final String ASK_AGAIN = "cutoff_ask_again";
  private static final Duration MEMORY = Duration.ofDays(365);

  static String flowOf(HttpRequest<?> request) {
    return value(request, FLOW);
  }

  /** Where this browser last signed in, or empty. */
  static String universityOf(HttpRequest<?> request) {
    return value(request, UNIVERSITY);
  }

  static boolean asksAgain(HttpRequest<?> request) {
    return !value(request, ASK_AGAIN).isEmpty();
  }

  Cookie flow(HttpRequest<?> request, String sealed) {
    return sessions.cookie(request, FLOW, sealed).path("/sign-in").maxAge(SignIns.FLOW_LIFETIME);
  }

  /** The provider's own session outlives ours, and would let the next person at this browser in. */
  Cookie askAgain(HttpRequest<?> request) {
    return sessions.cookie(request, ASK_AGAIN, "yes").maxAge(MEMORY);
  }

  MutableHttpResponse<View> finish(
      MutableHttpResponse<View> response, HttpRequest<?> request, String university) {
    return response
        .cookie(flow(request, "").maxAge(0))
        .cookie(askAgain(request).maxAge(0))
        .cookie(sessions.cookie(request, UNIVERSITY, university).maxAge(MEMORY));
  }

  private static String value(HttpRequest<?> request, String name) {
    return request.getCookies().findCookie(name).map(Cookie::getValue).orElse("");
  }
}
