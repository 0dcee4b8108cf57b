package dev.cutoff.intake.console.signin;

import dev.cutoff.intake.app.signin.SignIns;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.View;
import java.util.List;

/**
 * Offers universities' sign-in, and asks for a personal link.
 *
 * @param problem empty unless a sign-in has failed
 * @param asksUniversity whether there are too many to list
 * @param providerSignOut where someone who has just left can leave their provider too; or empty
 */
public record SignInPage(
    Frame frame,
    String problem,
    List<SignIns.Offer> offers,
    boolean asksUniversity,
    String providerSignOut)
    implements View {}
