package dev.cutoff.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Every page of a round of 5,000 applicants, from the request to the last byte. */
final class ConsoleSuite {
  private static final Map<Role, List<String>> PAGES =
      Map.of(
          Role.ROLE_COORDINATOR,
              List.of(
                  "",
                  "/projects",
                  "/applicants",
                  "/applicants?show=unanswered",
                  "/applicants?q=a49&page=2",
                  "/supervisors",
                  "/runs",
                  "/runs/2",
                  "/compare?before=1&after=2",
                  "/history",
                  "/settings",
                  "/upload"),
          Role.ROLE_APPLICANT, List.of("", "/projects", "/projects?q=p12", "/receipt"),
          Role.ROLE_SUPERVISOR, List.of("", "/projects", "/ranking?project=p1"));

  private ConsoleSuite() {}

  static void pages() throws Exception {
    try (Launched.Served serve = Launched.serve(Map.of());
        CutoffClient client = serve.coordinator()) {
      MarketSpec market = Markets.spec("budgets-5000-1");
      RoundName round = client.openRound("large");
      client.importMarket(round, market);
      for (Goal goal : List.of(Goal.CUTOFF, Goal.APPLICANTS)) {
        client.awaitEnd(
            client
                .startRun(round, "", new RunOptions(goal, Duration.ZERO, FreezeOptions.DEFAULT))
                .getName(),
            progress -> {});
      }
      client
          .runs()
          .publishRun(PublishRunRequest.newBuilder().setName(round.run(2).toString()).build());
      Map<Role, String> subjects =
          Map.of(
              Role.ROLE_COORDINATOR,
              "benchmark",
              Role.ROLE_APPLICANT,
              "a1",
              Role.ROLE_SUPERVISOR,
              market.projects().get(0).supervisors().get(0).id());
      Tokens tokens =
          new Tokens(Files.readString(serve.data().resolve("secret")).strip(), Clock.systemUTC());
      String base = serve.process().await("(http://\\S+)/sign-in") + "/rounds/large";
      HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
      NavigableMap<Double, String> medians = new TreeMap<>();
      NavigableMap<Double, String> firstVisits = new TreeMap<>();
      for (Role role : new TreeSet<>(PAGES.keySet())) {
        String token =
            tokens.issue(
                Caller.newBuilder()
                    .setRole(role)
                    .setUniversity(round.university())
                    .setSubject(requireNonNull(subjects.get(role)))
                    .build(),
                Duration.ofHours(1));
        for (String page : requireNonNull(PAGES.get(role))) {
          Benchmarks.Suite open =
              () -> {
                HttpResponse<String> response =
                    http.send(
                        HttpRequest.newBuilder(URI.create(base + page))
                            .header("Cookie", "cutoff_session=" + token)
                            .build(),
                        HttpResponse.BodyHandlers.ofString());
                if (response.statusCode() != HttpURLConnection.HTTP_OK) {
                  throw new IllegalStateException(response.body());
                }
              };
          String label =
              "the " + RunMessages.word(role) + "'s `" + (page.isEmpty() ? "/" : page) + "`";
          firstVisits.put(Figures.seconds(open), label);
          medians.put(Figures.median(0, 9, open), label);
        }
      }
      Figures.row(
          "console, 5,000 applicants: the slowest of " + medians.size() + " pages",
          Figures.time(medians.lastKey()),
          medians.lastEntry().getValue());
      Figures.row(
          "the slowest first visit after a start",
          Figures.time(firstVisits.lastKey()),
          firstVisits.lastEntry().getValue());
    }
  }
}
