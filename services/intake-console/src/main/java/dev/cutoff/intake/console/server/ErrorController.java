package dev.cutoff.intake.console.server;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Refusals;
import dev.cutoff.intake.console.page.Sessions;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.intake.console.signin.SignInPages;
import dev.cutoff.intake.console.site.PublicAddress;
import dev.cutoff.platform.Calls;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Error;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import java.util.List;
import java.util.Optional;

/** Turns a refusal into a page. */
@Controller
@Produces(MediaType.TEXT_HTML)
record ErrorController(SignInPages signIn, Sessions sessions, PublicAddress address) {

  @Error(global = true)
  HttpResponse<View> refused(HttpRequest<?> request, RuntimeException failure) {
    if (failure instanceof ContentLengthExceededException) {
      return page(
          request,
          HttpStatus.REQUEST_ENTITY_TOO_LARGE,
          "The upload is too large",
          List.of(
              "The console takes up to 64 MB at once. Send larger files with bin/cutoff import."));
    }
    StatusRuntimeException refusal = Calls.asStatus(failure);
    Status.Code code = refusal.getStatus().getCode();
    List<String> words =
        switch (code) {
          case UNAVAILABLE -> List.of("The service is briefly away. Reload the page in a moment.");
          case ABORTED ->
              List.of(
                  "This was changed while you had the page open. Go back to see it as it is now,"
                      + " and repeat your change if it still applies.");
          default -> Refusals.problems(refusal).stream().map(Refusals.Problem::text).toList();
        };
    if (code == Status.Code.UNAUTHENTICATED) {
      return HttpResponse.<View>unauthorized()
          .body(signIn.page(request, signInProblem(request, words.get(0))));
    }
    return page(request, Refusals.status(code), heading(code), words);
  }

  @Error(global = true, status = HttpStatus.NOT_FOUND)
  HttpResponse<View> missing(HttpRequest<?> request) {
    return page(
        request, HttpStatus.NOT_FOUND, "Not found", List.of("There is no page at this address."));
  }

  private String signInProblem(HttpRequest<?> request, String words) {
    if (request.getMethod() == HttpMethod.POST && !request.getPath().startsWith("/sign-in")) {
      return words
          + " Sign in again in another tab, then go back in this one to find what you typed.";
    }
    return sessions.token(request).isEmpty() && !request.getPath().startsWith("/sign-in")
        ? ""
        : words;
  }

  private static String heading(Status.Code code) {
    return switch (code) {
      case PERMISSION_DENIED -> "This is not open to you";
      case NOT_FOUND -> "Not found";
      case ABORTED -> "Someone else came first";
      case ALREADY_EXISTS, FAILED_PRECONDITION -> "That cannot be done now";
      case INVALID_ARGUMENT -> "Nothing was saved";
      case RESOURCE_EXHAUSTED -> "Past a limit";
      case UNAVAILABLE -> "Please try again";
      default -> "Something went wrong";
    };
  }

  private HttpResponse<View> page(
      HttpRequest<?> request, HttpStatus status, String heading, List<String> words) {
    // The path alone, so that the link cannot lead to another site.
    String back =
        requireNonNullElse(request.getHeaders().get(HttpHeaders.REFERER), "")
            .replaceFirst("^https?://[^/]+", "")
            .replaceFirst("[?&]done=\\w+", "");
    Optional<Visit> visit = request.getAttribute(Visit.ATTRIBUTE, Visit.class);
    return HttpResponse.<View>status(status)
        .body(
            new ErrorPage(
                Frame.plain(visit.orElse(null), heading),
                words,
                visit.map(Visit::sent).orElse(Form.NONE).typed(),
                address.toRoute(back).startsWith("/rounds/") ? address.toRoute(back) : "/"));
  }
}
