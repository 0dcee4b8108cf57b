package dev.cutoff.intake.console.signin;

import dev.cutoff.intake.app.access.TokenAdmin;
import dev.cutoff.intake.app.signin.Seats;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.Sessions;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * Signing in and out. A link carries its token after the {@code #}, which browsers never send: so
 * it reaches no log. The script moves it into the form, and out of the address bar.
 */
@Controller
@Pages
record SignInController(
    Sessions sessions, SignInPages pages, SignInCookies cookies, Seats seats, TokenAdmin tokens) {

  @Get("/sign-in")
  View ask(HttpRequest<?> request) {
    return pages.page(request, "");
  }

  @Post("/sign-in")
  HttpResponse<View> signIn(HttpRequest<?> request, @Body MultipartBody body) {
    Form form = Form.read(body);
    String token = form.text("token").substring(form.text("token").indexOf('#') + 1);
    Caller holder = sessions.admit(token);
    Optional<Visit> coordinator =
        form.has("ask") && holder.getRole() != Role.ROLE_COORDINATOR
            ? coordinatorOf(request)
            : Optional.empty();
    return coordinator.isPresent()
        ? HttpResponse.ok(OthersLinkPage.of(coordinator.get(), holder, token))
        : sessions.replace(
            Redirect.to(holder.getRound().isEmpty() ? "/" : "/rounds/" + holder.getRound()),
            request,
            token);
  }

  @Post("/sign-out")
  HttpResponse<View> signOut(
      HttpRequest<?> request, @RequestAttribute Visit visit, @Body MultipartBody body) {
    visit.form(body);
    String next = "/sign-in";
    // A link is its own token, and must work again.
    if (visit.isSession()) {
      end(visit, Sessions.token(request));
      next += "?left=" + visit.caller().getUniversity();
    }
    return sessions.replace(Redirect.to(next), request, "").cookie(cookies.askAgain(request));
  }

  /** The browser must forget the session even if the log cannot be reached. */
  private void end(Visit visit, String token) {
    try {
      tokens.revoke(visit.caller(), RevokeTokenRequest.newBuilder().setToken(token).build());
    } catch (StatusRuntimeException failure) {
      LoggerFactory.getLogger(SignInController.class)
          .warn(
              "A session was signed out, but lasts until it expires: {}",
              failure.getStatus().getCode());
    }
  }

  @Post("/role")
  HttpResponse<View> switchRole(
      HttpRequest<?> request, @RequestAttribute Visit visit, @Body MultipartBody body) {
    return sessions.replace(
        Redirect.to("/"),
        request,
        seats.switchRole(
            Sessions.token(request), visit.caller(), visit.seats(), visit.form(body).text("role")));
  }

  private Optional<Visit> coordinatorOf(HttpRequest<?> request) {
    try {
      return Optional.of(Sessions.token(request))
          .filter(token -> !token.isEmpty())
          .map(token -> sessions.visit(token, request))
          .filter(visit -> visit.is(Role.ROLE_COORDINATOR));
    } catch (StatusRuntimeException ended) {
      return Optional.empty();
    }
  }
}
