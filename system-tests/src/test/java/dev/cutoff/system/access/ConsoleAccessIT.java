package dev.cutoff.system.access;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.cutoff.platform.Service;
import dev.cutoff.system.Site;
import dev.cutoff.system.Who;
import dev.cutoff.system.WithClient;
import dev.cutoff.wire.RoundName;
import io.micronaut.http.annotation.Controller;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Tries every route of the console as every kind of caller. */
class ConsoleAccessIT extends WithClient {
  private static final Map<Who, String> TOKENS = Who.tokens(Site.shared());
  private static final Map<String, String> PROOFS = new ConcurrentHashMap<>();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /**
   * A route, a valid form ($R is the round's id, $N a new one, $T a token, $P the project offered),
   * who gets through, and the round's stage if it has one.
   */
  private static final String RULES =
      """
      GET /assets/console.css | | ANYONE
      GET /assets/console.js | | ANYONE
      GET /assets/icon.svg | | ANYONE
      GET /sign-in | | ANYONE
      POST /sign-in | token=$T | ANYONE
      GET /sign-in/start?university=local | | ANYONE
      GET /sign-in/callback/{id} | | ANYONE
      POST /sign-out | | PEOPLE
      POST /role | role=applicant | OUTSIDER OTHER_APPLICANT APPLICANT
      GET /colleagues | | OTHER_UNIVERSITY COORDINATOR
      POST /colleagues | subject=$N | OTHER_UNIVERSITY COORDINATOR
      POST /colleagues/remove | leaver=$N | OTHER_UNIVERSITY COORDINATOR
      GET /access | | OTHER_UNIVERSITY COORDINATOR
      POST /access/reader | reader=$N | OTHER_UNIVERSITY COORDINATOR
      POST /access/reader/end | former=$N | OTHER_UNIVERSITY COORDINATOR
      POST /access/person | person=nobody | OTHER_UNIVERSITY COORDINATOR
      POST /rounds/{id}/erase/date | erase_time=2999-01-31 | COORDINATOR
      GET / | | PEOPLE
      POST /rounds | name=$N | OTHER_UNIVERSITY COORDINATOR
      GET /rounds/{id} | | MEMBERS READER
      GET /rounds/{id}/projects | | MEMBERS
      GET /rounds/{id}/history | | COORDINATOR
      GET /rounds/{id}/settings | | COORDINATOR
      POST /rounds/{id}/settings | name=x | COORDINATOR
      POST /rounds/{id}/erase | id=$R | COORDINATOR
      GET /rounds/{id}/upload | | COORDINATOR
      GET /rounds/{id}/template | | COORDINATOR
      POST /rounds/{id}/upload | | COORDINATOR
      POST /rounds/{id}/import | market=H4sIAAAAAAAAAwMAAAAAAAAAAAA= | COORDINATOR
      POST /rounds/{id}/capacity | project=kelp capacity=1 | COORDINATOR
      GET /rounds/{id}/applicants | | COORDINATOR
      POST /rounds/{id}/withdraw | applicant=s1001 | COORDINATOR
      GET /rounds/{id}/supervisors | | COORDINATOR
      POST /rounds/{id}/budget | supervisor=Marlowe budget=1 | SUPERVISOR COORDINATOR
      POST /rounds/{id}/links | | COORDINATOR
      POST /rounds/{id}/choices | project=kelp move=add | OTHER_APPLICANT APPLICANT
      GET /rounds/{id}/receipt | | OTHER_APPLICANT APPLICANT
      GET /rounds/{id}/ranking?project=kelp | | SUPERVISOR COORDINATOR
      POST /rounds/{id}/ranking?project=kelp | | SUPERVISOR COORDINATOR
      GET /rounds/{id}/runs | | COORDINATOR READER
      POST /rounds/{id}/runs | seconds=1 seed=0 | COORDINATOR
      GET /rounds/{id}/runs/{number} | | COORDINATOR READER
      POST /rounds/{id}/runs/{number}/cancel | | COORDINATOR
      POST /rounds/{id}/runs/{number}/publish | | COORDINATOR
      GET /rounds/{id}/runs/{number}/outcome | | COORDINATOR READER
      GET /rounds/{id}/compare?before=1&after=1 | | COORDINATOR
      GET /assets/ordering.js | | ANYONE
      GET /assets/saving.js | | ANYONE
      POST /rounds | name=$N money=no rankings=no | OTHER_UNIVERSITY COORDINATOR
      POST /rounds/{id}/stage | stage=round_stage_choices | COORDINATOR | PROJECTS
      GET /rounds/{id} | | MEMBERS READER | CHOICES
      GET /rounds/{id}/export | | COORDINATOR
      GET /rounds/{id}/choices?applicant=s1001 | | OTHER_APPLICANT APPLICANT COORDINATOR
      POST /rounds/{id}/choices?applicant=s1001 | project=kelp move=add | OTHER_APPLICANT APPLICANT COORDINATOR | CHOICES
      POST /rounds/{id}/order?applicant=s1001 | statement=Hello | OTHER_APPLICANT APPLICANT COORDINATOR | CHOICES
      GET /rounds/{id}/project?project=kelp | | MEMBERS
      GET /rounds/{id}/project/edit | | OTHER_SUPERVISOR SUPERVISOR COORDINATOR | CHOICES
      GET /rounds/{id}/project/edit?project=kelp | | SUPERVISOR COORDINATOR | CHOICES
      POST /rounds/{id}/project/edit | title=$N | COORDINATOR
      POST /rounds/{id}/project/edit | title=$N | OTHER_SUPERVISOR SUPERVISOR COORDINATOR | PROJECTS
      POST /rounds/{id}/project/edit?project=kelp | title=Kelp | COORDINATOR
      POST /rounds/{id}/project/edit?project=kelp | title=Kelp | SUPERVISOR COORDINATOR | CHOICES
      POST /rounds/{id}/approve | project=kelp | COORDINATOR | PROJECTS
      POST /rounds/{id}/capacity | project=kelp capacity=1 | COORDINATOR | PROJECTS
      GET /rounds/{id}/applicant?applicant=s1001 | | COORDINATOR
      POST /rounds/{id}/applicant | id=$N | COORDINATOR
      GET /rounds/{id}/supervisor?supervisor=Marlowe | | COORDINATOR
      POST /rounds/{id}/supervisor | display_name=$N budget=1 | COORDINATOR
      POST /rounds/{id}/link | applicant=s1001 | COORDINATOR
      GET /rounds/{id}/withdrawn | | COORDINATOR
      POST /rounds/{id}/withdraw | project=kelp | COORDINATOR | PROJECTS
      POST /rounds/{id}/dismiss | warning=none | COORDINATOR
      POST /rounds/{id}/restore | entry=universities/local/rounds/$R/applicants/gone | COORDINATOR
      GET /rounds/{id}/offers | | COORDINATOR | RESULTS
      POST /rounds/{id}/answer?applicant=s1001 | offered=$P answer=answer_hold | OTHER_APPLICANT APPLICANT COORDINATOR | RESULTS
      POST /rounds/{id}/link/end | applicant=$N | COORDINATOR
      GET /rounds/{id}/mail | | COORDINATOR
      GET /rounds/{id}/mail/new?kind=results | | COORDINATOR
      POST /rounds/{id}/mail/new?kind=invitations | note=Hello | COORDINATOR
      GET /rounds/{id}/mailing?mailing=1 | | COORDINATOR
      POST /rounds/{id}/mailing/stop?mailing=1 | | COORDINATOR
      GET /sign-in/lost | | ANYONE
      POST /sign-in/lost | email=nobody@uni.example | ANYONE
      GET /rounds/{id}/rules | | COORDINATOR
      GET /rounds/{id}/limit | | COORDINATOR
      POST /rounds/{id}/limit | id=$N maximum=1 | COORDINATOR
      GET /rounds/{id}/team?applicant=s1001 | | OTHER_APPLICANT APPLICANT COORDINATOR
      POST /rounds/{id}/team?applicant=s1001 | action=team_action_invite other=s1003 | OTHER_APPLICANT APPLICANT COORDINATOR | CHOICES
      GET /rounds/{id}/room | | COORDINATOR
      POST /rounds/{id}/room | id=$N seats=3 | COORDINATOR
      GET /rounds/{id}/fund | | COORDINATOR
      POST /rounds/{id}/fund | id=$N budget=1 | COORDINATOR
      GET /rounds/{id}/runs/{number}/journal | | COORDINATOR READER
      GET /rounds/{id}/runs/{number}/topup | | COORDINATOR
      POST /rounds/{id}/runs/{number}/topup | amount=1 | COORDINATOR
      GET /rounds/{id}/placement?applicant=s1001 | | COORDINATOR
      POST /rounds/{id}/placement?applicant=s1002 | project=kelp | COORDINATOR
      GET /rounds/{id}/runs/{number}/report | | COORDINATOR READER
      GET /rounds/{id}/runs/{number}/places | | COORDINATOR READER
      GET /rounds/{id}/runs/{number}/publish | | COORDINATOR
      GET /rounds/{id}/runs/{number}/pin?applicant=s1002 | | COORDINATOR
      POST /rounds/{id}/runs/{number}/pin?applicant=s1002 | project=kelp | COORDINATOR | RESULTS
      """;

