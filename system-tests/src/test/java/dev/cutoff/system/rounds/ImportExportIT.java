package dev.cutoff.system.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.cli.Main;
import dev.cutoff.client.MarketSnapshot;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.system.Site;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.MarketChanges;
import dev.cutoff.wire.RoundName;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportExportIT extends WithClient {
  private final String round = Site.newId();

  @TempDir Path folder;

  private String cutoff(int status, Object... args) throws IOException {
    Path token =
        Files.writeString(
            folder.resolve("token"), site.token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "tester"));
    StringWriter printed = new StringWriter();
    PrintWriter terminal = new PrintWriter(printed);
    String[] line =
        Stream.concat(
                Stream.of(args),
                Stream.of("--server", site.address(), "--token-file", token, "--round", round))
            .map(Object::toString)
            .toArray(String[]::new);
    assertThat(Main.execute(terminal, terminal, line)).as(printed::toString).isEqualTo(status);
    return printed.toString();
  }

  private String merge(String name, String text) throws IOException {
    return cutoff(0, "import", Files.writeString(folder.resolve(name), text), "--merge");
  }

  @Test
  void aRoundIsBuiltPieceByPieceAndLosesNothing() throws IOException {
    merge(
        "projects.csv",
        "project,title,capacity,supervisor,description\n"
            + "reef,Reefs,1,ng,\"Dive.\n"
            + "Count.\"\n"
            + "kelp,Kelpp,2,ng,\n");
    merge("class.csv", "Student ID,Name,Email\ns1,Ada Example,ada@uni.example\n");
    merge("answers.csv", "Email,First choice,Second choice\nada@uni.example,Kelpp,Reefs\n");
    merge("rankings.csv", "supervisor,applicant,rank\nng,s1,1\n");
    merge("staff.csv", "Supervisor,Name\nng,Dr Ng\n");
    assertThat(
            merge("projects.csv", "project,title,supervisor\ntide,Tides,ng\nreef,Coral reefs,\n"))
        .contains("Adds 1 project and changes 1 project.", "title: \"Reefs\" to \"Coral reefs\"");

    Path out = folder.resolve("out");
    cutoff(0, "export", "--out", out);
    assertThat(out.resolve("applicants.csv"))
        .hasContent(
            "applicant,name,email,choice_1,choice_2\ns1,Ada Example,ada@uni.example,kelp,reef\n");
    assertThat(out.resolve("projects.csv"))
        .hasContent(
            "project,title,capacity,cost,supervisors,description\n"
                + "reef,Coral reefs,1,,ng,\"Dive.\n"
                + "Count.\"\n"
                + "kelp,Kelpp,2,,ng,\n"
                + "tide,Tides,1,,ng,\n");
    assertThat(out.resolve("supervisors.csv"))
        .hasContent("supervisor,budget,unit,name\nng,4,no limit,Dr Ng\n");
    assertThat(out.resolve("rankings.csv")).hasContent("supervisor,applicant,rank\nng,s1,1\n");
    assertThat(cutoff(0, "import", out, "--merge")).contains("Nothing would change.");
    assertThat(cutoff(0, "import", out)).contains("Nothing would change.");
    assertThat(cutoff(2, "export", "--out", out)).contains("would be overwritten");
  }

  @Test
  void replacingSaysWhatItRemoves() throws IOException {
    cutoff(0, "import", Site.SUMMER);
    merge("late.csv", "applicant,name\nlate,Lee Late\n");
    String etag = client.exportMarket(client.round(round)).etag();
    assertThat(cutoff(0, "import", Site.SUMMER, "--dry-run")).contains("Removes 1 applicant.");
    assertThat(client.exportMarket(client.round(round)).etag()).isEqualTo(etag);
    assertThat(cutoff(0, "import", Site.SUMMER)).contains("removed applicant late \"Lee Late\"");
    assertThat(client.exportMarket(client.round(round)).spec().applicants())
        .extracting(ApplicantSpec::id)
        .doesNotContain("late");
  }

  @Test
  void neitherFaultyFilesNorADryRunOpenARound() throws IOException {
    cutoff(
        2,
        "import",
        Files.writeString(folder.resolve("applicants.csv"), "applicant,choice_1\ns1,moon\n"),
        "--merge");
    cutoff(0, "import", Site.SUMMER, "--dry-run");
    assertThatThrownBy(() -> client.getRound(client.round(round)))
        .hasMessageStartingWith("NOT_FOUND");
  }

  @Test
  void aMergeIsRefusedIfSomeoneCameBetween() throws IOException {
    RoundName name = client.openRound(round);
    MarketSnapshot empty = client.exportMarket(name);
    merge("class.csv", "applicant\ns1\n");
    MarketChanges stale = MarketChanges.between(empty.spec(), client.exportMarket(name).spec());
    assertThatThrownBy(() -> client.mergeMarket(name, stale, empty.etag(), List.of(), List.of()))
        .hasMessageStartingWith("ABORTED");
  }
}
