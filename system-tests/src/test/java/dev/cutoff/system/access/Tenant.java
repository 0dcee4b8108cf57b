package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import dev.cutoff.cli.Main;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.system.Site;
import dev.cutoff.v1.AddColleagueRequest;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.RemoveColleagueRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.RoundName;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A new university in the shared deployment, with a coordinator who holds an operator's token. */
final class Tenant implements AutoCloseable {
  final String id = Site.newId();
  final String name = RoundName.universityName(id);
  final CutoffClient founder;

  private final Site site = Site.of(Site.embedded());

  Tenant() {
    site.with(id);
    founder = site.connect(site.token(Role.ROLE_COORDINATOR, id, "founder"));
  }

  /** Runs {@code cutoff university} on it, and returns what that printed. */
  String configure(int status, String... flags) throws IOException {
    return command(
        status,
        site.token(Role.ROLE_OPERATOR, "", "it"),
        ObjectArrays.concat(new String[] {"university", id}, flags, String.class));
  }

  /** Runs a command with this token, and returns what it printed. */
  String command(int status, String token, String... words) throws IOException {
    Path file = Files.writeString(Site.scratchFolder().resolve("token"), token);
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    int actual =
        Main.execute(
            writer,
            writer,
            ObjectArrays.concat(
                words,
                new String[] {"--server", site.address(), "--token-file", file.toString()},
                String.class));
    assertThat(actual).as(output.toString()).isEqualTo(status);
    return output.toString();
  }

  /** A round whose applicants have these ids and emails, and whose one supervisor is Ng. */
  RoundName round(String round, Map<String, String> emails) {
    RoundName opened = founder.openRound(round);
    MarketPart.Builder market =
        MarketPart.newBuilder()
            .addSupervisors(
                Supervisor.newBuilder().setId("Ng").setBudget("1").setEmail("ng@uni.example"));
    emails.forEach(
        (applicant, email) ->
            market.addApplicants(Applicant.newBuilder().setId(applicant).setEmail(email)));
    market.addProjects(
        Project.newBuilder().setId("kelp").addSupervisors(Share.newBuilder().setSupervisor("Ng")));
    founder.importMarket(
        ImportMarketRequest.newBuilder().setParent(opened.toString()).setPart(market).build(),
        send -> {});
    return opened;
  }

  /** Returns the new coordinator's token. */
  String add(CutoffClient by, String subject) {
    return by.access()
        .addColleague(AddColleagueRequest.newBuilder().setParent(name).setSubject(subject).build())
        .getToken();
  }

  void remove(CutoffClient by, String subject) {
    by.access()
        .removeColleague(
            RemoveColleagueRequest.newBuilder().setParent(name).setSubject(subject).build());
  }

  Caller holderOf(String token) {
    try (CutoffClient client = site.connect(token)) {
      return client.caller();
    }
  }

  @Override
  public void close() {
    founder.close();
  }
}