  /** Where the form above gets past the access rules, and is then refused for what it asks. */
  private static final Map<String, Integer> LATER_REFUSALS =
      Map.of(
          "GET /sign-in/start?university=local",
          404,
          "GET /sign-in/callback/{id}",
          401,
          "POST /rounds/{id}/upload",
          400,
          "POST /access/person",
          404,
          "POST /rounds/{id}/runs/{number}/cancel",
          409);

  static Stream<Arguments> rules() {
    return AccessRounds.table(RULES);
  }

  @Test
  void theRulesCoverEveryRoute() {
    List<String> routes = new ArrayList<>();
    new ClassFileImporter()
        .importPackages("dev.cutoff.intake").stream()
            .filter(type -> type.isAnnotatedWith(Controller.class))
            .forEach(
                controller -> {
                  String base =
                      controller.getAnnotationOfType(Controller.class).value().replaceAll("/$", "");
                  controller
                      .getMethods()
                      .forEach(
                          method ->
                              method.getAnnotations().stream()
                                  .filter(
                                      annotation ->
                                          annotation
                                                  .getRawType()
                                                  .isMetaAnnotatedWith(
                                                      "io.micronaut.http.annotation.HttpMethodMapping")
                                              && !annotation
                                                  .getRawType()
                                                  .getSimpleName()
                                                  .equals("Error"))
                                  .forEach(
                                      route ->
                                          routes.add(
                                              route
                                                      .getRawType()
                                                      .getSimpleName()
                                                      .toUpperCase(Locale.ROOT)
                                                  + " "
                                                  + base
                                                  + route.get("value").orElseThrow())));
                });
    // A route with no path of its own is its controller's.
    routes.replaceAll(route -> route.replaceAll("(?<=[^ ])/$", ""));
    // AccessIT tries that one with each RPC.
    assertThat(routes.remove("POST /cutoff.v1.{service}/{rpc}")).isTrue();
    assertThat(rules().map(rule -> rule.get()[0].toString().replaceAll("\\?.*", "")).distinct())
        .containsExactlyInAnyOrderElementsOf(routes);
  }

