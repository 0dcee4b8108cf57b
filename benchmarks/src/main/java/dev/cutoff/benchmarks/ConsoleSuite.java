package dev.cutoff.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.v1.UpdateRoundRequest;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Every page of a round of 5,000 applicants and 600 projects, from request to last byte, in turns
 * with the release.
 */
final class ConsoleSuite {
  private static final Map<Role, List<String>> WHILE_CHOOSING =
      Map.of(
          Role.ROLE_COORDINATOR,
          List.of(
              "",
              "/projects",
              "/projects?show=unranked",
              "/projects?q=sample+12",
              "/project?project=p1",
              "/project/edit?project=p1",
              "/ranking?project=p1",
              "/applicants",
              "/applicants?show=unanswered",
              "/applicants?q=a49&page=2",
              "/applicant?applicant=a1",
              "/choices?applicant=a1",
              "/projects?applicant=a1",
              "/supervisors",
              "/supervisor?supervisor=$S",
              "/rules",
              "/limit",
              "/placement?applicant=a1",
              "/withdrawn",
              "/runs",
              "/history",
              "/settings",
              "/upload"),
          Role.ROLE_APPLICANT,
          List.of("", "/projects", "/projects?q=sample+12", "/project?project=p1", "/receipt"),
          Role.ROLE_SUPERVISOR,
          List.of(
              "",
              "/projects",
              "/project?project=p1",
              "/project/edit?project=p1",
              "/ranking?project=p1",
              "/ranking?project=p1&show=groups"));
  private static final Map<Role, List<String>> ONCE_PUBLISHED =
      Map.of(
          Role.ROLE_COORDINATOR,
          List.of(
              "",
              "/runs",
              "/runs/1",
              "/runs/2",
              "/runs/2/report",
              "/runs/2/places",
              "/runs/2/pin?applicant=a1",
              "/runs/1/publish",
              "/compare?before=1&after=2",
              "/offers",
              "/mail",
              "/mail/new?kind=invitations",
              "/mail/new?kind=reminders",
              "/mail/new?kind=results"),
          Role.ROLE_APPLICANT,
          List.of(""),
          Role.ROLE_SUPERVISOR,
          List.of(""));

  private static final int WARM_UPS = 10;
  private static final int VISITS = 9;

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final List<Timing> timings = new ArrayList<>();

  /** One server with the round in it. */
  private record Site(Tokens tokens, String console, RoundName round) {}

  /** One page as one person sees it, with the seconds of each visit to each site. */
  private record Page(Caller visitor, String path, List<double[]> times) {}

  /** In seconds. */
  private record Timing(String page, double first, double median, double released) {}

  private ConsoleSuite() {}

  static void pages() throws Exception {
    try (Launched.Served serve = Launched.serve(Map.of());
        Launched.Served released = Launched.serve(Release.home(), Map.of());
        CutoffClient client = serve.coordinator();
        CutoffClient releasedClient = released.coordinator()) {
      MarketSpec market = described();
      List<Site> sites =
          List.of(fill(serve, client, market), fill(released, releasedClient, market));
      String supervisor = market.projects().get(0).supervisors().get(0).id();
      ConsoleSuite suite = new ConsoleSuite();
      suite.open(sites, supervisor, WHILE_CHOOSING, "");
      publish(client, sites.get(0).round());
      publish(releasedClient, sites.get(1).round());
      suite.open(sites, supervisor, ONCE_PUBLISHED, ", once published");
      suite.report();
    }
  }

  private static Site fill(Launched.Served serve, CutoffClient client, MarketSpec market)
      throws IOException {
    RoundName round = client.openRound("large");
    client.importMarket(round, market);
    client
        .rounds()
        .updateRound(
            UpdateRoundRequest.newBuilder()
                .setRound(
                    Round.newBuilder()
                        .setName(round.toString())
                        .setStage(RoundStage.ROUND_STAGE_CHOICES))
                .build());
    return new Site(serve.tokens(), serve.process().await("(http://\\S+)/sign-in"), round);
  }

  /** Each project has a description of about 2,000 characters. */
  private static MarketSpec described() {
    MarketSpec plain =
        Generator.generate(
            new Recipe(
                Recipe.Kind.BUDGETS, 5_000, 600, Recipe.DEFAULT_CHOICES, Recipe.DEFAULT_POOL, 1));
    String text =
        "## Aims\n\n" + "Dive for a **sample** of kelp, and keep a résumé of it.\n\n".repeat(35);
    return plain.withProjects(
        plain.projects().stream()
            .map(
                project ->
                    project.withDescription(
                        text + project.id(), "https://uni.example/" + project.id()))
            .toList());
  }

