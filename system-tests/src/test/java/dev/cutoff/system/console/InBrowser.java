package dev.cutoff.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.RoundName;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A test of the embedded deployment's console, in a university of its own. */
abstract class InBrowser {
  static final String CORAL = "Counting coral by drone";
  static final String KELP = "Kelp forests of Curaçao";
  static final String MAPS = "Flood lines on old maps";
  static final String DUNES = "Walking dunes";

  private static final AtomicInteger CAMPUSES = new AtomicInteger();

  private final String university = "campus-" + CAMPUSES.incrementAndGet();
  private final Site site = Site.of(Site.embedded()).with(university);

  final String console = Site.embedded().consoleUrl();
  final Browser browser = new Browser();

  /** A second coordinator, who works through the API. */
  final CutoffClient colleague =
      site.connect(site.token(Role.ROLE_COORDINATOR, university, "colleague"));

  @BeforeEach
  final void expectACoordinatorsWords() {
    browser.forbid("--[a-z]+", "\\b[Mm]arkets?\\b", "\\b[Ss]eed\\b", "\\bthe goal\\b");
  }

  @AfterEach
  final void close() {
    colleague.close();
    browser.close();
  }

  final String linkOf(Role role, String subject) {
    return console + "/sign-in#" + site.token(role, university, subject);
  }

  final Browser signIn(String link) {
    browser.forget().open(link).sees("Sign out");
    assertThat(browser.address()).doesNotContain("#", "eyJ");
    return browser;
  }

  final Browser asCoordinator() {
    return signIn(linkOf(Role.ROLE_COORDINATOR, "coordinator"));
  }

  /** These three open a page of the round that is called summer. */
  final Browser asCoordinator(String page) {
    return asCoordinator().open(summer(page));
  }

  final Browser asSupervisor(String id) {
    return signIn(linkOf(Role.ROLE_SUPERVISOR, id)).open(summer(""));
  }

  final Browser asApplicant(String id) {
    return signIn(linkOf(Role.ROLE_APPLICANT, id)).open(summer(""));
  }

  final String summer(String page) {
    return console + "/rounds/summer" + page;
  }

  final RoundName summer() {
    return new RoundName(university, "summer");
  }

  /** Nobody has ranked, Eli has not chosen, and the dunes have no places. */
  final void importSmallRound() {
    colleague.importMarket(
        colleague.openRound("summer"),
        new MarketSpec(
            List.of(
                applicant("a1", "Ana Fernhollow", 5, "coral", "kelp"),
                applicant("a2", "Ben Pebblewick", 4, "coral"),
                applicant("a3", "Cy Thistledown", 3, "kelp"),
                applicant("a4", "Dee Mossgrove", 2, "maps"),
                applicant("a10", "Eli Quillfeather", 9)),
            List.of(
                project("coral", CORAL, 1, "Ng"),
                project("kelp", KELP, 2, "Diaz"),
                project("maps", MAPS, 1, "Diaz"),
                project("dunes", DUNES, 0, "Diaz")),
            List.of(),
            List.of(SupervisorSpec.ofPlaces("Ng", 2), SupervisorSpec.withoutLimit("Diaz")),
            List.of()));
  }

  private static ApplicantSpec applicant(String id, String name, int score, String... choices) {
    return new ApplicantSpec(
        new Person(id, name, id + "@uni.example"),
        BigDecimal.valueOf(score),
        RankedList.strict(List.of(choices)));
  }

  private static ProjectSpec project(String id, String title, int places, String supervisor) {
    return new ProjectSpec(
        id, title, places, null, List.of(new Weighted(supervisor, BigDecimal.ONE)));
  }
}
