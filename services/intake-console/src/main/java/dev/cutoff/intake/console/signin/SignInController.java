package dev.cutoff.intake.console.signin;

import dev.cutoff.intake.app.access.TokenAdmin;
import dev.cutoff.intake.app.signin.Seats;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.Sessions;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.intake.console.site.Cookies;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * Signing in and out. A link carries its token after the {@code #}, which browsers never send: so
 * it reaches no log. The script moves it into the form, and out of the address bar.
 */
@Controller
@Pages
record SignInController(
    Sessions sessions, SignInPages pages, Cookies cookies, Seats seats, TokenAdmin tokens) {
  private static final Duration HINT_AFTER_LEAVING = Duration.ofMinutes(5);

  @Get("/sign-in")
  View ask(HttpRequest<?> request) {
    return pages.page(request, "");
  }

  @Post("/sign-in")
  HttpResponse<View> signIn(HttpRequest<?> request, @Body MultipartBody body) {
    Form form = Form.read(body);
    String token = PastedLinks.tokenIn(form.text("token"));
    Caller holder = sessions.admit(token);
    Optional<Visit> coordinator =
        form.has("ask") && holder.getRole() != Role.ROLE_COORDINATOR
            ? coordinatorOf(request)
            : Optional.empty();
    return coordinator.isPresent()
        ? HttpResponse.ok(OthersLinkPage.of(coordinator.get(), holder, token))
        : cookies.set(
            sessions.replace(
                Redirect.to(holder.getRound().isEmpty() ? "/" : "/rounds/" + holder.getRound()),
                request,
                token),
            request,
            Cookies.Kind.HINT,
            "");
  }

  @Post("/sign-out")
  HttpResponse<View> signOut(
      HttpRequest<?> request, @RequestAttribute Visit visit, @Body MultipartBody body) {
    visit.form(body);
    // A link is its own token, and must work again.
    boolean hasEnded = visit.isSession() && end(visit, sessions.token(request));
    MutableHttpResponse<View> next =
        Redirect.to(
            "/sign-in" + (visit.isSession() ? "?left=" + visit.caller().getUniversity() : ""));
    String hint = hasEnded ? cookies.get(request, Cookies.Kind.HINT) : "";
    cookies.set(next, request, Cookies.Kind.HINT, hint, Optional.of(HINT_AFTER_LEAVING));
    cookies.set(next, request, Cookies.Kind.ASK_AGAIN, "yes");
    return sessions.replace(next, request, "");
  }

  /** The browser must forget the session even if the log cannot be reached. */
  private boolean end(Visit visit, String token) {
    try {
      tokens.revoke(visit.caller(), RevokeTokenRequest.newBuilder().setToken(token).build());
      return true;
    } catch (StatusRuntimeException failure) {
      LoggerFactory.getLogger(SignInController.class)
          .warn(
              "A session was signed out, but lasts until it expires: {}",
              failure.getStatus().getCode());
      return false;
    }
  }

  @Post("/role")
  HttpResponse<View> switchRole(
      HttpRequest<?> request, @RequestAttribute Visit visit, @Body MultipartBody body) {
    return sessions.replace(
        Redirect.to("/"),
        request,
        seats.switchRole(
            sessions.token(request), visit.caller(), visit.seats(), visit.form(body).text("role")));
  }

  private Optional<Visit> coordinatorOf(HttpRequest<?> request) {
    try {
      return Optional.of(sessions.token(request))
          .filter(token -> !token.isEmpty())
          .map(token -> sessions.visit(token, request))
          .filter(visit -> visit.is(Role.ROLE_COORDINATOR));
    } catch (StatusRuntimeException ended) {
      return Optional.empty();
    }
  }
}
