package dev.cutoff.intake.console.signin;

import dev.cutoff.intake.app.signin.SignIns;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.Refusals;
import dev.cutoff.intake.console.page.Sessions;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.platform.Calls;
import dev.cutoff.round.Refusal;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.net.URI;

/**
 * The way to a university's provider and back. It starts with a link and not a form, because
 * browsers hold a form's redirects to the policy's {@code form-action}.
 */
@Controller("/sign-in")
@Pages
record ProviderController(
    SignIns signIns, Sessions sessions, SignInCookies cookies, SignInPages pages) {

  @Get("/start")
  HttpResponse<View> start(HttpRequest<?> request) {
    try {
      String university =
          RoundName.checkId("university", SignInPages.parameter(request, "university"));
      SignIns.Begun begun =
          signIns.begin(
              university,
              URI.create(sessions.baseUrl(request) + "/sign-in/callback/" + university),
              SignInCookies.asksAgain(request));
      return HttpResponse.<View>seeOther(begun.provider())
          .cookie(cookies.flow(request, begun.flow()));
    } catch (StatusRuntimeException | Refusal refusal) {
      return refused(request, refusal);
    }
  }

  @Get("/callback/{id}")
  HttpResponse<View> finish(HttpRequest<?> request, String id) {
    try {
      String token =
          signIns.finish(
              SignInCookies.flowOf(request),
              id,
              new SignIns.Answer(
                  SignInPages.parameter(request, "state"),
                  SignInPages.parameter(request, "code"),
                  SignInPages.parameter(request, "iss"),
                  SignInPages.parameter(request, "error")));
      return cookies.finish(sessions.replace(Redirect.to("/"), request, token), request, id);
    } catch (StatusRuntimeException | Refusal refusal) {
      // Someone who used the wrong account needs the chance to use another.
      return Refusals.is(Status.Code.PERMISSION_DENIED, refusal)
          ? refused(request, refusal).cookie(cookies.askAgain(request))
          : refused(request, refusal);
    }
  }

  private MutableHttpResponse<View> refused(HttpRequest<?> request, RuntimeException refusal) {
    return HttpResponse.<View>status(Refusals.status(Calls.asStatus(refusal).getStatus().getCode()))
        .body(pages.page(request, Refusals.problems(refusal).get(0).text()));
  }
}
