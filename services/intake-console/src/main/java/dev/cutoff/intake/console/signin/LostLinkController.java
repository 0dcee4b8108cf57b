package dev.cutoff.intake.console.signin;

import dev.cutoff.intake.app.mail.Mailings;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.View;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.server.multipart.MultipartBody;

/** Open to all, and so says the same of every address. */
@Controller
@Pages
record LostLinkController(Mailings mailings) {

  @Get("/sign-in/lost")
  View ask() {
    return LostLinkPage.of(Draft.FRESH, false);
  }

  @Post("/sign-in/lost")
  HttpResponse<View> request(@Body MultipartBody body) {
    Form form = Form.read(body);
    return form.attempt(
        () -> {
          mailings.requestLostLink(form.text("email"));
          return HttpResponse.ok(LostLinkPage.of(Draft.FRESH, true));
        },
        draft -> LostLinkPage.of(draft, false));
  }
}
