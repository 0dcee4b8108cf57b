package dev.cutoff.intake.console.signin;

import dev.cutoff.intake.app.signin.SignIns;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.site.Cookies;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpRequest;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Puts the sign-in page together, for its own route and for any refusal that leads to it. */
@Singleton
public final class SignInPages {
  /** With more, a list would only tell strangers who uses the deployment. */
  private static final int MOST_BUTTONS = 3;

  private final SignIns signIns;
  private final Cookies cookies;

  SignInPages(SignIns signIns, Cookies cookies) {
    this.cookies = cookies;
    this.signIns = signIns;
  }

  public SignInPage page(HttpRequest<?> request, String problem) {
    Frame frame = Frame.plain(null, "Sign in");
    String asked = parameter(request, "university").strip().toLowerCase(Locale.ROOT);
    try {
      List<SignIns.Offer> some = signIns.offers(MOST_BUTTONS + 1);
      boolean areMany = some.size() > MOST_BUTTONS;
      Optional<SignIns.Offer> picked =
          signIns.offerOf(
              asked.isEmpty() && areMany ? cookies.get(request, Cookies.Kind.UNIVERSITY) : asked);
      return new SignInPage(
          frame,
          problem.isEmpty() && !asked.isEmpty() && picked.isEmpty() ? SignIns.NO_SIGN_IN : problem,
          picked.map(List::of).orElse(areMany ? List.of() : some),
          areMany,
          providerSignOut(request));
    } catch (StatusRuntimeException catchingUp) {
      return new SignInPage(frame, problem, List.of(), false, "");
    }
  }

  private String providerSignOut(HttpRequest<?> request) {
    try {
      // While a session lasts, its ID token is still good.
      String hint =
          cookies.get(request, Cookies.Kind.SESSION).isEmpty()
              ? cookies.get(request, Cookies.Kind.HINT)
              : "";
      return signIns.signOutPage(left(request), hint).map(URI::toString).orElse("");
    } catch (StatusRuntimeException providerAway) {
      return "";
    }
  }

  /** Someone who is turned back after a sign-out may have the provider's old session to end. */
  private String left(HttpRequest<?> request) {
    return request.getPath().startsWith("/sign-in/callback/")
            && !cookies.get(request, Cookies.Kind.ASK_AGAIN).isEmpty()
        ? cookies.get(request, Cookies.Kind.UNIVERSITY)
        : parameter(request, "left");
  }

  static String parameter(HttpRequest<?> request, String name) {
    return request.getParameters().getFirst(name).orElse("");
  }
}
