package dev.cutoff.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.system.Site;
import dev.cutoff.wire.MarketChanges;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Funds, the order of merit, the journal and top-ups in a browser. */
class ConsoleMoneyIT extends InBrowser {
  @Test
  void anOfficeAddsAFundRunsByMeritAndFindsWhereMoreMoneyGoes() throws IOException {
    MarketSpec example =
        MarketReader.read(Site.ROOT.resolve("examples/scholarships"), ReadOptions.DEFAULT).spec();
    colleague.importMarket(
        colleague.openRound("summer"), example.withFunds(example.funds().subList(1, 2)));
    asCoordinator("/rules")
        .sees("at the projects of Dr Sage, for 5 of 7 applicants")
        .follow("Add a fund")
        .fill("Name", "Faculty")
        .fill("Budget", "10,000")
        .fill("Share", "150%")
        .follow("Save fund")
        .sees("is above 100%")
        .fill("Share", "50 %")
        .fill("Account", "9000")
        .review("fund-form")
        .follow("Save fund")
        .sees("10,000, 50% of each place")
        .review("rules-with-funds")
        .follow("Fern grant")
        .follow("Save fund");
    assertThat(MarketChanges.between(example, colleague.exportMarket(summer()).spec()).changes())
        .isEmpty();

    browser
        .open(summer("/runs"))
        .follow("Start run")
        .sees("4 applicants would have another result", "Applicants with the highest scores");
    browser
        .open(summer("/runs"))
        .click("More options")
        .choose("First call on shared money", "Applicants with the highest scores")
        .follow("Start run")
        .sees("4 of 7 applicants have a place", "shared funds pay 8,000.00")
        .follow("Who pays what")
        .sees("Fern grant", "Fixed cost", "Ada Example")
        .review("journal")
        .follow("Back to the run")
        .follow("Full report")
        .follow("Figures by fee")
        .sees("(other values)", "Funds")
        .review("report-with-funds")
        .follow("Back to the run")
        .follow("Where would more money help?")
        .fill("More money", "plenty")
        .follow("Find where it places the most")
        .sees("plenty")
        .fill("More money", "6,000")
        .follow("Find where it places the most")
        .sees("places 2 more applicants", "Dr Quill", "3,500.00")
        .review("topup");
    browser
        .open(summer("/compare?before=1&after=2"))
        .sees("Lines of the journal")
        .follow("See the lines that change")
        .sees("Before", "Now");
  }
}