  @ParameterizedTest(name = "{0} {3}")
  @MethodSource("rules")
  void onlyThoseAllowedGetThrough(String route, String form, String allowed, String stage)
      throws Exception {
    for (RoundName round :
        route.startsWith("GET")
            ? AccessRounds.toRead(client, stage)
            : List.of(AccessRounds.fresh(client, stage, route.matches(".*(number|mailing).*")))) {
      tryAsEveryone(route, form, allowed, round);
    }
  }

  private void tryAsEveryone(String route, String form, String allowed, RoundName round)
      throws Exception {
    for (Who who : Who.values()) {
      String token = TOKENS.get(who);
      String fields =
          form.replace("$R", round.round())
              .replace("$N", Site.newId())
              .replace(
                  "$P",
                  form.contains("$P")
                      ? AccessRounds.offered(
                          client, who == Who.OTHER_APPLICANT ? "s1002" : Who.APPLICANT_ID)
                      : "")
              .replace("$T", TOKENS.get(Who.APPLICANT));
      if (route.startsWith("POST") && Who.group(allowed).contains(who)) {
        assertThat(
                send(
                        route,
                        round,
                        token,
                        fields + " csrf=" + csrfOf(token),
                        "Origin",
                        "https://elsewhere.example")
                    .statusCode())
            .as("from another site")
            .isEqualTo(403);
        assertThat(
                route.startsWith("POST /sign-in")
                    || send(route, round, token, fields + " csrf=guessed").statusCode() == 403)
            .as("refused without the session's proof")
            .isTrue();
      }
      HttpResponse<String> response = send(route, round, token, fields + " csrf=" + csrfOf(token));
      // To another university, this round's id names one of its own, which does not exist.
      List<Integer> refusals =
          who == Who.OTHER_UNIVERSITY || who == Who.OTHER_READER
              ? List.of(403, 404)
              : List.of(Who.SIGNED_IN.contains(who) ? 403 : 401);
      assertThat(response.statusCode())
          .as("%s by %s: %s", route, who, response.body())
          .isIn(
              !Who.group(allowed).contains(who)
                  ? refusals
                  : LATER_REFUSALS.containsKey(route)
                      ? List.of(LATER_REFUSALS.get(route))
                      : List.of(200, 303));
      assertThat(response.headers().firstValue("Content-Security-Policy"))
          .get()
          .asString()
          .startsWith("default-src 'none'");
    }
  }

