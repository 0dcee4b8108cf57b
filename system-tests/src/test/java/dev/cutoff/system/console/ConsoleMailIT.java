package dev.cutoff.system.console;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.cutoff.cli.embedded.Deployment;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Words;
import dev.cutoff.platform.Settings;
import dev.cutoff.system.Ports;
import dev.cutoff.system.Site;
import dev.cutoff.system.mail.Mail;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.GetOfferRequest;
import dev.cutoff.v1.Offer;
import dev.cutoff.wire.RoundName;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** People reach the console only through mail that is read out of a real SMTP server. */
class ConsoleMailIT {
  private static final String KELP = "Kelp forests";
  private static final String MAPS = "Old maps";

  private final Set<Mail> read = new HashSet<>();
  private GreenMail smtp;

  @Test
  void aDeclinedPlaceGoesToTheNextInLineWhoAcceptsIt() throws IOException {
    try (Browser browser = new Browser();
        Deployment deployment = startWithMailServer();
        CutoffClient client = CutoffClient.plaintext(deployment.address(), deployment.token())) {
      RoundName round = client.openRound("summer");
      client.importMarket(round, market());
      String coordinator = deployment.consoleUrl() + "/sign-in#" + deployment.token();
      String summer = deployment.consoleUrl() + "/rounds/summer";

      invite(signIn(browser, coordinator).open(summer));

      signIn(browser, coordinator).open(summer + "/runs").follow("Start run");
      publishAndMail(browser, 4);
      Map<String, Mail> offers = unread();
      assertThat(offers.get("ben").body()).contains("You are offered a place on: " + MAPS);
      assertThat(offers.get("cy").body()).contains("no place at present");
      signIn(browser, offers.get("cy").link()).sees(MAPS + ": 1st in line");
      signIn(browser, offers.get("ben").link())
          .tick("Decline, but stay in line for better")
          .follow("Send answer")
          .sees("Your answer: Decline", KELP + ": 1st in line");

      signIn(browser, coordinator)
          .open(summer + "/offers")
          .follow("Prepare the next pass")
          .follow("Start run");
      // The other is for Dee, whose address was refused, and who so has heard nothing yet.
      publishAndMail(browser, 2);
      browser.follow("Mail").review("mail");
      Map<String, Mail> changes = unread();
      assertThat(changes).containsOnlyKeys("cy");
      assertThat(changes.get("cy").body()).contains("You are now offered a place on: " + MAPS);

      browser
          .forget()
          .open(deployment.consoleUrl() + "/sign-in")
          .follow("Lost your link?")
          .review("lost-link");
      String toStranger =
          browser.fill("Your email address", "zed@uni.example").follow("Mail me a link").text();
      browser
          .open(deployment.consoleUrl() + "/sign-in/lost")
          .fill("Your email address", "cy@uni.example")
          .follow("Mail me a link");
      assertThat(browser.text()).isEqualTo(toStranger);
      Map<String, Mail> lost = Browser.patiently().until(this::unread, mail -> !mail.isEmpty());
      assertThat(lost).containsOnlyKeys("cy");

      signIn(browser, lost.get("cy").link())
          .tick("Accept")
          .follow("Send answer")
          .sees("Your answer: Accept");
      assertThat(
              client
                  .offers()
                  .getOffer(GetOfferRequest.newBuilder().setName(round + "/offers/cy").build()))
          .returns(Answer.ANSWER_ACCEPT, Offer::getAnswer)
          .returns("maps", offer -> offer.getAssignment().getProject());
    }
  }

  private void invite(Browser browser) throws IOException {
    browser
        .follow("Mail invitations")
        .sees(
            "This goes to 4 applicants", "Dear Ana,", "Left out for want of a usable address: Eli")
        .fill("Your own words", "Welcome <img src=x>")
        .follow("Send 4 mails")
        .sees("Nothing was sent", "Dear Ana,\n\nWelcome <img src=x>")
        .review("mail-preview");
    assertThat(smtp.getReceivedMessages()).isEmpty();
    browser.follow("Send 4 mails").sees("Finished: 3 sent, 1 refused").review("mailing");
    browser.follow("Applicants").sees("Mail: Refused").review("applicants-with-refused-mail");
    Map<String, Mail> invitations = unread();
    assertThat(invitations).containsOnlyKeys("ana", "ben", "cy");
    browser
        .follow("Ana")
        .click("End their links")
        .review("end-links")
        .follow("End all their links")
        .sees("Their links to this round no longer work");
    assertThat(browser.forget().open(invitations.get("ana").link()).sees("no longer works").text())
        .doesNotContain("Sign out");
    signIn(browser, invitations.get("cy").link()).sees(MAPS);
  }

  private Deployment startWithMailServer() {
    ServerSetup setup = new ServerSetup(Ports.next(), "127.0.0.1", ServerSetup.PROTOCOL_SMTP);
    setup.setServerStartupTimeout(60_000);
    smtp = new GreenMail(setup);
    smtp.start();
    return Deployment.start(
        Site.scratchFolder(),
        0,
        new Settings(Map.of())
            .with("HTTP_PORT", 0)
            .with("WORKERS", 1)
            .with("SMTP_URL", "smtp://127.0.0.1:" + setup.getPort())
            .with("MAIL_FROM", "office@uni.example"));
  }

  @AfterEach
  void stopMailServer() {
    if (smtp != null) {
      smtp.stop();
    }
  }

  private static Browser signIn(Browser browser, String link) {
    return browser.forget().open(link).sees("Sign out");
  }

  private static void publishAndMail(Browser browser, int count) {
    browser
        .sees("not published")
        .follow("Publish")
        .fill("Answer by", LocalDate.now().plusDays(7) + "T12:00")
        .follow("Publish this run")
        .follow("Mail the results")
        .follow("Send " + count + " mails")
        .sees("Finished");
  }

  /** What has come since the last look, by the id of its reader. */
  private Map<String, Mail> unread() {
    return Stream.of(smtp.getReceivedMessages())
        .map(Mail::of)
        .filter(read::add)
        .collect(toMap(mail -> mail.to().replace("@uni.example", ""), mail -> mail));
  }

  /** Ana gets kelp and Ben maps, which Cy is next in line for. */
  private static MarketSpec market() {
    return new MarketSpec(
        List.of(
            applicant("ana", "ana@uni.example", 5, "kelp"),
            applicant("ben", "ben@uni.example", 4, "kelp", "maps"),
            applicant("cy", "cy@uni.example", 3, "maps"),
            applicant("dee", "dée@uni.example", 2, "maps"),
            applicant("eli", "", 1, "maps")),
        List.of(
            new ProjectSpec("kelp", KELP, 1, null, List.of()),
            new ProjectSpec("maps", MAPS, 1, null, List.of())),
        List.of(),
        List.of(),
        List.of());
  }

  private static ApplicantSpec applicant(String id, String email, int score, String... choices) {
    return new ApplicantSpec(
        new Person(id, Words.capitalised(id), email),
        BigDecimal.valueOf(score),
        RankedList.strict(List.of(choices)));
  }
}
