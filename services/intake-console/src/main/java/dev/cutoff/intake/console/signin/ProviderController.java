package dev.cutoff.intake.console.signin;

import dev.cutoff.intake.app.signin.SignIns;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.Refusals;
import dev.cutoff.intake.console.page.Sessions;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.site.Cookies;
import dev.cutoff.intake.console.site.PublicAddress;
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
    SignIns signIns, Sessions sessions, Cookies cookies, PublicAddress address, SignInPages pages) {
  /** By default, nginx refuses a response whose headers pass 4 KB. */
  private static final int ROOM_FOR_TOKENS = 2_800;

  @Get("/start")
  HttpResponse<View> start(HttpRequest<?> request) {
    try {
      String university =
          RoundName.checkId("university", SignInPages.parameter(request, "university"));
      SignIns.Begun begun =
          signIns.begin(
              university,
              URI.create(address.baseUrl(request) + "/sign-in/callback/" + university),
              !cookies.get(request, Cookies.Kind.ASK_AGAIN).isEmpty());
      return cookies.set(
          HttpResponse.<View>seeOther(begun.provider()), request, Cookies.Kind.FLOW, begun.flow());
    } catch (StatusRuntimeException | Refusal refusal) {
      return refused(request, refusal);
    }
  }

  @Get("/callback/{id}")
  HttpResponse<View> finish(HttpRequest<?> request, String id) {
    try {
      SignIns.Finished session =
          signIns.finish(
              cookies.get(request, Cookies.Kind.FLOW),
              id,
              new SignIns.Answer(
                  SignInPages.parameter(request, "state"),
                  SignInPages.parameter(request, "code"),
                  SignInPages.parameter(request, "iss"),
                  SignInPages.parameter(request, "error")));
      MutableHttpResponse<View> home = sessions.replace(Redirect.to("/"), request, session.token());
      boolean fits = session.token().length() + session.idToken().length() <= ROOM_FOR_TOKENS;
      cookies.set(home, request, Cookies.Kind.HINT, fits ? session.idToken() : "");
      cookies.set(home, request, Cookies.Kind.FLOW, "");
      cookies.set(home, request, Cookies.Kind.ASK_AGAIN, "");
      return cookies.set(home, request, Cookies.Kind.UNIVERSITY, id);
    } catch (StatusRuntimeException | Refusal refusal) {
      // Someone who used the wrong account needs the chance to use another.
      return Refusals.is(Status.Code.PERMISSION_DENIED, refusal)
          ? cookies.set(refused(request, refusal), request, Cookies.Kind.ASK_AGAIN, "yes")
          : refused(request, refusal);
    }
  }

  private MutableHttpResponse<View> refused(HttpRequest<?> request, RuntimeException refusal) {
    return HttpResponse.<View>status(Refusals.status(Calls.asStatus(refusal).getStatus().getCode()))
        .body(pages.page(request, Refusals.problems(refusal).get(0).text()));
  }
}