  @Test
  void theSessionCookieIsSecureExceptOnLoopback() throws Exception {
    String signIn = "token=" + TOKENS.get(Who.APPLICANT);
    assertThat(
            send("POST /sign-in", null, "", signIn)
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow())
        .containsIgnoringCase("HttpOnly")
        .contains("SameSite=Lax")
        .doesNotContain("Secure");
    try (Service hosted =
        Service.start(
            "intake",
            Site.embedded()
                .settings()
                .with("CACHE", Site.scratchFolder())
                .with("PUBLIC_URL", "https://cutoff.uni.example"))) {
      hosted.awaitReady();
      assertThat(
              post(
                      HttpRequest.newBuilder(
                          URI.create(
                              "http://127.0.0.1:"
                                  + hosted.port("console").orElseThrow()
                                  + "/sign-in")),
                      signIn)
                  .headers()
                  .firstValue("Set-Cookie")
                  .orElseThrow())
          .contains("Secure");
    }
  }

  private static String csrfOf(String token) throws Exception {
    if (!PROOFS.containsKey(token)) {
      PROOFS.put(token, readCsrf(token));
    }
    return PROOFS.get(token);
  }

  private static String readCsrf(String token) throws Exception {
    Matcher field =
        Pattern.compile("name=\"csrf\" value=\"(\\w+)\"")
            .matcher(send("GET /nowhere", null, token, "").body());
    return field.find() ? field.group(1) : "none";
  }

  private static HttpResponse<String> send(
      String route, RoundName round, String token, String fields, String... headers)
      throws Exception {
    String path =
        route
            .substring(route.indexOf('/'))
            .replace("{id}", round == null ? "" : round.round())
            .replace("{number}", "1");
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(Site.embedded().consoleUrl() + path));
    if (!token.isEmpty()) {
      request.header("Cookie", "cutoff_session=" + token);
    }
    if (headers.length > 0) {
      request.headers(headers);
    }
    return route.startsWith("GET")
        ? HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString())
        : post(request, fields);
  }

  private static HttpResponse<String> post(HttpRequest.Builder request, String fields)
      throws Exception {
    String body =
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToStream(fields)
            .map(field -> field.split("=", 2))
            .map(
                field ->
                    "--b\r\nContent-Disposition: form-data; name=\""
                        + field[0]
                        + "\"\r\n\r\n"
                        + field[1]
                        + "\r\n")
            .collect(joining("", "", "--b--\r\n"));
    return HTTP.send(
        request
            .header("Content-Type", "multipart/form-data; boundary=b")
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
