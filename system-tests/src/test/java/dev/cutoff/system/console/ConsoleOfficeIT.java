package dev.cutoff.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.system.Site;
import dev.cutoff.system.Who;
import dev.cutoff.v1.Role;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

/** Readers, personal data, the record of access and a date of erasure, in a browser. */
class ConsoleOfficeIT {
  @Test
  void aCoordinatorLetsFinanceReadExportsAStudentAndSetsADate() throws IOException {
    Site site = Site.of(Site.embedded());
    String university = Site.newId();
    String token = site.with(university).token(Role.ROLE_COORDINATOR, university, "kim");
    String console = Site.embedded().consoleUrl();
    try (CutoffClient client = site.connect(token);
        Browser browser = new Browser().forbid("(?i)\\bmarket\\b")) {
      String round = console + "/rounds/" + Who.publishedRound(client).round();
      browser.open(console + "/sign-in#" + token).sees("Rounds").follow("Access and personal data");
      browser.fill("Name of the new reader", "finance").follow("Add reader").review("reader-link");
      String link = browser.valueOf("Link");
      browser.follow("Back").fill("Their id or email", Who.APPLICANT_ID);
      assertThat(browser.download("Download their data", "personal-data.json"))
          .content()
          .contains("journalLine");

      browser
          .open(round + "/settings")
          .fill("Erase it automatically on", "2001-01-31")
          .follow("Save the date")
          .sees("Nothing was saved", "has passed");
      browser
          .fill("Erase it automatically on", LocalDate.now(ZoneOffset.UTC).plusDays(9).toString())
          .follow("Save the date");
      browser
          .fill("Name", "Summer")
          .follow("Save settings")
          .sees("Saved", "will be erased for good")
          .review("erasure-date");

      browser
          .forget()
          .open(link)
          .sees("Rounds")
          .follow("Summer")
          .sees("published", "will be erased for good")
          .review("reader-runs");
      browser
          .follow("Who goes where")
          .review("reader-places")
          .follow("Back to the run")
          .follow("Who pays what")
          .sees("Marlowe");
      assertThat(browser.open(round + "/settings").text()).contains("This is not open to you");

      browser
          .forget()
          .open(console + "/sign-in#" + token)
          .sees("Rounds")
          .follow("Access and personal data");
      browser
          .fill("Name of a reader, as in the record below", "finance")
          .follow("End their access");
      browser
          .sees(
              "Gave the reader finance a link",
              "Exported the data on the applicant s1001",
              "Ended all links and tokens of the reader finance")
          .review("access");
      browser.forget().open(link).sees("no longer works");
    }
  }
}
