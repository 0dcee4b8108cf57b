package dev.cutoff.system;

import static dev.cutoff.system.CommandLineIT.cutoff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jwt.SignedJWT;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.GetUniversityRequest;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RoundName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The flags of the commands for a deployment that no story of a round needs. */
class DeploymentFlagsIT {
  private final Site site = Site.of(Site.embedded());
  private final String round = Site.newId();

  @TempDir Path work;

  private Path token(Role role, String university) throws IOException {
    return Files.writeString(work.resolve(role.name()), site.token(role, university, "kim"));
  }

  @Test
  void aPublicationIsOverriddenAndWithdrawn() throws IOException {
    Path token = token(Role.ROLE_COORDINATOR, Site.UNIVERSITY);
    cutoff(0, token, "run", Site.SUMMER, "--out", work.resolve("out"), "--round", round);
    cutoff(
        0,
        token,
        "run",
        Site.SUMMER,
        "--out",
        work.resolve("out"),
        "--round",
        round,
        "--order",
        "lottery");
    cutoff(0, token, "publish", "--round", round, "--run", 1, "--answer-by", "2099-01-01T00:00Z");
    assertThat(cutoff(3, token, "publish", "--round", round)).contains("takes away the place");
    cutoff(0, token, "publish", "--round", round, "--overrides", 1);
    try (CutoffClient client = site.coordinator()) {
      assertThat(client.getRound(client.round(round)).getPublishedRun()).endsWith("/runs/2");
      cutoff(0, token, "publish", "--round", round, "--withdraw");
      assertThat(client.getRound(client.round(round)).getPublishedRun()).isEmpty();
    }
  }

  @Test
  void anInvitationCarriesItsNoteAndGoesAgainOnlyIfAsked() throws IOException {
    Path token = token(Role.ROLE_COORDINATOR, Site.UNIVERSITY);
    cutoff(0, token, "import", Site.SUMMER, "--round", round);
    List<Object> invite =
        List.of(
            "invite",
            "--round",
            round,
            "--console-url",
            "https://cutoff.uni.example",
            "--to",
            "applicants",
            "--only",
            "s1004",
            "--yes");
    assertThat(cutoff(0, token, with(invite, "--note", "By Friday, please.")))
        .contains("By Friday, please.", "1 mail");
    assertThat(cutoff(0, token, with(invite.subList(0, 7), "--again", "--yes")))
        .contains("60 mails");
    assertThat(cutoff(0, token, with(invite.subList(0, 7), "--yes")))
        .contains("There is nobody to mail");
  }

  private static Object[] with(List<Object> command, Object... more) {
    return Stream.concat(command.stream(), Stream.of(more)).toArray();
  }

  @Test
  void aSearchIsStoppedAndKeepsItsBest() throws IOException {
    try (CutoffClient client = site.coordinator()) {
      RoundName name = Jobs.roundWith(client, Jobs.generated(Recipe.Kind.BUDGETS, 3_000, 1));
      String run =
          client
              .startRun(
                  name,
                  "",
                  new RunOptions(Goal.LARGEST, Duration.ofMinutes(10), FreezeOptions.DEFAULT))
              .getName();
      await()
          .atMost(Duration.ofMinutes(2))
          .until(
              () ->
                  client.runs().getRun(GetRunRequest.newBuilder().setName(run).build()).getState()
                      == RunState.RUN_STATE_SEARCHING);
      cutoff(
          0,
          token(Role.ROLE_COORDINATOR, Site.UNIVERSITY),
          "cancel",
          "--round",
          name.round(),
          "--keep-best");
      Run ended = client.awaitEnd(run, progress -> {});
      assertThat(ended.getState()).isEqualTo(RunState.RUN_STATE_SUCCEEDED);
      assertThat(ended.getStopRequested()).isTrue();
    }
  }

  @Test
  void aProviderHasItsKeysAndScopesAndATokenItsDays() throws Exception {
    Path operator = token(Role.ROLE_OPERATOR, "");
    String issuer = "https://login.uni.example/" + round;
    cutoff(
        0,
        operator,
        "university",
        round,
        "--issuer",
        issuer,
        "--audience",
        "cutoff",
        "--jwks-uri",
        issuer + "/keys",
        "--scope",
        "groups",
        "--scope",
        "staff");
    try (CutoffClient client = site.operator()) {
      OpenIdProvider provider =
          client
              .access()
              .getUniversity(
                  GetUniversityRequest.newBuilder()
                      .setName(RoundName.universityName(round))
                      .build())
              .getOpenId();
      assertThat(provider.getJwksUri()).isEqualTo(issuer + "/keys");
      assertThat(provider.getScopesList()).containsExactly("groups", "staff");
    }
    var claims =
        SignedJWT.parse(
                cutoff(
                        0,
                        operator,
                        "token",
                        "--role",
                        "coordinator",
                        "--university",
                        round,
                        "--subject",
                        "lee",
                        "--days",
                        2)
                    .strip())
            .getJWTClaimsSet();
    assertThat(
            Duration.between(
                claims.getIssueTime().toInstant(), claims.getExpirationTime().toInstant()))
        .isCloseTo(Duration.ofDays(2), Duration.ofSeconds(2));
  }
}