  private static void publish(CutoffClient client, RoundName round) {
    for (Goal goal : List.of(Goal.CUTOFF, Goal.APPLICANTS)) {
      RunOptions options = new RunOptions(goal, Duration.ZERO, FreezeOptions.DEFAULT);
      client.awaitEnd(client.startRun(round, "", options).getName(), progress -> {});
    }
    OfferTerms.Builder terms =
        OfferTerms.newBuilder()
            .setSilence(Answer.ANSWER_HOLD)
            .setAnswerDeadline(Protos.timestamp(Instant.now().plus(Duration.ofDays(1))));
    client
        .runs()
        .publishRun(
            PublishRunRequest.newBuilder()
                .setName(round.run(2).toString())
                .setOffers(terms)
                .build());
  }

  /**
   * It goes round all the pages each time, so that a busy spell of the compiler spoils no one page.
   */
  private void open(List<Site> sites, String supervisor, Map<Role, List<String>> paths, String when)
      throws Exception {
    RoundName round = sites.get(0).round();
    List<Page> pages = new ArrayList<>();
    for (Role role : new TreeSet<>(paths.keySet())) {
      Caller visitor =
          Caller.newBuilder()
              .setRole(role)
              .setUniversity(round.university())
              .setSubject(role == Role.ROLE_SUPERVISOR ? supervisor : "a1")
              .build();
      Stream.concat(
              Stream.of("/"),
              requireNonNull(paths.get(role)).stream()
                  .map(path -> "/rounds/" + round.round() + path.replace("$S", supervisor)))
          .forEach(
              path ->
                  pages.add(
                      new Page(
                          visitor, path, List.of(new double[sites.size()][WARM_UPS + VISITS]))));
    }
    for (int visit = 0; visit < WARM_UPS + VISITS; visit++) {
      for (Page page : pages) {
        for (int build = 0; build < sites.size(); build++) {
          Site site = sites.get(build);
          String token = site.tokens().issue(page.visitor(), Duration.ofHours(1));
          page.times().get(build)[visit] =
              Figures.seconds(() -> get(site.console() + page.path(), token));
        }
      }
    }
    pages.forEach(page -> note(page, when));
  }

  private void note(Page page, String when) {
    double[][] times = page.times().toArray(double[][]::new);
    Arrays.stream(times).forEach(visits -> Arrays.sort(visits, WARM_UPS, visits.length));
    int middle = WARM_UPS + VISITS / 2;
    Timing timing =
        new Timing(
            "the " + RunMessages.word(page.visitor().getRole()) + "'s `" + page.path() + "`" + when,
            times[0][0],
            times[0][middle],
            times[1][middle]);
    System.err.println(
        timing.page()
            + ": "
            + Figures.time(timing.median())
            + ", released "
            + Figures.time(timing.released()));
    timings.add(timing);
  }

  private void get(String path, String token) throws IOException, InterruptedException {
    HttpResponse<String> response =
        http.send(
            HttpRequest.newBuilder(URI.create(path))
                .header("Cookie", "cutoff_session=" + token)
                .build(),
            HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() != HttpURLConnection.HTTP_OK) {
      throw new IllegalStateException(path + ": " + response.body());
    }
  }

  private void report() {
    Timing slowest = worstBy(Timing::median);
    Figures.row(
        "console, 5,000 applicants: the slowest of " + timings.size() + " pages",
        Figures.time(slowest.median()),
        slowest.page()
            + "; the slowest of the release takes "
            + Figures.time(worstBy(Timing::released).released()));
    Figures.row(
        "all those pages together",
        Figures.time(timings.stream().mapToDouble(Timing::median).sum()),
        "the release: " + Figures.time(timings.stream().mapToDouble(Timing::released).sum()));
    Timing behind = worstBy(timing -> timing.median() - timing.released());
    Figures.row(
        "the page that is furthest behind the release",
        Figures.time(behind.median()),
        behind.page() + "; the release: " + Figures.time(behind.released()));
    Timing coldest = worstBy(Timing::first);
    Figures.row(
        "the slowest first visit after a start", Figures.time(coldest.first()), coldest.page());
  }

  private Timing worstBy(ToDoubleFunction<Timing> measure) {
    return Collections.max(timings, Comparator.comparingDouble(measure));
  }
}
