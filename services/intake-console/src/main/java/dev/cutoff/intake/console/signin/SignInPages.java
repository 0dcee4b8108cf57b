package dev.cutoff.intake.console.signin;

import dev.cutoff.intake.app.signin.SignIns;
import dev.cutoff.intake.console.page.Frame;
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

  SignInPages(SignIns signIns) {
    this.signIns = signIns;
  }

  public SignInPage page(HttpRequest<?> request, String problem) {
    Frame frame = Frame.plain(null, "Sign in");
    String asked = parameter(request, "university").strip().toLowerCase(Locale.ROOT);
    try {
      List<SignIns.Offer> some = signIns.offers(MOST_BUTTONS + 1);
      boolean areMany = some.size() > MOST_BUTTONS;
      Optional<SignIns.Offer> picked =
          signIns.offerOf(asked.isEmpty() && areMany ? SignInCookies.universityOf(request) : asked);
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
      return signIns.signOutPage(parameter(request, "left")).map(URI::toString).orElse("");
    } catch (StatusRuntimeException providerAway) {
      return "";
    }
  }

  static String parameter(HttpRequest<?> request, String name) {
    return request.getParameters().getFirst(name).orElse("");
  }
}
