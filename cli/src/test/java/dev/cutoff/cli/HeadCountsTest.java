package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.cli.command.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeadCountsTest {
  private static final String MONEY =
      "(?is).*(\\d\\.00|money|budget|\\bpay|\\bcost|fund|spent|top-up).*";
  private static final String HEADS = "Ng,1,places\nDiaz,0,no limit\n";

  @TempDir Path folder;

  @Test
  void noCommandSpeaksOfMoney() throws IOException {
    Path in = market("in", HEADS, "1");
    Path out = folder.resolve("out");
    Path tooMany = Files.writeString(folder.resolve("many.csv"), "applicant,project\na,P\nb,P\n");
    // The tables above the overview echo the headings of the files.
    String checked = Cli.run("check", in).out();
    says(
        new Cli(0, checked.substring(checked.indexOf("3 applicants")), ""),
        "1 supervisor with room for 1 student in all, and 1 supervisor with no limit");
    says(
        Cli.run("solve", in, "--out", out),
        "The supervisors take 2 students, with no limit for 1 supervisor.");
    says(Cli.run("explain", out, "--applicant", "b"), "Ng can take no more students.");
    says(Cli.run("bottlenecks", out), "If Ng took 1 more student");
    says(Cli.run("compare", out, out), "Supervisors take on: 2 students -> 2 students");
    says(Cli.run("verify", in, tooMany), "Ng would need room for 1 more student");
    assertThat(
            Files.readString(out.resolve("report.html"))
                .replaceAll("(?s)<style.*</style>|<[^>]*>", " "))
        .contains("no limit", "Ng can take no more students")
        .doesNotMatch(MONEY);
    assertThat(Files.readString(out.resolve("summary.json"))).contains("\"unit\" : \"places\"");
    assertThat(Cli.rows(out.resolve("funding.csv"))).extracting(row -> row[2]).containsOnly("1");
  }

  @Test
  void anOverfullProjectIsNoFaultOfASupervisorWithoutALimit() throws IOException {
    Path overfull = Files.writeString(folder.resolve("full.csv"), "applicant,project\na,Q\nb,Q\n");
    assertThat(Cli.run("verify", market("in", HEADS, "1"), overfull).out())
        .startsWith("infeasible")
        .doesNotContain("Diaz");
  }

  @Test
  void moneyAndHeadCountsDoNotMix() throws IOException {
    Cli mixed = Cli.run("check", market("mixed", "Ng,1,places\nDiaz,500,\n", "1"));
    Cli costly = Cli.run("check", market("costly", HEADS, "250"));
    assertThat(mixed.err()).contains("\"Diaz\" has a budget of money, but \"Ng\" has a head count");
    assertThat(costly.err()).contains("\"P\" has the cost 250", "Remove the cost");
    assertThat(List.of(mixed.status(), costly.status())).doesNotContain(Exit.DONE);
  }

  @Test
  void headCountsGiveWhatTheSameBudgetsGive() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 8; trial++) {
      StringBuilder heads = new StringBuilder();
      StringBuilder budgets = new StringBuilder();
      for (String id : List.of("Ng", "Diaz", "Roy")) {
        int most = random.nextInt(4);
        heads.append(id).append(most == 3 ? ",0,no limit\n" : "," + most + ",places\n");
        budgets.append(id).append(',').append(most == 3 ? 1000 : most).append(",money\n");
      }
      assertThat(solved("heads" + trial, heads)).isEqualTo(solved("money" + trial, budgets));
    }
  }

  /** The assignments and the exact shares, where supervisors share projects. */
  private List<String> solved(String name, CharSequence supervisors) throws IOException {
    Path in = market(name, supervisors.toString(), "1");
    Files.writeString(
        in.resolve("projects.csv"), "project,capacity,supervisors\nP,2,Ng;Roy\nQ,2,Diaz;Roy\n");
    Path out = folder.resolve(name + "-out");
    assertThat(Cli.run("solve", in, "--out", out).status()).isEqualTo(Exit.DONE);
    return Stream.concat(
            Files.readAllLines(out.resolve("assignments.csv")).stream(),
            Cli.rows(out.resolve("funding.csv")).stream()
                .map(row -> row[0] + " " + row[1] + " " + row[3]))
        .toList();
  }

  private static void says(Cli command, String words) {
    assertThat(command.out()).contains(words).doesNotMatch(MONEY);
  }

  private Path market(String name, String supervisors, String cost) throws IOException {
    Path in = Files.createDirectory(folder.resolve(name));
    Files.writeString(in.resolve("supervisors.csv"), "supervisor,budget,unit\n" + supervisors);
    Files.writeString(
        in.resolve("projects.csv"),
        "project,capacity,cost,supervisors\nP,2," + cost + ",Ng\nQ,1,1,Diaz\n");
    Files.writeString(
        in.resolve("applicants.csv"),
        "applicant,score,choice_1,choice_2\na,3,P,Q\nb,2,P,Q\nc,1,P,Q\n");
    return in;
  }
}
